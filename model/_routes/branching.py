"""What to branch on: counts that every plan has whole, and the LP has not."""

import dataclasses
import math
from collections.abc import Iterator

import numpy as np

from .._trunk import Floats
from .capacity_cuts import leg_flows
from .instance import Ints
from .master import Master, Relaxation
from .rows import InsideRow, Row, SumRow

Branches = tuple[Row, Row]

_WHOLE = 1e-4
_PER_FAMILY = 4


def trunk_branches(master: Master, relaxation: Relaxation) -> Branches | None:
    """One trunk truck is a large step in cost, so these counts come before any cut."""
    choices = master.choices
    counts = [
        Row(choices=dict.fromkeys(choices.trucks_in, 1.0)),
        Row(choices=dict.fromkeys(choices.trucks_out, 1.0)),
    ]
    return next(_fractional(relaxation, counts), None)


def strong_branches(master: Master, relaxation: Relaxation) -> Branches | None:
    """Of a few candidates from each family, the one that raises the LP most on both sides."""

    def score(branches: Branches) -> float:
        return math.prod(max(master.probe(row) - relaxation.cost, 1e-3) for row in branches)

    return max(
        _fractional(relaxation, list(_candidates(master, relaxation))), key=score, default=None
    )


def _candidates(master: Master, relaxation: Relaxation) -> Iterator[Row]:
    instance, choices = master.instance, master.choices
    yield Row(choices={choices.link_out: 1.0, choices.link_in: -1.0})
    yield SumRow(per_route=np.ones(4))
    if instance.has_dock:
        yield from (SumRow(per_route=kind) for kind in np.eye(4))
        yield from (Row(choices={int(index): 1.0}) for index in choices.trunk[:3])
    for family in (choices.current_route, np.append(choices.current, choices.ltl)):
        for index in family[_most_fractional(relaxation.choices[family], choices.cost[family])]:
            yield Row(choices={int(index): 1.0})
    routes, size = relaxation.routes, instance.rules.loads.max(axis=1)
    for at_dock in ([0, 0, 1, 1], [0, 1, 0, 1]):
        docked = routes.coverage(relaxation.trucks * np.array(at_dock)[routes.kind])
        for part in _most_fractional(docked, size)[: _PER_FAMILY // 2]:
            yield SumRow(
                per_stop=np.outer(at_dock, np.arange(instance.parts) == part).astype(float)
            )
    flow = np.triu(leg_flows(instance, relaxation))
    pairs = np.argwhere(flow > _WHOLE)
    for pair in pairs[_most_fractional(flow[flow > _WHOLE], size[pairs].sum(axis=1))]:
        yield InsideRow(parts=pair)


def _most_fractional(values: Floats, importance: Floats) -> Ints:
    distance = np.abs(values - np.round(values))
    order = np.argsort(-distance * np.sqrt(importance + 1e-9), kind="stable")
    return order[distance[order] > _WHOLE][:_PER_FAMILY]


def _fractional(relaxation: Relaxation, counts: list[Row]) -> Iterator[Branches]:
    for count in counts:
        value = relaxation.activity(count)
        if abs(value - round(value)) > _WHOLE:
            yield (
                dataclasses.replace(count, upper=math.floor(value), is_branch=True),
                dataclasses.replace(count, lower=math.ceil(value), is_branch=True),
            )
