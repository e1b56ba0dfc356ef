"""Time the exact solver on instances with known optima, or on a grid of TSPLIB cases.

    python benchmarks/exact_optima.py DATA            every row of the two tables of optima
    python benchmarks/exact_optima.py DATA --grid     the TSPLIB files with n ≤ 52
    python benchmarks/exact_optima.py DATA --nodes    those with n ≤ 29, for node connectivity

DATA holds tsplib/ and kmst_tuwien/. No start is given. Times are CPU seconds; the limit is on the wall clock.
The exit status is 1 if a known optimum is contradicted or not proved.
"""

import csv
import statistics
import sys
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import click

from klsubgraph._base.demand import Demand
from klsubgraph.methods.exact.solver import solve_exact
from klsubgraph.readers import read

SMALL = ("burma14", "gr17", "ulysses22", "gr24", "bays29", "bayg29", "att48", "eil51", "berlin52")
LAMBDAS = (1, 2, 3, 5, 8, 15)
FOR_NODES = SMALL[:6], (2, 3, 5)


class Case(NamedTuple):
    path: Path
    k: int
    lam: int
    known: int | None = None


def known_cases(data: Path) -> Iterator[Case]:
    for table, suffix in (("tsplib/subgraph_optima.csv", ".tsp"), ("kmst_tuwien/optima.csv", ".dat")):
        with (data / table).open(newline="") as file:
            for row in csv.DictReader(file):
                path = (data / table).with_name(row["name"] + suffix)
                yield Case(path, int(row["k"]), int(row.get("lambda", 1)), int(row["cost"]))


def grid_cases(data: Path, names: Sequence[str], lambdas: Sequence[int]) -> Iterator[Case]:
    """k = n/4, n/2 and n, rounded down and raised to λ + 1, for each λ below n."""
    for name in names:
        path = data / "tsplib" / f"{name}.tsp"
        n = len(read(path).matrix())
        for lam in (lam for lam in lambdas if lam < n):
            for k in sorted({max(k, lam + 1) for k in (n // 4, n // 2, n)}):
                yield Case(path, k, lam)


@click.command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--grid", is_flag=True, help="Run the grid instead of the known optima.")
@click.option("--nodes", is_flag=True, help="Run a smaller grid for node connectivity.")
@click.option("--time-limit", default=60.0, show_default=True, help="Seconds for each case.")
def main(data: Path, grid: bool, nodes: bool, time_limit: float) -> None:
    times, proved, failed = [], 0, 0
    click.echo("name,k,lambda,cost,bound,known,cpu_seconds")
    sizes, connectivity = (FOR_NODES, "node") if nodes else ((SMALL, LAMBDAS), "edge")
    for path, k, lam, known in grid_cases(data, *sizes) if grid or nodes else known_cases(data):
        costs = read(path).matrix()
        started = time.process_time()
        outcome = solve_exact(costs, Demand(k, lam, connectivity), time_limit=time_limit)
        if outcome.interrupted:
            raise click.Abort
        times.append(time.process_time() - started)
        proved += outcome.proof.value == outcome.cost
        failed += known is not None and not outcome.bound == outcome.cost == known
        click.echo(f"{path.stem},{k},{lam},{outcome.cost},{outcome.bound},{known or ''},{times[-1]:.2f}")
    click.echo(
        f"proved {proved} of {len(times)}; known optima missed: {failed}; "
        f"CPU seconds: median {statistics.median(times):.2f}, most {max(times):.2f}, total {sum(times):.0f}",
        err=True,
    )
    sys.exit(1 if failed else 0)


if __name__ == "__main__":
    main()
