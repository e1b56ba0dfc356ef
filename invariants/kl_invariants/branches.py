"""The rare branches of each algorithm, and which of them a run took."""

from collections.abc import Callable, Mapping
from itertools import combinations

from kl_reference.anchored.trace import AnchoredTrace, Round
from kl_reference.garg.problem import Dual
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


def _duals(record: Round) -> tuple[Dual, ...]:
    return record.tree.certificate.duals if record.tree.certificate else ()


def _needs_any_price(record: Round) -> bool:
    """Whether a region was entered that has fewer than k vertices priced within the t of the whole graph."""
    duals, w = _duals(record), record.prices.w
    return any(sum(w[v] <= duals[0].t for v in dual.region) < len(record.tree.chosen) for dual in duals[1:])


ANCHORED_BRANCHES: Mapping[str, Callable[[Round], bool]] = {
    "a second round": lambda record: record.sigma is not None,
    "a fill": lambda record: record.tree.fills > 0,
    "a recursion": lambda record: len(_duals(record)) > 1,
    "a recursion into fewer than k terminals": _needs_any_price,
    "a centre outside K": lambda record: any(t.place not in (None, t.centre) for t in record.turns),
    "a joined vertex": lambda record: bool(record.construction.joins),
    "a joined opener": lambda record: any(
        t.place is not None and t.vertex in dict(record.construction.joins) for t in record.turns
    ),
}


def anchored_branches_taken(trace: AnchoredTrace) -> list[str]:
    """The names of the rare branches that some round of this anchored run took."""
    return [name for name, taken in ANCHORED_BRANCHES.items() if any(map(taken, trace.rounds))]
