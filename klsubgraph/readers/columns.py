"""Points and edge lists: tables with one record a row, whose columns have roles."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from klsubgraph._base.errors import InputError
from klsubgraph.instances.costs.base import require_node_count
from klsubgraph.instances.costs.exact import Number
from klsubgraph.instances.costs.points import GreatCircleCosts, check_point, euclidean_costs
from klsubgraph.instances.headings import header_key
from klsubgraph.instances.instance import Instance
from klsubgraph.instances.names import distinct_labels, typed_labels, without_float_spelling
from klsubgraph.instances.network import Network, edge_list
from klsubgraph.instances.numbers import parse_numbers
from klsubgraph.instances.places import Attributes
from klsubgraph.readers.reading import Reading
from klsubgraph.readers.rows import TableRow

ROLES = {
    "points": ("name", "x", "y", "z"),
    "latlon": ("name", "lat", "lon"),
    "edges": ("source", "target", "weight"),
}
"""The roles that the columns of each kind of table can have, in their usual order."""
AXES = {"points": ("x", "y", "z"), "latlon": ("lat", "lon"), "edges": ("source", "target")}
"""The roles that say where a record lies. The first two are needed."""

_NAME_ROLES = ("name", "source", "target")
_SUMMARIES = (
    *("total", "totals", "subtotal", "grandtotal", "sum", "count"),
    *("average", "averages", "avg", "mean", "median", "std", "stdev"),
    *("min", "minimum", "max", "maximum"),
)


@dataclass(frozen=True)
class Records:
    """Data rows, and the column of each role."""

    kind: str
    rows: Sequence[TableRow]
    roles: Mapping[str, int]
    delimiter: str
    headings: Sequence[str] = ()

    @property
    def names(self) -> list[int]:
        """The column of a point's name, or those of an edge's ends."""
        return [self.roles[role] for role in _NAME_ROLES if role in self.roles]

    @property
    def numbers(self) -> list[int]:
        """The columns of the coordinates, or that of the cost."""
        return [
            self.roles[role] for role in ROLES[self.kind] if role in self.roles and role not in _NAME_ROLES
        ]

    def described(self) -> list[str]:
        """Each role, with its column if that is not headed by the role's own name."""
        texts = []
        for role in ROLES[self.kind]:
            if role in self.roles:
                heading = _heading(self.headings, self.roles[role])
                column = repr(heading) if heading else f"column {self.roles[role] + 1}"
                texts.append(role if heading == role else f"{role} = {column}")
        return texts

    def values(self, *, small: bool = False, costs: bool = False) -> tuple[list[Number], list[str]]:
        """The numbers, row by row, and any notice about their decimal mark."""
        numbers = self.numbers
        width = len(numbers)
        texts = [row.cell(column) for row in self.rows for column in numbers]

        def place(i: int) -> str:
            return f"line {self.rows[i // width].line}, column {numbers[i % width] + 1}"

        return parse_numbers(texts, place, self.delimiter, small=small, costs=costs)


def _heading(headings: Sequence[str], column: int) -> str:
    return headings[column] if column < len(headings) else ""


def columns_option(roles: Mapping[str, int], headings: Sequence[str]) -> str:
    """The option that gives these roles. A heading that a shell could mangle goes by its number."""
    parts = []
    for role, column in roles.items():
        heading = _heading(headings, column)
        is_plain = re.fullmatch(r"[^\W\d]\w*", heading) and headings.count(heading) == 1
        parts.append(f"{role}={heading if is_plain else column + 1}")
    return f"--columns {','.join(parts)}"


def from_records(records: Records, reading: Reading) -> Instance | Network:
    """The points or the edges, of which the reading takes note."""
    reading.format = records.kind
    reading.details += records.described()
    columns = records.names
    names = ((row.line, row.cell(column)) for row in records.rows for column in columns)
    if marked := next(((line, name) for line, name in names if name.startswith(("# ", "% "))), None):
        reading.notices.append(f"line {marked[0]}: {marked[1]!r} is read as a name, and begins no comment")
    if records.kind == "edges":
        return _edges_network(records, reading)
    return _points_instance(_without_summaries(records, reading), reading.name)


def _without_summaries(records: Records, reading: Reading) -> Records:
    """The last rows may be a spreadsheet's, such as Total or Average, or points that are named so."""
    rows = records.rows
    end = len(rows)
    while end > 1 and any(header_key(rows[end - 1].cell(column)) in _SUMMARIES for column in records.names):
        end -= 1
    kept = [row for row in rows[end:] if reading.takes_as_data(row.line, row.cells, "row of totals")]
    return replace(records, rows=[*rows[:end], *kept])


def _points_instance(records: Records, name: str) -> Instance:
    """One node for each row. Rows without a column of names are numbered from 1."""
    n, width = len(records.rows), len(records.numbers)
    require_node_count(n)
    geographic = records.kind == "latlon"
    values, notices = records.values(small=geographic)
    points = tuple(tuple(values[i : i + width]) for i in range(0, len(values), width))
    for row, point in zip(records.rows, points, strict=True):
        try:
            check_point(point, geographic=geographic)
        except InputError as error:
            raise InputError(f"line {row.line}: {error}") from None
    column = records.roles.get("name")
    names = [str(u) if column is None else row.cell(column) for u, row in enumerate(records.rows, 1)]
    labels, renamed = distinct_labels(names)
    costs = GreatCircleCosts(n, points) if geographic else euclidean_costs(points)
    return Instance(name, labels, costs, (*notices, *renamed))


def _edges_network(records: Records, reading: Reading) -> Network:
    """One link for each row, with its cost under the name that the reading asks for."""
    costs, notices = records.values(costs=True)
    attributes: list[Attributes] = [{reading.weight: cost} for cost in costs] or [{}] * len(records.rows)
    columns = records.names
    ends = [row.cell(column) for row in records.rows for column in columns]
    return named_edges(reading.name, ends, attributes, [row.line for row in records.rows], notices)


def named_edges(
    name: str, ends: Sequence[str], attributes: Sequence[Attributes], lines: Sequence[int], notices: list[str]
) -> Network:
    """The edges whose ends are written as `ends`, two by two."""
    if "" in ends:
        raise InputError(f"line {lines[ends.index('') // 2]}: an end of the edge is missing")
    ends = without_float_spelling(ends)
    labels = typed_labels(ends)
    links = list(zip(labels[::2], labels[1::2], attributes, strict=True))
    return edge_list(name, links, lines, [*notices, *_lookalikes(list(dict.fromkeys(ends)))])


def _lookalikes(names: Sequence[str]) -> list[str]:
    """A notice if two names differ only in case, spacing or a final stop, as one is likely a slip."""
    seen: dict[str, str] = {}
    for name in names:
        other = seen.setdefault(
            "".join(unicodedata.normalize("NFKC", name).casefold().split()).rstrip(".,;"), name
        )
        if other != name:
            return [f"{other!r} and {name!r} are read as different nodes"]
    return []
