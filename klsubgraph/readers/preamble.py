"""The rows above the data that are no header: titles, a count of rows, and the names of pandas' axes."""

from collections.abc import Sequence
from dataclasses import replace

from klsubgraph._base.errors import InputError
from klsubgraph.instances.numbers import is_number
from klsubgraph.readers.counted import require_announced
from klsubgraph.readers.grid import is_nothing
from klsubgraph.readers.reading import Reading, line_list
from klsubgraph.readers.rows import Table, TableRow

_MOST_LEVELS = 4
"""How far down the labels of a matrix are looked for."""


def after_titles(table: Table) -> int:
    """The index of the first row that is not text too narrow to be a header or data."""
    width = table.shape.widths[-1]
    for i, row in enumerate(table.rows):
        filled = [cell for cell in row.cells if cell]
        begins_triangle = is_nothing(filled[-1]) and len(filled) <= 2
        if is_number(filled[0]) or begins_triangle or len(filled) >= max(2, width - 1):
            return i
    raise InputError(
        f"line {table.rows[0].line}: this is not a table (x,y or lat,lon or source,target,weight), "
        "a cost matrix, TSPLIB, GraphML, GML, SNDlib, STP or node-link JSON"
    )


def skip_titles(titles: Sequence[TableRow], reading: Reading) -> None:
    """Titles have no mark that shows them to be such, so they get a notice."""
    for row in titles:
        reading.skip(row.line, "title")
    if titles:
        reading.notices.append(f"skipped {line_list([row.line for row in titles])} as a title")


def without_count(table: Table, start: int, reading: Reading) -> Table:
    """Check and drop a row at `start` that holds only the number of rows, as in PHYLIP's matrices."""
    first, body = table.rows[start], table.rows[start + 1 :]
    count = first.cells[0]
    is_count = len(first.cells) == 1 and count.isascii() and count.isdigit() and len(count) < 10
    if not is_count or int(count) == 0 or not body or len(body[-1].cells) == 1:
        return table
    has_header = not body[0].has_number() and len(body) == int(count) + 1
    try:
        require_announced(first.line, int(count), len(body) - has_header, "rows")
    except InputError as error:
        raise InputError(f"{error} (if it is no count of rows, begin the line with #)") from None
    reading.skip(first.line, "count of rows")
    return replace(table, rows=(*table.rows[:start], *body))


def without_axis_names(table: Table, reading: Reading) -> Table:
    """Drop the rows in which pandas names the values and the index of a matrix, around its labels."""
    rows = table.rows
    for i in range(min(_MOST_LEVELS, len(rows) - 3)):
        labels, below = rows[i], rows[i + 1]
        names_the_index = len(below.cells) == 1 and below.cells[0] not in labels.cells[1:]
        body = rows[i + 1 + names_the_index :]
        if len(body) == len(labels.cells) - 1 and {row.cells[0] for row in body} == set(labels.cells[1:]):
            skip_titles(rows[:i], reading)
            if names_the_index:
                reading.skip(below.line, "name of the index")
            return replace(table, rows=(labels, *body))
        if labels.has_number():
            break
    return table
