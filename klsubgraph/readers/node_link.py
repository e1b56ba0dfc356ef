"""JSON: a graph in node-link form, or a table as a list of rows."""

import json
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from decimal import Decimal
from typing import Any

from klsubgraph._base.errors import InputError
from klsubgraph.instances.costs.base import require_node_count
from klsubgraph.instances.network import Network
from klsubgraph.instances.numbers import parse_number
from klsubgraph.readers.reading import Reading
from klsubgraph.readers.rows import Table, TableRow


def parse_node_link(text: str, reading: Reading) -> Network:
    """A graph as networkx, D3, Gephi or Cytoscape writes it, with its edges under "edges" or "links"."""
    data = _json(text, parse_number, int)
    if isinstance(data, dict) and isinstance(data.get("elements"), dict):
        data |= data["elements"]
    key = next((key for key in ("edges", "links") if isinstance(data, dict) and key in data), None)
    if key is None or not all(_is_list_of(dict, data.get(part)) for part in ("nodes", key)):
        raise InputError(
            'node-link JSON must be an object with lists of objects "nodes" and "edges" or "links"'
        )
    require_node_count(len(data["nodes"]))
    nodes, edges = list(map(_flat, data["nodes"])), list(map(_flat, data[key]))
    if not all("source" in edge and "target" in edge for edge in edges):
        raise InputError(f'each entry of "{key}" needs a "source" and a "target"')
    ends = [(_label(edge.pop("source")), _label(edge.pop("target"))) for edge in edges]
    labels, label_of = _labels(nodes, {end for pair in ends for end in pair}, reading)
    if repeated := [label for label, count in Counter(labels).items() if count > 1]:
        raise InputError(f"the node id {repeated[0]!r} is repeated")
    links = [(label_of.get(a, a), label_of.get(b, b), edge) for (a, b), edge in zip(ends, edges, strict=True)]
    options = data.get("options")
    directed = data.get("directed") or (isinstance(options, dict) and options.get("type") == "directed")
    return Network(reading.name, dict(zip(labels, nodes, strict=True)), links, bool(directed))


def _flat(entry: dict[str, Any]) -> dict[str, Any]:
    """A node or an edge, with what Gephi keeps under "attributes" and Cytoscape under "data"."""
    for key in ("attributes", "data"):
        if isinstance(entry.get(key), dict):
            entry = entry.pop(key) | entry
    return entry


def _labels(
    nodes: Sequence[dict[str, Any]], ends: set[Hashable], reading: Reading
) -> tuple[list[Hashable], dict[Hashable, Hashable]]:
    """The label of each node, and of each end that is not written as a label.

    Ends are ids. Only if none is one can they be keys, names or positions: else a wrong end would pass.
    """
    ids = [_label(node.get("id", position)) for position, node in enumerate(nodes)]
    if not ends or not ends.isdisjoint(ids):
        return ids, {}
    for key in ("key", "name", "label"):
        values = [node.get(key) for node in nodes]
        if all(isinstance(value, str | int) for value in values) and not ends.isdisjoint(values):
            reading.details.append(f"nodes by {key!r}")
            return list(values), {}
    if all(type(end) is int and 0 <= end < len(ids) for end in ends):
        reading.notices.append("no end of an edge is an id, so the ends are read as positions, from 0")
        return ids, dict(enumerate(ids))
    return ids, {}


def json_table(text: str) -> Table:
    """A list of lists as rows, or a list of objects as rows below a header. Each row counts as a line."""
    data = _json(text, str, str)
    if data and _is_list_of(dict, data):
        header = list(dict.fromkeys(key for record in data for key in record))
        rows = [(0, header), *((i, [row.get(key) for key in header]) for i, row in enumerate(data, 1))]
    elif data and _is_list_of(list, data):
        rows = [(i, ["null" if cell is None else cell for cell in row]) for i, row in enumerate(data, 1)]
    else:
        raise InputError("a JSON list must hold rows: lists of numbers, or objects with keys such as x and y")
    if empty := [i for i, row in rows if all(cell in (None, "") for cell in row)]:
        raise InputError(f"row {max(1, empty[0])} of the JSON list is empty")
    return Table(tuple(TableRow(i, tuple("" if c is None else str(c) for c in row)) for i, row in rows), ",")


def _json(text: str, parse_float: Callable[[str], object], parse_int: Callable[[str], object]) -> Any:
    try:
        return json.loads(text, parse_float=parse_float, parse_int=parse_int)
    except json.JSONDecodeError as error:
        raise InputError(f"line {error.lineno}, column {error.colno}: invalid JSON: {error.msg}") from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"invalid JSON: {error}") from None


def _is_list_of(kind: type, value: object) -> bool:
    return isinstance(value, list) and all(isinstance(item, kind) for item in value)


def _label(value: Any, depth: int = 0) -> Hashable:
    if isinstance(value, list) and depth < 20:
        return tuple(_label(part, depth + 1) for part in value)
    if isinstance(value, dict | list) or (value is None and not depth):
        raise InputError("a node id must be a string, a number or a list of those")
    return float(value) if isinstance(value, Decimal) and not depth else value
