"""An answer as GraphML or as a CSV of edges, for other programs."""

import csv
import io
import os
import re
import sys
from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import chain, count
from pathlib import Path

import networkx as nx

from klsubgraph._base.errors import InputError
from klsubgraph._base.files import as_text, write_atomically
from klsubgraph._base.numerals import plain
from klsubgraph.instances.instance import Instance
from klsubgraph.readers.solutions import EXPORTED_COLUMNS, PATH_DELIMITER

Edge = tuple[int | float | str, Sequence[Hashable]]
"""A cost, and the nodes along the edge, from one end to the other."""

_NOT_IN_A_FILE = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def export_format(path: str | os.PathLike[str], *, valid_ids: bool = False) -> str:
    """The format that the name of an export asks for."""
    if (suffix := Path(path).suffix.lower()) not in (".graphml", ".csv"):
        raise InputError(f"the export {os.fspath(path)} must end in .graphml or .csv")
    if valid_ids and suffix != ".graphml":
        raise InputError(f"--valid-ids is for GraphML, and {os.fspath(path)} is CSV")
    return suffix[1:]


def export_graph(
    path: str | os.PathLike[str],
    instance: Instance,
    graph: "nx.Graph[Hashable]",
    costs: Mapping[frozenset[Hashable], Fraction],
    *,
    valid_ids: bool,
) -> None:
    """Write an answer, given the cost between the ends of each edge. A node is written as its text."""
    is_csv = export_format(path, valid_ids=valid_ids) == "csv"
    edges: list[Edge] = [
        (_written(costs[frozenset((a, b))]), data.get("path", (a, b)))
        for a, b, data in graph.edges(data=True)
    ]
    counts = Counter(map(str, instance.labels))
    for name in map(str, chain(graph, *(nodes for _, nodes in edges))):
        if counts[name] > 1 or _NOT_IN_A_FILE.search(name) or not name.strip():
            fault = "is the name of two nodes" if counts[name] > 1 else "is blank or has a control character"
            raise InputError(f"cannot write {os.fspath(path)}: {name!r} {fault}; rename it")
    write_atomically(path, _csv(edges) if is_csv else _graphml(instance, graph, edges, valid_ids))


def _written(cost: Fraction) -> int | float | str:
    """A cost that no float can hold is written as text with an exponent."""
    if cost == 0 or sys.float_info.min <= cost <= sys.float_info.max:
        return plain(cost)
    return f"{(Decimal(cost.numerator) / cost.denominator).normalize():e}"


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


def _valid_ids(instance: Instance, nodes: Sequence[Hashable]) -> dict[Hashable, str]:
    """n0, n1 and so on, in a form that no label has, so that `verify` can tell them from labels."""
    taken = set(map(str, instance.labels))
    prefixes = ("n" + "_" * length for length in count())
    prefix = next(p for p in prefixes if not any(f"{p}{i}" in taken for i in range(len(nodes))))
    return {node: f"{prefix}{i}" for i, node in enumerate(nodes)}


def _graphml(
    instance: Instance, answer: "nx.Graph[Hashable]", edges: Sequence[Edge], valid_ids: bool
) -> bytes:
    ids = _valid_ids(instance, list(answer)) if valid_ids else {node: str(node) for node in answer}
    positions = dict(zip(instance.labels, instance.coordinates or (), strict=False))
    graph: nx.Graph[Hashable] = type(answer)()
    for node in answer:
        attributes: dict[str, object] = dict(zip("xy", positions.get(node, ()), strict=False))
        if valid_ids:
            attributes["name"] = str(node)
        if instance.names:
            attributes["label"] = instance.name_of(node)
        graph.add_node(ids[node], **attributes)
    for i, (cost, nodes) in enumerate(edges):
        data = {"weight": cost, "path": _line(nodes, PATH_DELIMITER)}
        if graph.is_multigraph():
            data["key"] = f"e{i}"  # networkx writes it as the edge's id, which must be unique in the file
        graph.add_edge(ids[nodes[0]], ids[nodes[-1]], **data)
    content = io.BytesIO()
    nx.write_graphml_xml(graph, content, infer_numeric_types=True, named_key_ids=True)
    return content.getvalue()
