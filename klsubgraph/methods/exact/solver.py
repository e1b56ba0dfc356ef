"""The exact optimum."""

import math
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from kl_reference.problem import Edge
from klsubgraph._base.demand import Demand
from klsubgraph._base.errors import InputError
from klsubgraph.bounds.best import lower_bound
from klsubgraph.bounds.cut_lp.problem import MatrixProblem, quick_answer
from klsubgraph.graphs import ordered
from klsubgraph.verification.witnesses.cut_lp import cut_value
from klsubgraph.verification.witnesses.witness import Bound

_REPORT_SECONDS = 2.0


@dataclass(frozen=True)
class ExactOutcome:
    """A feasible subgraph and what is known of the optimum: bound ≤ optimum ≤ cost."""

    edges: tuple[Edge, ...]
    cost: int
    optimal: bool
    bound: int
    interrupted: bool = False
    proof: Bound | None = None
    """A checked witness of `bound`, or of less if the search's tree outgrew the limit."""


def solve_exact(
    costs: Sequence[Sequence[int]],
    demand: Demand,
    *,
    time_limit: float | None = None,
    start: Iterable[Edge] | None = None,
    progress: Callable[[str], None] | None = None,
    work: float = math.inf,
) -> ExactOutcome:
    """The cheapest simple λ-connected subgraph on at least k vertices, at any non-negative costs.

    `start` is a feasible subgraph to beat. After `time_limit` seconds, so much `work` of the LP, or Ctrl-C,
    the best one so far is returned. `progress` receives a line of text every few seconds.

    >>> solve_exact([[0, 1, 5], [1, 0, 2], [5, 2, 0]], Demand(3, 1)).edges
    ((0, 1), (1, 2))
    """
    # Imported late, so that importing the package does not load HiGHS.
    from klsubgraph.bounds.cut_lp.cutter import Cutter
    from klsubgraph.bounds.cut_lp.incumbent import Incumbent
    from klsubgraph.bounds.cut_lp.search import BranchAndCut

    deadline = math.inf if time_limit is None else time.monotonic() + time_limit
    problem = MatrixProblem.of(costs, demand)
    best = Incumbent(problem, quick_answer(problem))
    if start is not None:
        best.offer(_checked_start(problem, start))
    proof = lower_bound(costs, demand, time_limit=0)
    interrupted = False
    search: BranchAndCut | None = None
    reported = time.monotonic()

    def report(bound: int) -> None:
        nonlocal reported
        if progress and search and time.monotonic() - reported >= _REPORT_SECONDS:
            reported = time.monotonic()
            progress(f"{search.nodes} nodes, gap {1 - max(proof.value, bound) / best.cost:.2%}")

    try:
        if proof.value < best.cost and time.monotonic() < deadline:
            search = BranchAndCut(Cutter(best, None, deadline, work))
            search.run(lambda: proof.value == best.cost, report)
    except KeyboardInterrupt:
        interrupted = True
    bound = max(proof.value, search.bound if search else 0)
    try:
        if search and (witness := search.witness()) and (witness.target or 0) > proof.value:
            value = cut_value(costs, demand, witness)
            if value != witness.target:
                raise RuntimeError(f"the exact search claims {witness.target}, but its tree proves {value}")
            proof = Bound(value, witness)
    except KeyboardInterrupt:
        interrupted, bound = True, proof.value
    edges = tuple(sorted(best.edges))
    if not problem.accepts(edges):
        raise RuntimeError("the exact solver built an infeasible subgraph")
    cost = problem.cost(edges)
    return ExactOutcome(edges, cost, optimal=cost == bound, bound=bound, interrupted=interrupted, proof=proof)


def _checked_start(problem: MatrixProblem, start: Iterable[Edge]) -> list[Edge]:
    edges = [ordered(int(u), int(v)) for u, v in start]
    if not problem.accepts(edges):
        wanted = f"{problem.lam}-{problem.connectivity}-connected subgraph on at least {problem.k} vertices"
        raise InputError(f"the start is not a simple {wanted}")
    return edges
