"""Costs from coordinates, without a matrix. Floats rule pairs out, and the rest are compared exactly."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

import numpy as np
from scipy.spatial import KDTree

from kl_reference.problem import Edge, Vertex, edge
from klsubgraph._base.arrays import Array
from klsubgraph.instances.costs.distance_bounds import distance_bounds_for
from klsubgraph.instances.costs.points import Point, PointCosts
from klsubgraph.instances.near.boruvka import connecting_pairs
from klsubgraph.instances.near.boxes import Boxes
from klsubgraph.instances.near.nesting import Nesting
from klsubgraph.instances.near.space import Nearest, Space

_SPARE_NEIGHBOURS = 3
_BLOCK = 2**17


class PointSpace(Space):
    """The user's weights plus `surcharge`, except that equal points at a weight of 0 stay at 0."""

    costs: PointCosts

    def __init__(self, costs: PointCosts, surcharge: int = 0) -> None:
        self.n = costs.n
        self.costs = costs
        self.surcharge = surcharge
        self.distance_bounds = distance_bounds_for(costs)
        first: dict[Point, Vertex] = {}
        self.site = [first.setdefault(point, u) for u, point in enumerate(costs.points)]
        """For each vertex, the first vertex with the same coordinates."""

    def __reduce__(self) -> tuple[type["PointSpace"], tuple[PointCosts, int]]:
        return PointSpace, (self.costs, self.surcharge)

    def with_surcharge(self, surcharge: int) -> "PointSpace":
        """The same points with another surcharge."""
        return PointSpace(self.costs, surcharge)

    def cost(self, u: Vertex, v: Vertex, /) -> int:
        weight = self.costs.weight(u, v)
        return weight + self.surcharge if weight or self.site[u] != self.site[v] else 0

    def least_cost(self, distance: Array) -> Array:
        """No pair whose computed distance is this or more costs less."""
        least: Array = self.distance_bounds.least_weight(distance) + float(self.surcharge) * (distance > 0)
        return least

    def nearest_among(self, vertices: Iterable[Vertex]) -> Nearest:
        return _Index(self, vertices).nearest

    def within(self, u: Vertex, limit: int) -> list[Vertex]:
        bounds = self.distance_bounds
        return list(self._tree.query_ball_point(bounds.points[u], bounds.radius(limit), p=bounds.norm))

    def suspects(self, nesting: Nesting) -> Iterator[tuple[Array, Array, Array]]:
        return self._boxes.suspects(nesting, self.least_cost)

    @cached_property
    def spanning_edges(self) -> list[Edge]:
        sites = sorted(set(self.site))
        pairs = connecting_pairs(self.distance_bounds.points[sites], self.distance_bounds.norm)
        repeats = [(site, u) for u, site in enumerate(self.site) if site != u]
        return sorted({edge(sites[i], sites[j]) for i, j in pairs}) + repeats

    @cached_property
    def _tree(self) -> KDTree:
        return KDTree(self.distance_bounds.points)

    @cached_property
    def _boxes(self) -> Boxes:
        return Boxes(self.distance_bounds.points, self.distance_bounds.norm)


class _Index:
    """A KD-tree on some vertices. Equal points take one entry, so that many of them cost no time."""

    def __init__(self, space: PointSpace, vertices: Iterable[Vertex]) -> None:
        groups: dict[Vertex, list[Vertex]] = {}
        for v in sorted(vertices):
            groups.setdefault(space.site[v], []).append(v)
        self._space = space
        self._groups = list(groups.values())
        self._tree = KDTree(space.distance_bounds.points[list(groups)])

    def nearest(self, sources: Sequence[Vertex], count: int) -> list[tuple[Vertex, ...]]:
        """Each list of candidates is widened until all that it leaves out is dearer than the answer."""
        found: dict[Vertex, tuple[Vertex, ...]] = {}
        width = count + _SPARE_NEIGHBOURS
        while waiting := [u for u in sources if u not in found]:
            width = min(width, len(self._groups))
            step = max(1, _BLOCK // width)
            for start in range(0, len(waiting), step):
                found.update(self._settled(waiting[start : start + step], count, width))
            width *= 3
        return [found[u] for u in sources]

    def _settled(
        self, sources: list[Vertex], count: int, width: int
    ) -> Iterator[tuple[Vertex, tuple[Vertex, ...]]]:
        bounds, cost, groups = self._space.distance_bounds, self._space.cost, self._groups
        answer = self._tree.query(bounds.points[sources], width, p=bounds.norm)
        distances, listed = (np.reshape(part, (len(sources), width)) for part in answer)
        beyond = self._space.least_cost(distances[:, -1]).tolist()
        for u, row, least in zip(sources, listed.tolist(), beyond, strict=True):
            best = sorted([(cost(u, v), v) for i in row for v in groups[i][: count + 1] if v != u])[:count]
            if width == len(groups) or not best or best[-1][0] < least:
                yield u, tuple([v for _, v in best])
