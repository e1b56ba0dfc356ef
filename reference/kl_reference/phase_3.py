"""Section 3.2.3: lines 2 to 13 of Figure 3.1, which build H from P_2 and I."""

from collections.abc import Callable, Iterable, Sequence
from itertools import combinations, pairwise

from kl_reference.links import implements
from kl_reference.problem import Edge, Problem, Vertex, edge
from kl_reference.trace import Balls, Phase2, Phase3

Pairing = Callable[[Sequence[Vertex], Sequence[Vertex]], Iterable[tuple[Vertex, Vertex]]]
"""Line 11's arbitrary choice: a perfect matching between two disjoint lists of equal length."""


def pair_in_order(left: Sequence[Vertex], right: Sequence[Vertex]) -> Iterable[tuple[Vertex, Vertex]]:
    """The default for line 11: nearest with nearest, second with second, and so on."""
    return zip(left, right, strict=True)


@implements("figure-3.1-line-5")
def clique(balls: Balls, v: Vertex) -> tuple[Edge, ...]:
    """Line 5: every edge within S_v ∪ {v}."""
    return tuple(combinations(sorted((v, *balls[v].members)), 2))


@implements("figure-3.1-line-7")
def attachment(balls: Balls, v: Vertex, parent: Vertex) -> tuple[Edge, ...]:
    """Line 7: an edge from v to each vertex of its centre's ball."""
    return tuple(edge(v, u) for u in balls[parent].members)


@implements("figure-3.1-line-11")
def matching(balls: Balls, v: Vertex, w: Vertex, pairing: Pairing) -> tuple[tuple[Vertex, Vertex], ...]:
    """Line 11: a matching of size λ − |S_v ∩ S_w| from S_v − S_w to S_w − S_v."""
    s_v, s_w = balls[v].members, balls[w].members
    return tuple(pairing([x for x in s_v if x not in s_w], [y for y in s_w if y not in s_v]))


@implements("figure-3.1-line-2", "figure-3.1-line-3", "figure-3.1-line-4", "figure-3.1-line-6")
@implements("figure-3.1-line-10", "figure-3.1-line-13")
def build_h(problem: Problem, balls: Balls, phase_2: Phase2, pairing: Pairing = pair_in_order) -> Phase3:
    """Phase 3. No active vertex lies in an earlier centre's ball, so line 3 never finds one already in H."""
    parent = dict(phase_2.attached)
    active = {*phase_2.centres, *parent}
    h: set[Edge] = set()  # line 2
    cliques, attachments, matchings = {}, {}, {}
    for v in (v for v in phase_2.order if v in active):  # line 3
        if v not in parent:  # line 4: v is in S
            cliques[v] = clique(balls, v)  # line 5
            h.update(cliques[v])
        else:  # line 6
            attachments[v] = attachment(balls, v, parent[v])  # line 7
            h.update(attachments[v])
    for v, w in pairwise(phase_2.p_2):  # line 10
        matchings[v, w] = matching(balls, v, w, pairing)  # line 11
        h.update(edge(x, y) for x, y in matchings[v, w])
    return Phase3(  # line 13
        tuple(cliques.items()), tuple(attachments.items()), tuple(matchings.items()), problem.subgraph(h)
    )
