"""The rare branches of the paper's algorithm, and which of them a run took."""

from collections.abc import Callable, Mapping
from itertools import combinations

from kl_reference.trace import Trace


def _balls(trace: Trace) -> list[set[int]]:
    return [set(trace.balls[v].members) for v in trace.algorithm_1.phase_2.centres]


def _lemma_4_1(trace: Trace, *, joined: bool) -> bool:
    h_1 = trace.algorithm_2.h_1 if trace.algorithm_2 else None
    return h_1 is not None and (h_1.anchor is not None) == joined


def _winner(trace: Trace) -> int:
    """1 or 2 where both H_1 and H_2 have k vertices and that one is strictly cheaper; otherwise 0."""
    record = trace.algorithm_2
    if record is None or record.h_1 is None or record.h_1.graph.cost == record.h_2.graph.cost:
        return 0
    return 1 if record.h_1.graph.cost < record.h_2.graph.cost else 2


BRANCHES: Mapping[str, Callable[[Trace], bool]] = {
    "I is not empty": lambda trace: bool(trace.algorithm_1.phase_2.attached),
    "two balls overlap": lambda trace: any(a & b for a, b in combinations(_balls(trace), 2)),
    "a centre lies in a later ball": lambda trace: any(
        ball.intersection(trace.algorithm_1.phase_2.centres) for ball in _balls(trace)
    ),
    "|H| < k": lambda trace: trace.algorithm_2 is not None,
    "no vertex suits Lemma 4.1": lambda trace: trace.algorithm_2 is not None and not trace.algorithm_2.h_1,
    "Lemma 4.1, S_u meets H": lambda trace: _lemma_4_1(trace, joined=False),
    "Lemma 4.1, S_u misses H": lambda trace: _lemma_4_1(trace, joined=True),
    "H_1 beats H_2": lambda trace: _winner(trace) == 1,
    "H_2 beats H_1": lambda trace: _winner(trace) == 2,
}


def branches_taken(trace: Trace) -> list[str]:
    """The names of the rare branches that this run took."""
    return [name for name, taken in BRANCHES.items() if taken(trace)]
