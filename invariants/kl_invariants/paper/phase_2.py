"""Section 3.2.2: Claim 3.3 to Lemma 3.6, and Corollary 3.9."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise

from kl_invariants import counts
from kl_invariants.comparison import Comparison, at_most, less, none_of
from kl_invariants.paper.run import Run, checks
from kl_reference.problem import Vertex


def size_is_near_k(run: Run, name: str, size: int) -> Iterator[Comparison]:
    """The bounds of Lemmas 3.4 and 3.10 with the rounding of G3, where m = ⌈k − λ/7⌉."""
    yield counts.at_most(f"m ≤ |{name}|", run.m, size)
    yield counts.at_most(f"|{name}| ≤ m + λ", size, run.m + run.lam)


def printed_size_is_near_k(run: Run, name: str, size: int) -> Iterator[Comparison]:
    """The bounds of Lemmas 3.4 and 3.10 as printed."""
    yield counts.at_most(f"k − λ/7 ≤ |{name}|", run.k - Fraction(run.lam, 7), size)
    yield counts.at_most(f"|{name}| ≤ k + 6λ/7", size, run.k + Fraction(6 * run.lam, 7))


@checks("claim-3.3")
def cores_are_large_and_disjoint(run: Run) -> Iterator[Comparison]:
    cores = {v: run.core(v) for v in run.phase_2.centres}
    for v, core in cores.items():
        yield counts.less("λ/2 < |B_v|", Fraction(run.lam, 2), len(core), (v,))
    owners = Counter(x for core in cores.values() for x in core)
    yield none_of("no vertex lies in two cores", (x for x, count in owners.items() if count > 1))


@checks("lemma-3.4")
def u_is_near_k(run: Run) -> Iterator[Comparison]:
    i_star = run.phase_2.i_star
    yield from size_is_near_k(run, "U_i*", len(run.phase_2.u(i_star)))
    yield counts.less("|U_{i*−1}| < m", len(run.phase_2.u(i_star - 1)), run.m)
    yield counts.at_most("i* ≤ m", i_star, run.m)


@checks("lemma-3.4", printed=True)
def printed_u_is_near_k(run: Run) -> Iterator[Comparison]:
    """The printed bounds on |U_i*| and on i*, which erratum G3 corrects."""
    yield from printed_size_is_near_k(run, "U_i*", len(run.phase_2.u(run.phase_2.i_star)))
    yield counts.at_most("i* ≤ k − λ/7", run.phase_2.i_star, run.k - Fraction(run.lam, 7))


def _v_2_and_i_lie_apart_in_v_1(run: Run) -> Iterator[Comparison]:
    yield none_of("V_2 and I lie in V_1", run.i_set.union(run.phase_2.centres).difference(run.phase_1.p_1))
    yield none_of("V_2 and I are disjoint", run.i_set.intersection(run.phase_2.centres))


@checks("observation-3.5")
def scanned_vertices_lie_in_u(run: Run) -> Iterator[Comparison]:
    phase = run.phase_2
    yield from _v_2_and_i_lie_apart_in_v_1(run)
    yield none_of("v_1..v_i* lie in U_i*", set(phase.order[: phase.i_star]) - phase.u(phase.i_star))


@checks("eq-3.3")
def p_2_is_no_longer_than_p_1(run: Run) -> Iterator[Comparison]:
    cost = run.geometry.cost
    yield at_most("c(P_2) ≤ c(P_1)", cost(pairwise(run.phase_2.p_2)), cost(pairwise(run.phase_1.p_1)))


def _deactivated_in_core(run: Run) -> Iterator[tuple[Vertex, Vertex]]:
    """The pairs (v_i, v_j) of Lemma 3.6's premise."""
    for step in run.phase_2.steps[1:]:
        if step.deactivated:
            yield from ((step.vertex, x) for x in sorted(step.deactivated & run.core(step.vertex)))


def _earlier_in_core(run: Run) -> Iterator[tuple[Vertex, Vertex, Vertex]]:
    """Those pairs with j < i, each with the centre v_ℓ to which v_j was assigned."""
    parent = {step.vertex: step.parent for step in run.phase_2.steps if step.parent is not None}
    return ((v, x, parent[x]) for v, x in _deactivated_in_core(run) if run.position[x] < run.position[v])


@checks("lemma-3.6", if_empty="no centre but the root deactivated a vertex of its core")
def deactivated_core_vertices_are_not_cheap(run: Run) -> Iterator[Comparison]:
    for v, x in _deactivated_in_core(run):
        yield at_most("μ_i ≤ 2μ_j", run.geometry.mu(v), 2 * run.geometry.mu(x), (v, x))


@checks("eq-3.4", if_empty="no vertex was assigned to a centre")
def assigned_vertices_are_close(run: Run) -> Iterator[Comparison]:
    c, mu = run.geometry.c, run.geometry.mu
    for step in run.phase_2.steps:
        if step.parent is not None:
            x, centre = step.vertex, step.parent
            yield at_most("c_jℓ ≤ 4μ_j + 2μ_ℓ", c(x, centre), 4 * mu(x) + 2 * mu(centre), (x, centre))


@checks("eq-3.5", if_empty="the root is the only centre")
def centres_are_far_apart(run: Run) -> Iterator[Comparison]:
    geometry, centres, lam = run.geometry, run.phase_2.centres, run.lam
    earlier = dict.fromkeys(centres[:1])
    for v in centres[1:]:
        _, x = min(
            (lam * geometry.c(v, x) - 2 * geometry.s(x), x) for x in geometry.rival_centres(v, earlier)
        )
        earlier[v] = None
        yield less("4μ_i + 2μ_ℓ < c_iℓ", 4 * geometry.mu(v) + 2 * geometry.mu(x), geometry.c(v, x), (v, x))


@checks("eq-3.6", if_empty="no centre deactivated an earlier vertex of its core")
def triangle_through_the_core(run: Run) -> Iterator[Comparison]:
    c = run.geometry.c
    for v, x, centre in _earlier_in_core(run):
        yield at_most("c_iℓ ≤ c_ij + c_jℓ", c(v, centre), c(v, x) + c(x, centre), (v, x, centre))


@checks("property-r3")
def property_r3(run: Run) -> Iterator[Comparison]:
    covered = run.i_set.union(run.phase_2.centres, *map(run.geometry.ball, run.phase_2.centres))
    yield counts.at_most("k − λ/7 ≤ |V_2 ∪ I ∪ the balls of V_2|", run.k - Fraction(run.lam, 7), len(covered))


@checks("corollary-3.9")
def p_2_is_short(run: Run) -> Iterator[Comparison]:
    """The corollary's other parts are (R2-new) and (R3), which have their own checks."""
    cost = run.geometry.cost
    yield from _v_2_and_i_lie_apart_in_v_1(run)
    yield at_most("c(P_2) ≤ 2·c(T_0)", cost(pairwise(run.phase_2.p_2)), 2 * cost(run.phase_1.t_0.edges))
