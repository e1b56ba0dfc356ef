"""TSPLIB's rules for costs from coordinates.

They are evaluated in doubles, as TSPLIB defines them. Exact arithmetic would round 272 costs of
tsp225 the other way, and results could not be compared with published ones.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from klsubgraph.instances.costs.points import Point, PointCosts, Vector, unit_vector

_PI = 3.141592
_EARTH_RADIUS = 6378.388


def _square(p: Vector, q: Vector) -> float:
    x, y = p[0] - q[0], p[1] - q[1]
    return x * x + y * y if len(p) == 2 else x * x + y * y + (p[2] - q[2]) * (p[2] - q[2])


def _euclidean(p: Vector, q: Vector) -> int:
    return int(math.sqrt(_square(p, q)) + 0.5)


def _ceiling(p: Vector, q: Vector) -> int:
    return math.ceil(math.sqrt(_square(p, q)))


def _pseudo_euclidean(p: Vector, q: Vector) -> int:
    return math.ceil(math.sqrt(_square(p, q) / 10.0))


def _manhattan(p: Vector, q: Vector) -> int:
    z = p[2] - q[2] if len(p) == 3 else 0.0
    return int(abs(p[0] - q[0]) + abs(p[1] - q[1]) + abs(z) + 0.5)


def _maximum(p: Vector, q: Vector) -> int:
    return int(max(abs(a - b) for a, b in zip(p, q, strict=True)) + 0.5)


def _geographic(p: Vector, q: Vector) -> int:
    across, apart, together = math.cos(p[1] - q[1]), math.cos(p[0] - q[0]), math.cos(p[0] + q[0])
    cosine = 0.5 * ((1.0 + across) * apart - (1.0 - across) * together)
    return int(_EARTH_RADIUS * math.acos(max(-1.0, min(1.0, cosine))) + 1.0)


def _radians(degrees_and_minutes: float) -> float:
    """The angle written DDD.MM."""
    degrees = int(degrees_and_minutes)
    return _PI * (degrees + 5.0 * (degrees_and_minutes - degrees) / 3.0) / 180.0


class CostRule(NamedTuple):
    """An EDGE_WEIGHT_TYPE: how many coordinates it takes, the norm that it rounds, and its formula."""

    dimension: int
    norm: float
    weight: Callable[[Vector, Vector], int]


RULES = {
    "EUC_2D": CostRule(2, 2, _euclidean),
    "EUC_3D": CostRule(3, 2, _euclidean),
    "CEIL_2D": CostRule(2, 2, _ceiling),
    "ATT": CostRule(2, 2, _pseudo_euclidean),
    "GEO": CostRule(2, 2, _geographic),
    "MAN_2D": CostRule(2, 1, _manhattan),
    "MAN_3D": CostRule(3, 1, _manhattan),
    "MAX_2D": CostRule(2, math.inf, _maximum),
    "MAX_3D": CostRule(3, math.inf, _maximum),
}


@dataclass(frozen=True, repr=False)
class TsplibCosts(PointCosts):
    """TSPLIB's integer costs; `rule` is a key of RULES."""

    n: int
    points: tuple[Point, ...]
    rule: str
    unit = Fraction(1)

    @property
    def norm(self) -> float:
        return RULES[self.rule].norm

    def weight(self, u: int, v: int) -> int:
        return 0 if u == v else RULES[self.rule].weight(self._doubles[u], self._doubles[v])

    def embedding(self) -> tuple[Vector, ...]:
        """The coordinates themselves; for GEO, on the unit sphere."""
        return tuple(unit_vector(*p) for p in self._doubles) if self.rule == "GEO" else self._doubles

    def drawing(self) -> tuple[tuple[float, float], ...]:
        if self.rule == "GEO":
            return tuple((math.degrees(lon), math.degrees(lat)) for lat, lon in self._doubles)
        return super().drawing()

    @cached_property
    def _doubles(self) -> tuple[Vector, ...]:
        if self.rule == "GEO":
            return tuple(tuple(_radians(float(x)) for x in point) for point in self.points)
        return tuple(tuple(map(float, point)) for point in self.points)
