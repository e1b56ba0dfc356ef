"""Where the nodes of a graph lie, by their attributes: for great-circle costs, and for drawing."""

from collections.abc import Hashable, Mapping
from itertools import chain
from typing import Any

from klsubgraph._base.errors import InputError
from klsubgraph.instances.costs.points import Point, check_point
from klsubgraph.instances.headings import OR_UNWEIGHTED, PAIRS, header_key
from klsubgraph.instances.numbers import as_number

Attributes = Mapping[Any, Any]
Nodes = Mapping[Hashable, Attributes]

_NODES_NAMED = 10


def places(nodes: Nodes) -> tuple[Point, ...] | None:
    """The latitude and longitude of every node, or None if no node has these attributes."""
    given = _pairs(nodes, "latlon")
    if given is None:
        return None
    found, lacking = [], []
    for (label, attributes), pair in zip(nodes.items(), given, strict=True):
        name = str(attributes.get("label", label))
        node = repr(label) if name == str(label) else f"{label!r} ({name})"
        if any(value is None or str(value).strip().lower() in ("", "nan") for value in pair):
            lacking.append(node)
            continue
        try:
            found.append(tuple(map(as_number, pair)))
            check_point(found[-1], geographic=True)
        except InputError as error:
            raise InputError(f"node {node}: {error}") from None
    if lacking:
        names = ", ".join(lacking[:_NODES_NAMED])
        if len(lacking) > _NODES_NAMED:
            names += ", ..."
        raise InputError(
            f"the edges have no costs, and {len(lacking):,} node(s) lack a latitude or a longitude: {names}; "
            f"add these, name an attribute of the edges with --weight, {OR_UNWEIGHTED}"
        )
    return tuple(found)


def layout(nodes: Nodes) -> tuple[tuple[float, float], ...] | None:
    """Where to draw the nodes, if all say so: at longitude and latitude, at x and y, or at `pos`."""
    geographic = [(lon, lat) for lat, lon in _pairs(nodes, "latlon") or ()]
    for given in (geographic, _pairs(nodes, "points"), [node.get("pos") for node in nodes.values()]):
        try:
            points = [(as_number(x), as_number(y)) for x, y, *_ in given or ()]  # type: ignore[misc]
            check_point(tuple(chain(*points)))
        except (TypeError, ValueError):
            continue
        if points:
            return tuple((float(x), float(y)) for x, y in points)
    return None


def _pairs(nodes: Nodes, kind: str) -> list[tuple[Any, Any]] | None:
    """Each node's values of the two telling attributes of this kind, if both occur."""
    names = {header_key(str(name)): name for name in dict.fromkeys(chain.from_iterable(nodes.values()))}
    first, second = (next((names[key] for key in side if key in names), None) for side in PAIRS[kind])
    if first is None or second is None:
        return None
    return [(attributes.get(first), attributes.get(second)) for attributes in nodes.values()]
