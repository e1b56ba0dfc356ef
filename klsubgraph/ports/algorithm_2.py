"""The steps of Algorithm 2 in a saved trace whose Algorithm 1 is right. Any tie-break is allowed."""

from kl_invariants.geometry import Geometry
from kl_invariants.paper.algorithm_2 import has_cheaper_matching
from kl_invariants.shapes import ends_of, unordered
from kl_reference.problem import Edge, Vertex
from klsubgraph.ports.algorithm_1 import clique_of
from klsubgraph.ports.demands import Step
from klsubgraph.ports.record import Join, SavedGraph, SavedH1, SavedH2, SavedTrace


def check_algorithm_2(trace: SavedTrace, geometry: Geometry) -> None:
    """Raise WrongStep at the first step after H that is wrong."""
    if len(ends_of(trace.h.edges)) >= trace.k:
        reason = "H has k vertices, so Algorithm 2 does not run"
        Step("h_1", "theorem-4.5").require(trace.h_1 is None, reason)
        Step("h_2", "theorem-4.5").require(trace.h_2 is None, reason)
        _result(trace, geometry, Step("result", "theorem-4.5"), {"H": trace.h})
        return
    candidates = {}
    scores = _scores(trace, geometry)
    if trace.h_1 is not None:
        _h_1(trace, geometry, trace.h_1, scores)
        candidates["H_1"] = trace.h_1.graph
    elif scores:
        raise Step("h_1", "figure-4.1-line-3").wrong(f"it is missing, but {min(scores)} has |S_u ∪ H| ≥ k")
    if trace.h_2 is None:
        raise Step("h_2", "figure-4.1-line-4").wrong("it is missing, but H has fewer than k vertices")
    _h_2(trace, geometry, trace.h_2)
    candidates["H_2"] = trace.h_2.graph
    _result(trace, geometry, Step("result", "figure-4.1-line-7"), candidates)


def _outside(trace: SavedTrace) -> set[Vertex]:
    return set(range(len(trace.costs))) - ends_of(trace.h.edges)


def _scores(trace: SavedTrace, geometry: Geometry) -> dict[Vertex, int]:
    """s_u + d(u, H), for each u outside H with |S_u ∪ H| ≥ k."""
    inside = ends_of(trace.h.edges)
    qualified = (u for u in _outside(trace) if len(inside.union(trace.balls[u].members)) >= trace.k)
    return {u: trace.balls[u].s + geometry.distance(u, inside) for u in qualified}


def _h_1(trace: SavedTrace, geometry: Geometry, h_1: SavedH1, scores: dict[Vertex, int]) -> None:
    u, inside = h_1.u, ends_of(trace.h.edges)
    step = Step("h_1.u", "figure-4.1-line-2")
    step.require(u in scores, f"{u} is not a vertex outside H with |S_u ∪ H| ≥ k")
    least, best = min((score, v) for v, score in scores.items())
    step.require(scores[u] == least, f"s_u + d(u, H) is {scores[u]} for {u}, but {least} for {best}")

    edges = unordered(trace.h.edges) | clique_of(trace, u)
    step = Step("h_1.join", "lemma-4.1")
    if not inside.isdisjoint(trace.balls[u].members):
        step.require(h_1.join is None, f"the ball of {u} meets H, so nothing is joined")
    elif h_1.join is None:
        raise step.wrong(f"it is missing, but the ball of {u} does not meet H")
    else:
        anchor = h_1.join.anchor
        step.equals(h_1.join.u, u, "the vertex to join")
        is_closest = anchor in inside and geometry.c(u, anchor) == geometry.distance(u, inside)
        step.require(is_closest, f"{anchor} is not a vertex of H closest to {u}")
        edges |= _joining_edges(trace, geometry, step, h_1.join)
    Step("h_1.graph", "lemma-4.1").is_graph(h_1.graph, edges, "H with the clique and the join", geometry)


def _h_2(trace: SavedTrace, geometry: Geometry, h_2: SavedH2) -> None:
    inside, matching = ends_of(trace.h.edges), [(join.u, join.anchor) for join in h_2.joins]
    step = Step("h_2.joins", "figure-4.1-line-5")
    step.equals(len(matching), trace.k - len(inside), "the size of M, k − |H|,")
    step.distinct_among([u for u, _ in matching], _outside(trace), "a vertex outside H")
    step.distinct_among([v for _, v in matching], inside, "a vertex of H")
    reason = f"M costs {geometry.cost(matching)}, and a matching of its size costs less"
    step.require(not has_cheaper_matching(geometry, inside, matching), reason)

    edges = unordered(trace.h.edges)
    for i, join in enumerate(h_2.joins):
        edges |= _joining_edges(trace, geometry, Step(f"h_2.joins[{i}]", "lemma-4.2"), join)
    Step("h_2.graph", "lemma-4.2").is_graph(h_2.graph, edges, "H with the joins", geometry)


def _joining_edges(trace: SavedTrace, geometry: Geometry, step: Step, join: Join) -> set[Edge]:
    """The edges of a join, once its neighbours are found right."""
    adjacent = ends_of(ends for ends in trace.h.edges if join.anchor in ends) - {join.anchor}
    step.distinct_among(join.neighbours, adjacent, f"adjacent to {join.anchor} in H")
    step.are_nearest(join.neighbours, join.anchor, adjacent, geometry)
    return unordered((join.u, y) for y in join.neighbours)


def _result(trace: SavedTrace, geometry: Geometry, step: Step, candidates: dict[str, SavedGraph]) -> None:
    """The result is one of the cheapest candidates. If it is none, it is compared with the most similar."""
    if trace.result is None:
        raise step.wrong("it is missing")
    found = unordered(trace.result.edges)
    least = min(graph.cost for graph in candidates.values())
    cheapest = {name: unordered(graph.edges) for name, graph in candidates.items() if graph.cost == least}
    name = min(cheapest, key=lambda name: len(cheapest[name] ^ found))
    step.is_graph(trace.result, cheapest[name], f"{name}, which is to be returned", geometry)
