"""The facts that the checks of a large run ask for. They come from the checker's scan, not a search."""

from collections.abc import Collection, Iterable

import numpy as np

from kl_invariants.geometry import Geometry
from kl_reference.problem import Edge, Problem, Subgraph, Vertex
from klsubgraph._base.arrays import Array
from klsubgraph.instances.near.space import Space
from klsubgraph.verification.connectivity import separator, smallest_cut
from klsubgraph.verification.witnesses.scan import Scan

_FEW = 64  # So few costs are computed sooner than a row is scanned.


class FastGeometry(Geometry):
    """`known` is a scan of the user's costs. If the space only adds a surcharge, its balls are used again."""

    def __init__(
        self, problem: Problem, space: Space, *, lists_all_pairs: bool = True, known: Scan | None = None
    ) -> None:
        super().__init__(problem)
        self.lists_all_pairs = lists_all_pairs
        self._scan = Scan(space.costs)
        self._scan.weight = space.cost  # It is never lower, so the scan still passes over no pair wrongly.
        self._listed: tuple[frozenset[Vertex], Array] = frozenset(), np.arange(0)
        self._known = known if known is not None and known.source is space.costs else None

    def _ball(self, u: Vertex) -> tuple[tuple[Vertex, ...], int]:
        if u not in self._balls:
            ball = self._known.ball(u, self.problem.lam) if self._known else []
            if not ball or ball[0][0] == 0:  # A surcharge can change the order among free edges.
                ball = self._scan.nearest(u, self.problem.lam)
            self._balls[u] = tuple(v for _, v in ball), self.cost((u, v) for _, v in ball)
        return self._balls[u]

    def nearest(self, u: Vertex, among: Iterable[Vertex], count: int) -> tuple[Vertex, ...]:
        if not isinstance(among, frozenset) or len(among) <= _FEW:
            return super().nearest(u, among, count)
        if len(inside := [v for v in self.ball(u) if v in among]) >= count:
            return tuple(inside[:count])
        if self._listed[0] is not among:
            self._listed = among, np.array(sorted(among))
        return tuple(v for _, v in self._scan.nearest(u, count, self._listed[1]))

    def distance(self, u: Vertex, vertices: Collection[Vertex]) -> int:
        return 0 if u in vertices else self.c(u, self.nearest(u, vertices, 1)[0])

    def within(self, u: Vertex, limit: int, among: Collection[Vertex]) -> Iterable[Vertex]:
        if len(among) <= _FEW:
            return among
        near = np.flatnonzero(self._scan.row(u) <= self._scan.reach(limit))
        return [v for v in near.tolist() if v in among]

    def rival_centres(self, v: Vertex, centres: Collection[Vertex]) -> Iterable[Vertex]:
        """After the root the scan goes by rising s, so 4μ_i + 2μ_j ≤ 6μ_i."""
        if len(centres) <= _FEW:
            return centres
        root, near = next(iter(centres)), self.within(v, 6 * self.s(v) // self.problem.lam, centres)
        return [root, *sorted((x for x in near if x != root), key=lambda x: (self.s(x), x))]

    def minimum_cut(self, graph: Subgraph) -> tuple[int, frozenset[Vertex]]:
        if graph not in self._cuts:
            self._cuts[graph] = smallest_cut(graph.vertices, graph.edges)
        return self._cuts[graph]

    def separator(self, edges: Collection[Edge]) -> Collection[Vertex] | None:
        vertices = {v for ends in edges for v in ends}
        if len(vertices) <= self.problem.lam:
            return super().separator(edges)
        return separator(vertices, edges, self.problem.lam)
