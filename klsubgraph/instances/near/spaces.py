"""The space of an instance's own costs, which lower bounds and the local search use."""

from typing import TYPE_CHECKING, TypeAlias

from klsubgraph.instances.costs.points import PointCosts
from klsubgraph.instances.instance import Instance
from klsubgraph.instances.near.space import MatrixSpace

if TYPE_CHECKING:
    from klsubgraph.instances.near.point_space import PointSpace

UserSpace: TypeAlias = "MatrixSpace | PointSpace"

SMALL_UP_TO = 300
"""Up to this many nodes, even coordinates get a matrix."""


def user_space(instance: Instance) -> UserSpace:
    """The weights of a connected instance, as they are."""
    if isinstance(instance.costs, PointCosts) and instance.n > SMALL_UP_TO:
        from klsubgraph.instances.near.point_space import PointSpace  # scipy is slow to import.

        return PointSpace(instance.costs)
    return MatrixSpace(instance.matrix())
