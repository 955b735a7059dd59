"""Run folders, built from a study by the pipeline's own stages but without Prefect."""

import shutil
from datetime import UTC, datetime, timedelta

from milkrun.extracts._settings import load_settings
from milkrun.flows._stages import prepare_network, read_extracts
from milkrun.model import write_network, write_plan
from milkrun.report._publish import write_report, write_results, write_workbook
from milkrun.report._run_folder import RunFolder
from milkrun.sql._connection import STAGING_FILE
from milkrun.sql._results import RunRecord
from tests.model.enumeration import optimal_plan
from tests.paths import TINY

STARTED = datetime(2026, 10, 5, 6, 0, tzinfo=UTC)


class StagedStudy:
    """A study's extracts, staged once, from which any number of runs can be stored."""

    def __init__(self, study_dir, work_dir, overrides=None):
        self.name, self.overrides = study_dir.name, overrides or {}
        self.settings = load_settings(study_dir, self.overrides)
        self.staging_db = work_dir / STAGING_FILE
        work_dir.mkdir(parents=True, exist_ok=True)
        read_extracts(study_dir, self.settings, self.staging_db)
        self.network = prepare_network(self.settings, self.staging_db)

    def store(self, run_dir, plan=None, **record):
        """The results tables of a plan; by default, of the optimum of a small network."""
        run_dir.mkdir(parents=True, exist_ok=True)
        write_network(self.network, run_dir / "network.json")
        write_plan(plan or optimal_plan(self.network), run_dir / "plan.json")
        defaults = {
            "run_id": run_dir.name,
            "study": self.name,
            "started_at": STARTED,
            "finished_at": STARTED + timedelta(minutes=2),
            "settings": self.settings.as_record(),
            "overrides": self.overrides,
        }
        write_results(run_dir, self.staging_db, RunRecord(**defaults | record))
        return RunFolder(run_dir)

    def publish(self, run_dir, plan=None, **record):
        """The tables, the page and the workbook."""
        folder = self.store(run_dir, plan, **record)
        write_report(run_dir)
        write_workbook(run_dir)
        return folder


def copy_of_tiny(path):
    return shutil.copytree(TINY, path, ignore=shutil.ignore_patterns("expected"))
