"""Draw one round of the anchored algorithm: python examples/anchored_picture.py docs/anchored.png"""

import math
import sys

from matplotlib.figure import Figure

from kl_reference import Problem
from kl_reference.anchored import approximate

POINTS = [(8, 12), (15, 6), (20, 14), (12, 21), (6, 44), (34, 4), (47, 37), (55, 31), (61, 41), (52, 47)]
POINTS += [(88, 12), (95, 4), (104, 13), (96, 21), (82, 46), (120, 64), (24, 70)]

costs = [[math.ceil(math.dist(p, q)) for q in POINTS] for p in POINTS]
(run,) = approximate(Problem.from_matrix(costs, k=15, lam=3)).rounds
figure = Figure(figsize=(11, 3.9), layout="constrained")
left, right = figure.subplots(1, 2)


def lines(ax, pairs, label, **style):
    places = [place for u, v in pairs for place in (POINTS[u], POINTS[v], (math.nan, math.nan))]
    ax.plot(*zip(*places, strict=True), label=label, **style)


def dots(ax, vertices, label=None, **style):
    ax.scatter(*zip(*(POINTS[v] for v in vertices), strict=True), label=label, zorder=3, **style)


left.set_title(f"Steps 1 and 2: prices, and a tree of weight {run.weight}")
lines(left, run.tree.edges, "T", color="0.75", linewidth=4)
lines(left, ((u, x) for u, x in enumerate(run.prices.anchor) if u != x), "to the anchor", ls=":", color="C3")
dots(left, run.tree.chosen, "K", color="black", s=22)
for point, price in zip(POINTS, run.prices.w, strict=True):
    left.annotate(price, point, xytext=(4, -10), textcoords="offset points", fontsize=8)

parts = run.construction
right.set_title(f"Steps 3 and 4: centres, and H of cost {run.h.cost}")
lines(right, (ends for _, clique in parts.cliques for ends in clique), "cliques", color="C0")
lines(right, (ends for pairs in parts.matchings for ends in pairs), "matchings", color="C1", ls="--")
lines(right, ((u, v) for u, ends in parts.joins for v in ends), "joins", color="C2", ls="-.")
dots(right, run.h.vertices, color="black", s=22)
dots(right, (p for p, _ in parts.cliques), "centres", color="C0", marker="s", s=70)

for ax in (left, right):
    ax.scatter(*zip(*POINTS, strict=True), facecolor="white", edgecolor="black", s=22, zorder=2.5)
    ax.set(aspect="equal", xticks=[], yticks=[], xlim=(0, 130), ylim=(-4, 75))
    ax.legend(loc="upper center", bbox_to_anchor=(0.5, 0), ncols=4, frameon=False)
figure.savefig(sys.argv[1], dpi=100)
