"""Sums over the nested clusters of a moat growth, read from its record alone."""

from collections.abc import Iterator, Sequence

from kl_reference.moats import Moats
from kl_reference.problem import Edge
from kl_reference.steiner import WeightedGraph


def sum_below(moats: Moats, values: Sequence[int]) -> list[int]:
    """For each cluster, the sum of `values` over it and all clusters inside it. Missing values count as 0."""
    sums = [*values, *[0] * (len(moats.y) - len(values))]
    for cluster, (first, second) in enumerate(moats.parts, len(moats.y) - len(moats.parts)):
        sums[cluster] += sums[first] + sums[second]
    return sums


def overloaded_edges(graph: WeightedGraph, moats: Moats) -> Iterator[Edge]:
    """The edges that cross more moat than they cost. A record that is not laminar raises an error."""
    if len(moats.y) != graph.n + len(moats.parts):
        raise ValueError("the record needs one y for each vertex and each merge")
    width = list(moats.y[: graph.n])  # around each vertex, of the clusters made so far
    members = {v: {v} for v in range(graph.n)}

    def overloaded(side: set[int], other: set[int]) -> Iterator[Edge]:
        for u in side:
            for v in other.intersection(graph.neighbours[u]):
                if width[u] + width[v] > graph.neighbours[u][v] * moats.denominator:
                    yield min(u, v), max(u, v)

    for cluster, parts in enumerate(moats.parts, graph.n):
        small, large = sorted(map(members.pop, parts), key=len)
        yield from overloaded(small, large)
        members[cluster] = small | large
        for v in members[cluster]:
            width[v] += moats.y[cluster]
    rest = set(range(graph.n))
    for side in members.values():
        rest -= side
        yield from overloaded(side, rest)
