"""Reading instances and tours from files. docs/input.md describes the formats."""

import os
from dataclasses import replace
from pathlib import Path

from klsubgraph._base.errors import InputError
from klsubgraph.instances.instance import Instance
from klsubgraph.readers.kmst import looks_like_kmst, parse_kmst
from klsubgraph.readers.table import split_table
from klsubgraph.readers.tabular import parse_table
from klsubgraph.readers.text import Source, naming, read_source
from klsubgraph.readers.tsplib import looks_like_tsplib, parse_tour, parse_tsplib

__all__ = ["FORMATS", "read", "read_tour"]

FORMATS = ("tsplib", "points", "latlon", "matrix", "edges", "graphml", "node-link", "kmst")


def read(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    weight: str = "weight",
    encoding: str | None = None,
) -> Instance:
    """Read an instance from a file, or from standard input for "-".

    The content tells the format, unless `format` names one of FORMATS. `weight` is the column or the
    edge attribute that holds a graph's costs. `encoding` names the code page of a file that is not
    Unicode. Raises InputError, with the cause and the place, for a file that cannot be used.
    """
    if format is not None and format not in FORMATS:
        raise InputError(f"unknown format {format!r}; the formats are {', '.join(FORMATS)}")
    with naming(path):
        source = read_source(path, encoding)
        file = Path("stdin" if path == "-" else Path(path).name.removesuffix(".gz"))
        instance = _parse(source, file.stem, format or _detect(source.text, file.suffix.lower()), weight)
    return instance


def read_tour(path: str | os.PathLike[str]) -> list[int]:
    """The labels of a TSPLIB tour, in order. The first is not repeated at the end."""
    with naming(path):
        return parse_tour(read_source(path).text)


def _detect(text: str, suffix: str) -> str | None:
    """The format, or None for a table, whose kind is told later."""
    start = text[:1000].lstrip()
    if start.startswith(("<?xml", "<graphml", "<!")) or suffix == ".graphml":
        return "graphml"
    if start.startswith(("{", "[[", "[{")) or suffix == ".json":
        return "node-link"
    if looks_like_tsplib(text) or suffix == ".tsp":
        return "tsplib"
    return "kmst" if looks_like_kmst(text) else None


def _parse(source: Source, name: str, format: str | None, weight: str) -> Instance:
    if format == "tsplib":
        return parse_tsplib(source.text, name)
    if format == "kmst":
        return parse_kmst(source.text, name)
    if format in ("graphml", "node-link"):
        from klsubgraph.readers import graphs  # networkx is slow to import

        parse = graphs.parse_graphml if format == "graphml" else graphs.parse_node_link
        instance = parse(source.trusted_text(), name, weight)
    else:
        instance = parse_table(split_table(source), name, format, weight)
    return replace(instance, notices=(*source.notices, *instance.notices))
