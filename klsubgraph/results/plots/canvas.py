"""Where the nodes lie, and one panel with nodes, edges, discs and names."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import to_rgba
from matplotlib.patches import Circle
from numpy.typing import NDArray

from klsubgraph.instances.instance import Instance
from klsubgraph.results.plots.names import Names
from klsubgraph.results.text import printable

Positions = NDArray[np.float64]

GREY, BLUE, ORANGE, GREEN = "#b0b0b0", "#0072b2", "#d55e00", "#009e73"
_NAMED_UP_TO = 60
_THINNER_ABOVE = 60  # More edges than this, at full width, hide the nodes.
_LANDMARKS = 100
without_tex = matplotlib.rc_context({"text.usetex": False})
"""Names are plain text, whatever the user's matplotlibrc says."""


def positions(instance: Instance) -> Positions:
    """The instance's coordinates, or else a planar embedding of its costs by landmark scaling."""
    if instance.coordinates is not None:
        return np.array(instance.coordinates)
    marks = range(0, instance.n, math.ceil(instance.n / _LANDMARKS))
    weights = [[instance.weight(u, v) for v in range(instance.n)] for u in marks]
    top = max(map(max, weights)) or 1
    squares = np.array([[weight / top for weight in row] for row in weights]) ** 2
    among = squares[:, marks]
    values, vectors = np.linalg.eigh(-(among - among.mean(0) - among.mean(1)[:, None] + among.mean()) / 2)
    axes = vectors[:, [-1, -2]] / np.sqrt(np.maximum(values[[-1, -2]], 1e-3 * values[-1] + 1e-12))
    embedded: Positions = -(squares - among.mean(1)[:, None]).T @ axes / 2
    return embedded


class Canvas:
    """One panel, with every node in grey. It shows them all, or just the region around `focus`."""

    def __init__(
        self, ax: Axes, instance: Instance, places: Positions, title: str, focus: Positions | None = None
    ) -> None:
        self.ax, self.places = ax, places
        self.labels: Sequence[object] | Mapping[int, object] = list(map(instance.name_of, instance.labels))
        """What a named vertex is called."""
        self.size = min(1.0, math.sqrt(200 / len(places if focus is None else focus)))
        self.names = Names(ax, places)
        ax.set_title(printable(title), parse_math=False, usetex=False)
        ax.set(xticks=[], yticks=[])
        ax.set_aspect("equal", adjustable="datalim")
        ax.margins(0.08)
        ax.scatter(places[:, 0], places[:, 1], s=12 * self.size**2, color=GREY, linewidths=0)
        if focus is not None:
            ax.ignore_existing_data_limits = True
            ax.update_datalim(focus)

    def edges(self, edges: Iterable[Sequence[int]], colour: str, legend: str = "", style: str = "-") -> None:
        """Draw lines."""
        if segments := [self.places[list(ends)] for ends in sorted(map(tuple, edges))]:
            width = min(self.size, math.sqrt(_THINNER_ABOVE / len(segments)))
            self.ax.add_collection(
                LineCollection(
                    segments,
                    colors=colour,
                    linewidths=max(width, self.size / 3),
                    linestyles=style,
                    label=legend,
                )
            )
            self.names.lines += segments

    def vertices(self, vertices: Iterable[int], colour: str, legend: str = "", named: bool = False) -> None:
        """Draw dots. Names that are asked for first get the best places."""
        if chosen := sorted(set(vertices)):
            x, y = self.places[chosen].T
            self.ax.scatter(x, y, s=30 * self.size**2, color=colour, linewidths=0, zorder=3, label=legend)
        if named and len({*chosen, *self.names.texts}) <= _NAMED_UP_TO:
            for v in chosen:
                self.names.add(v, printable(str(self.labels[v])))

    def discs(
        self,
        sets: Mapping[int, Collection[int]],
        colour: str,
        shade: float,
        legend: str,
        hatched: bool = False,
    ) -> None:
        """Draw around each node the smallest disc that holds its set. Hatching shows on an equal disc too."""
        for i, (v, members) in enumerate(sets.items()):
            disc = Circle(tuple(self.places[v]), radius(self.places, v, members), zorder=0)
            disc.set(facecolor=to_rgba(colour, shade), edgecolor=colour, linewidth=0.7 * self.size)
            if hatched:
                disc.set(hatch="/////", edgecolor=to_rgba(colour, 0.5), linestyle="--")
            disc.set(label="" if i else legend, in_layout=False)
            self.ax.add_artist(disc)


def radius(places: Positions, v: int, members: Collection[int]) -> float:
    """How far from v the farthest of these is drawn."""
    return max(math.dist(places[v], places[x]) for x in members)
