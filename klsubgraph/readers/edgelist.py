"""What networkx's write_edgelist writes by default: two nodes and a dict of attributes on each line."""

import ast
import re
import reprlib
import warnings
from typing import Any

from klsubgraph._base.errors import InputError
from klsubgraph.instances.network import Network
from klsubgraph.readers.columns import named_edges
from klsubgraph.readers.comments import MARK, MarkedLine, is_data
from klsubgraph.readers.reading import Reading
from klsubgraph.readers.rows import TableRow
from klsubgraph.readers.text import numbered_lines

_FIRST_LINE = re.compile(r"(?:\s|[#%][^{\n]*\n|[#%]+ .*\n)*+[^{\n]+[ \t,;|]\{(?:['\"].*)?\}[^\S\n]*(?:\n|$)")
_NUMPY_NUMBER = re.compile(r"\bnp\.\w+\(([^()]*)\)")

_Edge = tuple[tuple[str, ...], dict[Any, Any]]
"""The two ends, and the attributes."""


def looks_like_edgelist(text: str) -> bool:
    return _FIRST_LINE.match(text, 0, 100_000) is not None and not text.lstrip().startswith(("{", "[", "<"))


def parse_edgelist(text: str, reading: Reading) -> Network:
    reading.format = "edges"
    lines = dict(numbered_lines(text))
    edges = {}
    for number, line in lines.items():
        if not MARK.match(line):
            edges[number] = _required_edge(number, line)
    names = {end for ends, _ in edges.values() for end in ends}
    for number, line in lines.items():
        if number not in edges and _is_edge(number, line, names, reading):
            edges[number] = _required_edge(number, line)
    numbers = sorted(edges)
    ends = [end for number in numbers for end in edges[number][0]]
    return named_edges(reading.name, ends, [edges[number][1] for number in numbers], numbers, [])


def _is_edge(number: int, line: str, names: set[str], reading: Reading) -> bool:
    """Whether a line that begins like a comment is an edge."""
    rest = MARK.sub("", line, count=1)
    whole, unmarked = _edge(line), _edge(rest)
    is_set_off = not rest[:1].strip()
    if whole and not names and not is_set_off:
        return True
    marked = MarkedLine(TableRow(number, whole[0] if whole else ()), (), is_set_off)
    known = unmarked is not None and unmarked[0][0] in names
    return is_data(marked, names, reading, fits=bool(whole or unmarked), known=known)


def _required_edge(number: int, line: str) -> _Edge:
    if (edge := _edge(line)) is None:
        raise InputError(
            f"line {number}: expected two nodes and their attributes, but found {reprlib.repr(line)}; "
            "names with blanks need another delimiter"
        )
    return edge


def _edge(line: str) -> _Edge | None:
    nodes, brace, rest = line.partition("{")
    nodes = nodes.rstrip(" ")
    pair = nodes[:-1].split(nodes[-1]) if nodes.endswith(tuple("\t,;|")) else nodes.split()
    if len(pair) != 2 or (attributes := _dict(brace + rest)) is None:
        return None
    return tuple(end.strip() for end in pair), attributes


def _dict(text: str) -> dict[Any, Any] | None:
    try:
        with warnings.catch_warnings(action="ignore"):
            value = ast.literal_eval(_NUMPY_NUMBER.sub(r"\1", text))
    except (SyntaxError, ValueError, TypeError, MemoryError, RecursionError):
        return None
    return value if isinstance(value, dict) else None
