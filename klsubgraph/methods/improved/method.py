"""The improved method: its start, and how the search, the exact search and the bound share the time."""

import math
import time
from collections.abc import Callable, Sequence
from dataclasses import replace

from kl_invariants import Report
from kl_reference import anchored, braid
from kl_reference.problem import Edge
from klsubgraph._base.errors import OutOfTime
from klsubgraph.local_search.engine import improve, least_effort
from klsubgraph.methods.anchored.method import run_anchored, with_anchored_duals
from klsubgraph.methods.braid.method import run_braid
from klsubgraph.methods.citation import Citation
from klsubgraph.methods.exact.method import EXACT, EXACT_FIRST_UP_TO
from klsubgraph.methods.exact.solver import solve_exact
from klsubgraph.methods.lower_bound import BOUND_SHARE, EXACT_UP_TO, assured_time, best_bound, lp_bound
from klsubgraph.methods.method import NEEDS_A_METRIC, Method
from klsubgraph.methods.paper.all_roots import run_all_roots
from klsubgraph.methods.paper.method import PAPER
from klsubgraph.methods.paper.roots import run_certified
from klsubgraph.methods.task import Answer, Task

_SHORT_LIMIT = 10.0  # With fewer seconds, the anchored start takes its quick tree
_LITERAL_IN_A_HURRY = 100  # above so many nodes, which leaves more time to the local search.
_BOTH_OF_OURS_UP_TO = 5_000  # On more nodes, the one with the larger factor is not worth its time.
_SHARE_FOR_THE_ROOTS = 0.2  # Of the time limit. The local search gains more than roots do.
_LP_WORK = 6_000_000  # For each second: about half of what one core does.
_SECONDS_TO_CHECK_AN_EDGE = 3e-5
_ROOTS_CUT_SHORT = "there was no time for all roots, so they were tried in order of promise"
_UNCOMPILED = "the local search was slow, as it is not compiled yet; that happens once, in the background"


def _run(task: Task) -> Answer:
    """A bound that is not the exact search's goes first, since it guides the local search."""
    answer = _start(task)
    if answer.stopped == "interrupted":
        return answer
    n = task.instance.n
    ranking: Sequence[int] = ()
    if n <= EXACT_FIRST_UP_TO and task.seconds_left():
        answer = _hand_over(task, answer, _effort(task), task.seconds_left() * (1 - BOUND_SHARE))
    elif n > EXACT_UP_TO or not task.settings.bound_time:
        task.progress("lower bound")
        try:
            bound, ranking = lp_bound(task, answer, BOUND_SHARE * task.seconds_left(), assured_time(task))
            answer = replace(answer, bound=bound or task.quick_bound)
        except KeyboardInterrupt:
            answer = replace(answer, stopped="interrupted")
    if answer.stopped == "interrupted":
        return answer
    return _search(task, answer, ranking)


def _start(task: Task) -> Answer:
    """The best of the approximations that take the problem. Ctrl-C keeps those that are done."""
    runs: list[Callable[[Task], Answer]] = [_anchored_in_time, run_braid]
    if task.instance.n > _BOTH_OF_OURS_UP_TO:
        runs = [run_braid if braid.factor(task.problem.lam) <= anchored.FACTOR else _anchored_in_time]
    if task.problem.connectivity == "edge":
        runs.insert(0, _paper_in_time)
    first, *others = runs
    answers = [first(task)]
    if answers[0].stopped == "interrupted":
        return answers[0]
    try:
        for run in others:
            answers.append(run(task))
    except KeyboardInterrupt:
        return replace(_best_of(task, answers), stopped="interrupted")
    return _best_of(task, answers)


def _best_of(task: Task, answers: Sequence[Answer]) -> Answer:
    """The cheapest edges, with the least guarantee, the highest bound and all the records."""
    first = answers[0]
    strongest = min(answers, key=lambda answer: answer.guarantee or math.inf)
    notices = strongest.notices
    if strongest is not first and _ROOTS_CUT_SHORT in first.notices:
        notices = (_ROOTS_CUT_SHORT, *notices)
    own_bounds = [answer.own_bound for answer in answers if answer.own_bound]
    return replace(
        first,
        edges=min((answer.edges for answer in answers), key=task.weight),
        guarantee=strongest.guarantee,
        theorem=strongest.theorem,
        departures=frozenset().union(*(answer.departures for answer in answers)),
        report=sum((answer.report for answer in answers), Report()),
        notices=notices,
        traces=tuple(trace for answer in answers for trace in answer.traces),
        own_bound=best_bound(*own_bounds) if own_bounds else None,
    )


def _anchored_in_time(task: Task) -> Answer:
    """The anchored method's own answer, unless the time limit is short."""
    is_short = (task.settings.time_limit or 0) < _SHORT_LIMIT
    return run_anchored(task, _LITERAL_IN_A_HURRY) if is_short else run_anchored(task)


def _paper_in_time(task: Task) -> Answer:
    """The paper's answer, from as many roots as a share of the time allows."""
    deadline = time.monotonic() + _SHARE_FOR_THE_ROOTS * task.seconds_left()
    if task.settings.roots == "certified":
        return run_certified(task, deadline)
    try:
        return run_all_roots(task, deadline if task.optimum is None else math.inf)
    except KeyboardInterrupt:
        answer = run_certified(task, deadline=0)  # One root is enough for an answer.
        stopped = "interrupted"
    except OutOfTime:
        answer = run_certified(task, deadline)
        stopped = answer.stopped or "time limit"
    return replace(answer, notices=(_ROOTS_CUT_SHORT, *answer.notices), stopped=stopped)


def _effort(task: Task) -> float:
    settings = task.settings
    return (settings.time_limit or 0.0) if settings.effort is None else settings.effort


def _search(task: Task, answer: Answer, ranking: Sequence[int]) -> Answer:
    """The local search. If there is no bound yet, it hands over to the exact search once, early on."""
    problem, settings = task.problem, task.settings

    def interlude(edges: tuple[Edge, ...]) -> tuple[tuple[Edge, ...], int]:
        nonlocal answer
        work = max(settings.bound_time, least_effort(task.instance.n, _effort(task)))
        answer = _hand_over(task, replace(answer, edges=edges), work, BOUND_SHARE * task.seconds_left())
        if answer.stopped == "interrupted":
            raise KeyboardInterrupt
        return answer.edges, answer.bound.value if answer.bound else 0

    found = improve(
        task.space,
        problem,
        answer.edges,
        effort=_effort(task),
        counted=settings.effort is not None,
        ranking=ranking,
        seed=settings.seed or 0,
        time_limit=max(0.0, task.seconds_left() - problem.k * problem.lam * _SECONDS_TO_CHECK_AN_EDGE),
        floor=best_bound(answer.bound or task.quick_bound, answer.own_bound).value,
        interlude=None if answer.bound else interlude,
        progress=task.progress,
    )
    stopped = answer.stopped if found.stopped == "converged" else found.stopped
    notices = answer.notices
    if found.uncompiled and found.stopped == "time limit":
        notices += (_UNCOMPILED,)
    return replace(answer, edges=found.edges, stopped=stopped, notices=notices)


def _hand_over(task: Task, answer: Answer, effort: float, seconds: float) -> Answer:
    """The exact search, for so many seconds of work and of the clock. Its tree is the lower bound."""
    began = time.monotonic()
    outcome = solve_exact(
        task.instance.matrix(),
        task.problem,
        time_limit=seconds,
        start=answer.edges,
        progress=task.progress,
        work=effort * _LP_WORK,
    )
    stopped = answer.stopped
    if outcome.interrupted:
        stopped = "interrupted"
    elif not outcome.optimal and time.monotonic() - began >= seconds:
        stopped = "time limit"
    return replace(answer, edges=outcome.edges, stopped=stopped, bound=outcome.proof)


IMPROVED = Method(
    name="improved",
    description="the best of those, then local search",
    run=_run,
    improves_on_paper=True,
    variations=frozenset({"connectivity"}),
    refusals={"own_edges": f"the method improved starts from an approximation that {NEEDS_A_METRIC}"},
    options=frozenset({"steiner", "roots", "time_limit", "seed", "effort", "optimum"}),
    default_time_limit=60.0,
    all_roots_up_to=30,
    limits=PAPER.limits,
    raise_bound=with_anchored_duals,
    warm_up=EXACT.warm_up,
    citation=Citation(
        "klsubgraph's local search, which starts from the cheapest answer of its approximations",
        lambda run: "The search is tested, not proved.",
    ),
)
