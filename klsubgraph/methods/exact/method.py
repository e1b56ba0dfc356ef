"""The exact method: a brief local search for a start, branch and cut, and a bound if time runs out."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import partial

from kl_reference.problem import Edge
from klsubgraph.instances.costs.sparse import OwnCosts
from klsubgraph.instances.near.space import MatrixSpace
from klsubgraph.local_search import Improvement, improve
from klsubgraph.methods.citation import Citation
from klsubgraph.methods.exact.own_edges import own_start
from klsubgraph.methods.exact.solver import ExactOutcome, solve_exact
from klsubgraph.methods.lower_bound import BOUND_SHARE, EXACT_UP_TO, lp_bound
from klsubgraph.methods.method import Limit, Method
from klsubgraph.methods.task import Answer, Task
from klsubgraph.results.result import Settings

DEFAULT_TIME_LIMIT = 600.0
EXACT_FIRST_UP_TO = 24
"""So small an exact search mostly ends before the local search's compiled kernel is loaded."""

_MAX_NODES = 1_000
_SHARE_FOR_THE_START = 0.2  # Of the time limit, for the local search.
_START_EFFORT, _START_PATIENCE = 0.01, 0.2  # Seconds for each node, of work and of the clock.
_NO_CERTIFICATE = (
    "the search's tree outgrew the size limit, so only a part was kept as a witness; "
    "the lower bound is that of this part"
)


def _run(task: Task) -> Answer:
    """Where `improved` has other bounds than the search's, time is kept for them too."""
    share = BOUND_SHARE if task.instance.n > EXACT_UP_TO else 0
    reserve = min(task.settings.bound_time, share * task.seconds_left())
    outcome = exact_optimum(replace(task, deadline=task.deadline - reserve), task.instance.matrix())
    proof = outcome.proof or task.quick_bound
    stopped = None if outcome.optimal else "time limit"
    answer = Answer(
        edges=outcome.edges,
        guarantee=Fraction(1) if outcome.optimal else None,
        notices=(_NO_CERTIFICATE,) if proof.value < outcome.bound else (),
        stopped="interrupted" if outcome.interrupted else stopped,
        search_finished=outcome.optimal,
        bound=proof,
    )
    if reserve and answer.stopped == "time limit":
        with suppress(KeyboardInterrupt):
            other, _ = lp_bound(task, answer, reserve)
            if other and other.value > proof.value:
                return replace(answer, bound=other, notices=())
    return answer


def exact_optimum(task: Task, costs: Sequence[Sequence[int]]) -> ExactOutcome:
    """Branch and cut on these costs, started from the local search's answer."""
    search = partial(solve_exact, costs, task.problem)
    start = None
    if isinstance(task.instance.costs, OwnCosts):
        start = own_start(task.instance.costs.edges, task.problem)
    if len(costs) > EXACT_FIRST_UP_TO:
        first = search(time_limit=0, start=start)
        found = _brief_search(task, costs, first.edges)
        start = list(found.edges)
        if found.stopped == "interrupted":
            return replace(search(time_limit=0, start=start), interrupted=True)
    return search(time_limit=task.seconds_left(), start=start, progress=task.progress)


def _brief_search(task: Task, costs: Sequence[Sequence[int]], start: Sequence[Edge]) -> Improvement:
    return improve(
        MatrixSpace(costs),
        task.problem,
        start,
        effort=_START_EFFORT * len(costs),
        counted=True,
        seed=task.settings.seed or 0,
        time_limit=min(_SHARE_FOR_THE_START * task.seconds_left(), _START_PATIENCE * len(costs)),
        progress=task.progress,
    )


def _limits(settings: Settings) -> Iterator[Limit]:
    if settings.own_edges:
        yield Limit(_MAX_NODES, "solving on a graph's own edges", "a part of the graph")
    yield Limit(_MAX_NODES, "the exact method", "the improved method")


def _compile_the_local_search(n: int) -> None:
    if n > EXACT_FIRST_UP_TO:
        from klsubgraph.local_search.compiling import compiler  # numba is slow to import.

        compiler().compile()


EXACT = Method(
    name="exact",
    description="search for the optimum",
    run=_run,
    variations=frozenset({"connectivity", "own_edges"}),
    options=frozenset({"time_limit", "seed"}),
    default_time_limit=DEFAULT_TIME_LIMIT,
    limits=_limits,
    warm_up=_compile_the_local_search,
    citation=Citation(
        "klsubgraph's exact method, which is branch and cut on HiGHS",
        lambda run: "The search is tested, not proved. Coq proves its kinds of lower bound sound.",
    ),
)
