"""Points and edge lists: tables with one record a row, whose columns have roles."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from klsubgraph._base.errors import InputError
from klsubgraph.instances.costs.base import require_node_count
from klsubgraph.instances.costs.exact import Number
from klsubgraph.instances.costs.points import GreatCircleCosts, check_point, euclidean_costs
from klsubgraph.instances.instance import Instance
from klsubgraph.instances.names import distinct_labels, typed_labels, without_float_spelling
from klsubgraph.instances.network import Network, edge_list
from klsubgraph.instances.numbers import parse_numbers
from klsubgraph.instances.places import Attributes
from klsubgraph.readers.table import TableRow


@dataclass(frozen=True)
class Records:
    """Data rows, with their columns of names (a point's, or an edge's ends) and of numbers."""

    rows: Sequence[TableRow]
    names: Sequence[int]
    numbers: Sequence[int]
    delimiter: str
    notices: Sequence[str] = ()
    headings: Sequence[str] = ()

    def values(self, *, small: bool = False, costs: bool = False) -> tuple[list[Number], list[str]]:
        """The numbers, row by row, and the notices so far."""
        width = len(self.numbers)
        texts = [row.cell(column) for row in self.rows for column in self.numbers]

        def place(i: int) -> str:
            return f"line {self.rows[i // width].line}, column {self.numbers[i % width] + 1}"

        values, notices = parse_numbers(texts, place, self.delimiter, small=small, costs=costs)
        return values, [*self.notices, *notices]


def points_instance(records: Records, name: str, *, geographic: bool) -> Instance:
    """One node for each row. Rows without a column of names are numbered from 1."""
    n, width = len(records.rows), len(records.numbers)
    require_node_count(n)
    values, notices = records.values(small=geographic)
    points = tuple(tuple(values[i : i + width]) for i in range(0, len(values), width))
    for row, point in zip(records.rows, points, strict=True):
        try:
            check_point(point, geographic=geographic)
        except InputError as error:
            raise InputError(f"line {row.line}: {error}") from None
    _refuse_total(records, [row.cell(column) for row in records.rows[-1:] for column in records.names])
    names = [row.cell(records.names[0]) if records.names else str(u) for u, row in enumerate(records.rows, 1)]
    labels, renamed = distinct_labels(names)
    costs = GreatCircleCosts(n, points) if geographic else euclidean_costs(points)
    return Instance(name, labels, costs, (*notices, *renamed))


def _refuse_total(records: Records, last_names: Sequence[str]) -> None:
    if any(name.casefold().rstrip(":") in ("total", "totals", "sum", "grand total") for name in last_names):
        raise InputError(f"line {records.rows[-1].line} looks like a row of totals; delete it or rename it")


def edges_network(records: Records, name: str, weight: str | None) -> Network:
    """One link for each row, with its cost under the column's heading."""
    costs, notices = records.values(costs=True)
    heading = records.headings[records.numbers[0]] if records.headings and costs else weight
    attributes: list[Attributes] = [{heading: cost} for cost in costs] or [{}] * len(records.rows)
    ends = [row.cell(column) for row in records.rows for column in records.names]
    return named_edges(name, ends, attributes, [row.line for row in records.rows], notices)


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
