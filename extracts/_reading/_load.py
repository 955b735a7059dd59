"""Load a study's clean CSV files into the schema `raw`."""

import hashlib
from pathlib import Path

import duckdb

from .._tables import SHIPMENTS, TABLES
from ._errors import refusal
from ._options import ReadingSettings
from ._record import FileReading


def load_extracts(
    connection: duckdb.DuckDBPyConnection, study_dir: Path, settings: ReadingSettings
) -> list[FileReading]:
    connection.execute("CREATE SCHEMA IF NOT EXISTS raw")
    readings = []
    for table in TABLES:
        columns = ", ".join(f'"{column.name}" {column.sql_type}' for column in table.columns)
        columns += ", source_file VARCHAR, source_line BIGINT, problem VARCHAR"
        columns += ", other_cells_hash UBIGINT DEFAULT 0" if table is SHIPMENTS else ""
        connection.execute(f"CREATE OR REPLACE TABLE raw.{table.name} ({columns})")
        for path in sorted(study_dir.glob(f"{table.name}*.csv")):
            count = connection.execute(
                f"INSERT INTO raw.{table.name} BY NAME SELECT *, ? AS source_file,"
                " row_number() OVER () + 1 AS source_line FROM read_csv(?, all_varchar = true)",
                [path.name, str(path)],
            ).fetchall()[0][0]
            digest = hashlib.sha256(path.read_bytes()).hexdigest()
            readings.append(FileReading(table.name, path.name, digest, "text", rows_read=count))
    if not any(reading.table == SHIPMENTS.name for reading in readings):
        raise refusal(str(study_dir), "no shipments file", "Add shipments.csv.")
    return readings
