"""Rows of cells, and the shape by which a row is seen to be data."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from klsubgraph.instances.numbers import is_number

_SAMPLE_ROWS = 25


class TableRow(NamedTuple):
    """The trimmed cells of a row, up to its last that is not empty, and the line on which it begins."""

    line: int
    cells: tuple[str, ...]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    def has_number(self) -> bool:
        return any(map(is_number, self.cells))


@dataclass(frozen=True)
class Shape:
    """What the rows of data have in common: their widths, and the columns that hold numbers."""

    widths: range
    numeric: tuple[int, ...]

    def fits(self, cells: Sequence[str], *, first_is_a_name: bool = False) -> bool:
        """Whether these cells would parse as data."""
        columns = (column for column in self.numeric if column or not first_is_a_name)
        return len(cells) in self.widths and all(is_number(cells[column]) for column in columns)


def shape_of(rows: Sequence[TableRow]) -> Shape:
    """The shape of most rows in the later half, where there are no titles."""
    later = rows[len(rows) // 2 :]
    widths = [len(row.cells) for row in later] or [0]
    sample = later[:_SAMPLE_ROWS]
    numeric = (
        column
        for column in range(min(widths))
        if 2 * sum(is_number(row.cells[column]) for row in sample) > len(sample)
    )
    return Shape(range(min(widths), max(widths) + 1), tuple(numeric))


@dataclass(frozen=True)
class Table:
    """The rows of a file, with titles and header but without comments. A delimiter " " means blanks."""

    rows: tuple[TableRow, ...]
    delimiter: str
    margin: int = 0
    """How many empty columns were dropped on the left."""
    text: str = ""

    @cached_property
    def shape(self) -> Shape:
        return shape_of(self.rows)

    def written(self, row: TableRow) -> str:
        """The line on which a row begins, as it stands in the file. It is quick for the first rows only."""
        return self.text.split("\n", row.line)[row.line - 1] if self.text else ""
