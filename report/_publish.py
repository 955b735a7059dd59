"""A run's results: first the tables, and from them alone the page, the workbook and the answer."""

from pathlib import Path

from ..model._files import read_network, read_plan
from ..model._verify import verify
from ..sql._results import RunRecord
from ..sql._results_files import read_staged, write_tables
from ._answer import Answer, answer_of
from ._html import report_page
from ._route_tables import route_tables
from ._run_folder import RunFolder
from ._run_tables import cost_part_rows, record_tables, run_row
from ._site_tables import replay_table, site_tables
from ._workbook import plan_workbook


def write_results(run_dir: Path, staging_db: Path, record: RunRecord) -> None:
    """Write every results table beside the run's `network.json` and `plan.json`."""
    network, plan = read_network(run_dir / "network.json"), read_plan(run_dir / "plan.json")
    verdict = verify(network, plan)
    if not verdict.ok:
        raise RuntimeError(f"the plan fails verification: {' '.join(verdict.faults[:3])}")
    tables, window, period_freight = read_staged(staging_db)
    tables |= site_tables(network, plan, tables["sites"])
    tables |= route_tables(network, plan, verdict)
    tables |= record_tables(record, plan)
    tables["cost_parts"] = cost_part_rows(network, verdict)
    tables["replay"] = replay_table(network, plan, period_freight)
    tables["runs"] = [run_row(record, network, plan, window, tables)]
    write_tables(run_dir, record.run_id, tables)


def write_report(run_dir: Path) -> None:
    (run_dir / "report.html").write_bytes(report_page(RunFolder(run_dir)).encode())


def write_workbook(run_dir: Path) -> None:
    (run_dir / "plan.xlsx").write_bytes(plan_workbook(RunFolder(run_dir)))


def read_answer(run_dir: Path) -> Answer:
    return answer_of(RunFolder(run_dir))
