"""Finding the header of a table of records, and lining it up with the columns below it."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from klsubgraph._base.errors import InputError
from klsubgraph.instances.headings import PAIRS, header_key, kinds_of
from klsubgraph.readers.reading import Reading
from klsubgraph.readers.rows import Table, TableRow

MAX_TITLE_ROWS = 100


class Header(NamedTuple):
    """The index of a row with known headings, and the kinds of table that they suggest."""

    position: int
    kinds: list[str]


def find_header(table: Table, reading: Reading) -> Header | None:
    """The first row with known headings that is neither a title nor an edge."""
    rows = table.rows[:MAX_TITLE_ROWS]
    for i, row in enumerate(rows):
        kinds = kinds_of(row.cells)
        if kinds and not _is_title(row, rows[i + 1 :]) and not _is_edge(table, i, kinds, reading):
            return Header(i, kinds)
    return None


def _is_title(row: TableRow, below: Sequence[TableRow]) -> bool:
    """Whether a header of another width follows before any number, as below "Lengths from site to site"."""
    for other in below:
        if other.has_number():
            break
        if len(other.cells) != len(row.cells) and kinds_of(other.cells):
            return True
    return False


def _is_edge(table: Table, index: int, kinds: Sequence[str], reading: Reading) -> bool:
    """Whether a row such as `x y 7` is an edge between two nodes that are named like headings."""
    row = table.rows[index]
    if len(table.rows) == 1 or not table.shape.fits(row.cells):
        return False
    known = {heading for side in PAIRS[kinds[0]] for heading in side}
    ends = {cell for cell in row.cells if header_key(cell) in known}
    are_letters = all(len(end) == 1 for end in ends)
    recur = any(ends.intersection(other.cells) for other in table.rows if other.cells != row.cells)
    follows_data = index > 0 and table.shape.fits(table.rows[index - 1].cells)
    if row.has_number():
        if recur or are_letters or follows_data or "edges" not in kinds:
            return True
        is_doubtful = reading.weight not in row.cells  # pandas may head a column 0
    elif recur and (follows_data or "edges" not in kinds):
        return True
    else:
        is_doubtful = "edges" in kinds and are_letters and (recur or follows_data)
    return is_doubtful and reading.takes_as_data(row.line, row.cells, "header")


def lined_up(table: Table, index: int) -> TableRow:
    """The header at `index` with one heading for each column, where its writer did not give it that."""
    header, body = table.rows[index], table.rows[index + 1 :]
    if not body or len(body[0].cells) == len(header.cells):
        return header
    if _lacks_row_names(table, header, body):
        return TableRow(header.line, ("", *header.cells))
    if table.delimiter == " " and len(body[0].cells) < len(header.cells):
        headings = _by_alignment(table.written(header), table.written(body[0]))
        if len(headings) == len(body[0].cells):
            return TableRow(header.line, headings)
    return header


def _lacks_row_names(table: Table, header: TableRow, body: Sequence[TableRow]) -> bool:
    """Whether each row begins with a name that has no heading, as R's write.table and pandas print them."""
    if any(len(row.cells) != len(header.cells) + 1 for row in body):
        return False
    names = [row.cells[0] for row in body]
    are_numbers = all(map(str.isdigit, names))
    if table.written(body[0]).startswith('"'):  # with commas, the extra cell could come from a decimal comma
        return len(set(names)) == len(names) and (are_numbers or table.delimiter != ",")
    is_indented = table.delimiter == " " and table.written(header).startswith(" " * (len(names[0]) + 1))
    return is_indented and names == [str(i) for i in range(len(names))]


def _by_alignment(header: str, first_row: str) -> tuple[str, ...]:
    """Headings that hold blanks. Two blanks part them; if that gives too many, each joins the cell below."""
    phrases = list(re.finditer(r"\S+(?: \S+)*", header))
    middles = [sum(cell.span()) for cell in re.finditer(r"\S+", first_row)]
    if len(phrases) <= len(middles):
        return tuple(phrase[0] for phrase in phrases)
    above: dict[int, list[str]] = {}
    for phrase in phrases:
        distances = [abs(middle - sum(phrase.span())) for middle in middles]
        above.setdefault(distances.index(min(distances)), []).append(phrase[0])
    return tuple(" ".join(words) for words in above.values())


def require_width(header: TableRow, rows: Sequence[TableRow], delimiter: str) -> None:
    """Surplus cells mean that a delimiter stands inside a value, and shifts the columns after it."""
    for row in rows:
        if len(row.cells) > len(header.cells) or (delimiter == " " and len(row.cells) < len(header.cells)):
            hint = ""
            if delimiter == ",":
                hint = "; a name or a number with a comma in it needs quotes"
            elif len({len(other.cells) for other in rows}) == 1:
                hint = f"; give each column one heading, or if line {header.line} is a title, begin it with #"
            raise InputError(
                f"line {row.line} has {len(row.cells)} cells, but the header on line {header.line} "
                f"has {len(header.cells)}{hint}"
            )
