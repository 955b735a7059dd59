"""Today's costs, and the source of each."""

import pytest

from tests.studies import Study, shipments

SITES = """site_id,role,latitude,longitude,current_mode,current_route,current_cost
P,plant,33,-80,,,
given,customer,42,-83,ltl,,111
invoiced,customer,42,-83,ltl,,
by tariff,supplier,42,-83,ltl,,
by truck,customer,42,-83,tl,,
alone,supplier,42,-83,tl,,
listed,supplier,42,-83,tl,R1,
first,supplier,42,-83,tl,alone,
second,supplier,42,-83,tl,alone,
"""
SHIPMENTS = shipments(
    ",2026-09-07,P,given,10,100,,999",
    ",2026-09-07,P,invoiced,10,100,,200",
    ",2026-09-07,P,invoiced,0,0,,22",
    ",2026-09-07,by tariff,P,10,1000,,999",
    ",2026-09-07,by tariff,P,10,100,,",
    ",2026-09-07,P,by truck,1000,100,,",
    ",2026-09-07,P,by truck,1001,100,,",
    ",2026-09-07,by truck,P,10,40001,,",
    ",2026-09-07,alone,P,10,100,,444",
    ",2026-09-07,listed,P,10,100,,999",
    ",2026-09-07,first,P,10,100,,300",
    ",2026-09-07,second,P,10,100,,366",
)


@pytest.fixture
def study(tmp_path):
    return Study(
        tmp_path,
        sites=SITES,
        shipments=SHIPMENTS,
        ltl_tariff="from_weight,rate_per_100,minimum_charge\n0,10,50\n",
        current_routes="route_id,cost\nR1,555\nunused,999\n",
        distances="origin_id,destination_id,distance\nP,by truck,100\nby truck,P,110\n",
    )


def costs(network):
    routes = {route.id: route.cost for route in network.current_routes}
    return {site.id: site.current_cost or routes[site.current_route] for site in network.sites}


def test_each_cost_comes_from_the_best_source(study):
    network = study.network({"truck.max_weight": 40000})
    sites = study.sites()
    assert {
        id: (cost, sites[id]["current_cost_source"]) for id, cost in costs(network).items()
    } == {
        "given": (111, "given"),
        "invoiced": (222, "invoiced"),
        "by tariff": (100 + 50, "rated"),
        "by truck": (3 * (3 * 100 + 2 * 110), "rated"),
        "alone": (444, "invoiced"),
        "listed": (555, "given"),
        "first": (666, "invoiced"),
        "second": (666, "invoiced"),
    }
    assert [route.id for route in network.current_routes] == ["alone (own route)", "R1", "alone"]


def test_growth_scales_what_is_known_and_rates_the_rest_again(study):
    network = study.network({"freight.growth": 1})
    assert costs(network) == {
        "given": 222,
        "invoiced": 444,
        "by tariff": 200 + 50,
        "by truck": 3 * (5 * 100 + 110),
        "alone": 888,
        "listed": 1110,
        "first": 1332,
        "second": 1332,
    }
    assert (network.sites[0].demand.volume, network.sites[0].demand.weight) == (0.02, 200)
    assert study.row("marts.period_freight WHERE site_id = 'given'")["demand_weight"] == 200
