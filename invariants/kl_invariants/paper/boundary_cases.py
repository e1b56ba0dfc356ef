"""The boundaries at which a slip of one character changes a run of the paper's algorithm."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping

from kl_invariants.geometry import Geometry
from kl_invariants.paper.branches import BRANCHES
from kl_reference import Solution, Trace
from kl_reference.trace import Turn


def _tie_for_least(values: Iterable[int]) -> bool:
    counts = Counter(values)
    return bool(counts) and counts[min(counts)] > 1


def _core_margins(trace: Trace) -> set[int]:
    """λ·c_uv − 2·s_u, for the members v of the balls of P_1 with s_u > 0."""
    problem, balls = trace.problem, trace.balls
    pairs = ((u, v) for u in trace.algorithm_1.phase_2.order if balls[u].s for v in balls[u].members)
    return {problem.lam * problem.metric.cost(u, v) - 2 * balls[u].s for u, v in pairs}


def _scan_margins(trace: Trace) -> Iterator[list[int]]:
    """For each active v_i, λ·c_ij − 4·s_i − 2·s_j over the earlier centres with 0 < s_j ≠ s_i."""
    problem, s = trace.problem, [ball.s for ball in trace.balls]
    centres: list[int] = []
    for step in trace.algorithm_1.phase_2.steps:
        v = step.vertex
        if step.turn is not Turn.SKIPPED:
            rivals = (x for x in centres if 0 < s[x] != s[v])
            yield [problem.lam * problem.metric.cost(v, x) - 4 * s[v] - 2 * s[x] for x in rivals]
        if step.turn is Turn.CENTRE:
            centres.append(v)


def _stops(trace: Trace, lam: int, *, short: bool) -> bool:
    """For this λ, whether the scan stopped at exactly m vertices, or went on from m − 1."""
    phase = trace.algorithm_1.phase_2
    m = trace.problem.k - trace.problem.lam // 7
    lacking = 1 if short else 0
    return trace.problem.lam == lam and len(phase.u(phase.i_star - lacking)) == m - lacking


def _surplus(trace: Trace) -> tuple[list[int], list[int]]:
    """The s of the terminals that T' keeps, r' apart, and of those that it deletes."""
    phase, n = trace.algorithm_1.phase_1, trace.problem.n
    kept = [trace.balls[u].s for u in phase.p_1[1:]]
    return kept, [trace.balls[u].s for u, v in phase.found.edges - phase.t_prime if v >= n]


def _candidates(trace: Trace) -> list[tuple[int, int]]:
    """If |H| < k: for each u outside H, |S_u ∪ H| − k and s_u + d(u, H)."""
    problem, h = trace.problem, trace.algorithm_1.phase_3.h.vertices
    return [
        (len(h.union(ball.members)) - problem.k, ball.s + min(problem.metric.cost(u, v) for v in h))
        for u, ball in enumerate(trace.balls)
        if trace.algorithm_2 and u not in h
    ]


def _best_candidate_has(trace: Trace, spare: int) -> bool:
    """Whether only a vertex with |S_u ∪ H| = k + spare has the least score among those with that or more."""
    found = sorted((score, more) for more, score in _candidates(trace) if more >= spare)
    return bool(found) and {more for score, more in found if score == found[0][0]} == {spare}


def _only_the_sum_is_least(trace: Trace) -> bool:
    if trace.algorithm_2 is None or (h_1 := trace.algorithm_2.h_1) is None:
        return False
    problem, h = trace.problem, trace.algorithm_1.phase_3.h.vertices
    rivals = [u for u in range(problem.n) if u not in h and len(h.union(trace.balls[u].members)) >= problem.k]
    cheaper = any(trace.balls[u].s < trace.balls[h_1.u].s for u in rivals)
    return cheaper and any(problem.metric.cost(u, v) < h_1.distance for u in rivals for v in h)


def _h_1_and_h_2_tie(trace: Trace) -> bool:
    h_1, h_2 = (trace.algorithm_2.h_1, trace.algorithm_2.h_2) if trace.algorithm_2 else (None, None)
    return h_1 is not None and h_2 is not None and h_1.graph.cost == h_2.graph.cost and h_1.graph != h_2.graph


def _closest_ties(trace: Trace) -> bool:
    h_1, h = trace.algorithm_2 and trace.algorithm_2.h_1, trace.algorithm_1.phase_3.h.vertices
    return bool(
        h_1 and h_1.anchor is not None and _tie_for_least(trace.problem.metric.cost(h_1.u, v) for v in h)
    )


def _m_nearly_ties(trace: Trace) -> bool:
    """With two pairs, whether the last vertex wins its place by the least margin."""
    problem, h = trace.problem, trace.algorithm_1.phase_3.h.vertices
    cost = {
        u: problem.metric.cost(u, v) for u, v in (trace.algorithm_2.h_2.matching if trace.algorithm_2 else ())
    }
    if len(cost) < 2 or (first := min(set(range(problem.n)) - h)) in cost:
        return False
    return min(problem.metric.cost(first, v) for v in h) == cost.get(problem.n - 1, -2) + 1


def _joins(trace: Trace, augmentation: int) -> list[tuple[int, int]]:
    """The pairs (u, v) of H_1 or of H_2 in which u is joined as v is."""
    record = trace.algorithm_2
    if record is None:
        return []
    if augmentation == 2:
        return list(record.h_2.matching)
    return [(record.h_1.u, record.h_1.anchor)] if record.h_1 and record.h_1.anchor is not None else []


def _joins_differ(trace: Trace, augmentation: int) -> bool:
    """Whether some S_v(H) is neither S_v, nor the neighbours of v that are nearest to u."""
    geometry, h = Geometry(trace.problem), trace.algorithm_1.phase_3.h
    for u, v in _joins(trace, augmentation):
        neighbours = (x for ends in h.edges if v in ends for x in ends if x != v)
        rivals = set(geometry.ball(v)), set(geometry.nearest(u, neighbours, trace.problem.lam))
        if set(geometry.ball_in(h, v)) not in rivals:
            return True
    return False


def _stopping(lam: int, short: bool) -> Callable[[Trace], bool]:
    return lambda trace: _stops(trace, lam, short=short)


OF_A_TRACE: Mapping[str, Callable[[Trace], bool]] = {
    "a member of a ball at exactly 2μ": lambda t: 0 in _core_margins(t),
    "a member of a ball just beyond 2μ": lambda t: 1 in _core_margins(t),
    "T' deletes a terminal cheaper than r'": lambda t: any(s < t.balls[t.root].s for s in _surplus(t)[1]),
    "T' deletes a terminal that ties with one kept": lambda t: (
        not set(_surplus(t)[0]).isdisjoint(_surplus(t)[1])
    ),
    "P_1 steps over a vertex of T_0": lambda t: len(t.algorithm_1.phase_1.t_0.vertices) > t.problem.k,
    "the root's s is not the least of P_1": lambda t: any(
        t.balls[v].s < t.balls[t.root].s for v in t.algorithm_1.phase_1.p_1
    ),
    "c_ij = 4μ_i + 2μ_j decides a turn": lambda t: any(min(m, default=1) == 0 for m in _scan_margins(t)),
    "c_ij just above 4μ_i + 2μ_j decides a turn": lambda t: any(
        min(m, default=0) == 1 for m in _scan_margins(t)
    ),
    "two centres are close to a vertex": lambda t: any(sum(x <= 0 for x in m) > 1 for m in _scan_margins(t)),
    "an assigned vertex is deactivated later": lambda t: (
        len(t.algorithm_1.phase_2.attached)
        < sum(step.turn is Turn.ASSIGNED for step in t.algorithm_1.phase_2.steps)
    ),
    **{
        f"λ = {lam}, and the scan {'goes on from m − 1' if short else 'stops at m'} vertices": _stopping(
            lam, short
        )
        for lam in (6, 7, 13, 14)
        for short in (False, True)
    },
    **BRANCHES,
    "the best u has |S_u ∪ H| = k": lambda t: _best_candidate_has(t, 0),
    "the best u has |S_u ∪ H| > k": lambda t: _best_candidate_has(t, 1),
    "a better u has |S_u ∪ H| = k − 1": lambda t: _best_candidate_has(t, -1),
    "the best u has neither the least s_u nor the least d(u, H)": _only_the_sum_is_least,
    "two vertices tie for Lemma 4.1": lambda t: _tie_for_least(s for more, s in _candidates(t) if more >= 0),
    "two vertices of H tie for d(u, H)": _closest_ties,
    "M has two pairs": lambda t: t.algorithm_2 is not None and len(t.algorithm_2.h_2.matching) > 1,
    "M leaves out a lower vertex that is dearer by 1": _m_nearly_ties,
    "H_1 joins u to an S_v(H) that is neither S_v nor nearest to u": lambda t: _joins_differ(t, 1),
    "H_2 joins u to an S_v(H) that is neither S_v nor nearest to u": lambda t: _joins_differ(t, 2),
    "H_1 and H_2 tie": _h_1_and_h_2_tie,
}

OF_A_SOLUTION: Mapping[str, Callable[[Solution], bool]] = {
    "two roots tie with different results": lambda solution: any(
        t.result.cost == solution.best.result.cost and t.result != solution.best.result for t in solution.runs
    ),
    "the first root is not the best": lambda solution: solution.best.root > 0,
}
