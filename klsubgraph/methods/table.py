"""The methods on one connected instance, in vertex numbers and integer weights."""

import math
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import partial

from klsubgraph._base.errors import OutOfTime
from klsubgraph.bounds.best import lower_bound
from klsubgraph.bounds.duals import anchored_bound
from klsubgraph.instances.costs.own import OwnCosts
from klsubgraph.methods.anchored.method import LITERAL_UP_TO, run_anchored, run_literal
from klsubgraph.methods.exact import ExactOutcome, solve_exact
from klsubgraph.methods.exact.own_edges import own_start
from klsubgraph.methods.improved.method import (
    BOUND_SHARE,
    EXACT_FIRST_UP_TO,
    EXACT_UP_TO,
    exact_start,
    run_improved,
)
from klsubgraph.methods.limits import SLOW_BOUND_ABOVE
from klsubgraph.methods.paper.all_roots import run_all_roots
from klsubgraph.methods.paper.roots import run_certified
from klsubgraph.methods.task import Answer, Task
from klsubgraph.verification.witnesses.bounds import MAX_NODES_CUT_BOUND
from klsubgraph.verification.witnesses.witness import Bound

_LITERAL_START_UP_TO = 100  # Above this, the quick tree leaves more time to the local search.
_SHARE_FOR_THE_START = 0.2  # Of the time limit of exact, for the local search.
_SHARE_FOR_THE_ROOTS = 0.2  # Of the time limit of improved. The local search gains more than roots do.
_SHARE_FOR_THE_LP = 0.85  # The rest is for checking its witness.
_PATIENCE = 5  # On a busy machine the LP may take this many times its budget, to give the same bound.
_PAIRS_PER_SECOND = 400_000  # With less time, the cut LP does not start, so its matrix is not built.
_NO_CERTIFICATE = (
    "the search's tree outgrew the size limit, so only a part was kept as a witness; "
    "the lower bound is that of this part"
)
_ROOTS_CUT_SHORT = "there was no time for all roots, so they were tried in order of promise"


def run_method(task: Task) -> Answer:
    """The answer of the method that the settings name."""
    if task.settings.method == "exact":
        return _exact(task)
    if task.settings.method == "anchored":
        return run_anchored(task)
    if task.settings.method == "paper":
        return _paper(task)
    start = _start(task)
    if start.stopped == "interrupted":
        return start
    return run_improved(task, start, partial(_lp_bound, task))


def bound_for(task: Task, answer: Answer) -> Bound:
    """The best checked lower bound within the time that is left. Ctrl-C keeps the bounds that need no LP."""
    bound, trace = answer.bound, answer.anchored_trace
    if bound is None and answer.stopped != "interrupted":
        task.progress("lower bound")
        with suppress(KeyboardInterrupt):
            bound, _ = _lp_bound(task, answer, _SHARE_FOR_THE_LP * task.seconds_left())
    bound = bound or task.quick_bound
    unconfirmed = answer.guarantee and task.weight(answer.edges) > answer.guarantee * bound.value
    if answer.trace and not trace and task.instance.n <= LITERAL_UP_TO and unconfirmed:
        trace = run_literal(task).anchored_trace  # Its duals come within 16 of the optimum.
    if trace and (trace.lower_bound or 0) > bound.value:
        return anchored_bound(trace, task.scan) or bound
    return bound


def exact_optimum(task: Task, costs: Sequence[Sequence[int]]) -> ExactOutcome:
    """Branch and cut on these costs, started from the local search's answer."""
    k, lam, connectivity, own = task.k, task.lam, task.settings.connectivity, task.instance.costs
    search = partial(solve_exact, costs, k, lam, connectivity=connectivity)
    start = own_start(own.edges, k, lam, connectivity) if isinstance(own, OwnCosts) else None
    if len(costs) > EXACT_FIRST_UP_TO:
        first = search(time_limit=0, start=start)
        found = exact_start(task, costs, first.edges, _SHARE_FOR_THE_START * task.seconds_left())
        start = list(found.edges)
        if found.stopped == "interrupted":
            return replace(search(time_limit=0, start=start), interrupted=True)
    return search(time_limit=task.seconds_left(), start=start, progress=task.progress)


def _exact(task: Task) -> Answer:
    """The search. Where `improved` has other bounds than the search's, time is kept for them too."""
    share = BOUND_SHARE if task.instance.n > EXACT_UP_TO else 0
    reserve = min(task.settings.bound_time, share * task.seconds_left())
    outcome = exact_optimum(replace(task, deadline=task.deadline - reserve), task.instance.matrix())
    proof = outcome.proof or task.quick_bound
    answer = Answer(
        outcome.edges,
        Fraction(1) if outcome.optimal else None,
        notices=(_NO_CERTIFICATE,) * (proof.value < outcome.bound),
        stopped="interrupted" if outcome.interrupted else None if outcome.optimal else "time limit",
        search_finished=outcome.optimal,
        bound=proof,
    )
    if reserve and answer.stopped == "time limit":
        with suppress(KeyboardInterrupt):
            if (other := _lp_bound(task, answer, reserve)[0]) and other.value > proof.value:
                return replace(answer, bound=other, notices=())
    return answer


def _paper(task: Task) -> Answer:
    """The paper's answer. Under a time limit, the roots get a share of it."""
    deadline = time.monotonic() + _SHARE_FOR_THE_ROOTS * task.seconds_left()
    if task.settings.roots == "certified":
        return run_certified(task, deadline)
    try:
        return run_all_roots(task, deadline if task.optimum is None else math.inf)
    except KeyboardInterrupt:
        if task.settings.method == "paper":
            raise
        paper = run_certified(task, deadline=0)  # one root is enough for an answer
        return replace(paper, notices=(_ROOTS_CUT_SHORT, *paper.notices), stopped="interrupted")
    except OutOfTime:
        paper = run_certified(task, deadline)
        return replace(
            paper, notices=(_ROOTS_CUT_SHORT, *paper.notices), stopped=paper.stopped or "time limit"
        )


def _start(task: Task) -> Answer:
    """The cheaper of the paper's answer and the anchored one, with the smaller guarantee and both records."""
    if task.settings.connectivity == "node":
        return run_anchored(task, _LITERAL_START_UP_TO)
    paper = _paper(task)
    if paper.stopped == "interrupted":
        return paper
    try:
        ours = run_anchored(task, _LITERAL_START_UP_TO)
    except KeyboardInterrupt:
        return replace(paper, stopped="interrupted")
    guarantee = min((a.guarantee for a in (paper, ours) if a.guarantee is not None), default=None)
    notices = (
        paper.notices
        if guarantee == paper.guarantee
        else (*(n for n in paper.notices if n == _ROOTS_CUT_SHORT), *ours.notices)
    )
    edges = min(paper.edges, ours.edges, key=task.weight)
    return replace(
        paper,
        edges=edges,
        guarantee=guarantee,
        report=paper.report + ours.report,
        notices=notices,
        anchored_trace=ours.anchored_trace,
    )


def _lp_bound(task: Task, answer: Answer, seconds: float) -> tuple[Bound | None, Sequence[int]]:
    """The best bound, or None if this time starts no LP; and the vertices that the laminar LP uses most."""
    n, upper, budget = task.instance.n, task.weight(answer.edges), min(task.settings.bound_time, seconds)
    deadline, found = time.monotonic() + min(_PATIENCE * budget, seconds), None
    if n > EXACT_UP_TO and task.lam > 1 and budget:
        from klsubgraph.bounds.laminar.search import laminar_bound  # scipy is slow to import.

        between, work = (task.quick_bound.value, upper), budget if n > SLOW_BOUND_ABOVE else budget / 2
        found = laminar_bound(task.space, task.scan, task.k, task.lam, between, work, deadline)
        budget = budget if not found else 0 if n > SLOW_BOUND_ABOVE else budget - found.work
    bound = None
    if n <= MAX_NODES_CUT_BOUND and n * n <= _PAIRS_PER_SECOND * budget:
        costs, patience = task.instance.matrix(), max(0.0, deadline - time.monotonic())
        bound = lower_bound(costs, task.k, task.lam, time_limit=budget, upper=upper, patience=patience)
    if not found:
        return bound, ()
    return max(bound or task.quick_bound, found.bound, key=lambda each: each.value), found.ranking
