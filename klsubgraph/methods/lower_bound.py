"""The lower bound of a task: which searches run, and how they share the time."""

import time
from collections.abc import Sequence
from contextlib import suppress

from klsubgraph.bounds.best import lower_bound
from klsubgraph.methods.task import Answer, Task
from klsubgraph.verification.witnesses.cut_lp import MAX_NODES_CUT_BOUND
from klsubgraph.verification.witnesses.witness import Bound

DEFAULT_BOUND_TIME = 2.0
EXACT_UP_TO = 200
"""On more nodes the exact search seldom ends, so it gives no more than the other bounds do."""
BOUND_SHARE = 1 / 3
"""What a search leaves to the bound, of the time that is left when it starts."""

_SLOW_BOUND_ABOVE = 300  # On more nodes the cut LP takes seconds to start, so the laminar LP replaces it.
_SHARE_OF_A_TIME_LIMIT, _LONGEST_DEFAULT = 0.25, 15.0
_SHARE_FOR_THE_LP = 0.85  # The rest is for checking its witness.
_PATIENCE = 5  # On a busy machine the LP may take this many times its budget, to give the same bound.
_PAIRS_PER_SECOND = 400_000  # With less time, the cut LP does not start, so its matrix is not built.


def default_bound_time(n: int, time_limit: float | None) -> float:
    """The seconds for the LP of the lower bound. A method with a time limit gives it more on many nodes."""
    if time_limit is None or n <= _SLOW_BOUND_ABOVE:
        return DEFAULT_BOUND_TIME
    return max(DEFAULT_BOUND_TIME, min(time_limit * _SHARE_OF_A_TIME_LIMIT, _LONGEST_DEFAULT))


def bound_for(task: Task, answer: Answer) -> Bound:
    """The best checked lower bound within the time that is left. Ctrl-C keeps the bounds that need no LP."""
    bound = answer.bound
    if bound is None and answer.stopped != "interrupted":
        task.progress("lower bound")
        with suppress(KeyboardInterrupt):
            bound, _ = lp_bound(task, answer, _SHARE_FOR_THE_LP * task.seconds_left(), assured_time(task))
    return best_bound(bound or task.quick_bound, answer.own_bound)


def best_bound(first: Bound, *others: Bound | None) -> Bound:
    """The highest of these. Tie-break: the first."""
    return max([first, *filter(None, others)], key=lambda bound: bound.value)


def assured_time(task: Task) -> float:
    """The budget that the LP has without a time limit. It keeps that after a slow start, too.

    There is none after Ctrl-C, or if the whole limit is shorter.
    """
    assured = min(task.settings.bound_time, DEFAULT_BOUND_TIME)
    time_limit = task.settings.time_limit
    return assured if task.deadline > 0 and time_limit is not None and time_limit > assured else 0.0


def lp_bound(
    task: Task, answer: Answer, seconds: float, assured: float = 0.0
) -> tuple[Bound | None, Sequence[int]]:
    """The best bound, or None if this time starts no LP; and the vertices that the laminar LP uses most."""
    n = task.instance.n
    upper = task.weight(answer.edges)
    budget = max(min(task.settings.bound_time, seconds), assured)
    deadline = time.monotonic() + min(_PATIENCE * budget, max(seconds, _PATIENCE * assured))
    is_large = n > _SLOW_BOUND_ABOVE

    laminar = None
    if n > EXACT_UP_TO and task.problem.lam > 1 and budget:
        from klsubgraph.bounds.laminar.search import laminar_bound  # scipy is slow to import.

        between = task.quick_bound.value, upper
        work = budget if is_large else budget / 2
        laminar = laminar_bound(task.space, task.scan, task.problem, between, work, deadline)
    if laminar:
        budget = 0 if is_large else budget - laminar.work

    bound = None
    if n <= MAX_NODES_CUT_BOUND and n * n <= _PAIRS_PER_SECOND * budget:
        costs = task.instance.matrix()
        patience = max(0.0, deadline - time.monotonic())
        bound = lower_bound(costs, task.problem, time_limit=budget, upper=upper, patience=patience)
    if not laminar:
        return bound, ()
    return best_bound(bound or task.quick_bound, laminar.bound), laminar.ranking
