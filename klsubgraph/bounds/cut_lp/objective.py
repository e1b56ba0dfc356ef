"""The costs as the LP sees them: 46 bits of what a known dual solution leaves undecided.

Floats cannot tell apart two subgraphs whose costs agree in that many bits. Once a dual is that close, most of
each multiplier is set aside, and the LP goes on with the exact remainder of the costs, at a finer scale.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from klsubgraph._base.arrays import Array, Floats, exact_array
from klsubgraph.bounds.cut_lp.problem import MatrixProblem, Region, edge_mask
from klsubgraph.bounds.cut_lp.rows import Rows
from klsubgraph.verification.witnesses.inequalities import Inequality

DENOMINATOR = 2**20
"""Of every multiplier. Rounding to it takes far less than 1 from a bound."""
_BITS = 46
_TRUSTED_BITS = 22  # A gap that is smaller beside the scale may be the LP's own error.
_ROOM = 16  # A multiplier may fall again by so many times the gap.
_LIMB = 24  # Bits of a multiplier that floats can sum over all rows.

Multipliers = Mapping[Inequality, int]


@dataclass(frozen=True, eq=False)
class Objective:
    """Within one region, costs that are at most the true ones less the multipliers `base`.

    A scaled value z stands for (z / 2^shift + offset) / DENOMINATOR.
    """

    base: Multipliers
    offset: int
    shift: int
    arcs: Floats
    vertices: list[int]
    blurred: int
    """A gap of at most this, in the problem's units, needs a finer objective."""

    def scale(self, cost: int) -> int:
        """A cost in scaled units, rounded down."""
        return _shifted(cost * DENOMINATOR - self.offset, self.shift)

    def unscale(self, bound: int) -> int:
        """A scaled bound in the problem's units, rounded up."""
        return -(-(_shifted(bound, -self.shift) + self.offset) // DENOMINATOR)

    def with_base(self, scaled: Multipliers) -> Multipliers:
        """The multipliers for the true costs, given those for these."""
        more = {row: _shifted(weight, -self.shift) + self.base.get(row, 0) for row, weight in scaled.items()}
        return {**self.base, **more}


def objective(problem: MatrixProblem, region: Region, dual: Multipliers, gap: int) -> Objective:
    """The objective for a region whose bound, from these multipliers, has to rise by `gap`."""
    cap = gap * DENOMINATOR * (_ROOM if dual else 1)
    rows, whole = Rows(problem, list(dual)), list(dual.values())
    kept = [min(weight, cap) for weight in whole]
    base = {row: weight - cap for row, weight in dual.items() if weight > cap}
    span = cap + _dot(kept, rows.sizes)
    largest = DENOMINATOR * (problem.largest + 1) + 8 * (span + _dot(whole, rows.sizes))
    arc_loads, vertex_loads = _loads(rows, whole, largest * problem.n)
    arcs, vertices = problem.exact.astype(arc_loads.dtype) * DENOMINATOR - arc_loads, -vertex_loads
    # What a variable pays for certain, or saves beyond the cap, moves into the offset.
    edges = np.minimum(arcs, arcs.T)
    of_edges = np.where(edge_mask(problem.n, region.forced), edges, np.minimum(edges + cap, 0))
    of_vertices = np.where(region.low, vertices, np.minimum(vertices + cap, 0))
    offset = _dot(whole, rows.rhs) - _dot(kept, rows.rhs) + sum(of_vertices[region.high].tolist())
    offset += sum(of_edges[region.allowed & (of_edges != 0)].tolist()) // 2
    arc_loads, vertex_loads = _loads(rows, kept, largest * problem.n)
    arcs = (arcs - of_edges).clip(max=cap) + arc_loads
    vertices = (vertices - of_vertices).clip(max=cap) + vertex_loads
    shift = _BITS - span.bit_length()
    blurred = min((span >> _TRUSTED_BITS) // DENOMINATOR, gap // 2)
    scaled = np.array(arcs << shift if shift >= 0 else arcs >> -shift, dtype=np.float64)
    return Objective(base, offset, shift, scaled, [_shifted(c, shift) for c in vertices.tolist()], blurred)


def _loads(rows: Rows, weights: list[int], largest: int) -> tuple[Array, Array]:
    """Σ weight·coefficient for every arc and every vertex, for weights of any size."""
    n, kind = rows.members.shape[1], exact_array([], largest).dtype
    arcs, vertices = np.zeros((n, n), kind), np.zeros(n, kind)
    for place in range(0, max(weights, default=0).bit_length(), _LIMB):
        limb = np.array([(weight >> place) % 2**_LIMB for weight in weights], dtype=np.int64)
        arcs += rows.arc_loads(limb).astype(np.int64).astype(kind) << place
        vertices += np.array(rows.vertex_loads(limb), kind) << place
    return arcs, vertices


def _dot(weights: list[int], factors: Array) -> int:
    return sum(weight * factor for weight, factor in zip(weights, factors.tolist(), strict=True))


def _shifted(value: int, shift: int) -> int:
    return value << shift if shift >= 0 else value >> -shift
