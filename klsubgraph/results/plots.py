"""Pictures of an answer, and of the stages of a run."""

import io
import math
import os
import re
import warnings
from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import pairwise
from pathlib import Path

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from numpy.typing import NDArray

from kl_reference import Trace
from kl_reference.anchored.trace import AnchoredTrace
from klsubgraph._base.errors import InputError
from klsubgraph._base.files import write_atomically
from klsubgraph.instances.instance import Instance
from klsubgraph.results.text import printable

Positions = NDArray[np.float64]

FORMATS = ("png", "svg", "pdf")
_GREY, _BLUE, _ORANGE, _GREEN = "#b0b0b0", "#0072b2", "#d55e00", "#009e73"
_LABELLED_UP_TO = 60
_LANDMARKS = 100
_without_tex = matplotlib.rc_context({"text.usetex": False})
"""Names are plain text, whatever the user's matplotlibrc says."""


def picture_format(path: str | os.PathLike[str]) -> str:
    """The format that a picture's file name asks for."""
    suffix = Path(path).suffix.lower().removeprefix(".")
    if suffix not in FORMATS:
        raise InputError(f"the picture {os.fspath(path)} must end in one of .{', .'.join(FORMATS)}")
    return suffix


@_without_tex
def save_figure(figure: Figure, path: str | os.PathLike[str]) -> list[str]:
    """Write a figure atomically, and return a notice if the font lacks letters. Text stays text in SVG."""
    content, kind = io.BytesIO(), picture_format(path)
    undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(kind)
    with (
        matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "0"}),
        warnings.catch_warnings(record=True, action="always") as caught,
    ):
        figure.savefig(content, format=kind, dpi=130, metadata=undated)
    write_atomically(path, content.getvalue())
    glyphs = (re.match(r"Glyph (\d+) .*missing", str(warning.message)) for warning in caught)
    missing = "".join(dict.fromkeys(chr(int(glyph[1])) for glyph in glyphs if glyph))
    if not missing or kind == "svg":
        return []
    return [
        f"the font lacks {len(missing)} character(s), such as {missing[:5]}, and boxes are drawn for them; "
        "draw to .svg, or name another font as font.family in matplotlibrc"
    ]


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


@_without_tex
def save_picture(plot: Callable[[Axes], object], path: str | os.PathLike[str]) -> list[str]:
    """Write what a result's `plot` draws."""
    figure = Figure((7.5, 6), layout="constrained")
    plot(figure.add_subplot())
    return save_figure(figure, path)


def plot_answer(
    ax: Axes | None,
    instance: Instance,
    nodes: Sequence[Hashable],
    edges: Iterable[Sequence[Hashable]],
    title: str,
) -> Axes:
    """Draw an answer over the nodes of its component, on `ax` or on pyplot's current axes."""
    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.gca()
    part = next(part for part in instance.components() if nodes[0] in part.labels)
    index = {label: u for u, label in enumerate(part.labels)}
    canvas = _Canvas(ax, part, positions(part), f"{part.name}: {title}")
    canvas.edges(((index[a], index[b]) for a, b in edges), _BLUE)
    canvas.vertices((index[label] for label in nodes), _BLUE, named=True)
    return ax


@_without_tex
def plot_stages(trace: Trace, instance: Instance) -> Figure:
    """Six panels: T_0, P_1, the balls and cores, P_2 and I, H, and the augmentation."""
    figure, places = Figure((16, 10), layout="constrained"), positions(instance)
    first, second, third = trace.algorithm_1.phase_1, trace.algorithm_1.phase_2, trace.algorithm_1.phase_3

    def panel(title: str) -> _Canvas:
        return _Canvas(figure.add_subplot(2, 3, len(figure.axes) + 1), instance, places, title)

    tree = panel("1. The tree T_0")
    tree.edges(first.t_0.edges, _BLUE)
    tree.vertices(first.p_1, _BLUE, "terminal", named=True)
    tree.vertices([trace.root], _ORANGE, "root")

    path = panel("2. The path P_1")
    path.edges(pairwise(first.p_1), _BLUE)
    path.vertices(first.p_1, _BLUE)
    path.vertices([trace.root], _ORANGE, "root")

    balls = panel("3. Balls and cores of the centres")
    spokes = [(v, x) for v in second.centres for x in trace.balls[v].members]
    balls.edges(spokes, _GREY)
    balls.vertices((x for v, x in spokes if x not in trace.balls[v].core), _GREEN, "ball, outside the core")
    balls.vertices((x for v, x in spokes if x in trace.balls[v].core), _BLUE, "core")
    balls.vertices(second.centres, _ORANGE, "centre", named=True)

    chain = panel("4. The path P_2 and the set I")
    chain.edges(pairwise(second.p_2), _ORANGE, "P_2")
    chain.edges(second.attached, _GREEN, "from I to its centre")
    chain.vertices((v for v, _ in second.attached), _GREEN)
    chain.vertices(second.centres, _ORANGE)

    h = panel(f"5. H, on {len(third.h.vertices)} vertices")
    h.edges((e for _, edges in third.attachments for e in edges), _GREEN, "line 7: attachments")
    h.edges((e for _, edges in third.matchings for e in edges), _ORANGE, "line 11: matchings")
    h.edges((e for _, edges in third.cliques for e in edges), _BLUE, "line 5: cliques")
    h.vertices(third.h.vertices, _BLUE)

    last = panel("6. The result" + (": H needs no augmentation" if trace.algorithm_2 is None else ""))
    last.edges(third.h.edges, _BLUE, "H")
    last.edges(trace.result.edges - third.h.edges, _ORANGE, "added by Algorithm 2")
    last.vertices(third.h.vertices, _BLUE)
    last.vertices(trace.result.vertices - third.h.vertices, _ORANGE)
    return _with_legends(figure)


@_without_tex
def plot_anchored_stages(trace: AnchoredTrace, instance: Instance) -> Figure:
    """Three panels of the round that gave the result: the tree, the scan, and H."""
    figure, places = Figure((16, 5.5), layout="constrained"), positions(instance)
    record = next(each for each in trace.rounds if each.h == trace.result)
    parts, titles = record.construction, ("The tree T and K", "The centres, and what they cover", "H")
    tree, scan, h = (
        _Canvas(ax, instance, places, t) for ax, t in zip(figure.subplots(1, 3), titles, strict=True)
    )
    tree.edges(record.tree.edges, _BLUE)
    tree.vertices(record.tree.chosen, _BLUE, "K", named=True)
    scan.edges(((turn.centre, v) for turn in record.turns for v in turn.added), _GREY)
    scan.vertices(record.h.vertices, _BLUE, "covered")
    scan.vertices((p for p, _ in parts.cliques), _ORANGE, "centre", named=True)
    h.edges(((u, v) for u, ends in parts.joins for v in ends), _GREEN, "joining")
    h.edges((e for pairs in parts.matchings for e in pairs), _ORANGE, "matchings")
    h.edges((e for _, edges in parts.cliques for e in edges), _BLUE, "cliques")
    h.vertices(record.h.vertices, _BLUE)
    return _with_legends(figure)


def _with_legends(figure: Figure) -> Figure:
    for ax in figure.axes:
        if ax.get_legend_handles_labels()[1]:
            ax.legend(loc="upper center", bbox_to_anchor=(0.5, 0), ncols=3, frameon=False)
    return figure


class _Canvas:
    """One panel, with every node in grey."""

    def __init__(self, ax: Axes, instance: Instance, places: Positions, title: str) -> None:
        self.ax, self.labels, self.places = ax, instance.labels, places
        self.size = min(1.0, math.sqrt(200 / instance.n))
        ax.set_title(printable(title), parse_math=False, usetex=False)
        ax.set(xticks=[], yticks=[])
        ax.set_aspect("equal", adjustable="datalim")
        ax.margins(0.08)
        ax.scatter(places[:, 0], places[:, 1], s=12 * self.size**2, color=_GREY, linewidths=0)

    def edges(self, edges: Iterable[Sequence[int]], colour: str, legend: str = "") -> None:
        if segments := [self.places[list(ends)] for ends in sorted(map(tuple, edges))]:
            self.ax.add_collection(
                LineCollection(segments, colors=colour, linewidths=self.size, label=legend)
            )

    def vertices(self, vertices: Iterable[int], colour: str, legend: str = "", named: bool = False) -> None:
        if chosen := sorted(set(vertices)):
            x, y = self.places[chosen].T
            self.ax.scatter(x, y, s=30 * self.size**2, color=colour, linewidths=0, zorder=3, label=legend)
        for v in chosen if named and len(chosen) <= _LABELLED_UP_TO else ():
            text, place = printable(str(self.labels[v])), (self.places[v, 0], self.places[v, 1])
            self.ax.annotate(
                text, place, (4, 4), textcoords="offset points", fontsize=7, parse_math=False, usetex=False
            )
