"""The instance as the heuristics see it: weights that fit 64 bits, and a few near vertices for each."""

import math
import random
from collections.abc import Iterable
from fractions import Fraction

import numpy as np

from kl_reference.problem import Edge
from klsubgraph._base.arrays import Floats, Ints, exact_array
from klsubgraph.instances.near.space import MatrixSpace
from klsubgraph.instances.near.spaces import UserSpace
from klsubgraph.local_search.budget import Budget
from klsubgraph.local_search.kernel.shared_state import HEAVIEST

_SPARE_NEAR = 8  # The nearest 2λ and so many more: at the edge of the subgraph, half of them are outsiders.
_FAR = 4  # Vertices in directions that the nearest leave out. They lead from one cluster to the next.
_THINNING = 4  # They are sought in samples that get thinner by this factor,
_LEAST_POOL, _MOST_POOL, _POOLED = 6, 60, 60_000  # among as many of the nearest as is quick for all vertices.
_REACH_FAR_ENOUGH = 64  # Longer lists get no such vertices, which would be slow to find.
_BLOCK = 2**20  # Numbers computed at once.


class Weights:
    """A weight is a cost in multiples of `unit`, or for points nearly that. None is above HEAVIEST.

    Costs above `ceiling` are of no use, so they need not be told apart. Scaling a matrix changes no weight.
    """

    def __init__(self, space: UserSpace, lam: int, ceiling: int, budget: Budget) -> None:
        self.space, self.n, self.ceiling, self._budget = space, space.n, ceiling, budget
        self.matrix: Ints = np.zeros((0, 0), np.int64)
        self.points: Floats = np.zeros((0, 0))
        self.norm, self.rate, self.on_sphere = 2.0, 0.0, False
        if isinstance(space, MatrixSpace):
            costs = exact_array(space.costs, max(ceiling, *map(max, space.costs)))
            costs = np.minimum(costs, ceiling)
            divisor = int(np.gcd.reduce(costs.ravel())) or 1
            self.unit = divisor * math.ceil(Fraction(ceiling, divisor * HEAVIEST))
            self.matrix = np.ascontiguousarray(costs // self.unit, np.int64)
        else:
            bounds = space.distance_bounds
            self.unit = math.ceil(Fraction(ceiling, HEAVIEST))
            self.points = np.array(bounds.points, np.float64, order="C")
            self.norm, self.on_sphere = bounds.norm, bounds.on_sphere
            self.rate = float(Fraction(bounds.rate) / self.unit)
        everyone = np.arange(self.n)
        near = self._nearest(everyone, min(self.n - 1, 2 * lam + _SPARE_NEAR) + 1)
        others = np.argsort(near == everyone[:, None], axis=1, kind="stable")[:, :-1]
        near = np.take_along_axis(near, others, axis=1)
        self.nearest = near.shape[1]
        """So many of each row of `near` are the nearest of all."""
        if self.nearest < min(self.n - _FAR, _REACH_FAR_ENOUGH):
            near = np.hstack([near, self._far(near)])
        near = np.ascontiguousarray(near, np.int64)
        weights = self.between(everyone[:, None], near)
        order = np.argsort(weights, axis=1, kind="stable")
        self.near: Ints = np.take_along_axis(near, order, axis=1)
        self.near_weights: Ints = np.take_along_axis(weights, order, axis=1)

    def total(self, edges: Iterable[Edge]) -> int:
        """The exact cost of the edges."""
        return sum(self.space.cost(u, v) for u, v in edges)

    def between(self, us: Ints, vs: Ints) -> Ints:
        """The weights of many edges. The two arrays are broadcast."""
        if len(self.matrix):
            return self.matrix[us, vs]
        us, vs = np.broadcast_arrays(us, vs)
        parts = 1 + us.size * self.points.shape[1] // _BLOCK
        pairs = zip(np.array_split(us, parts), np.array_split(vs, parts), strict=True)
        lengths = np.concatenate(
            [np.linalg.norm(self.points[u] - self.points[v], self.norm, -1) for u, v in pairs]
        )
        if self.on_sphere:
            lengths = 2 * np.arcsin(np.minimum(lengths / 2, 1))
        weights: Ints = np.minimum(lengths * self.rate + 0.5, HEAVIEST).astype(np.int64)
        return weights

    def _nearest(self, among: Ints, count: int) -> Ints:
        """For each vertex, so many of these that are nearest to it, perhaps with itself."""
        self._budget.spend(0)
        if len(self.matrix):
            return among[np.argsort(self.matrix[:, among], axis=1, kind="stable")[:, :count]]
        from scipy.spatial import KDTree  # It is slow to import.

        return among[KDTree(self.points[among]).query(self.points, count, p=self.norm)[1]]

    def _far(self, near: Ints) -> Ints:
        """For each vertex, further ones that are nearer to it than to any vertex taken before."""
        everyone, shuffled = np.arange(self.n), np.array(random.Random(0).sample(range(self.n), self.n))
        pools, size = [self._nearest(everyone, near.shape[1] + 1 + _FAR)], self.n
        while (size := size // _THINNING) >= _LEAST_POOL:
            count = max(_LEAST_POOL, min(_MOST_POOL, _POOLED // self.n, size))
            pools.append(self._nearest(shuffled[:size], count))
        pool = np.hstack(pools)
        weights = self.between(everyone[:, None], pool)
        listed, hidden = pool == everyone[:, None], np.zeros(pool.shape, np.bool_)
        taken = list(near.T)
        for i in range(near.shape[1] + _FAR):
            if i == len(taken):
                taken.append(pool[everyone, (weights + 2 * HEAVIEST * (hidden + 2 * listed)).argmin(axis=1)])
            self._budget.spend(0)
            listed |= pool == taken[i][:, None]
            hidden |= self.between(taken[i][:, None], pool) < weights
        return np.transpose(taken[near.shape[1] :])
