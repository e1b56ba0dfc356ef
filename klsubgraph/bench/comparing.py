"""The rows of a benchmark, side by side: for each case, and for each method over all cases."""

import math
import statistics
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from klsubgraph._base.errors import InputError
from klsubgraph._base.numerals import relative_gap
from klsubgraph.bench.rows import Row
from klsubgraph.methods.paper.trees import DEFAULT_STEINER
from klsubgraph.results.text import printable

Cost = int | float


@dataclass(frozen=True)
class SideBySide:
    """The rows of one instance, k and λ."""

    rows: dict[str, Row]
    """By their heading."""

    @property
    def lower_bound(self) -> Cost | None:
        """The best of any row."""
        return max(
            (row.lower_bound for row in self.rows.values() if row.lower_bound is not None), default=None
        )

    @property
    def costs(self) -> dict[str, Cost]:
        """That of each method that has an answer."""
        return {name: row.cost for name, row in self.rows.items() if row.cost is not None}

    @property
    def optimum(self) -> Cost | None:
        """The cost of an answer that is proved optimal."""
        return min((cost for name, cost in self.costs.items() if self.rows[name].optimal), default=None)


def heading(row: Row) -> str:
    """The method's name, with what sets it apart from its default."""
    if row.literal:
        return f"{row.method} (literal)"
    return row.method if row.steiner in (None, DEFAULT_STEINER) else f"{row.method} ({row.steiner})"


def headings(rows: Iterable[Row]) -> list[str]:
    """Each once, in order."""
    return list(dict.fromkeys(map(heading, rows)))


def side_by_side(rows: Sequence[Row]) -> list[SideBySide]:
    """The cases, in order. Raises InputError if the rows cannot be compared."""
    if len({row.connectivity for row in rows}) > 1:
        raise InputError(
            "the rows mix edge and node connectivity, whose optima differ; make a table for each"
        )
    if len({row.own_edges for row in rows}) > 1:
        raise InputError("the rows mix own edges and paths, whose optima differ; make a table for each")
    cases: dict[tuple[str, str, int, int], dict[str, Row]] = {}
    for row in rows:
        case = cases.setdefault((row.instance, row.digest, row.k, row.lam), {})
        if case.setdefault(heading(row), row) != row:
            raise InputError(f"{row.instance}, k = {row.k}, λ = {row.lam} has two rows for {row.method}")
    return [SideBySide(case) for case in cases.values()]


def ratio(cost: Cost, base: Cost) -> float:
    """cost ÷ base. It is 1 if both are 0, and infinite if only the base is."""
    gap = relative_gap(Fraction(cost), Fraction(base))
    return math.inf if gap is None else 1 + gap


def summary(rows: Sequence[Row]) -> str:
    """For each method: its answers, the median and the worst of its ratios, and its wins."""
    cases = side_by_side(rows)
    lines = [("method", "answers", "median ratio", "worst ratio", "wins")]
    for name in headings(rows):
        answered = [case for case in cases if name in case.costs]
        bases = ((case, case.lower_bound if case.optimum is None else case.optimum) for case in answered)
        ratios = [ratio(case.costs[name], base) for case, base in bases if base is not None]
        median, worst = (f"{figure(ratios):.3f}" if ratios else "–" for figure in (statistics.median, max))
        ran = sum(name in case.rows for case in cases)
        wins = sum(case.costs[name] == min(case.costs.values()) for case in answered)
        lines.append((printable(name), f"{len(answered)} of {ran}", median, worst, str(wins)))

    first, *others = (max(map(len, column)) for column in zip(*lines, strict=True))
    table = ["  ".join([name.ljust(first), *map(str.rjust, cells, others)]) for name, *cells in lines]
    bounded = sum(case.optimum is None and case.lower_bound is not None for case in cases)
    legend = ["A ratio is cost ÷ optimum. A win is a case in which no answer was cheaper."]
    if bounded:
        legend.append(f"In {bounded} case(s) the optimum is unknown, and the best lower bound stands for it.")
    return "\n".join([*table, "", *legend]) + "\n"
