"""Section 4: the lines of Figure 4.1, and Lemmas 4.1 to 4.3."""

from collections.abc import Iterable, Iterator, Sequence, Set

import networkx as nx

from kl_invariants import counts
from kl_invariants.comparison import Comparison, at_most, equal, none_of, same
from kl_invariants.framework import NotApplicable
from kl_invariants.geometry import Geometry
from kl_invariants.paper.run import Run, checks
from kl_invariants.shapes import ball_clique, is_feasible, unordered
from kl_reference.problem import Edge, Vertex
from kl_reference.trace import BallAugmentation


def _h_1(run: Run) -> BallAugmentation:
    if run.algorithm_2.h_1 is None:
        raise NotApplicable("no vertex outside H has |S_u ∪ H| ≥ k")
    return run.algorithm_2.h_1


def _outside(run: Run) -> list[Vertex]:
    return [u for u in range(run.trace.problem.n) if u not in run.h.vertices]


def size_with_ball(run: Run, u: Vertex) -> int:
    """|S_u ∪ H|."""
    return len(run.h.vertices) + sum(x not in run.h.vertices for x in run.geometry.ball(u))


def _qualified(run: Run) -> list[Vertex]:
    return [u for u in _outside(run) if size_with_ball(run, u) >= run.k]


def _joining(run: Run, pairs: Iterable[tuple[Vertex, Vertex]]) -> set[Edge]:
    """For each pair (u, v), the edges from u to S_v(H)."""
    return unordered((u, y) for u, v in pairs for y in run.geometry.ball_in(run.h, v))


@checks("def-distance")
def distance_is_the_cheapest_edge(run: Run) -> Iterator[Comparison]:
    h_1 = _h_1(run)
    yield equal(
        "the stated distance = d(u, H)", h_1.distance, run.geometry.distance(h_1.u, run.h.vertices), (h_1.u,)
    )


@checks("figure-4.1-line-1")
def h_1_is_built_as_in_lemma_4_1(run: Run) -> Iterator[Comparison]:
    h_1, geometry = _h_1(run), run.geometry
    apart = run.h.vertices.isdisjoint(geometry.ball(h_1.u))
    anchors = geometry.nearest(h_1.u, run.h.vertices, 1) if apart else ()
    yield same("u is joined through its closest v just if S_u misses H", [h_1.anchor], anchors or [None])
    edges = run.h.edges | ball_clique(geometry, h_1.u) | _joining(run, ((h_1.u, v) for v in anchors))
    yield none_of("H_1 is H, the clique and the joining edges", h_1.graph.edges ^ edges)


@checks("figure-4.1-line-2")
def u_is_the_best_qualified(run: Run) -> Iterator[Comparison]:
    u = _h_1(run).u
    score = {x: run.geometry.s(x) + run.geometry.distance(x, run.h.vertices) for x in _qualified(run)}
    yield none_of("u lies outside H and has |S_u ∪ H| ≥ k", {u}.difference(score))
    yield equal("s_u + d(u, H) = the least among such vertices", score[u], min(score.values()), (u,))
    yield none_of("no lower vertex ties with u", (x for x in score if x < u and score[x] == score[u]))


@checks("figure-4.1-line-3")
def h_1_is_h_only_without_a_candidate(run: Run) -> Iterator[Comparison]:
    if run.algorithm_2.h_1 is not None:
        raise NotApplicable("H_1 differs from H")
    yield none_of("no vertex outside H has |S_u ∪ H| ≥ k", _qualified(run))


@checks("figure-4.1-line-4")
def m_is_a_matching(run: Run) -> Iterator[Comparison]:
    matching, inside = run.algorithm_2.h_2.matching, run.h.vertices
    yield counts.equal("|M| = k − |H|", len(matching), run.k - len(inside))
    yield counts.equal(
        "the ends of M = 2·|M|", len({v for pair in matching for v in pair}), 2 * len(matching)
    )
    yield none_of("M runs from G − H to H", ((u, v) for u, v in matching if u in inside or v not in inside))


def has_cheaper_matching(geometry: Geometry, inner: Set[Vertex], matching: Sequence[Edge]) -> bool:
    """A matching is cheapest for its size just if its residual network has no negative cycle.

    Each outer vertex needs only its |M| nearest partners: some cheapest matching uses no others.
    """
    source, sink = -1, -2
    outer = [u for u in range(geometry.problem.n) if u not in inner]
    pairs = {(u, v) for u in outer for v in geometry.nearest(u, inner, len(matching))}.union(matching)
    arcs = {pair: geometry.c(*pair) for pair in pairs}
    arcs |= {(source, u): 0 for u in outer} | {(v, sink): 0 for v in inner}
    used = {arc for u, v in matching for arc in ((source, u), (u, v), (v, sink))}
    residual: nx.DiGraph[Vertex, dict[str, int], dict[str, int]] = nx.DiGraph()
    residual.add_weighted_edges_from(
        (v, u, -c) if (u, v) in used else (u, v, c) for (u, v), c in arcs.items()
    )
    return nx.negative_edge_cycle(residual)


@checks("figure-4.1-line-5")
def m_has_minimum_weight(run: Run) -> Iterator[Comparison]:
    matching = run.algorithm_2.h_2.matching
    cheaper = has_cheaper_matching(run.geometry, run.h.vertices, matching)
    yield none_of("no matching of M's size is cheaper", matching if cheaper else ())


@checks("figure-4.1-line-6")
def h_2_is_built_as_in_lemma_4_2(run: Run) -> Iterator[Comparison]:
    h_2 = run.algorithm_2.h_2
    yield none_of(
        "H_2 is H and the joining edges", h_2.graph.edges ^ (run.h.edges | _joining(run, h_2.matching))
    )


@checks("figure-4.1-line-7")
def the_cheaper_is_returned(run: Run) -> Iterator[Comparison]:
    record = run.algorithm_2
    graphs = [h.graph for h in (record.h_1, record.h_2) if h is not None]
    yield same("the cheaper of H_1 and H_2 is returned", [record.result], [min(graphs, key=lambda g: g.cost)])


@checks("lemma-4.1")
def ball_augmentation_is_cheap(run: Run) -> Iterator[Comparison]:
    h_1, geometry = _h_1(run), run.geometry
    right = run.lam * (geometry.s(h_1.u) + geometry.distance(h_1.u, run.h.vertices)) + run.h.cost
    extra = geometry.cost(h_1.graph.edges - run.h.edges)
    yield at_most("c(H_1) − c(H) ≤ λ·s_u + λ·d(u, H) + c(H)", extra, right, (h_1.u,))


@checks("lemma-4.2")
def matching_augmentation_is_cheap(run: Run) -> Iterator[Comparison]:
    h_2, geometry = run.algorithm_2.h_2, run.geometry
    stars = sum(geometry.s_in(run.h, v) for _, v in h_2.matching)
    extra = geometry.cost(h_2.graph.edges - run.h.edges)
    yield at_most(
        "c(H_2) − c(H) ≤ λ·c(M) + Σ s_M(u)(H)", extra, run.lam * geometry.cost(h_2.matching) + stars
    )
    yield at_most("Σ s_M(u)(H) ≤ 2·c(H)", stars, 2 * run.h.cost)


@checks("lemma-4.3")
def augmentations_are_feasible(run: Run) -> Iterator[Comparison]:
    record = run.algorithm_2
    if record.h_1 is not None:
        yield from is_feasible("H_1", record.h_1.graph, run.geometry)
    yield from is_feasible("H_2", record.h_2.graph, run.geometry)
    yield counts.equal("|H_2| = k", len(record.h_2.graph.vertices), run.k)
