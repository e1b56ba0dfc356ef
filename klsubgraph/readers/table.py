"""From delimited text to rows of cells, whichever program saved it."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from klsubgraph._base.errors import InputError
from klsubgraph.instances.numbers import is_number
from klsubgraph.readers.text import Source

_DELIMITERS = "\t;|,"
_SAMPLE_LINES = 60
_EXCEL_HINT = re.compile(r'\s*"?sep=([^\n"])"?[,;\t ]*\n', re.IGNORECASE)


class TableRow(NamedTuple):
    """The trimmed cells of a row, up to its last that is not empty, and the line on which it begins."""

    line: int
    cells: tuple[str, ...]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(frozen=True)
class Table:
    """The rows of a file that are not empty, title rows and header included. A delimiter " " means blanks."""

    rows: tuple[TableRow, ...]
    delimiter: str
    margin: int = 0
    """How many empty columns were dropped on the left."""


def split_table(source: Source) -> Table:
    """Find the delimiter and split. Empty rows, empty columns on the left and # comments are dropped."""
    text = source.trusted_text()
    if hint := _EXCEL_HINT.match(text):
        delimiter, text = hint[1], "\n" * hint[0].count("\n") + text[hint.end() :]
    else:
        delimiter = _find_delimiter(text)
    rows = list(_rows(text, delimiter))
    rows = [row for row in rows if not (len(row.cells) == 1 and row.cells[0].startswith(("#", "```")))]
    if not rows:
        raise InputError("the file has no data")
    wide = [row for row in rows if len(row.cells) > 1] or rows
    margin = min(next(i for i, cell in enumerate(row.cells) if cell) for row in wide)
    if margin:
        rows = [TableRow(row.line, row.cells[margin:] or row.cells[-1:]) for row in rows]
    return Table(tuple(rows), delimiter, margin)


def _rows(text: str, delimiter: str, *, strict: bool = True) -> Iterator[TableRow]:
    if delimiter == " ":
        text = re.sub(r"[^\S\n]", " ", text)
    if strict and '"' in text:  # blanks after a closing quote are harmless, but csv would refuse them
        text = re.sub(rf'" +(?={re.escape(delimiter)}|$)', '"', text, flags=re.MULTILINE)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=strict)
    line = 1
    try:
        for record in reader:
            cells = [cell.strip().replace("\xa0", " ") for cell in record]
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                yield TableRow(line, tuple(cells))
            line = reader.line_num + 1
    except csv.Error as error:
        if strict:
            raise InputError(
                f"line {line}: the row cannot be split ({error}); is a quote unmatched?"
            ) from None


def _find_delimiter(text: str) -> str:
    """The delimiter that splits most rows alike; of equals, the one that yields the most numbers."""
    lines = [line for line in text[:1_000_000].split("\n") if line.strip(_DELIMITERS + ' "')]
    sample = "\n".join(([line for line in lines if not line.startswith("#")] or lines)[:_SAMPLE_LINES])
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
    rows = [row.cells for row in _rows(sample, delimiter, strict=False)]
    split = [cells for cells in rows if len(cells) > 1]
    if not split:
        return _Score(False, 0, 0.0)
    cells = [cell for row in split for cell in row[:20] if cell]
    even_rows = max(Counter(map(len, split)).values())
    return _Score(2 * len(split) >= len(rows), even_rows, sum(map(is_number, cells)) / max(1, len(cells)))
