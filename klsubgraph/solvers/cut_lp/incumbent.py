"""The best subgraph so far, and ways to get a better one from a solution of the LP."""

from dataclasses import dataclass, field

import numpy as np

from kl_reference.problem import Edge
from klsubgraph._base.arrays import Floats
from klsubgraph.graphs.cuts import is_feasible, ordered, small_cuts, without_spare_edges
from klsubgraph.graphs.trees import prim
from klsubgraph.solvers.cut_lp.problem import Problem
from klsubgraph.solvers.cut_lp.relaxation import Point

RESOLUTION = 10**9
"""A region is closed once its bound is within one part in this many of the best cost."""


@dataclass
class Incumbent:
    """The cheapest subgraph seen that passed the exact check."""

    problem: Problem
    edges: list[Edge]
    cost: int = field(init=False)

    def __post_init__(self) -> None:
        self.cost = self.problem.cost(self.edges)

    @property
    def cutoff(self) -> int:
        return self.cost - self.cost // RESOLUTION

    def offer(self, edges: list[Edge]) -> None:
        problem = self.problem
        if (cost := problem.cost(edges)) < self.cost and is_feasible(
            edges, problem.n, problem.k, problem.lam
        ):
            self.edges, self.cost = edges, cost


def rounded(problem: Problem, point: Point) -> list[Edge]:
    """A feasible subgraph on the k most chosen vertices, and any others that are more than half chosen."""
    size = problem.k if problem.lam == 1 else max(problem.k, int((point.y > 0.5).sum()))
    chosen = np.sort(np.argsort(-point.y, kind="stable")[:size])
    within = np.ix_(chosen, chosen)
    costs = problem.rough[within]
    edges = prim(costs, 0, size) if problem.lam == 1 else _greedy(costs, point.x[within], problem.lam)
    return [(int(chosen[u]), int(chosen[v])) for u, v in edges]


def _greedy(costs: Floats, x: Floats, lam: int) -> list[Edge]:
    """Take the edges that the LP prefers, mend the degrees and then the cuts, and drop what is spare."""
    taken = x > 0.5
    price = np.where(taken | np.eye(len(x), dtype=np.bool_), np.inf, costs * (1 - x))

    def take(u: int, v: int) -> None:
        taken[u, v] = taken[v, u] = True
        price[u, v] = price[v, u] = np.inf

    while (short := taken.sum(axis=1) < lam).any():
        needy = np.flatnonzero(short)
        i, v = divmod(int((price[needy] / (1 + short)).argmin()), len(x))
        take(int(needy[i]), v)
    while True:
        edges = [(u, v) for u, v in np.argwhere(np.triu(taken)).tolist()]
        side = next(small_cuts(edges, lam), None)
        if side is None:
            return without_spare_edges(sorted(edges, key=lambda edge: -costs[edge]), lam)
        across = price[side]
        across[:, side] = np.inf
        i, v = divmod(int(across.argmin()), len(x))
        take(*ordered(side[i], v))
