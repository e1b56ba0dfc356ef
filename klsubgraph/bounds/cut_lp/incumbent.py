"""The best subgraph so far, and ways to get a better one from a solution of the LP."""

from dataclasses import dataclass, field

import numpy as np

from kl_reference.problem import Edge
from klsubgraph._base.arrays import Floats
from klsubgraph._base.demand import Demand
from klsubgraph.bounds.cut_lp.problem import MatrixProblem
from klsubgraph.bounds.cut_lp.relaxation import Point
from klsubgraph.graphs import ordered, prim, small_cuts, without_spare_edges

_ALL_BUT_CHOSEN = 0.999  # A tree seldom gains from more than k vertices.


@dataclass
class Incumbent:
    """The cheapest subgraph seen that passed the exact check."""

    problem: MatrixProblem
    edges: list[Edge]
    cost: int = field(init=False)

    def __post_init__(self) -> None:
        self.cost = self.problem.cost(self.edges)

    def offer(self, edges: list[Edge]) -> None:
        if (cost := self.problem.cost(edges)) < self.cost and self.problem.accepts(edges):
            self.edges, self.cost = edges, cost


def rounded(problem: MatrixProblem, point: Point) -> list[Edge]:
    """A λ-edge-connected subgraph on the k most chosen vertices, and any others that are well chosen."""
    size = max(problem.k, int((point.y > (_ALL_BUT_CHOSEN if problem.lam == 1 else 0.5)).sum()))
    chosen = np.sort(np.argsort(-point.y, kind="stable")[:size])
    within = np.ix_(chosen, chosen)
    if problem.lam == 1:
        edges = prim(problem.exact[within])
    else:
        edges = _greedy(problem.rough[within], point.x[within], problem.lam)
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
            return without_spare_edges(sorted(edges, key=lambda edge: -costs[edge]), Demand(len(x), lam))
        across = price[side]
        across[:, side] = np.inf
        i, v = divmod(int(across.argmin()), len(x))
        take(*ordered(side[i], v))
