"""Section 4: Lemma 4.4 case by case, with G6 repaired, and the main theorem."""

from collections.abc import Iterable, Iterator
from fractions import Fraction

from kl_invariants import counts
from kl_invariants.comparison import Comparison, at_most, none_of, same
from kl_invariants.framework import NotApplicable
from kl_invariants.paper.algorithm_2 import size_with_ball
from kl_invariants.paper.run import Run, checks
from kl_invariants.shapes import is_feasible
from kl_reference.problem import Vertex
from kl_reference.trace import Solution


def _missed(run: Run, case: int) -> list[Vertex]:
    """G* − H, provided that Algorithm 2 ran and that this case of Lemma 4.4 applies."""
    _ = run.algorithm_2
    missed = sorted(run.g_star.vertices - run.h.vertices)
    if case != (1 if 3 * len(missed) <= run.lam else 2):
        raise NotApplicable(f"|G* − H| puts the run outside Case {case}")
    return missed


def _cheap_sixth(run: Run) -> list[Vertex]:
    """U of Case 2: the ⌈λ/6⌉ vertices of G* − H with the least s."""
    return sorted(_missed(run, case=2), key=run.geometry.s)[: -(-run.lam // 6)]


def _a_third_lies_in_h(run: Run, ball: Iterable[Vertex]) -> bool:
    return 3 * len(run.h.vertices.intersection(ball)) >= run.lam


def _solution(run: Run) -> Solution:
    if run.solution is None:
        raise NotApplicable("the algorithm was not run from all roots")
    return run.solution


@checks("eq-4.1")
def case_1_has_a_cheap_matching(run: Run) -> Iterator[Comparison]:
    middle = Fraction(3 * sum(run.geometry.s_in(run.g_star, u) for u in _missed(run, case=1)), run.lam)
    cost = run.geometry.cost(run.algorithm_2.h_2.matching)
    yield at_most("c(M) ≤ (3/λ)·Σ s_u(G*) over G* − H", cost, middle)
    yield at_most("c(M) ≤ 4·OPT/λ", cost, Fraction(4 * run.opt, run.lam))
    yield at_most("(3/λ)·Σ s_u(G*) over G* − H ≤ 6·OPT/λ", middle, Fraction(6 * run.opt, run.lam))


@checks("lemma-4.4")
def case_1_makes_h_2_cheap(run: Run) -> Iterator[Comparison]:
    _missed(run, case=1)
    yield at_most("c(H_2) ≤ 6·OPT + 3·c(H)", run.algorithm_2.h_2.graph.cost, 6 * run.opt + 3 * run.h.cost)


@checks("lemma-4.4")
def case_2_makes_h_1_or_h_2_cheap(run: Run) -> Iterator[Comparison]:
    geometry, record, sixth = run.geometry, run.algorithm_2, _cheap_sixth(run)
    for u in sixth:
        yield at_most("λ·s_u ≤ 12·OPT, for u in U", run.lam * geometry.s(u), 12 * run.opt, (u,))
    far = [u for u in sixth if not _a_third_lies_in_h(run, geometry.ball(u))]
    for u in far:
        yield counts.at_most("under λ/3 of S_u in H: k ≤ |S_u ∪ H|", run.k, size_with_ball(run, u), (u,))
        yield at_most("λ·d(u, H) ≤ OPT", run.lam * geometry.distance(u, run.h.vertices), run.opt, (u,))
    if not far:
        yield at_most("λ·c(M) ≤ 12·OPT", run.lam * geometry.cost(record.h_2.matching), 12 * run.opt)
        yield at_most("c(H_2) ≤ 12·OPT + 3·c(H)", record.h_2.graph.cost, 12 * run.opt + 3 * run.h.cost)
    elif record.h_1 is None:
        yield none_of("H_1 exists where a ball of U lies mostly outside H", far)
    else:
        yield at_most("c(H_1) ≤ 13·OPT + 2·c(H)", record.h_1.graph.cost, 13 * run.opt + 2 * run.h.cost)


@checks("lemma-4.4", printed=True, if_empty="each vertex of U has λ/3 neighbours in H within G*")
def printed_case_2_finds_a_ball_outside_h(run: Run) -> Iterator[Comparison]:
    """G6: the printed step passes from a vertex's neighbours in G* to some vertex's ball in G."""
    sixth, missed = _cheap_sixth(run), run.g_star.vertices - run.h.vertices
    neighbours = ((v for ends in run.g_star.edges if u in ends for v in ends if v != u) for u in sixth)
    if not all(_a_third_lies_in_h(run, vertices) for vertices in neighbours):
        outside, u = max((len(missed.intersection(run.geometry.ball(u))), u) for u in sixth)
        yield counts.less(
            "4λ/6 < |S_u within G* − H|, for some u in U", Fraction(4 * run.lam, 6), outside, (u,)
        )


@checks("lemma-4.4")
def algorithm_2_is_cheap(run: Run) -> Iterator[Comparison]:
    cost = run.algorithm_2.result.cost
    right = max(12 * run.opt + 3 * run.h.cost, 13 * run.opt + 2 * run.h.cost)
    yield at_most("the result ≤ max(12·OPT + 3·c(H), 13·OPT + 2·c(H))", cost, right)
    sharper = max(4 * run.opt + 3 * run.h.cost, 12 * run.opt + 2 * run.h.cost)
    yield at_most("the result ≤ max(4·OPT + 3·c(H), 12·OPT + 2·c(H))", cost, sharper)


@checks("theorem-4.5")
def result_is_feasible(run: Run) -> Iterator[Comparison]:
    trace = run.trace
    expected = run.h if trace.algorithm_2 is None else trace.algorithm_2.result
    yield same("the result is H, or Algorithm 2's", [trace.result], [expected])
    yield same(
        "Algorithm 2 runs just if |H| < k", [trace.algorithm_2 is None], [len(run.h.vertices) >= run.k]
    )
    yield from is_feasible("the result", trace.result, run.geometry)


@checks("theorem-4.5")
def result_is_cheap(run: Run) -> Iterator[Comparison]:
    cost = run.trace.result.cost
    yield at_most("the result ≤ (22 + 96ρ)·OPT", cost, 22 * run.opt + 96 * run.rho_opt)
    yield at_most("the result ≤ (18 + 108ρ)·OPT", cost, 18 * run.opt + 108 * run.rho_opt)


@checks("def-every-root")
def best_root_is_kept(run: Run) -> Iterator[Comparison]:
    solution = _solution(run)
    yield same("each root is tried", sorted(t.root for t in solution.runs), range(run.trace.problem.n))
    yield counts.equal("runs that are the answer = 1", sum(t is solution.best for t in solution.runs), 1)
    yield at_most(
        "the answer ≤ each root's result", solution.best.result.cost, run.trace.result.cost, (run.trace.root,)
    )
    ties = [t.root for t in solution.runs if t.result.cost == solution.best.result.cost]
    yield none_of("no lower root ties with the answer", (root for root in ties if root < solution.best.root))


@checks("theorem-1.1")
def answer_is_within_a_constant(run: Run) -> Iterator[Comparison]:
    cost = _solution(run).best.result.cost
    yield at_most("the answer ≤ (18 + 108ρ)·OPT", cost, 18 * run.opt + 108 * run.rho_opt)
