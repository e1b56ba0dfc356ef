"""The edges that a tree may use, as the check of its moats asks about them."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence, Set

import numpy as np

from klsubgraph._base.arrays import Array
from klsubgraph.verification.witnesses.scan import Scan

Needs = Callable[[int], Array]
"""For a position in a row of vertices, the least cost that the edge to each later position must have."""


class Edges(ABC):
    """Edges with costs, on the vertices 0..n-1."""

    n: int

    @abstractmethod
    def cost(self, u: int, v: int) -> int | None:
        """That of the edge, if there is one."""

    @abstractmethod
    def stay_within(self, vertices: Set[int]) -> bool:
        """Whether no edge leaves these vertices."""

    @abstractmethod
    def too_cheap(self, row: Sequence[int], needs: Needs) -> Iterator[tuple[int, int, int]]:
        """The edges that cost less than they need, each as two positions i < j in the row, and its cost."""


class AllPairs(Edges):
    """Every pair, at `rate` times its weight."""

    def __init__(self, scan: Scan, rate: int = 1) -> None:
        self.n = scan.n
        self._scan = scan
        self._rate = rate

    def cost(self, u: int, v: int) -> int:
        return self._rate * self._scan.weight(u, v)

    def stay_within(self, vertices: Set[int]) -> bool:
        return len(vertices) in (0, self.n)

    def too_cheap(self, row: Sequence[int], needs: Needs) -> Iterator[tuple[int, int, int]]:
        scan, line = self._scan, np.array(row)
        for i, u in scan.each(row[:-1]):
            needed = needs(i)
            least_weights = scan.least(scan.row(u)[line[i + 1 :]])
            for step in np.flatnonzero(least_weights <= (needed - 1) // self._rate).tolist():
                j = i + 1 + step
                cost = self.cost(u, row[j])
                if cost < int(needed[step]):
                    yield i, j, cost


class ListedEdges(Edges):
    """The edges of a graph, each as (u, v, cost)."""

    def __init__(self, n: int, edges: Iterable[tuple[int, int, int]]) -> None:
        self.n = n
        self._neighbours: list[dict[int, int]] = [{} for _ in range(n)]
        for u, v, cost in edges:
            self._neighbours[u][v] = cost
            self._neighbours[v][u] = cost

    def cost(self, u: int, v: int) -> int | None:
        return self._neighbours[u].get(v)

    def stay_within(self, vertices: Set[int]) -> bool:
        return all(v in vertices for u in vertices for v in self._neighbours[u])

    def too_cheap(self, row: Sequence[int], needs: Needs) -> Iterator[tuple[int, int, int]]:
        position = {v: i for i, v in enumerate(row)}
        for i, u in enumerate(row[:-1]):
            needed = needs(i)
            for v, cost in self._neighbours[u].items():
                j = position.get(v, i)
                if j > i and cost < int(needed[j - i - 1]):
                    yield i, j, cost
