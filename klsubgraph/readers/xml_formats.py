"""The two XML formats: GraphML, and SNDlib's networks."""

import math
import re
from collections.abc import Hashable
from contextlib import suppress
from typing import Any
from xml.etree.ElementTree import Element, ParseError, fromstring

from klsubgraph._base.errors import InputError
from klsubgraph.instances.costs.base import require_node_count
from klsubgraph.instances.names import typed_labels
from klsubgraph.instances.network import Link, Network
from klsubgraph.readers.reading import Reading
from klsubgraph.readers.sndlib import sndlib_network

_SNDLIB_ROOT = re.compile(r"<network[\s>]")
_DIRECTED = {"directed": True, "undirected": False, "true": True, "false": False, "1": True, "0": False}


def looks_like_sndlib_xml(text: str) -> bool:
    return _SNDLIB_ROOT.search(text, 0, 2000) is not None and "<graphml" not in text[:2000]


def _root(text: str) -> Element:
    if "<!ENTITY" in text:
        raise InputError("XML with entity declarations is not supported")
    require_node_count(max(1, text.count("<node ")))
    try:
        return fromstring(text.strip())
    except (ParseError, ValueError) as error:
        raise InputError(f"this is not well-formed XML: {error}") from None


def parse_graphml(text: str, reading: Reading) -> Network:
    """The first graph of a document, with those nested in it. Ids that are all plain integers become ints.

    networkx's reader would lose edges that share an id, invent undeclared nodes, and miss keys for "all".
    """
    root = _root(text)
    graphs = root.findall("{*}graph")
    if not graphs:
        raise InputError(
            f"this XML has the root <{root.tag.rpartition('}')[2]}>, "
            "and is neither GraphML with a <graph> nor an SNDlib <network>"
        )
    graph, keys = graphs[0], {key.get("id"): key for key in root.findall("{*}key")}
    notices = []
    if len(graphs) > 1:
        notices.append(f"only the first of {len(graphs)} graphs is read")
    if graph.find(".//{*}hyperedge") is not None:
        raise InputError("GraphML with hyperedges is not supported")
    if graph.find(".//{*}graph") is not None:
        notices.append("nested graphs are read as part of the outer one")
    declared, edges = graph.findall(".//{*}node"), graph.findall(".//{*}edge")
    ends = [(_id(edge, "source"), _id(edge, "target")) for edge in edges]
    linked = {end for pair in ends for end in pair}
    boxes = {node for node in declared if node.find("{*}graph") is not None and node.get("id") not in linked}
    if boxes:
        notices.append(f"{len(boxes):,} group(s) that hold a graph and have no edge are not taken for nodes")
        declared = [node for node in declared if node not in boxes]
    nodes: dict[str, dict[str, Any]] = {} if declared else {end: {} for pair in ends for end in pair}
    defaults = _defaults(keys, "node")
    for node in declared:
        nodes.setdefault(_id(node, "id"), dict(defaults)).update(_data(node, keys))
    if len(nodes) < len(declared):
        notices.append(
            f"{len(declared) - len(nodes):,} node(s) repeat the id of another, and are merged with it"
        )
    label: dict[str, Hashable] = dict(zip(nodes, typed_labels(list(nodes)), strict=True))
    usual = _edge_defaults(graph)
    one_way = [_is_directed(edge, "directed", usual[edge]) for edge in edges]
    defaults, directed = _defaults(keys, "edge"), any(one_way)
    links: list[Link] = []
    for edge, (source, target), is_one_way in zip(edges, ends, one_way, strict=True):
        a, b, data = label.get(source, source), label.get(target, target), defaults | _data(edge, keys)
        links += [(a, b, data), (b, a, data)] if directed and not is_one_way else [(a, b, data)]
    return Network(
        reading.name,
        {label[key]: node for key, node in nodes.items()},
        links,
        directed,
        notices=tuple(notices),
    )


def _id(element: Element, attribute: str) -> str:
    if (value := element.get(attribute)) is None:
        raise InputError(
            f"a node lacks its id, or an edge its source or target: one has only {element.attrib}"
        )
    return value


def _edge_defaults(graph: Element) -> dict[Element, bool]:
    """For each element in a graph, whether edges are directed by default in the nearest graph around it."""
    defaults = {graph: _is_directed(graph, "edgedefault", False)}
    for parent in graph.iter():
        for child in parent:
            defaults[child] = _is_directed(child, "edgedefault", defaults[parent])
    return defaults


def _is_directed(element: Element, attribute: str, default: bool) -> bool:
    return _DIRECTED.get(element.get(attribute, "").lower(), default)


def _defaults(keys: dict[str | None, Element], domain: str) -> dict[str, Any]:
    given = (
        (key, key.findtext("{*}default")) for key in keys.values() if key.get("for", "all") in (domain, "all")
    )
    return dict(_attribute(key, text) for key, text in given if text)


def _data(element: Element, keys: dict[str | None, Element]) -> dict[str, Any]:
    """The attributes of a node or an edge. Of markup, such as yEd's drawings, only the label is kept."""
    attributes: list[tuple[str, str | float]] = []
    for data in element.findall("{*}data"):
        if data.get("key") not in keys:
            raise InputError(
                f"the data of {element.attrib} has the key {data.get('key')!r}, which is not declared"
            )
        if len(data) == 0:
            attributes.append(_attribute(keys[data.get("key")], data.text or ""))
        elif label := _drawn_label(data):
            attributes.insert(0, ("label", label))
    return dict(attributes)


def _drawn_label(data: Element) -> str:
    labels = (*data.iterfind(".//{*}NodeLabel"), *data.iterfind(".//{*}EdgeLabel"))
    return next(filter(None, ((label.text or "").strip() for label in labels)), "")


def _attribute(key: Element, text: str) -> tuple[str, str | float]:
    """A name and a value. A double is a float, however it is written, unless no float can hold it."""
    name = key.get("attr.name") or key.get("yfiles.type") or key.get("id", "")
    if key.get("attr.type") in ("float", "double"):
        with suppress(ValueError, OverflowError):
            value = float.fromhex(text) if "x" in text.lower() else float(text)  # graph-tool writes hex
            is_out_of_range = (value == 0 or math.isinf(value)) and re.match(r"[-+.0\s]*[1-9]", text)
            return name, text if is_out_of_range else value
    return name, text


def parse_sndlib_xml(text: str, reading: Reading) -> Network:
    """The nodes and links of a <network>. Its demands are no links."""
    root = _root(text)
    nodes, links = root.find(".//{*}nodes"), root.find(".//{*}links")
    if nodes is None or links is None:
        raise InputError("an SNDlib network needs <nodes> and <links>")

    def texts(element: Element, *paths: str) -> list[str]:
        return [(element.findtext(".//{*}" + path) or "").strip() for path in paths]

    return sndlib_network(
        reading.name,
        [(_id(node, "id"), *texts(node, "x", "y")) for node in nodes],
        [texts(link, "source", "target", "routingCost", "setupCost", "addModule/{*}cost") for link in links],
        geographic={"geographical": True, "pixel": False}.get(nodes.get("coordinatesType", "")),
    )
