"""What the tree algorithms' steps are defined to give, found in the plainest way. For small graphs only."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations
from typing import NamedTuple

from kl_invariants.shapes import ends_of
from kl_reference.problem import Edge, Vertex
from kl_reference.steiner import WeightedGraph

Cluster = frozenset[Vertex]


class Growth(NamedTuple):
    """The end of a moat growth."""

    y: dict[Cluster, Fraction]
    """For every cluster, in order of birth."""
    forest: list[Edge]
    spent: set[Cluster]


def growth(graph: WeightedGraph, prizes: Sequence[Fraction], root: Vertex | None) -> Growth:
    """One event after another. At one moment the edges come first, in order, and then the oldest cluster."""
    home = [frozenset({v}) for v in range(graph.n)]
    y, width = dict.fromkeys(home, Fraction(0)), [Fraction(0)] * graph.n
    left = {
        cluster: prize for cluster, prize in zip(home, prizes, strict=True) if prize and root not in cluster
    }
    forest, spent = [], {cluster for cluster in home if cluster not in left and root not in cluster}
    while left:
        waits = {
            (u, v): (cost - width[u] - width[v]) / speed
            for cost, u, v in graph.edges
            if home[u] != home[v] and (speed := (home[u] in left) + (home[v] in left))
        }
        wait = min([*waits.values(), *left.values()])
        for cluster in left if wait else ():
            y[cluster] += wait
            left[cluster] -= wait
            for v in cluster:
                width[v] += wait
        if tight := [ends for ends in waits if waits[ends] == wait]:
            first, second = (home[v] for v in tight[0])
            union, prize = first | second, left.pop(first, Fraction(0)) + left.pop(second, Fraction(0))
            home = [union if v in union else cluster for v, cluster in enumerate(home)]
            y[union] = Fraction(0)
            forest.append(tight[0])
            left |= {} if root in union else {union: prize}
        else:
            spent.add(cluster := min(left, key=left.__getitem__))
            del left[cluster]
    return Growth(y, forest, spent)


def pruned(grown: Growth, root: Vertex) -> set[Edge]:
    """The root's tree, less spent clusters without the root for as long as one hangs by a single edge."""
    whole = max((cluster for cluster in grown.y if root in cluster), key=len)
    tree = {ends for ends in grown.forest if ends[0] in whole}
    while hanging := [
        c for c in grown.spent if root not in c and sum((u in c) != (v in c) for u, v in tree) == 1
    ]:
        tree = set(filter(hanging[0].isdisjoint, tree))
    return tree


def spanning_trees(graph: WeightedGraph) -> Iterator[tuple[Cluster, int]]:
    """Every connected set of vertices, with the cost of its minimum spanning tree."""
    for size in range(1, graph.n + 1):
        for vertices in map(frozenset, combinations(range(graph.n), size)):
            edges = [(cost, u, v) for cost, u, v in graph.edges if u in vertices and v in vertices]
            reached, total = {min(vertices)}, 0
            while step := next((e for e in edges if (e[1] in reached) != (e[2] in reached)), None):
                reached.update(step[1:])
                total += step[0]
            if reached == vertices:
                yield vertices, total


def first_visits(tree: frozenset[Edge], start: Vertex) -> list[Vertex]:
    """A tree's vertices as a walk around it meets them, the lowest child first."""
    below = frozenset(ends for ends in tree if start not in ends)
    return [
        start,
        *(v for child in sorted(ends_of(tree - below) - {start}) for v in first_visits(below, child)),
    ]
