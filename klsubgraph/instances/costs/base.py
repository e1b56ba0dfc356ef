"""What all kinds of costs have in common, and the limits on their size."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property
from typing import Any

from klsubgraph._base.errors import InputError

Matrix = tuple[tuple[int, ...], ...]

MAX_NODES = 1_000_000
MAX_MATRIX_NODES = 6_000
MAX_UNTOUCHED_NODES = 100_000


def require_node_count(n: int) -> None:
    """Refuse an empty instance, or one beyond the limit, before anything of its size is allocated."""
    if n < 1:
        raise InputError("there are no nodes")
    if n > MAX_NODES:
        raise InputError(f"{n:,} nodes are more than the limit of {MAX_NODES:,}")


def require_declared_nodes(n: int, edges: int) -> None:
    """Refuse a graph that declares far more nodes than its edges can touch, before each takes memory."""
    if (untouched := n - 2 * edges) > MAX_UNTOUCHED_NODES:
        raise InputError(
            f"{n:,} nodes are declared, but {edges:,} edge(s) leave at least {untouched:,} of them without "
            f"an edge, and the limit is {MAX_UNTOUCHED_NODES:,}; is the number of nodes right?"
        )


def require_matrix_size(n: int) -> None:
    """Refuse an n × n matrix that would take more than about a gigabyte."""
    if n > MAX_MATRIX_NODES:
        raise InputError(f"a cost matrix of {n:,} nodes is beyond the limit of {MAX_MATRIX_NODES:,} nodes")


def canonical_number(value: Fraction) -> str:
    """A rational in hexadecimal, which Python prints at any length."""
    return f"{value.numerator:x}/{value.denominator:x}"


class Costs(ABC):
    """Symmetric non-negative costs on the nodes 0 … n - 1: cost = `weight` × `unit`, exactly."""

    n: int
    unit: Fraction
    is_metric: bool = False
    """True if the triangle inequality holds by construction. False says nothing."""

    @abstractmethod
    def weight(self, u: int, v: int) -> int:
        """The weight between two nodes; 0 if they are the same."""

    @abstractmethod
    def canonical(self) -> Iterator[str]:
        """Lines that determine the costs. Saved results hold their hash, so they must never change."""

    def matrix(self) -> Matrix:
        """All weights, computed once."""
        return self._matrix

    @cached_property
    def _matrix(self) -> Matrix:
        require_matrix_size(self.n)
        return self._compute_matrix()

    def _compute_matrix(self) -> Matrix:
        weight = self.weight
        lower = [[weight(u, v) for v in range(u + 1)] for u in range(self.n)]
        return tuple((*lower[u], *(row[u] for row in lower[u + 1 :])) for u in range(self.n))

    def __getstate__(self) -> dict[str, Any]:
        """Leave out the caches, whose names begin with an underscore."""
        return {name: value for name, value in vars(self).items() if not name.startswith("_")}
