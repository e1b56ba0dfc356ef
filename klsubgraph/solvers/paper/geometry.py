"""The facts that the checks ask for, in near-linear time."""

from collections.abc import Collection, Iterable

from kl_invariants.geometry import Geometry
from kl_reference.problem import Problem, Subgraph, Vertex
from klsubgraph.checking.connectivity import smallest_cut
from klsubgraph.instances.near.space import Nearest, Space
from klsubgraph.solvers.paper.shortlists import near_centres

_FEW = 64


class FastGeometry(Geometry):
    """Nearest neighbours come from the space, and cuts from short augmenting paths."""

    def __init__(self, problem: Problem, space: Space, *, lists_all_pairs: bool) -> None:
        super().__init__(problem)
        self.lists_all_pairs = lists_all_pairs
        self._space = space
        self._searched: tuple[frozenset[Vertex], Nearest] | None = None
        for u, members in enumerate(space.neighbours(problem.lam)):
            self._balls[u] = members, self.cost((u, v) for v in members)

    def nearest(self, u: Vertex, among: Iterable[Vertex], count: int) -> tuple[Vertex, ...]:
        if not isinstance(among, frozenset) or len(among) <= _FEW:
            return super().nearest(u, among, count)
        if self._searched is None or self._searched[0] is not among:
            self._searched = among, self._space.nearest_among(among)
        return self._searched[1]([u], count)[0]

    def distance(self, u: Vertex, vertices: Collection[Vertex]) -> int:
        return 0 if u in vertices else self.c(u, self.nearest(u, vertices, 1)[0])

    def rival_centres(self, v: Vertex, centres: Collection[Vertex]) -> Iterable[Vertex]:
        return near_centres(self._space, self.problem.lam, self.s, v, centres)

    def minimum_cut(self, graph: Subgraph) -> tuple[int, frozenset[Vertex]]:
        if graph not in self._cuts:
            self._cuts[graph] = smallest_cut(graph.vertices, graph.edges)
        return self._cuts[graph]
