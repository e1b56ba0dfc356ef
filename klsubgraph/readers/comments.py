"""Lines that begin with # or %. Most are comments, but a header or a node's name may begin so too."""

import re
from collections.abc import Container, Sequence
from typing import NamedTuple

from klsubgraph.instances.headings import PAIRS, header_key, hinted_columns, kinds_of
from klsubgraph.instances.numbers import is_number
from klsubgraph.readers.reading import COMMENT, Reading
from klsubgraph.readers.rows import Shape, TableRow, shape_of

# A spreadsheet's errors, such as #N/A and #REF!, are faulty data. Backticks fence a table in Markdown.
MARK = re.compile(r"\s*(?!#N/A|#[A-Z/0]{3,5}[!?])(?:[#%]+|```)")


class MarkedLine(NamedTuple):
    """The two ways to split a line that begins with a mark."""

    row: TableRow
    """With the mark as part of the first cell."""
    unmarked: tuple[str, ...]
    is_set_off: bool
    """Whether a blank follows the mark, as is usual in a comment and not in a name."""


def is_data(marked: MarkedLine, names: Container[str], reading: Reading, *, fits: bool, known: bool) -> bool:
    """The rule for every list of records. A line that is no data is recorded as skipped.

    `names` are those on the lines without a mark. `fits` says whether the line would parse as data,
    and `known` whether its first cell, without the mark, is like those of the other lines.
    """
    line, cells = marked.row
    if cells and cells[0] in names and not (marked.is_set_off and MARK.fullmatch(cells[0])):
        return True
    if fits and not marked.is_set_off and (reading.doubtful or reading.nodes or not known):
        return reading.takes_as_data(line, cells, COMMENT)
    reading.skip(line, COMMENT, looks_like_data=fits)
    return False


def rows_among(
    marked: Sequence[MarkedLine], plain: Sequence[TableRow], delimiter: str, reading: Reading
) -> list[TableRow]:
    """The marked lines of a table that are its header or its data, given its `plain` rows."""
    shape = shape_of(plain)
    names = {cell for row in plain for cell in row.cells if not is_number(cell)}
    has_no_other_data = len(plain) <= 1 and not any(row.has_number() for row in plain)
    header = _commented_header(marked, plain, shape, delimiter, reading)
    rows = []
    for line in marked:
        cells = line.unmarked
        fits = len(cells) > 1 and shape.fits(cells, first_is_a_name=not line.is_set_off)
        known = fits and (cells[0] in names or (0 in shape.numeric and is_number(cells[0])))
        is_only_data = has_no_other_data and not line.is_set_off and any(map(is_number, cells[1:]))
        if line is header:
            rows.append(TableRow(line.row.line, cells) if line.is_set_off else line.row)
        elif is_only_data or is_data(line, names, reading, fits=fits, known=known):
            rows.append(line.row)
    return rows


def _commented_header(
    marked: Sequence[MarkedLine], plain: Sequence[TableRow], shape: Shape, delimiter: str, reading: Reading
) -> MarkedLine | None:
    """The comment above the data that has a heading for each column, as numpy.savetxt writes one."""
    start = next((i for i, row in enumerate(plain) if row.has_number() or shape.fits(row.cells)), None)
    if start is None or any(kinds_of(row.cells) for row in plain[: start + 1]):
        return None
    after = plain[start - 1].line if start else 0
    above = [line for line in marked if after < line.row.line < plain[start].line]
    for line in reversed(above):
        cells = line.unmarked
        is_a_word_each = len(cells) == shape.widths[-1] > 1 and not any(map(is_number, cells))
        # Any sentence splits at blanks, so there the words themselves must be headings.
        if is_a_word_each and (_are_headings(cells, reading) or (delimiter != " " and shape.numeric)):
            return line
    return None


def _are_headings(cells: Sequence[str], reading: Reading) -> bool:
    asked_for = [column for column in reading.columns.values() if isinstance(column, str)]
    if reading.has_named_weight:
        asked_for.append(str(reading.weight))
    if set(map(header_key, asked_for)) & set(map(header_key, cells)):
        return True
    return bool(kinds_of(cells)) or any(hinted_columns(cells, kind) for kind in PAIRS)
