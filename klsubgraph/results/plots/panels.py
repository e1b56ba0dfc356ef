"""A figure with a panel for each phase of a run."""

from collections.abc import Collection, Iterable

import numpy as np
from matplotlib.figure import Figure

from kl_reference.trace import Balls
from klsubgraph.instances.instance import Instance
from klsubgraph.results.plots.canvas import Canvas, positions, radius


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
        self.figure = Figure((5.4 * columns, 9.5), layout="constrained")
        self.instance, self.columns, self.places = instance, columns, positions(instance)
        self.balls = {v: balls[v].members for v in centres}
        rims = [
            self.places[v] + sign * radius(self.places, v, members)
            for v, members in self.balls.items()
            for sign in (-1, 1)
        ]
        self.focus = np.vstack([self.places[sorted(used)], *rims])

    def add(self, title: str) -> Canvas:
        ax = self.figure.add_subplot(2, self.columns, len(self.figure.axes) + 1)
        return Canvas(ax, self.instance, self.places, title, self.focus)

    def finished(self) -> Figure:
        for ax in self.figure.axes:
            if ax.get_legend_handles_labels()[1]:
                ax.legend(loc="upper center", bbox_to_anchor=(0.5, 0), ncols=3, frameon=False, fontsize=9)
        return self.figure
