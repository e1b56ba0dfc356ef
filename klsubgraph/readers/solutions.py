"""Reading a solution: a saved result, a TSPLIB tour, a CSV of edges, or GraphML."""

import csv
import io
import json
import os
import re
import unicodedata
from collections.abc import Hashable, Mapping, Sequence, Set
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Protocol, runtime_checkable

import networkx as nx

from klsubgraph._base.errors import InputError
from klsubgraph._base.files import without_apostrophes
from klsubgraph._base.numerals import long_integers
from klsubgraph.instances.costs.exact import NO_EDGE
from klsubgraph.instances.headings import cost_column
from klsubgraph.instances.instance import Instance
from klsubgraph.instances.network import Network, attribute_costs
from klsubgraph.instances.numbers import is_number, parse_number
from klsubgraph.readers.columns import Records
from klsubgraph.readers.formats import detect
from klsubgraph.readers.headers import find_header
from klsubgraph.readers.reading import Reading
from klsubgraph.readers.roles import headed_records
from klsubgraph.readers.rows import Table, TableRow
from klsubgraph.readers.table import long_cells, split_table
from klsubgraph.readers.text import naming, plain_text, read_source
from klsubgraph.readers.tsplib import parse_tour
from klsubgraph.readers.xml_formats import parse_graphml

Document = dict[str, Any]

EXPORTED_COLUMNS = ("source", "target", "weight", "path")
PATH_DELIMITER = ">"
"""An exported path is a line of CSV with this delimiter."""
_IN_ORDER = {"source": 0, "target": 1, "weight": 2}


@dataclass(frozen=True)
class EdgeList:
    """Anyone's solution. A name that the instance lacks is kept as it was written."""

    pairs: list[tuple[Hashable, Hashable]]
    costs: list[Fraction] | None = None
    """The cost that the file states for each edge, if it does."""
    notices: tuple[str, ...] = ()
    paths: list[list[Hashable]] | None = None
    """The path that an export states for each edge."""
    isolated: tuple[Hashable, ...] = ()
    """The nodes of a graph that have no edge."""


@runtime_checkable
class _Saveable(Protocol):
    """A result. A data frame has `to_dict` too."""

    exact_cost: Fraction

    def to_dict(self) -> Document: ...


def read_solution(
    path: str | os.PathLike[str],
    instance: Instance,
    *,
    weight: str | None = "weight",
    encoding: str | None = None,
) -> Document | EdgeList:
    """A saved result as its JSON object, and any other file as edges."""
    by_text = {name: label for label, name in (instance.names or {}).items()}
    by_text |= {_as_read(str(label)): label for label in instance.labels}
    by_text |= {str(label): label for label in instance.labels}
    reading = Reading(weight=weight, nodes=by_text)
    with naming(path), long_cells():
        source = read_source(path, encoding)
        if source.text.lstrip().startswith("{"):
            return parse_json(source.text)
        if detect(source.text).name == "graphml":
            graph = parse_graphml(source.verbatim.rstrip("\x1a") or source.trusted_text(), reading)
            return _from_graph(graph, weight, by_text)
        if re.search(r"^\s*TOUR_SECTION", source.text, re.MULTILINE | re.IGNORECASE):
            tour = [by_text.get(str(node), node) for node in parse_tour(source.text)]
            return EdgeList(list(zip(tour, tour[1:] + tour[:1], strict=True)))
        table = _untouched_export(source.verbatim, by_text) or split_table(source.trusted_text(), reading)
        return _from_table(table, reading, by_text)


def _untouched_export(text: str, by_text: Mapping[str, Hashable]) -> Table | None:
    """Our own CSV, cell for cell, so that names which differ only in invisible characters stay apart."""
    if not text.startswith(",".join(EXPORTED_COLUMNS)):
        return None
    reader = csv.reader(io.StringIO(text, newline=""))
    rows = [TableRow(reader.line_num, tuple(cells)) for cells in reader]
    for _, cells in rows[1:]:
        are_nodes = all(end in by_text or without_apostrophes(end) in by_text for end in cells[:2])
        if len(cells) != len(EXPORTED_COLUMNS) or not are_nodes or not is_number(cells[2]):
            return None
    return Table(tuple(rows), ",") if rows[0].cells == EXPORTED_COLUMNS else None


def _from_table(table: Table, reading: Reading, by_text: Mapping[str, Hashable]) -> EdgeList:
    paths = None
    if table.rows[0].cells == EXPORTED_COLUMNS:
        paths = _paths([without_apostrophes(row.cell(3)) for row in table.rows[1:]], by_text)
    if paths:
        records = Records("edges", table.rows[1:], _IN_ORDER, table.delimiter)
    else:
        records = _edge_records(table, reading, by_text)
    first, second = records.names
    ends = [(row.cell(first), row.cell(second)) for row in records.rows]
    for row, pair in zip(records.rows, ends, strict=True):
        if not all(pair):
            raise InputError(f"line {row.line}: an edge needs two nodes")
    costs, notices = records.values()
    pairs = [(_node(a, by_text), _node(b, by_text)) for a, b in ends]
    stated = [Fraction(cost) for cost in costs] or None
    return EdgeList(pairs, stated, (*reading.all_notices(), *notices), paths)


def _from_graph(graph: Network, weight: str | None, by_text: Mapping[str, Hashable]) -> EdgeList:
    paths = _paths([str(attributes.get("path")) for _, _, attributes in graph.links], by_text)
    names, weight = graph.attribute_names(), "weight" if paths else weight
    column = cost_column(names, weight) if weight else []
    costs, notices = attribute_costs(graph, range(len(graph.links)), names[column[0]]) if column else ([], [])
    if NO_EDGE in costs:
        raise InputError(f"{graph.place(costs.index(NO_EDGE))}: the cost is infinite")
    ends = {end for link in graph.links for end in link[:2]}
    text = _node_texts(graph, by_text)
    return EdgeList(
        [
            (_node(text.get(a, str(a)), by_text), _node(text.get(b, str(b)), by_text))
            for a, b, _ in graph.links
        ],
        [Fraction(cost) for cost in costs] or None,
        (*graph.notices, *notices),
        paths,
        tuple(text.get(node, node) for node in graph.nodes if node not in ends),
    )


def _node_texts(graph: Network, by_text: Mapping[str, Hashable]) -> dict[Hashable, str]:
    """The attribute `name` of each node, if no id is a node of the instance, as with --valid-ids."""
    if any(str(node) in by_text for node in graph.nodes):
        return {}
    return {node: str(attributes["name"]) for node, attributes in graph.nodes.items() if "name" in attributes}


def _paths(cells: Sequence[str], by_text: Mapping[str, Hashable]) -> list[list[Hashable]] | None:
    """The paths of an export, or None if these cells are something else."""
    if not any(PATH_DELIMITER in cell for cell in cells):
        return None
    try:
        rows = [next(csv.reader([cell], delimiter=PATH_DELIMITER), []) for cell in cells]
    except csv.Error as error:
        raise InputError(f"a path cannot be split: {error}") from None
    return [[_node(name, by_text) for name in row] for row in rows]


def _as_read(name: str) -> str:
    """A name without the differences that reading a file may blur."""
    return " ".join(unicodedata.normalize("NFC", plain_text(name)).split())


def as_solution(solution: object) -> Document | EdgeList:
    """A result as its JSON object, and anything else in memory as edges."""
    if isinstance(solution, _Saveable):
        return solution.to_dict()
    if isinstance(solution, Mapping) and not isinstance(solution, Set):  # `graph.edges` is both
        return dict(solution)
    if isinstance(solution, nx.Graph):
        return EdgeList(as_pairs(solution), isolated=tuple(nx.isolates(solution)))
    return solution if isinstance(solution, EdgeList) else EdgeList(as_pairs(solution))


def as_pairs(solution: Any) -> list[tuple[Hashable, Hashable]]:
    """The edges of a graph, or of any sequence of pairs."""
    try:
        pairs = [(a, b) for a, b in (solution.edges() if isinstance(solution, nx.Graph) else solution)]
        hash(tuple(pairs))
    except (TypeError, ValueError):
        raise InputError("the solution must be a result, a path, a graph or pairs of nodes") from None
    return pairs


def _node(text: str, by_text: Mapping[str, Hashable]) -> Hashable:
    """The node with this name. Programs that keep all in floats write the node 4 as 4.0 or 4e+00."""
    forms = (text, without_apostrophes(text), _as_read(text), _as_read(without_apostrophes(text)))
    if not (known := [form for form in forms if form in by_text]):
        with suppress(InputError):
            if isinstance(label := by_text.get(str(Fraction(parse_number(text)))), int):
                return label
    return by_text[known[0]] if known else text


def _edge_records(table: Table, reading: Reading, by_text: Mapping[str, Hashable]) -> Records:
    """The rows with their two columns of ends, and their column of costs if there is one."""
    header = find_header(table, reading)
    if header is not None and "edges" in header.kinds:
        return headed_records(table, header.position, "edges", reading, costs_required=False)
    rows = table.rows
    if len(rows) > 1 and _is_header(rows[0], by_text):
        reading.notices.append(f"line {rows[0].line} names no node, and is read as a header")
        rows = rows[1:]
    width = len(rows[0].cells)
    for row in rows:
        if len(row.cells) != width or width > 3 or not all(map(is_number, row.cells[2:])):
            raise InputError(
                f"line {row.line}: expected two nodes and perhaps a cost on every line, "
                "or a header such as source,target"
            )
    return Records("edges", rows, dict(zip(_IN_ORDER, range(max(2, width)), strict=False)), table.delimiter)


def _is_header(row: TableRow, by_text: Mapping[str, Hashable]) -> bool:
    return not any(cell in by_text or is_number(cell) for cell in row.cells)


def parse_json(text: str) -> Document:
    """The object in a text that starts with a brace."""

    def without_repeats(pairs: list[tuple[str, Any]]) -> Document:
        if len(document := dict(pairs)) < len(pairs):
            raise InputError("a key is repeated within one JSON object")
        return document

    try:
        with long_integers():
            document: Document = json.loads(text, object_pairs_hook=without_repeats)
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        raise InputError(f"the JSON is damaged or truncated: {error}") from None
    return document
