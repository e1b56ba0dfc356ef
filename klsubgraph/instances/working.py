"""The metric on which the algorithm runs, and how far the user's costs are from it."""

from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING

from klsubgraph.instances.closure import broken_triangle, metric_closure
from klsubgraph.instances.instance import Instance
from klsubgraph.instances.near.space import MatrixSpace, Space
from klsubgraph.instances.near.spaces import UserSpace

if TYPE_CHECKING:
    from klsubgraph.instances.near.point_space import PointSpace

_DOUBLES_ARE_FINE_UP_TO = 2**44


@dataclass(frozen=True)
class WorkingMetric:
    """A metric. Within α of its optimum is within α × `stretch` of the optimum at the user's costs."""

    space: Space
    stretch: Fraction | None
    """None if unbounded."""
    origin: str | None
    """How it came from the user's costs, where it differs from them."""
    is_surcharged: bool = False


def working_metric(instance: Instance, own: UserSpace) -> WorkingMetric:
    """The user's costs if they are metric; else the closure of a matrix, or TSPLIB's weights plus 1."""
    if instance.costs.is_metric:
        return WorkingMetric(own, Fraction(1), None)
    if not isinstance(own, MatrixSpace):
        return _surcharged(own)
    closure = metric_closure(instance)
    if closure.violation is None:
        return WorkingMetric(own, Fraction(1), None)
    origin = f"{broken_triangle(instance, closure.violation)}. The algorithm ran on shortest-path costs"
    return WorkingMetric(MatrixSpace(closure.matrix), closure.stretch, origin)


def _surcharged(own: "PointSpace") -> WorkingMetric:
    """TSPLIB's roundings break a triangle by at most 1, and by more only where doubles are too coarse."""
    surcharge = 1 + int(own.distance_bounds.rate) // _DOUBLES_ARE_FINE_UP_TO
    sites = sorted(set(own.site))
    nearest = own.nearest_among(sites)(sites, 1)
    weights = [own.cost(u, v) for u, found in zip(sites, nearest, strict=True) for v in found]
    repeats = [own.cost(u, site) for u, site in enumerate(own.site) if u != site]
    least = min([*weights, *filter(None, repeats)], default=1)
    origin = (
        f"{own.costs.rule} rounds distances, which can break the triangle inequality. "
        f"The algorithm ran on your costs plus {surcharge}, which obey it"
    )
    stretch = Fraction(least + surcharge, least) if least else None
    return WorkingMetric(own.with_surcharge(surcharge), stretch, origin, is_surcharged=True)
