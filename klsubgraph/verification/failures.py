"""A false statement, with its kind."""

from enum import StrEnum
from typing import Self


class FailureKind(StrEnum):
    """What is false. docs/certificates.md lists the kinds."""

    INSTANCE = "instance"
    NODES = "nodes"
    LOOP = "loop"
    REPEAT = "repeat"
    NO_PATH = "no-path"
    SIZE = "size"
    CUT = "cut"
    SEPARATOR = "separator"
    SHAPE = "shape"
    PATH = "path"
    COST = "cost"
    WITNESS = "witness"
    BOUND = "bound"
    METHOD = "method"
    OPTIMAL = "optimal"
    GUARANTEE = "guarantee"
    UNCHECKED = "unchecked"


class Failure(str):
    """A message that names the fault. A program should go by `kind`, as the words may change."""

    kind: FailureKind

    def __new__(cls, message: str, kind: FailureKind = FailureKind.WITNESS) -> Self:
        failure = super().__new__(cls, message)
        failure.kind = kind
        return failure
