"""The textbook integer program on HiGHS alone: a baseline for benchmarks, and a second opinion for tests."""

import math
import signal
import threading
import time
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

import highspy
import numpy as np

from klsubgraph._base.demand import Demand
from klsubgraph.bounds.cut_lp.problem import MatrixProblem
from klsubgraph.bounds.cut_lp.rows import Rows, sparse
from klsubgraph.graphs import small_cuts
from klsubgraph.methods.exact.solver import ExactOutcome
from klsubgraph.verification.witnesses.inequalities import Inequality

_BITS = 40
"""Larger costs are scaled down to so many bits, since HiGHS takes a very large one for infinite."""

_Status = highspy.HighsModelStatus


def solve_plain(
    costs: Sequence[Sequence[int]], demand: Demand, *, time_limit: float | None = None
) -> ExactOutcome | None:
    """The program's answer, or None if HiGHS has no feasible subgraph when the time is up.

    `bound` and `optimal` are HiGHS's word, in floating point. Scaling for a huge cost would blur the small
    ones. So an edge that is dearer than a whole answer is dropped, and the rest is solved again.
    """
    deadline = math.inf if time_limit is None else time.monotonic() + time_limit
    problem = MatrixProblem.of(costs, demand)
    dearest = problem.largest
    outcome = _with_cuts(problem, dearest, deadline)
    while outcome is not None:
        needed = max(cost for row in costs for cost in row if cost <= outcome.cost)
        if _shift(needed) == _shift(dearest):
            break
        dearest = needed
        finer = _with_cuts(problem, dearest, deadline)
        if finer is None or finer.cost > outcome.cost:
            return replace(outcome, optimal=finer is not None and finer.optimal, bound=0)
        outcome = finer
    return outcome


def _shift(dearest: int) -> int:
    return max(dearest.bit_length() - _BITS, 0)


def _with_cuts(problem: MatrixProblem, dearest: int, deadline: float) -> ExactOutcome | None:
    """Solve on the edges up to this cost, add the cuts that the answer violates, and repeat."""
    costs, n, k = problem.costs, problem.n, problem.k
    pairs = [(u, v) for u, v in combinations(range(n), 2) if costs[u][v] <= dearest]
    tails, heads = np.array(pairs).T
    scale = 2 ** _shift(dearest)
    highs = _binary_program([0.0] * n + [costs[u][v] / scale for u, v in pairs])
    rows = [
        Inequality("vertex-count"),
        Inequality("connected"),
        *(Inequality("cut", (v,), (v,)) for v in range(n)),
    ]
    if k < n:
        rows += [Inequality("link", ends) for u, v in pairs for ends in ((u, v), (v, u))]
    bound = 0
    while time.monotonic() < deadline:
        new = Rows(problem, rows)
        entries = np.concatenate([new.y, new.entries(tails, heads) + np.array([0, n, 0])])
        highs.addRows(
            len(new), new.rhs.astype(np.float64), np.full(len(new), np.inf), *sparse(entries, len(new))
        )
        highs.setOptionValue("time_limit", max(deadline - time.monotonic(), 0.0))
        _run(highs)
        status = highs.getModelStatus()
        if status not in (_Status.kOptimal, _Status.kTimeLimit):
            raise RuntimeError(f"HiGHS ended with the status {highs.modelStatusToString(status)!r}")
        if highs.getInfo().primal_solution_status != highspy.kSolutionStatusFeasible:
            return None
        bound = max(bound, math.ceil(max(highs.getInfo().mip_dual_bound, 0) - 1e-3) * scale)
        edges = [pair for pair, x in zip(pairs, highs.getSolution().col_value[n:], strict=True) if x > 0.5]
        chosen = {v for edge in edges for v in edge}
        rows = [_cut(side, chosen, k) for side in small_cuts(edges, problem.lam)]
        if not rows:
            cost = problem.cost(edges)
            return ExactOutcome(tuple(edges), cost, status == _Status.kOptimal, min(bound, cost))
    return None


def _run(highs: highspy.Highs) -> None:
    """Solve, but stop for Ctrl-C. Python hears it only in a callback, where an exception would be lost."""
    handler = signal.getsignal(signal.SIGINT)
    if threading.current_thread() is not threading.main_thread() or not callable(handler):
        highs.run()
        return
    pressed: list[int] = []
    highs.cbMipInterrupt.subscribe(lambda event: setattr(event.data_in, "user_interrupt", bool(pressed)))
    signal.signal(signal.SIGINT, lambda number, _: pressed.append(number))
    try:
        highs.run()
    finally:
        signal.signal(signal.SIGINT, handler)
        highs.cbMipInterrupt.clear()  # type: ignore[no-untyped-call]
    if pressed:
        handler(signal.SIGINT, None)


def _binary_program(objective: list[float]) -> highspy.Highs:
    """It runs in the one thread that a benchmark times. Unless reset, HiGHS keeps its earlier threads."""
    highspy.Highs.resetGlobalScheduler(True)
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("parallel", "off")
    highs.setOptionValue("threads", 1)
    highs.setOptionValue("mip_rel_gap", 0.0)
    count = len(objective)
    columns = np.arange(count, dtype=np.int32)
    highs.addVars(count, np.zeros(count), np.ones(count))
    highs.changeColsCost(count, columns, np.array(objective, dtype=np.float64))
    highs.changeColsIntegrality(count, columns, np.ones(count, dtype=np.uint8))
    return highs


def _cut(side: list[int], chosen: set[int], k: int) -> Inequality:
    marked = (side[0],) if len(side) < k else (side[0], min(chosen.difference(side)))
    return Inequality("cut", tuple(side), marked)
