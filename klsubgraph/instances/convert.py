"""Instances from data in memory: matrices, points and networkx graphs."""

import os
import reprlib
import sys
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping, Set
from typing import TYPE_CHECKING, Any

from klsubgraph._base.errors import InputError
from klsubgraph.instances.costs.base import require_matrix_size, require_node_count
from klsubgraph.instances.costs.exact import Number, exact, shown
from klsubgraph.instances.costs.explicit import DOUBLE_NOISE, SINGLE_NOISE, matrix_costs
from klsubgraph.instances.costs.points import GreatCircleCosts, Point, check_point, euclidean_costs
from klsubgraph.instances.costs.sparse import graph_costs
from klsubgraph.instances.instance import Instance

if TYPE_CHECKING:
    import networkx as nx


def as_instance(data: object, weight: str = "weight") -> Instance:
    """An Instance, a networkx graph with costs in the edge attribute `weight`, or a square cost matrix.

    The nodes of a matrix are numbered from 0, unless it has labels as a DataFrame does.
    """
    if isinstance(data, Instance):
        return data
    if isinstance(data, str | bytes | os.PathLike):
        raise InputError(
            f"{reprlib.repr(data)} is not an instance; to load a file, use klsubgraph.read(path)"
        )
    networkx = sys.modules.get("networkx")  # whoever holds a graph has imported it
    if networkx is not None and isinstance(data, networkx.Graph):
        return from_graph(data, weight)
    if hasattr(data, "tocsr"):
        raise InputError(
            "a sparse matrix does not say whether a missing entry is a cost of 0 or no edge; "
            "pass matrix.toarray() or networkx.from_scipy_sparse_array(matrix)"
        )
    return _from_matrix(data)


def from_points(
    points: Iterable[Iterable[Any]], *, labels: Iterable[Hashable] | None = None, geographic: bool = False
) -> Instance:
    """An instance whose costs are the distances between points. No matrix is built.

    Distances are Euclidean, in any dimension, and rounded up by less than 1e-9 of their value. With
    `geographic`, a point is (latitude, longitude) in degrees and costs are great-circle kilometres.
    The labels are `labels`, the keys of a dict of points, the index of a DataFrame, or 0, 1, 2, ...

    >>> instance = from_points([(0, 0), (3, 4)], labels="ab")
    >>> instance.weight(0, 1) * instance.unit
    Fraction(5, 1)
    """
    if labels is None and (isinstance(points, Mapping) or hasattr(points, "columns")):
        labels = points if isinstance(points, Mapping) else getattr(points, "index", None)
    values = list(points.values()) if isinstance(points, Mapping) else points
    rows = _items(values, "the points must be a sequence of coordinate sequences")
    require_node_count(len(rows))
    names = _labels(labels, len(rows))
    exact_points: list[Point] = []
    for name, row in zip(names, rows, strict=True):
        try:
            point = tuple(map(exact, _items(row, "it must be a sequence of coordinates")))
            dimension = 2 if geographic else len(exact_points[0]) if exact_points else max(1, len(point))
            if len(point) != dimension:
                raise InputError(f"it has {len(point)} coordinates, not {dimension}")
            check_point(point, geographic=geographic)
        except InputError as error:
            raise InputError(f"point {name!r}: {error}") from None
        exact_points.append(point)
    costs = GreatCircleCosts(len(rows), tuple(exact_points)) if geographic else euclidean_costs(exact_points)
    return Instance("points", names, costs)


def from_graph(graph: "nx.Graph[Any]", weight: str, number: Callable[[object], Number] = exact) -> Instance:
    """A simple undirected graph. If it lacks edges, its costs are the lengths of its shortest paths."""
    if graph.is_directed():
        raise InputError(
            "the graph is directed, but the problem is undirected; "
            "if directions do not matter, convert it with to_undirected()"
        )
    labels = tuple(graph)
    require_node_count(len(labels))
    index = {label: u for u, label in enumerate(labels)}
    edges: dict[tuple[int, int], Number] = {}
    loops = 0
    for a, b, attributes in graph.edges(data=True):
        pair = (min(index[a], index[b]), max(index[a], index[b]))
        if index[a] == index[b]:
            loops += 1
        elif pair in edges:
            raise InputError(
                f"the graph is a multigraph with parallel edges between {a!r} and {b!r}; keep one per pair"
            )
        else:
            try:
                edges[pair] = _edge_cost(attributes, weight, number)
            except InputError as error:
                raise InputError(f"edge ({a!r}, {b!r}): {error}") from None
    notices = (f"{loops:,} edge(s) from a node to itself are ignored",) if loops else ()
    return Instance(str(graph.name) or "graph", labels, graph_costs(len(labels), edges), notices)


def _edge_cost(attributes: Mapping[str, object], weight: str, number: Callable[[object], Number]) -> Number:
    if weight not in attributes:
        others = ", ".join(map(repr, attributes))
        hint = f"; name the one that holds the cost as the weight (it has {others})" if others else ""
        raise InputError(f"it has no attribute {weight!r}{hint}")
    cost = number(attributes[weight])
    if cost < 0:
        raise InputError(f"the cost {shown(cost)} is negative")
    return cost


def _from_matrix(data: object) -> Instance:
    rows = _items(data, "the data must be an Instance, a networkx graph or a square cost matrix")
    n = len(rows)
    require_node_count(n)
    rows[0] = _matrix_row(rows[0], 0, n)  # points are told apart from a matrix that is too large
    require_matrix_size(n)
    rows = [_matrix_row(row, u, n) for u, row in enumerate(rows)]
    labels = _labels(_frame_labels(data), n)

    def place(u: int, v: int) -> str:
        return f"row {labels[u]!r}, column {labels[v]!r}"

    is_single = any(getattr(value, "itemsize", 8) < 8 for value in rows[0])
    for u, row in enumerate(rows):
        for v, value in enumerate(row):
            try:
                row[v] = exact(value)
            except InputError as error:
                raise InputError(f"{place(u, v)}: {error}") from None
    costs, notices = matrix_costs(rows, place, SINGLE_NOISE if is_single else DOUBLE_NOISE)
    return Instance("matrix", labels, costs, tuple(notices))


def _matrix_row(row: object, u: int, n: int) -> list[Any]:
    values = _items(row, f"row {u} of the cost matrix must be a sequence of numbers")
    if len(values) != n:
        hint = "; for coordinates, use klsubgraph.from_points" if u == 0 and len(values) in (2, 3) else ""
        raise InputError(
            f"the cost matrix is not square: it has {n} rows, but row {u} has {len(values)} entries{hint}"
        )
    return values


def _frame_labels(data: Any) -> list[Hashable] | None:
    """The labels of a DataFrame's rows or columns. If both have labels, they must agree."""
    if not hasattr(data, "columns"):
        return None
    columns = list(data.columns)
    numbering = list(range(len(columns)))
    rows = list(getattr(data, "index", numbering))
    if rows == numbering and columns != numbering and sorted(map(str, columns)) != sorted(map(str, rows)):
        return columns
    for row, column in zip(rows, columns, strict=True):
        if str(row) != str(column) and (columns != numbering or set(rows) == set(numbering)):
            raise InputError(f"the matrix has the row {row!r} where it has the column {column!r}")
    return rows


def _items(data: Any, demand: str) -> list[Any]:
    """The items of a sequence, or of anything that numpy takes as an array, in a new list."""
    if hasattr(data, "__array__"):
        import numpy as np

        if np.ma.is_masked(data):
            raise InputError(f"{demand}, without masked entries")
        array = np.asarray(data)
        # tolist() would widen a float32, and so change its shortest decimal form
        keep = array.ndim > 1 or (array.ndim == 1 and array.dtype.kind == "f" and array.itemsize != 8)
        data = list(array) if keep else array.tolist()
    if isinstance(data, str | bytes | Mapping | Set) or not isinstance(data, Iterable):
        raise InputError(f"{demand}, not {type(data).__name__}")
    return list(data)


def _labels(labels: Any, n: int) -> tuple[Hashable, ...]:
    if labels is None:
        return tuple(range(n))
    try:
        names = tuple(labels.tolist() if hasattr(labels, "tolist") else labels)
        counts = Counter(names)
    except TypeError:
        raise InputError("the labels must be a sequence of hashable values") from None
    if len(names) != n:
        raise InputError(f"there are {len(names)} labels for {n} nodes")
    if len(counts) != n:
        raise InputError(f"the label {counts.most_common(1)[0][0]!r} is repeated")
    if None in counts:
        raise InputError("None cannot be a label")
    return names
