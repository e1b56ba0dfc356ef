"""Section 2: balls and cores, and the lower bounds on OPT."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations

import networkx as nx

from kl_invariants.comparison import Comparison, at_most, equal, none_of, same
from kl_invariants.paper.run import Run, checks
from kl_invariants.shapes import is_feasible
from kl_reference.problem import Vertex


def t_star_cost(run: Run) -> int:
    """c(T*), the cost of a minimum spanning tree of G*."""
    components: nx.utils.UnionFind[Vertex] = nx.utils.UnionFind()
    total = 0
    for cost, u, v in sorted((run.geometry.c(u, v), u, v) for u, v in run.g_star.edges):
        if components[u] != components[v]:
            components.union(u, v)
            total += cost
    return total


@checks("def-ball")
def balls_are_nearest(run: Run) -> Iterator[Comparison]:
    geometry, balls, vertices = run.geometry, run.trace.balls, range(run.trace.problem.n)
    yield none_of("S_u is the λ nearest", (u for u in vertices if balls[u].members != geometry.ball(u)))
    yield none_of("s_u is the cost from u to S_u", (u for u in vertices if balls[u].s != geometry.s(u)))


@checks("def-core")
def cores_are_within_twice_mu(run: Run) -> Iterator[Comparison]:
    for u in run.phase_2.order:
        ball = run.trace.balls[u]
        yield equal("μ_u = s_u/λ", ball.mu, run.geometry.mu(u), (u,))
        yield same("B_u is S_u within 2μ_u", sorted(ball.core), sorted(run.geometry.core(u)), (u,))


@checks("def-optimum")
def optimum_is_feasible(run: Run) -> Iterator[Comparison]:
    yield from is_feasible("G*", run.g_star, run.geometry)


@checks("bound-degree")
def degree_bound(run: Run) -> Iterator[Comparison]:
    within = {u: run.geometry.s_in(run.g_star, u) for u in sorted(run.g_star.vertices)}
    for u, s in within.items():
        yield at_most("s_u ≤ s_u(G*)", run.geometry.s(u), s, (u,))
    yield at_most("½·Σ s_u(G*) ≤ OPT", Fraction(sum(within.values()), 2), run.opt)


@checks("bound-tree")
def tree_bound(run: Run) -> Iterator[Comparison]:
    yield at_most("(λ/2)·c(T*) ≤ OPT", Fraction(run.lam * t_star_cost(run), 2), run.opt)


@checks("bound-distance")
def distance_bound(run: Run) -> Iterator[Comparison]:
    cost, u, v = max((run.geometry.c(u, v), u, v) for u, v in combinations(sorted(run.g_star.vertices), 2))
    yield at_most("λ·c_uv ≤ OPT, for u and v in G*", run.lam * cost, run.opt, (u, v))


@checks("eq-2.1")
def both_bounds(run: Run) -> Iterator[Comparison]:
    left = Fraction(run.geometry.total_s(run.g_star.vertices) + run.lam * t_star_cost(run), 2)
    yield at_most("½·Σ s_u + (λ/2)·c(T*) ≤ 2·OPT", left, 2 * run.opt)
