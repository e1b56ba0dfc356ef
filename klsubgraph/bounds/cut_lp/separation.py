"""Finding inequalities that a solution of the LP violates."""

from collections.abc import Iterator

import numpy as np

from klsubgraph._base.arrays import Floats, Ints
from klsubgraph.bounds.cut_lp.parity import parity_cuts
from klsubgraph.bounds.cut_lp.problem import MatrixProblem, Region
from klsubgraph.bounds.cut_lp.relaxation import LpDual, Point
from klsubgraph.graphs import FlowNetwork
from klsubgraph.verification.witnesses.inequalities import Inequality

EPSILON = 1e-6
_VIOLATION = 1e-3  # A row that is violated by less does not move the bound.
_SETTLED, _WHOLE = 2, 0.01  # The doubt in y below which parity cuts pay, for an odd λ and for an even one.
_FEW_ROWS = 10  # Parity and node cuts wait until the other families give under one row for so many vertices.


def violated(problem: MatrixProblem, point: Point, dual: LpDual, region: Region) -> list[Inequality]:
    """Violated inequalities. There is at least one if the point is integral and not feasible."""
    tails, heads = np.nonzero(point.x > point.y[:, None] + _VIOLATION)
    rows = [Inequality("link", pair) for pair in zip(tails.tolist(), heads.tolist(), strict=True)]
    if len(rows) > problem.n // 2:
        return rows
    support = np.flatnonzero((point.y > EPSILON) | (point.x > EPSILON).any(axis=1))
    support = support[np.argsort(-point.y[support], kind="stable")]
    if len(support) < 2:
        return rows
    if problem.lam == 1:
        rows += _subtours(point, support)
    rows += _cuts(problem, point, support)
    if problem.lam > 1 and len(rows) <= problem.n // _FEW_ROWS:
        if problem.connectivity == "node":
            rows += _node_cuts(problem, point, support)
        # While y is spread thin, branching gains more than parity does.
        if np.minimum(point.y, 1 - point.y).sum() < (_SETTLED if problem.lam % 2 else _WHOLE):
            rows += parity_cuts(problem, point, dual, region)
    return rows


def _network(matrix: Floats) -> FlowNetwork:
    graph = FlowNetwork({})
    tails, heads = np.nonzero(matrix > EPSILON)
    for u, v, capacity in zip(tails.tolist(), heads.tolist(), matrix[tails, heads].tolist(), strict=True):
        graph[u][v] = capacity
        graph[v].setdefault(u, 0.0)
    return graph


def _subtours(point: Point, support: Ints) -> Iterator[Inequality]:
    """Sets that too little flow enters from the root, which lies at v to the extent that v has no parent."""
    root = -1
    graph = _network(point.arcs.T)
    parentless = point.y - point.arcs.sum(axis=0)
    for v in support[parentless[support] > EPSILON].tolist():
        graph[v][root], graph[root][v] = float(parentless[v]), 0.0
    demands = zip(support.tolist(), (point.y[support] - _VIOLATION).tolist(), strict=True)
    for side in graph.deficient_sets(root, demands):
        if len(side) > 2:
            yield Inequality("subtour", tuple(sorted(side)), (side[0],))


def _cuts(problem: MatrixProblem, point: Point, support: Ints) -> Iterator[Inequality]:
    """Small cuts between the most chosen vertex and each other."""
    first, *others = support.tolist()
    demands = [(u, problem.lam * (float(point.y[u]) - _VIOLATION)) for u in others]
    for side in _network(point.x).deficient_sets(first, demands):
        yield from _cut(problem, point, support, side, [])


def _node_cuts(problem: MatrixProblem, point: Point, support: Ints) -> Iterator[Inequality]:
    """Small cuts of vertices and edges together."""
    demands = [(u, problem.lam * (float(point.y[u]) - _VIOLATION)) for u in support.tolist()]
    for side, removed in _network(point.x).separators(demands):
        yield from _cut(problem, point, support, side, removed)


def _cut(
    problem: MatrixProblem, point: Point, support: Ints, side: list[int], removed: list[int]
) -> Iterator[Inequality]:
    """The best inequality of a cut that is too small for the first vertex of `side`, if that is violated."""
    taken = {*side, *removed}
    rest = [v for v in support.tolist() if v not in taken]
    k, lam, marked = problem.k - len(removed), problem.lam - len(removed), (side[0], *rest[:1])
    if rest and len(rest) < min(k, len(side)):
        side, marked = rest, marked[1:]
    elif len(side) < k:
        marked = marked[:1]
    elif point.x[side][:, rest].sum() / lam + _VIOLATION / 2 >= point.y[list(marked)].sum() - 1:
        return
    yield Inequality("node-cut" if removed else "cut", tuple(sorted(side)), marked, removed=tuple(removed))
