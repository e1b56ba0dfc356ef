"""What a distance in floats says about an exact weight. This is all that floats are trusted for."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from klsubgraph._base.arrays import Array
from klsubgraph.instances.costs.points import EARTH_RADIUS_KM, EuclideanCosts, GreatCircleCosts, PointCosts

_RELATIVE_ERROR = 1e-11
_COORDINATE_ERROR = 2.0**-49
"""Sixteen times the error of rounding a coordinate that is at most 1."""
_LARGEST_RATE = 10**280
_TSPLIB_RATES = {"ATT": 1 / math.sqrt(10), "GEO": 6378.388}


@dataclass(frozen=True, eq=False)
class DistanceBounds:
    """Points in the cube [−1, 1]^d, with a weight of at least `rate` × their distance − `rounding`."""

    points: Array
    norm: float
    rate: float
    rounding: float
    on_sphere: bool
    """Whether the weight goes by the arc of which the distance is the chord."""

    @property
    def _error(self) -> float:
        return _COORDINATE_ERROR * int(self.points.shape[1])

    @cached_property
    def _columns(self) -> Array:
        return np.ascontiguousarray(self.points.T)

    def squares(self, u: int) -> Array:
        """The square of the computed distance from one point to each. Their roots would double the time."""
        apart = self._columns - self._columns[:, u, None]
        if self.norm == 2:  # The usual case, more quickly.
            return np.asarray(np.einsum("ij,ij->j", apart, apart))
        return np.asarray(np.linalg.norm(apart, self.norm, axis=0) ** 2)

    def least_weight(self, distance: Array) -> Array:
        """No pair whose computed distance is this or more has a smaller weight."""
        length = np.maximum(distance * (1 - _RELATIVE_ERROR) - self._error, 0)
        if self.on_sphere:
            length = 2 * np.arcsin(np.minimum(length / 2, 1))
        least: Array = np.maximum(np.ceil(length * self.rate - self.rounding), 0)
        return least

    def radius(self, weight: int) -> float:
        """No pair of at most this weight has a larger computed distance."""
        if weight >= _LARGEST_RATE:
            return math.inf
        return ((weight + self.rounding) / self.rate + self._error) * (1 + 2 * _RELATIVE_ERROR)

    def squared_radius(self, weight: int) -> float:
        """No pair of at most this weight has a larger square. The radius has room for one more rounding."""
        radius = self.radius(weight)
        return radius * radius  # Where this is too large it is infinite, but `**` would raise an error.


def distance_bounds_for(costs: PointCosts) -> DistanceBounds:
    """Those of each kind of coordinates."""
    if isinstance(costs, EuclideanCosts):
        extent = max(map(max, costs.lattice)) or 1
        points = np.array([[x / extent for x in point] for point in costs.lattice])
        rate = min(extent * Fraction(10) ** costs.digits, Fraction(_LARGEST_RATE))
        return DistanceBounds(points, 2, float(rate), 0, on_sphere=False)
    points = np.array(costs.embedding())
    if isinstance(costs, GreatCircleCosts):
        return DistanceBounds(points, 2, EARTH_RADIUS_KM / float(costs.unit), 0, on_sphere=True)
    on_sphere = costs.rule == "GEO"
    size = 1.0 if on_sphere else 2.0 ** math.frexp(max(float(np.abs(points).max()), 1))[1]
    return DistanceBounds(points / size, costs.norm, size * _TSPLIB_RATES.get(costs.rule, 1), 0.5, on_sphere)
