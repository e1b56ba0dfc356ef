"""GML. networkx's reader refuses undeclared parallel edges and all but ASCII, and reads 1e-05 as 1."""

import html
import re
from collections.abc import Hashable
from typing import Any, NamedTuple

from klsubgraph._base.errors import InputError
from klsubgraph.instances.costs.base import require_node_count
from klsubgraph.instances.names import typed_labels
from klsubgraph.instances.network import Network
from klsubgraph.readers.reading import COMMENT, Reading

_SIGNATURE = re.compile(r"(?:^|\" )[^\S\n]*graph\s*\[\s*(?:#|[a-z]\w*[\s\[])", re.IGNORECASE | re.MULTILINE)
_UNQUOTED = r'#.*|[\[\]"\n]|[^\s\[\]"]+'
_TOKEN = re.compile(r'"[^"]*"|' + _UNQUOTED)
_TOKEN_WITH_ESCAPES = re.compile(r'"(?:[^"\\]|\\.)*+"|' + _UNQUOTED)
_WHOLE = re.compile(r"([-+]?[0-9]{1,100})(?:\.0*)?")
_COMMENTED_DATA = re.compile(r"\b(?:node|edge)\s*\[")
_KEY = re.compile(r"[^\W\d]\w*")
_ENTITY = re.compile(r"&#?\w{1,30};")
_NODE = re.compile(r"node\s*\[")


class _Quoted(str):
    """A value in quotes, which is text even if it looks like a number."""


class _Block(NamedTuple):
    """What stands between two brackets: plain values by their keys, and the inner blocks."""

    key: str
    line: int
    values: dict[str, Any]
    blocks: list["_Block"]

    def inner(self, key: str) -> list["_Block"]:
        return [block for block in self.blocks if block.key == key]

    def take(self, key: str) -> str:
        if not isinstance(self.values.get(key), str):
            raise InputError(f"line {self.line}: the {self.key} needs exactly one {key}")
        value: str = self.values.pop(key)
        return value


def looks_like_gml(text: str) -> bool:
    return _SIGNATURE.search(text, 0, 10_000) is not None


def parse_gml(text: str, reading: Reading) -> Network:
    """The first graph. Its nodes go by their labels if all have their own, and otherwise by their ids."""
    require_node_count(max(1, sum(1 for _ in _NODE.finditer(text))))
    graphs = _parse_either_way(text, reading).inner("graph")
    if not graphs:
        raise InputError("the GML has no graph [ ... ]")
    notices = []
    if len(graphs) > 1:
        notices.append(f"only the first of {len(graphs)} graphs is read")
    nodes: dict[str, dict[str, Any]] = {}
    spelling: dict[str, str] = {}
    for node in graphs[0].inner("node"):
        key = node.take("id")
        if key in nodes or _value(key) in spelling:
            raise InputError(f"line {node.line}: the node id {key} is repeated")
        spelling[_value(key)] = key
        drawing = {key: value for block in node.inner("graphics") for key, value in block.values.items()}
        nodes[key] = drawing | node.values
    names = [str(attributes.get("label", "")) for attributes in nodes.values()]
    if not all(names) or len(set(names)) < len(names):
        notices += ["some labels are repeated or missing, so the nodes go by their ids"] * any(names)
        names = list(map(str, nodes))
    label: dict[str, Hashable] = dict(zip(nodes, typed_labels(names), strict=True))
    edges, links = graphs[0].inner("edge"), []
    for edge in edges:
        a, b = ends = [spelling.get(_value(end), end) for end in (edge.take("source"), edge.take("target"))]
        if unknown := [end for end in ends if end not in label]:
            raise InputError(f"line {edge.line}: the edge ends at {unknown[0]}, which is the id of no node")
        links.append((label[a], label[b], edge.values))
    named = {label[key]: attributes for key, attributes in nodes.items()}
    directed = _value(str(graphs[0].values.get("directed", "0"))) != "0"
    return Network(
        reading.name, named, links, directed, [edge.line for edge in edges], notices=tuple(notices)
    )


def _value(key: str) -> str:
    """One spelling for ids that are the same number, such as 1, 01 and +1."""
    whole = None if isinstance(key, _Quoted) else _WHOLE.fullmatch(key)
    return str(int(whole[1])) if whole else key


def _parse_either_way(text: str, reading: Reading) -> _Block:
    """GML has no backslash escapes, but some programs write them. They count if nothing else parses."""
    try:
        if '\\"' in text:
            _parse(text, _TOKEN, reading.trial())
    except InputError:
        return _parse(text, _TOKEN_WITH_ESCAPES, reading)
    return _parse(text, _TOKEN, reading)


def _parse(text: str, tokens: re.Pattern[str], reading: Reading) -> _Block:
    """Values stay text. A key that is repeated gives a list, as networkx writes one."""
    stack, key, line = [_Block("file", 1, {}, [])], None, 1
    for match in tokens.finditer(text):
        token = match[0]
        line += token.count("\n")
        if token[0] == "#":
            reading.skip(line, COMMENT, looks_like_data=bool(_COMMENTED_DATA.search(token)))
        if token[0] in "#\n":
            continue
        if key is None and token == "]" and len(stack) > 1:
            stack.pop()
        elif key is None and _KEY.fullmatch(token):
            key = token
        elif key is None or token in ("]", '"'):
            raise InputError(
                f"line {line}: expected {f'a value for {key}' if key else 'a key'}, not {token[:40]!r}"
            )
        elif token == "[":
            stack.append(_Block(key.lower(), line, {}, []))
            stack[-2].blocks.append(stack[-1])
            key = None
        else:
            _store(stack[-1].values, key, _unquoted(token, has_escapes=tokens is _TOKEN_WITH_ESCAPES))
            key = None
    if len(stack) > 1:
        raise InputError(
            f"the {stack[-1].key} on line {stack[-1].line} is not closed; is the file truncated?"
        )
    return stack[0]


def _unquoted(token: str, *, has_escapes: bool) -> str:
    is_quoted = token.startswith('"')
    text = token[1:-1] if is_quoted else token
    if has_escapes:
        text = re.sub(r'\\(["\\])', r"\1", text)
    text = _ENTITY.sub(lambda entity: html.unescape(entity[0]), text)
    return _Quoted(text) if is_quoted else text


def _store(values: dict[str, Any], key: str, value: str) -> None:
    key = key.lower() if key.lower() in ("id", "label", "source", "target", "directed") else key
    if key not in values:
        values[key] = value
    elif isinstance(values[key], list):
        values[key].append(value)
    else:
        values[key] = [values[key], value]
