"""The few vertices that can matter to each step. The reference then decides."""

from collections.abc import Collection, Iterable

from kl_reference.anchored.steps import Shortlists
from kl_reference.links import replaces
from kl_reference.problem import Vertex
from kl_reference.trace import Balls
from klsubgraph.instances.near.space import Nearest, Space

_FEW_CENTRES = 4  # A search among many equal points would return them all, at every turn.
_WIDER = 3  # A list of neighbours that is too short is asked for again, so many times as long.


class NearLists(Shortlists):
    """The shortlists of one round, from the search for near neighbours."""

    def __init__(self, space: Space, lam: int, balls: Balls) -> None:
        self._space, self._lam, self._balls = space, lam, balls
        self._among_all = space.nearest_among(range(space.n))
        self._among_anchors: Nearest | None = None
        self._opened: dict[Vertex, int] = {}

    @replaces("anchored-prices")
    def anchors(self, u: Vertex, anchors: Collection[Vertex]) -> Iterable[Vertex]:
        """One anchor's offer limits how far away a better one can be."""
        if self._balls[u].s == 0:  # The lowest of the vertices at u's place is u or leads its ball.
            return [x for x in (u, *self._balls[u].members) if x in anchors]
        x = u
        if u not in anchors:
            self._among_anchors = self._among_anchors or self._space.nearest_among(anchors)
            ((x,),) = self._among_anchors([u], 1)
        limit = self._space.cost(u, x) + 2 * self._balls[x].s // self._lam
        return [x for x in self._space.within(u, limit) if x in anchors]

    @replaces("anchored-scan")
    def centres(self, x: Vertex, centres: Collection[Vertex]) -> Iterable[Vertex]:
        """No centre has a greater s than x, so a close one is within 3·s_x/λ."""
        self._opened.setdefault(x, len(self._opened))  # An anchor opens at its first turn or never.
        if len(centres) <= _FEW_CENTRES:
            return centres
        near = [p for p in self._space.within(x, 3 * self._balls[x].s // self._lam) if p in centres]
        return sorted(near, key=self._opened.__getitem__)

    @replaces("anchored-graph")
    def neighbours(self, u: Vertex, inside: Collection[Vertex]) -> Iterable[Vertex]:
        """The nearest of all vertices, until λ of them are in H."""
        listed = self._balls[u].members
        while len(near := [v for v in listed if v in inside]) < self._lam:
            (listed,) = self._among_all([u], _WIDER * len(listed))
        return near
