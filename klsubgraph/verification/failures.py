"""A false statement, with its kind."""

from enum import StrEnum
from typing import Self


class FailureKind(StrEnum):
    """What is false. `verify --json` lists these under `kinds`."""

    INSTANCE = "instance"
    """The result is for another instance."""
    NODES = "nodes"
    """A node is unknown, or the list of nodes does not fit the edges."""
    LOOP = "loop"
    """An edge joins a node to itself."""
    REPEAT = "repeat"
    """An edge is taken twice."""
    NO_PATH = "no-path"
    """The graph has no path for an edge, or lacks an edge that must be its own."""
    SIZE = "size"
    """There are fewer than k nodes, or k and λ are impossible."""
    CUT = "cut"
    """Removing fewer than λ edges disconnects the answer."""
    SEPARATOR = "separator"
    """Removing fewer than λ nodes disconnects the answer."""
    SHAPE = "shape"
    """The edges are not the tree, tour or multigraph that the problem asks for."""
    PATH = "path"
    """An edge does not stand for the path that is stated."""
    COST = "cost"
    """A stated cost is wrong."""
    WITNESS = "witness"
    """A witness of the lower bound is invalid."""
    BOUND = "bound"
    """The stated lower bound or gap is better than what is shown."""
    METHOD = "method"
    """The method, its settings and its departures contradict each other."""
    OPTIMAL = "optimal"
    """The answer is called optimal, but the lower bound does not show it."""
    GUARANTEE = "guarantee"
    """Nothing supports the stated guarantee."""
    UNCHECKED = "unchecked"
    """A claim cannot be checked, and the verdict is strict."""


class Failure(str):
    """A message that names the fault. A program should go by `kind`, as the words may change."""

    kind: FailureKind

    def __new__(cls, message: str, kind: FailureKind = FailureKind.WITNESS) -> Self:
        failure = super().__new__(cls, message)
        failure.kind = kind
        return failure
