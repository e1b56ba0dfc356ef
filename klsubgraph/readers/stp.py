"""SteinLib's STP, which the PACE 2018 challenge uses without its first line."""

import re
from dataclasses import dataclass, field

from klsubgraph._base.errors import InputError
from klsubgraph.instances.costs.base import require_declared_nodes, require_node_count
from klsubgraph.instances.network import Link, Network
from klsubgraph.readers.counted import node_number, require_announced, unexpected, whole
from klsubgraph.readers.reading import COMMENT, Reading
from klsubgraph.readers.text import numbered_lines

_SIGNATURE = re.compile(r"^[^\S\n]*(33D32945\s|SECTION[^\S\n]+Graph[^\S\n]*$)", re.IGNORECASE | re.MULTILINE)
_COMMENTED_DATA = re.compile(r"#+\s*[EAT]\s+\d", re.IGNORECASE)
_USED = ("graph", "terminals", "coordinates")


@dataclass
class _StpFile:
    """What has been read. `counts` holds the line and the value of Nodes, Edges, Arcs and Terminals."""

    counts: dict[str, tuple[int, int]] = field(default_factory=dict)
    links: dict[str, list[tuple[int, Link]]] = field(default_factory=lambda: {"e": [], "a": []})
    ways_back: list[tuple[int, Link]] = field(default_factory=list)
    """The second arc of each line `A u v cost cost`."""
    terminals: list[int] = field(default_factory=list)
    positions: dict[str, dict[str, str]] = field(default_factory=dict)
    ignored: dict[str, None] = field(default_factory=dict)

    def node(self, word: str) -> int:
        if "nodes" not in self.counts:
            raise InputError("the number of Nodes must come first")
        return node_number(word, self.counts["nodes"][1])

    def add(self, section: str, line: int, words: list[str]) -> None:
        match section, words[0].lower(), words[1:]:
            case "graph", "e" | "a" as kind, [a, b, cost]:
                self.links[kind].append((line, (self.node(a), self.node(b), {"weight": cost})))
            case "graph", "a", [a, b, there, back]:
                self.add(section, line, ["a", a, b, there])
                self.ways_back.append((line, (self.node(b), self.node(a), {"weight": back})))
            case "graph" | "terminals", "nodes" | "edges" | "arcs" | "terminals" as key, [count] if (
                key not in self.counts
            ):
                self.counts[key] = line, whole(count)
                require_node_count(self.counts[key][1] if key == "nodes" else 1)
            case "terminals", "t", [node]:
                self.terminals.append(self.node(node))
            case "terminals", "tp", [node, _]:
                self.terminals.append(self.node(node))
                self.ignored["the prizes of terminals"] = None
            case "terminals", "root" | "rootp", [node]:
                self.ignored[f"the root (to use it, give --root {self.node(node)})"] = None
            case "coordinates", _, position:
                if len(position) >= 3:
                    self.positions[position[0]] = {"x": position[1], "y": position[2]}
            case _:
                raise unexpected(words, "'E u v cost'" if section == "graph" else "'T node'")


def looks_like_stp(text: str) -> bool:
    return _SIGNATURE.search(text, 0, 10_000) is not None


def parse_stp(text: str, reading: Reading) -> Network:
    """The graph and its terminals. Coordinates are for drawing only."""
    file = _read(text, reading)
    if "nodes" not in file.counts or not {"edges", "arcs"} & set(file.counts):
        raise InputError("the section Graph, with its numbers of Nodes and Edges, is missing")
    edges, arcs = file.links["e"], file.links["a"]
    counted_as_edges = edges + arcs if file.ways_back and "arcs" not in file.counts else edges
    for key, found in (("edges", counted_as_edges), ("arcs", arcs), ("terminals", file.terminals)):
        if key in file.counts:
            require_announced(*file.counts[key], len(found), key)
    require_declared_nodes(file.counts["nodes"][1], len(edges) + len(arcs))
    if arcs:
        edges = [*edges, *((line, (b, a, cost)) for line, (a, b, cost) in edges), *arcs, *file.ways_back]
    return Network(
        reading.name,
        {u: file.positions.get(str(u), {}) for u in range(1, file.counts["nodes"][1] + 1)},
        [link for _, link in edges],
        bool(arcs),
        [line for line, _ in edges],
        tuple(dict.fromkeys(file.terminals)),
        tuple(f"ignored {what}" for what in file.ignored),
    )


def _read(text: str, reading: Reading) -> _StpFile:
    file, section = _StpFile(), None
    for number, line in numbered_lines(text):
        words = line.partition("#")[0].split()
        keyword = words[0].lower() if words else None
        try:
            if keyword == "section" and section is None:
                section = " ".join(words[1:]).lower()
                if section not in (*_USED, "comment", "comments"):
                    file.ignored[f"the section {' '.join(words[1:])}"] = None
            elif keyword == "end" and len(words) == 1:
                section = None
            elif keyword == "section":
                raise InputError(f"the section {section} before it lacks its END")
            elif keyword and section in _USED:
                file.add(section, number, words)
            elif keyword in ("e", "a", "t") and section is None and words[-1][-1].isdigit():
                raise InputError("data stands outside any section")
            elif not words:
                reading.skip(number, COMMENT, looks_like_data=bool(_COMMENTED_DATA.match(line)))
            elif section is None and keyword not in ("33d32945", "eof"):
                reading.skip(number, "outside any section")
        except InputError as error:
            raise InputError(f"line {number}: {error}") from None
    if section is not None:
        raise InputError(f"the section {section} lacks its END; is the file truncated?")
    return file
