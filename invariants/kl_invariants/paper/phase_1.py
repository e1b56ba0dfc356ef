"""Section 3.2.1: G', the trees T' and T_0, and the path P_1."""

from collections import Counter
from collections.abc import Iterator
from itertools import combinations, pairwise
from operator import itemgetter

from kl_invariants import counts
from kl_invariants.comparison import Comparison, at_most, equal, none_of, same
from kl_invariants.framework import NotApplicable
from kl_invariants.paper.run import Run, checks
from kl_invariants.shapes import is_simple, is_tree


def _with_pendant(run: Run) -> set[int]:
    """The vertices u with u' in T'."""
    return {u for u, v in run.phase_1.t_prime if v >= run.trace.problem.n}


def _t_prime_cost(run: Run) -> int:
    return run.phase_1.steiner_problem.graph.cost(run.phase_1.t_prime)


def _declared_rho(run: Run) -> int:
    if run.phase_1.declaration.rho is None:
        raise NotApplicable("the ST-Algorithm declares no ρ")
    return run.phase_1.declaration.rho


@checks("def-g-prime")
def g_prime_has_pendants(run: Run) -> Iterator[Comparison]:
    n, lam, given = run.trace.problem.n, run.lam, run.phase_1.steiner_problem
    edges = {(run.geometry.s(u), u, n + u) for u in range(n)}
    if run.geometry.lists_all_pairs:
        edges |= {(lam * run.geometry.c(u, v), u, v) for u, v in combinations(range(n), 2)}
        wrong = ((u, v) for _, u, v in edges.symmetric_difference(given.graph.edges))
        yield none_of("uv costs λ·c_uv in G', and uu' costs s_u", wrong)
    else:
        edges |= {(lam * run.geometry.c(u, v), u, v) for u, v in run.phase_1.found.edges if v < n}
        wrong = ((u, v) for cost, u, v in edges if given.graph.cost([(u, v)]) != cost)
        yield none_of("G' is not written out; the tree's edges uv cost λ·c_uv, and each uu' costs s_u", wrong)
    yield none_of("the terminals are V'", given.terminals.symmetric_difference(range(n, 2 * n)))
    yield same(
        "G' has 2n vertices, root r' and k",
        (given.graph.n, given.root, given.k),
        (2 * n, n + run.trace.root, run.k),
    )


@checks("def-t-0")
def t_0_is_t_prime_without_pendants(run: Run) -> Iterator[Comparison]:
    n, phase = run.trace.problem.n, run.phase_1
    yield none_of("T' is part of the tree found", phase.t_prime - phase.found.edges)
    yield from is_tree("T'", phase.t_prime, n + run.trace.root)
    yield counts.equal("terminals of T' = k", len(_with_pendant(run)), run.k)
    found = [u for u, v in phase.found.edges if v >= n]
    kept = sorted(found, key=lambda u: (u != run.trace.root, run.geometry.s(u), u))[: run.k]
    yield none_of(
        "T' keeps r' and the cheapest other terminals", _with_pendant(run).symmetric_difference(kept)
    )
    yield none_of("T_0 is T' within G", phase.t_0.edges ^ {(u, v) for u, v in phase.t_prime if v < n})
    yield from is_simple("T_0", phase.t_0, run.geometry)


@checks("claim-3.1")
def t_prime_is_cheap(run: Run) -> Iterator[Comparison]:
    yield at_most("c(T') ≤ 4ρ·OPT", _t_prime_cost(run), 4 * _declared_rho(run) * run.opt)


@checks("eq-3.1")
def t_prime_costs_a_plus_b(run: Run) -> Iterator[Comparison]:
    yield equal("λ·c(T_0) + Σ s_u = c(T')", run.a + run.b, _t_prime_cost(run))


@checks("eq-3.1")
def a_plus_b_is_cheap(run: Run) -> Iterator[Comparison]:
    yield at_most("λ·c(T_0) + Σ s_u ≤ 4ρ·OPT", run.a + run.b, 4 * _declared_rho(run) * run.opt)


@checks("lemma-3.2", defines=True)
def p_1_follows_the_euler_walk(run: Run) -> Iterator[Comparison]:
    phase, root = run.phase_1, run.trace.root
    steps = Counter(pairwise(phase.walk))
    steps.subtract(step for u, v in phase.t_0.edges for step in ((u, v), (v, u)))
    yield none_of("the walk takes each edge of T_0 once each way", (e for e, count in steps.items() if count))
    yield counts.equal("the walk's first vertex = r", phase.walk[0], root)
    first_visit = {v: i for i, v in reversed(list(enumerate(phase.walk)))}
    children = [(u, v) for u, v in pairwise(phase.walk) if first_visit[u] < first_visit[v]]
    by_parent = sorted(children, key=itemgetter(0))
    yield same("the walk takes the lowest child first", by_parent, sorted(children))
    expected = sorted(_with_pendant(run), key=first_visit.__getitem__)
    yield same("P_1 lists the vertices with a pendant by first visit", phase.p_1, expected)


@checks("lemma-3.2")
def p_1_is_short(run: Run) -> Iterator[Comparison]:
    phase, cost = run.phase_1, run.geometry.cost
    yield none_of("V_1 ⊆ V_0", set(phase.p_1) - phase.t_0.vertices)
    yield counts.equal("|V_1| = k", len(set(phase.p_1)), run.k)
    yield at_most("c(P_1) ≤ 2·c(T_0)", cost(pairwise(phase.p_1)), 2 * cost(phase.t_0.edges))


@checks("property-r1")
def property_r1(run: Run) -> Iterator[Comparison]:
    yield at_most(
        "λ·c(P_1) ≤ 8ρ·OPT",
        run.lam * run.geometry.cost(pairwise(run.phase_1.p_1)),
        8 * _declared_rho(run) * run.opt,
    )


@checks("property-r2")
def property_r2(run: Run) -> Iterator[Comparison]:
    yield at_most("Σ s_v over P_1 ≤ 4ρ·OPT", run.b, 4 * _declared_rho(run) * run.opt)
