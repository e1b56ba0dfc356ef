"""A window's linear program on HiGHS: y_v for each vertex, then x_e for each edge that has been priced in.

It stands beside `cut_lp`, whose rounds price all pairs of the instance exactly. docs/improved.md times both.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import highspy
import numpy as np

from klsubgraph._base.arrays import Floats, Ints, Mask
from klsubgraph.solvers.cut_lp.relaxation import new_simplex
from klsubgraph.solvers.improve.window import Window

_SPARE_NEIGHBOURS = 3  # First edges at a vertex beyond those that it needs.
_MOST_PIVOTS = 200_000  # A window whose LP cycles is given up.


@dataclass(frozen=True)
class Constraint:
    """Σ terms[column] · column + x(edges that leave `inside`) + inner · x(edges within it) ≥ least."""

    terms: dict[int, int]
    least: int
    inside: Mask | None = None
    inner: int = 0


class Program:
    """The LP. Weights are scaled so that the window's old edges weigh 1 on average."""

    def __init__(self, window: Window, weights: Floats, unit: float) -> None:
        size, lam = len(window.vertices), window.search.lam
        self.window, self.size = window, size
        self.weights = np.minimum(weights, unit * 2 * len(window.old)) / unit
        self.tails: Ints = np.zeros(0, dtype=np.int64)
        self.heads: Ints = np.zeros(0, dtype=np.int64)
        self.values: Floats = np.zeros(0)
        self.value = 0.0
        self._rows: list[Constraint] = []
        self._absent: Mask = ~np.tri(size, dtype=np.bool_)
        self._fixed: dict[int, int] = {}
        self._highs = new_simplex()
        self._highs.setOptionValue("simplex_iteration_limit", _MOST_PIVOTS)
        self._solution = self._highs.getSolution()
        self._highs.addVars(size, window.required.astype(np.float64), np.ones(size))
        first = _least_in_rows(self.weights, np.clip(lam - window.kept_degree, 0, None) + _SPARE_NEIGHBOURS)
        first[tuple(np.transpose(window.old))] = True
        self._add_edges(first)
        alone = np.eye(size, dtype=np.bool_)
        self.add_rows(
            [Constraint({i: -lam}, -kept, alone[i]) for i, kept in enumerate(window.kept_degree.tolist())]
        )
        self.add_rows([Constraint(dict.fromkeys(range(size), 1), window.count)])

    def solve(self) -> bool:
        """Solve from the last basis. False if there is no solution, or HiGHS finds none."""
        highs, budget = self._highs, self.window.search.budget
        highs.setOptionValue("time_limit", highs.getRunTime() + budget.seconds_left())
        highs.run()
        iterations = highs.getInfoValue("simplex_iteration_count")[1]
        entries = highs.getNumNz()
        budget.spend(150 + entries / 12 + iterations * (4 + len(self._rows) / 25 + entries / 1200))
        if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            return False
        self._solution = highs.getSolution()
        self.values = np.array(self._solution.col_value)
        self.value = highs.getObjectiveValue()
        return True

    def fix(self, values: Mapping[int, int]) -> None:
        """Fix these columns, and free those fixed before."""
        for column in self._fixed.keys() - values.keys():
            self._highs.changeColBounds(column, 0, 1)
        for column, value in values.items() - self._fixed.items():
            self._highs.changeColBounds(column, value, value)
        self._fixed = dict(values)

    def add_rows(self, rows: list[Constraint]) -> None:
        """Add inequalities."""
        columns: list[int] = []
        entries: list[int] = []
        starts = []
        for row in rows:
            starts.append(len(columns))
            terms = row.terms
            if row.inside is not None:
                ends = row.inside[self.tails], row.inside[self.heads]
                edges = np.flatnonzero(ends[0] | ends[1] if row.inner else ends[0] ^ ends[1]) + self.size
                terms = dict.fromkeys(edges.tolist(), 1)
                for column, entry in row.terms.items():
                    terms[column] = terms.get(column, 0) + entry
            columns += terms
            entries += terms.values()
        self._highs.addRows(
            len(rows),
            np.array([row.least for row in rows], dtype=np.float64),
            np.full(len(rows), highspy.kHighsInf),
            len(columns),
            np.array(starts, dtype=np.int32),
            np.array(columns, dtype=np.int32),
            np.array(entries, dtype=np.float64),
        )
        self._rows += rows
        self.window.search.budget.spend(60 + 4 * len(rows) + len(columns) / 4)

    def drop_slack_rows(self) -> None:
        """Drop the added rows that the last solution leaves slack."""
        slack = np.array(self._solution.row_value) - [row.least for row in self._rows] > 0.01
        slack[: self.size + 1] = False
        self._highs.deleteRows(int(slack.sum()), np.flatnonzero(slack).astype(np.int32))
        self._rows = [row for row, dropped in zip(self._rows, slack.tolist(), strict=True) if not dropped]

    def price(self, margin: float = -1e-6) -> bool:
        """Add at each vertex the two absent edges of least reduced cost below the margin. False if none."""
        duals = np.array(self._solution.row_dual)
        loads = duals[: self.size].copy()
        reduced = self.weights.copy()
        binding = [i for i in np.flatnonzero(duals > 1e-9).tolist() if i > self.size]
        if binding := [i for i in binding if self._rows[i].inside is not None]:
            inside = np.array([self._rows[i].inside for i in binding], dtype=np.float64)
            loads += duals[binding] @ inside
            reduced += (inside.T * (duals[binding] * [2 - self._rows[i].inner for i in binding])) @ inside
        reduced -= np.add.outer(loads, loads)
        wanted = (self._absent | self._absent.T) & (reduced < margin)
        self.window.search.budget.spend(80 + self.size**2 / 100)
        if not wanted.any():
            return False
        self._add_edges(wanted & _least_in_rows(np.where(wanted, reduced, np.inf), np.full(self.size, 2)))
        return True

    def _add_edges(self, wanted: Mask) -> None:
        tails, heads = np.nonzero((wanted | wanted.T) & self._absent)
        count = len(tails)
        nowhere = np.zeros(self.size, dtype=np.bool_)
        sets = [nowhere if row.inside is None else row.inside for row in self._rows]
        inside = np.array(sets, dtype=np.bool_).reshape(-1, self.size).T
        inner = np.array([row.inner for row in self._rows], dtype=np.bool_)
        columns, rows = np.nonzero((inside[tails] ^ inside[heads]) | (inside[tails] & inner))
        self._highs.addCols(
            count,
            self.weights[tails, heads],
            np.zeros(count),
            np.ones(count),
            len(rows),
            np.searchsorted(columns, np.arange(count)).astype(np.int32),
            rows.astype(np.int32),
            np.ones(len(rows)),
        )
        self._absent[tails, heads] = False
        self.tails, self.heads = np.append(self.tails, tails), np.append(self.heads, heads)
        self.window.search.budget.spend(150 + len(self._rows) + self.size**2 / 40)


def _least_in_rows(matrix: Floats, counts: Ints) -> Mask:
    """The counts[i] least entries of each row i, off the diagonal."""
    size = len(matrix)
    order = np.argsort(matrix + np.diag(np.full(size, np.inf)), axis=1, kind="stable")
    least = np.zeros((size, size), dtype=np.bool_)
    np.put_along_axis(least, order, np.arange(size) < counts[:, None], axis=1)
    return least
