"""The cut LP on HiGHS, with only the rows and edges that have proved useful.

HiGHS is not believed. Its duals are rounded to integers, and the bound that they give over all edges is
computed exactly.
"""

import time
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress
from operator import mul, sub

import highspy
import numpy as np

from kl_reference.problem import Edge
from klsubgraph._base.arrays import Floats, Ints, Mask
from klsubgraph.bounds.cut_lp.objective import Multipliers, Objective
from klsubgraph.bounds.cut_lp.problem import MatrixProblem, Region, edge_mask
from klsubgraph.bounds.cut_lp.rows import Rows, sparse
from klsubgraph.verification.witnesses.inequalities import Inequality

_LP_UNIT = 2.0**26  # HiGHS sees the scaled costs divided by this.
_PENALTY = 2.0**50  # The price of violating every row by 1. It keeps the LP feasible and caps the duals' sum.
_SPARE_NEIGHBOURS = 4  # Edges at each vertex beyond λ + 1, so that the first LPs need little pricing.
_PIVOTS_PER_RUN = 1000  # Python sees Ctrl-C only between runs.
_IDLE_SOLVES = 8  # A row unused for this long is dropped.
_IDLE_ARCS = 3 * _IDLE_SOLVES  # An edge costs the LP less than a row does, so it may stay longer.
_LEAST_DROP, _DROP_SHARE = 30, 5  # Dropping pays from so many rows and edges on, plus one in so many.


@dataclass(frozen=True)
class Point:
    """A solution of the LP. `arcs` has an edge once, in either direction if λ = 1; `x` is symmetric."""

    y: Floats
    arcs: Floats
    x: Floats
    value: float


@dataclass(frozen=True)
class LpDual:
    """Integer weights on rows, and the bound and reduced costs that they give, in scaled units."""

    objective: Objective
    rows: Sequence[Inequality]
    weights: Ints
    bound: int
    arc_costs: Floats
    edge_costs: Floats
    vertex_costs: list[int]

    def multipliers(self) -> Multipliers:
        """The weights for the true costs."""
        weighted = zip(self.rows, self.weights.tolist(), strict=True)
        return self.objective.with_base({row: weight for row, weight in weighted if weight})


class Relaxation:
    """The LP. Column 0 is the penalty, the next n are the vertices, and the rest are arcs."""

    def __init__(self, problem: MatrixProblem, objective: Objective, edges: Sequence[Edge]) -> None:
        n = problem.n
        self.problem = problem
        self._objective = objective
        self.work = 0
        self._highs = new_simplex()
        self._rows = Rows(problem, [])
        self._present: set[Inequality] = set()
        self._assumed: tuple[Inequality, ...] = ()
        self._tails: Ints = np.zeros(0, dtype=np.int64)
        self._heads: Ints = np.zeros(0, dtype=np.int64)
        self._row_idle: Ints = np.zeros(0, dtype=np.int64)
        self._arc_idle: Ints = np.zeros(0, dtype=np.int64)
        self._absent: Mask = ~np.eye(n, dtype=np.bool_) if problem.lam == 1 else ~np.tri(n, dtype=np.bool_)
        self._duals: Floats = np.zeros(0)
        self._highs.addVars(n + 1, np.zeros(n + 1), np.array([highspy.kHighsInf] + [1.0] * n))
        self._highs.changeColCost(0, _PENALTY / _LP_UNIT)
        self._add_arcs(self._first_edges(edges))
        self.add_rows(_first_rows(problem))
        self._permanent = len(self._rows)

    @property
    def rows(self) -> Sequence[Inequality]:
        return self._rows.inequalities

    def restrict(self, region: Region, objective: Objective) -> None:
        """Set the bounds and the cost of every column, and the rows that hold only in the region."""
        self._assume(region.assumed)
        if objective is not self._objective:
            self._objective = objective
            costs = np.concatenate(
                [np.array(objective.vertices, float), objective.arcs[self._tails, self._heads]]
            )
            self._highs.changeColsCost(
                len(costs), np.arange(1, len(costs) + 1, dtype=np.int32), costs / _LP_UNIT
            )
            self.add_rows(list(objective.base))
        forced = edge_mask(self.problem.n, region.forced)
        self._add_arcs(forced)
        arcs = self._tails, self._heads
        low = np.concatenate([region.low, forced[arcs]]).astype(np.float64)
        high = np.concatenate([region.high, region.allowed[arcs]]).astype(np.float64)
        self._highs.changeColsBounds(len(low), np.arange(1, len(low) + 1, dtype=np.int32), low, high)

    def solve(self, deadline: float, most_work: float) -> Point | None:
        """Re-solve from the last basis. None if the time or the work ran out, or HiGHS gave up."""
        highs, n = self._highs, self.problem.n
        self.work += n * n // 2 + 15_000
        status = self._run(deadline, most_work)
        if status not in ("kOptimal", "kTimeLimit", "kIterationLimit"):
            highs.clearSolver()
            status = self._run(deadline, most_work)
        solution = highs.getSolution()
        self._duals = np.array(solution.row_dual) if solution.dual_valid else np.zeros(len(self._rows))
        if status != "kOptimal":
            return None
        values = np.array(solution.col_value)
        arcs = np.zeros((n, n))
        arcs[self._tails, self._heads] = values[n + 1 :]
        self._row_idle = np.where(self._duals > 1e-9, 0, self._row_idle + 1)
        self._arc_idle = np.where(values[n + 1 :] > 1e-9, 0, self._arc_idle + 1)
        return Point(values[1 : n + 1], arcs, arcs + arcs.T, highs.getObjectiveValue() * _LP_UNIT)

    def dual(self, region: Region) -> LpDual:
        """The last duals, rounded, with the least that the Lagrangian can be in the region."""
        rounded = np.where(self._duals > 0, np.minimum(self._duals * _LP_UNIT, _PENALTY), 0.0)
        rounded *= min(1.0, _PENALTY / max(float(rounded @ self._rows.sizes), 1.0))
        objective = self._objective
        grain = 1 << max(objective.shift, 0)
        weights = np.rint(rounded / grain).astype(np.int64) * grain
        arc_costs = objective.arcs - self._rows.arc_loads(weights)
        edge_costs = np.minimum(arc_costs, arc_costs.T)
        vertex_costs = list(map(sub, objective.vertices, self._rows.vertex_loads(weights)))
        bound = sum(map(mul, weights.tolist(), self._rows.rhs.tolist()))
        bound += sum(edge_costs[region.allowed & (edge_costs < 0)].astype(np.int64).tolist()) // 2
        bound += sum(max(int(edge_costs[edge]), 0) for edge in region.forced)
        for cost, low, high in zip(vertex_costs, region.low.tolist(), region.high.tolist(), strict=True):
            bound += min(cost * low, cost * high)
        return LpDual(objective, self._rows.inequalities, weights, bound, arc_costs, edge_costs, vertex_costs)

    def price(self, dual: LpDual, region: Region) -> int:
        """Add the absent arcs of most negative reduced cost, a few for each vertex. Returns how many."""
        wanted = self._absent & region.allowed & (dual.arc_costs < 0)
        count = int(np.count_nonzero(wanted))
        most = self.problem.n * (1 + self.problem.lam // 4)
        if count > most:
            tails, heads = np.nonzero(wanted)
            rest = np.argsort(dual.arc_costs[tails, heads], kind="stable")[most:]
            wanted[tails[rest], heads[rest]] = False
        self._add_arcs(wanted)
        return min(count, most)

    def add_rows(self, inequalities: Sequence[Inequality]) -> int:
        """Add those that are new. Returns how many."""
        if not inequalities:
            return 0
        new = Rows(self.problem, [row for row in dict.fromkeys(inequalities) if row not in self._present])
        self._present.update(new.inequalities)
        count = len(new)
        penalty = np.column_stack([np.arange(count), np.zeros(count, np.int64), new.sizes])
        arcs = new.entries(self._tails, self._heads) + np.array([0, self.problem.n + 1, 0])
        matrix = sparse(np.concatenate([penalty, new.y + np.array([0, 1, 0]), arcs]), count)
        self._highs.addRows(count, new.rhs.astype(np.float64), np.full(count, highspy.kHighsInf), *matrix)
        self._rows.extend(new)
        self._row_idle = np.concatenate([self._row_idle, np.zeros(count, np.int64)])
        self.work += 200 * count
        return count

    def tidy(self) -> None:
        """Drop the idle rows and arcs that the basis can spare, if there are many. Call it after `solve`."""
        n = self.problem.n
        rows, arcs = self._row_idle > _IDLE_SOLVES, self._arc_idle > _IDLE_ARCS
        if rows.sum() + arcs.sum() < _LEAST_DROP + (len(rows) + len(arcs)) // _DROP_SHARE:
            return
        basic = np.asarray(self._highs.getBasicVariables()[1])  # type: ignore[attr-defined]
        rows &= np.isin(np.arange(len(rows)), -1 - basic)
        rows[: self._permanent] = False
        rows[[self.rows.index(row) for row in self._assumed]] = False
        arcs[basic[basic > n] - n - 1] = False
        self._row_idle[self._row_idle > _IDLE_SOLVES] = _IDLE_SOLVES // 2
        self._arc_idle[self._arc_idle > _IDLE_ARCS] = 2 * _IDLE_SOLVES
        self._drop_rows(rows)
        self._highs.deleteCols(int(arcs.sum()), (np.flatnonzero(arcs) + n + 1).astype(np.int32))
        self._absent[self._tails[arcs], self._heads[arcs]] = True
        self._tails, self._heads = self._tails[~arcs], self._heads[~arcs]
        self._arc_idle = self._arc_idle[~arcs]

    def _drop_rows(self, dropped: Mask) -> None:
        self._highs.deleteRows(int(dropped.sum()), np.flatnonzero(dropped).astype(np.int32))
        self._present.difference_update(compress(self.rows, dropped.tolist()))
        self._rows.keep(~dropped)
        self._row_idle = self._row_idle[~dropped]

    def _assume(self, assumed: tuple[Inequality, ...]) -> None:
        """Put these decisions in the place of the last region's."""
        if outdated := set(self._assumed).difference(assumed):
            self._drop_rows(np.array([row in outdated for row in self.rows]))
        self.add_rows(assumed)
        self._assumed = assumed

    def _run(self, deadline: float, most_work: float) -> str:
        """Pivot until HiGHS stops or a limit is reached. Returns the name of its status."""
        highs = self._highs
        pivot_work = 100 + len(self._rows) + highs.getNumNz() // 20
        while True:
            pivots = min(max(most_work - self.work, 0) / pivot_work + 1, _PIVOTS_PER_RUN)
            highs.setOptionValue("simplex_iteration_limit", int(pivots))
            highs.setOptionValue("time_limit", highs.getRunTime() + max(deadline - time.monotonic(), 0.0))
            highs.run()
            self.work += pivot_work * (int(highs.getInfoValue("simplex_iteration_count")[1]) + 30)
            status = highs.getModelStatus().name
            if status != "kIterationLimit" or self.work >= most_work:
                return status

    def _first_edges(self, edges: Sequence[Edge]) -> Mask:
        """The given edges, and those from each vertex to its nearest neighbours."""
        chosen, count = edge_mask(self.problem.n, edges), self.problem.lam + 1 + _SPARE_NEIGHBOURS
        nearest = np.argsort(self._objective.arcs, axis=1, kind="stable")[:, :count]
        np.put_along_axis(chosen, nearest, True, axis=1)
        return chosen | chosen.T

    def _add_arcs(self, wanted: Mask) -> None:
        tails, heads = np.nonzero(wanted & self._absent)
        count = len(tails)
        if count:
            matrix = sparse(self._rows.entries(tails, heads)[:, [1, 0, 2]], count)
            costs = self._objective.arcs[tails, heads] / _LP_UNIT
            self._highs.addCols(count, costs, np.zeros(count), np.ones(count), *matrix)
            self._absent[tails, heads] = False
            self._tails, self._heads = np.append(self._tails, tails), np.append(self._heads, heads)
            self._arc_idle = np.concatenate([self._arc_idle, np.zeros(count, np.int64)])


def new_simplex() -> highspy.Highs:
    """The serial dual simplex method, which is deterministic."""
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("presolve", "off")
    highs.setOptionValue("solver", "simplex")
    highs.setOptionValue("simplex_scale_strategy", 0)
    highs.setOptionValue("simplex_dual_edge_weight_strategy", 1)  # Devex: cheap to restart.
    return highs


def _first_rows(problem: MatrixProblem) -> list[Inequality]:
    rows = [Inequality("vertex-count")]
    if problem.lam == 1:
        return [*rows, Inequality("connected"), *(Inequality("parent", (v,)) for v in range(problem.n))]
    if problem.lam * problem.k % 2:
        rows.append(Inequality("edge-count"))
    return rows + [Inequality("cut", (v,), (v,)) for v in range(problem.n)]
