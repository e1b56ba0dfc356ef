"""Parity cuts, by Gaussian elimination modulo 2.

If a sum of inequalities has even coefficients and an odd right side, the right side can be raised by 1. That
cuts off the point if the slacks sum to less than 1. Blossom, comb and partition inequalities arise this way.

Where costs tie, the LP has many optima, and a cut that removes only one of them gains nothing. But a sum of
tight inequalities raises the bound by at least the least of their dual prices. So among equal slacks the
elimination takes the highest prices first, and x ≥ 0 for an unused edge has its reduced cost as price.
"""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from klsubgraph._base.arrays import Mask
from klsubgraph.bounds.cut_lp.problem import MatrixProblem, Region
from klsubgraph.bounds.cut_lp.relaxation import LpDual, Point
from klsubgraph.verification.witnesses.inequalities import Inequality, Pair

_MOST_SLACK = 0.9  # A sum with more slack is violated by too little to matter.
_MOST_CUTS = 8  # In a round. They are dense, and slow the LP.
_BY_PRICE = (
    4  # So many of them are the first that the elimination finds. The others are short and violated most.
)
_SPARE_PER_VERTEX, _MOST_SPARE = 6, 200  # Unused edges whose parity is heeded.
_ZERO = 1e-6


class _Summand(NamedTuple):
    """An inequality's slack, its dual price, and its parities.

    Bit 0 of the parities is for the right side, the next are for each y_v, and the rest for the listed edges.
    The source is a row of the LP, or the link of an edge to its first end, or y_v ≤ 1 for a vertex. It is
    None for x ≥ 0 and y ≥ 0, which rounding adds unasked. What the region has decided has an infinite price.
    """

    slack: float
    price: float
    parities: int
    source: Inequality | Pair | int | None


def parity_cuts(problem: MatrixProblem, point: Point, dual: LpDual, region: Region) -> list[Inequality]:
    """A few parity cuts from the LP's cuts and the variables' bounds."""
    edges = np.argwhere(point.arcs > _ZERO).tolist() + _spare_edges(point, dual, region)
    prices = dict(zip(dual.rows, dual.weights.tolist(), strict=True))
    candidates = [
        *_vertex_bounds(point, dual, region),
        *_edge_bounds(point, dual, region, edges, prices),
        *_rows(problem, point, edges, prices),
    ]
    summands = sorted(
        (s for s in candidates if s.slack < _MOST_SLACK), key=lambda s: (round(s.slack, 6), -s.price)
    )
    found = []
    for positions in _odd_sums([summand.parities for summand in summands]):
        chosen, slack = [], 0.0
        while positions and slack < _MOST_SLACK:
            last = positions.bit_length() - 1
            positions ^= 1 << last
            chosen.append(summands[last])
            slack += summands[last].slack
        if slack < _MOST_SLACK:
            length = sum(summand.source is not None for summand in chosen)
            found.append(((1 - slack) / length**0.5, chosen))
    first, rest = found[:_BY_PRICE], found[_BY_PRICE:]
    rest.sort(key=lambda pair: -pair[0])
    return [_inequality(chosen) for _, chosen in (first + rest)[:_MOST_CUTS]]


def _spare_edges(point: Point, dual: LpDual, region: Region) -> list[list[int]]:
    """The unused edges of least reduced cost, to which the LP would turn next."""
    chosen = point.y > _ZERO
    unused = np.triu(region.allowed & (point.x <= _ZERO) & chosen & chosen[:, None])
    most = min(_SPARE_PER_VERTEX * len(chosen), _MOST_SPARE)
    cheapest = np.argsort(dual.edge_costs[unused], kind="stable")[:most]
    return list(np.argwhere(unused)[cheapest].tolist())


def _vertex_bounds(point: Point, dual: LpDual, region: Region) -> Iterator[_Summand]:
    for v, (value, cost) in enumerate(zip(point.y.tolist(), dual.vertex_costs, strict=True)):
        yield _Summand(value, max(cost, 0) if region.high[v] else math.inf, 2 << v, None)
        yield _Summand(1 - value, math.inf if region.low[v] else max(-cost, 0), 2 << v | 1, v)


def _edge_bounds(
    point: Point, dual: LpDual, region: Region, edges: list[list[int]], prices: Mapping[Inequality, int]
) -> Iterator[_Summand]:
    y = point.y.tolist()
    links = {row.vertices: price for row, price in prices.items() if row.kind == "link"}
    for i, (u, v) in enumerate(edges, start=len(y)):
        x, cost = float(point.x[u, v]), float(dual.edge_costs[u, v])
        yield _Summand(x, max(cost, 0), 2 << i, None)
        if x <= _ZERO:
            continue
        price = max(-cost, 0) + links.get((u, v), 0) + links.get((v, u), 0)
        if (u, v) in region.forced:
            price = math.inf
        yield _Summand(y[u] - x, price, 2 << i | 2 << u, (u, v))
        if min(y[u], y[v]) < 1 - _ZERO:
            yield _Summand(y[v] - x, price, 2 << i | 2 << v, (v, u))


def _rows(
    problem: MatrixProblem, point: Point, edges: list[list[int]], prices: Mapping[Inequality, int]
) -> Iterator[_Summand]:
    n, odd, y = problem.n, problem.lam % 2, point.y.tolist()
    cuts = sorted((row for row in prices if row.kind == "cut"), key=lambda row: len(row.vertices))
    members: Mask = np.zeros((len(cuts), n), dtype=np.bool_)
    for i, cut in enumerate(cuts):
        members[i, list(cut.vertices)] = True
    tails, heads = np.array(edges, dtype=np.int64).reshape(-1, 2).T
    crossing = members[:, tails] ^ members[:, heads]
    packed = np.packbits(crossing, axis=1, bitorder="little")
    for cut, size, bits in zip(cuts, (crossing @ point.x[tails, heads]).tolist(), packed, strict=True):
        constant = len(cut.marked) - 1
        demand = problem.lam * (sum(y[v] for v in cut.marked) - constant)
        right = odd * (sum(2 << v for v in cut.marked) | constant)
        yield _Summand(
            size - demand, prices[cut], int.from_bytes(bits.tobytes(), "little") << n + 1 | right, cut
        )
    yield _Summand(
        sum(y) - problem.k,
        prices[Inequality("vertex-count")],
        (2 << n) - 2 | problem.k % 2,
        Inequality("vertex-count"),
    )


def _odd_sums(vectors: list[int]) -> Iterator[int]:
    """Sets of positions, as bits, whose vectors sum to 1. Each is one vector and a basis of earlier ones."""
    basis: dict[int, tuple[int, int]] = {}
    for position, vector in enumerate(vectors):
        positions = 1 << position
        while pivot := basis.get(vector.bit_length()):
            vector ^= pivot[0]
            positions ^= pivot[1]
        if vector > 1:
            basis[vector.bit_length()] = vector, positions
        elif vector == 1:
            yield positions


def _inequality(summands: list[_Summand]) -> Inequality:
    sources = [summand.source for summand in summands]
    rows = [source for source in sources if isinstance(source, Inequality)]
    degrees = [row for row in rows if len(row.vertices) == len(row.marked) == 1]
    return Inequality(
        "parity",
        tuple(sorted(row.vertices[0] for row in degrees)),
        tuple(sorted(source for source in sources if isinstance(source, int))),
        tuple(sorted(source for source in sources if isinstance(source, tuple))),
        tuple(row for row in rows if not len(row.vertices) == len(row.marked) == 1),
    )
