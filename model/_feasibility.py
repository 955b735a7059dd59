"""Sites that the rules leave with no mode."""

import numpy as np

from ._distances import distance_matrix
from ._errors import Problem
from ._network import Network, Site
from ._trunk import Floats


def unmet_rules(network: Network, file: str = "network") -> list[Problem]:
    """The sites that certainly have no mode. A solve may find more, that block each other."""
    at_risk = [
        (index, site)
        for index, site in enumerate(network.sites)
        if set(network.offered_modes(site)) <= {"milkrun"}
    ]
    limit = network.rules.max_route_distance
    shortest = _shortest_routes(network) if at_risk and limit is not None else None
    problems = []
    for index, site in at_risk:
        if not site.allows("milkrun"):
            blocker = "allowed_modes also bars milkrun"
        elif site.role == "customer" and network.rules.customers_per_route == 0:
            blocker = "customers_per_route = 0 keeps it off every route"
        elif shortest is not None and limit is not None and shortest[index] > limit * (1 + 1e-9):
            blocker = (
                f"any route to it is at least {shortest[index]:,.1f} long, "
                f"above max_route_distance = {limit:g}"
            )
        else:
            continue
        problems.append(blocked_site(network, site, blocker, file))
    return problems


def blocked_site(network: Network, site: Site, blocker: str, file: str = "network") -> Problem:
    """The problem of a site with no mode. `blocker` says what keeps it off the routes."""
    if not site.allows("ltl_crossdock"):
        closed = "allowed_modes bars current and ltl_crossdock"
    elif network.crossdock is None:
        closed = "allowed_modes bars current, there is no crossdock"
    elif (site.role, site.current_mode) == ("customer", "tl"):
        closed = "allowed_modes bars current, a truckload customer never takes ltl_crossdock"
    else:
        closed = "allowed_modes bars current, it has no ltl_crossdock price"
    message = f"no mode is left: {closed}, and {blocker}"
    return Problem(file, f"site {site.id!r}", message, "Allow it another mode, or ease the rule.")


def _shortest_routes(network: Network) -> Floats:
    """A floor on any route through each site. A detour may be shorter than the direct way."""
    distances = distance_matrix(network)
    ends = len(distances) - len(network.sites)

    def from_an_end(matrix: Floats) -> Floats:
        reached = matrix[:ends, ends:].min(axis=0)
        for _ in range(min(network.truck.max_stops, len(network.sites)) - 1):
            before, reached = (
                reached,
                np.minimum(reached, (reached + matrix[ends:, ends:].T).min(1)),
            )
            if np.array_equal(before, reached):
                break
        return reached

    return from_an_end(distances) + from_an_end(distances.T)
