"""The values of a saved example, which are whole numbers in lists."""

from collections.abc import Mapping
from dataclasses import dataclass

from kl_reference.problem import Edge, Problem, Vertex
from kl_reference.steiner import SteinerAlgorithm

Rows = tuple[tuple[int, ...], ...]


@dataclass(frozen=True)
class Saved:
    """A JSON object. Its methods raise KeyError for a missing key, and ValueError for a wrong form."""

    values: Mapping[str, object]
    st_algorithm: SteinerAlgorithm | None = None
    """One that takes the place of the saved one."""

    def number(self, key: str) -> int:
        """A whole number."""
        return _number(self.values[key], key)

    def numbers(self, key: str) -> tuple[int, ...]:
        """A list of them."""
        return tuple(_number(item, key) for item in _list(self.values[key], key))

    def rows(self, key: str) -> Rows:
        """A list of such lists."""
        return tuple(Saved({key: row}).numbers(key) for row in _list(self.values[key], key))

    def problem(self) -> Problem:
        """The costs, k and λ of a run on a metric."""
        return Problem.from_matrix(self.rows("costs"), self.number("k"), self.number("lambda"))

    def order(self, key: str, n: int) -> tuple[Vertex, ...]:
        """All n vertices."""
        if sorted(self.numbers(key)) != list(range(n)):
            raise ValueError(f'"{key}" must list every vertex once')
        return self.numbers(key)

    def edges(self, key: str, n: int) -> tuple[Edge, ...] | None:
        """Some edges between n vertices, or None if the key is absent."""
        if key not in self.values:
            return None
        pairs = tuple((u, v) for u, v in self.rows(key))
        if not pairs or not all(0 <= u < v < n for u, v in pairs):
            raise ValueError(f'"{key}" must list pairs of vertices, the lower first')
        return pairs


def _number(value: object, key: str) -> int:
    if type(value) is not int:
        raise ValueError(f'"{key}" has {value!r} in place of a whole number')
    return value


def _list(value: object, key: str) -> list[object]:
    if not isinstance(value, list):
        raise ValueError(f'"{key}" has {value!r} in place of a list')
    return value
