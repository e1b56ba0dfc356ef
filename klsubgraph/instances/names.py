"""Node labels from the text of a file."""

import re
from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from fractions import Fraction
from typing import Any

_PLAIN_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,99}")
_FLOAT = re.compile(r"-?[0-9]{1,30}\.[0-9]{1,30}(?:[eE]\+?[0-9]{1,2})?")


def without_float_spelling(names: Sequence[str]) -> list[str]:
    """If all names are whole numbers, 4.0 and 4.000e+00 become 4: numpy and pandas write node numbers so."""
    floats = {name: Fraction(name) for name in set(names) if _FLOAT.fullmatch(name)}
    plain = [str(floats.get(name, name)) for name in names]
    return plain if all(map(_PLAIN_INTEGER.fullmatch, plain)) else list(names)


def typed_labels(names: Sequence[str]) -> tuple[Hashable, ...]:
    """Integers if every name is one, written plainly; else the names. So "007" stays as it is."""
    return tuple(map(int, names)) if all(map(_PLAIN_INTEGER.fullmatch, names)) else tuple(names)


def shown_names(nodes: Mapping[Hashable, Mapping[Any, Any]]) -> dict[Hashable, str] | None:
    """What to show for nodes whose attribute `label` or `name` is not their id, or None if there are none.

    A name that could mean another node too is followed by the id.
    """
    names = {label: _name(attributes) for label, attributes in nodes.items() if attributes}
    names = {label: name for label, name in names.items() if name not in ("", str(label))}
    if not names:
        return None
    uses = Counter([*names.values(), *map(str, nodes)])
    return {label: name if uses[name] == 1 else f"{name} ({label})" for label, name in names.items()}


def _name(attributes: Mapping[Any, Any]) -> str:
    values = (attributes.get(key) for key in ("label", "Label", "name", "Name"))
    texts = (" ".join(str(value).split()) for value in values if isinstance(value, str | int))
    return next(filter(None, texts), "")


def is_numbering(names: Sequence[str]) -> bool:
    """Whether the names count up from 0 or from 1."""
    return any(all(name == str(u) for u, name in enumerate(names, first)) for first in (0, 1))


def distinct_labels(names: Sequence[str]) -> tuple[tuple[Hashable, ...], list[str]]:
    """One label for each row, and a notice if a name was repeated or missing and had to be made up."""
    taken = set(names)
    last_copy: dict[str, int] = {}
    labels, changed = [], []
    for given in names:
        name = label = given or "unnamed"
        if name in last_copy or not given:
            while label in taken:
                last_copy[name] = last_copy.get(name, 1) + 1
                label = f"{name} ({last_copy[name]})"
            taken.add(label)
            changed.append(label)
        if label == name:
            last_copy[name] = 1
        labels.append(label)
    if not changed:
        return typed_labels(labels), []
    examples = ", ".join(map(repr, changed[:3])) + (", ..." if len(changed) > 3 else "")
    return tuple(labels), [f"each row is a node, so rows with a repeated or empty name are called {examples}"]
