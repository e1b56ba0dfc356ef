"""The names of nodes, placed so that they cover neither one another nor a node."""

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.collections import LineCollection
from matplotlib.text import Annotation
from matplotlib.transforms import IdentityTransform
from numpy.typing import NDArray

Array = NDArray[np.float64]

# Lengths are in points.
_DOT, _PADDING = 3.0, 1.0
_GAPS = (3.5, 11.0, 20.0, 32.0)  # From a node to its name. Beyond the first, a line leads there.
_DIRECTIONS = ((1, 1), (1, 0), (0, 1), (-1, 1), (-1, 0), (1, -1), (0, -1), (-1, -1))
_SPOTS = np.array([(*direction, gap) for gap in _GAPS for direction in _DIRECTIONS])
_CROSSING = 7.0  # A name moves up to this much farther to keep off one edge.
_MOST_CROSSINGS = 3  # More than so many are no worse.


class Names(Artist):
    """Places the names anew at each drawing, when the axes' size is known. One with no room is left out."""

    zorder = 3.5

    def __init__(self, ax: Axes, places: Array) -> None:
        super().__init__()
        self.ax, self.places = ax, places
        self.texts: dict[int, Annotation] = {}
        self.lines: list[Array] = []
        self.remark = ax.text(0.99, 0.01, "", transform=ax.transAxes, ha="right", fontsize=7, usetex=False)
        self.remark.set(zorder=4, in_layout=False)
        self.set_in_layout(False)
        ax.add_artist(self)

    def add(self, v: int, name: str) -> None:
        """Name a node, unless it has its name already."""
        if v not in self.texts:
            text = self.ax.annotate(name, tuple(self.places[v]), (0, 0), textcoords="offset points")
            text.set(fontsize=7.5, ha="center", va="center", parse_math=False, usetex=False, zorder=4)
            text.set(in_layout=False, bbox={"facecolor": "white", "alpha": 0.7, "linewidth": 0, "pad": 0.5})
            self.texts[v] = text

    def draw(self, renderer: RendererBase) -> None:
        """Give each name in turn the best free spot. The texts are drawn after this, by their zorder."""
        if not self.texts:
            return
        scale = float(np.asarray(renderer.points_to_pixels(1.0)))
        nodes, frame = (
            self.ax.transData.transform(self.places) / scale,
            np.array(self.ax.bbox.extents) / scale,
        )
        lines = self.ax.transData.transform(np.reshape(self.lines, (-1, 2))).reshape(-1, 2, 2) / scale
        taken, leaders = np.hstack([nodes - _DOT, nodes + _DOT]), []
        for v, text in self.texts.items():
            text.set_visible(True)
            half = np.array(text.get_window_extent(renderer).size) / scale / 2 + _PADDING
            reach = _SPOTS[:, :2] * _SPOTS[:, 2:]
            offsets = reach + _SPOTS[:, :2] * half
            boxes = np.hstack([nodes[v] + offsets - half, nodes[v] + offsets + half])
            inside = (boxes[:, :2] >= frame[:2]).all(1) & (boxes[:, 2:] <= frame[2:]).all(1)
            free = inside & ~_overlap(boxes, taken).any(1)
            text.set_visible(bool(free.any()))
            if free.any():
                crossings = np.minimum(_crossed(boxes, lines).sum(1), _MOST_CROSSINGS)
                best = np.where(free, _SPOTS[:, 2] + _CROSSING * crossings, np.inf).argmin()
                text.xyann, taken = tuple(offsets[best]), np.vstack([taken, boxes[best]])
                if _SPOTS[best, 2] > _GAPS[0]:
                    leaders.append(np.array([nodes[v], nodes[v] + reach[best]]))
                    lines = np.concatenate([lines, leaders[-1][None]])
        hidden = sum(not text.get_visible() for text in self.texts.values())
        self.remark.set_text(f"no room for {hidden} of the names" if hidden else "")
        drawn = LineCollection([ends * scale for ends in leaders], colors="0.3", linewidths=0.5)
        drawn.set(transform=IdentityTransform(), figure=self.ax.figure)
        drawn.draw(renderer)


def _overlap(boxes: Array, others: Array) -> NDArray[np.bool_]:
    """For each box and each other one, whether they meet. A box is its least and its greatest corner."""
    low, high = boxes[:, None, :2], boxes[:, None, 2:]
    return np.asarray(((low < others[:, 2:]) & (others[:, :2] < high)).all(2))


def _crossed(boxes: Array, lines: Array) -> NDArray[np.bool_]:
    """For each box and each line, whether they meet: no axis separates them, nor does the line's normal."""
    normals = (lines[:, 1] - lines[:, 0])[:, ::-1] * (1, -1)
    centres, halves = (boxes[:, :2] + boxes[:, 2:]) / 2, (boxes[:, 2:] - boxes[:, :2]) / 2
    near = abs(centres @ normals.T - (lines[:, 0] * normals).sum(1)) < halves @ abs(normals).T
    return np.asarray(near & _overlap(boxes, np.hstack([lines.min(1), lines.max(1)])))
