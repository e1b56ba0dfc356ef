"""Costs that are given for every pair of nodes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice

from klsubgraph.instances.costs.base import Costs, Matrix, canonical_number, require_matrix_size
from klsubgraph.instances.costs.exact import Number, to_integers


@dataclass(frozen=True, repr=False)
class MatrixCosts(Costs):
    """A symmetric matrix of weights with a zero diagonal."""

    n: int
    unit: Fraction
    rows: Matrix

    def weight(self, u: int, v: int) -> int:
        return self.rows[u][v]

    def matrix(self) -> Matrix:
        return self.rows

    def canonical(self) -> Iterator[str]:
        yield f"matrix {canonical_number(self.unit)}"
        for u, row in enumerate(self.rows):
            yield " ".join(f"{weight:x}" for weight in row[:u])


def from_lower_triangle(n: int, values: Sequence[Number]) -> MatrixCosts:
    """The costs whose entries below the diagonal are `values`, row by row."""
    require_matrix_size(n)
    weights, unit = to_integers(values)
    rest = iter(weights)
    lower = [list(islice(rest, u)) for u in range(n)]
    return MatrixCosts(n, unit, tuple((*lower[u], 0, *(row[u] for row in lower[u + 1 :])) for u in range(n)))
