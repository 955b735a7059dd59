import pytest

from tests.model.worked_networks import plan_of, route
from tests.paths import TINY
from tests.report.run_folders import StagedStudy, write_awkward_study


@pytest.fixture(scope="session")
def tiny_study(tmp_path_factory):
    return StagedStudy(TINY, tmp_path_factory.mktemp("tiny"))


@pytest.fixture(scope="session")
def tiny_run(tiny_study, tmp_path_factory):
    return tiny_study.publish(tmp_path_factory.mktemp("out") / "tiny-run")


@pytest.fixture(scope="session")
def docked_run(tiny_study, tmp_path_factory):
    """A dear but feasible plan for the tiny study, with a trunk, through freight and no bound."""
    plan = plan_of(tiny_study.network, route("PL C1 S4 XD"), by_ltl=["S5", "S6"])
    assert plan.routes[0].through_freight
    return tiny_study.publish(tmp_path_factory.mktemp("out") / "docked-run", plan)


@pytest.fixture(scope="session")
def awkward_run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("awkward")
    study = StagedStudy(write_awkward_study(folder / "study"), folder)
    return study.publish(folder / "awkward-run")


@pytest.fixture(params=["tiny_run", "docked_run", "awkward_run"])
def any_run(request):
    return request.getfixturevalue(request.param)
