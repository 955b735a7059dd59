"""`milkrun run`: the whole flow."""

import argparse
from pathlib import Path
from typing import Any

from ._arguments import seconds


def add_command(commands: Any) -> None:
    parser = commands.add_parser(
        "run",
        help="plan a study: read, check, solve, report and store",
        description="Read a study's extracts, solve its network, and store a verified plan with "
        "its report. Ctrl-C during the solve keeps the best plan so far.",
    )
    add_study_arguments(parser)
    parser.set_defaults(command=_run)


def add_study_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("study", metavar="STUDY", type=Path, help="the folder with milkrun.toml")
    parser.add_argument(
        "--out",
        metavar="DIR",
        type=Path,
        default=Path("milkrun-out"),
        help="where to write (default: %(default)s)",
    )
    parser.add_argument(
        "--time-limit",
        metavar="S",
        type=seconds,
        help="seconds for each solve (default: the study's solver.time_limit, or 120)",
    )
    parser.add_argument(
        "--set",
        metavar="KEY=VALUE",
        action="append",
        default=[],
        help="override a setting, such as truck.max_stops=3; may be repeated",
    )


def overrides_of(options: argparse.Namespace) -> dict[str, Any]:
    from ..extracts._settings import parse_overrides

    limit = {} if options.time_limit is None else {"solver.time_limit": options.time_limit}
    return parse_overrides(options.set) | limit


def _run(options: argparse.Namespace) -> int:
    from ..flows._launch import run_study

    run_study(options.study, options.out, overrides_of(options))
    return 0
