"""What a subgraph must achieve, whatever the costs."""

from dataclasses import MISSING, dataclass, fields
from typing import Literal, get_args

from klsubgraph._base.errors import InputError

Connectivity = Literal["edge", "node"]
CONNECTIVITIES: tuple[Connectivity, ...] = get_args(Connectivity)


@dataclass(frozen=True)
class Demand:
    """At least k nodes, which fewer than λ edges, or nodes, must not disconnect.

    It is the part of a `SubgraphProblem` that code needs if it holds the costs in a form of its own.
    """

    k: int
    lam: int
    connectivity: Connectivity = "edge"

    @property
    def variations(self) -> list[str]:
        """The fields in which this differs from the paper's problem, which has their defaults."""
        optional = (field for field in fields(self) if field.compare and field.default is not MISSING)
        return [field.name for field in optional if getattr(self, field.name) != field.default]

    def require_solvable(self, n: int) -> None:
        """Raise InputError unless 1 ≤ λ < k ≤ n."""
        if not 1 <= self.lam < self.k <= n:
            raise InputError(f"need 1 ≤ λ < k ≤ n, but λ = {self.lam}, k = {self.k} and n = {n}")
