"""Reading instances and tours from files. docs/input.md describes the formats."""

import os
from dataclasses import replace
from pathlib import Path

from klsubgraph._base.errors import InputError
from klsubgraph.instances.convert import finished
from klsubgraph.instances.directions import require_choice
from klsubgraph.instances.instance import Instance
from klsubgraph.instances.network import Network
from klsubgraph.readers.counted import looks_like_kmst, parse_kmst
from klsubgraph.readers.edgelist import looks_like_edgelist, parse_edgelist
from klsubgraph.readers.gml import looks_like_gml, parse_gml
from klsubgraph.readers.limits import require_table_size
from klsubgraph.readers.node_link import json_table, parse_node_link
from klsubgraph.readers.sndlib import looks_like_sndlib, parse_sndlib
from klsubgraph.readers.stp import looks_like_stp, parse_stp
from klsubgraph.readers.table import split_table
from klsubgraph.readers.tabular import Choices, parse_table
from klsubgraph.readers.text import Source, naming, read_source
from klsubgraph.readers.tsplib import looks_like_tsplib, parse_tour, parse_tsplib
from klsubgraph.readers.xml_formats import looks_like_sndlib_xml, parse_graphml, parse_sndlib_xml

__all__ = ["FORMATS", "read", "read_tour"]

FORMATS = (
    *("tsplib", "points", "latlon", "matrix", "edges", "graphml", "node-link", "kmst"),
    *("gml", "sndlib", "stp", "orlib"),
)
_SUFFIXES = {".graphml": "graphml", ".json": "node-link", ".tsp": "tsplib", ".gml": "gml", ".stp": "stp"}
_SIGNS = {
    "gml": looks_like_gml,
    "sndlib": looks_like_sndlib,
    "stp": looks_like_stp,
    "tsplib": looks_like_tsplib,
    "kmst": looks_like_kmst,
}
_WITH_NUMBERED_NODES = {"kmst": parse_kmst, "stp": parse_stp}
_WITH_NAMED_NODES = {"graphml": parse_graphml, "node-link": parse_node_link, "gml": parse_gml}


def read(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    weight: str | None = "weight",
    encoding: str | None = None,
    directions: str | None = None,
) -> Instance:
    """Read an instance from a file, or from standard input for "-".

    The content tells the format, unless `format` names one of FORMATS. `weight` is the column or the
    edge attribute that holds a graph's costs; with None, each edge costs 1. `encoding` names the code page
    of a file that is not Unicode. Where the two directions of a pair differ, `directions` chooses "min" or
    "max". Raises InputError, with the cause and the place, for a file that cannot be used.
    """
    if format is not None and format not in FORMATS:
        raise InputError(f"unknown format {format!r}; the formats are {', '.join(FORMATS)}")
    require_choice(directions)
    with naming(path):
        source = read_source(path, encoding)
        file = Path("stdin" if path == "-" else Path(path).name.removesuffix(".gz"))
        choices = Choices(file.stem, weight, directions)
        found = _parse(source, format or detect(source.text, file.suffix.lower()), choices)
        return finished(found, weight, directions)


def read_tour(path: str | os.PathLike[str]) -> list[int]:
    """The labels of a TSPLIB tour, in order. The first is not repeated at the end."""
    with naming(path):
        return parse_tour(read_source(path).text)


def detect(text: str, suffix: str = "") -> str | None:
    """The format, or None for a table, whose kind is told later."""
    start = text[:1000].lstrip()
    if start.startswith(("<?xml", "<graphml", "<network", "<!")):
        return "sndlib" if looks_like_sndlib_xml(text) else "graphml"
    if _is_json_list(text):
        return None
    if start.startswith("{"):
        return "node-link"
    return next((format for format, sign in _SIGNS.items() if sign(text)), _SUFFIXES.get(suffix))


def _is_json_list(text: str) -> bool:
    return "".join(text[:1000].split()).startswith(("[[", "[{"))


def _parse(source: Source, format: str | None, choices: Choices) -> Instance | Network:
    name = choices.name
    if format == "tsplib":
        return parse_tsplib(source.text, name, choices.directions)
    if format in _WITH_NUMBERED_NODES:
        return _WITH_NUMBERED_NODES[format](source.text, name)
    text = source.trusted_text()
    found: Instance | Network
    if format in _WITH_NAMED_NODES:
        found = _WITH_NAMED_NODES[format](text, name)
    elif format == "sndlib":
        found = (parse_sndlib_xml if text[:1000].lstrip().startswith("<") else parse_sndlib)(text, name)
    elif _is_json_list(text):
        found = parse_table(json_table(text), format, choices)
    elif format in (None, "edges") and looks_like_edgelist(text):
        found = parse_edgelist(text, name)
    else:
        require_table_size(text, format)
        found = parse_table(split_table(source), format, choices)
    return replace(found, notices=(*source.notices, *found.notices))
