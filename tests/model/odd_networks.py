"""Seeded small networks that no plant has: round figures, so ties, zeros and exact fits abound."""

import random

from milkrun.model import Network

_MODES = ("current", "ltl_crossdock", "milkrun")


def odd_network(seed, sites=(1, 6)):
    draw = random.Random(seed)
    truck = {
        "max_volume": draw.choice([1, 0.9, 0.3]),
        "max_weight": draw.choice([None, 40000, 40000, 7]),
        "max_stops": draw.choice([1, 2, 2, 3, 3, 4, 6]),
    }
    fills = draw.choice([(0, 0.1, 0.2, 0.3), (0, 0.25, 0.5, 0.75, 1), (0, 1 / 3, 2 / 3, 0.001)])
    share_of_customers = draw.choice([0, 0.3, 0.3, 0.6, 1])
    share_of_large = draw.choice([0, 0, 0.2, 0.5])
    records = []
    for number in range(draw.randint(*sites)):
        role = "customer" if draw.random() < share_of_customers else "supplier"
        scale = draw.choice([2, 3, 4, 4.0001, 7, 40]) if draw.random() < share_of_large else 1
        site = {"id": f"{role[0].upper()}{number}", "role": role}
        site |= {way: _load(draw, fills, scale, truck) for way in ("demand", "supply")}
        records.append(site | _prices(draw, scale))
    if draw.random() < 0.3:
        for site in records:
            site["allowed_modes"] = draw.sample(_MODES, k=draw.choice([1, 2, 2, 2, 3, 3, 3]))
    rules = {
        "max_route_distance": draw.choice([100, 300, 500, 600, 800, 1000]),
        "customers_per_route": draw.choice([0, 2, 3, 9]),
        "dock_shuttles": True,
        "change_penalty": draw.choice([0.5, 100, 1000]),
    }
    return Network.model_validate(
        {
            "plant": "PL",
            "crossdock": "XD" if draw.random() < 0.85 else None,
            "truck": truck,
            "rates": {
                "round_trip_per_mile": draw.choice([0, 1, 2, 2, 2, 2, 2, 2]),
                "one_way_per_mile": draw.choice([0, 1, 3, 3, 3, 20]),
                "per_stop": draw.choice([0, 50, 50, 500]),
                "handling_per_package": draw.choice([0, 1, 1, 10]),
            },
            "rules": {rule: value for rule, value in rules.items() if draw.random() < 0.3},
            "sites": records,
            "current_routes": [{"id": r, "cost": draw.choice([0, 1500, 4000])} for r in "AB"],
            "distances": _distances(draw, ["PL", "XD", *(site["id"] for site in records)]),
        }
    )


def through_freight_network(seed, sites=(4, 6)):
    """Suppliers near the dock, with demand of very different densities and a dear trunk."""
    draw = random.Random(seed)
    records, miles = [], {"PL": 0, "XD": 500}
    for number in range(draw.randint(*sites)):
        is_on_the_way = number < 2
        name = f"S{number}"
        miles[name] = draw.uniform(100, 480) if is_on_the_way else draw.uniform(500, 800)
        site = {"id": name, "role": "supplier", "current_mode": "ltl"}
        for way, most in (("demand", 0.7), ("supply", 0.5)):
            volume, weight = (draw.uniform(0.01, most) ** draw.choice([1, 1, 2]) for _ in "vw")
            site[way] = {"volume": volume, "weight": 40000 * weight, "packages": 5}
        site["current_cost"] = draw.uniform(1500, 4000)
        site["ltl_crossdock_cost"] = None if is_on_the_way else draw.uniform(20, 600)
        records.append(site)
    rates = {"round_trip_per_mile": 2, "per_stop": 50, "handling_per_package": 1}
    return Network.model_validate(
        {
            "plant": "PL",
            "crossdock": "XD",
            "truck": {"max_volume": 1, "max_weight": 40000, "max_stops": draw.choice([2, 2, 3])},
            "rates": rates | {"one_way_per_mile": draw.choice([3, 6])},
            "sites": records,
            "distances": {
                "ids": list(miles),
                "miles": [[abs(a - b) for b in miles.values()] for a in miles.values()],
            },
        }
    )


def _load(draw, fills, scale, truck):
    return {
        "volume": scale * draw.choice(fills) * truck["max_volume"],
        "weight": scale * draw.choice(fills) * (truck["max_weight"] or 1e6),
        "packages": draw.choice([0, 1, 20]),
    }


def _prices(draw, scale):
    prices = {"current_mode": draw.choice(["tl", "ltl"])}
    if draw.random() < 0.3:
        prices["current_route"] = draw.choice("AB")
    else:
        prices["current_cost"] = scale * draw.choice([0, 500, 1000, 1000, 2000, 3000, 1e7])
    if draw.random() < 0.7:
        prices["ltl_crossdock_cost"] = scale * draw.choice([0, 100, 100, 500])
    return prices


def _distances(draw, ids):
    """On a line, where places coincide, or with no geometry at all."""
    if draw.random() < 0.5:
        at = [0, draw.choice([0, 300, 500, 500]), *(100 * draw.randint(0, 6) for _ in ids[2:])]
        return {"ids": ids, "miles": [[abs(a - b) for b in at] for a in at]}
    values = draw.choice([(0, 100, 200, 500), (10, 100, 2000), (200,), (0,), range(1, 700)])
    return {"ids": ids, "miles": [[draw.choice(values) * (a != b) for b in ids] for a in ids]}
