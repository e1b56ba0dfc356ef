"""Draw one run of the braid: python examples/braid_picture.py docs/braid.png"""

import math
import sys

from matplotlib.figure import Figure

from kl_reference import Problem
from kl_reference.braid import approximate

POINTS = [(6, 30), (18, 44), (22, 16), (38, 36), (44, 58), (56, 24), (62, 4), (76, 34), (88, 52), (98, 20)]
POINTS += [(116, 30), (126, 72), (2, 72)]

costs = [[math.ceil(math.dist(p, q)) for q in POINTS] for p in POINTS]
problem = Problem.from_matrix(costs, k=11, lam=3)
trace = approximate(problem)
braid = trace.braid
figure = Figure(figsize=(11, 3.9), layout="constrained")
left, right = figure.subplots(1, 2)


def lines(ax, pairs, label, **style):
    """Join pairs of numbers."""
    ends = [(POINTS[braid.order[i]], POINTS[braid.order[j]]) for i, j in pairs]
    places = [place for first, second in ends for place in (first, second, (math.nan, math.nan))]
    ax.plot(*zip(*places, strict=True), label=label, **style)


left.set_title(f"Steps 1 and 2: a tree of cost {problem.subgraph(trace.tree).cost}, in preorder")
lines(left, enumerate(braid.parent), "T", color="0.7", linewidth=4)

right.set_title(f"Steps 3 and 4: H, of cost {trace.result.cost}")
lines(right, braid.ring, "the ring", color="C0")
lines(right, braid.chords[:2], "paired chords", color="C1", ls="--")
lines(right, braid.chords[2:-2], "chords to ancestors", color="C2", ls="-.")

for ax in (left, right):
    ax.scatter(*zip(*POINTS, strict=True), facecolor="white", edgecolor="black", s=22, zorder=3)
    circle = {"boxstyle": "circle", "facecolor": "white"}
    for number, v in enumerate(braid.order):
        ax.text(*POINTS[v], number, ha="center", va="center", fontsize=9, bbox=circle, zorder=4)
    ax.set(aspect="equal", xticks=[], yticks=[], xlim=(-4, 132), ylim=(-4, 77))
    ax.legend(loc="upper center", bbox_to_anchor=(0.5, 0), ncols=3, frameon=False)
figure.savefig(sys.argv[1], dpi=100)
