"""Rating LTL shipments. A site's dock price over one week is the sum of its ratings."""

import random
from decimal import ROUND_HALF_UP, Decimal

import pytest

from tests.studies import Study, shipments

LANE_COLUMNS = "origin_zip,destination_zip,from_distance,to_distance,freight_class"


def sites(*zips):
    rows = [f"S{index},supplier,{zip_code},ltl,1" for index, zip_code in enumerate(zips)]
    hubs = ["P,plant,29418,,", "X,crossdock,43604,,"]
    return "\n".join(["site_id,role,zip,current_mode,current_cost", *hubs, *rows])


def dock_prices(tmp_path, tariff, loads, overrides=None, zips=None):
    """One site for each load of volume, weight and class."""
    rows = [f",2026-09-07,S{index},P,{load}," for index, load in enumerate(loads)]
    study = Study(
        tmp_path,
        sites=sites(*zips or ["48201"] * len(loads)),
        shipments=shipments(*rows),
        ltl_tariff=tariff,
    )
    return [site.ltl_crossdock_cost for site in study.network(overrides).sites]


def breaks(*rows):
    return "\n".join(["from_weight,rate_per_100,minimum_charge", *rows])


@pytest.mark.parametrize(
    ("tariff", "weight", "terms", "price"),
    [
        (breaks("0,138.78,95.23", "500,127.69,95.23", "1000,99.92,95.23"), 600, (0, 0), 766.14),
        (breaks("1000,304.71,"), 1615, (0.903, 0.24), 591.91),
        (breaks("1000,420.00,", "2000,348.19,"), 1837, (0.895, 0.303), 952.75),
    ],
)
def test_worked_ratings_come_out_to_the_cent(tmp_path, tariff, weight, terms, price):
    overrides = dict(zip(("ltl.discount", "ltl.fuel_surcharge"), terms, strict=True))
    assert dock_prices(tmp_path, tariff, [f"50,{weight},"], overrides) == [price]


def test_half_a_cent_rounds_up(tmp_path):
    # In floating point, 1.005 and 2.675 are just under the half.
    loads = ["1,100.5,", "1,267.5,", "1,12.5,"]
    assert dock_prices(tmp_path, breaks("0,1,"), loads) == [1.01, 2.68, 0.13]


def test_random_ratings_equal_decimal_arithmetic(tmp_path):
    chance = random.Random(1)
    # The last rate is so low that it also undercuts breaks that are not next to it.
    rates = {100: "151.37", 500: "127.69", 1000: "99.92", 2000: "81.05", 5000: "19.11"}
    weights = [Decimal(round(10 ** chance.uniform(2, 5))) / 10 for _ in range(150)] + [*rates]

    def rate(weight):
        own = max((start for start in rates if start <= weight), default=0)
        gross = min(max(weight, at) * Decimal(rates[at]) / 100 for at in rates if at >= own)
        net = max(max(gross, Decimal(210)) * Decimal("0.435"), Decimal("88.5"))
        return float((net * Decimal("1.275")).quantize(Decimal("0.01"), ROUND_HALF_UP))

    tariff = breaks(*(f"{start},{rate},210" for start, rate in rates.items()))
    terms = {"ltl.discount": 0.565, "ltl.fuel_surcharge": 0.275, "ltl.absolute_minimum": 88.5}
    prices = dock_prices(tmp_path, tariff, [f"50,{weight}," for weight in weights], terms)
    assert prices == [rate(weight) for weight in weights]


def test_the_absolute_minimum_comes_after_the_discount_and_before_fuel(tmp_path):
    terms = {"ltl.discount": 0.5, "ltl.fuel_surcharge": 0.1, "ltl.absolute_minimum": 80}
    assert dock_prices(tmp_path, breaks("0,10,100"), ["5,100,"], terms) == [88]


CLASSES = (400, 300, 250, 175, 125, 100, 92.5, 85, 70, 65, 60, 55, 50)
CLASS_AS_RATE = "freight_class,from_weight,rate_per_100\n" + "".join(
    f"{c},0,{c}\n" for c in CLASSES
)


def test_density_gives_the_class_from_each_threshold_up(tmp_path):
    densities = (0.5, 1, 2, 4, 6, 8, 10, 12, 15, 22.5, 30, 35, 50)
    loads = [f"10,{density * 10 - less}," for less in (0, 0.1) for density in densities]
    prices = dock_prices(tmp_path, CLASS_AS_RATE, loads)
    weights = [float(load.split(",")[1]) for load in loads]
    rates = [100 * price / weight for price, weight in zip(prices, weights, strict=True)]
    assert rates == pytest.approx([*CLASSES, 400, *CLASSES[:-1]], abs=0.1)


def test_fak_maps_given_classes_and_those_from_density(tmp_path):
    fak = {"ltl.fak": {"70-100": 60, "125": 100}}
    loads = ["10,100,", "1,100,77.5", "1,100,125", "1,100,175", "1,100,110"]
    assert dock_prices(tmp_path, CLASS_AS_RATE, loads, fak) == [60, 60, 100, 175, None]


@pytest.mark.parametrize(("default_class", "price"), [(None, None), (85, 85)])
def test_pallets_give_no_class(tmp_path, default_class, price):
    overrides = {"truck.volume_is_cubic": False, "ltl.default_class": default_class}
    assert dock_prices(tmp_path, CLASS_AS_RATE, ["2,100,", "2,100,70"], overrides) == [price, 70]


def test_the_longest_prefixes_in_the_shipments_direction_beat_the_band(tmp_path):
    tariff = f"""{LANE_COLUMNS},from_weight,rate_per_100
,,0,100,,0,10
,,100,400,,0,20
48,43,,,,0,30
482,436,,,,0,40
436,441,,,,0,50
"""
    zips = ["43551", "44114", "48933", "48201", "75201"]
    assert dock_prices(tmp_path, tariff, ["5,100,"] * 5, zips=zips) == [10, 20, 30, 40, None]


def test_the_rows_in_force_at_the_windows_end_are_used(tmp_path):
    tariff = """from_weight,rate_per_100,effective_from,effective_to
0,10,2025-01-01,
0,20,2026-09-11,2026-09-11
0,30,2026-09-12,
50,1,2026-01-01,2026-09-10
"""
    assert dock_prices(tmp_path, tariff, ["5,100,"]) == [20]


def test_a_heavy_or_unweighed_shipment_leaves_no_dock_price(tmp_path):
    loads = ["5,20000,", "5,20001,", "5,,70"]
    assert dock_prices(tmp_path, breaks("0,1,"), loads) == [200, None, None]
