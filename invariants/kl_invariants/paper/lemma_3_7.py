"""Lemma 3.7 and each inequality of its proof, as repaired (G4) and as printed.

C is the set of centres other than r and v_i*, I' is I without v_i*, and m = ⌈k − λ/7⌉.
"""

from collections.abc import Iterator
from fractions import Fraction

from kl_invariants import counts
from kl_invariants.comparison import Comparison, at_most, less, none_of
from kl_invariants.framework import NotApplicable
from kl_invariants.paper.charging import inner_centres, last, printed_pi, repaired_pi
from kl_invariants.paper.run import Run, checks
from kl_reference.problem import Vertex
from kl_reference.trace import Turn

_NO_INNER = "there is no centre besides r and v_i*"


def weight(run: Run) -> int:
    """λ·Σ s over V_2, plus 7·Σ s over I: the left side of Lemma 3.7."""
    return run.lam * run.geometry.total_s(run.phase_2.centres) + 7 * run.geometry.total_s(run.i_set)


def _weight_without_root(run: Run) -> int:
    return weight(run) - run.lam * run.s_r


def _printed_prefix(run: Run) -> int:
    """The number of indices i ≤ k − λ/7."""
    return (7 * run.k - run.lam) // 7


def _active(run: Run) -> frozenset[Vertex]:
    return run.i_set.union(run.phase_2.centres)


@checks("def-pi")
def pi_is_one_to_one_below_m(run: Run) -> Iterator[Comparison]:
    domain = run.phase_2.u(run.phase_2.i_star - 1)
    if not domain:
        raise NotApplicable("i* = 1, so π maps nothing")
    pi = repaired_pi(run)
    yield none_of("π is defined on U_{i*−1}", domain.symmetric_difference(pi))
    yield counts.equal("the images of π = |U_{i*−1}|", len(set(pi.values())), len(domain))
    yield counts.less(
        "the last position used by π < m", max(map(run.position.__getitem__, pi.values())), run.m
    )


@checks("def-pi", printed=True)
def printed_pi_stays_within_ell(run: Run) -> Iterator[Comparison]:
    pi = printed_pi(run)
    yield counts.at_most("ℓ ≤ k − λ/7", len(pi), run.k - Fraction(run.lam, 7))
    yield counts.at_most(
        "the last position used by π ≤ ℓ", max(run.position[v] for v in pi.values()), len(pi)
    )
    yield none_of("π fixes v_1..v_i*", (v for v in run.phase_2.order[: run.phase_2.i_star] if v not in pi))


@checks("claim-3.8", if_empty=_NO_INNER)
def core_vertices_are_paid_for(run: Run) -> Iterator[Comparison]:
    """A core vertex x at distance d from v_i pays 2μ_i − d, from its image or from an earlier ball."""
    c, mu, pi = run.geometry.c, run.geometry.mu, repaired_pi(run)
    turn = {step.vertex: step.turn for step in run.phase_2.steps}
    holder = {x: step.vertex for step in run.phase_2.steps for x in step.deactivated}
    charged_elsewhere = _active(run) - {last(run)}
    for v in inner_centres(run):
        core, in_root_ball = sorted(run.core(v)), 0
        yield none_of("π takes a core outside C, I' and r", (x for x in core if pi[x] in charged_elsewhere))
        for x in core:
            due = 2 * mu(v) - c(v, x)
            if x not in turn or run.position[x] > run.position[v]:
                yield at_most("x not yet scanned: 2μ_i − d ≤ 2μ_π(x)", due, 2 * mu(pi[x]), (v, x))
            elif turn[x] is Turn.ASSIGNED:
                yield at_most("x assigned earlier: 2μ_i − d ≤ 2μ_x", due, 2 * mu(x), (v, x))
            elif holder[x] != run.trace.root:
                excess = c(x, holder[x]) - 2 * mu(holder[x])
                yield less("x skipped for v_ℓ: 2μ_i − d < c(x, v_ℓ) − 2μ_ℓ", due, excess, (v, x, holder[x]))
            else:
                in_root_ball += 1
                yield at_most("x skipped for r: 2μ_i − d ≤ μ_i + μ_x", due, mu(v) + mu(x), (v, x))
        yield counts.less("core vertices skipped for r < λ/2", in_root_ball, Fraction(run.lam, 2), (v,))


@checks("claim-3.8", printed=True, if_empty=_NO_INNER)
def printed_images_are_not_cheap(run: Run) -> Iterator[Comparison]:
    s, pi, active = run.geometry.s, printed_pi(run), _active(run)
    for v in inner_centres(run):
        core = run.core(v)
        yield none_of("π is defined on each core", core.difference(pi), (v,))
        for x in sorted(core.intersection(pi)):
            yield none_of("the image is inactive", active & {pi[x]}, (v, x))
            yield counts.at_most("the image's position ≤ ℓ", run.position[pi[x]], len(pi), (v, x))
            yield at_most("s_v/2 ≤ the image's s", Fraction(s(v), 2), s(pi[x]), (v, x))


@checks("eq-3.10")
def inner_centres_are_paid_for(run: Run) -> Iterator[Comparison]:
    geometry, lam, pi, inner = run.geometry, run.lam, repaired_pi(run), inner_centres(run)
    centres = lam * geometry.total_s(inner)
    if inner:
        images = geometry.total_s(pi[x] for v in inner for x in run.core(v))
        yield at_most("λ·Σ_C s ≤ 4·Σ s_π(x) over the cores of C", centres, 4 * images)
    left = centres + 7 * geometry.total_s(run.i_set - {last(run)})
    right = 7 * geometry.total_s(run.phase_2.order[1 : run.m - 1])
    yield at_most("λ·Σ_C s + 7·Σ_I' s ≤ 7·Σ_{1<i<m} s_i", left, right)


@checks("eq-3.10", printed=True, if_empty=_NO_INNER)
def printed_chain_starts_strictly(run: Run) -> Iterator[Comparison]:
    """G8: the sign is not strict where Σ_C s = 0."""
    if inner := inner_centres(run):
        centres = run.lam * run.geometry.total_s(inner)
        yield less("λ·Σ_C s < (7λ/4)·Σ_C s", centres, Fraction(7 * centres, 4))


@checks("eq-3.10", printed=True)
def printed_chain(run: Run) -> Iterator[Comparison]:
    """G4 and G10."""
    total_s, active = run.geometry.total_s, _active(run)
    prefix = run.phase_2.order[: _printed_prefix(run)]
    attached = 7 * total_s(run.i_set)
    second = Fraction(7 * run.lam * total_s(inner_centres(run)), 4) + attached
    third = 7 * total_s(v for v in prefix if v not in active) + attached
    yield at_most("(7λ/4)·Σ_C s + 7·Σ_I s ≤ 7·Σ s over inactive i ≤ k − λ/7, + 7·Σ_I s", second, third)
    yield at_most(
        "7·Σ s over inactive i ≤ k − λ/7, + 7·Σ_I s ≤ 7·Σ_{i ≤ k−λ/7} s_i", third, 7 * total_s(prefix)
    )


@checks("eq-3.11")
def last_vertex_is_paid_for(run: Run) -> Iterator[Comparison]:
    if run.phase_2.i_star == 1:
        raise NotApplicable("v_i* is the root, which (3.8) pays for")
    tail = run.phase_2.order[run.m - 1 :]
    s_m = run.geometry.s(tail[0])
    yield at_most("s_i* ≤ s_m", run.geometry.s(last(run)), s_m, (last(run),))
    yield at_most("max(λ, 7)·s_m ≤ 7·Σ_{i ≥ m} s_i", max(run.lam, 7) * s_m, 7 * run.geometry.total_s(tail))


@checks("eq-3.11", printed=True)
def printed_last_vertex_is_paid_for(run: Run) -> Iterator[Comparison]:
    """G10. The index k − λ/7 is read as m, the rounding that favours the printed statement."""
    order, prefix = run.phase_2.order, _printed_prefix(run)
    middle = run.lam * run.geometry.s(order[run.m - 1])
    yield at_most("λ·s_i* ≤ λ·s_{k−λ/7}", run.lam * run.geometry.s(last(run)), middle)
    yield at_most("λ·s_{k−λ/7} ≤ 7·Σ_{i > k−λ/7} s_i", middle, 7 * run.geometry.total_s(order[prefix:]))


@checks("eq-3.9")
def weight_is_within_7_b(run: Run) -> Iterator[Comparison]:
    right = 7 * (run.b - run.s_r)
    yield at_most("λ·Σ_{V_2−r} s + 7·Σ_I s ≤ 7·(B − s_r)", _weight_without_root(run), right)


@checks("eq-3.8")
def root_is_cheap(run: Run) -> Iterator[Comparison]:
    total = run.geometry.total_s(run.g_star.vertices)
    yield at_most("k·s_r ≤ Σ s over G*", run.k * run.s_r, total)
    yield at_most("Σ s over G* ≤ 2·OPT", total, 2 * run.opt)


@checks("eq-3.8", printed=True)
def printed_root_is_strictly_cheap(run: Run) -> Iterator[Comparison]:
    """G8: this fails only where every s over G* is 0, which positive costs rule out."""
    yield less("λ·s_r < Σ s over G*", run.lam * run.s_r, run.geometry.total_s(run.g_star.vertices))


@checks("eq-3.7")
def weight_without_root_is_cheap(run: Run) -> Iterator[Comparison]:
    right = 28 * run.rho_opt
    yield at_most("λ·Σ_{V_2−r} s + 7·Σ_I s ≤ 28ρ·OPT", _weight_without_root(run), right)


@checks("lemma-3.7")
def weight_is_cheap(run: Run) -> Iterator[Comparison]:
    yield at_most("λ·Σ_{V_2} s + 7·Σ_I s ≤ (2 + 28ρ)·OPT", weight(run), 2 * run.opt + 28 * run.rho_opt)


@checks("property-r2-new")
def property_r2_new(run: Run) -> Iterator[Comparison]:
    left = run.lam * run.geometry.total_s(run.phase_2.centres) + run.geometry.total_s(run.i_set)
    yield at_most("λ·Σ_{V_2} s + Σ_I s ≤ (2 + 28ρ)·OPT", left, 2 * run.opt + 28 * run.rho_opt)
