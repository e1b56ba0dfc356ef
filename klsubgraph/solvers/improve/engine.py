"""The entry point: check the start, search, and check the answer."""

import random
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from kl_reference.problem import Edge
from klsubgraph._base.errors import InputError, OutOfTime
from klsubgraph.checking.bounds import require_solvable
from klsubgraph.graphs.cuts import is_feasible, ordered
from klsubgraph.solvers.improve.budget import Budget, allowed_work
from klsubgraph.solvers.improve.costs import Weights
from klsubgraph.solvers.improve.state import Best, Search
from klsubgraph.solvers.improve.tree_search import improve_tree

Stop = Literal["converged", "time limit", "interrupted"]


@dataclass(frozen=True)
class Improvement:
    """A feasible subgraph as sorted pairs u < v, its exact cost, and why the search ended.

    "converged" means that the search ended by its own rules. It does not mean that the answer is optimal.
    """

    edges: tuple[Edge, ...]
    cost: int
    stopped: Stop


def improve(
    n: int,
    cost: Callable[[int, int], int],
    near: Callable[[int, int], Sequence[int]],
    k: int,
    lam: int,
    start: Iterable[Edge],
    *,
    seed: int = 0,
    time_limit: float | None = None,
    progress: Callable[[str], None] | None = None,
) -> Improvement:
    """A simple λ-edge-connected subgraph on at least k of the vertices 0..n-1, never dearer than `start`.

    `cost` is symmetric and non-negative, and need not be metric. `near(u, count)` lists the `count` other
    vertices nearest to u, nearest first. The same seed gives the same answer, unless `time_limit` seconds
    pass or Ctrl-C is pressed: then the best so far is returned. `progress` receives a line every few seconds.

    >>> places = [0, 10, 11, 13]
    >>> def cost(u, v):
    ...     return abs(places[u] - places[v])
    >>> def near(u, count):
    ...     return sorted(set(range(4)) - {u}, key=lambda v: cost(u, v))[:count]
    >>> improve(4, cost, near, 3, 2, [(0, 1), (0, 2), (1, 2)])
    Improvement(edges=((1, 2), (1, 3), (2, 3)), cost=6, stopped='converged')
    """
    require_solvable(n, k, lam)
    budget = Budget(allowed_work(n), time_limit)
    edges = sorted(ordered(int(u), int(v)) for u, v in start)
    if not is_feasible(edges, n, k, lam):
        raise InputError(f"the start is not a simple {lam}-edge-connected subgraph on at least {k} vertices")
    best = Best(edges, sum(int(cost(u, v)) for u, v in edges), progress)
    stopped: Stop = "converged"
    try:
        if best.cost > 0:
            costs = Weights(n, cost, near, lam, best.cost, budget)
            _run(Search(costs, k, lam, budget, best, random.Random(seed)))
    except OutOfTime:
        stopped = "time limit"
    except KeyboardInterrupt:
        stopped = "interrupted"
    total, answer = best.answer
    if not is_feasible(answer, n, k, lam) or total != sum(int(cost(u, v)) for u, v in answer):
        raise RuntimeError("the local search built an infeasible subgraph or miscounted its cost")
    return Improvement(tuple(sorted(answer)), total, stopped)


def _run(search: Search) -> None:
    if search.lam == 1:
        improve_tree(search)
    else:
        from klsubgraph.solvers.improve.subgraph_search import improve_subgraph  # Only this needs HiGHS.

        improve_subgraph(search)
