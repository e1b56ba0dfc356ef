"""Telling whether a table holds points, a matrix or edges. Where it could be several, the user is told."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NoReturn

from klsubgraph._base.errors import InputError
from klsubgraph.instances.instance import Instance
from klsubgraph.instances.network import Network
from klsubgraph.instances.numbers import is_number
from klsubgraph.readers.columns import Records, edges_network, points_instance
from klsubgraph.readers.counted import begins_with_counts, parse_orlib
from klsubgraph.readers.grid import Grid, find_grid, is_nothing, matrix_instance
from klsubgraph.readers.headers import find_header, headed_records
from klsubgraph.readers.table import Table, TableRow

_MEANINGS = {
    "points": "points (x,y or x,y,z)",
    "latlon": "places (lat,lon)",
    "matrix": "a cost matrix",
    "edges": "edges (source,target,weight)",
}


@dataclass(frozen=True)
class Choices:
    """The name of the instance, and the arguments of `read` that shape its costs."""

    name: str
    weight: str | None
    directions: str | None


def parse_table(table: Table, kind: str | None, choices: Choices) -> Instance | Network:
    """What a table holds. `kind` is "orlib", a key of _MEANINGS, or None to go by headings and shape."""
    rows = _without_titles(table)
    grid = find_grid(rows) if kind in (None, "matrix") else None
    header = find_header(table) if kind not in ("matrix", "orlib") else None
    if header and not (grid and grid.labels_agree()):
        index, kinds = header
        if grid and len(grid.rows) > 2 and _is_matrix(grid, table.delimiter):
            kinds.append("matrix")
        if kind is None and len(kinds) > 1:
            raise InputError(f"by its header on line {table.rows[index].line}, {_choice(kinds)}")
        if kind is None or kind in kinds:
            kind = kind or kinds[0]
            found = _from_records(headed_records(table, index, kind, choices.weight), kind, choices)
            return _noting_titles(found, table.rows[:index])
        rows = table.rows[index:]
    may_be_edges = kind == "edges" or (kind is None and len(rows[:2][-1].cells) > 2)
    if kind == "orlib" or (
        may_be_edges and begins_with_counts(rows) and not (grid and grid.has_empty_diagonal())
    ):
        found = parse_orlib(rows, choices.name)
    elif kind is None:
        found = _by_shape(rows, grid, table.delimiter, choices)
    elif kind == "matrix":
        found = matrix_instance(grid or _not_square(rows), choices.name, table.delimiter, choices.directions)
    else:
        found = _from_records(_by_position(rows, kind, table.delimiter), kind, choices)
    return _noting_titles(found, table.rows[: len(table.rows) - len(rows)])


def _from_records(records: Records, kind: str, choices: Choices) -> Instance | Network:
    if kind == "edges":
        return edges_network(records, choices.name, choices.weight)
    return points_instance(records, choices.name, geographic=kind == "latlon")


def _choice(kinds: Sequence[str]) -> str:
    meanings = " or ".join(_MEANINGS[kind] for kind in kinds)
    return f"this table could be {meanings}; say which with {' or '.join(f'--format {k}' for k in kinds)}"


def _noting(found: Instance | Network, notice: str) -> Instance | Network:
    return replace(found, notices=(notice, *found.notices))


def _noting_titles(found: Instance | Network, titles: Sequence[TableRow]) -> Instance | Network:
    if not titles:
        return found
    lines = f"line {titles[0].line}" if len(titles) == 1 else f"lines {titles[0].line} to {titles[-1].line}"
    return _noting(found, f"skipped {lines} as a title")


def _is_matrix(grid: Grid, delimiter: str) -> bool:
    try:
        matrix_instance(grid, "", delimiter, None)
    except InputError:
        return False
    return True


def _without_titles(table: Table) -> Sequence[TableRow]:
    """Drop the leading rows of text that are too narrow to be a header or data."""
    width = max(len(row.cells) for row in table.rows[len(table.rows) // 2 :])
    for i, row in enumerate(table.rows):
        filled = [cell for cell in row.cells if cell]
        if table.delimiter == " " and filled[0] == "#":
            continue
        begins_triangle = is_nothing(filled[-1]) and len(filled) <= 2
        if is_number(filled[0]) or begins_triangle or len(filled) >= max(2, width - 1):
            return table.rows[i:]
    raise InputError(
        f"line {table.rows[0].line}: this is not a table (x,y or lat,lon or source,target,weight), "
        "a cost matrix, TSPLIB, GraphML, GML, SNDlib, STP or node-link JSON"
    )


def _by_shape(
    rows: Sequence[TableRow], grid: Grid | None, delimiter: str, choices: Choices
) -> Instance | Network:
    """A table without telling headings."""
    kinds = [kind for kind in ("points", "edges") if _fits(rows[-1], kind)]
    if max(len(row.cells) for row in rows) > 4:
        kinds = []
    if not kinds and all(len(row.cells) == 2 for row in rows):
        raise InputError(
            "two columns without a known header need one, such as x,y; for edges, use --format edges"
        )
    if grid and (grid.labels_agree() or not kinds):
        return matrix_instance(grid, choices.name, delimiter, choices.directions)
    if grid and (grid.has_empty_diagonal() or len(grid.rows) > 3):
        try:
            instance = matrix_instance(grid, choices.name, delimiter, choices.directions)
        except InputError as error:
            raise InputError(f"{error}; if it is not a matrix, {_choice(kinds)}") from None
        return _noting(instance, f"read as a cost matrix; otherwise {_choice(kinds)}")
    if not kinds:
        _not_square(rows, " For points or edges, add a header: x,y or source,target,weight")
    if _is_header(rows[0]) or len(kinds) > 1 or len(rows[-1].cells) == 4:
        if _fits(rows[-1], "latlon"):
            kinds.append("latlon")
        if len(rows) <= len(rows[-1].cells) + 1:
            kinds.append("matrix")
        raise InputError(f"without a header such as x,y or source,target,weight, {_choice(kinds)}")
    found = _from_records(_by_position(rows, kinds[0], delimiter), kinds[0], choices)
    other = "; for latitudes and longitudes, use --format latlon" if kinds == ["points"] else ""
    if kinds == ["points"] and _look_like_pairs(rows):
        other = "; but the rows look like edges between numbered nodes, which --format edges reads"
    return _noting(found, f"the table has no header, and is read as {_MEANINGS[kinds[0]]}{other}")


def _look_like_pairs(rows: Sequence[TableRow]) -> bool:
    """Whether the cells are whole numbers that come up again and again, as the ends of edges do."""
    cells = [cell for row in rows for cell in row.cells]
    return len(cells) == 2 * len(rows) and all(map(str.isdigit, cells)) and len(set(cells)) <= len(rows) + 1


def _is_header(row: TableRow) -> bool:
    return not any(map(is_number, row.cells))


def _fits(row: TableRow, kind: str) -> bool:
    """Whether a row of data has the cells of a record of this kind."""
    width = len(row.cells)
    if kind == "edges":
        return width == 3 and is_number(row.cells[2])
    return 2 <= width <= (4 if kind == "points" else 3) and all(map(is_number, row.cells[width > 2 :]))


def _by_position(rows: Sequence[TableRow], kind: str, delimiter: str) -> Records:
    """Columns in the usual order: [name,] x, y [, z] or [name,] lat, lon or source, target, weight."""
    notices = []
    pairs_of_names = kind == "edges" and len(rows[0].cells) == 2 and not all(map(is_number, rows[-1].cells))
    if pairs_of_names:
        notices.append(f"line {rows[0].line} is read as an edge; a header must be such as source,target")
    elif _is_header(rows[0]) and len(rows) > 1:
        notices.append(f"line {rows[0].line} is skipped as a header, and the columns are taken in order")
        rows = rows[1:]
    width = len(rows[0].cells)
    for row in rows:
        if len(row.cells) != width:
            raise InputError(
                f"line {row.line} has {len(row.cells)} cells, but line {rows[0].line} has {width}"
            )
    if width not in {"points": (2, 3, 4), "latlon": (2, 3), "edges": (2, 3)}[kind]:
        raise InputError(
            f"line {rows[0].line}: {width} columns need a header to be read as {_MEANINGS[kind]}"
        )
    if kind == "edges":
        if len(rows) > 4 and str(len(rows) - 1) in rows[0].cells and all(map(str.isdigit, rows[0].cells)):
            notices.append(f"line {rows[0].line} is read as an edge; if it holds counts, delete it")
        return Records(rows, [0, 1], range(2, width), delimiter, notices)
    named = width > 2 and (width == 4 or kind == "latlon" or not all(is_number(row.cells[0]) for row in rows))
    if width == 3 and not named:
        if [row.cells[0] for row in rows] in ([str(u + first) for u in range(len(rows))] for first in (0, 1)):
            raise InputError("the columns could be id,x,y or x,y,z; add one of these as a header")
        notices.append("the three columns are read as x,y,z; if the first holds names, add the header id,x,y")
    return Records(rows, [0] if named else [], range(named, width), delimiter, notices)


def _not_square(rows: Sequence[TableRow], hint: str = "") -> NoReturn:
    body = rows[1:] if _is_header(rows[0]) else rows
    if not body:
        raise InputError(f"no data follows the header on line {rows[0].line}")
    widths = [len(row.cells) for row in body[:50]]
    usual = max(widths, key=widths.count)
    columns = usual - (not is_number(body[-1].cells[0]))
    detail = f"it has {len(body):,} row(s) and {columns:,} column(s) of costs"
    if odd := [row for row in body if len(row.cells) != usual]:
        detail = f"line {odd[0].line} has {len(odd[0].cells):,} cell(s), where others have {usual:,}"
    elif columns == len(body):
        detail = f"the labels on line {rows[0].line} do not match its {len(body):,} rows"
    raise InputError(f"this is not a square cost matrix: {detail}; is it truncated?{hint}")
