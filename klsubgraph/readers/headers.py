"""The headings that mark a table as points, places or edges, and the role of each column."""

from collections.abc import Sequence

from klsubgraph._base.errors import InputError
from klsubgraph.readers.columns import Records
from klsubgraph.readers.numbers import is_number
from klsubgraph.readers.table import Table, TableRow, header_key

Headings = Sequence[str]


def _axis(letter: str) -> Headings:
    words = ("coord", "coordinate", "pos", "position")
    return (letter, *(letter + word for word in (*words, "m", "km")), *(word + letter for word in words))


def _end(*words: str) -> Headings:
    return [form for word in words for form in (word, f"{word}id", f"{word}node", f"{word}name")]


# For each kind of table, the headings of its two telling columns. Earlier ones are preferred.
_PAIRS: dict[str, tuple[Headings, Headings]] = {
    "points": ((*_axis("x"), "easting"), (*_axis("y"), "northing")),
    "latlon": (("lat", "latitude", "latdeg"), ("lon", "longitude", "lng", "long", "londeg")),
    "edges": (
        (*_end("source", "from", "src", "origin"), "u", "node1", "nodea", "tail"),
        (*_end("target", "to", "dst", "dest", "destination"), "v", "node2", "nodeb", "head"),
    ),
}
_NAMES = ("name", "label", "id", "node", "nodeid", "city", "town", "place", "site", "point", "vertex")
_COSTS = ("cost", "distance", "dist", "length", "w", "value", "km", "distancekm", "lengthkm", "miles")
_MAX_TITLE_ROWS = 100


def find_header(table: Table) -> tuple[int, list[str]] | None:
    """The index of the first row with telling headings, and the kinds of table that they suggest."""
    for i, row in enumerate(table.rows[:_MAX_TITLE_ROWS]):
        keys = set(map(header_key, row.cells))
        kinds = [kind for kind, pair in _PAIRS.items() if all(keys.intersection(side) for side in pair)]
        if kinds:
            return i, kinds
    return None


def headed_records(
    table: Table, index: int, kind: str, weight: str, *, costs_required: bool = True
) -> Records:
    """The rows below the header at `index`, with the columns that its headings give for `kind`."""
    header = table.rows[index]
    if table.delimiter == " " and header.cells[0] == "#":  # as numpy.savetxt writes it
        header = TableRow(header.line, header.cells[1:])
    rows = [row for row in table.rows[index + 1 :] if row.cells != header.cells]
    if not rows:
        raise InputError(f"no data follows the header on line {header.line}")
    _require_width(header, rows, table.delimiter)
    pair = _columns(header, _PAIRS[kind][0]) + _columns(header, _PAIRS[kind][1])
    if kind == "edges":
        names, numbers = pair, _cost_column(header, weight, costs_required)
    else:
        numbers = pair + (_columns(header, _axis("z")) if kind == "points" else [])
        names = [column for column in _columns(header, _NAMES) if any(row.cell(column) for row in rows)]
        names = names or _unheaded_names(header, rows, numbers)
    for row in table.rows[:index]:
        if all(is_number(row.cell(column)) for column in numbers or pair):
            raise InputError(
                f"line {row.line} looks like data, but stands above the header on line {header.line}"
            )
    unused = [repr(cell) for i, cell in enumerate(header.cells) if cell and i not in (*names, *numbers)]
    notices = [f"ignored column(s): {', '.join(unused)}"] if unused else []
    return Records(rows, names, numbers, table.delimiter, notices)


def _require_width(header: TableRow, rows: Sequence[TableRow], delimiter: str) -> None:
    """Surplus cells mean that a delimiter stands inside a value, and shifts the columns after it."""
    for row in rows:
        if len(row.cells) > len(header.cells) or (delimiter == " " and len(row.cells) < len(header.cells)):
            hint = "; a name or a number with a comma in it needs quotes" if delimiter == "," else ""
            raise InputError(
                f"line {row.line} has {len(row.cells)} cells, but the header on line {header.line} "
                f"has {len(header.cells)}{hint}"
            )


def _columns(header: TableRow, headings: Headings) -> list[int]:
    """The column under the first of `headings` that occurs, or none."""
    keys = list(map(header_key, header.cells))
    for heading in headings:
        if keys.count(heading) > 1:
            raise InputError(f"line {header.line}: more than one column is headed {heading!r}")
        if heading in keys:
            return [keys.index(heading)]
    return []


def _unheaded_names(header: TableRow, rows: Sequence[TableRow], numbers: Sequence[int]) -> list[int]:
    """The first column of distinct text, else of any text, else a first column without heading (an index)."""
    others = [column for column in range(len(header.cells)) if column not in numbers]
    texts = [column for column in others if rows[0].cell(column) and not is_number(rows[0].cell(column))]
    distinct = [column for column in texts if len({row.cell(column) for row in rows}) == len(rows)]
    first = [0] if 0 in texts or (not header.cells[0] and rows[0].cell(0)) else []
    return distinct[:1] or first


def _cost_column(header: TableRow, weight: str, required: bool) -> list[int]:
    if header.cells.count(weight) == 1:
        return [header.cells.index(weight)]
    if column := _columns(header, [header_key(weight)]):
        return column
    likely = [i for i, cell in enumerate(header.cells) if header_key(cell) in _COSTS]
    if weight == "weight" and len(likely) == 1:
        return likely
    if not required:
        return []
    raise InputError(
        f"line {header.line}: the edges have no column {weight!r}; name the column of costs with --weight "
        f"(there are {', '.join(map(repr, header.cells))})"
    )
