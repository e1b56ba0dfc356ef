"""Section 4: Lemmas 4.1 and 4.2, and Algorithm 2, which takes H from k − λ/7 vertices to k."""

from collections.abc import Iterator, Sequence

from kl_reference.balls import nearest
from kl_reference.hungarian import Weights, lightest_matching
from kl_reference.links import implements
from kl_reference.phase_3 import clique
from kl_reference.problem import Edge, Problem, Subgraph, Vertex
from kl_reference.trace import Algorithm2, BallAugmentation, Balls, Matching, MatchingAugmentation


def outside(problem: Problem, h: Subgraph) -> list[Vertex]:
    """The vertices of G − H, in order."""
    return [u for u in range(problem.n) if u not in h.vertices]


@implements("def-distance")
def closest_in(problem: Problem, h: Subgraph, u: Vertex) -> tuple[int, Vertex]:
    """d(u, H), and a vertex of H at that cost. Tie-break: the lower number."""
    return min((problem.metric.cost(u, v), v) for v in h.vertices)


@implements("lemma-4.1", "lemma-4.2")
def join_like(problem: Problem, h: Subgraph, u: Vertex, v: Vertex) -> Iterator[Edge]:
    """Edges from u to S_v(H): the λ nearest of the vertices that H joins to v."""
    neighbours = (x if y == v else y for x, y in h.edges if v in (x, y))
    return ((u, y) for y in nearest(problem, v, neighbours, problem.lam))


@implements("lemma-4.1", "figure-4.1-line-2")
def augment_by_ball(problem: Problem, balls: Balls, h: Subgraph, u: Vertex) -> BallAugmentation:
    """Lemma 4.1: add a clique on S_u ∪ {u}. If it misses H, join u as its closest vertex of H is joined."""
    distance, v = closest_in(problem, h, u)
    edges = h.edges.union(clique(balls, u))
    if h.vertices.isdisjoint(balls[u].members):
        return BallAugmentation(u, distance, v, problem.subgraph(edges.union(join_like(problem, h, u, v))))
    return BallAugmentation(u, distance, None, problem.subgraph(edges))


@implements("lemma-4.2", "figure-4.1-line-6")
def augment_by_matching(problem: Problem, h: Subgraph, matching: Matching) -> MatchingAugmentation:
    """Lemma 4.2: join each matched vertex u as M(u) is joined."""
    added = (e for u, v in matching for e in join_like(problem, h, u, v))
    return MatchingAugmentation(matching, problem.subgraph(h.edges.union(added)))


@implements("figure-4.1-line-2")
def best_ball(
    problem: Problem, balls: Balls, h: Subgraph, among: Sequence[Vertex] | None = None
) -> Vertex | None:
    """Of the u outside H with |S_u ∪ H| ≥ k, that with the least s_u + d(u, H). Tie-break: the lowest."""
    missing = problem.k - len(h.vertices)
    outer = outside(problem, h) if among is None else among
    candidates = (u for u in outer if len(set(balls[u].members) - h.vertices) >= missing)
    return min(candidates, key=lambda u: balls[u].s + closest_in(problem, h, u)[0], default=None)


@implements("figure-4.1-line-5")
def minimum_matching(
    problem: Problem, h: Subgraph, among: Sequence[tuple[Vertex, Vertex]] | None = None
) -> Matching:
    """A cheapest matching of size k − |H| between G − H and H.

    Tie-break: the least sum of the pairs' ranks in order of vertex number, then that of the Hungarian method.
    """
    size = problem.k - len(h.vertices)
    inner = sorted(h.vertices)
    pairs = [(u, v) for u in outside(problem, h) for v in inner] if among is None else among
    partner = lightest_matching(_ranked_weights(problem, pairs, size), size)
    return tuple((u, v) for u, v in pairs if v in partner and partner[v] == u)


def _ranked_weights(problem: Problem, pairs: Sequence[tuple[Vertex, Vertex]], size: int) -> Weights:
    """Weights under which matchings of this size compare by cost, and then by the sum of their ranks."""
    unit = size * len(pairs)  # more than the ranks of a matching add up to
    weights: list[dict[Vertex, int]] = [{} for _ in range(problem.n)]
    for rank, (u, v) in enumerate(pairs):
        weights[u][v] = unit * problem.metric.cost(u, v) + rank
    return weights


@implements("figure-4.1-line-1", "figure-4.1-line-3", "figure-4.1-line-4", "figure-4.1-line-7")
def algorithm_2(
    problem: Problem,
    balls: Balls,
    h: Subgraph,
    vertices: Sequence[Vertex] | None = None,
    pairs: Sequence[tuple[Vertex, Vertex]] | None = None,
) -> Algorithm2:
    """Figure 4.1, for |H| < k: the cheaper of H_1 and H_2 that has k vertices. Tie-break: H_1.

    Lines 2 and 5 search all of G − H. A caller who knows which `vertices` and `pairs` can win may name them.
    """
    u = best_ball(problem, balls, h, vertices)
    h_1 = None if u is None else augment_by_ball(problem, balls, h, u)  # lines 1 to 3
    matching = minimum_matching(problem, h, pairs)  # line 5
    h_2 = augment_by_matching(problem, h, matching)  # line 6
    if h_1 is not None and h_1.graph.cost <= h_2.graph.cost:  # line 7
        return Algorithm2(h_1, h_2, h_1.graph)
    return Algorithm2(h_1, h_2, h_2.graph)
