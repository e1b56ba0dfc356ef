"""Tables in memory, such as a DataFrame. Their headings mean what they mean in a file."""

from collections.abc import Hashable, Iterable, Mapping, Set
from dataclasses import dataclass
from typing import Any

from klsubgraph._base.errors import InputError
from klsubgraph.instances.headings import (
    NAMES,
    column_under,
    header_key,
    ignored_columns,
    kinds_of,
    telling_columns,
)
from klsubgraph.instances.names import distinct_labels
from klsubgraph.instances.network import Link, Network, edge_list
from klsubgraph.instances.numbers import is_number

_NO_COORDINATES = ("demand", "index", "unnamed0")


def items(data: Any, demand: str) -> list[Any]:
    """The items of a sequence, or of anything that numpy takes as an array, in a new list."""
    if hasattr(data, "__array__"):
        import numpy as np

        if np.ma.isMaskedArray(data) and np.ma.is_masked(data):
            raise InputError(f"{demand}, without masked entries")
        array = np.asarray(data)
        # tolist() would widen a float32, and so change its shortest decimal form
        keep = array.ndim > 1 or (array.ndim == 1 and array.dtype.kind == "f" and array.itemsize != 8)
        data = list(array) if keep else array.tolist()
    if isinstance(data, str | bytes | Mapping | Set) or not isinstance(data, Iterable):
        raise InputError(f"{demand}, not {type(data).__name__}")
    return list(data)


@dataclass(frozen=True)
class Frame:
    """A table of pandas, Polars or Arrow, or NumPy's array of records."""

    data: Any
    keys: list[Any]

    @property
    def headings(self) -> list[str]:
        return list(map(str, self.keys))

    def column(self, i: int) -> list[Any]:
        """One column in its own type: as part of an array, whole numbers could turn into floats."""
        demand = f"the column {self.keys[i]!r} must be a sequence of values"
        if hasattr(self.data, "__getitem__") and self.keys.count(self.keys[i]) == 1:
            return items(self.data[self.keys[i]], demand)
        return [row[i] for row in items(self.data, demand)]


def as_frame(data: Any) -> Frame | None:
    """The data as a table, if it has named columns."""
    keys = getattr(data, "column_names", None) or getattr(data, "columns", None)
    keys = getattr(getattr(data, "dtype", None), "names", None) if keys is None else keys
    return None if keys is None else Frame(data, list(keys))


@dataclass(frozen=True)
class FramePoints:
    """The points of a table, in the order of their axes: x, y, z or latitude, longitude."""

    columns: list[int]
    geographic: bool
    labels: Iterable[Hashable] | None
    notices: list[str]


def frame_points(frame: Frame, geographic: bool | None) -> FramePoints:
    """Which columns hold the coordinates, and which the names."""
    headings = frame.headings
    kinds = [kind for kind in kinds_of(headings) if kind != "edges"]
    if len(kinds) > 1 and geographic is None:
        raise InputError("the table has both x,y and lat,lon; choose with from_points(..., geographic=)")
    geographic = kinds == ["latlon"] if geographic is None else bool(geographic)
    wanted = "latlon" if geographic else "points"
    columns = []
    if kinds:
        kind = wanted if wanted in kinds else kinds[0]
        columns = telling_columns(headings, kind)
    others = [i for i in range(len(headings)) if i not in columns]
    names = column_under(headings, NAMES) or [i for i in others if _is_text(frame.column(i))][:1]
    columns = columns or [
        i for i in others if i not in names and header_key(headings[i]) not in _NO_COORDINATES
    ]
    notices = ignored_columns(headings, [*columns, *names])
    if wanted not in kinds and all(isinstance(key, str) for key in frame.keys):
        columns.sort()
        meaning = "latitude and longitude, in this order" if geographic else "Euclidean coordinates"
        notices.append(f"the columns {', '.join(repr(headings[i]) for i in columns)} are read as {meaning}")
    labels: Any = frame.column(names[0]) if names else getattr(frame.data, "index", None)
    if names and (any(map(_is_missing, labels)) or len(set(map(str, labels))) < len(labels)):
        labels, renamed = distinct_labels(["" if _is_missing(name) else str(name) for name in labels])
        notices += renamed
    return FramePoints(columns, geographic, labels, notices)


def frame_network(frame: Frame) -> Network:
    """The edges of a table with columns such as source and target. The other columns are their attributes."""
    pair = telling_columns(frame.headings, "edges")
    others = {frame.keys[i]: frame.column(i) for i in range(len(frame.keys)) if i not in pair}
    links: list[Link] = []
    for row, ends in enumerate(zip(*map(frame.column, pair), strict=True)):
        if any(_is_missing(end) or not isinstance(end, Hashable) for end in ends):
            raise InputError(f"row {row}: an end of the edge is missing, or cannot be a label")
        a, b = (int(end) if isinstance(end, float) and end.is_integer() else end for end in ends)
        links.append((a, b, {key: values[row] for key, values in others.items()}))
    return edge_list("edges", links)


def _is_text(values: list[Any]) -> bool:
    return bool(values) and isinstance(values[0], str) and not is_number(values[0].strip())


def _is_missing(value: object) -> bool:
    return str(value) == "" if isinstance(value, str) else str(value) in ("None", "nan", "<NA>")
