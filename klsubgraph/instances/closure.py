"""The shortest-path closure of an instance, and how far the instance is from it."""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from klsubgraph._base.arrays import Array
from klsubgraph._base.numerals import shown
from klsubgraph.instances.costs.base import Matrix
from klsubgraph.instances.instance import Instance

# Floats only pick the candidates for an exact comparison. Their error is far below this margin.
_MARGIN = 1 + 1e-12
_FLOAT_RANGE = 2**1000


@dataclass(frozen=True)
class Closure:
    """The largest metric that is nowhere above an instance's weights."""

    matrix: Matrix
    """The length of a shortest path between each pair, in the instance's unit."""
    stretch: Fraction | None
    """The largest direct weight ÷ shortest path: 1 for a metric, and None if such a path costs 0."""
    violation: tuple[int, int, int] | None
    """Indices (u, v, w) with c(u, w) > c(u, v) + c(v, w), or None for a metric."""


def _type_for_sums(largest: int) -> type:
    """The narrowest type of number that holds the sum of two such weights."""
    if largest < 2**30:
        return np.int32
    if largest < 2**62:
        return np.int64
    return object


def metric_closure(instance: Instance) -> Closure:
    """The exact closure. It takes O(n³) time, unless the costs are metric by construction."""
    matrix = instance.matrix()
    if instance.costs.is_metric:
        return Closure(matrix, Fraction(1), None)
    largest = max(map(max, matrix))
    direct: Array = np.array(matrix, _type_for_sums(largest))
    use_floats = direct.dtype == object and largest < _FLOAT_RANGE
    shortest = _floyd_warshall_filtered(direct) if use_floats else _floyd_warshall(direct)
    if np.array_equal(direct, shortest):
        return Closure(matrix, Fraction(1), None)
    pair, stretch = _largest_ratio(direct.ravel(), shortest.ravel())
    closure = tuple(tuple(row.tolist()) for row in shortest)
    return Closure(closure, stretch, _worst_triangle_at(direct, pair // instance.n))


def broken_triangle(instance: Instance, violation: tuple[int, int, int]) -> str:
    """A violation of the triangle inequality, in the user's labels and costs."""

    def cost(u: int, v: int) -> str:
        return shown(instance.weight(u, v) * instance.unit)

    u, v, w = violation
    a, b, c = (instance.labels[x] for x in violation)
    return (
        f"the costs break the triangle inequality: c({a}, {c}) = {cost(u, w)} > "
        f"c({a}, {b}) + c({b}, {c}) = {cost(u, v)} + {cost(v, w)}"
    )


def stretch_effect(stretch: Fraction | None) -> str:
    """What costs that are not metric do to a guarantee, in words."""
    meaning = "(the greatest ratio of a cost to the shortest path between its ends)"
    if stretch is None:
        return f"the stretch is unbounded {meaning}, so there is no guarantee"
    return f"the guarantee is multiplied by the stretch, {shown(stretch, 6)} {meaning}"


def _floyd_warshall(direct: Array) -> Array:
    shortest = direct.copy()
    through = np.empty_like(direct)
    for v in range(len(direct)):
        np.add(shortest[:, v, None], shortest[v], out=through)
        np.minimum(shortest, through, out=shortest)
    return shortest


def _floyd_warshall_filtered(direct: Array) -> Array:
    """For weights beyond 64 bits: add exactly only where floats cannot rule out a shorter path."""
    shortest = direct.copy()
    rough = direct.astype(float)
    for v in range(len(direct)):
        u, w = np.nonzero(rough[:, v, None] + rough[v] <= rough * _MARGIN)
        shortest[u, w] = np.minimum(shortest[u, w], shortest[u, v] + shortest[v, w])
        rough[u, w] = shortest[u, w]
    return shortest


def _largest_ratio(top: Array, bottom: Array) -> tuple[int, Fraction | None]:
    """The first place where top ÷ bottom is largest, and that ratio. Some top must exceed its bottom."""
    places = np.flatnonzero(top > bottom)
    unbounded = places[bottom[places] == 0]
    if len(unbounded):
        return int(unbounded[np.argmax(top[unbounded])]), None
    if int(top.max()) < _FLOAT_RANGE:
        rough = top[places].astype(float) / bottom[places].astype(float)
        places = places[rough * _MARGIN >= rough.max()]
    ratios = {int(place): Fraction(int(top[place]), int(bottom[place])) for place in places}
    place = max(ratios, key=ratios.__getitem__)
    return place, ratios[place]


def _worst_triangle_at(direct: Array, u: int) -> tuple[int, int, int]:
    """The most violated triangle whose long side ends at u.

    There is one if any pair (u, w) has a shorter path: take the first node on that path
    whose direct edge from u is dearer than the path so far.
    """
    through = direct[u, :, None] + direct
    w, _ = _largest_ratio(direct[u], through.min(axis=0))
    return u, int(np.argmin(through[:, w])), w
