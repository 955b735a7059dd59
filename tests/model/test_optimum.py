"""`routes` proves the true optimum: against known costs, `arcs` and the plain enumeration."""

import pytest

from milkrun.model import InputError, solve, verify
from tests.model.enumeration import optimal_plan
from tests.model.known_costs import SMALL, known
from tests.model.line_networks import line_network, load, site
from tests.model.odd_networks import odd_network, through_freight_network
from tests.model.proofs import proven, proven_cost
from tests.model.random_networks import ALL_RULES, edited, random_network


def assert_equals_the_enumeration(network):
    if (best := optimal_plan(network)) is None:
        with pytest.raises(InputError, match=r"site '\w+': no mode is left: allowed_modes bars"):
            proven(network)
        return
    plan = proven(network)
    assert plan.cost == pytest.approx(best.cost, abs=0.01)
    assert plan.lower_bound <= best.cost + 0.01
    assert plan.cost_parts == pytest.approx(verify(network, plan).cost_parts)
    if all(site.allows("current") for site in network.sites):
        assert plan.cost <= plan.baseline_cost == network.baseline_cost


@pytest.mark.parametrize("name", SMALL)
def test_the_known_optimum_is_proven(name):
    network, cost = known(name)
    assert proven(network).cost == pytest.approx(cost, abs=0.01)


@pytest.mark.parametrize("seed", range(100, 120))
def test_routes_equals_arcs(seed):
    network = random_network(seed, (3, 5))
    by_arcs = solve(network, formulation="arcs", time_limit=600)
    assert by_arcs.status == "optimal"
    assert proven(network).cost == pytest.approx(by_arcs.cost, abs=0.01)
    assert by_arcs.cost <= network.baseline_cost + 1e-6


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("rules", [(), *((rule,) for rule in ALL_RULES), ALL_RULES], ids="+".join)
def test_large_sites_and_each_rule(rules, seed):
    assert_equals_the_enumeration(random_network(seed, (4, 7), large_sites=True, rules=rules))


@pytest.mark.parametrize("seed", range(60))
def test_ties_zeros_and_exact_fits(seed):
    assert_equals_the_enumeration(odd_network(seed))


@pytest.mark.parametrize("seed", range(12))
def test_through_freight_of_several_densities(seed):
    assert_equals_the_enumeration(through_freight_network(seed))


@pytest.mark.parametrize("seed", range(10))
def test_rules_that_do_not_bind_leave_the_optimum(seed):
    network = random_network(seed, (4, 7), large_sites=seed % 2 == 1)
    plan = proven(network)
    longest = max((route.distance for route in verify(network, plan).routes), default=0)
    sites = [
        site.model_dump() | {"allowed_modes": {"current", plan.modes[site.id]}}
        for site in network.sites
    ]
    just_enough = edited(network, sites=sites, rules={"max_route_distance": longest or 1})
    assert proven(just_enough).cost == pytest.approx(plan.cost, abs=0.01)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    ("rule", "loose_to_tight"),
    [
        ("max_route_distance", [None, 1200, 700, 300]),
        ("customers_per_route", [3, 2, 1, 0]),
        ("dock_shuttles", [True, False]),
        ("change_penalty", [0, 100, 600, 1e6]),
    ],
)
def test_a_tighter_rule_never_lowers_the_optimum(rule, loose_to_tight, seed):
    network = random_network(seed, 6, large_sites=True)
    costs = [proven_cost(edited(network, rules={rule: value})) for value in loose_to_tight]
    assert costs == pytest.approx(sorted(costs), abs=0.01)


@pytest.mark.parametrize("seed", range(4))
def test_barring_a_mode_never_lowers_the_optimum(seed):
    network = random_network(seed, 5, large_sites=True)
    sites, costs = [site.model_dump() for site in network.sites], [proven_cost(network)]
    for record in sites[:3]:
        record["allowed_modes"] = ["current"] if seed % 2 else ["milkrun"]
        costs.append(proven_cost(edited(network, sites=sites)))
    assert costs == pytest.approx(sorted(costs), abs=0.01)


def test_a_full_inbound_load_follows_a_customer_s_drop():
    network = line_network(
        site("C1", 300, demand=load(0.9)), site("S1", 320, supply=load(3)), crossdock=None
    )
    plan = proven(network)
    assert {route.stops: route.trucks for route in plan.routes} == {("C1", "S1"): 1, ("S1",): 2}
    assert [route.shares["S1"] for route in plan.routes] == pytest.approx([1 / 3, 1 / 3])
    assert plan.cost == 3 * (2 * 640 + 50) + 50


@pytest.mark.parametrize(
    ("truckloads", "trucks"),
    [(1, 1), (1 + 1e-9, 1), (1.0001, 2), (2, 2), (0.1 * 3 * 10, 3), (1000, 1000), (1000.5, 1001)],
)
def test_a_large_site_has_no_empty_part_and_its_trucks_are_counted(truckloads, trucks):
    plan = proven(line_network(site("S1", 100, supply=load(truckloads), current_cost=1e7)))
    assert sum(route.trucks for route in plan.routes) == trucks
    assert len(plan.routes) <= 2
    assert plan.cost == 450 * trucks


@pytest.mark.parametrize("seed", range(4))
def test_a_site_of_1000_truckloads_among_others(seed):
    network = random_network(seed, 5)
    freight = {"demand": load(400, 2e6, 5000), "supply": load(1000.3 * network.truck.max_volume)}
    sites = [site.model_dump() for site in network.sites]
    sites[0] |= freight | {"current_cost": 1e7, "current_route": None, "ltl_crossdock_cost": None}
    network = edited(network, sites=sites)
    plan = proven(network)
    assert plan.cost == pytest.approx(optimal_plan(network).cost, rel=1e-4)
    assert sum(route.trucks for route in plan.routes) > 1000
    assert len(plan.routes) < 12


def test_sites_that_block_each_other_are_refused_with_the_rule():
    """Each is in reach only by way of S0, which has freight for one truck."""
    network = line_network(
        site("S0", 0),
        *(site(name, 0, supply=load(0.6), allowed_modes=["milkrun"]) for name in ("S1", "S2")),
        crossdock=None,
        rules={"max_route_distance": 100},
        distances={
            "ids": ["PL", "S0", "S1", "S2"],
            "miles": [[0, 10, 500, 500], [10, 0, 10, 10], [10, 10, 0, 10], [10, 10, 10, 0]],
        },
    )
    with pytest.raises(InputError, match=r"site 'S[12]'.*max_route_distance = 100"):
        proven(network)
