"""The problem as the front door knows it. `kl_reference.Problem` is the paper's, on a metric."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

from klsubgraph._base.arguments import one_of, whole_number
from klsubgraph._base.demand import CONNECTIVITIES, Demand
from klsubgraph._base.errors import InputError
from klsubgraph.instances.instance import Instance, with_own_edges


@dataclass(frozen=True, kw_only=True)
class SubgraphProblem(Demand):
    """An instance, with what is demanded of a subgraph of it."""

    instance: Instance
    own_edges: bool = False
    """Whether only a graph's own edges count, so that no edge stands for a path."""
    notices: tuple[str, ...] = field(default=(), compare=False)
    """What the user should know about how the arguments were taken."""

    @classmethod
    def checked(
        cls,
        instance: Instance,
        k: object,
        lam: object,
        connectivity: object = "edge",
        own_edges: object = False,
    ) -> Self:
        """The problem that a user's arguments pose. k = None means all nodes, and a k ≤ λ is raised."""
        n = instance.n
        lam = whole_number("λ", lam, 1)
        k = n if k is None else whole_number("k", k, 1)
        if k > n:
            raise InputError(f"k = {k} is more than the {n} nodes of the instance")
        if lam >= n:
            raise InputError(
                f"λ = {lam} needs at least {lam + 1} nodes, but the instance has {n}: "
                "in a simple graph a node has at most n − 1 edges"
            )
        raised = f"k was raised from {k} to λ + 1 = {lam + 1}, the fewest nodes that allow λ edges each"
        return cls(
            instance=instance,
            k=max(k, lam + 1),
            lam=lam,
            connectivity=one_of("connectivity", connectivity, CONNECTIVITIES),
            own_edges=bool(own_edges),
            notices=(raised,) if k <= lam else (),
        )

    @cached_property
    def priced(self) -> Instance:
        """The instance at the costs that an answer pays."""
        return with_own_edges(self.instance) if self.own_edges else self.instance

    def parts(self) -> list[Self]:
        """The same problem on each component that has k nodes. An answer lies within one of them."""
        components = self.priced.components()
        largest = max(component.n for component in components)
        if largest < self.k:
            raise InputError(
                f"the graph falls into {len(components)} components, and the largest has {largest} nodes, "
                f"fewer than k = {self.k}"
            )
        return [replace(self, instance=component) for component in components if component.n >= self.k]

    def to_json(self) -> dict[str, object]:
        """Its keys in a saved result, apart from the instance."""
        saved: dict[str, object] = {"k": self.k, "lambda": self.lam, "connectivity": self.connectivity}
        if self.own_edges:
            saved["own_edges"] = True
        return saved

    def __str__(self) -> str:
        text = f"k = {self.k}, λ = {self.lam}"
        if self.connectivity == "node":
            text += " (node connectivity)"
        if self.own_edges:
            text += ", own edges"
        return text
