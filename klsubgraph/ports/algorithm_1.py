"""The steps of Algorithm 1 in a saved trace, with the repairs G1 and G2.

The checks in `kl_invariants` insist on the reference's tie-breaks. These take each free choice from the file,
and ask only whether the paper allows it. They call no step of the reference. Each relies on those before it.
"""

from collections import Counter
from itertools import combinations, pairwise

import networkx as nx

from kl_invariants.geometry import Geometry
from kl_invariants.shapes import ends_of, unordered
from kl_reference.problem import Edge, Vertex, edge
from kl_reference.trace import Turn
from klsubgraph.ports.demands import Step
from klsubgraph.ports.record import SavedTrace


def check_algorithm_1(trace: SavedTrace, geometry: Geometry) -> None:
    """Raise WrongStep at the first step that is wrong."""
    _balls(trace, geometry)
    _tree(trace)
    _walk(trace)
    _p_1(trace)
    _order(trace)
    _scan(trace, geometry)
    _i_and_p_2(trace)
    _cliques(trace)
    _attachments(trace)
    _matchings(trace)
    _h(trace, geometry)


def clique_of(trace: SavedTrace, u: Vertex) -> set[Edge]:
    """All edges within S_u ∪ {u}."""
    return unordered(combinations((u, *trace.balls[u].members), 2))


def _balls(trace: SavedTrace, geometry: Geometry) -> None:
    n = len(trace.costs)
    Step("balls", "def-ball").equals(len(trace.balls), n, "the number of balls")
    for u, ball in enumerate(trace.balls):
        others = set(range(n)) - {u}
        step = Step(f"balls[{u}].members", "def-ball")
        step.distinct_among(ball.members, others, f"a vertex other than {u}")
        step.are_nearest(ball.members, u, others, geometry)
        s = sum(geometry.c(u, v) for v in ball.members)
        Step(f"balls[{u}].s", "def-ball").equals(ball.s, s, f"the cost from {u} to its ball")
        core = {v for v in ball.members if trace.lam * geometry.c(u, v) <= 2 * s}
        Step(f"balls[{u}].core", "def-core").has_vertices(ball.core, core, "the part of the ball within 2μ")


def _tree(trace: SavedTrace) -> None:
    edges, terminals = trace.tree.edges, trace.tree.terminals
    step = Step("tree.edges", "def-t-0")
    step.distinct_among(ends_of(edges), range(len(trace.costs)), "a vertex")
    step.require(trace.root in ends_of(edges), f"the tree lacks the root {trace.root}")
    step.require(nx.is_tree(nx.MultiGraph(list(edges))), "the edges form no tree")
    step = Step("tree.terminals", "def-t-0")
    step.distinct_among(terminals, ends_of(edges), "a vertex of the tree")
    step.require(trace.root in terminals, f"the root {trace.root} is not among them")
    step.equals(len(terminals), trace.k, "the number of terminals")


def _walk(trace: SavedTrace) -> None:
    step, tree = Step("walk", "lemma-3.2"), unordered(trace.tree.edges)
    taken = Counter(edge(u, v) for u, v in pairwise(trace.walk))
    step.has_edges(taken, tree, "the tree")
    for (u, v), count in taken.items():
        step.equals(count, 2, f"the number of steps along {u}–{v}")


def _p_1(trace: SavedTrace) -> None:
    step = Step("p_1", "lemma-3.2")
    step.has_vertices(trace.p_1, set(trace.tree.terminals), "the tree's terminals")
    position = 0
    for before, v in pairwise((None, *trace.p_1)):
        step.require(v in trace.walk[position:], f"the walk does not come to {v} after {before}")
        position = trace.walk.index(v, position)


def _order(trace: SavedTrace) -> None:
    step = Step("order", "def-order")
    step.has_vertices(trace.order, set(trace.p_1), "P_1")
    step.equals(trace.order[0], trace.root, "the first vertex")
    for u, v in pairwise(trace.order[1:]):
        s_u, s_v = trace.balls[u].s, trace.balls[v].s
        step.require(s_u <= s_v, f"{u} with s = {s_u} comes before {v} with s = {s_v}")


def _scan(trace: SavedTrace, geometry: Geometry) -> None:
    active = set(trace.order)
    centres: list[Vertex] = []
    covered: set[Vertex] = set()
    for i, v in enumerate(trace.order):
        step = Step(f"scan[{i}]", "def-scan")
        step.require(i < len(trace.scan), f"the scan ends, but |U| = {len(covered)} is below k − λ/7")
        found = trace.scan[i]
        step.equals(found.vertex, v, "the next vertex of the order")
        parent = _first_close_centre(trace, geometry, v, centres) if v in active else None
        ball: set[Vertex] = set()
        if v not in active:
            turn, reason = Turn.SKIPPED, "it lies in the ball of a centre"
        elif parent is not None:
            turn, reason = Turn.ASSIGNED, f"the centre {parent} is within 4μ_i + 2μ_j"
        else:
            turn, reason = Turn.CENTRE, "it is active, and no centre is within 4μ_i + 2μ_j"
            centres.append(v)
            ball = set(trace.balls[v].members)
        step.require(found.turn is turn, f'the turn of {v} is "{turn.value}", since {reason}')
        step.equals(found.parent, parent, "the parent")
        deactivated = ball.intersection(active).difference(centres)
        step.has_vertices(found.deactivated, deactivated, "what this turn deactivates (see erratum G1)")
        added = (ball | {v}) - covered
        Step(step.place, "eq-3.2").has_vertices(found.added, added, "what this turn adds to U")
        active -= deactivated
        covered |= added
        if 7 * len(covered) >= 7 * trace.k - trace.lam:
            reason = f"the scan goes on, but |U| = {len(covered)} has reached k − λ/7 (see erratum G2)"
            Step(f"scan[{i + 1}]", "def-scan").require(len(trace.scan) == i + 1, reason)
            return


def _first_close_centre(
    trace: SavedTrace, geometry: Geometry, v: Vertex, centres: list[Vertex]
) -> Vertex | None:
    close = (
        x for x in centres if trace.lam * geometry.c(v, x) <= 4 * trace.balls[v].s + 2 * trace.balls[x].s
    )
    return next(close, None)


def _i_and_p_2(trace: SavedTrace) -> None:
    assigned = {turn.vertex for turn in trace.scan if turn.turn is Turn.ASSIGNED}
    inactive = {v for turn in trace.scan for v in turn.deactivated}
    what = "I, the assigned vertices that are still active"
    Step("attached", "def-p-2").has_vertices(trace.attached, assigned - inactive, what)
    centres = {turn.vertex for turn in trace.scan if turn.turn is Turn.CENTRE}
    p_2 = [v for v in trace.p_1 if v in centres]
    Step("p_2", "def-p-2").equals(list(trace.p_2), p_2, "P_1 within the centres")


def _cliques(trace: SavedTrace) -> None:
    vertices = [each.vertex for each in trace.cliques]
    Step("cliques", "figure-3.1-line-4").has_vertices(vertices, set(trace.p_2), "the centres")
    for i, each in enumerate(trace.cliques):
        what = f"the clique on {each.vertex} and its ball"
        Step(f"cliques[{i}]", "figure-3.1-line-5").has_edges(each.edges, clique_of(trace, each.vertex), what)


def _attachments(trace: SavedTrace) -> None:
    vertices = [each.vertex for each in trace.attachments]
    Step("attachments", "figure-3.1-line-6").has_vertices(vertices, set(trace.attached), "I")
    parents = {turn.vertex: turn.parent for turn in trace.scan if turn.parent is not None}
    for i, each in enumerate(trace.attachments):
        parent = parents[each.vertex]
        star = unordered((each.vertex, u) for u in trace.balls[parent].members)
        what = f"the edges from {each.vertex} to the ball of {parent}"
        Step(f"attachments[{i}]", "figure-3.1-line-7").has_edges(each.edges, star, what)


def _matchings(trace: SavedTrace) -> None:
    step = Step("matchings", "figure-3.1-line-10")
    step.equals(len(trace.matchings), len(trace.p_2) - 1, "the number of edges of P_2")
    for i, (v, w) in enumerate(pairwise(trace.p_2)):
        step = Step(f"matchings[{i}]", "figure-3.1-line-11")
        s_v, s_w = set(trace.balls[v].members), set(trace.balls[w].members)
        ends = [x for pair in trace.matchings[i] for x in pair]
        step.has_vertices(ends, s_v ^ s_w, f"just one of the balls of {v} and {w}")
        for x, y in trace.matchings[i]:
            step.require((x in s_v) != (y in s_v), f"{x} and {y} lie in the same ball")


def _h(trace: SavedTrace, geometry: Geometry) -> None:
    parts = [*(each.edges for each in trace.cliques + trace.attachments), *trace.matchings]
    union = unordered(ends for part in parts for ends in part)
    Step("h", "figure-3.1-line-13").is_graph(trace.h, union, "lines 5, 7 and 11", geometry)
