"""Points and edge lists: tables with one record a row, whose columns have roles."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from klsubgraph._base.errors import InputError
from klsubgraph.instances.costs.base import require_node_count
from klsubgraph.instances.costs.exact import Number, shown
from klsubgraph.instances.costs.explicit import differ_by_noise
from klsubgraph.instances.costs.points import GreatCircleCosts, check_point, euclidean_costs
from klsubgraph.instances.costs.sparse import graph_costs
from klsubgraph.instances.instance import Instance
from klsubgraph.readers.labels import distinct_labels, typed_labels, without_float_spelling
from klsubgraph.readers.numbers import parse_numbers
from klsubgraph.readers.table import TableRow


@dataclass(frozen=True)
class Records:
    """Data rows, with their columns of names (a point's, or an edge's ends) and of numbers."""

    rows: Sequence[TableRow]
    names: Sequence[int]
    numbers: Sequence[int]
    delimiter: str
    notices: Sequence[str] = ()

    def values(self, *, small: bool = False) -> tuple[list[Number], list[str]]:
        """The numbers, row by row, and the notices so far."""
        width = len(self.numbers)
        texts = [row.cell(column) for row in self.rows for column in self.numbers]

        def place(i: int) -> str:
            return f"line {self.rows[i // width].line}, column {self.numbers[i % width] + 1}"

        values, notices = parse_numbers(texts, place, self.delimiter, small=small)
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


def edges_instance(records: Records, name: str) -> Instance:
    """An undirected graph. Integer labels are sorted, and others keep the order in which they appear."""
    costs, notices = records.values()
    cells = without_float_spelling([row.cell(column) for row in records.rows for column in records.names])
    ends = list(zip(cells[::2], cells[1::2], strict=True))
    for row, pair, cost in zip(records.rows, ends, costs, strict=True):
        if not all(pair):
            raise InputError(f"line {row.line}: an end of the edge is missing")
        if cost < 0:
            raise InputError(f"line {row.line}: the cost {shown(cost)} is negative")
    names = list(dict.fromkeys(cells))
    require_node_count(len(names))
    if isinstance(typed_labels(names)[0], int):
        names.sort(key=int)
    index = {label: u for u, label in enumerate(names)}
    edges: dict[tuple[int, int], Number] = {}
    lines: dict[tuple[int, int], int] = {}
    for row, (a, b), cost in zip(records.rows, ends, costs, strict=True):
        if a != b:
            key = (min(index[a], index[b]), max(index[a], index[b]))
            earlier, line = edges.get(key, cost), lines.setdefault(key, row.line)
            if earlier != cost and not differ_by_noise(earlier, cost):
                raise InputError(
                    f"line {row.line}: the edge between {a!r} and {b!r} costs {shown(cost)}, but "
                    f"{shown(earlier)} on line {line}; asymmetric costs and parallel edges are not supported"
                )
            edges[key] = max(earlier, cost)
    loops = sum(a == b for a, b in ends)
    if loops:
        notices.append(f"{loops:,} edge(s) from a node to itself are ignored")
    if repeats := len(ends) - loops - len(edges):
        notices.append(f"{repeats:,} row(s) repeat an edge, which counts once")
    return Instance(
        name, typed_labels(names), graph_costs(len(names), edges), (*notices, *_lookalikes(names))
    )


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
