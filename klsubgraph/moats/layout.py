"""The clusters of a growth as runs of one row of the vertices."""

from dataclasses import dataclass

from kl_reference.moats import Cluster, Moats
from kl_reference.problem import Vertex


@dataclass(frozen=True)
class Layout:
    """`order`, `total` and `shared` are the arguments of a `Nesting`."""

    order: list[Vertex]
    total: list[int]
    shared: list[int]
    starts: dict[Cluster, int]
    """Where each cluster's run begins. The outer ones come first, and then from left to right."""


def lay_out(moats: Moats) -> Layout:
    """The vertices depth first, and the widths around them."""
    n = moats.n
    order: list[Vertex] = []
    total = [0] * n
    shared = []
    starts = {}
    # Each cluster comes with the width around it, and the width that it shares with the vertex before it.
    stack = [(cluster, 0, 0) for cluster in moats.outermost]
    while stack:
        cluster, around, common = stack.pop()
        starts[cluster] = len(order)
        around += moats.y[cluster]
        if cluster < n:
            order.append(cluster)
            shared.append(common)
            total[cluster] = around
        else:
            first, second = moats.parts[cluster - n]
            stack += [(second, around, around), (first, around, common)]
    return Layout(order, total, shared[1:], starts)
