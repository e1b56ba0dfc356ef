"""The instance as the heuristics see it: floating-point weights, and each vertex's nearest neighbours."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property, partial

import numpy as np

from kl_reference.problem import Edge
from klsubgraph._base.arrays import Floats, Ints
from klsubgraph.solvers.improve.budget import Budget

_MATRIX_LIMIT = 1100  # Up to this many vertices, all weights are stored.
_ALL_NEAR_LIMIT = 250  # Up to this many vertices, the lists of neighbours are complete.
_SPARE_NEAR = 12  # Otherwise they hold 2λ and so many more: enough for every move.


class _LazyRow(dict[int, float]):
    """The weights at one vertex, each computed when it is first asked for."""

    def __init__(self, weight: Callable[[int], float]) -> None:
        super().__init__()
        self._weight = weight

    def __missing__(self, v: int) -> float:
        weight = self[v] = self._weight(v)
        return weight


class Weights:
    """A weight is a cost as a share of `ceiling`, and at most 1. So scaling the costs changes no weight."""

    def __init__(
        self,
        n: int,
        cost: Callable[[int, int], int],
        near: Callable[[int, int], Sequence[int]],
        lam: int,
        ceiling: int,
        budget: Budget,
    ) -> None:
        self.n = n
        self.ceiling = ceiling
        self.find_near = near
        self._cost = cost
        self._budget = budget
        self.matrix: Floats | None = None
        if n <= _MATRIX_LIMIT:
            self.matrix = self.block(range(n))
        count = n - 1 if n <= _ALL_NEAR_LIMIT else min(n - 1, 2 * lam + _SPARE_NEAR)
        self.near: Ints = np.zeros((n, count), dtype=np.int64)
        self.near_weights: Floats = np.zeros((n, count))
        divisor = ceiling
        for u in range(n):
            self.near[u] = near(u, count)
            row = [min(int(cost(u, v)), ceiling) for v in self.near[u].tolist()]
            self.near_weights[u] = [value / ceiling for value in row]
            divisor = math.gcd(divisor, *row)
            budget.spend(count / 2)
        self.step = divisor / ceiling
        """The least weight by which two answers are expected to differ."""

    @cached_property
    def rows(self) -> Sequence[Sequence[float] | Mapping[int, float]]:
        """rows[u][v] is the weight of an edge. It is the quickest way to read them one by one."""
        if self.matrix is None:
            return [_LazyRow(partial(self.weight, u)) for u in range(self.n)]
        return [row.tolist() for row in self.matrix]

    @cached_property
    def near_lists(self) -> list[list[int]]:
        """`near` as lists."""
        return [row.tolist() for row in self.near]

    def total(self, edges: Iterable[Edge]) -> int:
        """The exact cost of the edges."""
        return sum(int(self._cost(u, v)) for u, v in edges)

    def weight(self, u: int, v: int) -> float:
        """The weight of one edge."""
        return min(int(self._cost(u, v)), self.ceiling) / self.ceiling

    def block(self, vertices: Sequence[int]) -> Floats:
        """The weights between the given vertices, as a new matrix."""
        if self.matrix is not None:
            return self.matrix[np.ix_(vertices, vertices)]
        lower = np.zeros((len(vertices), len(vertices)))
        for i, u in enumerate(vertices):
            lower[i, :i] = [self.weight(u, v) for v in vertices[:i]]
            self._budget.spend(i)
        return lower + lower.T
