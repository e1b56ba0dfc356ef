"""Costs that are computed from coordinates when they are asked for."""

import math
from abc import abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import product
from operator import add

from klsubgraph._base.errors import InputError
from klsubgraph.instances.costs.base import Costs, canonical_number
from klsubgraph.instances.costs.exact import Number, shown, to_integers

Point = tuple[Number, ...]
Vector = tuple[float, ...]
LatticePoint = tuple[int, ...]

MAX_COORDINATE = 10**100
EARTH_RADIUS_KM = 6371.0088
_GRID_DIGITS = 9
_MILLIMETRES_PER_KM = 10**6


class PointCosts(Costs):
    """Costs that follow from `points`, the user's exact coordinates, by the rule named `rule`."""

    points: tuple[Point, ...]
    rule: str

    @property
    def norm(self) -> float:
        """The p of the p-norm that goes with `embedding`."""
        return 2

    @abstractmethod
    def embedding(self) -> tuple[Vector, ...]:
        """Float vectors for a KD-tree: up to float error, a longer distance never has a smaller weight."""

    def drawing(self) -> tuple[tuple[float, float], ...]:
        """Where to draw each point: across, then up."""
        return tuple((float(p[0]), float(p[1]) if len(p) > 1 else 0.0) for p in self.points)

    def canonical(self) -> Iterator[str]:
        yield f"points {self.rule}"
        for point in self.points:
            yield " ".join(canonical_number(Fraction(x)) for x in point)


def check_point(point: Point, *, geographic: bool = False) -> None:
    """Refuse coordinates that cannot be drawn, or that are no latitude and longitude."""
    for x in point:
        if not -MAX_COORDINATE <= x <= MAX_COORDINATE:
            raise InputError(f"the coordinate {shown(x)} is beyond the limit of ±1e100")
    if geographic and not -90 <= point[0] <= 90:
        raise InputError(
            f"the latitude {shown(point[0])} is not between -90 and 90 degrees; "
            "are latitude and longitude swapped?"
        )
    if geographic and not -360 <= point[1] <= 360:
        raise InputError(f"the longitude {shown(point[1])} is not between -360 and 360 degrees")


@dataclass(frozen=True, repr=False)
class EuclideanCosts(PointCosts):
    """Euclidean distances, rounded up to a multiple of `unit` in exact arithmetic.

    `lattice` holds the points, moved and scaled to the smallest integers, and
    weight = ⌈lattice distance × 10^digits⌉. Rounding up keeps the triangle inequality.
    """

    n: int
    unit: Fraction
    points: tuple[Point, ...]
    lattice: tuple[LatticePoint, ...]
    digits: int
    rule = "euclidean"
    is_metric = True

    def weight(self, u: int, v: int) -> int:
        top, bottom = self._squared_scale
        square = -(-_squared_distance(self.lattice[u], self.lattice[v]) * top // bottom)
        return math.isqrt(square - 1) + 1 if square else 0

    def embedding(self) -> tuple[Vector, ...]:
        """In the user's unit of length, moved to the origin so that a far offset costs no precision."""
        top, bottom = (self.unit * Fraction(10) ** self.digits).as_integer_ratio()
        return tuple(tuple(x * top / bottom for x in point) for point in self.lattice)

    @cached_property
    def _squared_scale(self) -> tuple[int, int]:
        return (Fraction(100) ** self.digits).as_integer_ratio()


def euclidean_costs(points: Sequence[Point]) -> EuclideanCosts:
    """Choose the grid: the shortest non-zero distance gets a weight between 10^9 and 10^10."""
    dimension = len(points[0])
    integers, scale = to_integers(x for point in points for x in point)
    corner = [min(integers[axis::dimension]) for axis in range(dimension)]
    moved, step = to_integers(x - corner[i % dimension] for i, x in enumerate(integers))
    lattice = tuple(tuple(moved[i : i + dimension]) for i in range(0, len(moved), dimension))
    digits = _GRID_DIGITS - _closest_decade(lattice)
    return EuclideanCosts(len(points), scale * step / Fraction(10) ** digits, tuple(points), lattice, digits)


def _squared_distance(p: LatticePoint, q: LatticePoint) -> int:
    total = 0
    for a, b in zip(p, q, strict=True):
        total += (a - b) * (a - b)
    return total


def _closest_decade(lattice: Sequence[LatticePoint]) -> int:
    """⌊log10⌋ of the shortest non-zero distance, without looking at all pairs."""
    distinct = sorted(set(lattice))
    if len(distinct) < 2:
        return 0
    square: int | None = min(map(_squared_distance, distinct, distinct[1:]))
    decade = 0
    while square is not None:
        decade = max(0, int(math.log10(square)) // 2 - 1)
        while 100 ** (decade + 1) <= square:
            decade += 1
        square = _closer_than(distinct, 10**decade) if decade else None
    return decade


def _closer_than(points: Sequence[LatticePoint], side: int) -> int | None:
    """The squared distance of some pair that is closer than `side`; such a pair lies in adjacent cells."""
    axes = sorted(range(len(points[0])), key=lambda axis: -max(p[axis] for p in points))[:3]
    offsets = list(product((-1, 0, 1), repeat=len(axes)))
    cells: dict[LatticePoint, list[LatticePoint]] = {}
    for p in points:
        cell = tuple(p[axis] // side for axis in axes)
        for offset in offsets:
            for q in cells.get(tuple(map(add, cell, offset)), ()):
                if (square := _squared_distance(p, q)) < side * side:
                    return square
        cells.setdefault(cell, []).append(p)
    return None


@dataclass(frozen=True, repr=False)
class GreatCircleCosts(PointCosts):
    """Kilometres on a sphere between points (latitude, longitude): rounded up to a millimetre, plus one.

    The error of the floats is below a thousandth of a millimetre, so the added one absorbs it
    and the triangle inequality holds even for three points on one great circle.
    """

    n: int
    points: tuple[Point, ...]
    unit = Fraction(1, _MILLIMETRES_PER_KM)
    rule = "great-circle"
    is_metric = True

    def weight(self, u: int, v: int) -> int:
        p, q = self._vectors[u], self._vectors[v]
        if p == q:
            return 0
        (a, b, c), (x, y, z) = p, q
        angle = math.atan2(math.hypot(b * z - c * y, c * x - a * z, a * y - b * x), a * x + b * y + c * z)
        return math.ceil(angle * EARTH_RADIUS_KM * _MILLIMETRES_PER_KM) + 1

    def embedding(self) -> tuple[Vector, ...]:
        """On the unit sphere."""
        return self._vectors

    def drawing(self) -> tuple[tuple[float, float], ...]:
        return tuple((float(longitude), float(latitude)) for latitude, longitude in self.points)

    @cached_property
    def _vectors(self) -> tuple[Vector, ...]:
        # One place gets one vector, also at the poles and on the date line.
        places = ((lat, 0 if lat in (90, -90) else Fraction(lon) % 360) for lat, lon in self.points)
        return tuple(unit_vector(math.radians(lat), math.radians(lon)) for lat, lon in places)


def unit_vector(latitude: float, longitude: float) -> Vector:
    """The point of the unit sphere at two angles in radians."""
    radius = math.cos(latitude)
    return (radius * math.cos(longitude), radius * math.sin(longitude), math.sin(latitude))
