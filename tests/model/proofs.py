"""Solving to a proof. The limit is generous, since the first solve also compiles."""

from milkrun.model import solve


def proven(network, **options):
    plan = solve(network, **{"time_limit": 300, "threads": 1} | options)
    assert plan.status == "optimal"
    return plan


def proven_cost(network):
    return proven(network).cost
