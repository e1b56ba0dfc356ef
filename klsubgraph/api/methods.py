"""The three methods on one connected instance, in vertex numbers and integer weights."""

import math
import time
from collections.abc import Sequence
from concurrent.futures import Executor
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from kl_reference import SteinerAlgorithm
from kl_reference.problem import Edge
from klsubgraph.checking.witness import Bound
from klsubgraph.instances.instance import Instance
from klsubgraph.instances.near.space import MatrixSpace, Space
from klsubgraph.instances.near.spaces import UserSpace, user_space
from klsubgraph.results.settings import (
    MAX_NODES_CUT_BOUND,
    SHARE_FOR_THE_BOUND,
    SLOW_BOUND_ABOVE,
    Progress,
    Settings,
)
from klsubgraph.solvers.bounds.best import lower_bound
from klsubgraph.solvers.bounds.quick import quick_bound, single_linkage
from klsubgraph.solvers.exact import ExactOutcome, solve_exact
from klsubgraph.solvers.improve import Improvement, improve
from klsubgraph.solvers.improve.budget import OutOfTime
from klsubgraph.solvers.paper.all_roots import PaperRun, run_all_roots
from klsubgraph.solvers.paper.roots import run_certified

_EXACT_STARTS_ALONE_UP_TO = 20
_SHARE_FOR_THE_START = 0.2
_SHARE_FOR_THE_ROOTS = 0.5
_SHARE_FOR_THE_LP = 0.85  # The rest is for checking its witness.
_PATIENCE = 5  # On a busy machine the LP may take this many times its budget, to give the same bound.
_PAIRS_PER_SECOND = 400_000  # With less time, the cut LP does not start, so its matrix is not built.
_SECONDS_TO_CHECK_AN_EDGE = 5e-5
_ROOTS_CUT_SHORT = "there was no time for all roots, so they were tried in order of promise"


@dataclass(frozen=True)
class Task:
    """One connected instance with at least k nodes, and how to solve it."""

    instance: Instance
    k: int
    lam: int
    settings: Settings
    st_algorithm: SteinerAlgorithm
    optimum: Sequence[Edge] | None
    deadline: float
    """On the clock of `time.monotonic`."""
    executor: Executor | None
    progress: Progress

    @cached_property
    def space(self) -> UserSpace:
        """The user's weights, with a search for near neighbours."""
        return user_space(self.instance)

    def seconds_left(self) -> float:
        """The time until the deadline, or 0."""
        return max(0.0, self.deadline - time.monotonic())

    def weight(self, edges: Sequence[Edge]) -> int:
        """The total weight of these edges, at the user's costs."""
        return sum(self.instance.weight(u, v) for u, v in edges)


@dataclass(frozen=True)
class Answer:
    """What a method found."""

    edges: tuple[Edge, ...]
    guarantee: Fraction | None
    paper: PaperRun | None = None
    search_finished: bool = False
    """Whether the exact search closed its gap."""
    stopped: str | None = None
    bound: Bound | None = None
    """The lower bound, if the method has seen to it."""


def run_method(task: Task) -> Answer:
    """The answer of the method that the settings name."""
    if task.settings.method == "exact":
        outcome = exact_optimum(task, task.instance.matrix())
        stopped = "interrupted" if outcome.interrupted else None if outcome.optimal else "time limit"
        ratio = Fraction(outcome.cost or 1, outcome.bound or 1) if outcome.optimal else None
        return Answer(outcome.edges, ratio and max(ratio, Fraction(1)), None, outcome.optimal, stopped)
    paper = _paper(task)
    answer = Answer(tuple(sorted(paper.trace.result.edges)), paper.guarantee, paper)
    if task.settings.method == "paper" or paper.stopped == "interrupted":
        return replace(answer, stopped=paper.stopped)
    return _improved(task, answer, paper)


def bound_for(task: Task, answer: Answer) -> Bound:
    """The best checked lower bound within the time that is left. Ctrl-C keeps the bounds that need no LP."""
    if answer.bound is not None:
        return answer.bound
    task.progress("lower bound")
    if answer.stopped != "interrupted":
        with suppress(KeyboardInterrupt):
            if bound := _with_cut_lp(task, answer, _SHARE_FOR_THE_LP * task.seconds_left()):
                return bound
    if answer.paper is not None and answer.paper.bound is not None:
        return answer.paper.bound
    return quick_bound(task.space, task.k, task.lam, single_linkage(task.space, task.space.spanning_edges()))


def exact_optimum(task: Task, costs: Sequence[Sequence[int]]) -> ExactOutcome:
    """Branch and cut on these costs, started from the local search's answer."""
    outcome = solve_exact(costs, task.k, task.lam, time_limit=0)
    start = outcome.edges
    if len(costs) > _EXACT_STARTS_ALONE_UP_TO:
        found = _improve(
            task, MatrixSpace(tuple(map(tuple, costs))), start, _SHARE_FOR_THE_START * task.seconds_left()
        )
        start = found.edges
        if found.stopped == "interrupted":
            return replace(outcome, edges=start, cost=found.cost, interrupted=True)
    return solve_exact(
        costs, task.k, task.lam, time_limit=task.seconds_left(), start=start, progress=task.progress
    )


def _paper(task: Task) -> PaperRun:
    """The paper's answer. Under a time limit, the roots get a share of it."""
    deadline = time.monotonic() + _SHARE_FOR_THE_ROOTS * task.seconds_left()
    if task.settings.roots == "certified":
        return _certified(task, deadline)
    try:
        return run_all_roots(
            task.instance,
            task.k,
            task.lam,
            task.st_algorithm,
            check=task.settings.check,
            optimum=task.optimum,
            executor=task.executor,
            progress=task.progress,
            deadline=deadline if task.optimum is None else math.inf,
        )
    except KeyboardInterrupt:
        if task.settings.method == "paper":
            raise
        paper = _certified(task, deadline=0)  # one root is enough for an answer
        return replace(paper, notices=(_ROOTS_CUT_SHORT, *paper.notices), stopped="interrupted")
    except OutOfTime:
        paper = _certified(task, deadline)
        return replace(
            paper, notices=(_ROOTS_CUT_SHORT, *paper.notices), stopped=paper.stopped or "time limit"
        )


def _certified(task: Task, deadline: float) -> PaperRun:
    return run_certified(
        task.instance,
        task.space,
        task.k,
        task.lam,
        task.st_algorithm,
        check=task.settings.check,
        executor=task.executor,
        progress=task.progress,
        deadline=deadline,
    )


def _improved(task: Task, start: Answer, paper: PaperRun) -> Answer:
    """The local search. A slow bound goes first, because only the search can stop at any moment."""
    share = SHARE_FOR_THE_BOUND * task.seconds_left()
    reserve = min(task.settings.bound_time, share)
    if task.instance.n > SLOW_BOUND_ABOVE:
        task.progress("lower bound")
        try:
            start = replace(start, bound=_with_cut_lp(task, start, share) or paper.bound)
        except KeyboardInterrupt:
            return replace(start, stopped="interrupted")
        reserve = min(share, task.instance.n * task.lam * _SECONDS_TO_CHECK_AN_EDGE)
    found = _improve(task, task.space, start.edges, max(0.0, task.seconds_left() - reserve))
    stopped = paper.stopped if found.stopped == "converged" else found.stopped
    return replace(start, edges=found.edges, stopped=stopped)


def _with_cut_lp(task: Task, answer: Answer, seconds: float) -> Bound | None:
    """The best of all three bounds, or None if the instance is too large for the LP in this time."""
    n, budget = task.instance.n, min(task.settings.bound_time, seconds)
    if n > MAX_NODES_CUT_BOUND or n * n > _PAIRS_PER_SECOND * budget:
        return None
    costs, upper, patience = (
        task.instance.matrix(),
        task.weight(answer.edges),
        min(_PATIENCE * budget, seconds),
    )
    return lower_bound(costs, task.k, task.lam, time_limit=budget, upper=upper, patience=patience)


def _improve(task: Task, space: Space, start: Sequence[Edge], limit: float) -> Improvement:
    nearest = space.nearest_among(range(space.n))
    return improve(
        space.n,
        space.cost,
        lambda u, count: nearest([u], count)[0],
        task.k,
        task.lam,
        start,
        seed=task.settings.seed or 0,
        time_limit=limit,
        progress=task.progress,
    )
