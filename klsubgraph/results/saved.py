"""The JSON form of a result, format version 1. docs/certificates.md describes each key."""

from __future__ import annotations

import json
import numbers
from collections.abc import Hashable
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from kl_invariants.report_json import report_to_json
from klsubgraph import __version__
from klsubgraph._base.errors import InputError
from klsubgraph.checking.witness import to_json
from klsubgraph.instances.instance import Instance

if TYPE_CHECKING:
    from klsubgraph.results.result import Result

FORMAT_VERSION = 1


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


def result_to_json(result: Result) -> dict[str, Any]:
    """Everything that `verify` needs, and everything that shaped the answer. It holds no times."""
    instance = result.instance
    labels_by_json(instance)
    document: dict[str, Any] = {
        "format_version": FORMAT_VERSION,
        "version": __version__,
        "instance": {"name": instance.name, "n": instance.n, "sha256": instance.digest},
        "method": result.method,
        "k": result.k,
        "lambda": result.lam,
        "cost": result.cost,
        "exact_cost": str(result.exact_cost),
        "lower_bound": result.lower_bound,
        "exact_lower_bound": str(result.exact_lower_bound),
        "gap": result.gap,
        "guarantee": result.guarantee,
        "optimal": result.optimal,
        "paper_cost": result.paper_cost,
        "settings": asdict(result.settings),
        "root": None if result.trace is None else label_to_json(result.trace_labels[result.trace.root]),
        "roots_tried": result.roots_tried,
        "stopped": result.stopped,
        "notices": list(result.notices),
        "nodes": [label_to_json(label) for label in result.nodes],
        "edges": [label_to_json(ends) for ends in result.edges],
    }
    if instance.is_sparse:
        document["paths"] = [label_to_json(result.graph.edges[ends]["path"]) for ends in result.edges]
    document["witnesses"] = [to_json(bound.witness) for bound in result._bounds]
    document["checks"] = report_to_json(result.report)
    return document


def dumps(document: dict[str, Any]) -> str:
    """JSON text with one top-level key a line."""
    lines = (f"  {json.dumps(key)}: {json.dumps(value, allow_nan=False)}" for key, value in document.items())
    return "{\n" + ",\n".join(lines) + "\n}\n"
