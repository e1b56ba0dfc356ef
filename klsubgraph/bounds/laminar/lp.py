"""The cut LP, kept to some edges and one family of nested moats, and solved by a first-order method.

Each edge has a variable x, and each moat a variable w for whether the subgraph meets it. The rows are
x(δ(S)) ≥ λ·w_S, x_uv ≤ w_u, w_S ≤ w_parent and Σ w_v ≥ k. Nothing here has to be accurate: any multipliers
give a true bound. Costs are scaled so that the edges of a good subgraph cost about 1.
"""

from typing import Any

import numpy as np
from scipy import sparse

from klsubgraph._base.arrays import Array, Floats, Ints
from klsubgraph._base.demand import Demand
from klsubgraph.bounds.laminar.separation import regrouped

_STEPS = 100  # Between two changes of the moats.
_PRIMAL_STEP, _DUAL_STEP = 0.2, 1.5  # For a variable at 0. They were tuned on TSPLIB.
_NEARLY_TIGHT = 0.25  # An unused edge with more slack than this sits a round out.
_ZERO = 1e-3


class MoatLP:
    """Both solutions. Moats are numbered as in a `LaminarWitness`."""

    def __init__(self, demand: Demand, widths: Floats) -> None:
        self.n, self.demand = len(widths), demand
        k, lam = demand.k, demand.lam
        self.parents: Ints = np.full(self.n, self.n)
        self.w: Floats = np.full(self.n, k / self.n)
        self.widths = widths
        self.handed_up: Floats = np.zeros(self.n)  # The multipliers of w_S ≤ w_parent.
        self.prize = lam * float(np.sort(widths)[k // 2])
        self.ends: Ints = np.zeros((2, 0), np.int64)
        self.costs: Floats = np.zeros(0)
        self.x: Floats = np.zeros(0)
        self.shares: Floats = np.zeros((2, 0))
        self.size = 0
        """The number of entries in the last round's matrix."""

    def add_edges(self, ends: Ints, costs: Floats) -> None:
        """Take in new edges, which start unused."""
        self.ends, self.costs = np.c_[self.ends, ends], np.r_[self.costs, costs]
        self.x = np.r_[self.x, np.zeros(len(costs))]
        self.shares = np.c_[self.shares, np.zeros(ends.shape)]
        self._find_crossings()

    def solve(self) -> None:
        """Take one round of steps towards both optima, on moats that suit the last round's x."""
        if self.size:
            self._change_moats()
        slack = self.costs - self.widths @ self.crossings
        live = np.flatnonzero((self.x > _ZERO) | (slack < _NEARLY_TIGHT))
        inner = np.flatnonzero(self.parents < len(self.parents))
        rows, moats = self._rows(live, inner), len(self.parents)
        costs, constants = np.r_[self.costs[live], np.zeros(moats)], np.zeros(rows.shape[0])
        constants[-1] = self.demand.k
        least = np.r_[np.zeros(len(live)), np.full(moats, self.demand.k == self.n)]
        primal = np.r_[self.x[live], self.w]
        dual = np.r_[self.widths, self.shares[:, live].ravel(), self.handed_up[inner], self.prize]
        primal, dual = _steps(rows, constants, costs, least, primal, dual)
        self.x[:], self.shares[:], self.handed_up[:] = 0, 0, 0
        self.x[live], self.w = np.split(primal, [len(live)])
        self.widths, shares, self.handed_up[inner] = np.split(dual[:-1], [moats, moats + 2 * len(live)])
        self.shares[:, live], self.prize, self.size = shares.reshape(2, -1), float(dual[-1]), rows.nnz

    def _change_moats(self) -> None:
        """Drop the moats without a width, and add some whose cuts x violates."""
        cuts, used = np.asarray(self.crossings @ self.x), self.x > _ZERO
        keep = (self.widths > 0) | (cuts < self.demand.lam * self.w - _ZERO)
        edges = zip(*(part[used].tolist() for part in (*self.ends, self.x, self._homes)), strict=True)
        moats = regrouped(self.demand, self.w[: self.n], self.parents, keep, cuts, edges)
        self.parents, was = np.array(moats.parents), np.array(moats.was)
        self.w = np.where(was < 0, moats.w, self.w[was])
        self.widths, self.handed_up = (
            np.where(was < 0, 0, old[was]) for old in (self.widths, self.handed_up)
        )
        received = np.bincount(self.parents, self.handed_up)
        for i in np.flatnonzero(was < 0).tolist():  # A new moat hands on what it gets.
            self.handed_up[i] = received[i]
            received[self.parents[i]] += received[i]
        self._find_crossings()

    def _find_crossings(self) -> None:
        """The moats that each edge crosses, and the least around both ends: the lower end climbs."""
        (a, b), count = self.ends, len(self.costs)
        climbing, self._homes, steps = np.arange(count), np.zeros(count, np.int64), []
        while len(climbing):
            a, b = np.minimum(a, b), np.maximum(a, b)
            steps.append((a, climbing))
            self._homes[climbing] = a = self.parents[a]
            apart = a != b
            a, b, climbing = a[apart], b[apart], climbing[apart]
        moats, edges = map(np.concatenate, zip(*steps, strict=True))
        shape = len(self.parents), count
        self.crossings = sparse.csr_array((np.ones(len(moats), np.int64), (moats, edges)), shape)

    def _rows(self, live: Ints, inner: Ints) -> sparse.csr_array:
        w, x = sparse.csr_array(sparse.identity(len(self.parents))), sparse.identity(len(live))
        vertices = sparse.csr_array(np.arange(len(self.parents))[None] < self.n)
        blocks: list[list[Any]] = [
            [self.crossings[:, live], -self.demand.lam * w],
            *([-x, w[end]] for end in self.ends[:, live]),
            [None, w[self.parents[inner]] - w[inner]],
            [None, vertices],
        ]
        return sparse.csr_array(sparse.bmat(blocks))


def _steps(
    rows: sparse.csr_array, constants: Array, costs: Array, least: Array, primal: Array, dual: Array
) -> tuple[Floats, Floats]:
    """Towards the least costs·z with rows·z ≥ constants and least ≤ z ≤ 1.

    This is the primal-dual hybrid gradient, with Pock and Chambolle's diagonal steps, reflected and averaged
    with the start as in Halpern's iteration. A large variable takes large steps, so a moat can cross a wide
    gap in few rounds.
    """
    sizes, scale = abs(rows), _DUAL_STEP + dual
    room = np.minimum(primal + _PRIMAL_STEP, 1) * (1 - least)
    up, down = scale / (sizes @ room + _PRIMAL_STEP), room / (scale @ sizes)
    forth, back = (
        sparse.csr_array(sparse.diags(step) @ matrix, dtype=np.float32)
        for step, matrix in ((up, rows), (down, rows.T))
    )
    constants, costs, least, primal, dual = (
        vector.astype(np.float32) for vector in (up * constants, down * costs, least, primal, dual)
    )
    first_primal, first_dual = primal, dual
    for step in range(2, _STEPS + 2):
        next_primal = np.minimum(np.maximum(primal - costs + back @ dual, least), 1)
        primal = 2 * next_primal - primal
        next_dual = np.maximum(dual + constants - forth @ primal, 0)
        dual = 2 * next_dual - dual
        primal += (first_primal - primal) / step
        dual += (first_dual - dual) / step
    return next_primal.astype(float), next_dual.astype(float)
