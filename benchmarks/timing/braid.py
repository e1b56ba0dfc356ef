"""The braid beside the anchored algorithm, and Garg's tree at size."""

from functools import partial
from statistics import mean
from unittest.mock import patch

import click
import networkx as nx

from benchmarks.timing.harness import TSPLIB_OPTIMA, data_argument, head, known_optima, main, row, timed
from benchmarks.timing.scale import in_new_process, random_points
from klsubgraph import k_mst, neighbours, read, solve

OURS = ("anchored", "braid")


@main.command()
@data_argument
def braid(data):
    """Our two approximations on the TSPLIB cases with known optima. networkx confirms each answer."""
    cases = list(known_optima(data, *TSPLIB_OPTIMA))
    head("method", "cases", "mean cost / OPT", "worst", "CPU s")
    for method in OURS:
        results, seconds = timed(
            list, (solve(c.instance, c.k, c.lam, method=method, bound_time=0) for c in cases)
        )
        for case, result in zip(cases, results, strict=True):
            if nx.node_connectivity(result.graph) < case.lam:
                raise click.ClickException(f"{method} on {case.name} is not {case.lam}-node-connected")
        ratios = [result.cost / case.optimum for case, result in zip(cases, results, strict=True)]
        row(method, len(cases), mean(ratios), max(ratios), seconds)


@main.command("braid-size")
@data_argument
def braid_at_size(data):
    """Our two approximations on a third of usa13509, each in a process of its own."""
    load = partial(read, data / "tsplib" / "usa13509.tsp")
    head("λ", "method", "guarantee", "cost / bound", "CPU s", "ratio to anchored", "peak MB", "verify s")
    for lam in (2, 3):
        runs = [in_new_process(load, lam, share=3, method=method) for method in OURS]
        for method, run in zip(OURS, runs, strict=True):
            slower = run.seconds / runs[0].seconds
            row(lam, method, run.guarantee, run.ratio, run.seconds, slower, round(run.peak), run.verifying)


@main.command("near-tree")
@click.option("--nodes", default=1000, show_default=True)
def near_beside_all_pairs(nodes):
    """k-MST on half of some random points: from near neighbours, and by the reference on all pairs."""
    instance = random_points(nodes)
    near, quick = timed(k_mst, instance, nodes // 2)
    with patch.object(neighbours, "NEAR_ABOVE", nodes):
        literal, slow = timed(k_mst, instance, nodes // 2)
    head("edges", "cost", "lower bound", "CPU s", "ratio to all pairs")
    row("near neighbours", near.cost, near.lower_bound, quick, quick / slow)
    row("all pairs", literal.cost, literal.lower_bound, slow, 1.0)
