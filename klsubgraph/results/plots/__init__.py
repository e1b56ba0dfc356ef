"""The picture of an answer, and the saving of pictures."""

import io
import os
import re
import warnings
from collections.abc import Callable, Hashable, Iterable, Sequence
from pathlib import Path

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from klsubgraph._base.errors import InputError
from klsubgraph._base.files import write_atomically
from klsubgraph.instances.instance import Instance
from klsubgraph.results.plots.canvas import BLUE, Canvas, positions, without_tex

FORMATS = ("png", "svg", "pdf")


def picture_format(path: str | os.PathLike[str]) -> str:
    """The format that a picture's file name asks for."""
    suffix = Path(path).suffix.lower().removeprefix(".")
    if suffix not in FORMATS:
        raise InputError(f"the picture {os.fspath(path)} must end in one of .{', .'.join(FORMATS)}")
    return suffix


def save_figure(figure: Figure, path: str | os.PathLike[str]) -> list[str]:
    """Write a figure atomically, and return any notice."""
    content, notices = picture_bytes(figure, picture_format(path))
    write_atomically(path, content)
    return notices


@without_tex
def picture_bytes(figure: Figure, kind: str) -> tuple[bytes, list[str]]:
    """A figure in one of `FORMATS`, and a notice if the font lacks letters. Text stays text in SVG."""
    content = io.BytesIO()
    undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(kind)
    with (
        matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "0"}),
        warnings.catch_warnings(record=True, action="always") as caught,
    ):
        figure.savefig(content, format=kind, dpi=130, metadata=undated)
    glyphs = (re.match(r"Glyph (\d+) .*missing", str(warning.message)) for warning in caught)
    missing = "".join(dict.fromkeys(chr(int(glyph[1])) for glyph in glyphs if glyph))
    if not missing or kind == "svg":
        return content.getvalue(), []
    return content.getvalue(), [
        f"the font lacks {len(missing)} character(s), such as {missing[:5]}, and boxes are drawn for them; "
        "draw to .svg, or name another font as font.family in matplotlibrc"
    ]


@without_tex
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
    canvas = Canvas(ax, part, positions(part), f"{part.name}: {title}")
    canvas.edges(((index[a], index[b]) for a, b in edges), BLUE)
    canvas.vertices((index[label] for label in nodes), BLUE, named=True)
    return ax
