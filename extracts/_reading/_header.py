"""Find a table's header among its first rows, and which of our columns each cell names."""

import difflib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import zip_longest

from ...sql import Problem, nearest_hint
from .._tables import LTL_TARIFF, Column, Kind
from ._grid import Grid, Row
from ._limits import MAX_COLUMNS
from ._request import Request
from ._units import is_unit, without_unit
from ._weight_breaks import weight_breaks
from ._words import fold

GRID_COLUMNS = ("from_weight", "rate_per_100")

_LONGEST_HEADER = 200


@dataclass(frozen=True)
class Header:
    """A row taken as the header.

    `matches` has the positions that name each of our columns equally well, which should be one.
    `breaks` has the weight of each column of a rate grid. `last_line` includes a row of units.
    """

    row: Row
    last_line: int
    matches: dict[str, list[int]]
    breaks: dict[int, float]
    missing: list[str]

    @property
    def positions(self) -> dict[str, int]:
        return {name: found[0] for name, found in self.matches.items()}

    @property
    def unused(self) -> list[int]:
        used = {*self.positions.values(), *self.breaks}
        return [position for position in range(len(self.row.cells)) if position not in used]

    @property
    def score(self) -> tuple[int, int, int]:
        return -len(self.missing), len(self.matches), sum(map(bool, self.row.cells))

    @property
    def mapping(self) -> dict[str, str]:
        mapping = {name: self.row.cells[position] for name, position in self.positions.items()}
        if self.breaks:
            mapping["from_weight"] = ", ".join(
                f"{self.row.cells[position]} = {weight:g}"
                for position, weight in self.breaks.items()
            )
        return mapping


def find_header(grid: Grid, request: Request) -> Header:
    """The first row that names every required column, or else the one that comes nearest."""
    tried = []
    for row, below in zip(grid.head, [*grid.head[1:], None], strict=False):
        header = _as_header(row, below, request)
        if not header.missing:
            return header
        tried.append(header)
    return max(tried, key=lambda h: h.score, default=_as_header(Row(0, []), None, request))


def header_problems(header: Header, request: Request, file: str) -> Iterator[Problem]:
    where, cells = f"line {header.row.line}" if header.row.line else "", header.row.cells
    if len(cells) > MAX_COLUMNS:
        message = f"has {len(cells):,} columns, more than the limit of {MAX_COLUMNS:,}"
        yield Problem(file, where, message, "Export only the columns that are needed.")
        return
    for name in header.missing:
        yield Problem(file, where, *_missing_column(header, request, name))
    for name, positions in header.matches.items():
        if len(positions) > 1:
            rivals = " and ".join(f"{cells[p]!r} (column {p + 1})" for p in positions)
            remedy = f"Name the right one in {request.column_setting(name)}, or rename the other."
            yield Problem(file, where, f"{rivals} could each be {name}", remedy)
    if len(set(header.breaks.values())) < len(header.breaks):
        message = f"two columns have the same weight break ({header.mapping['from_weight']})"
        yield Problem(file, where, message, "Keep one column for each break.")
    measured = [*header.positions.items(), *(("from_weight", p) for p in header.breaks)]
    for name, position in measured:
        column = request.table[name]
        if unit := request.units.contradiction(column, cells[position]):
            message = f'{cells[position]!r} is in {unit}, but units = "{request.units.system}"'
            remedy = "Convert the column and rename it, or change the setting units."
            if column.kind is Kind.VOLUME:
                remedy += " If truck.volume is in this unit too, set truck.volume_is_cubic = false."
            yield Problem(file, where, message, remedy)


def misspelling_notes(header: Header, request: Request) -> Iterator[str]:
    """An optional column with a slip in its header would otherwise be dropped in silence."""
    absent = [c.name for c in request.table.columns if c.name not in header.mapping]
    for name in absent:
        if name not in request.headers and (near := _misspelt(name, header)):
            yield f"{near!r} is not used. If it is {name}, set {request.column_setting(name)}."


def _misspelt(name: str, header: Header) -> str | None:
    unused = {fold(header.row.cells[p]): header.row.cells[p] for p in header.unused}
    near = difflib.get_close_matches(fold(name), unused, n=1, cutoff=0.8)
    return unused[near[0]] if near else None


def _missing_column(header: Header, request: Request, name: str) -> tuple[str, str]:
    wanted = request.headers.get(name) or name
    unused = [cell[:60] for p in header.unused if (cell := header.row.cells[p])]
    message = f"has no column {wanted!r}"
    if unused:
        message += f"; its other columns are {', '.join(map(repr, unused[:20]))}"
    remedy = f"Add the column, or give its header in {request.column_setting(name)}."
    return message, f"{nearest_hint(wanted, unused)} {remedy}".strip()


def _as_header(row: Row, below: Row | None, request: Request) -> Header:
    free = {
        p: cell
        for p, cell in enumerate(row.cells[:MAX_COLUMNS])
        if 0 < len(cell) <= _LONGEST_HEADER
    }
    matches = {}
    for name, wanted in request.headers.items():
        exact = [p for p, cell in free.items() if cell == wanted]
        alike = [p for p, cell in free.items() if wanted and fold(wanted) in _keys(cell)[:1]]
        if exact or alike:
            matches[name] = exact or alike
    free = {p: cell for p, cell in free.items() if not any(p in m for m in matches.values())}
    for column in request.table.columns:
        wanted = column.name not in matches and request.headers.get(column.name) != ""
        if wanted and (found := _best_matches(column, free, request)):
            matches[column.name] = found
            del free[found[0]]
    may_be_grid = (
        request.table is LTL_TARIFF and matches and matches.keys().isdisjoint(GRID_COLUMNS)
    )
    breaks = weight_breaks(free) if may_be_grid else {}
    required = [] if breaks else [c.name for c in request.table.columns if c.required]
    missing = [name for name in required if name not in matches]
    if below and all(map(is_unit, filter(None, below.cells))):
        return Header(_with_units(row, below), below.line, matches, breaks, missing)
    return Header(row, row.line, matches, breaks, missing)


def _with_units(row: Row, units: Row) -> Row:
    pairs = zip_longest(row.cells, units.cells[: len(row.cells)])
    return Row(
        row.line, [f"{cell} ({unit.strip('()[]')})" if unit else cell for cell, unit in pairs]
    )


def _best_matches(column: Column, cells: dict[int, str], request: Request) -> list[int]:
    for names in _names_by_rank(column, request.ids_are_zips):
        if found := [p for p, cell in cells.items() if not names.isdisjoint(_keys(cell))]:
            agreeing = [p for p in found if not request.units.contradiction(column, cells[p])]
            return agreeing or found
    return []


@cache
def _names_by_rank(column: Column, ids_are_zips: bool) -> list[frozenset[str]]:
    ranks = [column.name, column.synonyms, column.vague]
    if ids_are_zips and column.kind is Kind.SITE_ID:
        ranks = [column.name, column.vague, column.synonyms]
    return [frozenset(map(fold, names.split(","))) - {""} for names in ranks]


@lru_cache(maxsize=4096)
def _keys(cell: str) -> tuple[str, str]:
    return fold(cell), fold(without_unit(cell))
