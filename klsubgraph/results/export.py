"""An answer as GraphML or as a CSV of edges, for other programs."""

import csv
import io
import os
import re
from collections import Counter
from collections.abc import Hashable, Sequence
from itertools import chain
from pathlib import Path

import networkx as nx

from klsubgraph._base.errors import InputError
from klsubgraph._base.files import as_text, write_atomically
from klsubgraph.instances.instance import Instance
from klsubgraph.readers.solutions import EXPORTED_COLUMNS, PATH_DELIMITER

Edge = tuple[int | float, Sequence[Hashable]]
"""A cost, and the nodes along the edge, from one end to the other."""

_NOT_IN_A_FILE = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def export_format(path: str | os.PathLike[str]) -> str:
    """The format that the name of an export asks for."""
    if (suffix := Path(path).suffix.lower()) not in (".graphml", ".csv"):
        raise InputError(f"the export {os.fspath(path)} must end in .graphml or .csv")
    return suffix[1:]


def export_graph(
    path: str | os.PathLike[str], instance: Instance, graph: "nx.Graph[Hashable]", weight: str
) -> None:
    """Write an answer that has its costs in the attribute `weight`. A node is written as its text."""
    is_csv = export_format(path) == "csv"
    edges: list[Edge] = [(data[weight], data.get("path", (a, b))) for a, b, data in graph.edges(data=True)]
    counts = Counter(map(str, instance.labels))
    for name in map(str, chain(graph, *(nodes for _, nodes in edges))):
        if counts[name] > 1 or _NOT_IN_A_FILE.search(name) or not name.strip():
            fault = "is the name of two nodes" if counts[name] > 1 else "is blank or has a control character"
            raise InputError(f"cannot write {os.fspath(path)}: {name!r} {fault}; rename it")
    write_atomically(path, _csv(edges) if is_csv else _graphml(instance, graph, edges))


def _line(cells: Sequence[object], delimiter: str) -> str:
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerow(cells)
    return text.getvalue().removesuffix("\r\n")


def _csv(edges: Sequence[Edge]) -> str:
    lines = [_line(EXPORTED_COLUMNS, ",")]
    for cost, nodes in edges:
        a, b = (node if isinstance(node, int) else as_text(str(node)) for node in (nodes[0], nodes[-1]))
        lines.append(_line([a, b, cost, as_text(_line(nodes, PATH_DELIMITER))], ","))
    return "\n".join(lines) + "\n"


def _graphml(instance: Instance, answer: "nx.Graph[Hashable]", edges: Sequence[Edge]) -> bytes:
    graph: nx.Graph[Hashable] = type(answer)()
    graph.add_nodes_from(map(str, answer))
    for cost, nodes in edges:
        graph.add_edge(str(nodes[0]), str(nodes[-1]), weight=cost, path=_line(nodes, PATH_DELIMITER))
    for label, (x, y) in zip(instance.labels, instance.coordinates or (), strict=False):
        if str(label) in graph:
            graph.add_node(str(label), x=x, y=y)
    content = io.BytesIO()
    nx.write_graphml_xml(graph, content, infer_numeric_types=True, named_key_ids=True)
    return content.getvalue()
