"""What networkx's write_edgelist writes by default: two nodes and a dict of attributes on each line."""

import ast
import re
import reprlib
import warnings
from typing import Any

from klsubgraph._base.errors import InputError
from klsubgraph.instances.network import Network
from klsubgraph.readers.columns import named_edges
from klsubgraph.readers.text import numbered_lines

_FIRST_LINE = re.compile(r"(?:\s|#.*\n)*+[^{\n]+[ \t,;|]\{(?:['\"].*)?\}[^\S\n]*(?:\n|$)")
_NUMPY_NUMBER = re.compile(r"\bnp\.\w+\(([^()]*)\)")


def looks_like_edgelist(text: str) -> bool:
    return _FIRST_LINE.match(text, 0, 100_000) is not None and not text.lstrip().startswith(("{", "[", "<"))


def parse_edgelist(text: str, name: str) -> Network:
    lines = [(number, line) for number, line in numbered_lines(text) if not line.startswith("#")]
    ends, attributes = [], []
    for number, line in lines:
        nodes, brace, rest = line.partition("{")
        nodes = nodes.rstrip(" ")
        pair = nodes[:-1].split(nodes[-1]) if nodes.endswith(tuple("\t,;|")) else nodes.split()
        if len(pair) != 2 or (found := _dict(brace + rest)) is None:
            raise InputError(
                f"line {number}: expected two nodes and their attributes, but found {reprlib.repr(line)}; "
                "names with blanks need another delimiter"
            )
        ends += [end.strip() for end in pair]
        attributes.append(found)
    return named_edges(name, ends, attributes, [number for number, _ in lines], [])


def _dict(text: str) -> dict[Any, Any] | None:
    try:
        with warnings.catch_warnings(action="ignore"):
            value = ast.literal_eval(_NUMPY_NUMBER.sub(r"\1", text))
    except (SyntaxError, ValueError, TypeError, MemoryError, RecursionError):
        return None
    return value if isinstance(value, dict) else None
