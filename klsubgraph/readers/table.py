"""From delimited text to rows of cells, whichever program saved it."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import chain
from typing import NamedTuple

from klsubgraph._base.errors import InputError
from klsubgraph.instances.numbers import is_number
from klsubgraph.readers.comments import MARK, MarkedLine, rows_among
from klsubgraph.readers.reading import Reading
from klsubgraph.readers.rows import Table, TableRow
from klsubgraph.readers.text import MAX_BYTES

_DELIMITERS = "\t;|,"
_SAMPLE_LINES = 60
_EXCEL_HINT = re.compile(r'\s*"?sep=([^\n"])"?[,;\t ]*\n', re.IGNORECASE)


def split_table(text: str, reading: Reading) -> Table:
    """Find the delimiter and split. Empty rows, empty columns on the left and comments are dropped."""
    with long_cells():
        if hint := _EXCEL_HINT.match(text):
            delimiter, text = hint[1], "\n" * hint[0].count("\n") + text[hint.end() :]
            reading.skip(hint[0].count("\n"), "delimiter")
        else:
            delimiter = _find_delimiter(text)
        rows, marked = _split(text, delimiter)
    if marked:
        rows = sorted([*rows, *rows_among(marked, rows, delimiter, reading)])
    if not rows:
        raise InputError("the file has no data, only comments" if marked else "the file has no data")
    wide = [row for row in rows if len(row.cells) > 1] or rows
    margin = min(next(i for i, cell in enumerate(row.cells) if cell) for row in wide)
    if margin:
        rows = [TableRow(row.line, row.cells[margin:] or row.cells[-1:]) for row in rows]
    return Table(tuple(rows), delimiter, margin, text)


@contextmanager
def long_cells() -> Iterator[None]:
    """Lift csv's limit on a cell, which a geometry may exceed. The limit belongs to the whole process."""
    limit = csv.field_size_limit(MAX_BYTES)
    try:
        yield
    finally:
        csv.field_size_limit(limit)


def _split(text: str, delimiter: str) -> tuple[list[TableRow], list[MarkedLine]]:
    """The rows that are not empty, and apart from them the lines that may be comments."""
    rows, marked = [], []
    lines = enumerate(io.StringIO(_prepared(text, delimiter)), 1)
    following = (line for _, line in lines)
    for number, line in lines:
        if mark := MARK.match(line):
            rest = line[mark.end() :]
            whole, unmarked = (_cells(part, (), delimiter, strict=False) for part in (line, rest))
            is_set_off = not rest.strip() or (rest[0].isspace() and rest[0] != delimiter.strip(" "))
            marked.append(MarkedLine(TableRow(number, whole), unmarked, is_set_off))
            continue
        try:
            if cells := _cells(line, following, delimiter, strict=True):
                rows.append(TableRow(number, cells))
        except csv.Error as error:
            raise InputError(
                f"line {number}: the row cannot be split ({error}); is a quote unmatched?"
            ) from None
    return rows, marked


def _prepared(text: str, delimiter: str) -> str:
    if delimiter == " ":
        text = re.sub(r"[^\S\n]", " ", text)
    if '"' in text:  # blanks after a closing quote are harmless, but csv would refuse them
        text = re.sub(rf'" +(?={re.escape(delimiter)}|$)', '"', text, flags=re.MULTILINE)
    return text


def _cells(line: str, following: Iterable[str], delimiter: str, *, strict: bool) -> tuple[str, ...]:
    """The row that begins with `line`. A quoted cell may go on in the following lines."""
    if '"' in line:
        lines = chain([line], following)
        record = next(csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict))
    else:
        record = line.split(None if delimiter == " " else delimiter)
    cells = [cell.strip().replace("\xa0", " ") for cell in record]
    while cells and not cells[-1]:
        cells.pop()
    return tuple(cells)


def _find_delimiter(text: str) -> str:
    """The delimiter that splits most rows alike; of equals, the one that yields the most numbers."""
    lines = [line for line in text[:1_000_000].split("\n") if line.strip(_DELIMITERS + ' "')]
    sample = "\n".join(([line for line in lines if not MARK.match(line)] or lines)[:_SAMPLE_LINES])
    scores = {delimiter: _score(sample, delimiter) for delimiter in _DELIMITERS + " "}
    best = max(_DELIMITERS, key=scores.__getitem__)
    blanks, other = scores[" "], scores[best]
    # Names hold blanks, so blanks win only where nothing else splits, or commas split decimals.
    with_commas = [word for word in sample.split() if "," in word]
    only_decimals = best == "," and all(is_number(word) and not word.endswith(",") for word in with_commas)
    if blanks.splits_most and (only_decimals or not other.splits_most):
        return " "
    return best


class _Score(NamedTuple):
    splits_most: bool
    even_rows: int
    numbers: float


def _score(sample: str, delimiter: str) -> _Score:
    lines = iter(_prepared(sample, delimiter).split("\n"))
    rows = [_cells(line, lines, delimiter, strict=False) for line in lines]
    split = [cells for cells in rows if len(cells) > 1]
    if not split:
        return _Score(False, 0, 0.0)
    cells = [cell for row in split for cell in row[:20] if cell]
    even_rows = max(Counter(map(len, split)).values())
    return _Score(2 * len(split) >= len(rows), even_rows, sum(map(is_number, cells)) / max(1, len(cells)))
