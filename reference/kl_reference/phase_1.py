"""Section 3.2.1: a path P_1 on exactly k vertices, cheap both in its edges and in its values s_u."""

from collections.abc import Iterable
from itertools import combinations

from kl_reference.links import implements
from kl_reference.problem import Edge, Problem, Vertex
from kl_reference.steiner import SteinerAlgorithm, SteinerProblem, WeightedGraph
from kl_reference.trace import Balls, Phase1
from kl_reference.trees import euler_walk


@implements("def-g-prime")
def pendant_graph(problem: Problem, balls: Balls) -> WeightedGraph:
    """G': the edges of G at λ times their cost, and for each u a pendant u' = n + u at cost s_u."""
    n = problem.n
    scaled = {(u, v): problem.lam * problem.metric.cost(u, v) for u, v in combinations(range(n), 2)}
    pendant = {(u, n + u): balls[u].s for u in range(n)}
    return WeightedGraph.from_costs(2 * n, scaled | pendant)


@implements("def-t-0")
def keep_k_terminals(problem: Problem, balls: Balls, root: Vertex, tree: Iterable[Edge]) -> frozenset[Edge]:
    """T': the tree less its surplus terminals. Tie-break: r' stays, then the least s_u, then the lowest u."""
    edges = frozenset(tree)
    pendant = ((u, v) for u, v in edges if v >= problem.n)
    ranked = sorted(pendant, key=lambda ends: (ends[0] != root, balls[ends[0]].s, ends[0]))
    return edges.difference(ranked[problem.k :])


@implements("lemma-3.2")
def shortcut(walk: Iterable[Vertex], keep: Iterable[Vertex]) -> tuple[Vertex, ...]:
    """The path that a walk leaves once repeats, and vertices outside `keep`, are stepped over."""
    kept = frozenset(keep)
    return tuple(v for v in dict.fromkeys(walk) if v in kept)


@implements("def-t-0", "lemma-3.2")
def find_path(
    problem: Problem, balls: Balls, g_prime: WeightedGraph, root: Vertex, st_algorithm: SteinerAlgorithm
) -> Phase1:
    """Phase 1: a k-Steiner tree T' of G', its part T_0 in G, and the path P_1 along T_0's Euler walk."""
    n = problem.n
    steiner_problem = SteinerProblem(g_prime, frozenset(range(n, 2 * n)), n + root, problem.k)
    found = st_algorithm(steiner_problem)
    t_prime = keep_k_terminals(problem, balls, root, found.edges)
    t_0 = problem.subgraph((u, v) for u, v in t_prime if v < n)
    walk = euler_walk(t_0.edges, root)
    p_1 = shortcut(walk, keep=(u for u, v in t_prime if v >= n))
    return Phase1(steiner_problem, st_algorithm.declaration, found, t_prime, t_0, walk, p_1)
