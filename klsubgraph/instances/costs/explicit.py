"""Costs that are given for every pair of nodes."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import islice

from klsubgraph._base.errors import InputError
from klsubgraph.instances.costs.base import Costs, Matrix, canonical_number, require_matrix_size
from klsubgraph.instances.costs.exact import Number, shown, to_integers

DOUBLE_NOISE = Fraction(1, 10**12)
SINGLE_NOISE = Fraction(1, 10**6)

Rows = Sequence[Sequence[Number]]
Place = Callable[[int, int], str]
"""Says where the entry of a row and a column stands in the user's data."""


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


def differ_by_noise(a: Number, b: Number, noise: Fraction = DOUBLE_NOISE) -> bool:
    """Whether two costs, one of them a float, differ by no more than rounding in floats would explain."""
    is_float = isinstance(a, Decimal) or isinstance(b, Decimal)
    return is_float and abs(Fraction(a) - Fraction(b)) <= noise * Fraction(max(a, b))


def matrix_costs(rows: Rows, place: Place, noise: Fraction = DOUBLE_NOISE) -> tuple[MatrixCosts, list[str]]:
    """Check a square matrix and scale it to integers. Also returns notices about float noise."""
    notices = _check_diagonal(rows, place, noise)
    values: list[Number] = []
    noisy = 0
    for u, row in enumerate(rows):
        for v in range(u):
            below, above = row[v], rows[v][u]
            if above < 0 or below < 0:
                i, j = (v, u) if above < 0 else (u, v)
                raise InputError(f"{place(i, j)}: the cost {shown(rows[i][j])} is negative")
            if below != above:
                if not differ_by_noise(below, above, noise):
                    raise InputError(
                        f"the matrix is not symmetric: {place(v, u)} has {shown(above)}, "
                        f"but {place(u, v)} has {shown(below)}; asymmetric costs are not supported"
                    )
                noisy += 1
            values.append(max(below, above))
    if noisy:
        notices.append(
            f"the two directions of {noisy:,} pair(s) differ by float noise (at most {float(noise):g} "
            "of the cost); the larger cost is used"
        )
    return from_lower_triangle(len(rows), values), notices


def _check_diagonal(rows: Rows, place: Place, noise: Fraction) -> list[str]:
    non_zero = [u for u, row in enumerate(rows) if row[u] != 0]
    for u in non_zero:
        value = rows[u][u]
        if not isinstance(value, Decimal) or abs(Fraction(value)) > noise * Fraction(max(rows[u])):
            raise InputError(f"{place(u, u)}: the diagonal of a cost matrix must be 0, not {shown(value)}")
    return ["float noise on the diagonal is read as 0"] if non_zero else []
