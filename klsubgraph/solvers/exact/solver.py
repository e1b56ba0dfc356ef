"""The exact optimum."""

import math
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from kl_reference.problem import Edge
from klsubgraph._base.errors import InputError
from klsubgraph.checking.bounds import require_solvable
from klsubgraph.graphs.cuts import is_feasible, ordered
from klsubgraph.solvers.bounds.best import lower_bound
from klsubgraph.solvers.cut_lp.problem import Problem, quick_answer

_REPORT_SECONDS = 2.0


@dataclass(frozen=True)
class ExactOutcome:
    """A feasible subgraph and what is known of the optimum: bound ≤ optimum ≤ cost.

    `optimal` says that the search closed the gap to one part in 10^9, and so wholly for a cost below that.
    """

    edges: tuple[Edge, ...]
    cost: int
    optimal: bool
    bound: int
    interrupted: bool = False


def solve_exact(
    costs: Sequence[Sequence[int]],
    k: int,
    lam: int,
    *,
    time_limit: float | None = None,
    start: Iterable[Edge] | None = None,
    progress: Callable[[str], None] | None = None,
) -> ExactOutcome:
    """The cheapest simple λ-edge-connected subgraph on at least k vertices, at any non-negative costs.

    `start` is a feasible subgraph to beat. After `time_limit` seconds, or on Ctrl-C, the best one so far is
    returned. `progress` receives a line of text every few seconds.

    >>> solve_exact([[0, 1, 5], [1, 0, 2], [5, 2, 0]], 3, 1).edges
    ((0, 1), (1, 2))
    """
    # Imported late, so that importing the package does not load HiGHS.
    from klsubgraph.solvers.cut_lp.incumbent import RESOLUTION, Incumbent
    from klsubgraph.solvers.exact.search import Search

    deadline = math.inf if time_limit is None else time.monotonic() + time_limit
    require_solvable(len(costs), k, lam)
    # In units of the common divisor, bounds round up further.
    unit = math.gcd(*(math.gcd(*row) for row in costs)) or 1
    problem = Problem(costs if unit == 1 else [[cost // unit for cost in row] for row in costs], k, lam)
    best = Incumbent(problem, quick_answer(problem))
    if start is not None:
        best.offer(_checked_start(problem, start))
    bound, interrupted = 0, False
    search: Search | None = None
    reported = time.monotonic()

    def report() -> None:
        nonlocal reported
        if progress and search and time.monotonic() - reported >= _REPORT_SECONDS:
            reported = time.monotonic()
            progress(f"{search.nodes} nodes, gap {1 - max(bound, search.bound) / best.cost:.2%}")

    try:
        bound = lower_bound(problem.costs, k, lam, time_limit=0).value
        while bound < best.cutoff and time.monotonic() < deadline:
            search = Search(best, bound, deadline)
            search.run(report)
            bound = max(bound, search.bound)
            if not search.cutter.badly_scaled:
                break
    except KeyboardInterrupt:
        interrupted = True
        bound = max(bound, search.bound if search else 0)
    edges = tuple(sorted(best.edges))
    if not is_feasible(edges, problem.n, k, lam):
        raise RuntimeError("the exact solver built an infeasible subgraph")
    cost = problem.cost(edges)
    optimal = cost - bound <= cost // RESOLUTION
    return ExactOutcome(edges, cost * unit, optimal, bound * unit, interrupted)


def _checked_start(problem: Problem, start: Iterable[Edge]) -> list[Edge]:
    edges = [ordered(int(u), int(v)) for u, v in start]
    if not is_feasible(edges, problem.n, problem.k, problem.lam):
        wanted = f"a simple {problem.lam}-edge-connected subgraph on at least {problem.k} vertices"
        raise InputError(f"the start is not {wanted}")
    return edges
