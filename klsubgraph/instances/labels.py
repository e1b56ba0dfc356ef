"""The user's labels as vertex numbers, and as JSON."""

import json
import numbers
from collections.abc import Hashable, Iterable

from klsubgraph._base.errors import InputError
from klsubgraph.instances.instance import Instance


def numbered_edges(
    instance: Instance, pairs: Iterable[tuple[Hashable, Hashable]], what: str
) -> list[tuple[int, int]]:
    """Pairs of labels as pairs of vertex numbers, with any repeats and loops kept."""
    index = {label: u for u, label in enumerate(instance.labels)}
    try:
        return [(min(index[a], index[b]), max(index[a], index[b])) for a, b in pairs]
    except KeyError as error:
        raise InputError(f"{what} names the node {error}, which the instance lacks") from None
    except (TypeError, ValueError):
        raise InputError(f"{what} must be a sequence of pairs of nodes") from None


def label_to_json(label: Hashable) -> object:
    """An int as it is, a tuple as a list, a frozenset as an object, and any other label as its text."""
    if isinstance(label, tuple):
        return [label_to_json(part) for part in label]
    if isinstance(label, frozenset):
        return {"set": sorted(map(label_to_json, label), key=json.dumps)}
    return int(label) if isinstance(label, numbers.Integral) else str(label)


def labels_by_json(instance: Instance) -> dict[str, Hashable]:
    """Each label under its JSON text. Two labels with one text cannot be told apart in a file."""
    found: dict[str, Hashable] = {}
    for label in instance.labels:
        text = json.dumps(label_to_json(label))
        if text in found:
            raise InputError(f"the labels {found[text]!r} and {label!r} are both written {text}; rename one")
        found[text] = label
    return found
