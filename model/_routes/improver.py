"""The search for cheaper plans: annealing and diving, on one region of a good plan at a time."""

import time
from collections.abc import Generator, Iterator
from functools import cached_property

import numpy as np

from .columns import Columns
from .instance import TYPICAL_COST, Flags
from .local_search import LocalSearch
from .messages import Finding, Job, Promising, Solution
from .neighbourhoods import choose_region, solve_again
from .pricing import Pricer
from .solutions import first_solution, routes_of, trunk_trucks

_Steps = Generator[Solution | None, None, Solution]

_ELITE = 5
_KNOWN_PER_PART = 12
_REGION_SIZES = (40, 70, 120, 250)
_MOVES_PER_SECOND = 80_000


class Improver:
    """Keeps the best plan for each size of trunk, since the search seldom changes that."""

    def __init__(self, job: Job) -> None:
        self._instance = job.instance
        self._rng = np.random.default_rng([job.seed, 1])
        self._seconds, self._deadline = job.seconds, time.monotonic() + job.seconds
        self._best = first_solution(job.instance, job.start)
        self._elite: dict[tuple[int, int], Solution] = {}
        self._arrivals: list[Solution] = []
        self._known = Columns.none(job.instance)

    @cached_property
    def _pricer(self) -> Pricer:
        return Pricer(self._instance)

    def hear(self, finding: Finding) -> None:
        if isinstance(finding, Solution) and all(finding.cost != s.cost for s in self._arrivals):
            self._arrivals = sorted([*self._arrivals, finding], key=lambda s: s.cost)[:_ELITE]
        elif isinstance(finding, Promising):
            self._learn(Columns.of(self._instance, finding.kind, finding.stops))

    def run(self) -> Iterator[Solution | None]:
        yield self._best
        if not self._instance.parts:
            return
        everywhere = np.ones(self._instance.parts, dtype=bool)
        found = yield from self._anneal(self._best, everywhere, 0.1, 200, keep_trunk=False)
        self._keep(found)
        while True:
            if self._arrivals and self._rng.random() < 0.5:
                start = self._arrivals.pop(0)
                if start.cost > self._best.cost * 1.03:
                    continue
                found = yield from self._anneal(
                    start, everywhere, self._rng.uniform(0.01, 0.03), 500
                )
            else:
                start = self._pick()
                size = int(self._rng.choice(_REGION_SIZES))
                region = choose_region(self._instance, start, size, self._rng)
                if self._rng.random() < 0.5:
                    found = yield from self._dive(start, region)
                else:
                    heat = self._rng.choice([0.015, 0.03, 0.06, 0.12])
                    found = yield from self._anneal(start, region, heat, 1000)
            self._keep(found)

    def _pick(self) -> Solution:
        """The best plan, or less and less often a rival that is not far behind."""
        time_left = max(0.0, self._deadline - time.monotonic()) / self._seconds
        reach = self._best.cost * (1 + 0.01 * time_left)
        rivals = [found for found in self._elite.values() if found.cost <= reach]
        return (
            self._best
            if self._rng.random() < 0.4 or not rivals
            else rivals[self._rng.integers(len(rivals))]
        )

    def _dive(self, start: Solution, region: Flags) -> _Steps:
        keep_trunk = self._rng.random() < 0.8
        found = yield from solve_again(
            self._instance, self._pricer, start, region, self._known, keep_trunk
        )
        if found is None:
            return start
        return (yield from self._anneal(found, region, 0.02, 300))

    def _anneal(
        self,
        start: Solution,
        region: Flags,
        heat: float,
        moves_per_item: float,
        keep_trunk: bool = True,
    ) -> _Steps:
        """Short enough to cool down before the time is up."""
        search = LocalSearch(self._instance, start, region, int(self._rng.integers(2**31)))
        seconds = max(0.2, 0.5 * (self._deadline - time.monotonic()))
        moves_per_item = min(moves_per_item, seconds * _MOVES_PER_SECOND / max(1, search.size))
        found = start
        for found in search.cool(heat * TYPICAL_COST, moves_per_item, keep_trunk):
            is_best = found.cost < self._best.cost - 1e-6
            self._best = found if is_best else self._best
            yield found if is_best else None
        self._learn(routes_of(self._instance, found))
        return found

    def _keep(self, found: Solution) -> None:
        trunk = trunk_trucks(
            self._instance, found.modes, routes_of(self._instance, found), found.trucks
        )
        if trunk not in self._elite or found.cost < self._elite[trunk].cost:
            self._elite[trunk] = found
        self._elite = dict(sorted(self._elite.items(), key=lambda entry: entry[1].cost)[:_ELITE])

    def _learn(self, routes: Columns) -> None:
        """Remember the latest routes, for dives to start from."""
        known = Columns.joined([routes, self._known])
        self._known = known[known.cheapest_orders()[: _KNOWN_PER_PART * self._instance.parts]]
