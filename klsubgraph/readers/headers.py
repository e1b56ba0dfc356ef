"""The headings that mark a table as points, places or edges, and the role of each column."""

from collections.abc import Sequence

from klsubgraph._base.errors import InputError
from klsubgraph.instances.headings import (
    NAMES,
    OR_UNWEIGHTED,
    column_under,
    cost_column,
    ignored_columns,
    kinds_of,
    telling_columns,
)
from klsubgraph.instances.numbers import is_number
from klsubgraph.readers.columns import Records
from klsubgraph.readers.table import Table, TableRow

MAX_TITLE_ROWS = 100


def find_header(table: Table) -> tuple[int, list[str]] | None:
    """The index of the first row with telling headings, and the kinds of table that they suggest."""
    for i, row in enumerate(table.rows[:MAX_TITLE_ROWS]):
        if kinds := kinds_of(row.cells):
            return i, kinds
    return None


def headed_records(
    table: Table, index: int, kind: str, weight: str | None, *, costs_required: bool = True
) -> Records:
    """The rows below the header at `index`, with the columns that its headings give for `kind`."""
    header = table.rows[index]
    if table.delimiter == " " and header.cells[0] == "#":  # as numpy.savetxt writes it
        header = TableRow(header.line, header.cells[1:])
    rows = [row for row in table.rows[index + 1 :] if row.cells != header.cells]
    if not rows:
        raise InputError(f"no data follows the header on line {header.line}")
    _require_width(header, rows, table.delimiter)
    try:
        telling = telling_columns(header.cells, kind)
        if kind == "edges":
            names, numbers = telling, _cost_column(header, weight, costs_required)
        else:
            names = [i for i in column_under(header.cells, NAMES) if any(row.cell(i) for row in rows)]
            names, numbers = names or _unheaded_names(header, rows, telling), telling
    except InputError as error:
        raise InputError(f"line {header.line}: {error}") from None
    for row in table.rows[:index]:
        if all(is_number(row.cell(column)) for column in numbers or telling):
            raise InputError(
                f"line {row.line} looks like data, but stands above the header on line {header.line}"
            )
    notices = ignored_columns(header.cells, [*names, *numbers])
    return Records(rows, names, numbers, table.delimiter, notices, header.cells)


def _require_width(header: TableRow, rows: Sequence[TableRow], delimiter: str) -> None:
    """Surplus cells mean that a delimiter stands inside a value, and shifts the columns after it."""
    for row in rows:
        if len(row.cells) > len(header.cells) or (delimiter == " " and len(row.cells) < len(header.cells)):
            hint = "; a name or a number with a comma in it needs quotes" if delimiter == "," else ""
            raise InputError(
                f"line {row.line} has {len(row.cells)} cells, but the header on line {header.line} "
                f"has {len(header.cells)}{hint}"
            )


def _unheaded_names(header: TableRow, rows: Sequence[TableRow], numbers: Sequence[int]) -> list[int]:
    """The first column of distinct text, else of any text, else a first column without heading (an index)."""
    others = [column for column in range(len(header.cells)) if column not in numbers]
    texts = [column for column in others if rows[0].cell(column) and not is_number(rows[0].cell(column))]
    distinct = [column for column in texts if len({row.cell(column) for row in rows}) == len(rows)]
    first = [0] if 0 in texts or (not header.cells[0] and rows[0].cell(0)) else []
    return distinct[:1] or first


def _cost_column(header: TableRow, weight: str | None, required: bool) -> list[int]:
    """The column of costs. There is none if each edge is to cost 1, or if the table holds only the ends."""
    if weight is None:
        return []
    column = cost_column(header.cells, weight)
    if column or not required or (weight == "weight" and sum(map(bool, header.cells)) == 2):
        return column
    raise InputError(
        f"the edges have no column {weight!r}; name the column of costs with --weight "
        f"(there are {', '.join(map(repr, header.cells))}), {OR_UNWEIGHTED}"
    )
