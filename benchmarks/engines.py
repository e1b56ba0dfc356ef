"""Why the local search has its own LP and its own Prim. Usage: python benchmarks/engines.py FILE.tsp...

Both engines get the same windows of one answer, and both Prims the same roots. Times are CPU seconds.
"""

import math
import random
import time
from pathlib import Path

import click
import numpy as np

from klsubgraph import read, solve
from klsubgraph.graphs.trees import prim
from klsubgraph.instances.near.space import MatrixSpace
from klsubgraph.solvers.cut_lp.cutter import Cutter, Node
from klsubgraph.solvers.cut_lp.incumbent import Incumbent
from klsubgraph.solvers.cut_lp.problem import Problem, Region
from klsubgraph.solvers.improve.branching import reoptimise
from klsubgraph.solvers.improve.budget import Budget
from klsubgraph.solvers.improve.costs import Weights
from klsubgraph.solvers.improve.patches import local_window
from klsubgraph.solvers.improve.skeleton import build_skeleton
from klsubgraph.solvers.improve.state import Best, Search, Subgraph
from klsubgraph.solvers.improve.trees import grow

LAM, WINDOWS = 4, 10


def seconds(work, *arguments):
    started = time.process_time()
    work(*arguments)
    return time.process_time() - started


def root_of_the_general_engine(cutter, window):
    """The window as a region of the whole problem. Only its root is solved, which favours this engine."""
    n, edges = window.search.costs.n, window.subgraph.edges
    inside = np.isin(np.arange(n), window.vertices)
    allowed = np.outer(inside, inside) & ~np.eye(n, dtype=bool)
    kept = tuple(ends for ends in edges if not inside[list(ends)].all())
    for u, v in kept:
        allowed[u, v] = allowed[v, u] = True
    cutter.tighten(Node(Region(np.full(n, True), np.full(n, True), allowed, kept), cutter.root.objective))


@click.command()
@click.argument("files", nargs=-1, type=Path)
def main(files):
    click.echo("| file | windows: own LP | cut_lp | trees: own Prim | graphs.trees |\n" + "| --- " * 5 + "|")
    for file in files:
        instance = read(file)
        n, space, index = instance.n, MatrixSpace(instance.matrix()), instance.labels.index
        answer = solve(instance, n, LAM, method="improved", time_limit=10, bound_time=0, check=False)
        edges, budget = [(index(a), index(b)) for a, b in answer.edges], Budget(math.inf, None)
        nearest, best = space.nearest_among(range(n)), Best(edges, answer.cost, None)
        costs = Weights(
            n, space.cost, lambda u, count, near=nearest: near([u], count)[0], LAM, best.cost, budget
        )
        search = Search(costs, n, LAM, budget, best, random.Random(0))
        windows = [local_window(search, Subgraph(edges, costs)) for _ in range(WINDOWS)]
        cutter = Cutter(Incumbent(Problem(space.costs, n, LAM), edges), best.cost, math.inf)
        general = sum(seconds(root_of_the_general_engine, cutter, window) for window in windows)
        own = sum(seconds(reoptimise, window, 6) for window in windows)
        skeleton = build_skeleton(search)
        sparse = sum(seconds(grow, skeleton, root, n // 2, ()) for root in range(100))
        dense = sum(seconds(prim, costs.matrix, root, n // 2) for root in range(100))
        click.echo(f"| {file.stem} | {own:.2f} | {general:.2f} | {sparse:.2f} | {dense:.2f} |")


if __name__ == "__main__":
    main()
