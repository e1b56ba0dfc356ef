"""The cheap edges at a vertex, found by looking at every vertex. There is no index to get wrong."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import chain, islice

import numpy as np

from klsubgraph._base.arguments import Progress, silently
from klsubgraph._base.arrays import Array, exact_array
from klsubgraph.instances.costs.distance_bounds import distance_bounds_for
from klsubgraph.instances.costs.points import PointCosts
from klsubgraph.instances.instance import Instance

Source = Sequence[Sequence[int]] | PointCosts
"""Weights as a matrix, or as coordinates."""

_MATRIX_UP_TO = 300  # So few points are written out, and no float is involved.
_ROWS_A_LINE = 500


def source_of(instance: Instance) -> Source:
    """The weights of a connected instance."""
    if isinstance(instance.costs, PointCosts) and instance.n > _MATRIX_UP_TO:
        return instance.costs
    return instance.matrix()


class Scan:
    """One row of weights at a time. For coordinates, floats pass over the pairs that are clearly too dear."""

    row: Callable[[int], Array]  # An entry for each pair at a vertex: its weight, or its squared distance.
    reach: Callable[[int], float]  # No pair of at most this weight has a greater entry.
    least: Callable[[Array], Array]  # No pair with these entries has a smaller weight.
    weight: Callable[[int, int], int]

    def __init__(self, source: Source, progress: Progress = silently) -> None:
        self.source, self._progress = source, progress
        if isinstance(source, PointCosts):
            bounds = distance_bounds_for(source)
            self.n = source.n
            self.weight = source.weight
            self.reach = bounds.squared_radius
            self.row = bounds.squares
            self.least = lambda squares: bounds.least_weight(np.sqrt(squares))
        else:
            self.n = len(source)
            self.weight = lambda u, v: source[u][v]
            self.reach = int
            self.row = lambda u: exact_array(source[u], max(source[u]))
            self.least = np.asarray
        self._all = np.arange(self.n)
        self.ball = cache(self.nearest)

    def each(self, vertices: Sequence[int]) -> Iterator[tuple[int, int]]:
        """`enumerate`, with a line of progress now and then."""
        for i, u in enumerate(vertices):
            if i % _ROWS_A_LINE == _ROWS_A_LINE - 1:
                self._progress(f"checking the lower bound: row {i + 1} of {len(vertices)}")
            yield i, u

    def reaches(self, weights: Sequence[int]) -> Array:
        """`reach` of each weight, for comparing with a row. Nothing is within a negative weight."""
        found = [self.reach(weight) if weight >= 0 else -1 for weight in weights]
        return exact_array(found, max(weights)) if self.reach is int else np.array(found)

    def nearest(self, u: int, count: int, among: Array | None = None) -> list[tuple[int, int]]:
        """The `count` least pairs (weight, v) over the other vertices v of a sorted array, or over all."""
        row, vertices = (self.row(u), self._all) if among is None else (self.row(u)[among], among)

        def within(entry: float) -> Iterator[tuple[int, int]]:
            found = (v for v in map(int, vertices[row <= entry]) if v != u)
            return ((known[v] if v in known else self.weight(u, v), v) for v in found)

        rank, known = min(count, len(row) - 1), dict[int, int]()
        known.update((v, weight) for weight, v in islice(within(np.partition(row, rank)[rank]), count))
        limit = max(known.values(), default=0)
        cheaper = sorted(pair for pair in within(self.reach(limit - 1)) if pair[0] < limit) if limit else []
        return list(islice(chain(cheaper, (p for p in within(self.reach(limit)) if p[0] == limit)), count))
