"""The moat growing and pruning of Goemans and Williamson, with a prize on each vertex."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import lcm

from kl_reference.growth import Event, Growth, spending
from kl_reference.links import implements
from kl_reference.problem import Edge, Vertex
from kl_reference.steiner import WeightedGraph

Cluster = int
"""0..n-1 are the single vertices, and n + i is the union made by the i-th merge."""


@dataclass(frozen=True)
class Moats:
    """The history of one growth. The dual of cluster C is exactly y[C] / denominator."""

    parts: tuple[tuple[Cluster, Cluster], ...]
    """The two clusters that each merge united."""
    forest: tuple[Edge, ...]
    """The tight edge of each merge."""
    spent: frozenset[Cluster]
    """The clusters that stopped because their prizes were used up."""
    y: tuple[int, ...]
    denominator: int

    @property
    def n(self) -> int:
        """The number of vertices."""
        return len(self.y) - len(self.parts)

    @cached_property
    def members(self) -> tuple[frozenset[Vertex], ...]:
        """The vertices of each cluster."""
        members = [frozenset({v}) for v in range(self.n)]
        for first, second in self.parts:
            members.append(members[first] | members[second])
        return tuple(members)

    @cached_property
    def outermost(self) -> tuple[Cluster, ...]:
        """The clusters that no merge took in."""
        return tuple(sorted(set(range(len(self.y))).difference(*self.parts)))


@dataclass(frozen=True)
class Run:
    """A growth, with the order in which things happened."""

    moats: Moats
    events: tuple[Event, ...]
    spent: tuple[Cluster, ...]


@implements("st-lagrangian")
def grow_moats(graph: WeightedGraph, prizes: Sequence[Fraction], root: Vertex | None) -> Moats:
    """Grow until no cluster is active. Tie-break: vertices without a prize are spent before all else."""
    denominator = lcm(*(prize.denominator for prize in prizes))
    order = [spending([v]) for v, prize in enumerate(prizes) if not prize]
    return grow_in_order(graph, frozenset(range(graph.n)), prizes, denominator, order, root).moats


@implements("st-lagrangian", "garg-growth")
def grow_in_order(
    graph: WeightedGraph,
    region: frozenset[Vertex],
    prizes: Sequence[Fraction],
    denominator: int,
    order: Sequence[Event],
    root: Vertex | None = None,
) -> Run:
    """Grow from the vertices of the region. The others have no edges, and are spent without an event.

    `denominator` is common to the prizes. Tie-break: the first in `order`, then edges in the graph's order,
    then clusters by their lowest vertex.
    """
    growth = Growth(graph, region, prizes, denominator, root)
    growth.run(order)
    moats = Moats(
        tuple(growth.parts),
        tuple(growth.forest),
        frozenset(growth.spent),
        tuple(growth.y),
        growth.denominator,
    )
    return Run(moats, tuple(growth.events), tuple(growth.spent))


@implements("st-lagrangian", "garg-growth")
def prune(moats: Moats, root: Vertex, *others: Vertex) -> frozenset[Edge]:
    """The root's tree, less every spent cluster that would hang from it by a single edge.

    The `others` are kept as the root is, each in its own tree of the forest.
    """
    parent = _parents(moats)
    touched = [False for _ in parent]  # whether the cluster holds a vertex that is kept
    kept: set[Edge] = set()
    newest = (root, *others)
    for ends, (first, second) in zip(reversed(moats.forest), reversed(moats.parts), strict=True):
        for vertex in newest:
            cluster = vertex
            while not touched[cluster]:
                touched[cluster] = True
                cluster = parent[cluster]
        joins_first = touched[first] or first not in moats.spent
        joins_second = touched[second] or second not in moats.spent
        if (touched[first] or touched[second]) and joins_first and joins_second:
            kept.add(ends)
            newest = ends
    return frozenset(kept)


def _parents(moats: Moats) -> list[Cluster]:
    """For each cluster, the union that took it in. An outermost cluster is its own parent."""
    parent = list(range(moats.n))
    for first, second in moats.parts:
        union = len(parent)
        parent[first] = union
        parent[second] = union
        parent.append(union)
    return parent
