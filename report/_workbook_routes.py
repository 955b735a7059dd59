"""The route sheet. It can go to a carrier, so it holds no cost and no rate."""

from collections.abc import Iterator
from typing import Any

from ._places import Place
from ._run_folder import Row, RunFolder
from ._sheets import PERCENT, TENTHS, WHOLE, Column
from ._words import UNIT_NAMES

_MEASURES = ("volume", "weight", "packages")

_Freight = list[float]


def route_sheet(
    folder: RunFolder, places: dict[str, Place]
) -> tuple[list[Column], list[list[Any]]]:
    """A row for each call of one truck, from loading to unloading, in the shipments' units."""
    legs, stops, through = (
        folder.grouped(table, "route") for table in ("route_legs", "route_stops", "through_freight")
    )
    scale = (folder.settings["truck.volume"], 1, 1)
    rows = []
    for route in folder.rows("routes"):
        number = route["route"]
        calls = _calls(route, stops[number], through[number])
        arrivals, departures = [None, *legs[number]], [*legs[number], None]
        for order, (place_id, drop, pickup) in enumerate(calls):
            place, arrival, departure = places[place_id], arrivals[order], departures[order]
            rows.append(
                [
                    number,
                    route["trucks"],
                    "Start" if not arrival else "End" if not departure else order,
                    place.id,
                    place.row["name"],
                    place.row["role"],
                    place.whereabouts,
                    arrival and arrival["distance"],
                    *(amount * by or None for amount, by in zip(drop, scale, strict=True)),
                    *(amount * by or None for amount, by in zip(pickup, scale, strict=True)),
                    departure and departure["volume_fill"],
                    departure and departure["weight_fill"],
                ]
            )
    return _columns(folder), rows


def _calls(
    route: Row, stops: list[Row], through: list[Row]
) -> Iterator[tuple[str, _Freight, _Freight]]:
    """Each place, what is dropped there and what is picked up."""
    nothing, riding = [0.0] * len(_MEASURES), _total(through, "")
    yield route["start_id"], nothing, _plus(_total(stops, "drop_"), riding)
    for stop in stops:
        yield stop["site_id"], _total([stop], "drop_"), _total([stop], "pickup_")
    yield route["end_id"], _plus(_total(stops, "pickup_"), riding), nothing


def _total(rows: list[Row], prefix: str) -> _Freight:
    return [sum(row[prefix + measure] for row in rows) for measure in _MEASURES]


def _plus(one: _Freight, other: _Freight) -> _Freight:
    return [a + b for a, b in zip(one, other, strict=True)]


def _columns(folder: RunFolder) -> list[Column]:
    unit = UNIT_NAMES[folder.run["units"]]
    volume = unit["volume"] if folder.settings["truck.volume_is_cubic"] else "shipment units"
    measures = ((volume, TENTHS), (unit["weight"], WHOLE), ("packages", TENTHS))
    return [
        Column("Route", WHOLE),
        Column(f"Trucks a {folder.run['period']}", WHOLE),
        Column("Stop", WHOLE),
        *map(Column, ("Site", "Name", "Role", "Place")),
        Column(f"From the last stop, {unit['distance']}", TENTHS),
        *(
            Column(f"{action} per truck, {name}", style)
            for action in ("Drop", "Pick-up")
            for name, style in measures
        ),
        Column("Volume fill on leaving", PERCENT),
        Column("Weight fill on leaving", PERCENT),
    ]
