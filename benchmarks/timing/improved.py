"""The improved method and its bounds. The search follows the clock, so give it a core of its own."""

import csv
import json
import math
import random
import subprocess
import time
from pathlib import Path

import click

from benchmarks.timing.harness import (
    file_argument,
    head,
    main,
    row,
    timed,
)
from klsubgraph import from_points, read, solve
from klsubgraph._base.demand import Demand
from klsubgraph.bounds.best import lower_bound
from klsubgraph.bounds.laminar.search import laminar_bound
from klsubgraph.bounds.quick import quick_bound
from klsubgraph.generating import drawn
from klsubgraph.instances.near.spaces import user_space
from klsubgraph.local_search.compiling import compiler
from klsubgraph.verification.witnesses.cut_lp import MAX_NODES_CUT_BOUND
from klsubgraph.verification.witnesses.scan import Scan
from klsubgraph.verification.witnesses.witness import checked_value

LKH = """
import json, sys, time
from elkai import _elkai
problem, seconds = json.load(sys.stdin)
settings = f"PROBLEM_FILE = :stdin:\\nRUNS = 1\\nMAX_TRIALS = 1000000\\nTIME_LIMIT = {seconds}\\n"
settings += "CANDIDATE_SET_TYPE = DELAUNAY\\nINITIAL_PERIOD = 100\\n"
print(json.dumps([_elkai.solve_problem(settings, problem), time.process_time()]))
"""


def improved(instance, k, lam, **settings):
    """The result, and its CPU and wall seconds."""
    compiler().compile()
    wall = time.perf_counter()
    result, cpu = timed(solve, instance, k, lam, method="improved", **settings)
    return result, cpu, time.perf_counter() - wall


def lkh(python, file, instance, seconds):
    """The length of LKH's tour, and its CPU seconds."""
    question = json.dumps([file.read_text(), seconds])
    answer = subprocess.check_output([python, "-c", LKH], input=question, text=True)
    tour, cpu = json.loads(answer.splitlines()[-1])
    assert sorted(tour) == list(range(1, instance.n + 1))
    steps = zip(tour, tour[1:] + tour[:1], strict=True)
    return sum(instance.weight(u - 1, v - 1) for u, v in steps), round(cpu)


def clustered(n):
    """A TSPLIB file of points: half uniform, and half in ten tight clusters."""
    lines = [f"{v} {x} {y}\n" for v, (x, y) in enumerate(drawn("clustered", n, seed=n), 1)]
    head = f"NAME: clustered{n}\nTYPE: TSP\nDIMENSION: {n}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
    return head + "".join(lines) + "EOF\n"


@main.command()
@click.argument("python")
@click.argument("files", nargs=-1, type=Path)
@click.option("--clustered", "sizes", type=int, multiple=True, help="Add so many clustered points.")
@click.option("--seconds", default=20.0)
def tours(python, files, sizes, seconds):
    """λ = 2 and k = n beside LKH, which PYTHON has as elkai (- for none). Optima: optimal_tours.csv."""
    head("file", "improved", "LKH", "optimal tour", "improved / best", "cost / bound", "CPU s", "LKH's CPU s")
    Path("build").mkdir(exist_ok=True)
    for n in sizes:
        files += (Path(f"build/clustered{n}.tsp"),)
        files[-1].write_text(clustered(n))
    for file in files:
        instance, known = read(file), file.with_name("optimal_tours.csv")
        optima = dict(csv.reader(known.read_text().splitlines())) if known.exists() else {}
        result, cpu, _ = improved(instance, None, 2, time_limit=seconds)
        peer, peer_cpu = ("", "") if python == "-" else lkh(python, file, instance, seconds)
        best = int(optima.get(file.stem, peer or 0))
        ratios = f"{result.cost / best:.4f}" if best else "", f"{result.cost / result.lower_bound:.3f}"
        row(file.stem, result.cost, peer, best if optima else "", *ratios, f"{cpu:.0f}", peer_cpu)


@main.command()
@click.option("--cases", default=200)
def small(cases):
    """Random cases of 12 to 24 points, with λ from 1 to 8, beside the exact method."""
    found, seconds = 0, []
    for seed in range(cases):
        rng = random.Random(seed)
        n, lam = rng.randint(12, 24), seed % 8 + 1
        points = from_points([(rng.randrange(1000), rng.randrange(1000)) for _ in range(n)])
        k = rng.randint(lam + 1, n)
        result, cpu, _ = improved(points, k, lam, roots="certified")
        exact = solve(points, k, lam, method="exact")
        found += exact.optimal and result.exact_cost == exact.exact_cost
        seconds.append(cpu)
        click.echo(f"{found} of {seed + 1}: n = {n}, k = {k}, λ = {lam}, {cpu:.1f} s", err=True)
    head("cases", "optima found", "median CPU s", "most CPU s")
    row(cases, found, f"{sorted(seconds)[cases // 2]:.1f}", f"{max(seconds):.1f}")


@main.command()
@file_argument
@click.argument("k", type=int)
@click.argument("lams", type=int, nargs=-1)
@click.option("--connectivity", default="edge")
@click.option("--seconds", default=60.0)
def gaps(file, k, lams, connectivity, seconds):
    """The cost beside the lower bound."""
    head("file", "k", "λ", "paper", "improved", "lower bound", "cost / bound", "CPU s", "wall s")
    for lam in lams:
        result, cpu, wall = improved(read(file), k, lam, time_limit=seconds, connectivity=connectivity)
        costs = result.paper_cost or "", result.cost, result.lower_bound
        row(file.stem, k, lam, *costs, f"{result.cost / result.lower_bound:.3f}", f"{cpu:.0f}", f"{wall:.0f}")


@main.command()
@file_argument
@click.argument("k", type=int)
@click.argument("lams", type=int, nargs=-1)
@click.option("--seconds", default=15.0)
def bounds(file, k, lams, seconds):
    """The laminar LP beside the other bounds, for the same budget."""
    instance = read(file)
    space = user_space(instance)
    head("file", "k", "λ", "degree or tree", "cut LP", "CPU s", "laminar", "CPU s", "of which the check")
    for lam in lams:
        demand = Demand(k, lam)
        quick = quick_bound(space, demand).value
        cut = "–", "–"
        if instance.n <= MAX_NODES_CUT_BOUND:
            bound, cpu = timed(lower_bound, instance.matrix(), demand, time_limit=seconds, patience=math.inf)
            cut = bound.value, cpu
        between = quick, 100 * quick
        found, cpu = timed(laminar_bound, space, Scan(space.costs), demand, between, seconds, math.inf)
        if not found:
            raise click.ClickException("the laminar LP does not start in so few seconds")
        value, checking = timed(checked_value, space.costs, demand, found.bound.witness)
        row(file.stem, k, lam, quick, *cut, value, cpu, checking)
