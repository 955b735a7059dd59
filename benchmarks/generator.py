"""Seeded synthetic networks: a plant in South Carolina, a dock in Ohio, sites in US regions.

    python -m benchmarks.generator --sites 200 --seed 1 --out network.json

The regions, the mix of sites and the prices follow the statistics of the generated networks in
tests/fixtures. They are not real freight.
"""

import argparse
import math
import random
from pathlib import Path
from typing import Any

from milkrun.model import Network, write_network

_PLANT, _DOCK = (32.8929, -80.0458), (41.6528, -83.5379)
_MAX_VOLUME, _MAX_WEIGHT, _CIRCUITY = 0.9, 44_000, 1.2
_RATES = {
    "round_trip_per_mile": 2.1,
    "one_way_per_mile": 2.9,
    "per_stop": 75,
    "handling_per_package": 3,
}
# The centre of each region, and its percentage of the sites.
_REGIONS = {
    (42.5, -83.5): 21,
    (34.8, -82.2): 11,
    (41.2, -81.8): 10,
    (42.7, -85.6): 10,
    (39.9, -84.2): 9,
    (41.8, -88.1): 8,
    (40.2, -86.2): 8,
    (41.2, -76.0): 5,
    (36.1, -86.5): 5,
    (38.2, -85.0): 4,
    (35.5, -80.5): 4,
    (33.7, -85.5): 5,
}

_Point = tuple[float, float]
_Record = dict[str, Any]


def generate(
    sites: int,
    seed: int,
    *,
    max_stops: int = 4,
    crossdock: bool = True,
    current_routes: bool = True,
    small_loads: bool = False,
) -> Network:
    """A fifth of the sites are customers. `small_loads` makes routes of 8 to 12 stops pay."""
    draw = random.Random(seed)
    locations = {"PL": _PLANT, "XD": _DOCK}
    records = []
    for number in range(1, sites + 1):
        role = "customer" if number <= sites // 5 else "supplier"
        site = {"id": f"{role[0].upper()}{number}", "role": role}
        site |= _freight(draw, role, 0.3 if small_loads else 1.0)
        locations[site["id"]] = place = _place(draw)
        records.append(site | _prices(draw, site, place, crossdock))
    routes = _group_current_routes(draw, records, locations) if current_routes else []
    return Network.model_validate(
        {
            "note": f"Synthetic: {sites} sites, seed {seed}.",
            "plant": "PL",
            "crossdock": "XD" if crossdock else None,
            "truck": {"max_volume": _MAX_VOLUME, "max_weight": _MAX_WEIGHT, "max_stops": max_stops},
            "rates": _RATES,
            "sites": records,
            "current_routes": routes,
            "locations": locations,
            "circuity": _CIRCUITY,
        }
    )


def _place(draw: random.Random) -> _Point:
    [(latitude, longitude)] = draw.choices(list(_REGIONS), list(_REGIONS.values()))
    return round(draw.gauss(latitude, 0.48), 4), round(draw.gauss(longitude, 0.48), 4)


def _miles(origin: _Point, destination: _Point) -> float:
    """A flat-earth distance, which is close enough for drawing prices."""
    north = origin[0] - destination[0]
    east = (origin[1] - destination[1]) * math.cos(math.radians((origin[0] + destination[0]) / 2))
    return _CIRCUITY * 69.1 * math.hypot(north, east)


def _freight(draw: random.Random, role: str, scale: float) -> _Record:
    """Goods one way and, for most sites, fewer and lighter empty containers the other."""
    is_customer = role == "customer"
    volume = scale * min(0.88, (0.36 if is_customer else 0.16) * draw.lognormvariate(0, 0.75))
    density = draw.uniform(15e3, 45e3) if draw.random() < 0.8 else draw.uniform(50e3, 95e3)
    empties = volume * draw.uniform(0.25, 1) if draw.random() < 0.85 else 0.0
    goods, containers = _load(volume, density), _load(empties, draw.uniform(4e3, 9e3))
    return {
        "current_mode": "tl" if volume > (0.25 if is_customer else 0.2) else "ltl",
        "demand": goods if is_customer else containers,
        "supply": containers if is_customer else goods,
    }


def _load(volume: float, density: float) -> _Record:
    return {
        "volume": round(volume, 3),
        "weight": min(round(volume * density), 43_000),
        "packages": round(60 * volume, 1),
    }


def _prices(draw: random.Random, site: _Record, place: _Point, crossdock: bool) -> _Record:
    weight = site["demand"]["weight"] + site["supply"]["weight"]

    def ltl(end: _Point) -> float:
        list_price = 0.0165 * (_miles(place, end) + 200) * weight**0.555
        return round(max(120, list_price * draw.lognormvariate(0, 0.15)), 2)

    if site["current_mode"] == "ltl":
        prices = {"current_cost": ltl(_PLANT)}
    else:
        prices = {"current_cost": round(_miles(place, _PLANT) * draw.uniform(3.0, 4.5) + 75, 2)}
    if crossdock and (site["role"], site["current_mode"]) != ("customer", "tl"):
        prices["ltl_crossdock_cost"] = ltl(_DOCK)
    return prices


def _group_current_routes(
    draw: random.Random, sites: list[_Record], locations: dict[str, _Point]
) -> list[_Record]:
    """Put each truckload supplier on a route with up to two neighbours that fit the truck."""
    waiting = [s for s in sites if (s["role"], s["current_mode"]) == ("supplier", "tl")]
    routes: list[_Record] = []
    while waiting:
        members = [waiting.pop()]
        here = locations[members[0]["id"]]
        waiting.sort(key=lambda site: _miles(here, locations[site["id"]]))
        for neighbour in waiting[: draw.choice([1, 2, 2])]:
            if sum(site["supply"]["volume"] for site in (*members, neighbour)) <= _MAX_VOLUME:
                members.append(neighbour)
                waiting.remove(neighbour)
        path = [_PLANT, *(locations[site["id"]] for site in members), _PLANT]
        miles = sum(map(_miles, path, path[1:]))
        cost = _RATES["round_trip_per_mile"] * miles + _RATES["per_stop"] * len(members)
        route = {"id": f"R{len(routes) + 1}", "cost": round(cost * draw.uniform(0.85, 1.1), 2)}
        routes.append(route)
        for site in members:
            site |= {"current_cost": None, "current_route": route["id"]}
    return routes


def main() -> None:
    parser = argparse.ArgumentParser(description="Write a seeded synthetic network.")
    parser.add_argument("--sites", type=int, required=True)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--max-stops", type=int, default=4)
    parser.add_argument("--no-crossdock", dest="crossdock", action="store_false")
    parser.add_argument("--no-current-routes", dest="current_routes", action="store_false")
    parser.add_argument("--small-loads", action="store_true")
    parser.add_argument("--out", type=Path, required=True)
    options = vars(parser.parse_args())
    out = options.pop("out")
    write_network(generate(**options), out)


if __name__ == "__main__":
    main()
