"""Reading a solution: a saved result, a TSPLIB tour, or a CSV of edges."""

import json
import math
import os
import re
import reprlib
import unicodedata
from collections.abc import Hashable, Mapping, Set
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import networkx as nx

from klsubgraph._base.errors import InputError
from klsubgraph.instances.instance import Instance
from klsubgraph.readers.columns import Records
from klsubgraph.readers.headers import find_header, headed_records
from klsubgraph.readers.numbers import is_number, parse_number
from klsubgraph.readers.table import Row, Table, split_table
from klsubgraph.readers.text import naming, read_source
from klsubgraph.readers.tsplib import parse_tour
from klsubgraph.results.result import Result
from klsubgraph.results.saved import labels_by_json

Document = dict[str, Any]


@dataclass(frozen=True)
class EdgeList:
    """Anyone's solution. A name that the instance lacks is kept as it was written."""

    pairs: list[tuple[Hashable, Hashable]]
    costs: list[Fraction] | None = None
    """The cost that the file states for each edge, if it does."""
    notices: tuple[str, ...] = ()


def read_solution(
    path: str | os.PathLike[str], instance: Instance, *, weight: str = "weight", encoding: str | None = None
) -> Document | EdgeList:
    """A saved result as its JSON object, and any other file as edges."""
    by_text = {unicodedata.normalize("NFC", str(label)): label for label in instance.labels}
    by_text |= {str(label): label for label in instance.labels}
    with naming(path):
        source = read_source(path, encoding)
        if source.text.lstrip().startswith("{"):
            return _parse_json(source.text)
        if re.search(r"^\s*TOUR_SECTION", source.text, re.MULTILINE | re.IGNORECASE):
            tour = [by_text.get(str(node), node) for node in parse_tour(source.text)]
            return EdgeList(list(zip(tour, tour[1:] + tour[:1], strict=True)))
        records = _edge_records(split_table(source), weight, by_text)
        first, second = records.names
        ends = [(row.cell(first), row.cell(second)) for row in records.rows]
        for row, pair in zip(records.rows, ends, strict=True):
            if not all(pair):
                raise InputError(f"line {row.line}: an edge needs two nodes")
        costs, notices = records.values()
        pairs = [(_node(a, by_text), _node(b, by_text)) for a, b in ends]
        return EdgeList(pairs, [Fraction(cost) for cost in costs] or None, tuple(notices))


def as_solution(solution: object) -> Document | EdgeList:
    """A result as its JSON object, and anything else in memory as edges."""
    if isinstance(solution, Result):
        return solution.to_dict()
    if isinstance(solution, Mapping) and not isinstance(solution, Set):  # `graph.edges` is both
        return dict(solution)
    return solution if isinstance(solution, EdgeList) else EdgeList(as_pairs(solution))


def as_pairs(solution: Any) -> list[tuple[Hashable, Hashable]]:
    """The edges of a graph, or of any sequence of pairs."""
    try:
        pairs = [(a, b) for a, b in (solution.edges() if isinstance(solution, nx.Graph) else solution)]
        hash(tuple(pairs))
    except (TypeError, ValueError):
        raise InputError("the solution must be a result, a path, a graph or pairs of nodes") from None
    return pairs


def field(document: Document, key: str, *kinds: type) -> Any:
    """The value of a key that a saved result must have, with one of these types."""
    value = document.get(key, ...)
    if type(value) not in kinds or (isinstance(value, float) and not math.isfinite(value)):
        names = " or ".join("null" if kind is type(None) else kind.__name__ for kind in kinds)
        raise InputError(f'the saved result needs the key "{key}", holding a finite value of type {names}')
    return value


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
        found.append([by_json.get(key, _Unknown(key)) for key in keys])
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


def _node(text: str, by_text: Mapping[str, Hashable]) -> Hashable:
    """The node with this name. Programs that keep all in floats write the node 4 as 4.0 or 4e+00."""
    if text not in by_text:
        with suppress(InputError):
            if isinstance(label := by_text.get(str(Fraction(parse_number(text)))), int):
                return label
    return by_text.get(text, text)


def _edge_records(table: Table, weight: str, by_text: Mapping[str, Hashable]) -> Records:
    """The rows with their two columns of ends, and their column of costs if there is one."""
    header = find_header(table)
    if header is not None and "edges" in header[1]:
        return headed_records(table, header[0], "edges", weight, costs_required=False)
    rows, notices = table.rows, []
    if len(rows) > 1 and _is_header(rows[0], by_text):
        rows, notices = rows[1:], [f"line {rows[0].line} names no node, and is read as a header"]
    width = len(rows[0].cells)
    for row in rows:
        if len(row.cells) != width or width > 3 or not all(map(is_number, row.cells[2:])):
            raise InputError(
                f"line {row.line}: expected two nodes and perhaps a cost on every line, "
                "or a header such as source,target"
            )
    return Records(rows, [0, 1], [2] if width == 3 else [], table.delimiter, notices)


def _is_header(row: Row, by_text: Mapping[str, Hashable]) -> bool:
    return not any(cell in by_text or is_number(cell) for cell in row.cells)


def _parse_json(text: str) -> Document:
    def without_repeats(pairs: list[tuple[str, Any]]) -> Document:
        if len(document := dict(pairs)) < len(pairs):
            raise InputError("a key is repeated within one JSON object")
        return document

    try:
        document: Document = json.loads(text, object_pairs_hook=without_repeats)
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        raise InputError(f"the JSON is damaged or truncated: {error}") from None
    return document
