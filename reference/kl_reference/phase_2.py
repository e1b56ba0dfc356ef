"""Section 3.2.2: the scan that picks the centres S, the attached vertices I, and the path P_2.

This module holds the only two departures from the printed algorithm, G1 and G2 of docs/generated/errata.md.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from fractions import Fraction

from kl_reference.links import implements
from kl_reference.phase_1 import shortcut
from kl_reference.problem import Problem, Vertex
from kl_reference.trace import Balls, Phase2, ScanStep, Turn

Shortlist = Callable[[Vertex, Collection[Vertex]], Iterable[Vertex]]
"""Given v_i and the centres so far, those to compare it with: in order, and every close one."""


def every_centre(v: Vertex, centres: Collection[Vertex]) -> Iterable[Vertex]:
    """The default, and the paper's step: v_i is compared with all earlier centres."""
    return centres


@implements("def-order")
def scan_order(balls: Balls, root: Vertex, p_1: Iterable[Vertex]) -> tuple[Vertex, ...]:
    """v_1 = r, then the rest of P_1 by rising s. Tie-break: the lower number."""
    return tuple(sorted(p_1, key=lambda v: (v != root, balls[v].s, v)))


@implements("def-scan")
def first_close_centre(problem: Problem, balls: Balls, v: Vertex, centres: Iterable[Vertex]) -> Vertex | None:
    """v_p(i): the first centre v_j with c_ij ≤ 4μ_i + 2μ_j, here multiplied through by λ."""
    for centre in centres:
        if problem.lam * problem.metric.cost(v, centre) <= 4 * balls[v].s + 2 * balls[centre].s:
            return centre
    return None


@implements("def-scan", "eq-3.2")
def scan(
    problem: Problem, balls: Balls, order: Sequence[Vertex], shortlist: Shortlist = every_centre
) -> Iterator[ScanStep]:
    """The turns of v_1 to v_i*. An active vertex becomes a centre unless an earlier centre is close."""
    active = set(order)
    centres: dict[Vertex, None] = {}
    u: set[Vertex] = set()
    for v in order:
        if v not in active:
            step = ScanStep(v, Turn.SKIPPED, None, frozenset(), frozenset())
        elif (parent := first_close_centre(problem, balls, v, shortlist(v, centres))) is not None:
            step = ScanStep(v, Turn.ASSIGNED, parent, frozenset(), frozenset({v}))
        else:
            centres[v] = None
            # Departure G1: an earlier centre in this ball stays active. The paper deactivates the whole ball.
            deactivated = frozenset(x for x in balls[v].members if x in active and x not in centres)
            step = ScanStep(v, Turn.CENTRE, None, deactivated, frozenset({v, *balls[v].members}) - u)
        active -= step.deactivated
        u |= step.added
        yield step
        # Departure G2: the scan ends at i*. The paper scans all k vertices and looks for i* afterwards.
        if len(u) >= problem.k - Fraction(problem.lam, 7):
            return


@implements("def-p-2", "corollary-3.9")
def cluster_balls(
    problem: Problem, balls: Balls, root: Vertex, p_1: Sequence[Vertex], shortlist: Shortlist = every_centre
) -> Phase2:
    """Phase 2: the centres V_2, the set I of assigned vertices still active, and P_1 shortcut to V_2."""
    order = scan_order(balls, root, p_1)
    steps = tuple(scan(problem, balls, order, shortlist))
    inactive = {v for step in steps for v in step.deactivated}
    centres = tuple(step.vertex for step in steps if step.turn is Turn.CENTRE)
    attached = tuple(
        (step.vertex, step.parent)
        for step in steps
        if step.parent is not None and step.vertex not in inactive
    )
    return Phase2(order, steps, centres, attached, shortcut(p_1, keep=centres))
