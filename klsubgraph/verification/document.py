"""The fields of a saved result, each with its type demanded."""

import json
import math
import re
import reprlib
import unicodedata
from collections.abc import Hashable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from klsubgraph._base.arguments import one_of
from klsubgraph._base.demand import CONNECTIVITIES
from klsubgraph._base.errors import InputError
from klsubgraph._base.version import FORMAT_VERSION
from klsubgraph.instances.instance import Instance
from klsubgraph.instances.labels import labels_by_json
from klsubgraph.problem import SubgraphProblem
from klsubgraph.readers.solutions import Document, EdgeList, as_pairs

NUMBER_OR_NULL = (int, float, type(None))
NEIGHBOURS = ("k-mst", "k-steiner", "k-tsp", "multigraph")

_ONLY_FOR: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(("lambda", "connectivity", "own_edges", "optimal", "witnesses"), ("subgraph",)),
    **dict.fromkeys(("copies", "duals"), NEIGHBOURS),
    "terminals": ("k-steiner",),
    "paths": ("subgraph", "k-tsp"),
}


def field(document: Document, key: str, *kinds: type) -> Any:
    """The value of a key that a saved result must have, with one of these types."""
    value = document.get(key, ...)
    if type(value) not in kinds or (isinstance(value, float) and not math.isfinite(value)):
        names = " or ".join("null" if kind is type(None) else kind.__name__ for kind in kinds)
        raise InputError(f'the saved result needs the key "{key}", holding a finite value of type {names}')
    return value


def require_known_format(document: Document) -> None:
    """Raise InputError if a later release wrote the result, or if it has a key that would go unread."""
    if not 1 <= (version := field(document, "format_version", int)) <= FORMAT_VERSION:
        raise InputError(
            f"format_version {version} is unknown to this release, which reads 1 to {FORMAT_VERSION}"
        )
    problem = document.get("problem", "subgraph")
    for key, problems in _ONLY_FOR.items():
        if document.get(key) is not None and problem not in problems:
            raise InputError(f'the key "{key}" does not belong in a result of the problem {problem!r}')


def exact_field(document: Document, key: str) -> Fraction:
    """The exact form of a number that a saved result states twice."""
    text = field(document, f"exact_{key}", str)
    if not re.fullmatch(r"-?[0-9]+(/[1-9][0-9]*)?", text):
        raise InputError(f'"exact_{key}" must be a whole number or a fraction such as "7/2"')
    return Fraction(text)


def flag(document: Document, key: str) -> bool:
    """The value of a key that a saved result has only if it is true."""
    return key in document and bool(field(document, key, bool))


def saved_problem(document: Document, instance: Instance) -> SubgraphProblem:
    """The problem that a result of `solve` states. Format 1 left out the connectivity, which was of edges."""
    is_implied = document["format_version"] == 1 and "connectivity" not in document
    connectivity = "edge" if is_implied else field(document, "connectivity", str)
    return SubgraphProblem(
        instance=instance,
        k=field(document, "k", int),
        lam=field(document, "lambda", int),
        connectivity=one_of("connectivity", connectivity, CONNECTIVITIES),
        own_edges=flag(document, "own_edges"),
    )


def saved_nodes(lists: list[object], instance: Instance) -> list[list[Hashable]]:
    """Lists of nodes from a saved result, in the instance's labels."""
    by_json = labels_by_json(instance)
    by_json = {_composed(label): label for label in instance.labels if isinstance(label, str)} | by_json
    found = []
    for items in lists:
        if not isinstance(items, list):
            raise InputError(f"the saved result has {reprlib.repr(items)} where it needs a list of nodes")
        texts = (json.dumps(item, default=repr) for item in items)
        keys = (text if text in by_json else _composed(item) for item, text in zip(items, texts, strict=True))
        try:
            found.append([by_json.get(key, _Unknown(key)) for key in keys])
        except RecursionError:
            raise InputError("a node of the saved result is nested too deeply") from None
    return found


def saved_edges(document: Document, instance: Instance) -> EdgeList:
    """The edges of a saved result."""
    return EdgeList(as_pairs(saved_nodes(field(document, "edges", list), instance)))


@dataclass(frozen=True, repr=False)
class _Unknown:
    """A node of a saved result that the instance lacks."""

    text: str

    def __repr__(self) -> str:
        return self.text


def _composed(item: object) -> str:
    """The JSON text of a node, with each accent joined to its letter, as the readers leave names."""
    return json.dumps(unicodedata.normalize("NFC", item) if isinstance(item, str) else item, default=repr)
