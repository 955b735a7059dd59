"""Read one file into its raw table.

It takes two passes, since a column's style is known only once all of it has been seen. Between
them the batches wait on disk, so that memory does not grow with the file.
"""

import dataclasses
import glob
import tempfile
from pathlib import Path

import duckdb
import polars as pl

from ...sql import InputError
from ._choice import Found, find_tables, name_of
from ._dates import read_date
from ._discovery import fingerprint, size_and_time
from ._errors import not_ready
from ._header_problems import misspelling_notes
from ._record import FileReading
from ._request import Request
from ._rows import DataRows
from ._styles import StyleSurvey
from ._values import ValueReader


def load_file(
    connection: duckdb.DuckDBPyConnection, path: Path, request: Request
) -> list[FileReading]:
    """One reading, or one for each sheet if the settings name several."""
    before = size_and_time(path)
    try:
        readings = _load_tables(connection, path, request)
    except PermissionError as error:
        raise not_ready(path.name, f"is locked ({error.strerror})") from None
    except (InputError, FileNotFoundError):
        if size_and_time(path) == before:
            raise
    else:
        if size_and_time(path) == before:
            return readings
    raise not_ready(path.name, "changed while it was being read")


def _load_tables(
    connection: duckdb.DuckDBPyConnection, path: Path, request: Request
) -> list[FileReading]:
    file_format, sha256 = fingerprint(path)
    whole_file = FileReading(request.table.name, path.name, sha256, file_format)
    tables = find_tables(path, request, whole_file)
    readings = []
    for found in tables:
        reading = dataclasses.replace(
            whole_file,
            file=name_of(path, found.grid, with_sheet=len(tables) > 1),
            delimiter=found.grid.delimiter,
            sheet=found.grid.sheet,
            headers=list(filter(None, found.header.row.cells)),
            mapping=found.header.mapping,
            notes=[*whole_file.notes, *misspelling_notes(found.header, request)],
        )
        with tempfile.TemporaryDirectory(prefix=".rows-", dir=_folder_of(connection)) as folder:
            _load_rows(connection, found, request, reading, Path(folder))
        readings.append(reading)
    return readings


def _folder_of(connection: duckdb.DuckDBPyConnection) -> Path | None:
    """The database's folder has room for the rows; the system's may be held in memory."""
    [(path,)] = connection.execute(
        "SELECT path FROM duckdb_databases() WHERE database_name = current_database()"
    ).fetchall()
    return Path(path).parent if path else None


def _load_rows(
    connection: duckdb.DuckDBPyConnection,
    found: Found,
    request: Request,
    reading: FileReading,
    folder: Path,
) -> None:
    survey = StyleSurvey(found, request, reading)
    batches = []
    for number, rows in enumerate(DataRows(found, request, reading)):
        batches.append(folder / f"{number}.parquet")
        survey.observe(rows).write_parquet(batches[-1], compression="lz4", statistics=False)
    styles = survey.decide()
    from_1904 = found.grid.counts_days_from_1904
    dates = {
        name: {text: read_date(text, styles[name], from_1904) for text in texts}
        for name, texts in survey.dates.items()
    }
    reader = ValueReader(request.table, styles, dates)
    for batch in batches:
        rows = reader.read(pl.read_parquet(batch, glob=False))
        rows.write_parquet(batch, compression="lz4", statistics=False)
        reading.rows_read += len(rows)
    if batches:
        connection.execute(
            f"INSERT INTO raw.{request.table.name} BY NAME SELECT *, $file AS source_file"
            " FROM read_parquet($batches, hive_partitioning = false)",
            {"file": reading.file, "batches": [glob.escape(str(batch)) for batch in batches]},
        )
