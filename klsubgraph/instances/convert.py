"""Instances from data in memory: matrices, points, tables and graphs."""

import math
import numbers
import os
import reprlib
import sys
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sized
from contextlib import suppress
from dataclasses import replace
from typing import Any, Protocol

from klsubgraph._base.errors import InputError
from klsubgraph.instances.costs.base import require_declared_nodes, require_matrix_size, require_node_count
from klsubgraph.instances.costs.exact import exact_cost
from klsubgraph.instances.costs.points import GreatCircleCosts, Point, check_point, euclidean_costs
from klsubgraph.instances.directions import DOUBLE_NOISE, SINGLE_NOISE, Directions, require_choice
from klsubgraph.instances.frames import Frame, as_frame, frame_network, frame_points, items
from klsubgraph.instances.headings import kinds_of
from klsubgraph.instances.instance import Instance
from klsubgraph.instances.matrices import matrix_costs
from klsubgraph.instances.network import Network, network_instance
from klsubgraph.instances.numbers import as_number


class _Holder(Protocol):
    """A graph, or a sequence of rows or of costs. A string is none, since it holds only strings."""

    def __contains__(self, item: object, /) -> bool: ...


class _Shaped(Protocol):
    """An array, a sparse matrix or a table."""

    @property
    def shape(self) -> tuple[object, ...]: ...


class _Posed(Protocol):
    """A `kl_reference.Problem`. What `verify` trusts may not import the reference."""

    @property
    def metric(self) -> object: ...


Data = Instance | _Posed | _Holder | _Shaped | Iterator[object]
"""What an instance can be made of. The name of a file is not among it: `read` takes that."""


def as_instance(
    data: Data, weight: str | None = "weight", *, directions: Directions | None = None
) -> Instance:
    """The instance that `solve` makes of `data`. docs/input.md has the rules.

    `data` is a networkx graph, a cost matrix (square, condensed or sparse), or a table of edges or points.
    A graph has its costs in the attribute `weight`; with None, each edge costs 1. Where the two directions
    of a pair differ, `directions` chooses "min" or "max". Nodes without labels are numbered from 0.

    A condensed matrix is the flat array of SciPy's `pdist`. In a sparse matrix a stored 0 is a cost, except
    in the BSR format, which pads its blocks with zeros. A table may be from pandas, Polars, Arrow or NumPy.

    A matrix of floats may carry the noise of a computation from squared distances. So the squares of two
    directions, or of a diagonal entry and 0, may differ by 1e-12 of the largest entry's square (1e-6 for
    float32). For this, that entry counts as at most 100 times the longest distance to a nearest neighbour.

    >>> instance = as_instance([[0, 2], [3, 0]], directions="max")
    >>> instance.weight(0, 1) * instance.unit, instance.notices
    (Fraction(3, 1), ('the two directions of 1 pair(s) differ; the larger cost is used',))
    """
    require_choice(directions)
    if isinstance(data, Instance) and weight is not None:
        return data
    return finished(_converted(data, directions), weight, directions)


def finished(found: Instance | Network, weight: str | None, directions: str | None) -> Instance:
    """The instance of a network. Any other has its costs already, whatever `weight` is."""
    if isinstance(found, Network):
        return network_instance(found, weight, directions)
    if weight is None:
        return noting(found, "the costs are already set, so --unweighted (weight=None) is ignored")
    return found


def noting(instance: Instance, *notices: str) -> Instance:
    return replace(instance, notices=(*notices, *instance.notices))


def _converted(data: Any, directions: str | None) -> Instance | Network:
    if isinstance(data, Instance):
        return data
    if isinstance(data, str | bytes | os.PathLike):
        raise InputError(
            f"{reprlib.repr(data)} is not an instance; to load a file, use klsubgraph.read(path)"
        )
    reference = sys.modules.get("kl_reference.problem")  # whoever holds a problem has imported it
    if reference is not None and isinstance(data, reference.Problem):
        require_matrix_size(data.n)
        return _from_matrix([[data.metric.cost(u, v) for v in range(data.n)] for u in range(data.n)], None)
    networkx = sys.modules.get("networkx")  # whoever holds a graph has imported it
    if networkx is not None and isinstance(data, networkx.Graph):
        require_node_count(len(data))
        links = list(data.edges(data=True))
        return Network(str(data.name) or "graph", dict(data.nodes(data=True)), links, data.is_directed())
    frame = as_frame(data)
    if frame is None:
        return _sparse_network(data) if hasattr(data, "tocsr") else _from_matrix(data, directions)
    kinds = kinds_of(frame.headings)
    if not kinds or _names_its_nodes(frame):
        return _from_matrix(data, directions)
    if "edges" in kinds and len(kinds) > 1:
        raise InputError("the table has the columns of both edges and points; drop those that are not meant")
    return frame_network(frame) if "edges" in kinds else from_points(data)


def _names_its_nodes(frame: Frame) -> bool:
    """Whether telling headings, such as x, y, z or u, v, w, are the labels of a matrix."""
    if list(getattr(frame.data, "index", ())) == frame.keys:
        return True
    with suppress(InputError):
        return all(len(heading) == 1 for heading in frame.headings) and _from_matrix(frame.data, None).n > 0
    return False


def from_points(
    points: Iterable[Iterable[Any]],
    *,
    labels: Iterable[Hashable] | None = None,
    geographic: bool | None = None,
) -> Instance:
    """An instance whose costs are the distances between points. No matrix is built.

    Distances are Euclidean, in any dimension, and rounded up by less than 1e-9 of their value. With
    `geographic`, a point is (latitude, longitude) in degrees and costs are great-circle kilometres.
    A DataFrame's headings mean what they mean in a file. The labels are `labels`, the keys of a dict of
    points, a DataFrame's column of names or its index, or 0, 1, 2, ...

    >>> instance = from_points([(0, 0), (3, 4)], labels="ab")
    >>> instance.weight(0, 1) * instance.unit
    Fraction(5, 1)
    """
    with suppress(TypeError):  # an array without dimensions has no length
        require_node_count(len(points) if isinstance(points, Sized) else 1)
    if frame := as_frame(points):
        return _from_frame(frame, labels, geographic)
    if not isinstance(points, Mapping):
        return _from_rows(
            items(points, "the points must be a sequence of coordinate sequences"), labels, geographic
        )
    instance = _from_rows(list(points.values()), points if labels is None else labels, geographic)
    if len(points) < 10 and kinds_of(list(map(str, points))):
        return noting(instance, "each key of the dict is a point; if the keys are columns, pass a DataFrame")
    return instance


def _from_frame(frame: Frame, labels: Iterable[Hashable] | None, geographic: bool | None) -> Instance:
    found = frame_points(frame, geographic)
    # Euclidean axes keep the table's order, on which the digests of saved results rest.
    order = found.columns if found.geographic else sorted(found.columns)
    rows = list(zip(*map(frame.column, order), strict=True))
    instance = _from_rows(rows, found.labels if labels is None else labels, found.geographic)
    if order != found.columns:
        x, y = (order.index(column) for column in found.columns[:2])
        instance = replace(instance, layout=tuple((float(row[x]), float(row[y])) for row in rows))
    return noting(instance, *found.notices)


def _from_rows(rows: list[Any], labels: Iterable[Hashable] | None, geographic: bool | None) -> Instance:
    require_node_count(len(rows))
    names = _labels(labels, len(rows))
    exact_points: list[Point] = []
    for name, row in zip(names, rows, strict=True):
        try:
            point = tuple(map(as_number, items(row, "it must be a sequence of coordinates")))
            first = exact_points[0] if exact_points else point
            dimension = 2 if geographic else max(1, len(first))
            if len(point) != dimension:
                raise InputError(f"it has {len(point)} coordinates, not {dimension}")
            check_point(point, geographic=bool(geographic))
        except InputError as error:
            raise InputError(f"point {name!r}: {error}") from None
        exact_points.append(point)
    costs = GreatCircleCosts(len(rows), tuple(exact_points)) if geographic else euclidean_costs(exact_points)
    return Instance("points", names, costs)


def _sparse_network(matrix: Any) -> Network:
    """A sparse matrix of SciPy's, read as its graph routines do."""
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"the sparse matrix is not square: its shape is {matrix.shape}")
    require_node_count(matrix.shape[0])
    require_declared_nodes(matrix.shape[0], matrix.nnz)
    stored = matrix.tocsr().tocoo(copy=True)
    stored.sum_duplicates()
    notice = "an absent entry of the sparse matrix is no edge, and a stored 0 is a cost"
    if getattr(matrix, "format", None) == "bsr":  # it fills its blocks up with zeros
        stored.eliminate_zeros()
        notice = "an absent entry of the sparse matrix is no edge, and in the BSR format neither is a 0"
    elif zeros := int(((stored.data == 0) & (stored.row != stored.col)).sum()):
        notice += f"; it stores {zeros:,}, which its method eliminate_zeros removes"
    entries = zip(stored.row.tolist(), stored.col.tolist(), items(stored.data, "numbers"), strict=True)
    links = [(u, v, {"weight": cost}) for u, v, cost in entries]
    return Network("matrix", {u: {} for u in range(matrix.shape[0])}, links, None, notices=(notice,))


def _from_matrix(data: object, directions: str | None) -> Instance:
    rows = items(data, "the data must be an Instance, a networkx graph or a square cost matrix")
    notices = []
    if rows and isinstance(rows[0], numbers.Number):
        rows = _from_condensed(rows)
        notices.append(f"the flat list is read as the costs between {len(rows):,} nodes, in pdist's order")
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
                row[v] = exact_cost(value)
            except InputError as error:
                raise InputError(f"{place(u, v)}: {error}") from None
    costs, choices = matrix_costs(rows, place, directions, SINGLE_NOISE if is_single else DOUBLE_NOISE)
    return Instance("matrix", labels, costs, (*notices, *choices))


def _from_condensed(values: list[Any]) -> list[list[Any]]:
    """The square whose entries above the diagonal are `values`, row by row."""
    n = (1 + math.isqrt(1 + 8 * len(values))) // 2
    if n * (n - 1) // 2 != len(values):
        raise InputError(
            f"a flat list must hold one cost for each pair of nodes, which {len(values):,} entries cannot"
        )
    require_matrix_size(n)
    rest = iter(values)
    rows: list[list[Any]] = []
    for u in range(n):
        rows.append([*(row[u] for row in rows), 0, *(next(rest) for _ in range(u + 1, n))])
    return rows


def _matrix_row(row: object, u: int, n: int) -> list[Any]:
    values = items(row, f"row {u} of the cost matrix must be a sequence of numbers")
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
