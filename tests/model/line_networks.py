"""Networks on a straight road, where a test's costs and loads can be worked out by eye."""

from milkrun.model import Network

DOCK_MILE = 500


def load(volume=0, weight=0, packages=0):
    return {"volume": volume, "weight": weight, "packages": packages}


def site(name, mile, **keys):
    """A customer if its name begins with C, else a supplier. Staying is dear unless priced."""
    price = {} if "current_route" in keys else {"current_cost": 9000}
    role = "customer" if name.startswith("C") else "supplier"
    return {"id": name, "mile": mile, "role": role, "current_mode": "ltl"} | price | keys


def line_network(*sites, crossdock="XD", max_stops=3, **keys):
    """The plant is at mile 0. A truck takes 1 truckload and 40,000 lb, at 2 a mile."""
    miles = {"PL": 0, "XD": DOCK_MILE} | {site["id"]: site["mile"] for site in sites}
    data = {
        "plant": "PL",
        "crossdock": crossdock,
        "truck": {"max_volume": 1, "max_weight": 40000, "max_stops": max_stops},
        "rates": {
            "round_trip_per_mile": 2,
            "one_way_per_mile": 3,
            "per_stop": 50,
            "handling_per_package": 1,
        },
        "sites": [{key: value for key, value in site.items() if key != "mile"} for site in sites],
        "distances": {
            "ids": list(miles),
            "miles": [[abs(a - b) for b in miles.values()] for a in miles.values()],
        },
    }
    return Network.model_validate(data | keys)
