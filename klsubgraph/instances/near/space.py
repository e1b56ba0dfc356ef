"""The questions that the tuned path asks about costs, and their answers from a matrix."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence

import numpy as np

from kl_reference.problem import Edge, Vertex, edge
from klsubgraph.instances.costs.base import Matrix
from klsubgraph.instances.near.nesting import Nesting, exact_array

Nearest = Callable[[Sequence[Vertex], int], list[tuple[Vertex, ...]]]
"""For each source, so many other vertices of a fixed set: the nearest, by cost and then by number."""

_BLOCK = 2**16


class Space(ABC):
    """Symmetric non-negative integer costs on the vertices 0..n-1."""

    n: int

    @abstractmethod
    def cost(self, u: Vertex, v: Vertex, /) -> int:
        """The exact cost of an edge."""

    @abstractmethod
    def nearest_among(self, vertices: Iterable[Vertex]) -> Nearest:
        """The search for nearest neighbours within a non-empty set."""

    @abstractmethod
    def within(self, u: Vertex, limit: int) -> list[Vertex]:
        """All vertices at a cost of at most `limit` from u, and perhaps others."""

    @abstractmethod
    def overloaded(self, nesting: Nesting) -> Iterator[Edge]:
        """Every pair that costs less than the moats between its ends need."""

    @abstractmethod
    def spanning_edges(self) -> list[Edge]:
        """A spanning tree that is cheapest, or nearly so. Nothing is believed on its account."""

    def neighbours(self, count: int) -> list[tuple[Vertex, ...]]:
        """The `count` nearest other vertices of each vertex."""
        return self.nearest_among(range(self.n))(range(self.n), count)


class MatrixSpace(Space):
    """Costs that are written out. No float is involved."""

    def __init__(self, rows: Matrix) -> None:
        self.n = len(rows)
        self._rows = rows
        self._array = exact_array(rows, max(map(max, rows)))

    def __reduce__(self) -> tuple[type["MatrixSpace"], tuple[Matrix]]:
        return MatrixSpace, (self._rows,)

    def cost(self, u: Vertex, v: Vertex, /) -> int:
        return self._rows[u][v]

    def nearest_among(self, vertices: Iterable[Vertex]) -> Nearest:
        among = np.array(sorted(vertices))

        def nearest(u: Vertex, count: int) -> tuple[Vertex, ...]:
            costs, rank = self._array[u, among], min(count, len(among) - 1)
            close = np.flatnonzero(costs <= np.partition(costs, rank)[rank])
            found = among[close[np.argsort(costs[close], kind="stable")[: count + 1]]]
            return tuple(v for v in found.tolist() if v != u)[:count]

        return lambda sources, count: [nearest(u, count) for u in sources]

    def within(self, u: Vertex, limit: int) -> list[Vertex]:
        found: list[Vertex] = np.flatnonzero(self._array[u] <= limit).tolist()
        return found

    def overloaded(self, nesting: Nesting) -> Iterator[Edge]:
        vertices, step = np.arange(self.n), max(1, _BLOCK // self.n)
        for start in range(0, self.n, step):
            us, vs = np.nonzero(vertices[start : start + step, None] < vertices)
            us = us + start
            over = nesting.needs(us, vs) > self._array[us, vs]
            yield from zip(us[over].tolist(), vs[over].tolist(), strict=True)

    def spanning_edges(self) -> list[Edge]:
        """By Prim's algorithm."""
        outside = np.arange(1, self.n)
        distance, parent = self._array[0, 1:], np.zeros_like(outside)
        edges = []
        while len(outside):
            i = int(distance.argmin())
            u, rest = int(outside[i]), outside != outside[i]
            edges.append(edge(u, int(parent[i])))
            outside, distance, parent = outside[rest], distance[rest], parent[rest]
            row = self._array[u, outside]
            parent, distance = np.where(row < distance, u, parent), np.minimum(row, distance)
        return edges
