"""Reading instances and tours from files. docs/input.md describes the formats."""

import os
from pathlib import Path

from klsubgraph._base.errors import InputError
from klsubgraph.instances.convert import finished
from klsubgraph.instances.directions import Directions, require_choice
from klsubgraph.instances.instance import Instance
from klsubgraph.readers.formats import FORMATS_BY_NAME, FormatName, detect
from klsubgraph.readers.tabular import Choices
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
        chosen = FORMATS_BY_NAME[format] if format else detect(source.text, file.suffix.lower())
        found = chosen.read(source, Choices(file.stem, weight, directions))
        return finished(found, weight, directions)


def read_tour(path: str | os.PathLike[str]) -> list[int]:
    """The labels of a TSPLIB tour, in order. The first is not repeated at the end."""
    with naming(path):
        return parse_tour(read_source(path).text)
