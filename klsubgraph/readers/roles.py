"""The role of each column in a table of records: by --columns, by known headings, or by position."""

from collections.abc import Mapping, Sequence
from contextlib import suppress

from klsubgraph._base.errors import InputError
from klsubgraph.instances.headings import (
    NAMES,
    OR_UNWEIGHTED,
    PAIRS,
    column_under,
    cost_column,
    header_key,
    hinted_columns,
    ignored_columns,
    kinds_of,
    listed,
    telling_columns,
)
from klsubgraph.instances.names import is_numbering
from klsubgraph.instances.numbers import is_number
from klsubgraph.readers.columns import AXES, ROLES, Records, columns_option, from_records
from klsubgraph.readers.comments import MARK
from klsubgraph.readers.headers import MAX_TITLE_ROWS, find_header, lined_up, require_width
from klsubgraph.readers.preamble import skip_titles
from klsubgraph.readers.reading import Reading
from klsubgraph.readers.rows import Table, TableRow

Roles = dict[str, int]
"""The column of each role, from 0."""


def kind_of_columns(columns: Mapping[str, str | int]) -> str:
    """The kind of table that has these roles."""
    for column in columns.values():
        if not (isinstance(column, str) and column.strip()) and not (type(column) is int and column > 0):
            raise InputError(f"--columns needs a heading or a number from 1 for each role, not {column!r}")
    for kind, roles in ROLES.items():
        if set(AXES[kind][:2]) <= set(columns) <= set(roles):
            return kind
    raise InputError(
        f"--columns has the roles {', '.join(map(str, columns))}, but needs x, y and perhaps z and name; "
        "or lat, lon and perhaps name; or source, target and perhaps weight"
    )


def chosen_records(table: Table, start: int, kind: str, reading: Reading) -> Records:
    """The records with the columns that the user chose. Any titles end before the row `start`."""
    headings = [column for column in reading.columns.values() if isinstance(column, str)]
    if headings:
        header, rows = _headed(table, _row_with(table, headings, start), reading)
        require_width(header, rows, table.delimiter)
    elif known := find_header(table, reading):
        header, rows = _headed(table, known.position, reading)
    elif _is_unknown_header(table, start, kind):
        header, rows = _headed(table, start, reading)
    else:
        header, rows = TableRow(0, ()), table.rows[start:]
    width = max(len(row.cells) for row in rows)
    if not headings and (not header.cells or width > len(header.cells) or table.delimiter == " "):
        _require_one_width(rows)
        header = header if width == len(header.cells) else TableRow(header.line, ())
    roles = {role: _column(column, header, width) for role, column in reading.columns.items()}
    if kind == "edges" and "weight" not in roles:
        roles |= _cost_role(header.cells or [str(i + 1) for i in range(width)], reading.weight)
    elif kind != "edges" and "name" not in roles and header.cells:
        roles |= _name_role(header, rows, list(roles.values()))
    if len(set(roles.values())) < len(roles):
        raise InputError("--columns gives one column two roles")
    return _records(table, header, rows, kind, roles, reading)


def _row_with(table: Table, headings: Sequence[str], start: int) -> int:
    wanted = set(map(header_key, headings))
    for index, row in enumerate(table.rows[:MAX_TITLE_ROWS]):
        cells = row.cells if row.has_number() else lined_up(table, index).cells
        if wanted <= set(map(header_key, cells)):
            return index
    first = table.rows[start]
    raise InputError(
        f"no line has the headings {listed(headings)} of --columns; "
        f"line {first.line} has {listed(first.cells)}"
    )


def _column(column: str | int, header: TableRow, width: int) -> int:
    if isinstance(column, int):
        if column > width:
            raise InputError(f"--columns names column {column}, but the table has {width}")
        return column - 1
    if header.cells.count(column) == 1:
        return header.cells.index(column)
    if found := column_under(header.cells, [header_key(column)]):
        return found[0]
    raise InputError(f"line {header.line} has no heading {column!r}")


def headed_records(
    table: Table, index: int, kind: str, reading: Reading, *, costs_required: bool = True
) -> Records:
    """The rows below the header at `index`, with the columns that its known headings give for `kind`."""
    header, rows = _headed(table, index, reading)
    require_width(header, rows, table.delimiter)
    try:
        telling = telling_columns(header.cells, kind)
        if len(telling) < 2:
            raise InputError(f"its headings are {listed(header.cells)}; choose among them with --columns")
        roles = dict(zip(AXES[kind], telling, strict=False))
        if kind == "edges":
            roles |= _cost_role(header.cells, reading.weight, required=costs_required)
        else:
            roles |= _name_role(header, rows, telling)
    except InputError as error:
        raise InputError(f"line {header.line}: {error}") from None
    if "weight" in roles and header_key(header.cells[roles["weight"]]) != header_key(str(reading.weight)):
        heading = header.cells[roles["weight"]]
        reading.notices.append(f"there is no {reading.weight!r}, so the costs are taken from {heading!r}")
    return _records(table, header, rows, kind, roles, reading)


def positional_records(table: Table, start: int, kind: str, reading: Reading) -> Records:
    """The records from the row `start` on, for a kind that no known heading confirms."""
    rows: Sequence[TableRow]
    if not _is_unknown_header(table, start, kind):
        rows = table.rows[start:]
        roles = _without_header(rows, kind, reading)
        return _records(table, TableRow(0, ()), rows, kind, roles, reading)
    header, rows = _headed(table, start, reading)
    if hinted := hinted_columns(header.cells, kind):
        require_width(header, rows, table.delimiter)
        roles = dict(zip(AXES[kind], hinted, strict=False))
        if kind != "edges":
            roles |= _name_role(header, rows, hinted)
        elif len(header.cells) == 3 and reading.weight == "weight":
            roles["weight"] = next(column for column in range(3) if column not in hinted)
        else:
            roles |= _cost_role(header.cells, reading.weight)
    else:
        roles = _in_order(header, rows, kind, reading)
    if len(header.cells) != len(rows[0].cells) and not hinted:
        header = TableRow(header.line, ())
    records = _records(table, header, rows, kind, roles, reading)
    reading.notices.append(
        f"line {header.line} is taken for a header, with {', '.join(records.described())}; "
        "--columns can choose otherwise"
    )
    return records


def _is_unknown_header(table: Table, index: int, kind: str) -> bool:
    """A first row without numbers is a header, unless it could be an edge between two names."""
    first, body = table.rows[index], table.rows[index + 1 :]
    if first.has_number() or not body:
        return False
    was_commented = MARK.match(table.written(first)) and not MARK.match(first.cells[0])
    if kind != "edges" or was_commented:
        return True
    if len(first.cells) > 2 or all(map(is_number, body[-1].cells)):
        return True
    if len(body[-1].cells) > 2:  # a title, or an edge that lacks its cost
        return not any(end in first.cells for row in body for end in row.cells[:2])
    return bool(hinted_columns(first.cells, kind)) and not kinds_of(first.cells)  # `find_header` judged those


def _without_header(rows: Sequence[TableRow], kind: str, reading: Reading) -> Roles:
    roles = _usual_roles(rows, kind, reading)
    first = rows[0]
    if kind == "edges" and not first.has_number():
        reading.notices.append(
            f"line {first.line} is read as an edge; a header must be such as source,target"
        )
    may_be_counts = len(rows) > 4 and str(len(rows) - 1) in first.cells and all(map(str.isdigit, first.cells))
    if kind == "edges" and may_be_counts:
        reading.notices.append(f"line {first.line} is read as an edge; if it holds counts, delete it")
    if "weight" in roles and reading.has_named_weight:
        reading.notices.append(f"the table has no header, so column 3 is taken for --weight {reading.weight}")
    return roles


def _in_order(header: TableRow, rows: Sequence[TableRow], kind: str, reading: Reading) -> Roles:
    """Columns under unknown headings are in the usual order, but for a column of costs that is named."""
    roles = _usual_roles(rows, kind, reading)
    if kind == "latlon":
        _refuse_longitude_first(header, rows, roles)
    if kind != "edges":
        return roles
    width = len(rows[0].cells)
    if reading.has_named_weight:
        require_width(header, rows, " ")
        cost = list(_cost_role(header.cells, reading.weight).values())
    else:
        cost = cost_column(header.cells, "weight") if len(header.cells) == width == 3 else []
    if not cost:
        return roles
    ends = [column for column in range(width) if column not in cost]
    if len(ends) < 2:
        raise InputError(f"line {header.line}: an edge needs two columns beside its cost")
    return dict(zip(roles, [*ends, *cost], strict=False))


def _refuse_longitude_first(header: TableRow, rows: Sequence[TableRow], roles: Roles) -> None:
    """Refuse headings that speak against latitude first. To most programs, x is the longitude."""
    first, second = (header_key(header.cell(roles[role])) for role in ("lat", "lon"))
    if not ("lon" in first or "lng" in first or "lat" in second or first in PAIRS["points"][0]):
        return
    options = []
    for order in ({**roles, "lat": roles["lon"], "lon": roles["lat"]}, roles):
        with suppress(InputError):
            from_records(Records("latlon", rows, order, " "), Reading().trial())
            options.append(columns_option(order, header.cells))
    if options:
        raise InputError(
            f"line {header.line}: by its heading, the longitude may come first; give {' or '.join(options)}"
        )


def _usual_roles(rows: Sequence[TableRow], kind: str, reading: Reading) -> Roles:
    """The usual order: [name,] x, y [, z] or [name,] lat, lon or source, target [, weight]."""
    _require_one_width(rows)
    width, order = len(rows[0].cells), ROLES[kind]
    if not 2 <= width <= len(order):
        raise InputError(
            f"line {rows[0].line}: {width} column(s) are too many or too few for {', '.join(order)}"
            + ("; choose among them with --columns" if width > 2 else "")
        )
    if kind == "edges":
        order = AXES[kind] if reading.weight is None else order
    elif width == 2:
        order = AXES[kind]
    elif width < len(order) and all(is_number(row.cells[0]) for row in rows):
        if is_numbering([row.cells[0] for row in rows]):
            raise InputError(
                "the columns could be id,x,y or x,y,z; give --columns name=1,x=2,y=3 or --columns x=1,y=2,z=3"
            )
        reading.notices.append(
            "the three columns are read as x,y,z; if the first holds names, give --columns name=1,x=2,y=3"
        )
        order = AXES[kind]
    return dict(zip(order, range(width), strict=False))


def _require_one_width(rows: Sequence[TableRow]) -> None:
    width = len(rows[0].cells)
    for row in rows:
        if len(row.cells) != width:
            raise InputError(
                f"line {row.line} has {len(row.cells)} cells, but line {rows[0].line} has {width}"
            )


def _headed(table: Table, index: int, reading: Reading) -> tuple[TableRow, Sequence[TableRow]]:
    """The header at `index`, and the rows below it that do not repeat it."""
    written, rows = table.rows[index], []
    for row in table.rows[index + 1 :]:
        if row.cells == written.cells:
            reading.skip(row.line, "repeated header", looks_like_data=table.shape.fits(row.cells))
        else:
            rows.append(row)
    if not rows:
        raise InputError(f"no data follows the header on line {written.line}")
    return lined_up(table, index), rows


def _records(
    table: Table, header: TableRow, rows: Sequence[TableRow], kind: str, roles: Roles, reading: Reading
) -> Records:
    """The records, once each row above them has been seen to be a title."""
    records = Records(kind, rows, roles, table.delimiter, header.cells)
    titles = [
        row for row in table.rows[: table.rows.index(rows[0])] if row.line < (header.line or rows[0].line)
    ]
    for row in titles:
        if all(is_number(row.cell(column)) for column in records.numbers or records.names):
            raise InputError(
                f"line {row.line} looks like data, but stands above line {header.line or rows[0].line}, "
                "where the table begins; if it is a title, begin it with #"
            )
    skip_titles(titles, reading)
    reading.notices += ignored_columns(header.cells, list(roles.values()))
    return records


def _name_role(header: TableRow, rows: Sequence[TableRow], numbers: Sequence[int]) -> Roles:
    """The column under a known heading, else the first of distinct text, else a first of text or an index."""
    others = [column for column in range(len(header.cells)) if column not in numbers]
    known = [i for i in column_under(header.cells, NAMES) if i in others and any(row.cell(i) for row in rows)]
    texts = [column for column in others if rows[0].cell(column) and not is_number(rows[0].cell(column))]
    distinct = [column for column in texts if len({row.cell(column) for row in rows}) == len(rows)]
    is_index = 0 in others and not header.cells[0] and rows[0].cell(0)
    candidates = [*known, *distinct, *([0] if 0 in texts or is_index else [])]
    return {"name": candidates[0]} if candidates else {}


def _cost_role(headings: Sequence[str], weight: str | None, *, required: bool = True) -> Roles:
    """The column of costs. There is none if each edge is to cost 1, or if the table holds only the ends."""
    if weight is None:
        return {}
    if column := cost_column(headings, weight):
        return {"weight": column[0]}
    if not required or (weight == "weight" and sum(map(bool, headings)) == 2):
        return {}
    raise InputError(
        f"the edges have no column {weight!r}; name the column of costs with --weight "
        f"(there are {listed(headings)}), {OR_UNWEIGHTED}"
    )
