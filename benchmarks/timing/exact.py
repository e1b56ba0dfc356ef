"""The exact method: its time, its witnesses, and its bound when time runs out."""

import json
import statistics
import sys

import click

from benchmarks.timing.harness import (
    K_MST_OPTIMA,
    TSPLIB_OPTIMA,
    Known,
    data_argument,
    file_argument,
    head,
    known_optima,
    main,
    row,
    timed,
)
from klsubgraph import read, solve, verify
from klsubgraph._base.demand import Demand
from klsubgraph.methods.exact.solver import solve_exact
from klsubgraph.results.text import dumps

SMALL = ("burma14", "gr17", "ulysses22", "gr24", "bays29", "bayg29", "att48", "eil51", "berlin52")


def grid_cases(data, names, lambdas):
    """k = n/4, n/2 and n, rounded down and raised to λ + 1, for each λ below n."""
    for name in names:
        instance = read(data / "tsplib" / f"{name}.tsp")
        n = instance.n
        for lam in (lam for lam in lambdas if lam < n):
            for k in sorted({max(k, lam + 1) for k in (n // 4, n // 2, n)}):
                yield Known(name, instance, k, lam)


@main.command()
@data_argument
@click.option("--grid", is_flag=True, help="Run the TSPLIB files with n ≤ 52 instead.")
@click.option("--nodes", is_flag=True, help="Run those with n ≤ 29, for node connectivity.")
@click.option("--time-limit", default=60.0, show_default=True, help="Seconds for each case.")
def optima(data, grid, nodes, time_limit):
    """The search, with no start, on the known optima. Exits with 1 if one is contradicted or not proved."""
    if nodes:
        cases = grid_cases(data, SMALL[:6], (2, 3, 5))
    elif grid:
        cases = grid_cases(data, SMALL, (1, 2, 3, 5, 8, 15))
    else:
        cases = [*known_optima(data, *TSPLIB_OPTIMA), *known_optima(data, *K_MST_OPTIMA)]
    times, proved, missed = [], 0, 0
    head("instance", "k", "λ", "cost", "bound", "known", "CPU s")
    for name, instance, k, lam, known in cases:
        demand = Demand(k, lam, "node" if nodes else "edge")
        outcome, seconds = timed(solve_exact, instance.matrix(), demand, time_limit=time_limit)
        if outcome.interrupted:
            raise click.Abort
        times.append(seconds)
        proved += outcome.proof.value == outcome.cost
        missed += known is not None and not outcome.bound == outcome.cost == known
        row(name, k, lam, outcome.cost, outcome.bound, known or "", seconds)
    click.echo(
        f"\nproved {proved} of {len(times)}; known optima missed: {missed}; "
        f"CPU seconds: median {statistics.median(times):.2f}, most {max(times):.2f}, total {sum(times):.0f}"
    )
    sys.exit(missed > 0)


def with_last_leaf(document, weights):
    """The result with these multipliers at its last leaf, or without that leaf."""
    (witness,) = document["witnesses"]
    *others, leaf = witness["cases"]
    cases = others if weights is None else [*others, leaf | {"weights": weights}]
    return document | {"witnesses": [witness | {"cases": cases}]}


def changes(weights):
    """Each of the ten largest multipliers in turn, made 1,000 times as large."""
    for changed, _ in sorted(weights, key=lambda pair: -pair[1])[:10]:
        yield [[row, weight * (1000 if row == changed else 1)] for row, weight in weights]


@main.command()
@data_argument
def witnesses(data):
    """The size of each known optimum's witness, the time of `verify`, and whether it can be fooled.

    Exits with 1 if `verify --strict` fails to confirm an optimum, accepts it with the last leaf dropped, or
    rejects no change of a multiplier. Not every change falls short: the multiplier of a tight inequality
    whose variables are all known has no effect.
    """
    failed = False
    head(
        "instance",
        "k",
        "λ",
        "cases",
        "bytes",
        "solve, CPU s",
        "verify, CPU s",
        "confirmed",
        "drop",
        "changes",
    )
    for name, instance, k, lam, optimum in known_optima(data, *TSPLIB_OPTIMA):
        result, solving = timed(solve, instance, k, lam, method="exact", check=False)
        document = json.loads(dumps(result.to_dict()))
        found, verifying = timed(verify, instance, document, strict=True)
        confirmed = found.ok and document["optimal"] and found.lower_bound == optimum
        cases = document["witnesses"][0]["cases"]
        drop_seen = not verify(instance, with_last_leaf(document, None))
        changed = (with_last_leaf(document, weights) for weights in changes(cases[-1]["weights"]))
        changes_seen = sum(not verify(instance, each) for each in changed)
        failed |= not (confirmed and drop_seen and changes_seen)
        size = len(json.dumps(document["witnesses"]))
        row(name, k, lam, len(cases), size, solving, f"{verifying:.3f}", confirmed, drop_seen, changes_seen)
    sys.exit(failed)


def verified_bound(instance, k, lam, seconds, method):
    found = verify(instance, solve(instance, k, lam, method=method, time_limit=seconds).to_dict())
    if not found:
        raise click.ClickException(found.failures[0])
    return found.lower_bound


@main.command()
@file_argument
@click.argument("k", type=int)
@click.argument("lams", type=int, nargs=-1)
@click.option("--time-limit", default=60.0, show_default=True, help="Seconds for each solver.")
def scip(file, k, lams, time_limit):
    """The bounds when time runs out, beside SCIP's own word. Exits with 1 unless exact's is the highest.

    SCIP's limit counts CPU time, so without --cpu-clock a busy machine favours it.
    """
    from benchmarks.timing.scip import scip_bound

    instance = read(file)
    is_behind = False
    head("λ", "exact", "CPU s", "improved", "CPU s", "SCIP", "CPU s")
    for lam in lams:
        exact = timed(verified_bound, instance, k, lam, time_limit, "exact")
        improved = timed(verified_bound, instance, k, lam, time_limit, "improved")
        theirs = timed(scip_bound, instance, k, lam, time_limit)
        row(lam, *exact, *improved, *theirs)
        is_behind |= exact[0] < max(improved[0], theirs[0])
    sys.exit(is_behind)
