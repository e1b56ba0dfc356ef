"""Sections 3.2.3 and 3.3: the lines of Figure 3.1, and the size, connectivity and cost of H."""

from collections.abc import Iterator
from itertools import pairwise

from kl_invariants import counts
from kl_invariants.comparison import Comparison, at_most, none_of, same
from kl_invariants.framework import NotApplicable
from kl_invariants.paper.lemma_3_7 import weight
from kl_invariants.paper.phase_2 import printed_size_is_near_k, size_is_near_k
from kl_invariants.paper.run import Run, checks
from kl_invariants.shapes import ball_clique, is_connected, is_simple, unordered

_NO_I = "I is empty"
_NO_EDGE = "P_2 has no edge"


def _lines_5_and_7(run: Run) -> int:
    return sum(run.geometry.cost(edges) for _, edges in run.phase_3.cliques + run.phase_3.attachments)


def _line_11(run: Run) -> int:
    return sum(run.geometry.cost(pairs) for _, pairs in run.phase_3.matchings)


@checks("figure-3.1-line-1")
def both_paths_start_at_the_root(run: Run) -> Iterator[Comparison]:
    yield same("P_1 and P_2 start at r", (run.phase_1.p_1[0], run.phase_2.p_2[0]), [run.trace.root] * 2)


@checks("figure-3.1-line-2")
def h_holds_nothing_else(run: Run) -> Iterator[Comparison]:
    phase = run.phase_3
    named = unordered(e for _, edges in (*phase.cliques, *phase.attachments, *phase.matchings) for e in edges)
    yield none_of("H is the edges of lines 5, 7 and 11", run.h.edges ^ named)


@checks("figure-3.1-line-3")
def no_active_vertex_is_in_h_early(run: Run) -> Iterator[Comparison]:
    """The line's test for a vertex already added never strikes, which is why the reference omits it."""
    seen: set[int] = set()
    for v in sorted(run.i_set.union(run.phase_2.centres), key=run.position.__getitem__):
        yield none_of("an active vertex is new to H at its turn", seen & {v})
        seen.update(() if v in run.i_set else run.geometry.ball(v))


@checks("figure-3.1-line-4")
def each_centre_gets_a_clique(run: Run) -> Iterator[Comparison]:
    yield same("line 5 runs for V_2", [v for v, _ in run.phase_3.cliques], run.phase_2.centres)


@checks("figure-3.1-line-5")
def cliques_span_the_balls(run: Run) -> Iterator[Comparison]:
    for v, edges in run.phase_3.cliques:
        yield same(
            "line 5 adds the clique on S_v ∪ {v}", sorted(edges), sorted(ball_clique(run.geometry, v)), (v,)
        )


@checks("figure-3.1-line-6")
def each_other_active_vertex_is_attached(run: Run) -> Iterator[Comparison]:
    yield same("line 7 runs for I", sorted(v for v, _ in run.phase_3.attachments), sorted(run.i_set))


@checks("figure-3.1-line-7", if_empty=_NO_I)
def attachments_reach_the_parent_ball(run: Run) -> Iterator[Comparison]:
    parent = dict(run.phase_2.attached)
    for v, edges in run.phase_3.attachments:
        expected = unordered((v, u) for u in run.geometry.ball(parent[v]))
        yield same("line 7 joins v_i to S_p(i)", sorted(edges), sorted(expected), (v,))


@checks("figure-3.1-line-10")
def each_edge_of_p_2_gets_a_matching(run: Run) -> Iterator[Comparison]:
    yield same("line 11 runs for E_2", [e for e, _ in run.phase_3.matchings], list(pairwise(run.phase_2.p_2)))


@checks("figure-3.1-line-11", if_empty=_NO_EDGE)
def matchings_are_perfect(run: Run) -> Iterator[Comparison]:
    for (v, w), pairs in run.phase_3.matchings:
        s_v, s_w = set(run.geometry.ball(v)), set(run.geometry.ball(w))
        yield same(
            "each of S_i − S_j is matched once", sorted(x for x, _ in pairs), sorted(s_v - s_w), (v, w)
        )
        yield same(
            "each of S_j − S_i is matched once", sorted(y for _, y in pairs), sorted(s_w - s_v), (v, w)
        )


@checks("figure-3.1-line-13")
def h_spans_u(run: Run) -> Iterator[Comparison]:
    yield none_of("the vertices of H are U_i*", run.h.vertices ^ run.phase_2.u(run.phase_2.i_star))


@checks("lemma-3.10")
def h_is_near_k(run: Run) -> Iterator[Comparison]:
    yield from size_is_near_k(run, "H", len(run.h.vertices))


@checks("lemma-3.10", printed=True)
def printed_h_is_near_k(run: Run) -> Iterator[Comparison]:
    """The printed bounds on the size of H, which erratum G3 corrects."""
    yield from printed_size_is_near_k(run, "H", len(run.h.vertices))


@checks("lemma-3.11")
def h_is_connected(run: Run) -> Iterator[Comparison]:
    yield is_connected("H", run.h, run.geometry)


@checks("lemma-3.12", if_empty=_NO_EDGE)
def matchings_follow_p_2(run: Run) -> Iterator[Comparison]:
    geometry = run.geometry
    for (v, w), pairs in run.phase_3.matchings:
        right = run.lam * geometry.c(v, w) + geometry.s(v) + geometry.s(w)
        yield at_most("a matching ≤ λ·c_ij + s_i + s_j", geometry.cost(pairs), right, (v, w))
    if run.phase_3.matchings:
        middle = run.lam * geometry.cost(pairwise(run.phase_2.p_2)) + 2 * geometry.total_s(run.phase_2.p_2)
        yield at_most("line 11 ≤ λ·c(P_2) + 2·Σ_{V_2} s", _line_11(run), middle)
        yield at_most("λ·c(P_2) + 2·Σ_{V_2} s ≤ 2·(A + B)", middle, 2 * (run.a + run.b))


@checks("lemma-3.12")
def line_11_is_cheap(run: Run) -> Iterator[Comparison]:
    yield at_most("line 11 ≤ 8ρ·OPT", _line_11(run), 8 * run.rho_opt)


@checks("lemma-3.12", printed=True)
def printed_sum_over_t_0_is_cheap(run: Run) -> Iterator[Comparison]:
    """G11: the printed sum takes in vertices of T_0 whose pendant is not in T'."""
    left = 2 * run.a + 2 * run.geometry.total_s(run.phase_1.t_0.vertices)
    yield at_most("2λ·c(T_0) + 2·Σ_{T_0} s ≤ 8ρ·OPT", left, 8 * run.rho_opt)


@checks("lemma-3.13")
def cliques_and_attachments_follow_s(run: Run) -> Iterator[Comparison]:
    geometry, parent = run.geometry, dict(run.phase_2.attached)
    for v, edges in run.phase_3.cliques:
        yield at_most("a clique ≤ λ·s_i", geometry.cost(edges), run.lam * geometry.s(v), (v,))
    for v, edges in run.phase_3.attachments:
        right = 4 * geometry.s(v) + 3 * geometry.s(parent[v])
        yield at_most("an attachment ≤ 4s_i + 3s_p(i)", geometry.cost(edges), right, (v, parent[v]))
    right = weight(run) + 3 * len(run.i_set) * run.s_r
    yield at_most("lines 5 and 7 ≤ λ·Σ_{V_2} s + 7·Σ_I s + 3·|I|·s_r", _lines_5_and_7(run), right)
    yield counts.at_most("|I| ≤ k − λ − 1", len(run.i_set), run.k - run.lam - 1)


@checks("lemma-3.13", printed=True, if_empty=_NO_I)
def printed_attachments_cost_7_s(run: Run) -> Iterator[Comparison]:
    """The printed cost of an attachment, which erratum G5 corrects."""
    for v, edges in run.phase_3.attachments:
        yield at_most("an attachment ≤ 7s_i", run.geometry.cost(edges), 7 * run.geometry.s(v), (v,))


@checks("lemma-3.13")
def lines_5_and_7_are_cheap(run: Run) -> Iterator[Comparison]:
    yield at_most("lines 5 and 7 ≤ (6 + 28ρ)·OPT", _lines_5_and_7(run), 6 * run.opt + 28 * run.rho_opt)


@checks("lemma-3.13")
def lines_5_and_7_are_cheap_from_a_good_tree(run: Run) -> Iterator[Comparison]:
    """G5: the printed constant, under the paper's premise that T' is within ρ of the best tree."""
    ratio, rho = run.phase_1.declaration.ratio, run.phase_1.declaration.rho
    if ratio is None or rho is None or ratio > rho:
        raise NotApplicable("the ST-Algorithm does not declare a tree within ρ of the best")
    yield at_most("lines 5 and 7 ≤ (2 + 28ρ)·OPT", _lines_5_and_7(run), 2 * run.opt + 28 * run.rho_opt)


@checks("lemma-3.13", printed=True)
def printed_lines_5_and_7_are_cheap(run: Run) -> Iterator[Comparison]:
    """G5: from (3.1) alone, only 6 + 28ρ is known to follow."""
    yield at_most("lines 5 and 7 ≤ (2 + 28ρ)·OPT", _lines_5_and_7(run), 2 * run.opt + 28 * run.rho_opt)


@checks("theorem-3.14")
def h_is_simple_and_follows_the_tree(run: Run) -> Iterator[Comparison]:
    """The theorem's size and connectivity are Lemmas 3.10 and 3.11."""
    yield from is_simple("H", run.h, run.geometry)
    named = _lines_5_and_7(run) + _line_11(run)
    yield at_most("c(H) ≤ lines 5, 7 and 11", run.h.cost, named)
    yield at_most("lines 5, 7 and 11 ≤ 2A + 8B + 3k·s_r", named, 2 * run.a + 8 * run.b + 3 * run.k * run.s_r)


@checks("theorem-3.14")
def h_is_cheap(run: Run) -> Iterator[Comparison]:
    yield at_most("c(H) ≤ (6 + 32ρ)·OPT", run.h.cost, 6 * run.opt + 32 * run.rho_opt)
    yield at_most("c(H) ≤ (2 + 36ρ)·OPT", run.h.cost, 2 * run.opt + 36 * run.rho_opt)
