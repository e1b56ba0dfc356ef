"""Telling whether a table holds points, a matrix or edges. Where it could be several, the user is asked."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace

from klsubgraph._base.errors import InputError
from klsubgraph.instances.convert import finished
from klsubgraph.instances.headings import PAIRS, hinted_columns, listed
from klsubgraph.instances.instance import Instance
from klsubgraph.instances.names import is_numbering
from klsubgraph.instances.network import Network
from klsubgraph.instances.numbers import is_number
from klsubgraph.readers.columns import Records, columns_option, from_records
from klsubgraph.readers.counted import begins_with_counts, parse_orlib
from klsubgraph.readers.grid import Grid, find_grid, matrix_instance, why_not_square
from klsubgraph.readers.headers import Header, find_header
from klsubgraph.readers.preamble import after_titles, skip_titles, without_axis_names, without_count
from klsubgraph.readers.reading import Reading
from klsubgraph.readers.roles import chosen_records, headed_records, kind_of_columns, positional_records
from klsubgraph.readers.rows import Table, TableRow

_MEANINGS = {"points": "points", "latlon": "places", "edges": "edges"}
_AS_A_MATRIX = "--format matrix for a cost matrix"
_WITH_COLUMNS = "name the columns with --columns, as x=…,y=… or lat=…,lon=… or source=…,target=…,weight=…"
_ROWS_TRIED = 20_000
"""Advice is tried on so many rows before it is given."""


def parse_table(table: Table, kind: str | None, reading: Reading) -> Instance | Network:
    """What a table holds. `kind` is "orlib", "matrix", a key of _MEANINGS, or None to let the table tell."""
    if reading.columns:
        table = without_count(table, after_titles(table), reading)
        records = chosen_records(table, after_titles(table), kind_of_columns(reading.columns), reading)
        return from_records(records, reading)
    if kind in (None, "matrix"):
        table = without_axis_names(table, reading)
    start = after_titles(table)
    if kind not in ("matrix", "orlib") and (header := find_header(table, reading)):
        grid = find_grid(table.rows[start:]) if kind is None else None
        if not (grid and grid.labels_agree()):
            return from_records(_by_header(table, header, kind, grid, reading), reading)
    if kind != "orlib":
        table = without_count(table, start, reading)
    rows = table.rows[start:]
    grid = find_grid(rows) if kind in (None, "matrix") else None
    may_be_edges = kind == "edges" or (kind is None and len(rows[:2][-1].cells) > 2)
    has_counts = may_be_edges and begins_with_counts(rows) and not (grid and grid.has_empty_diagonal())
    if kind == "orlib" or has_counts:
        skip_titles(table.rows[:start], reading)
        reading.format = "orlib"
        return parse_orlib(rows, reading.name)
    if kind is None:
        return _by_shape(table, start, grid, reading)
    if kind != "matrix":
        return from_records(positional_records(table, start, kind, reading), reading)
    if grid is None:
        raise InputError(why_not_square(rows))
    return _matrix(table, start, grid, reading)


def _by_header(
    table: Table, header: Header, kind: str | None, grid: Grid | None, reading: Reading
) -> Records:
    index, kinds = header
    if kind is not None and kind not in kinds:
        return positional_records(table, index, kind, reading)
    is_matrix_too = grid is not None and len(grid.rows) > 2 and _is_matrix(table, grid, reading)
    if kind is None and (len(kinds) > 1 or is_matrix_too):
        offers = [offer for kind in kinds for offer in _tried(table, headed_records, index, kind, reading)]
        offers += [_AS_A_MATRIX] if is_matrix_too else []
        if offers:
            raise InputError(f"the header on line {table.rows[index].line} leaves a choice; {_give(offers)}")
    return headed_records(table, index, kind or kinds[0], reading)


def _by_shape(table: Table, start: int, grid: Grid | None, reading: Reading) -> Instance | Network:
    """A table without known headings."""
    rows = table.rows[start:]
    kinds = _kinds_by_shape(rows)
    if not any(row.has_number() for row in rows):
        grid = None
    if grid and (grid.labels_agree() or not kinds or grid.has_empty_diagonal() or len(grid.rows) > 3):
        offers = [] if grid.labels_agree() else _offers(table, start, reading)
        try:
            instance = _matrix(table, start, grid, reading)
        except InputError as error:
            otherwise = f"; if it is not a matrix, {_give(offers)}" if offers else ""
            raise InputError(f"{error}{otherwise}") from None
        if offers:
            reading.notices.append(f"read as a cost matrix; otherwise {_give(offers)}")
        return instance
    if len(kinds) == 1 and rows[0].has_number() and len(rows[0].cells) < 4:
        found = from_records(positional_records(table, start, kinds[0], reading), reading)
        other = "; for latitudes and longitudes, use --format latlon" if kinds == ["points"] else ""
        if _look_like_pairs(rows):
            other = "; but the rows look like edges between numbered nodes, which --format edges reads"
        reading.notices.append(f"the table has no header, and is read as {kinds[0]}{other}")
        return found
    offers = _offers(table, start, reading)
    if kinds and not offers:  # the likeliest reading shows what is wrong
        from_records(positional_records(table, start, kinds[-1], reading), reading)
    raise InputError(_why_not_told(rows, offers))


def _kinds_by_shape(rows: Sequence[TableRow]) -> list[str]:
    """The kinds of record that the last row of the usual width could be."""
    widths = Counter(len(row.cells) for row in rows)
    if max(widths) > 4:
        return []
    cells = max(reversed(rows), key=lambda row: widths[len(row.cells)]).cells
    coordinates = cells if len(cells) == 2 else cells[1:]
    kinds = ["points"] if coordinates and all(map(is_number, coordinates)) else []
    are_names = len(cells) == 2 and not any(row.has_number() for row in rows)
    if (len(cells) == 3 and is_number(cells[2])) or are_names or _are_numbered_pairs(rows):
        kinds.append("edges")
    return kinds


def _look_like_pairs(rows: Sequence[TableRow]) -> bool:
    """Whether each row has two whole numbers that come up again and again, as the ends of edges do."""
    ends = {cell for row in rows for cell in row.cells}
    return (
        all(len(row.cells) == 2 for row in rows)
        and all(map(str.isdigit, ends))
        and len(ends) <= len(rows) + 1
    )


def _are_numbered_pairs(rows: Sequence[TableRow]) -> bool:
    """Whether they are, moreover, a graph without loops that has each of the nodes from 0 or 1 on."""
    if len(rows) < 2 or not _look_like_pairs(rows) or any(row.cells[0] == row.cells[1] for row in rows):
        return False
    ends = {cell for row in rows for cell in row.cells}
    return is_numbering(sorted(ends, key=lambda end: (len(end), end)))


def _why_not_told(rows: Sequence[TableRow], offers: Sequence[str]) -> str:
    """The refusal of a table that is no square, and whose kind nothing tells."""
    first, last = rows[0], rows[-1]
    has_header = not first.has_number() and last.has_number()
    is_labelled_matrix = has_header and all(row.cells[0] in first.cells[1:] for row in rows[1:])
    if is_labelled_matrix or (len(rows) == 1 and not first.has_number()):
        return why_not_square(rows)
    cause = "the table has no header such as x,y or source,target,weight"
    if has_header:
        cause = f"the headings on line {first.line} are not known: {listed(first.cells)}"
    text = f"{cause}; {_give(offers) if offers else _WITH_COLUMNS}"
    width = max(len(row.cells) for row in rows)
    if width > 2 and len(rows) <= 2 * width and all(map(is_number, last.cells[1:])):
        fault = "its diagonal must be 0" if find_grid(rows) else why_not_square(rows)
        text += f". If a matrix was meant, {fault}"
    return text


def _offers(table: Table, start: int, reading: Reading) -> list[str]:
    """Each option that reads a table without known headings, with what it would make of the columns."""
    first = table.rows[start]
    hinted = [kind for kind in PAIRS if not first.has_number() and hinted_columns(first.cells, kind)]
    offers = []
    for kind in hinted or PAIRS:
        found = _tried(table, positional_records, start, kind, reading)
        if not found and kind == "points" and len(first.cells) == 3:
            for columns in ({"name": 1, "x": 2, "y": 3}, {"x": 1, "y": 2, "z": 3}):
                found += _tried(table, chosen_records, start, kind, replace(reading, columns=columns))
        offers += found
    return offers


def _tried(
    table: Table,
    method: Callable[[Table, int, str, Reading], Records],
    index: int,
    kind: str,
    reading: Reading,
) -> list[str]:
    """The option that chooses a way to read the table, and its meaning, if the table can be read so."""
    trial = reading.trial()
    try:
        records = method(replace(table, rows=table.rows[:_ROWS_TRIED]), index, kind, trial)
        finished(from_records(records, trial), trial.weight, trial.directions)
    except InputError:
        return []
    option = columns_option(records.roles, records.headings) if reading.columns else f"--format {kind}"
    return [f"{option} for {_MEANINGS[kind]} ({', '.join(records.described())})"]


def _give(offers: Sequence[str]) -> str:
    return f"give {', or '.join(offers)}"


def _matrix(table: Table, start: int, grid: Grid, reading: Reading) -> Instance:
    skip_titles(table.rows[:start], reading)
    reading.format = "matrix"
    reading.details.append("with labels" if grid.across or grid.margin else "without labels")
    return matrix_instance(grid, reading.name, table.delimiter, reading.directions)


def _is_matrix(table: Table, grid: Grid, reading: Reading) -> bool:
    try:
        matrix_instance(grid, reading.name, table.delimiter, None)
    except InputError:
        return False
    return True
