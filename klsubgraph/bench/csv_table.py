"""Rows as CSV, with a line for each, and back."""

import csv
import io
import math
from collections.abc import Mapping, Sequence
from dataclasses import MISSING, fields
from types import NoneType
from typing import Any, get_args, get_type_hints

from klsubgraph._base.errors import InputError
from klsubgraph._base.files import as_text, without_apostrophes
from klsubgraph._base.version import FORMAT_VERSION
from klsubgraph.bench.rows import FIELDS, FIELDS_OF_FORMAT_1, Row
from klsubgraph.results.text import printable

_COLUMNS = {name: "lambda" if name == "lam" else name for name in FIELDS}
_TYPES = {name: get_args(hint) or (hint,) for name, hint in get_type_hints(Row).items()}
_NEEDED = [field.name for field in fields(Row) if field.default is MISSING]
_FLAGS = {"true": True, "false": False}


def to_csv(rows: Sequence[Row]) -> str:
    """The columns of each format keep their places in the later ones."""
    names = list(FIELDS)
    names.insert(len(FIELDS_OF_FORMAT_1), "format_version")
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(_COLUMNS.get(name, name) for name in names)
    writer.writerows([_cell(getattr(row, name, FORMAT_VERSION)) for name in names] for row in rows)
    return text.getvalue()


def from_csv(text: str) -> list[Row]:
    """The rows of a table of any format so far. Columns that a user has added are passed over."""
    lines = csv.DictReader(io.StringIO(text))
    try:
        for column in ("format_version", *(_COLUMNS[name] for name in _NEEDED)):
            if column not in (lines.fieldnames or ()):
                raise InputError(
                    "this is no CSV table as `klsubgraph bench` writes it, with commas between its cells: "
                    f'it has no column "{column}"'
                )
        return [_row(line, lines.line_num) for line in lines if any(line.values())]
    except csv.Error as error:
        raise InputError(f"line {lines.line_num}: {error}") from None


def _cell(value: object) -> object:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str):
        return as_text(printable(value))
    return value


def _row(line: Mapping[str, str], number: int) -> Row:
    if None in line or None in line.values():
        raise InputError(f"line {number} does not have one cell for each column")
    if line["format_version"] not in map(str, range(1, FORMAT_VERSION + 1)):
        raise InputError(
            f"line {number} has the format_version {line['format_version']!r}, "
            f"but this release reads 1 to {FORMAT_VERSION}"
        )
    values = {}
    for name, column in _COLUMNS.items():
        if column in line:
            try:
                values[name] = _value(line[column], _TYPES[name])
            except (KeyError, ValueError):
                raise InputError(f'line {number} has {line[column]!r} in the column "{column}"') from None
    return Row(**values)


def _value(cell: str, types: tuple[type, ...]) -> Any:
    """The cell as one of these types. Raises KeyError or ValueError."""
    if not cell and NoneType in types:
        return None
    if str in types:
        return without_apostrophes(cell)
    if bool in types:
        return _FLAGS[cell.lower()]
    if float not in types:
        return int(cell.removesuffix(".0"))  # pandas writes a column with gaps as floats.
    if int in types and cell.isdecimal():
        return int(cell)
    if not math.isfinite(float(cell)):
        raise ValueError(cell)
    return float(cell)
