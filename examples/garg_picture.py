"""Draw the example of docs/trees.md: python examples/garg_picture.py docs/trees.png"""

import math
import sys
from fractions import Fraction
from itertools import combinations

from matplotlib.figure import Figure
from matplotlib.patches import Circle, Patch

from kl_reference.garg import KTreeProblem
from kl_reference.garg.anchors import anchor
from kl_reference.garg.levels import grow
from kl_reference.garg.picking import pick
from kl_reference.garg.threshold import find_threshold
from kl_reference.growth import MERGE
from kl_reference.moats import prune
from kl_reference.steiner import WeightedGraph

NAMES = "ABCDEFG"
POINTS = [(-4, 2), (-4, 0), (0, 0), (16, 0), (22, 0), (22, 8), (-16, 2)]
LABEL_OFFSETS = [(0, 9), (0, -11), (0, -11), (0, -11), (0, -11), (0, 9), (0, 9)]
GROWN = ["#c6dbef", "#9ecae1"]
SPENT = "#fdae6b"

COSTS = {(u, v): math.ceil(math.dist(POINTS[u], POINTS[v])) for u, v in combinations(range(len(POINTS)), 2)}
PROBLEM = KTreeProblem(WeightedGraph.from_costs(len(POINTS), COSTS), frozenset(range(len(POINTS))), k=5)


def name(vertices):
    return "".join(NAMES[v] for v in sorted(vertices))


def vertices_of(tree):
    return frozenset().union(*tree)


def pruned_tree(moats):
    (whole,) = moats.outermost
    return prune(moats, anchor(moats, whole))


def stages(found):
    """The three trees of the picture, each with its title."""
    cd_first = grow(PROBLEM, found.t, [(MERGE, (COSTS[2, 3], 2, 3))])
    return [
        ("Pruning if DEF is spent first", pruned_tree(found.run.moats)),
        ("Pruning if the edge CD comes first", pruned_tree(cd_first.run.moats)),
        (f"Picking k = {PROBLEM.k} terminals", pick(PROBLEM, found.run, found.tree)),
    ]


def widths(moats):
    """Each moat but the outermost, by its vertices, with its width y."""
    clusters = zip(moats.members[:-1], moats.y[:-1], strict=True)
    return {members: Fraction(y, moats.denominator) for members, y in clusters if y > 0}


def description(found):
    """What the picture shows, in words. The file holds it, so that a test can tell when it is out of date."""
    moats = found.run.moats
    lines = [f"t = {found.t}; the points are {POINTS}"]
    lines += [f"the moat {name(members)} has y = {y}" for members, y in widths(moats).items()]
    lines += [f"{name(moats.members[cluster])} is spent" for cluster in found.run.spent]
    for title, tree in [("The forest", moats.forest), *stages(found)]:
        lines.append(f"{title}: {', '.join(sorted(map(name, tree)))}")
    return "\n".join(lines)


def draw_edges(ax, edges, **style):
    for u, v in edges:
        ax.plot(*zip(POINTS[u], POINTS[v], strict=True), **style)


def draw_vertices(ax, kept):
    for v, point in enumerate(POINTS):
        ax.scatter(*point, facecolor="black" if v in kept else "white", edgecolor="black", s=20, zorder=3)
        ax.annotate(
            NAMES[v], point, xytext=LABEL_OFFSETS[v], textcoords="offset points", ha="center", va="center"
        )


def draw_growth(ax, found):
    """A moat is a band of width y around the moats inside it, so the outer ones are drawn first."""
    moats = found.run.moats
    width = widths(moats)
    spent = {moats.members[cluster] for cluster in moats.spent}
    for moat in reversed(width):
        depth = sum(moat < outer for outer in width)
        colour = SPENT if moat in spent else GROWN[depth % 2]
        radius = {
            v: float(sum(y for inner, y in width.items() if v in inner and inner <= moat)) for v in moat
        }
        for style in (
            {"edgecolor": "white", "linewidth": 2, "fill": False},
            {"color": colour, "linewidth": 0},
        ):
            for v in moat:
                ax.add_patch(Circle(POINTS[v], radius[v], **style))
    draw_edges(ax, moats.forest, color="black")
    for u, v in moats.forest:
        middle = [(a + b) / 2 for a, b in zip(POINTS[u], POINTS[v], strict=True)]
        upright = POINTS[u][0] == POINTS[v][0]
        offset = (-7, -1) if upright else (0, 6)
        style = {"ha": "center", "va": "center", "fontsize": 9, "style": "italic"}
        ax.annotate(COSTS[u, v], middle, xytext=offset, textcoords="offset points", **style)
    draw_vertices(ax, PROBLEM.terminals)
    legend = [Patch(color=GROWN[1], label="a moat"), Patch(color=SPENT, label="the moat of a spent cluster")]
    ax.legend(handles=legend, loc="lower center", ncols=2, frameon=False)
    ax.set(title=f"Growth with the prize t = {found.t}", xlim=(-24, 31), ylim=(-13, 17))


def draw(found):
    figure = Figure(figsize=(12, 4.8), layout="constrained")
    axes = figure.subplot_mosaic([["growth", row] for row in range(3)], width_ratios=[2, 1])
    draw_growth(axes["growth"], found)
    for row, (title, tree) in enumerate(stages(found)):
        draw_edges(axes[row], found.run.moats.forest, color="0.6", linestyle=":")
        draw_edges(axes[row], tree, color="black", linewidth=2)
        draw_vertices(axes[row], vertices_of(tree))
        axes[row].set(title=f"{title}: {name(vertices_of(tree))}", xlim=(-19, 25), ylim=(-3.2, 10.8))
    for ax in axes.values():
        ax.set(aspect="equal", xticks=[], yticks=[])
    return figure


if __name__ == "__main__":
    threshold = find_threshold(PROBLEM)
    draw(threshold).savefig(sys.argv[1], dpi=100, metadata={"Description": description(threshold)})
