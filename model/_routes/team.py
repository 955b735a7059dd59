"""Runs a `routes` solve. For now it returns the baseline."""

import threading
from collections.abc import Callable

from .._assemble import assemble_plan
from .._network import Network
from .._plan import Plan
from .._progress import Progress


def solve_routes(
    network: Network,
    time_limit: float,
    seed: int,
    threads: int | None,
    warm_start: Plan | None,
    on_progress: Callable[[Progress], None] | None,
    stop: threading.Event | None,
) -> Plan:
    return assemble_plan(network, {site.id: "current" for site in network.sites}, [])
