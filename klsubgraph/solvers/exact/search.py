"""Branch and cut, the weakest bound first. Every bound that closes a region is exact."""

import heapq
from collections.abc import Callable
from itertools import count

from klsubgraph.solvers.cut_lp.branching import (
    branching_edge,
    branching_vertex,
    reduced,
    split_on_edge,
    split_on_vertex,
)
from klsubgraph.solvers.cut_lp.cutter import Cutter, Node
from klsubgraph.solvers.cut_lp.incumbent import Incumbent
from klsubgraph.solvers.cut_lp.relaxation import Point


class Search:
    """One search, at one scaling of the costs. `bound` is valid at every moment, so it can be interrupted."""

    def __init__(self, best: Incumbent, bound: int, deadline: float) -> None:
        self.best = best
        self.nodes = 0
        self.cutter = Cutter(best, best.cost, deadline)
        self._closed = best.cost  # The least bound of any region that was set aside.
        self._order = count()
        self._open: list[tuple[int, int, Node]] = []
        self._current: Node | None = Node(self.cutter.whole_space(), bound)

    @property
    def bound(self) -> int:
        waiting = [entry[0] for entry in self._open[:1]]
        current = [self._current.bound] if self._current else []
        return min(self._closed, self.best.cost, *waiting, *current)

    def run(self, each_round: Callable[[], None]) -> None:
        """Search until every region is closed, the time is up, or the costs need scaling anew."""
        cutter = self.cutter
        while (node := self._current) and not cutter.exhausted and not cutter.badly_scaled:
            point = cutter.tighten(node, each_round) if node.bound < self.best.cutoff else None
            self.nodes += 1
            children = self._children(node, point) if point else []
            if not children:
                self._closed = min(self._closed, node.bound)
            for child in children:
                heapq.heappush(self._open, (child.bound, -next(self._order), child))
            # In this order, an interruption never finds a node in neither place.
            self._current = self._open[0][2] if self._open else None
            if self._open:
                heapq.heappop(self._open)

    def _children(self, node: Node, point: Point) -> list[Node]:
        lp, region = self.cutter.lp, node.region
        if node.dual:
            region = reduced(region, node.dual, lp.scale(self.best.cost - 1))
        if (v := branching_vertex(point, region, lp.costs)) is not None:
            regions = list(split_on_vertex(region, v))
        elif self.best.problem.lam > 1 and (edge := branching_edge(point, region, lp.costs)):
            regions = list(split_on_edge(region, *edge))
        else:
            regions = [] if region is node.region else [region]
        return [Node(part, node.bound, node.depth + 1) for part in reversed(regions)]
