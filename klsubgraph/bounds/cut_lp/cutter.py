"""Tightening the bound of one region, by adding edges and cuts to the LP."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from klsubgraph._base.arrays import Floats
from klsubgraph.bounds.cut_lp.incumbent import Incumbent, rounded
from klsubgraph.bounds.cut_lp.objective import Multipliers, Objective, objective
from klsubgraph.bounds.cut_lp.problem import Region
from klsubgraph.bounds.cut_lp.relaxation import LpDual, Point, Relaxation
from klsubgraph.bounds.cut_lp.separation import EPSILON, violated
from klsubgraph.verification.witnesses.inequalities import Inequality

_TIDY_EVERY = 4  # Rounds. Dropping rows more often brings the same ones back.
_ROUND_FIRST, _ROUND_EVERY = 10, 5  # Nodes at which the point is rounded. It seldom pays deep in the tree.
_STALL_AT_ROOT, _STALL_BELOW = (4, 0.02), (2, 0.1)  # So many rounds must close this share of the gap.
_WIDEST_GAP = 0.2  # Of the LP's value, so that a poor first answer does not make all progress look small.

Path = tuple[tuple[int, ...] | Inequality, ...]
"""The decisions that lead to a node. Unlike a witness, it holds an assumed inequality itself."""


@dataclass
class Node:
    """A region with a bound on the subgraphs in it that are cheaper than the cutoff."""

    region: Region
    objective: Objective
    bound: int = 0
    decisions: Path = ()
    multipliers: Multipliers = field(default_factory=dict)
    """They give the bound, and may be an ancestor's."""
    dual: LpDual | None = None
    """The same with their reduced costs, if they are this node's own."""


class Cutter:
    """One LP, for the subgraphs cheaper than the best and than `upper`, with limits on clock and work."""

    def __init__(self, best: Incumbent, upper: int | None, deadline: float, work: float = math.inf) -> None:
        problem, n = best.problem, best.problem.n
        self.best = best
        self.upper = best.cost if upper is None else upper
        whole = Region(np.full(n, problem.k == n), np.full(n, True), ~np.eye(n, dtype=np.bool_))
        self.root = Node(whole, objective(problem, whole, {}, max(self.cutoff, 1)))
        self.lp = Relaxation(problem, self.root.objective, best.edges)
        self.deadline = deadline
        self.work = work
        self._visits = 0

    @property
    def exhausted(self) -> bool:
        return self.lp.work >= self.work or time.monotonic() >= self.deadline

    @property
    def cutoff(self) -> int:
        return min(self.best.cost, self.upper)

    def tighten(self, node: Node, each_round: Callable[[int], None] = lambda _: None) -> Point | None:
        """Add edges and cuts while they pay. Returns the last point, or None if closed or out of time."""
        lp, problem = self.lp, self.best.problem
        lp.restrict(node.region, node.objective)
        self._visits += 1
        values: list[float] = []
        while not self.exhausted:
            point = lp.solve(self.deadline, self.work)
            dual = lp.dual(node.region)
            if (bound := node.objective.unscale(dual.bound)) >= node.bound:
                node.multipliers, node.dual, node.bound = dual.multipliers(), dual, bound
            each_round(node.bound)
            if point is None or node.bound >= self.cutoff:
                return None
            integral = self._round(point)
            if node.bound >= self.cutoff:
                return None
            if self._refine(node):
                values = []
                continue
            values.append(point.value)
            if len(values) == 1 or (len(values) % _TIDY_EVERY == 0 and values[-1] > max(values[:-1])):
                lp.tidy()
            added = lp.price(dual, node.region)
            if integral or not self._stalled(values, node):
                added += lp.add_rows(violated(problem, point, dual, node.region))
            if not added:
                if self._visits <= _ROUND_FIRST or self._visits % _ROUND_EVERY == 0:
                    self.best.offer(rounded(problem, point))
                return point if node.bound < self.cutoff else None
        return None

    def _refine(self, node: Node) -> bool:
        """Go over to a finer objective if the gap is too small for this one. Returns whether it was."""
        if (gap := self.cutoff - node.bound) > node.objective.blurred:
            return False
        node.objective = objective(self.best.problem, node.region, node.multipliers, gap)
        self.lp.restrict(node.region, node.objective)
        return True

    def _stalled(self, values: list[float], node: Node) -> bool:
        """Whether the last rounds closed so little of the gap that branching is the better bet."""
        rounds, share = _STALL_BELOW if node.decisions else _STALL_AT_ROOT
        if len(values) <= rounds:
            return False
        gap = min(node.objective.scale(self.cutoff) - values[-1], _WIDEST_GAP * abs(values[-1]))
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
