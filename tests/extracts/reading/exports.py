"""Write a clean study again in a random mix of the forms in which real ones come."""

import csv
import shutil
from datetime import date

from tests.extracts.reading.studies import delimited, parquet, workbook

_SYNONYMS = {
    "shipment_id": "Shipment No.",
    "ship_date": "Pickup Date",
    "origin_id": "Ship From",
    "destination_id": "Ship To",
    "weight": "Gross Weight (lb)",
    "volume": "Cube",
    "packages": "Pieces",
    "freight_class": "Class",
    "site_id": "Location Code",
    "role": "Site Type",
    "zip": "Postal Code",
    "latitude": "Lat",
    "minimum_charge": "MC",
    "distance": "Miles",
}
_WORDS = {
    "supplier": "Vendor",
    "crossdock": "Cross-Dock",
    "tl": "FTL",
    "ltl": "Less than truckload",
}
_MONEY = {"cost", "minimum_charge", "rate_per_100"}
_NUMBERS = _MONEY | {"weight", "volume", "packages", "latitude", "longitude", "distance"}
_BREAKS = {"0": "L5C", "500": "5C", "1000": "1M", "2000": "2M", "5000": "5M", "10000": "10M"}
_DATES = [
    "%Y-%m-%d",
    "%m/%d/%Y",
    "%d.%m.%Y",
    "%d-%b-%y",
    "%B %d, %Y",
    "%Y%m%d",
    "%d/%m/%Y 14:30",
    None,
]


def export_study(clean, folder, rng):
    shutil.copy(clean / "milkrun.toml", folder)
    currency = rng.choice(["${}", "{} €"])
    for path in sorted(clean.glob("*.csv")):
        with path.open(newline="") as file:
            records = list(csv.DictReader(file))
        if path.stem == "ltl_tariff" and rng.random() < 0.6:
            records = _as_grid(records, rng.choice([_BREAKS, {}]))
        parts = [records]
        if path.stem == "shipments" and rng.random() < 0.5:
            parts = [records[:40], records[25:]]  # months that overlap
        for number, part in enumerate(parts):
            suffix, content = _export(part, currency, rng)
            (folder / f"{path.stem}_{number}.{suffix}").write_bytes(content)


def _as_grid(records, labels):
    lanes = {}
    for record in records:
        weight, rate = record.pop("from_weight"), record.pop("rate_per_100")
        lanes.setdefault(tuple(record.values()), record)[labels.get(weight, weight)] = rate
    return list(lanes.values())


def _export(records, currency, rng):
    names = rng.sample(list(records[0]), len(records[0]))
    kind = rng.choice(["csv", "csv", "tsv", "txt", "xlsx", "xlsx", "parquet"])
    is_typed = kind == "parquet" or (kind == "xlsx" and rng.random() < 0.6)
    spell = _typed if is_typed else _speller(currency, rng)
    rows = [[spell(name, r[name]) if r[name] else None for name in names] for r in records]
    header = [rng.choice([n, n.upper().replace("_", " "), _SYNONYMS.get(n, n)]) for n in names]
    if kind == "parquet":
        return kind, parquet(dict(zip(header, map(list, zip(*rows, strict=True)), strict=True)))
    if kind == "txt":
        return kind, _sap_list(header, rows).encode(rng.choice(["cp1252", "utf-16"]))
    table = _with_furniture(header, rows, rng)
    if kind == "xlsx":
        return kind, workbook({"Read me": [["Freight audit"]], "Export": table})
    delimiter = "\t" if kind == "tsv" else rng.choice(",;|")
    ending, quoting = (
        rng.choice(["\n", "\r\n", "\r"]),
        rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    )
    text = rng.choice(["", f"sep={delimiter}{ending}"])
    text += delimited(table, delimiter, lineterminator=ending, quoting=quoting)
    return kind, text.encode(rng.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))


def _is_number(name):
    return name in _NUMBERS or name in _BREAKS or name in _BREAKS.values()


def _typed(name, text):
    if name == "ship_date":
        return date.fromisoformat(text)
    return float(text) if _is_number(name) or name.endswith("zip") else text


def _speller(currency, rng):
    """One file's way to write values."""
    date_form, decimal_comma = rng.choice(_DATES), rng.random() < 0.5
    money, negative = rng.choice(["{}", currency]), rng.choice(["-{}", "{}-", "({})"])
    grouping, case = rng.choice(["", ","]), rng.choice([str, str.lower, str.title])

    def number(name, value):
        text = f"{abs(value):{grouping}}"
        text = text.translate(str.maketrans(".,", ",.")) if decimal_comma else text
        text = money.format(text) if name in _MONEY else text
        return negative.format(text) if value < 0 else text

    def spell(name, text):
        if name == "ship_date":
            day = date.fromisoformat(text)
            return day.strftime(date_form) if date_form else str((day - date(1899, 12, 30)).days)
        if _is_number(name):
            return number(name, float(text))
        if name == "zip":
            return rng.choice([text, f"{text}-1234", f"{int(text)}.0"])
        if name in ("role", "current_mode"):
            return case(rng.choice([text, _WORDS.get(text, text)]))
        return f" {case(text)}\u00a0" if name in ("origin_id", "destination_id") else text

    return spell


def _with_furniture(header, rows, rng):
    table = [[*row, rng.choice([None, 'Café, "fragile"\nsecond line'])] for row in rows]
    header = [*header, "Remarks"]
    for extra in rng.sample([header, [], [None] * len(header)], rng.randrange(4)):
        table.insert(rng.randrange(len(table) + 1), extra)
    titles = rng.choice([[], [["Freight export"], ["Plant:", "PL"], []]])
    total = rng.choice([[], [["Total", *[None] * (len(header) - 2), "12"]]])
    margin = rng.choice([[], [None]])
    return [margin + row for row in [*titles, header, *table, *total]]


def _sap_list(header, rows):
    def line(cells):
        return "|" + "|".join(f"{cell or '':>22}" for cell in cells) + "|"

    rule = "-" * len(line(header))
    lines = []
    for page, start in enumerate(range(0, len(rows), 30), start=1):
        lines += [f"21.12.2026   Dynamic List Display   {page}", rule, line(header), rule]
        lines += [*map(line, rows[start : start + 30]), rule]
    return "\r\n".join(lines)
