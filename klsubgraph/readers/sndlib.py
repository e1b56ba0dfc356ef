"""SNDlib's networks in its native format, and what that shares with its XML."""

import re
import reprlib
from collections.abc import Hashable, Sequence

from klsubgraph._base.errors import InputError
from klsubgraph.instances.costs.base import require_node_count
from klsubgraph.instances.costs.points import check_point
from klsubgraph.instances.names import typed_labels
from klsubgraph.instances.network import Link, Network
from klsubgraph.instances.numbers import parse_number
from klsubgraph.readers.reading import COMMENT, Reading
from klsubgraph.readers.text import numbered_lines

_SIGNATURE = re.compile(r"^\s?\?SNDlib|^[^\S\n]*NODES\s*\([^\S\n]*$", re.IGNORECASE | re.MULTILINE)
_WORD = r"([^\s()]+)"
_ENTRIES = {
    "NODES": (re.compile(rf"{_WORD}(?: \( {_WORD} {_WORD} \))?"), "name ( longitude latitude )"),
    "LINKS": (
        re.compile(rf"\S+ \( {_WORD} {_WORD} \) \S+ \S+ {_WORD} {_WORD} \((?: {_WORD} {_WORD}[^()]*| )\)"),
        "name ( source target ), four numbers, and ( modules )",
    ),
}


def looks_like_sndlib(text: str) -> bool:
    return _SIGNATURE.search(text, 0, 10_000) is not None


def parse_sndlib(text: str, reading: Reading) -> Network:
    """The sections NODES and LINKS, which have one entry on each line."""
    sections: dict[str, list[tuple[int, tuple[str, ...]]]] = {}
    current = None
    for number, raw in numbered_lines(text):
        line = _spaced(raw.partition("#")[0])
        if not line:
            is_entry = current is not None and _ENTRIES[current][0].fullmatch(_spaced(raw.lstrip("#")))
            reading.skip(number, COMMENT, looks_like_data=bool(is_entry))
        elif current is None:
            if line.upper() in ("NODES (", "LINKS ("):
                current = line[:5].upper()
                if current in sections:
                    raise InputError(f"line {number}: the section {current} is given twice")
                sections[current] = []
            elif not line.startswith("?"):
                is_link = _ENTRIES["LINKS"][0].fullmatch(line)
                reading.skip(number, "line outside NODES and LINKS", looks_like_data=bool(is_link))
        elif line == ")":
            current = None
        elif entry := _ENTRIES[current][0].fullmatch(line):
            sections[current].append((number, entry.groups("")))
            require_node_count(max(1, len(sections.get("NODES", ()))))
        else:
            raise InputError(
                f"line {number}: expected {_ENTRIES[current][1]}, but found {reprlib.repr(line)}"
            )
    if lacking := current or next((section for section in _ENTRIES if section not in sections), None):
        raise InputError(f"the section {lacking} is missing or not closed; is the file truncated?")
    nodes, links = ([entry for _, entry in sections[section]] for section in _ENTRIES)
    lines = [number for number, _ in sections["LINKS"]]
    return sndlib_network(reading.name, nodes, [(*link[:4], link[5]) for link in links], lines=lines)


def _spaced(line: str) -> str:
    """The words and brackets of a line, with one blank between them."""
    return " ".join(re.findall(r"[()]|[^\s()]+", line))


def sndlib_network(
    name: str,
    nodes: Sequence[Sequence[str]],
    links: Sequence[Sequence[str]],
    *,
    geographic: bool | None = None,
    lines: Sequence[int] = (),
) -> Network:
    """A node is (name, x, y). A link is its ends, its routing cost, its setup cost and its first module's.

    The native format does not say whether coordinates are degrees or pixels, so their range has to.
    """
    names = [node[0] for node in nodes]
    label: dict[str, Hashable] = {}
    for text, typed in zip(names, typed_labels(names), strict=True):
        if text in label:
            raise InputError(f"the node {text!r} is listed twice")
        label[text] = typed
    if geographic is None:
        geographic = all(_could_be_degrees(*node) for node in nodes if node[1])
    axes = ("longitude", "latitude") if geographic else ("x", "y")
    placed = {
        label[text]: {axis: x for axis, x in zip(axes, point, strict=True) if x} for text, *point in nodes
    }
    edges: list[Link] = []
    for a, b, routing, setup, module in links:
        costs = {"routing_cost": routing or "0", "setup_cost": setup or "0"}
        edges.append((label.get(a, a), label.get(b, b), costs | ({"module_cost": module} if module else {})))
    return Network(name, placed, edges, lines=lines)


def _could_be_degrees(name: str, x: str, y: str) -> bool:
    try:
        point = parse_number(y), parse_number(x)
    except InputError as error:
        raise InputError(f"node {name!r}: {error}") from None
    try:
        check_point(point, geographic=True)
    except InputError:
        return False
    return -180 <= point[1] <= 180
