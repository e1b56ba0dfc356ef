"""The objects of Lemma 3.7's proof: the charged centres, and the map π as repaired and as printed."""

from collections.abc import Collection

from kl_invariants.paper.run import Run
from kl_reference.problem import Vertex


def last(run: Run) -> Vertex:
    """v_i*."""
    return run.phase_2.order[run.phase_2.i_star - 1]


def inner_centres(run: Run) -> list[Vertex]:
    """C: the centres other than r and v_i*."""
    return [v for v in run.phase_2.centres if v not in (run.trace.root, last(run))]


def repaired_pi(run: Run) -> dict[Vertex, Vertex]:
    """π on U_{i*−1}: v_1..v_{i*−1} stay, and the other vertices, in rising order, go to v_i* and on."""
    before = run.phase_2.i_star - 1
    return _map_into_p_1(run, run.phase_2.u(before), frozenset(run.phase_2.order[:before]))


def printed_pi(run: Run) -> dict[Vertex, Vertex]:
    """π on U_i* − S_{v_i*}: the vertices of P_1 stay, and the others go to the first free positions."""
    domain = run.phase_2.u(run.phase_2.i_star).difference(run.geometry.ball(last(run)))
    return _map_into_p_1(run, domain, domain.intersection(run.phase_2.order))


def _map_into_p_1(run: Run, domain: frozenset[Vertex], fixed: Collection[Vertex]) -> dict[Vertex, Vertex]:
    free = (v for v in run.phase_2.order if v not in fixed)
    return {v: v for v in fixed} | dict(zip(sorted(domain.difference(fixed)), free, strict=False))
