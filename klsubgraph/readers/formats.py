"""The table of formats. docs/input.md describes each."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Literal

from klsubgraph._base.errors import InputError
from klsubgraph.instances.instance import Instance
from klsubgraph.instances.network import Network
from klsubgraph.readers.counted import looks_like_kmst, parse_kmst
from klsubgraph.readers.edgelist import looks_like_edgelist, parse_edgelist
from klsubgraph.readers.foreign import why_foreign
from klsubgraph.readers.gml import looks_like_gml, parse_gml
from klsubgraph.readers.limits import require_table_size
from klsubgraph.readers.node_link import json_table, parse_node_link
from klsubgraph.readers.reading import Reading
from klsubgraph.readers.sndlib import looks_like_sndlib, parse_sndlib
from klsubgraph.readers.stp import looks_like_stp, parse_stp
from klsubgraph.readers.table import split_table
from klsubgraph.readers.tabular import parse_table
from klsubgraph.readers.text import Source
from klsubgraph.readers.tsplib import looks_like_tsplib, parse_tsplib
from klsubgraph.readers.xml_formats import looks_like_sndlib_xml, parse_graphml, parse_sndlib_xml

Parser = Callable[[str, Reading], Instance | Network]


@dataclass(frozen=True)
class Format:
    """A kind of file."""

    name: str
    parse: Parser
    looks_like: Callable[[str], bool] = lambda text: False
    """Whether the content shows the format. A table's kind is told later, by its headings and shape."""
    suffixes: tuple[str, ...] = ()
    """They decide only where no format's content does."""
    has_names: bool = True
    """Whether its nodes have names, so that text that may be garbled is refused."""

    is_table: bool = False

    def read(self, source: Source, reading: Reading) -> Instance | Network:
        """What the file holds."""
        reading.format = self.name
        if reading.columns and not self.is_table:
            raise InputError(f"--columns is for tables, but the format is {self.name}")
        if not self.has_names:
            return self.parse(source.text, reading)
        reading.notices += source.notices
        return self.parse(source.trusted_text(), reading)


def _start(text: str) -> str:
    return text[:1000].lstrip()


def _is_xml(text: str) -> bool:
    return _start(text).startswith(("<?xml", "<graphml", "<network", "<!"))


def _is_json_list(text: str) -> bool:
    return "".join(text[:1000].split()).startswith(("[[", "[{"))


def _is_sndlib(text: str) -> bool:
    return looks_like_sndlib_xml(text) if _is_xml(text) else looks_like_sndlib(text)


def _sndlib(text: str, reading: Reading) -> Network:
    return parse_sndlib_xml(text, reading) if _start(text).startswith("<") else parse_sndlib(text, reading)


def _table(kind: str | None, text: str, reading: Reading) -> Instance | Network:
    if _is_json_list(text):
        return parse_table(json_table(text), kind, reading)
    if not reading.columns:
        if kind in (None, "edges") and looks_like_edgelist(text):
            return parse_edgelist(text, reading)
        require_table_size(text, kind)
    return parse_table(split_table(text, reading), kind, reading)


_TABLES = ("points", "latlon", "matrix", "edges", "orlib")
_ROWS = (
    Format("node-link", parse_node_link, lambda text: _start(text).startswith("{"), (".json",)),
    Format("sndlib", _sndlib, _is_sndlib),
    Format("graphml", parse_graphml, _is_xml, (".graphml",)),
    Format("gml", parse_gml, looks_like_gml, (".gml",)),
    Format("stp", parse_stp, looks_like_stp, (".stp",), has_names=False),
    Format("tsplib", parse_tsplib, looks_like_tsplib, (".tsp",), has_names=False),
    Format("kmst", parse_kmst, looks_like_kmst, has_names=False),
    *(Format(kind, partial(_table, kind), is_table=True) for kind in _TABLES),
)
FORMATS_BY_NAME = {row.name: row for row in _ROWS}
"""The first whose test of content passes is taken."""
_ANY_TABLE = Format("table", partial(_table, None), is_table=True)

FormatName = Literal[
    "node-link", "sndlib", "graphml", "gml", "stp", "tsplib", "kmst",
    "points", "latlon", "matrix", "edges", "orlib",
]  # fmt: skip
"""The same names, for type checkers."""


def detect(text: str, suffix: str = "") -> Format:
    """The format that the content shows, or else the suffix. Anything else is taken for a table."""
    if refusal := why_foreign(text):
        raise InputError(refusal)
    if _is_json_list(text):
        return _ANY_TABLE
    by_content = (row for row in FORMATS_BY_NAME.values() if row.looks_like(text))
    by_suffix = (row for row in FORMATS_BY_NAME.values() if suffix in row.suffixes)
    return next(by_content, None) or next(by_suffix, _ANY_TABLE)
