"""Sections 2 and 3.2.2: the ball S_u of each vertex, with s_u, μ_u and the core B_u."""

from collections.abc import Iterable
from fractions import Fraction

from kl_reference.links import implements
from kl_reference.problem import Problem, Vertex
from kl_reference.trace import Ball, Balls


def nearest(problem: Problem, u: Vertex, among: Iterable[Vertex], count: int) -> tuple[Vertex, ...]:
    """The `count` vertices of `among` nearest to u, nearest first. Tie-break: the lower number."""
    return tuple(sorted(among, key=lambda v: (problem.metric.cost(u, v), v))[:count])


@implements("def-ball", "def-core")
def ball(problem: Problem, u: Vertex, among: Iterable[Vertex]) -> Ball:
    """The λ vertices of `among` nearest to u. The core is those within twice their mean cost μ_u."""
    members = nearest(problem, u, (v for v in among if v != u), problem.lam)
    s = sum(problem.metric.cost(u, v) for v in members)
    mu = Fraction(s, problem.lam)
    return Ball(members, s, mu, frozenset(v for v in members if problem.metric.cost(u, v) <= 2 * mu))


@implements("def-ball")
def nearest_balls(problem: Problem) -> Balls:
    """The ball of every vertex of G."""
    return tuple(ball(problem, u, range(problem.n)) for u in range(problem.n))
