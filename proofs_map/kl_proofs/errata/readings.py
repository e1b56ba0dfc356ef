"""For each counterexample, the printed statements and the repaired ones, evaluated on a run."""

from fractions import Fraction
from itertools import pairwise

from kl_invariants.comparison import Comparison, at_most, equal, less
from kl_invariants.connectivity import minimum_cut
from kl_invariants.paper.charging import inner_centres, last, printed_pi, repaired_pi
from kl_invariants.paper.preliminaries import t_star_cost
from kl_invariants.paper.run import Run
from kl_invariants.shapes import ends_of, unordered
from kl_proofs.errata.printed_scan import printed_scan
from kl_proofs.errata.records import Sides
from kl_reference.problem import Vertex


def _target(run: Run) -> Fraction:
    return run.k - Fraction(run.lam, 7)


def _u_star(run: Run) -> frozenset[Vertex]:
    return run.phase_2.u(run.phase_2.i_star)


def _equation_3_9(run: Run, v_2: frozenset[Vertex], i_set: frozenset[Vertex]) -> Comparison:
    left = run.lam * run.geometry.total_s(v_2 - {run.trace.root}) + 7 * run.geometry.total_s(i_set)
    return at_most("λ·Σ_{V_2−r} s + 7·Σ_I s ≤ 7·B", left, 7 * run.b)


def i_star_exists(run: Run) -> Sides:
    """G1: whether the scan ever gathers k − λ/7 vertices."""
    scan = printed_scan(run.geometry, run.phase_2.order)
    printed = at_most("k − λ/7 ≤ |U_k|", _target(run), len(scan.u(run.k)))
    return [printed], [at_most("k − λ/7 ≤ |U_i*|", _target(run), len(_u_star(run)))]


def scanned_vertices_are_in_u(run: Run) -> Sides:
    """G2: Observation 3.5(ii)."""

    def observation(i_star: int, u: frozenset[Vertex]) -> list[Comparison]:
        left_out = tuple(v for v in run.phase_2.order[:i_star] if v not in u)
        return [equal("vertices of v_1..v_i* outside U_i* = 0", len(left_out), 0, left_out)]

    scan = printed_scan(run.geometry, run.phase_2.order)
    return observation(scan.i_star, scan.u(scan.i_star)), observation(run.phase_2.i_star, _u_star(run))


def i_star_is_early(run: Run) -> Sides:
    """G2: the bound on i*, even rounded up, and (3.9)."""
    scan, phase = printed_scan(run.geometry, run.phase_2.order), run.phase_2
    return (
        [at_most("i* ≤ m", scan.i_star, run.m), _equation_3_9(run, scan.v_2, scan.i_set)],
        [at_most("i* ≤ m", phase.i_star, run.m), _equation_3_9(run, frozenset(phase.centres), run.i_set)],
    )


def sizes(run: Run) -> Sides:
    """G3: the upper bounds on |U_i*| and on i*."""
    size, i_star = len(_u_star(run)), run.phase_2.i_star
    printed = [
        at_most("|U_i*| ≤ k + 6λ/7", size, run.k + Fraction(6 * run.lam, 7)),
        at_most("i* ≤ k − λ/7", i_star, _target(run)),
    ]
    return printed, [at_most("|U_i*| ≤ m + λ", size, run.m + run.lam), at_most("i* ≤ m", i_star, run.m)]


def cores_pay(run: Run) -> Sides:
    """G4: whether the images of a core under π pay for its centre."""
    geometry, s, inner = run.geometry, run.geometry.s, inner_centres(run)
    pi = printed_pi(run)
    pairs = ((v, x) for v in inner for x in geometry.core(v) if x in pi)
    v, x = min(pairs, key=lambda pair: 2 * s(pi[pair[1]]) - s(pair[0]))
    images = geometry.total_s(repaired_pi(run)[y] for w in inner for y in geometry.core(w))
    repaired = [
        at_most("λ·Σ_C s ≤ 4·Σ s_π(x)", run.lam * geometry.total_s(inner), 4 * images),
        _equation_3_9(run, frozenset(run.phase_2.centres), run.i_set),
    ]
    return [at_most("s_v/2 ≤ s_π(x)", Fraction(s(v), 2), s(pi[x]), (v, x))], repaired


def attachments(run: Run) -> Sides:
    """G5: the cost of attaching a vertex."""
    s, parent = run.geometry.s, dict(run.phase_2.attached)
    costs = {v: run.geometry.cost(edges) for v, edges in run.phase_3.attachments}
    total = sum(costs.values()) + sum(run.geometry.cost(edges) for _, edges in run.phase_3.cliques)
    v = max(costs, key=lambda v: costs[v] - 7 * s(v))
    repaired = [
        at_most("an attachment ≤ 4s_i + 3s_p(i)", costs[v], 4 * s(v) + 3 * s(parent[v]), (v,)),
        at_most("lines 5 and 7 ≤ (2 + 28ρ)·OPT", total, 2 * run.opt + 28 * run.rho_opt),
    ]
    return [at_most("an attachment ≤ 7s_i", costs[v], 7 * s(v), (v,))], repaired


def case_2(run: Run) -> Sides:
    """G6. The printed step is given every u of G* − H to choose from, and applies only under its premise."""
    geometry, h, third = run.geometry, run.h.vertices, Fraction(run.lam, 3)
    missed = sorted(run.g_star.vertices - h, key=lambda u: (geometry.s(u), u))
    sixth = missed[: -(-run.lam // 6)]
    printed = []
    if any(len(h & ends_of(e for e in run.g_star.edges if u in e)) < third for u in sixth):
        outside = max(len(set(geometry.ball(u)) - h) for u in missed)
        printed.append(less("4λ/6 < the largest |S_u − H|", 2 * third, outside))
        printed.append(at_most("k ≤ the largest |S_u ∪ H|", run.k, len(h) + outside))
    h_2 = run.algorithm_2.h_2
    repaired = [
        at_most("λ/3 ≤ the least |S_u ∩ H| over U", third, min(len(h & {*geometry.ball(u)}) for u in sixth)),
        at_most("λ·c(M) ≤ 12·OPT", run.lam * geometry.cost(h_2.matching), 12 * run.opt),
        at_most("c(H_2) ≤ 12·OPT + 3·c(H)", h_2.graph.cost, 12 * run.opt + 3 * run.h.cost),
    ]
    return printed, repaired


def tree_packing(run: Run) -> Sides:
    """G7: whether G* holds λ/2 disjoint spanning trees."""
    half, room = Fraction(run.lam, 2), len(run.g_star.edges) // (len(run.g_star.vertices) - 1)
    printed = at_most("λ/2 ≤ the spanning trees that G* has edges for", half, room)
    return [printed], [at_most("(λ/2)·c(T*) ≤ OPT", half * t_star_cost(run), run.opt)]


def sign_in_3_10(run: Run) -> Sides:
    """G8: a strict inequality in (3.10) whose sides can be equal."""
    quarter = Fraction(run.lam * run.geometry.total_s(inner_centres(run)), 4)
    sides = 4 * quarter, 7 * quarter
    return [less("λ·Σ_C s < (7λ/4)·Σ_C s", *sides)], [at_most("λ·Σ_C s ≤ (7λ/4)·Σ_C s", *sides)]


def signs_in_3_8_and_3_10(run: Run) -> Sides:
    """G8: the same in (3.8) as well."""
    sides = run.lam * run.s_r, run.geometry.total_s(run.g_star.vertices)
    printed, repaired = sign_in_3_10(run)
    return [less("λ·s_r < Σ s over G*", *sides), *printed], [
        at_most("λ·s_r ≤ Σ s over G*", *sides),
        *repaired,
    ]


def pi_covers_the_cores(run: Run) -> Sides:
    """G9: whether π maps every vertex of the inner centres' cores."""
    cores = sorted(x for v in inner_centres(run) for x in run.geometry.core(v))

    def statements(pi: dict[Vertex, Vertex], name: str, bound: int) -> list[Comparison]:
        unmapped = tuple(x for x in cores if x not in pi)
        position, x = max((run.position[pi[x]], x) for x in cores if x in pi)
        return [
            equal("core vertices without an image = 0", len(unmapped), 0, unmapped),
            at_most(f"the position of a core vertex's image ≤ {name}", position, bound, (x,)),
        ]

    printed = printed_pi(run)
    return statements(printed, "ℓ", len(printed)), statements(repaired_pi(run), "m − 1", run.m - 1)


def last_step_of_3_10(run: Run) -> Sides:
    """G10: the sum over the early vertices that ends (3.10)."""
    total_s, order = run.geometry.total_s, run.phase_2.order
    early, active = order[: int(_target(run))], run.i_set.union(run.phase_2.centres)
    left = total_s(v for v in early if v not in active) + total_s(run.i_set)
    printed = at_most("Σ s over inactive i ≤ k − λ/7, + Σ_I s ≤ Σ_{i ≤ k−λ/7} s_i", left, total_s(early))
    repaired = [
        at_most("7·s_i* ≤ 7·Σ_{i ≥ m} s_i", 7 * run.geometry.s(last(run)), 7 * total_s(order[run.m - 1 :])),
        _equation_3_9(run, frozenset(run.phase_2.centres), run.i_set),
    ]
    return [printed], repaired


def first_step_of_3_11(run: Run) -> Sides:
    """G10. The index k − λ/7 is rounded up, which favours the printed form."""
    s = run.geometry.s
    printed = at_most("λ·s_i* ≤ λ·s_m", run.lam * s(last(run)), run.lam * s(run.phase_2.order[run.m - 1]))
    root = at_most("λ·s_r ≤ 2·OPT", run.lam * run.s_r, 2 * run.opt)
    return [printed], [root, _equation_3_9(run, frozenset(run.phase_2.centres), run.i_set)]


def sum_in_3_12(run: Run) -> Sides:
    """G11: the terms that are added up to give 8ρ·OPT."""
    total_s, p_2, right = run.geometry.total_s, run.phase_2.p_2, 8 * run.rho_opt
    printed = 2 * run.a + 2 * total_s(run.phase_1.t_0.vertices)
    needed = run.lam * run.geometry.cost(pairwise(p_2)) + 2 * total_s(p_2)
    repaired = [
        at_most("λ·c(P_2) + 2·Σ_{V_2} s ≤ 2A + 2B", needed, 2 * (run.a + run.b)),
        at_most("2A + 2B ≤ 8ρ·OPT", 2 * (run.a + run.b), right),
    ]
    return [at_most("2λ·c(T_0) + 2·Σ_{T_0} s ≤ 8ρ·OPT", printed, right)], repaired


def nearest_neighbours(run: Run) -> Sides:
    """G12: Lemma 4.2 with the nearest neighbours of M(u) taken in G, and in H."""
    h_2 = run.algorithm_2.h_2
    in_g = run.h.edges | unordered((u, y) for u, v in h_2.matching for y in run.geometry.ball(v) if y != u)
    (printed, _), (repaired, _) = (minimum_cut(ends_of(edges), edges) for edges in (in_g, h_2.graph.edges))
    return (
        [at_most("λ ≤ the smallest cut of H_2, with neighbours in G", run.lam, printed)],
        [at_most("λ ≤ the smallest cut of H_2, with neighbours in H", run.lam, repaired)],
    )
