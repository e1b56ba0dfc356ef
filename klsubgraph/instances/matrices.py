"""From a square of numbers to costs. The rules for matrices, from a file or from memory, are all here."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache

from klsubgraph._base.errors import InputError
from klsubgraph.instances.costs.base import Costs
from klsubgraph.instances.costs.exact import NO_EDGE, Number, shown
from klsubgraph.instances.costs.explicit import from_lower_triangle
from klsubgraph.instances.costs.sparse import graph_costs
from klsubgraph.instances.directions import DOUBLE_NOISE, HOW_TO_CHOOSE, Merger, differ_by_noise

Rows = Sequence[Sequence[Number]]
Place = Callable[[int, int], str]
"""Says where the entry of a row and a column stands in the user's data."""

_SCALE_IN_NEAREST_COSTS = 100


def matrix_costs(
    rows: Rows,
    place: Place,
    directions: str | None,
    noise: Fraction = DOUBLE_NOISE,
    *,
    zeros_are_plain: bool = False,
) -> tuple[Costs, list[str]]:
    """Check a square matrix and scale it to integers. Also returns a notice of each choice.

    Zeros get one too, as an adjacency matrix has them for missing edges, unless `zeros_are_plain`.
    """
    scale = cache(lambda: _scale(rows))
    merger = Merger(directions, lambda a, b: differ_by_noise(a, b, noise, scale()))
    notices = _check_diagonal(rows, place, merger)
    values = _lower_triangle(rows, place, merger)
    notices += merger.notices()
    if not zeros_are_plain and (zeros := values.count(0)):
        notices.append(
            f"{zeros:,} pair(s) of nodes cost 0. A zero is a cost; where it means no edge, write inf "
            "(in Python, or pass scipy.sparse.csr_array(matrix))"
        )
    if not any(value is NO_EDGE for value in values):
        return from_lower_triangle(len(rows), values), notices
    pairs = ((v, u) for u in range(len(rows)) for v in range(u))
    edges = {pair: value for pair, value in zip(pairs, values, strict=True) if value is not NO_EDGE}
    notices.append(f"{len(values) - len(edges):,} pair(s) with an infinite cost have no edge")
    return graph_costs(len(rows), edges), notices


def _lower_triangle(rows: Rows, place: Place, merger: Merger) -> list[Number]:
    values = []
    for u, row in enumerate(rows):
        for v in range(u):
            below, above = row[v], rows[v][u]
            if above < 0 or below < 0:
                i, j = (v, u) if above < 0 else (u, v)
                raise InputError(f"{place(i, j)}: the cost {shown(rows[i][j])} is negative")
            cost = below if below == above else merger.merge(below, above)
            if cost is None:
                raise InputError(
                    f"the matrix is not symmetric: {place(v, u)} has {shown(above)}, "
                    f"but {place(u, v)} has {shown(below)}; {HOW_TO_CHOOSE}"
                )
            values.append(cost)
    return values


def _check_diagonal(rows: Rows, place: Place, merger: Merger) -> list[str]:
    non_zero = {u: row[u] for u, row in enumerate(rows) if row[u] != 0}
    for u, value in non_zero.items():
        if value is not NO_EDGE and not merger.is_noise(value, 0):
            raise InputError(f"{place(u, u)}: the diagonal of a cost matrix must be 0, not {shown(value)}")
    kinds = {"infinity" if value is NO_EDGE else "float noise" for value in non_zero.values()}
    return [f"{kind} on the diagonal is read as 0" for kind in sorted(kinds)]


def _scale(rows: Rows) -> Number:
    """The largest entry, capped so that a huge stand-in for "no edge" cannot pass real costs off as noise."""
    largest: Number = 0
    farthest_nearest: Number = 0
    for u, row in enumerate(rows):
        if costs := [cost for v, cost in enumerate(row) if v != u and cost is not NO_EDGE and cost > 0]:
            largest, farthest_nearest = max(largest, *costs), max(farthest_nearest, min(costs))
    return min(largest, _SCALE_IN_NEAREST_COSTS * Fraction(farthest_nearest))
