"""GraphML and node-link JSON, read through networkx."""

import json
import warnings
from collections import Counter
from dataclasses import replace
from decimal import Decimal
from typing import Any, Self
from xml.etree.ElementTree import ParseError

import networkx as nx

from klsubgraph._base.errors import InputError
from klsubgraph.instances.convert import from_graph
from klsubgraph.instances.costs.exact import Number, exact
from klsubgraph.instances.instance import Instance
from klsubgraph.readers.labels import typed_labels
from klsubgraph.readers.numbers import parse_number

# networkx does not validate these formats, so a damaged file can raise any of these.
_DAMAGE = (nx.NetworkXError, LookupError, TypeError, ValueError, AttributeError, RecursionError)


def parse_graphml(text: str, name: str, weight: str) -> Instance:
    """The first graph of a GraphML document. Node ids that are all plain integers become ints."""
    if "<!ENTITY" in text:
        raise InputError("GraphML with entity declarations is not supported")
    try:
        with warnings.catch_warnings(action="ignore"):
            graph = nx.parse_graphml(text.strip(), node_type=_NodeId, force_multigraph=True)
    except ParseError as error:
        raise InputError(f"this is not well-formed XML: {error}") from None
    except _DAMAGE as error:
        raise InputError(f"this is not valid GraphML ({type(error).__name__}: {error})") from None
    defaults = graph.graph.get("edge_default")
    if isinstance(defaults, dict) and weight in defaults:
        for _, _, attributes in graph.edges(data=True):
            attributes.setdefault(weight, defaults[weight])
    instance = from_graph(graph, weight, _number)
    return replace(instance, name=name, labels=typed_labels(list(map(str, graph))))


class _NodeId(str):
    """The id of a node. With plain `str`, networkx would make a node "None" of a missing id."""

    def __new__(cls, text: str | None) -> Self:
        if text is None:
            raise ValueError("a node lacks its id, or an edge its source or target")
        return super().__new__(cls, text)


def parse_node_link(text: str, name: str, weight: str) -> Instance:
    """A graph as networkx's node_link_data or D3 writes it, with its edges under "edges" or "links"."""
    data = _json(text)
    key = next((key for key in ("edges", "links") if isinstance(data, dict) and key in data), None)
    if key is None or not all(_is_list_of_objects(data.get(part)) for part in ("nodes", key)):
        raise InputError(
            'node-link JSON must be an object with lists of objects "nodes" and "edges" or "links"'
        )
    if not all("source" in edge and "target" in edge for edge in data[key]):
        raise InputError(f'each entry of "{key}" needs a "source" and a "target"')
    # As a multigraph with keys of its own, so that a repeated edge cannot silently replace another.
    edges = [{**edge, "key": i} for i, edge in enumerate(data[key])]
    for node in data["nodes"]:
        _require_plain_id(node.get("id", 0))
    try:
        document = {
            "directed": data.get("directed"),
            "multigraph": True,
            "nodes": data["nodes"],
            "edges": edges,
        }
        graph = nx.node_link_graph(document, edges="edges")
    except _DAMAGE as error:
        raise InputError(f"this is not valid node-link JSON ({type(error).__name__}: {error})") from None
    ids = Counter(repr(node["id"]) for node in data["nodes"] if "id" in node)
    if ids and (repeated := ids.most_common(1)[0])[1] > 1:
        raise InputError(f"the node id {repeated[0]} is repeated")
    if len(graph) > len(data["nodes"]):
        raise InputError(
            f'an edge ends at {list(graph)[len(data["nodes"])]!r}, which is not among the "nodes"'
        )
    instance = from_graph(graph, weight, _number)
    labels = tuple(float(label) if isinstance(label, Decimal) else label for label in instance.labels)
    return replace(instance, name=name, labels=labels)


def _json(text: str) -> Any:
    try:
        return json.loads(text, parse_float=parse_number)
    except json.JSONDecodeError as error:
        raise InputError(f"line {error.lineno}, column {error.colno}: invalid JSON: {error.msg}") from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"invalid JSON: {error}") from None


def _is_list_of_objects(value: object) -> bool:
    return isinstance(value, list) and all(isinstance(item, dict) for item in value)


def _require_plain_id(value: object) -> None:
    if value is None or isinstance(value, dict):
        raise InputError("a node id must be a string, a number or a list of those")


def _number(value: object) -> Number:
    """A cost, which these formats may also hold as a string."""
    if isinstance(value, str) and "," not in value:
        return parse_number(value.strip())
    return exact(value)
