"""Cost matrices in a table: with or without labels, whole or as one triangle."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from klsubgraph._base.errors import InputError
from klsubgraph.instances.costs.base import require_matrix_size
from klsubgraph.instances.instance import Instance
from klsubgraph.instances.matrices import matrix_costs
from klsubgraph.instances.names import distinct_labels, is_numbering
from klsubgraph.instances.numbers import INFINITIES, is_number, parse_numbers
from klsubgraph.readers.rows import TableRow

_BLANKS = ("", "-", "–", "—")
_NO_NUMBERS = ("nan", "na", "n/a", "#n/a", "null", "none", *INFINITIES)


@dataclass(frozen=True)
class Grid:
    """The n rows of a matrix, whose costs begin in column `margin`, and its labels across and down."""

    rows: Sequence[TableRow]
    margin: int
    across: Sequence[str] = ()
    notices: Sequence[str] = ()

    @property
    def down(self) -> list[str]:
        return [row.cells[0] for row in self.rows] if self.margin else []

    def cell(self, u: int, v: int) -> str:
        return self.rows[u].cell(self.margin + v)

    def labels_agree(self) -> bool:
        """Whether both rows and columns have labels, and the same ones. Only a matrix looks like that."""
        return bool(self.across) and sorted(map(_folded, self.across)) == sorted(map(_folded, self.down))

    def has_empty_diagonal(self) -> bool:
        diagonal = (self.cell(u, u) for u in range(len(self.rows)))
        return all(is_nothing(cell) or cell.lower() in INFINITIES for cell in diagonal)


def is_nothing(cell: str) -> bool:
    """Whether a cell is blank, a dash or zero."""
    return cell in _BLANKS or (is_number(cell) and not cell.lower().partition("e")[0].strip("+-0.,"))


def _folded(name: str) -> str:
    return "".join(name.casefold().replace("_", "").replace(".", "").split())


def _is_cost(cell: str) -> bool:
    return cell in _BLANKS or is_number(cell) or cell.lower().lstrip("+-") in _NO_NUMBERS


def find_grid(rows: Sequence[TableRow]) -> Grid | None:
    """The way in which the rows form a square, if there is one."""
    rows, notices = _labels_first(rows)
    first, body = rows[0], rows[1:]
    n = len(body)
    named_rows = 2 * sum(not _is_cost(row.cells[0]) for row in body) > n
    named_columns = 2 * sum(not _is_cost(cell) for cell in first.cells[1:]) >= max(1, len(first.cells) - 1)
    across = first.cells
    if not named_rows and not named_columns:
        return _numeric_grid(rows)
    if not named_columns:
        is_numbered = not first.cells[0] and len(across) == n + 1 and is_numbering(across[1:])
        grids = [Grid(body, 1) if is_numbered else Grid(rows, 1)]
    else:
        grids = [Grid(body, 1, across[-n:], notices)] if n and len(across) in (n, n + 1) else []
        grids = [grid for grid in grids if named_rows or grid.has_empty_diagonal()]
        grids += [Grid(body, 0, across)] if len(across) == n and not named_rows else []
    return next(filter(_is_square, grids), None)


def _numeric_grid(rows: Sequence[TableRow]) -> Grid | None:
    """A matrix without labels, or with numbers for labels.

    By symmetry, the first row and column of any matrix look like labels that agree. The corner tells.
    """
    first, body = rows[0], rows[1:]
    bare = Grid(rows, 0)
    if body and len(first.cells) == len(rows) and (labelled := _numbered_both_ways(first, body)):
        return labelled
    if _is_square(bare):
        if len(rows) > 3 and is_numbering(first.cells) and bare.has_empty_diagonal():
            return Grid(
                rows, 0, (), [f"line {first.line} is read as costs; for labels, leave the corner empty"]
            )
        return bare
    grids = [Grid(rows, 1, (), ["the first column is read as labels"])]
    if body and len(first.cells) == len(body):
        grids = [
            Grid(body, margin, first.cells, [f"line {first.line} is read as labels"]) for margin in (0, 1)
        ]
    likely = (grid for grid in grids if _is_square(grid) and grid.has_empty_diagonal())
    return next((grid for grid in likely if _are_ids(grid.across or grid.down)), None)


def _numbered_both_ways(first: TableRow, body: Sequence[TableRow]) -> Grid | None:
    """The matrix whose rows and columns are labelled with whole numbers, if the corner is no cost."""
    corner, across = first.cells[0], first.cells[1:]
    notices = [] if is_numbering(across) else [f"line {first.line} and the first column are read as labels"]
    grid = Grid(body, 1, across, notices)
    if (corner not in _BLANKS and _is_cost(corner)) or not _are_ids(across):
        return None
    if not grid.labels_agree() or not _is_square(grid):
        return None
    if notices and corner == grid.cell(0, 0):
        raise InputError(f"line {first.line} could hold labels or costs; write 0 on the diagonal")
    return grid


def _are_ids(names: Sequence[str]) -> bool:
    return all(map(str.isdigit, names)) and len(set(names)) == len(names)


def _labels_first(rows: Sequence[TableRow]) -> tuple[Sequence[TableRow], list[str]]:
    """Move a column of labels that match the header to the front, and drop other columns of text."""
    header, body = rows[0], rows[1:]
    width, headings = max(len(row.cells) for row in rows), set(header.cells)
    if not 2 <= len(body) < width <= len(header.cells) + 1:
        return rows, []
    texts = [column for column in range(width) if not any(is_number(row.cell(column)) for row in body)]
    for column in texts:
        labels = {row.cell(column) for row in body}
        if len(labels) == len(body) and labels <= headings - {""}:
            others = [other for other in texts if other != column and header.cell(other) not in labels]
            extra = [other for other in others if any(row.cell(other) not in _BLANKS for row in body)]
            order = [column, *(other for other in range(width) if other != column and other not in extra)]
            if order != list(range(width)):
                notices = [f"ignored the column {header.cell(other)!r}" for other in extra]
                return [TableRow(row.line, tuple(map(row.cell, order))) for row in rows], notices
    return rows, []


def _is_square(grid: Grid) -> bool:
    """A lower triangle with a blank diagonal is one cell narrower, which only labels can vouch for."""
    width = max(len(row.cells) for row in grid.rows) - grid.margin
    return width == len(grid.rows) or (width == len(grid.rows) - 1 and grid.labels_agree())


def why_not_square(rows: Sequence[TableRow]) -> str:
    """The refusal of rows in which `find_grid` finds none."""
    body = rows if rows[0].has_number() else rows[1:]
    if not body:
        return f"no data follows the header on line {rows[0].line}"
    widths = [len(row.cells) for row in body[:50]]
    usual = max(widths, key=widths.count)
    columns = usual - (not is_number(body[-1].cells[0]))
    detail = f"it has {len(body):,} row(s) and {columns:,} column(s) of costs"
    if odd := [row for row in body if len(row.cells) != usual]:
        detail = f"line {odd[0].line} has {len(odd[0].cells):,} cell(s), where others have {usual:,}"
    elif columns == len(body):
        detail = f"the labels on line {rows[0].line} do not match its {len(body):,} rows"
    return f"this is not a square cost matrix: {detail}; is it truncated?"


def matrix_instance(grid: Grid, name: str, delimiter: str, directions: str | None) -> Instance:
    """The instance of a grid. Without labels, its nodes are numbered from 1."""
    n = len(grid.rows)
    require_matrix_size(n)
    names = _names(grid)
    cells = _cells(grid, _column_order(grid))

    def place(u: int, v: int) -> str:
        row, column = cells.source(u, v)
        heading = repr(grid.across[column]) if grid.across else grid.margin + column + 1
        return f"line {grid.rows[row].line}, column {heading}"

    values, notices = parse_numbers(cells.texts(), lambda i: place(*divmod(i, n)), delimiter, costs=True)
    costs, choices = matrix_costs([values[i : i + n] for i in range(0, n * n, n)], place, directions)
    labels, renamed = distinct_labels(names)
    return Instance(name, labels, costs, (*grid.notices, *notices, *choices, *renamed))


def _names(grid: Grid) -> Sequence[str]:
    if grid.across and grid.down and not grid.labels_agree():
        if is_numbering(grid.down):  # the index that pandas or R adds
            return grid.across
        for number, (row, column) in enumerate(zip(grid.rows, grid.across, strict=True), 1):
            if _folded(column) not in map(_folded, _column_names(row.cells[0], number)):
                raise InputError(
                    f"line {row.line}: the row is labelled {row.cells[0]!r}, but its column {column!r}"
                )
    return grid.down or grid.across or [str(u + 1) for u in range(len(grid.rows))]


def _column_names(label: str, number: int) -> tuple[str, ...]:
    """What the column of the row with this label and number may be called: the same, or as R has it."""
    checked = re.sub(r"\W", ".", label)
    return label, f"V{number}", f"X{number}", checked, f"X{checked}"


def _column_order(grid: Grid) -> Sequence[int]:
    """The column of each row's node. They differ if the rows were sorted and the columns were not."""
    across, down = list(map(_folded, grid.across)), list(map(_folded, grid.down))
    if across == down or not grid.labels_agree():
        return range(len(grid.rows))
    column = {label: v for v, label in enumerate(across)}
    if len(column) < len(across):
        raise InputError("the matrix repeats a label, and its rows and columns are in different orders")
    return [column[label] for label in down]


@dataclass(frozen=True)
class _Cells:
    """Finds the cell for each pair of nodes. `mirrored` is the sign of v - u in a triangle left blank."""

    grid: Grid
    order: Sequence[int]
    mirrored: int

    def source(self, u: int, v: int) -> tuple[int, int]:
        return (v, self.order[u]) if (v - u) * self.mirrored > 0 else (u, self.order[v])

    def texts(self) -> list[str]:
        n = len(self.order)
        texts = [self.grid.cell(*self.source(u, v)) for u in range(n) for v in range(n)]
        if all(text in _BLANKS for text in texts[:: n + 1]):  # a lone blank is a sign of a row cut short
            texts[:: n + 1] = ["0"] * n
        return texts


def _cells(grid: Grid, order: Sequence[int]) -> _Cells:
    n = len(order)
    if all(grid.cell(u, order[v]) in _BLANKS for u in range(n) for v in range(u + 1, n)):
        return _Cells(grid, order, 1)
    if all(grid.cell(u, order[v]) in _BLANKS for u in range(n) for v in range(u)):
        return _Cells(grid, order, -1)
    return _Cells(grid, order, 0)
