"""The phases of a run, a panel each. A panel has the number of its phase in `explain`."""

from collections.abc import Collection, Iterable
from itertools import pairwise

import numpy as np
from matplotlib.figure import Figure

from kl_reference import Trace
from kl_reference.anchored.trace import AnchoredTrace
from kl_reference.trace import Balls
from klsubgraph.instances.instance import Instance
from klsubgraph.results.plots.canvas import BLUE, GREEN, GREY, ORANGE, Canvas, positions, radius, without_tex


class _Panels:
    """A figure with two rows, whose panels all show the region that the run used."""

    def __init__(
        self, instance: Instance, columns: int, used: Iterable[int], balls: Balls, centres: Collection[int]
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


@without_tex
def plot_stages(trace: Trace, instance: Instance) -> Figure:
    """Six panels: T_0, P_1, the balls and cores, P_2 and I, H, and the augmentation."""
    first, second, third = trace.algorithm_1.phase_1, trace.algorithm_1.phase_2, trace.algorithm_1.phase_3
    panels = _Panels(instance, 3, first.t_0.vertices | trace.result.vertices, trace.balls, second.centres)

    for title, edges in (("2. The tree T₀", first.t_0.edges), ("2. The path P₁", pairwise(first.p_1))):
        walk = panels.add(title)
        walk.edges(edges, BLUE)
        walk.vertices([trace.root], ORANGE, "root", named=True)
        walk.vertices(set(first.p_1) - {trace.root}, BLUE, "the other chosen nodes", named=True)

    balls, cores = (
        panels.add("3. The centres' balls and cores"),
        {v: trace.balls[v].core for v in panels.balls},
    )
    inner, centres = {x for core in cores.values() for x in core}, set(cores)
    balls.discs(panels.balls, GREEN, 0.1, "ball")
    balls.discs(cores, BLUE, 0.18, "core")
    balls.edges(((v, x) for v, members in panels.balls.items() for x in members), GREY)
    balls.vertices(centres, ORANGE, "centre", named=True)
    balls.vertices(inner - centres, BLUE, "in a core", named=True)
    outer = {x for members in panels.balls.values() for x in members} - inner - centres
    balls.vertices(outer, GREEN, "in a ball only", named=True)

    chain = panels.add("3. The path P₂, and the assigned nodes")
    chain.discs(panels.balls, GREY, 0.12, "ball")
    chain.edges(pairwise(second.p_2), ORANGE, "P₂")
    chain.edges(second.attached, GREEN, "assigned to", "--")
    chain.vertices(centres, ORANGE, named=True)
    chain.vertices((v for v, _ in second.attached), GREEN, named=True)

    h = panels.add(f"4. H, on {len(third.h.vertices)} nodes")
    h.edges((e for _, edges in third.attachments for e in edges), GREEN, "assigned nodes")
    h.edges((e for _, edges in third.matchings for e in edges), ORANGE, "matchings")
    h.edges((e for _, edges in third.cliques for e in edges), BLUE, "cliques")
    h.vertices(third.h.vertices, BLUE)

    last = panels.add("5. The result" + (": H has k nodes already" if trace.algorithm_2 is None else ""))
    last.edges(third.h.edges, BLUE, "H")
    last.edges(trace.result.edges - third.h.edges, ORANGE, "added to reach k")
    last.vertices(trace.result.vertices - third.h.vertices, ORANGE, named=True)
    last.vertices(third.h.vertices, BLUE, named=True)
    return panels.finished()


@without_tex
def plot_anchored_stages(trace: AnchoredTrace, instance: Instance) -> Figure:
    """Four panels of the round that gave the result: the anchors and the tree, P, the scan, and H."""
    record = next(each for each in trace.rounds if each.h == trace.result)
    parts, chosen = record.construction, record.tree.chosen
    centres = {p for p, _ in parts.cliques}
    leaning = [(u, record.prices.anchor[u]) for u in chosen if record.prices.anchor[u] != u]
    used = record.h.vertices.union(*record.tree.edges, *leaning)
    panels = _Panels(instance, 2, used, trace.balls, sorted(centres))

    tree = panels.add("1, 2. The anchors, and the tree T")
    tree.edges(record.tree.edges, BLUE, "T")
    tree.edges(leaning, ORANGE, "to the anchor", ":")
    tree.vertices(chosen, BLUE, "the chosen nodes", named=True)

    path = panels.add("2. The path P")
    path.edges(pairwise(record.path), BLUE)
    path.vertices(chosen, BLUE, named=True)

    scan = panels.add("3. The centres, and what they cover")
    scan.discs(panels.balls, BLUE, 0.15, "ball")
    scan.edges(((turn.centre, v) for turn in record.turns for v in turn.added), GREY)
    scan.vertices(centres, ORANGE, "centre", named=True)
    joined = {u for u, _ in parts.joins}
    scan.vertices(record.h.vertices - centres - joined, BLUE, "in a ball", named=True)
    scan.vertices(joined, GREEN, "covered otherwise", named=True)

    h = panels.add(f"4. H, on {len(record.h.vertices)} nodes")
    h.edges(((u, v) for u, ends in parts.joins for v in ends), GREEN, "joined nodes")
    h.edges((e for pairs in parts.matchings for e in pairs), ORANGE, "matchings")
    h.edges((e for _, edges in parts.cliques for e in edges), BLUE, "cliques")
    h.vertices(record.h.vertices, BLUE, named=True)
    return panels.finished()
