"""The improved method from its start on: how the search, the exact search and the bound share the time."""

import time
from collections.abc import Callable, Sequence
from dataclasses import replace

from kl_reference.problem import Edge
from klsubgraph.instances.near.space import MatrixSpace
from klsubgraph.local_search.engine import Improvement, improve, least_effort
from klsubgraph.methods.exact import solve_exact
from klsubgraph.methods.task import Answer, Task
from klsubgraph.verification.witnesses.witness import Bound

Bounder = Callable[[Answer, float], tuple[Bound | None, Sequence[int]]]
"""A lower bound for an answer within so many seconds, and the vertices that it wants most, in order."""

EXACT_FIRST_UP_TO = 24
"""So small an exact search mostly ends before the compiled kernel is loaded."""
EXACT_UP_TO = 200  # On more nodes it seldom ends, so it gives no more than the bound does.
_LP_WORK = 6_000_000  # For each second: about half of what one core does.
BOUND_SHARE = 1 / 3  # Of the time that is left when it starts.
_SECONDS_TO_CHECK_AN_EDGE = 3e-5
_UNCOMPILED = "the local search was slow, as it is not compiled yet; see docs/methods.md"
_START_EFFORT, _START_PATIENCE = 0.01, 0.2  # Seconds for each node, of work and of the clock.


def run_improved(task: Task, start: Answer, bound: Bounder) -> Answer:
    """A cheaper answer. A bound that is not the exact search's goes first, since it guides the search."""
    n, settings, answer = task.instance.n, task.settings, start
    effort = (settings.time_limit or 0.0) if settings.effort is None else settings.effort
    ranking: Sequence[int] = ()

    def interlude(edges: tuple[Edge, ...]) -> tuple[tuple[Edge, ...], int]:
        nonlocal answer
        work, seconds = (
            max(settings.bound_time, least_effort(n, effort)),
            BOUND_SHARE * task.seconds_left(),
        )
        answer = _hand_over(task, replace(answer, edges=edges), work, seconds)
        if answer.stopped == "interrupted":
            raise KeyboardInterrupt
        return answer.edges, answer.bound.value if answer.bound else 0

    if n <= EXACT_FIRST_UP_TO and task.seconds_left():
        answer = _hand_over(task, answer, effort, task.seconds_left() * (1 - BOUND_SHARE))
    elif n > EXACT_UP_TO or not settings.bound_time:
        task.progress("lower bound")
        try:
            proof, ranking = bound(answer, BOUND_SHARE * task.seconds_left())
            answer = replace(answer, bound=proof or task.quick_bound)
        except KeyboardInterrupt:
            answer = replace(answer, stopped="interrupted")
    if answer.stopped == "interrupted":
        return answer
    found = improve(
        task.space,
        task.k,
        task.lam,
        answer.edges,
        effort=effort,
        counted=settings.effort is not None,
        ranking=ranking,
        nodes=settings.connectivity == "node",
        seed=settings.seed or 0,
        time_limit=max(0.0, task.seconds_left() - task.k * task.lam * _SECONDS_TO_CHECK_AN_EDGE),
        floor=(answer.bound or task.quick_bound).value,
        interlude=None if answer.bound else interlude,
        progress=task.progress,
    )
    stopped = answer.stopped if found.stopped == "converged" else found.stopped
    notices = answer.notices + (_UNCOMPILED,) * (found.uncompiled and found.stopped == "time limit")
    return replace(answer, edges=found.edges, stopped=stopped, notices=notices)


def exact_start(
    task: Task, costs: Sequence[Sequence[int]], start: Sequence[Edge], seconds: float
) -> Improvement:
    """A brief search at these costs, within so many seconds."""
    return improve(
        MatrixSpace(costs),
        task.k,
        task.lam,
        start,
        effort=_START_EFFORT * len(costs),
        counted=True,
        nodes=task.settings.connectivity == "node",
        seed=task.settings.seed or 0,
        time_limit=min(seconds, _START_PATIENCE * len(costs)),
        progress=task.progress,
    )


def _hand_over(task: Task, answer: Answer, effort: float, seconds: float) -> Answer:
    """The exact search, for so many seconds of work and of the clock. Its tree is the lower bound."""
    began = time.monotonic()
    outcome = solve_exact(
        task.instance.matrix(),
        task.k,
        task.lam,
        time_limit=seconds,
        start=answer.edges,
        progress=task.progress,
        connectivity=task.settings.connectivity,
        work=effort * _LP_WORK,
    )
    late = not outcome.optimal and time.monotonic() - began >= seconds
    stopped = "interrupted" if outcome.interrupted else "time limit" if late else answer.stopped
    return replace(answer, edges=outcome.edges, stopped=stopped, bound=outcome.proof)
