"""Refusing a table that is too large from its first rows and a quick count, before the rest is parsed."""

import csv
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from klsubgraph._base.errors import InputError
from klsubgraph.instances.costs import base
from klsubgraph.instances.headings import telling_columns
from klsubgraph.readers.comments import MARK
from klsubgraph.readers.headers import MAX_TITLE_ROWS, find_header
from klsubgraph.readers.reading import Reading
from klsubgraph.readers.table import split_table
from klsubgraph.readers.text import numbered_lines

_HEAD = 200_000
"""Characters: two rows of the largest matrix."""


def require_table_size(text: str, kind: str | None) -> None:
    """Refuse what is clearly beyond a limit. The few rows that may be titles are left to the exact check."""
    if text.count("\n") <= base.MAX_MATRIX_NODES + MAX_TITLE_ROWS:
        return
    try:
        trial = Reading().trial()
        head = split_table(text[: text.find("\n", _HEAD) + 1] or text, trial)
        index, kinds = find_header(head, trial) or (0, [])
        ends = telling_columns(head.rows[index].cells, "edges") if "edges" in kinds else [0, 1]
    except InputError:
        return
    width = max(len(row.cells) for row in head.rows)
    if kind == "matrix" or (kind is None and not kinds and width > base.MAX_MATRIX_NODES):
        base.require_matrix_size(width - (width == base.MAX_MATRIX_NODES + 1))
    most = base.MAX_NODES + MAX_TITLE_ROWS
    if 2 * text.count("\n") <= most:
        return
    rows = _records(text, head.delimiter)
    if kind in ("points", "latlon") or (kind is None and "edges" not in kinds and (kinds or width == 2)):
        too_many = next(islice(rows, most, None), None) is not None
    else:
        a, b = (column + head.margin for column in ends)
        names: set[str] = set()
        while len(names) <= most and (some := list(islice(rows, 10_000))):
            names.update(row[i].strip().removesuffix(".0") for row in some for i in (a, b) if i < len(row))
        too_many = len(names) > most
    if too_many:
        raise InputError(f"the table has more nodes than the limit of {base.MAX_NODES:,}")


def _records(text: str, delimiter: str) -> Iterator[list[str]]:
    """The rows that may be data, split without any care for their cells."""
    lines = (line for _, line in numbered_lines(text, strip=delimiter == " ") if not MARK.match(line))
    if delimiter == " ":
        lines = (line.replace("\t", " ") for line in lines)
    with suppress(csv.Error):
        yield from (row for row in csv.reader(lines, delimiter=delimiter, skipinitialspace=True) if any(row))
