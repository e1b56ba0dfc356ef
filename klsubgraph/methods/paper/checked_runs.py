"""A worker's share of the roots. Each worker imports this file, so it leaves out the solvers and numpy."""

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from kl_invariants import Report
from kl_invariants.geometry import Geometry, as_subgraph
from kl_invariants.paper.evaluate import check_run
from kl_invariants.paper.run import Run
from kl_reference import Problem, SteinerAlgorithm, Trace
from kl_reference.algorithm import rooted_runs
from kl_reference.problem import Edge, Vertex

_OBJECTS_BETWEEN_COLLECTIONS = 100_000


def checked_runs(
    problem: Problem,
    st_algorithm: SteinerAlgorithm,
    check: bool,
    optimum: Sequence[Edge] | None,
    roots: Sequence[Vertex],
) -> Iterator[tuple[Trace, Report]]:
    """The run from each of these roots, and the checks that need no other root."""
    geometry = Geometry(problem)
    g_star = as_subgraph(geometry, optimum)
    traces = rooted_runs(problem, roots, st_algorithm)
    for _ in roots:
        with few_collections():
            trace = next(traces)
            report = check_run(Run(trace, geometry, g_star)) if check else Report()
        yield trace, report


@contextmanager
def few_collections() -> Iterator[None]:
    """Runs and their traces make many tuples, and Python would spend a sixth of the time seeking cycles."""
    before = gc.get_threshold()
    if not 0 < before[0] < _OBJECTS_BETWEEN_COLLECTIONS:  # The user or another thread has seen to it.
        yield
        return
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        gc.set_threshold(*before)
