"""Parity cuts, by Gaussian elimination modulo 2.

If a sum of inequalities has even coefficients and an odd right side, the right side can be raised by 1. That
cuts off the point if the slacks sum to less than 1. Blossom, comb and partition inequalities arise this way.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from klsubgraph._base.arrays import Mask
from klsubgraph.bounds.cut_lp.problem import MatrixProblem
from klsubgraph.bounds.cut_lp.relaxation import Point
from klsubgraph.verification.witnesses.inequalities import Inequality, Pair

_MOST_SLACK = 0.9  # A sum with more slack is violated by too little to matter.
_MOST_CUTS = 8  # In a round. They are dense, and slow the LP.
_ZERO = 1e-6


class _Summand(NamedTuple):
    """An inequality's slack, and its parities: bit 0 for the right side, then each y_v, then each used edge.

    It is a row of the LP, or the link of an edge to its first end, or y_v ≤ 1 for a vertex, or else x ≥ 0 or
    y ≥ 0, which rounding adds unasked.
    """

    slack: float
    parities: int
    source: Inequality | Pair | int | None


def parity_cuts(problem: MatrixProblem, point: Point, present: Sequence[Inequality]) -> list[Inequality]:
    """A few of the most violated parity cuts that the LP's cuts and the variables' bounds give."""
    edges = np.argwhere(point.arcs > _ZERO).tolist()
    candidates = [*_bounds(point, edges), *_rows(problem, point, edges, present)]
    summands = sorted((s for s in candidates if s.slack < _MOST_SLACK), key=lambda s: round(s.slack, 6))
    found = []
    for positions in _odd_sums([summand.parities for summand in summands]):
        chosen, slack = [], 0.0
        while positions and slack < _MOST_SLACK:
            last = positions.bit_length() - 1
            positions ^= 1 << last
            chosen.append(summands[last])
            slack += summands[last].slack
        if slack < _MOST_SLACK:
            found.append(((1 - slack) / len(chosen) ** 0.5, chosen))
    found.sort(key=lambda pair: -pair[0])
    return [_inequality(chosen) for _, chosen in found[:_MOST_CUTS]]


def _bounds(point: Point, edges: list[list[int]]) -> Iterator[_Summand]:
    y = point.y.tolist()
    for v, value in enumerate(y):
        yield _Summand(value, 2 << v, None)
        yield _Summand(1 - value, 2 << v | 1, v)
    for i, (u, v) in enumerate(edges, start=len(y)):
        x = float(point.x[u, v])
        yield _Summand(x, 2 << i, None)
        yield _Summand(y[u] - x, 2 << i | 2 << u, (u, v))
        if min(y[u], y[v]) < 1 - _ZERO:
            yield _Summand(y[v] - x, 2 << i | 2 << v, (v, u))


def _rows(
    problem: MatrixProblem, point: Point, edges: list[list[int]], present: Sequence[Inequality]
) -> Iterator[_Summand]:
    n, odd, y = problem.n, problem.lam % 2, point.y.tolist()
    cuts = sorted((row for row in present if row.kind == "cut"), key=lambda row: len(row.vertices))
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
        yield _Summand(size - demand, int.from_bytes(bits.tobytes(), "little") << n + 1 | right, cut)
    yield _Summand(sum(y) - problem.k, (2 << n) - 2 | problem.k % 2, Inequality("vertex-count"))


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
