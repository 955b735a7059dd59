"""Simulated annealing over ruin and recreate. It keeps the routes of good plans for SCIP."""

import math
from typing import NamedTuple

import numpy as np

from .._trunk import Floats
from .fleet import (
    COST,
    TOTALS,
    Changes,
    Fleet,
    Items,
    TrunkAim,
    aimed_trunk_cost,
    copy_changes,
    count_off_route,
    true_cost,
    update_route,
)
from .instance import Ints
from .kernel import kernel, step
from .recreate import recreate
from .ruin import ruin


class Best(NamedTuple):
    """The cheapest plan so far. `cost` holds one figure."""

    stops: Ints
    kind: Ints
    place: Ints
    cost: Floats


class Seen(NamedTuple):
    """A hash table of routes by their set of stops. A new route replaces any other in its row."""

    item_codes: Ints
    code: Ints
    kind: Ints
    stops: Ints
    cost: Floats


@kernel
def anneal(
    items: Items,
    fleets: tuple[Fleet, Fleet],
    changes: Changes,
    best: Best,
    seen: Seen,
    fixed_totals: Floats,
    aim: TrunkAim,
    temperature: float,
    moves: int,
    seed: int,
    extra: Floats,
) -> None:
    """The two fleets start and end alike. Moves are tried on the second."""
    np.random.seed(seed)
    kept, trial = fleets
    for index in range(2):
        _recount(items, fleets[index], fixed_totals)
    held = _aimed_cost(items, kept, aim)
    for _ in range(moves):
        ruin(items, trial, changes)
        cost = (
            _aimed_cost(items, trial, aim)
            if recreate(items, trial, changes, aim, extra)
            else math.inf
        )
        if cost < math.inf and true_cost(items.trunk, trial.totals) < best.cost[0] - 1e-6:
            _record(items, trial, best)
        if cost < held - temperature * math.log(np.random.random() + 1e-300):
            for index in range(changes.counts[0] if cost != held else 0):
                _remember(trial, changes.routes[index], seen)
            held = cost
            copy_changes(items, changes, trial, kept)
        else:
            copy_changes(items, changes, kept, trial)


@step
def _aimed_cost(items: Items, fleet: Fleet, aim: TrunkAim) -> float:
    return fleet.totals[COST] + aimed_trunk_cost(
        items.trunk, aim, fleet.totals, fleet.totals, 0.0, 0.0
    )


@step
def _recount(items: Items, fleet: Fleet, fixed_totals: Floats) -> None:
    """Totals from scratch, which also sheds the rounding of many small updates."""
    for total in range(TOTALS):
        fleet.totals[total] = fixed_totals[total]
    for route in range(len(fleet.staying)):
        fleet.staying[route] = 0
    for route in range(len(fleet.size)):
        for total in range(TOTALS):
            fleet.route_totals[route, total] = 0.0
        update_route(items, fleet, route)
    for item in range(len(fleet.place)):
        if fleet.place[item] < 0:
            count_off_route(items, fleet, item, 1)


@step
def _record(items: Items, fleet: Fleet, best: Best) -> None:
    best.cost[0] = true_cost(items.trunk, fleet.totals)
    for item in range(len(fleet.place)):
        best.place[item], best.kind[item] = fleet.place[item], fleet.kind[item]
        for stop in range(fleet.stops.shape[1]):
            best.stops[item, stop] = fleet.stops[item, stop]


@step
def _remember(fleet: Fleet, route: int, seen: Seen) -> None:
    code, cost = fleet.kind[route], fleet.route_totals[route, COST]
    for stop in range(fleet.size[route]):
        code += seen.item_codes[fleet.stops[route, stop]]
    row = code % len(seen.code)
    if fleet.size[route] > 0 and (seen.code[row] != code or cost < seen.cost[row]):
        seen.code[row], seen.kind[row], seen.cost[row] = code, fleet.kind[route], cost
        for stop in range(fleet.stops.shape[1]):
            seen.stops[row, stop] = fleet.stops[route, stop]
