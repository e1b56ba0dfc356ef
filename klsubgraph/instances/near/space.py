"""The questions that the solvers ask about costs, and their answers from a matrix."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property

import numpy as np

from kl_reference.problem import Edge, Vertex
from klsubgraph._base.arrays import Array, exact_array
from klsubgraph.graphs import prim
from klsubgraph.instances.costs.points import PointCosts
from klsubgraph.instances.near.nesting import Nesting

Nearest = Callable[[Sequence[Vertex], int], list[tuple[Vertex, ...]]]
"""For each source, so many other vertices of a fixed set: the nearest, by cost and then by number."""

_BLOCK = 2**16  # Pairs compared at once.
_LISTED = 7  # So many neighbours serve most later questions too.


class Space(ABC):
    """Symmetric non-negative integer costs on the vertices 0..n-1."""

    n: int
    costs: Sequence[Sequence[int]] | PointCosts
    """What the costs come from."""
    _neighbours: tuple[int, list[tuple[Vertex, ...]]] = (0, [])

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
    def suspects(self, nesting: Nesting) -> Iterator[tuple[Array, Array, Array]]:
        """Batches of pairs u < v, among them all that are `overloaded`, and the least that each can cost."""

    @cached_property
    @abstractmethod
    def spanning_edges(self) -> list[Edge]:
        """A spanning tree that is cheapest, or nearly so. Nothing is believed on its account."""

    def overloaded(self, nesting: Nesting) -> Iterator[Edge]:
        """Every pair that costs less than the moats between its ends need."""
        for us, vs, _ in self.suspects(nesting):
            for u, v, need in zip(us.tolist(), vs.tolist(), nesting.needs(us, vs).tolist(), strict=True):
                if need > self.cost(u, v):
                    yield u, v

    def neighbours(self, count: int) -> list[tuple[Vertex, ...]]:
        """The `count` nearest other vertices of each vertex."""
        listed, lists = self._neighbours
        if listed < count:
            listed = max(count, _LISTED)
            self._neighbours = _, lists = listed, self.nearest_among(range(self.n))(range(self.n), listed)
        return [others[:count] for others in lists]


class MatrixSpace(Space):
    """Costs that are written out. No float is involved."""

    costs: Sequence[Sequence[int]]

    def __init__(self, rows: Sequence[Sequence[int]]) -> None:
        self.n = len(rows)
        self.costs = rows
        self._array = exact_array(rows, max(map(max, rows)))

    def __reduce__(self) -> tuple[type["MatrixSpace"], tuple[Sequence[Sequence[int]]]]:
        return MatrixSpace, (self.costs,)

    def cost(self, u: Vertex, v: Vertex, /) -> int:
        return self.costs[u][v]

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

    def suspects(self, nesting: Nesting) -> Iterator[tuple[Array, Array, Array]]:
        vertices, step = np.arange(self.n), max(1, _BLOCK // self.n)
        for start in range(0, self.n, step):
            us, vs = np.nonzero(vertices[start : start + step, None] < vertices)
            us = us + start
            costs = self._array[us, vs]
            over = nesting.needs(us, vs) > costs
            yield us[over], vs[over], costs[over]

    @cached_property
    def spanning_edges(self) -> list[Edge]:
        return prim(self._array)
