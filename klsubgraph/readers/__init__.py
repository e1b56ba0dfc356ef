"""Reading instances and tours from files. docs/input.md describes the formats."""

import os
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from klsubgraph._base.arguments import one_of
from klsubgraph._base.errors import InputError
from klsubgraph.instances.convert import finished
from klsubgraph.instances.directions import Directions, require_choice
from klsubgraph.instances.instance import Instance
from klsubgraph.instances.names import shown_names
from klsubgraph.instances.network import Network, cost_attribute
from klsubgraph.readers.foreign import why_foreign
from klsubgraph.readers.formats import FORMATS_BY_NAME, FormatName, detect
from klsubgraph.readers.reading import DOUBTFUL, Doubtful, Reading
from klsubgraph.readers.roles import kind_of_columns
from klsubgraph.readers.text import naming, read_source
from klsubgraph.readers.tsplib import parse_tour

__all__ = ["FORMATS", "read", "read_tour"]

FORMATS = tuple(FORMATS_BY_NAME)


def read(
    path: str | os.PathLike[str],
    *,
    format: FormatName | None = None,
    weight: str | None = "weight",
    encoding: str | None = None,
    directions: Directions | None = None,
    columns: Mapping[str, str | int] | None = None,
    doubtful: Doubtful | None = None,
) -> Instance:
    """Read an instance from a file, or from standard input for "-".

    The content tells the format, unless `format` names one of FORMATS. `weight` is the column or the
    edge attribute that holds a graph's costs; with None, each edge costs 1. `encoding` names the code page
    of a file that is not Unicode. Where the two directions of a pair differ, `directions` chooses "min" or
    "max". `columns` gives the roles in a table their headings, or their numbers from 1, as in
    `{"lat": "stop_lat", "lon": "stop_lon"}`. `doubtful` says whether to "skip" or to "read" a line that
    could be data or not. Raises InputError, with the cause and the place, for a file that cannot be used.
    """
    if format is not None and format not in FORMATS:
        raise InputError(f"unknown format {format!r}; the formats are {', '.join(FORMATS)}")
    require_choice(directions)
    if doubtful is not None:
        one_of("choice for doubtful lines", doubtful, DOUBTFUL)
    if columns is not None:
        _require_agreement(columns, format, weight)
    with naming(path):
        source = read_source(path, encoding)
        file = Path("stdin" if path == "-" else Path(path).name.removesuffix(".gz"))
        chosen = FORMATS_BY_NAME[format] if format else detect(source.text, file.suffix.lower())
        reading = Reading(file.stem, weight, directions, columns or {}, doubtful)
        try:
            return _accounted_for(chosen.read(source, reading), reading)
        except InputError as error:
            raise InputError(why_foreign(source.text) or str(error)) from None


def _require_agreement(columns: Mapping[str, str | int], format: str | None, weight: str | None) -> None:
    """Refuse options of which one would have to be ignored."""
    if not isinstance(columns, Mapping):
        raise InputError(f"columns must map roles to headings or numbers, not be a {type(columns).__name__}")
    kind = kind_of_columns(columns)
    if format not in (None, kind):
        raise InputError(f"--columns has the roles of {kind}, but --format is {format}")
    if "weight" in columns and weight != "weight":
        raise InputError("--columns names the costs, so give neither --weight nor --unweighted")


def _accounted_for(found: Instance | Network, reading: Reading) -> Instance:
    """The instance, with the names of its nodes and the account of how it was read."""
    instance = finished(found, reading.weight, reading.directions)
    names = None
    if isinstance(found, Network):
        is_described = reading.format == "edges" and reading.details
        if not is_described and (attribute := cost_attribute(found, reading.weight)) is not None:
            reading.details.append(f"costs from {attribute!r}")
        names = shown_names(found.nodes)
    elif reading.has_named_weight:
        reading.notices.append(
            f"the file has no edges with attributes, so --weight {reading.weight} does not apply"
        )
    notices = (*reading.all_notices(), *instance.notices)
    return replace(instance, notices=notices, names=names, reading=reading.account(instance))


def read_tour(path: str | os.PathLike[str]) -> list[int]:
    """The labels of a TSPLIB tour, in order. The first is not repeated at the end."""
    with naming(path):
        return parse_tour(read_source(path).text)
