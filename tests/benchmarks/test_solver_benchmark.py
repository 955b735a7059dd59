"""The solver benchmark's bookkeeping, and that PyVRP is given the same problem."""

import dataclasses

import pytest

from benchmarks.generator import generate
from benchmarks.solver_measure import Measurement
from benchmarks.solver_page import merge_into_page
from benchmarks.solver_results import Result, append_result, latest_results, markdown_table, targets
from milkrun.model import verify
from tests.model.enumeration import optimal_plan


def result(case="fresh/a", cost=1000.0, *, sites=50, seconds=60.0, megabytes=100.0):
    measured = Measurement(seconds, megabytes, cost=cost, lower_bound=996.0)
    return Result(case, "routes", sites, 4, 1.0, 60.0, 2, 1000.0, 0.005, 0.002, measured)


@pytest.mark.parametrize(
    ("solved", "pyvrp_cost", "missed"),
    [
        (result(), 999.5, []),
        (result(cost=1001.5), None, ["gap 0.5%"]),
        (result(cost=1003), None, ["gap 0.5%", "optimum + 0.2%"]),
        (result(), 998, ["PyVRP + 0.1%"]),
        (result(seconds=71.5, megabytes=4100), None, ["time limit + 10% + 5 s", "under 4 GB"]),
        (dataclasses.replace(result(), target_gap=0), None, ["proof"]),
    ],
)
def test_a_missed_target_is_named(solved, pyvrp_cost, missed):
    assert [target for target, is_met in targets(solved, pyvrp_cost) if not is_met] == missed


def test_the_last_result_at_the_time_scale_counts(tmp_path):
    trial = dataclasses.replace(result(cost=5), time_scale=0.1)
    for solved in (result(cost=1002), result("fresh/b"), result(), trial):
        append_result(solved, tmp_path / "results")
    assert latest_results(tmp_path / "results", 1.0) == [result(), result("fresh/b")]


def test_merging_replaces_rows_and_keeps_the_rest_of_the_page(tmp_path):
    page, large = tmp_path / "page.md", result("fresh/1000", sites=1000)
    page.write_text("# Figures\n")
    merge_into_page(markdown_table([result(cost=1002), large]), page)
    page.write_text(page.read_text() + "\nNotes.\n")
    merge_into_page(markdown_table([result("fresh/b"), result()]), page)
    table = markdown_table([result(), result("fresh/b"), large])
    assert page.read_text() == f"# Figures\n\n{table}\n\nNotes.\n"


@pytest.mark.parametrize("seed", range(5))
def test_pyvrp_solves_the_same_problem(seed):
    pyvrp = pytest.importorskip("pyvrp", reason="needs the extra milkrun[benchmarks]")
    from benchmarks import peers

    network = generate(10, seed, max_stops=3, crossdock=False, current_routes=False)
    assert peers.pyvrp_can_take(network)
    plan, _ = peers.search(network, pyvrp.stop.MaxIterations(500), seed=0)
    assert verify(network, plan).faults == ()
    assert plan.cost == pytest.approx(optimal_plan(network).cost, abs=0.1)
