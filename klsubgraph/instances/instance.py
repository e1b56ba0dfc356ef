"""An instance: the user's labels, and exact costs between them."""

import hashlib
import json
import numbers
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from itertools import chain

from klsubgraph.instances.costs.base import Costs, Matrix
from klsubgraph.instances.costs.points import PointCosts
from klsubgraph.instances.costs.sparse import GraphCosts, OwnCosts


@dataclass(frozen=True, repr=False)
class Instance:
    """Nodes with symmetric non-negative costs, as `read` and `from_points` return them.

    Methods take a node by its index in `labels`. A cost is an integer weight times `unit`, exactly.
    """

    name: str
    labels: tuple[Hashable, ...]
    costs: Costs
    notices: tuple[str, ...] = field(default=(), compare=False)
    """What the user should know about how the data was read."""
    layout: tuple[tuple[float, float], ...] | None = field(default=None, compare=False)
    """Positions that are given for drawing only."""
    terminals: tuple[Hashable, ...] = field(default=(), compare=False)
    """The labels that a file marks as the terminals of a Steiner tree."""
    names: Mapping[Hashable, str] | None = field(default=None, compare=False)
    """The names that a file gives beside its ids, by label. They are shown; the labels are saved."""
    reading: str | None = field(default=None, compare=False)
    """How the file was read: its format, its columns, its numbers of nodes and edges, and skipped lines."""

    def __repr__(self) -> str:
        return f"<Instance {self.name!r} with {self.n} nodes>"

    @property
    def n(self) -> int:
        """The number of nodes."""
        return len(self.labels)

    @property
    def unit(self) -> Fraction:
        """The user's cost for a weight of 1."""
        return self.costs.unit

    @property
    def is_sparse(self) -> bool:
        """Whether this is a graph that lacks edges, so that a cost is the length of a shortest path."""
        return isinstance(self.costs, GraphCosts)

    @cached_property
    def coordinates(self) -> tuple[tuple[float, float], ...] | None:
        """Where to draw each node, if known: (x, y), or (longitude, latitude)."""
        if self.layout is None and isinstance(self.costs, PointCosts):
            return self.costs.drawing()
        return self.layout

    def name_of(self, label: Hashable) -> str:
        """What people are shown for a node."""
        return self.names.get(label, str(label)) if self.names else str(label)

    def weight(self, u: int, v: int) -> int:
        """The weight between two nodes. It builds no matrix."""
        return self.costs.weight(u, v)

    def matrix(self) -> Matrix:
        """All weights, with a zero diagonal. It is computed once."""
        return self.costs.matrix()

    def path(self, u: int, v: int) -> tuple[Hashable, ...]:
        """The labels along the user's edges that the edge from u to v stands for, with both ends."""
        nodes = self.costs.path(u, v) if isinstance(self.costs, GraphCosts) else [u, v]
        return tuple(self.labels[node] for node in nodes)

    def components(self) -> tuple["Instance", ...]:
        """The connected components, with this instance's unit; just this instance if it is connected."""
        if not isinstance(self.costs, GraphCosts) or self.costs.is_connected():
            return (self,)
        return tuple(self._part(nodes, costs) for nodes, costs in self.costs.components())

    def _part(self, nodes: list[int], costs: Costs) -> "Instance":
        labels = tuple(self.labels[u] for u in nodes)
        layout = self.layout and tuple(self.layout[u] for u in nodes)
        terminals = tuple(filter(set(labels).__contains__, self.terminals))
        return replace(self, labels=labels, costs=costs, layout=layout, terminals=terminals)

    @cached_property
    def digest(self) -> str:
        """The SHA-256 of the labels, in order, and the costs, however a file spells them."""
        digest = hashlib.sha256(f"klsubgraph instance 1\n{self.n}\n".encode())
        for line in chain(map(_canonical_label, self.labels), self.costs.canonical()):
            digest.update(f"{line}\n".encode())
        return digest.hexdigest()


def with_own_edges(instance: Instance) -> Instance:
    """The instance in which no pair stands for a path. Only a graph that lacks edges changes."""
    costs = instance.costs
    return replace(instance, costs=OwnCosts(costs)) if isinstance(costs, GraphCosts) else instance


def sparse_notices(instance: Instance) -> list[str]:
    """What the user must know if the instance is a graph that lacks edges."""
    notice = (
        "the graph lacks edges, so costs are shortest paths, and an edge of a solution stands for a path. "
        "Paths may overlap; --own-edges (own_edges=True) keeps to the graph's own edges"
    )
    return [notice] if instance.is_sparse else []


def _canonical_label(label: object) -> str:
    if isinstance(label, numbers.Integral):
        return f"{int(label):x}"
    if isinstance(label, str):
        return json.dumps(label)
    if isinstance(label, tuple):
        return f"({','.join(map(_canonical_label, label))})"
    if isinstance(label, frozenset):
        return f"{{{','.join(sorted(map(_canonical_label, label)))}}}"
    return f"?{json.dumps(str(label))}"
