"""Diving: fix the LP's likeliest routes, price again, and let SCIP place the last parts."""

import math
from collections.abc import Generator, Sequence

import numpy as np

from .._trunk import Floats
from .generation import add_density_rows, improve
from .instance import TYPICAL_COST
from .integer import Limits, choose_routes
from .master import Master
from .messages import Solution
from .pricing import Pricer
from .rows import Row

_LAST_PARTS = 14
_LAST_ROUTES = 150
_LAST_NODES = 20


def dive(
    master: Master, pricer: Pricer, rows: Sequence[Row], least: Floats
) -> Generator[None, None, Solution | None]:
    """A plan near the LP with these `rows`. It uses the master up.

    `least` has the trucks that are fixed from the start, for the master's first routes.
    """
    instance = master.instance
    master.set_rows(rows)
    for index in np.flatnonzero(least):
        master.fix_route(int(index), least[index])
    while True:
        least = np.append(least, np.zeros(len(master.routes) - len(least)))
        missing = instance.copies - master.routes.coverage(least)
        open_parts = np.flatnonzero(missing * master.may_route() > 0.5)
        yield from improve(master, pricer, TYPICAL_COST * 1e-3 * len(open_parts), open_parts)
        least = np.append(least, np.zeros(len(master.routes) - len(least)))
        if add_density_rows(master, master.solve(), rows):
            continue
        relaxation = master.solve()
        routed = relaxation.routes.coverage(relaxation.trucks) - (instance.copies - missing)
        if (routed > 1e-6).sum() <= _LAST_PARTS:
            break
        if not _fix_likeliest(master, least, missing):
            break
        yield
    is_open = master.routes.at_stops(missing > 0.5, True).all(axis=1)
    by_promise = np.argsort(np.where(is_open, master.reduced_costs(), np.inf), kind="stable")
    kept = np.union1d(by_promise[: min(_LAST_ROUTES, is_open.sum())], np.flatnonzero(least))
    fixed = np.append(master.least_choices, least[kept])
    limits = Limits(math.inf, nodes=_LAST_NODES)
    return choose_routes(
        instance, master.program, master.trunk_rows, master.routes[kept], limits, fixed
    ).solution


def _fix_likeliest(master: Master, least: Floats, missing: Floats) -> bool:
    """Fix the LP's whole trucks, and round up a few routes. Updates `least` and `missing`."""
    trucks = master.trucks()
    whole = np.maximum(np.floor(trucks + 1e-6) - least, 0)
    missing -= master.routes.coverage(whole)
    raised = whole
    fractions = trucks - np.floor(trucks + 1e-6)
    wanted = math.ceil((missing * master.may_route() > 0.5).sum() / 40)
    for index in np.argsort(-fractions, kind="stable")[:wanted]:
        stops = master.routes.stops[index]
        stops = stops[stops >= 0]
        is_first = not raised.any()
        if fractions[index] > (1e-6 if is_first else 0.5) and (missing[stops] > 0.5).all():
            missing[stops] -= 1
            raised[index] += 1
    least += raised
    for index in np.flatnonzero(raised):
        master.fix_route(int(index), least[index])
    return bool(raised.any())
