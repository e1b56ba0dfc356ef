"""A figure with a panel for each phase of a run."""

import io
from collections.abc import Collection, Iterable

import numpy as np
from matplotlib.figure import Figure

from kl_reference.trace import Balls
from klsubgraph._base.errors import InputError
from klsubgraph.instances.instance import Instance
from klsubgraph.results.plots.canvas import Canvas, positions, radius, without_tex

_PANEL_WIDTH, _PANEL_HEIGHT = 5.4, 4.75


class _NotebookFigure(Figure):
    """A notebook shows a plain figure only once pyplot has been set up."""

    @without_tex
    def _repr_png_(self) -> bytes:
        content = io.BytesIO()
        self.savefig(content, format="png")
        return content.getvalue()


class Panels:
    """A figure with two rows, whose panels all show the region that the run used."""

    def __init__(
        self,
        instance: Instance,
        columns: int,
        used: Iterable[int],
        balls: Balls = (),
        centres: Collection[int] = (),
    ) -> None:
        self.figure = _NotebookFigure((_PANEL_WIDTH * columns, _PANEL_HEIGHT * 2), layout="constrained")
        self.instance, self.columns, self.places = instance, columns, positions(instance)
        self.balls = {v: balls[v].members for v in centres}
        rims = [
            self.places[v] + sign * radius(self.places, v, members)
            for v, members in self.balls.items()
            for sign in (-1, 1)
        ]
        self.focus = np.vstack([self.places[sorted(used)], *rims])

    def add(self, title: str) -> Canvas:
        """The next panel. Its title starts with the numbers of its phases, as in "1, 2. The tree"."""
        ax = self.figure.add_subplot(2, self.columns, len(self.figure.axes) + 1)
        return Canvas(ax, self.instance, self.places, title, self.focus)

    def finished(self) -> Figure:
        for ax in self.figure.axes:
            if ax.get_legend_handles_labels()[1]:
                ax.legend(loc="upper center", bbox_to_anchor=(0.5, 0), ncols=3, frameon=False, fontsize=9)
        return self.figure


def keep_phase(figure: Figure, phase: int) -> Figure:
    """Cut a finished figure down to the panels of one phase, in one row."""
    kept = [ax for ax in figure.axes if str(phase) in ax.get_title().partition(".")[0].split(", ")]
    if not kept:
        raise InputError(f"phase {phase} has no panel")
    for ax in set(figure.axes).difference(kept):
        ax.remove()
    row = figure.add_gridspec(1, len(kept))
    for column, ax in enumerate(kept):
        ax.set_subplotspec(row[column])
    figure.set_size_inches(_PANEL_WIDTH * len(kept), _PANEL_HEIGHT)
    return figure
