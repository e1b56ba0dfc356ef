"""What the heading of a column, or the name of an attribute, says about its values."""

import re
from collections.abc import Sequence

from klsubgraph._base.errors import InputError

Headings = Sequence[str]


def axis(letter: str) -> Headings:
    words = ("coord", "coordinate", "pos", "position")
    return (letter, *(letter + word for word in (*words, "m", "km")), *(word + letter for word in words))


def _end(*words: str) -> Headings:
    return [word + ending for word in words for ending in ("", "id", "node", "name", "nodeid")]


# For each kind of table, the headings of its two telling columns. Earlier ones are preferred.
PAIRS: dict[str, tuple[Headings, Headings]] = {
    "points": ((*axis("x"), "easting"), (*axis("y"), "northing")),
    "latlon": (("lat", "latitude", "latdeg"), ("lon", "longitude", "lng", "long", "londeg")),
    "edges": (
        (*_end("source", "from", "src", "origin"), "u", "node1", "nodea", "tail"),
        (*_end("target", "to", "dst", "dest", "destination"), "v", "node2", "nodeb", "head"),
    ),
}
NAMES = (
    "name",
    "label",
    "id",
    "node",
    "nodeid",
    "city",
    "town",
    "place",
    "site",
    "point",
    "vertex",
    "custno",
)
_COSTS = ("cost", "distance", "dist", "length", "w", "value", "km", "distancekm", "lengthkm", "miles")
_WORD = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])")
_HEADINGS_SHOWN = 20
OR_UNWEIGHTED = "or let each edge cost 1 with --unweighted (weight=None)"


def header_key(cell: str) -> str:
    """A heading without its letter case, spaces, punctuation and unit: " X (km)" gives "x"."""
    return re.sub(r"(?<=.)[(\[].{0,30}[)\]]$|[\W_]", "", cell.casefold())


def kinds_of(headings: Headings) -> list[str]:
    """The keys of PAIRS whose telling columns are both among the headings."""
    keys = set(map(header_key, headings))
    return [kind for kind, pair in PAIRS.items() if all(keys.intersection(side) for side in pair)]


def column_under(headings: Headings, wanted: Headings) -> list[int]:
    """The column under the first of `wanted` that occurs, or none."""
    keys = list(map(header_key, headings))
    for key in wanted:
        if keys.count(key) > 1:
            raise InputError(f"more than one column is headed {key!r}")
        if key in keys:
            return [keys.index(key)]
    return []


def telling_columns(headings: Headings, kind: str) -> list[int]:
    """The columns of x, y and any z; of latitude and longitude; or of an edge's ends."""
    sides = (*PAIRS[kind], axis("z")) if kind == "points" else PAIRS[kind]
    return [column for side in sides for column in column_under(headings, side)]


def hinted_columns(headings: Headings, kind: str) -> list[int]:
    """As `telling_columns`, but by a word in each heading, as in stop_lat and stop_lon; or none."""
    words = [set(map(str.casefold, _WORD.findall(heading))) for heading in headings]
    sides = (*PAIRS[kind], axis("z")) if kind == "points" else PAIRS[kind]
    first, second, *third = ([i for i, found in enumerate(words) if found & set(side)] for side in sides)
    if len(first) != 1 or len(second) != 1 or first == second:
        return []
    height = [columns[0] for columns in third if len(columns) == 1 and columns not in (first, second)]
    return [*first, *second, *height]


def cost_column(headings: Headings, weight: str) -> list[int]:
    """The column named `weight`, or none. For the default, the only one with a name such as `length`."""
    if headings.count(weight) == 1:
        return [headings.index(weight)]
    if column := column_under(headings, [header_key(weight)]):
        return column
    likely = [i for i, heading in enumerate(headings) if weight == "weight" and header_key(heading) in _COSTS]
    if len(likely) > 1:
        names = " or ".join(repr(headings[i]) for i in likely)
        raise InputError(f"the costs could be {names}; say which with --weight")
    return likely


def listed(headings: Headings) -> str:
    """Headings for a message."""
    more = ", ..." if len(headings) > _HEADINGS_SHOWN else ""
    return ", ".join(repr(heading[:60]) for heading in headings[:_HEADINGS_SHOWN]) + more


def ignored_columns(headings: Headings, used: Sequence[int]) -> list[str]:
    """A notice that names the other columns, if there are any."""
    unused = [repr(heading) for i, heading in enumerate(headings) if heading and i not in used]
    return [f"ignored column(s): {', '.join(unused)}"] if unused else []
