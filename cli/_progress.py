"""The solver's progress on the terminal."""

import sys
from typing import TYPE_CHECKING, TextIO

if TYPE_CHECKING:
    from ..model import Progress


class SolverProgress:
    """Prints the cost, the bound and the gap as they improve, ever less often."""

    def __init__(self, stream: TextIO | None = None) -> None:
        self._stream = stream
        self._next_second = 0.0
        self._shown = ""

    def __call__(self, progress: "Progress") -> None:
        figures = describe(progress.cost, progress.lower_bound, progress.gap)
        is_proven = progress.gap is not None and progress.gap < 1e-6
        if figures != self._shown and (progress.seconds >= self._next_second or is_proven):
            print(
                f"  {progress.seconds:6.1f} s  {figures}",
                file=self._stream or sys.stdout,
                flush=True,
            )
            self._shown, self._next_second = figures, progress.seconds * 1.2 + 1


def describe(cost: float | None, lower_bound: float | None, gap: float | None) -> str:
    cost_text = "no plan yet" if cost is None else f"cost {cost:,.2f}"
    bound_text = "no bound yet" if lower_bound is None else f"bound {lower_bound:,.2f}"
    return f"{cost_text}  {bound_text}" + ("" if gap is None else f"  gap {gap:.2%}")
