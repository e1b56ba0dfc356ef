"""Tightening the bound of one region, by adding edges and cuts to the LP."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from klsubgraph._base.arrays import Floats
from klsubgraph.solvers.cut_lp.incumbent import RESOLUTION, Incumbent, rounded
from klsubgraph.solvers.cut_lp.relaxation import Dual, Point, Region, Relaxation
from klsubgraph.solvers.cut_lp.separation import EPSILON, violated

_RESCALE_AFTER = 8  # So great a fall of the best cost wastes three bits of the LP's precision.
_TIDY_EVERY = 4  # Rounds. Dropping rows more often brings the same ones back.
_ROUND_FIRST, _ROUND_EVERY = 10, 5  # Nodes at which the point is rounded. It seldom pays deep in the tree.
_STALL_AT_ROOT, _STALL_BELOW = (4, 0.02), (2, 0.1)  # So many rounds must close this share of the gap.
_WIDEST_GAP = 0.2  # Of the LP's value, so that a poor first answer does not make all progress look small.


@dataclass
class Node:
    """A region with a bound on every subgraph in it, and the dual that gave the bound."""

    region: Region
    bound: int = 0
    depth: int = 0
    dual: Dual | None = None


class Cutter:
    """One LP, scaled for costs up to `upper`, with limits on the clock and on the work."""

    def __init__(self, best: Incumbent, upper: int, deadline: float, work: float = math.inf) -> None:
        self.best = best
        self.lp = Relaxation(best.problem, upper, best.edges)
        self.upper = upper
        self.deadline = deadline
        self.work = work
        self._visits = 0

    @property
    def exhausted(self) -> bool:
        return self.lp.work >= self.work or time.monotonic() >= self.deadline

    @property
    def badly_scaled(self) -> bool:
        """Whether the best cost has fallen so far that the LP no longer resolves it."""
        return self.upper > _RESCALE_AFTER * self.best.cost and self.upper > RESOLUTION

    @property
    def cutoff(self) -> int:
        return min(self.best.cutoff, self.upper)

    def whole_space(self) -> Region:
        n = self.best.problem.n
        return Region(np.full(n, self.best.problem.k == n), np.full(n, True), ~np.eye(n, dtype=np.bool_))

    def tighten(self, node: Node, each_round: Callable[[], None] = lambda: None) -> Point | None:
        """Add edges and cuts while they pay. Returns the last point, or None if closed or out of time."""
        lp, problem = self.lp, self.best.problem
        lp.restrict(node.region)
        self._visits += 1
        values: list[float] = []
        while not self.exhausted and not self.badly_scaled:
            point = lp.solve(self.deadline, self.work)
            dual = lp.dual(node.region)
            if (bound := lp.unscale(dual.bound)) >= node.bound:
                node.bound, node.dual = bound, dual
            each_round()
            if point is None or node.bound >= self.cutoff:
                return None
            integral = self._round(point)
            if node.bound >= self.cutoff:
                return None
            values.append(point.value)
            if len(values) == 1 or (len(values) % _TIDY_EVERY == 0 and values[-1] > max(values[:-1])):
                lp.tidy()
            added = lp.price(dual, node.region)
            if integral or not self._stalled(values, node.depth):
                added += lp.add_rows(violated(problem, point, lp.rows))
            if not added:
                if self._visits <= _ROUND_FIRST or self._visits % _ROUND_EVERY == 0:
                    self.best.offer(rounded(problem, point))
                return point if node.bound < self.cutoff else None
        return None

    def _stalled(self, values: list[float], depth: int) -> bool:
        """Whether the last rounds closed so little of the gap that branching is the better bet."""
        rounds, share = _STALL_AT_ROOT if depth == 0 else _STALL_BELOW
        if len(values) <= rounds:
            return False
        gap = min(self.lp.scale(self.cutoff) - values[-1], _WIDEST_GAP * values[-1])
        return abs(values[-1] - values[-1 - rounds]) < share * gap

    def _round(self, point: Point) -> bool:
        """Offer the subgraph that the point spells out. Returns whether there is nothing to branch on."""
        problem = self.best.problem
        if problem.lam == 1:
            self.best.offer(rounded(problem, point))
            return _is_integral(point.y)
        if not _is_integral(point.arcs):
            return False
        self.best.offer([(u, v) for u, v in np.argwhere(point.arcs > 0.5).tolist()])
        return True


def _is_integral(values: Floats) -> bool:
    return bool(np.abs(values - np.rint(values)).max() < EPSILON)
