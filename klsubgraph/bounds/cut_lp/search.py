"""Branch and cut, the weakest bound first. The tree that it leaves is a witness of its bound."""

import heapq
import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import count
from typing import NamedTuple

import numpy as np

from klsubgraph._base.arrays import Floats
from klsubgraph._base.demand import Demand
from klsubgraph.bounds.cut_lp.branching import (
    branching_count,
    branching_edge,
    branching_vertex,
    reduced,
    split_on_count,
    split_on_edge,
    split_on_vertex,
)
from klsubgraph.bounds.cut_lp.clusters import Clusters, find_clusters
from klsubgraph.bounds.cut_lp.cutter import Cutter, Node, Path
from klsubgraph.bounds.cut_lp.incumbent import Incumbent
from klsubgraph.bounds.cut_lp.objective import DENOMINATOR, Multipliers
from klsubgraph.bounds.cut_lp.problem import MatrixProblem, Region, quick_answer
from klsubgraph.bounds.cut_lp.relaxation import Point
from klsubgraph.verification.witnesses.cut_lp import CutCase, CutWitness
from klsubgraph.verification.witnesses.inequalities import Inequality

MOST_MULTIPLIERS = 1_000_000
"""The tree is kept until it has this many. The search goes on, but its witness proves no more."""
_SECONDS_TO_CHECK_A_MULTIPLIER, _SECONDS_TO_CHECK_A_PAIR = 5e-6, 2e-8
_SHORT_SEARCH_CASES, _SHORT_SEARCH_MULTIPLIERS = 63, 40_000  # Its witness is quick to save and to check.
_SETUP_WORK = 15  # For each entry of the matrix.


class _Visit(NamedTuple):
    inherited: int
    decisions: Path
    multipliers: Multipliers


class BranchAndCut:
    """The bound and the witness are valid at every moment, so the search can be interrupted."""

    def __init__(self, cutter: Cutter) -> None:
        self.cutter = cutter
        self.nodes = 0
        self.multipliers = 0
        self._order = count()
        self._open = [(0, 0, cutter.root)]
        self._visits: list[_Visit] = []
        self._closed = cutter.cutoff  # The least bound of a leaf that will not be split.
        self._bound = self._witnessed = 0

    @property
    def bound(self) -> int:
        return min(self._bound, self.cutter.cutoff)

    def run(self, enough: Callable[[], bool], each_round: Callable[[int], None] = lambda _: None) -> None:
        """Search until no leaf is left to split, a limit is reached, or it is enough."""
        cutter = self.cutter
        while self._open and self._open[0][0] < cutter.cutoff and not cutter.exhausted and not enough():
            (inherited, _, node), point = heapq.heappop(self._open), None
            try:
                point = cutter.tighten(node, lambda bound: each_round(min(bound, self._weakest())))
            finally:
                self._settle(node, inherited, point)

    def witness(self) -> CutWitness | None:
        """The tree, cut back wherever the bound is as high as the weakest leaf's. None if that is 0."""
        target = min(self._witnessed, self.cutter.cutoff)
        visits = [visit for visit in self._visits if visit.inherited < target]
        unit = math.gcd(DENOMINATOR, *(math.gcd(*visit.multipliers.values()) for visit in visits))
        rows: dict[Inequality, int] = {}

        def position(row: Inequality) -> int:
            return rows.setdefault(row, len(rows))

        cases = [
            CutCase(
                tuple((position(step),) if isinstance(step, Inequality) else step for step in path),
                tuple((position(row), weight // unit) for row, weight in weights.items()),
            )
            for _, path, weights in visits
        ]
        return CutWitness(DENOMINATOR // unit, tuple(rows), tuple(cases), target) if cases else None

    def _weakest(self) -> int:
        return min(self._closed, self._open[0][0]) if self._open else self._closed

    def _settle(self, node: Node, inherited: int, point: Point | None) -> None:
        children = self._children(node, point) if point else []
        if not children:
            self._closed = min(self._closed, node.bound)
        for child in children:
            heapq.heappush(self._open, (child.bound, -next(self._order), child))
        self.nodes += 1
        self._bound = self._weakest()
        if self.multipliers < MOST_MULTIPLIERS:
            multipliers = node.multipliers if node.dual else {}
            self._visits.append(_Visit(inherited, node.decisions, multipliers))
            self._witnessed = self._bound
            self.multipliers += len(multipliers)
            self.cutter.deadline -= _SECONDS_TO_CHECK_A_MULTIPLIER * len(multipliers)
            self.cutter.deadline -= _SECONDS_TO_CHECK_A_PAIR * node.region.allowed.size

    @cached_property
    def _clusters(self) -> Clusters:
        return find_clusters(self.cutter.best.problem.rough)

    def _children(self, node: Node, point: Point) -> list[Node]:
        region = reduced(node.region, node.dual, self.cutter.cutoff) if node.dual else node.region
        parts = self._split(region, point, np.abs(node.objective.arcs))
        if not parts and region is not node.region:
            parts = [(region, ())]
        return [
            replace(node, region=part, decisions=node.decisions + steps, dual=None)
            for part, steps in reversed(parts)
        ]

    def _split(self, region: Region, point: Point, costs: Floats) -> list[tuple[Region, Path]]:
        """Two parts, each with its decision: on a vertex, else on a number of edges, else on an edge."""
        if (v := branching_vertex(point, region, costs)) is not None:
            within, without = split_on_vertex(region, v)
            return [(within, ((v, 1),)), (without, ((v, 0),))]
        if self.cutter.best.problem.lam == 1:
            return []
        if at_least := branching_count(point, region, self._clusters):
            return [(part, part.assumed[-1:]) for part in split_on_count(region, at_least)]
        if edge := branching_edge(point, region, costs):
            within, without = split_on_edge(region, *edge)
            return [(within, ((*edge, 1),)), (without, ((*edge, 0),))]
        return []


def cut_witness(
    costs: Sequence[Sequence[int]], demand: Demand, upper: int | None, deadline: float, work: float
) -> CutWitness | None:
    """The witness of a short search for edge connectivity, or None if the work does not pay for starting."""
    if work < _SETUP_WORK * len(costs) ** 2:
        return None
    problem = MatrixProblem.of(costs, Demand(demand.k, demand.lam))
    search = BranchAndCut(Cutter(Incumbent(problem, quick_answer(problem)), upper, deadline, work))
    search.run(lambda: search.nodes >= _SHORT_SEARCH_CASES or search.multipliers >= _SHORT_SEARCH_MULTIPLIERS)
    return search.witness()
