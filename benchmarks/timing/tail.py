"""The exact method where it is slowest: small clustered cases with an odd λ, beside the rival `highs`."""

import csv
import math
import random
import statistics
import sys
from pathlib import Path

import click

from benchmarks.timing.harness import Known, head, known_optima, main, row, timed
from klsubgraph import as_instance, solve, verify
from klsubgraph.bench.rivals import RIVALS
from klsubgraph.methods.exact.method import EXACT
from klsubgraph.problem import SubgraphProblem

STALLS = Path(__file__).parents[2] / "tests" / "methods" / "exact" / "stalls"
MOST_NODES = 28


def clustered_case(seed):
    """Rounded distances of 20 to 28 points, in clusters of 1 to 8 that coincide, are close or are loose."""
    rng = random.Random(seed)
    n, points = rng.randint(20, MOST_NODES), []
    while len(points) < n:
        x, y, spread = rng.randint(0, 500), rng.randint(0, 500), rng.choice((0, 3, 15))
        for _ in range(rng.randint(1, 8)):
            points.append((x + rng.randint(-spread, spread), y + rng.randint(-spread, spread)))
    costs = [[int(math.dist(p, q) + 0.5) for q in points[:n]] for p in points[:n]]
    k = rng.randint(math.ceil(0.7 * n), n)
    return Known(f"seed {seed}", as_instance(costs), k, rng.choice((5, 7, 9)))


def run_exact(case, time_limit):
    """The cost, whether `verify --strict` confirms it as the optimum, and the CPU seconds of solving."""
    result, seconds = timed(solve, case.instance, case.k, case.lam, method="exact", time_limit=time_limit)
    found = verify(case.instance, result.to_dict(), strict=True)
    return result.cost, found.ok and found.lower_bound == result.cost, seconds


def run_highs(case, time_limit):
    """The cost, whether HiGHS calls it optimal, and the CPU seconds."""
    problem = SubgraphProblem.checked(case.instance, case.k, case.lam)
    (edges, finished), seconds = timed(RIVALS["highs"].prepare(problem, time_limit))
    costs = problem.priced.matrix()
    return sum(costs[u][v] for u, v in edges or ()) * problem.priced.unit, finished, seconds


SOLVERS = {"exact": run_exact, "highs": run_highs}


def recorded(journal):
    """The cost, the verdict and the seconds of each run so far, by its case and its solver."""
    with journal.open(newline="") as file:
        lines = list(csv.reader(file))
    return {(name, solver): (cost, done == "True", float(time)) for name, solver, cost, done, time in lines}


@main.command()
@click.argument("journal", type=click.Path(dir_okay=False, path_type=Path))
@click.option("--first-seed", default=1000, show_default=True)
@click.option("--cases", "count", default=100, show_default=True, help="Random cases, after three hard ones.")
@click.option("--time-limit", default=60.0, show_default=True, help="Seconds for each run.")
def tail(journal, first_seed, count, time_limit):
    """Clustered cases with an odd λ. Each run is added to the CSV file JOURNAL, and is not made again.

    Exits with 1 if exact leaves a case open, disagrees with highs, or is slower in the median or at worst.
    HiGHS reads the wall clock, so on a busy machine it stops early, and its seconds are then too few.
    """
    cases = list(known_optima(STALLS, "optima.csv", ".tsp"))
    cases += map(clustered_case, range(first_seed, first_seed + count))
    EXACT.warm_up(MOST_NODES)
    journal.touch()
    for case in cases:
        for solver, run in SOLVERS.items():
            if (case.name, solver) not in recorded(journal):
                outcome = run(case, time_limit)
                with journal.open("a", newline="") as file:
                    csv.writer(file).writerow([case.name, solver, *outcome])
    runs = recorded(journal)
    ours, theirs = ([runs[case.name, solver] for case in cases] for solver in SOLVERS)
    sys.exit(not is_ahead(ours, theirs))


def is_ahead(ours, theirs):
    """Print the summary of both solvers' runs, and say whether exact meets every aim."""
    medians, worst = [], []
    head("solver", "cases", "finished", "median, CPU s", "most, CPU s", "total, CPU s")
    for solver, runs in zip(SOLVERS, (ours, theirs), strict=True):
        _, finished, seconds = zip(*runs, strict=True)
        medians.append(statistics.median(seconds))
        worst.append(max(seconds))
        row(solver, len(runs), sum(finished), medians[-1], worst[-1], sum(seconds))
    pairs = zip(ours, theirs, strict=True)
    differing = sum(finished and cost != rival for (cost, _, _), (rival, finished, _) in pairs)
    click.echo(f"\noptima that differ: {differing}")
    all_proved = all(proved for _, proved, _ in ours)
    return all_proved and not differing and medians[0] <= medians[1] and worst[0] <= worst[1]
