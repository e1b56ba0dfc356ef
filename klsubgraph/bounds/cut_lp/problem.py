"""The problem as the solvers see it, and quick feasible answers to it."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from kl_reference.problem import Edge
from klsubgraph._base.arrays import Array, Floats, Mask, exact_array
from klsubgraph._base.demand import Demand
from klsubgraph.graphs import is_feasible, ordered, prim
from klsubgraph.verification.witnesses.inequalities import Inequality

_MOST_CENTRES = 12  # The first answer only has to set the scale.


@dataclass(frozen=True, kw_only=True)
class MatrixProblem(Demand):
    """A symmetric matrix of non-negative ints, and λ + 1 ≤ k ≤ n."""

    costs: Sequence[Sequence[int]]

    @classmethod
    def of(cls, costs: Sequence[Sequence[int]], demand: Demand) -> Self:
        """Raises InputError if the demand cannot be met."""
        demand.require_solvable(len(costs))
        return cls(demand.k, demand.lam, demand.connectivity, costs=costs)

    @property
    def n(self) -> int:
        return len(self.costs)

    def cost(self, edges: Iterable[Edge]) -> int:
        return sum(self.costs[u][v] for u, v in edges)

    def accepts(self, edges: Collection[Edge]) -> bool:
        """Whether these pairs u < v are feasible."""
        return is_feasible(edges, self.n, self)

    @cached_property
    def exact(self) -> Array:
        return exact_array(self.costs, self.largest)

    @cached_property
    def largest(self) -> int:
        return int(max(map(max, self.costs)))

    @cached_property
    def rough(self) -> Floats:
        """The costs as floats, or their ranks if too large for that: good for choosing, not for proving."""
        if self.largest.bit_length() < 900:
            return np.array(self.costs, dtype=np.float64)
        rank = {cost: i for i, cost in enumerate(sorted({cost for row in self.costs for cost in row}))}
        return np.array([[rank[cost] for cost in row] for row in self.costs], dtype=np.float64)


@dataclass(frozen=True)
class Region:
    """Part of the search space: bounds on each y_v, the edges that may be used and those that must."""

    low: Mask
    high: Mask
    allowed: Mask
    forced: tuple[Edge, ...] = ()
    assumed: tuple[Inequality, ...] = ()
    """The decisions on numbers of edges."""


def edge_mask(n: int, edges: Iterable[Edge]) -> Mask:
    """The symmetric matrix that is true at these edges."""
    mask = np.zeros((n, n), dtype=np.bool_)
    for u, v in edges:
        mask[u, v] = mask[v, u] = True
    return mask


def quick_answer(problem: MatrixProblem) -> list[Edge]:
    """A feasible subgraph: the cheapest of a few built around vertices with near neighbours."""
    k, lam = problem.k, problem.lam
    crowding = np.partition(problem.rough, k - 1, axis=1)[:, :k].sum(axis=1)
    centres = np.argsort(crowding, kind="stable")[: 1 if k == problem.n else _MOST_CENTRES].tolist()
    if lam == 1:
        return min((prim(problem.exact, centre, k) for centre in centres), key=problem.cost)
    return min((_harary(_walk(problem.rough, centre, k), lam) for centre in centres), key=problem.cost)


def _walk(costs: Floats, centre: int, size: int) -> list[int]:
    """The `size` vertices nearest to the centre, in the order of a nearest-neighbour walk."""
    ball = np.argsort(costs[centre], kind="stable")[:size]
    within = costs[np.ix_(ball, ball)]
    walk = [0]
    for _ in range(size - 1):
        within[:, walk[-1]] = np.inf
        walk.append(int(within[walk[-1]].argmin()))
    return [int(ball[i]) for i in walk]


def _harary(cycle: list[int], lam: int) -> list[Edge]:
    """Harary's λ-edge-connected graph with the fewest edges, for λ ≥ 2."""
    size = len(cycle)
    pairs = [(i, i + step) for i in range(size) for step in range(1, lam // 2 + 1)]
    if lam % 2:
        pairs += [(i, i + size // 2) for i in range((size + 1) // 2)]
    return sorted({ordered(cycle[i], cycle[j % size]) for i, j in pairs})
