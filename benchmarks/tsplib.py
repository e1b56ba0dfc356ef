"""Measure the TSPLIB table of docs/generated/results.md.

    python benchmarks/tsplib.py DATA

DATA holds tsplib/, with the .tsp files. The rows go into three CSV files beside this script, from which
tsplib_summary.py writes the page. After a kill, the same command resumes.
"""

import time
from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import Any

import click
import tsplib_summary

from klsubgraph import read
from klsubgraph._base.files import write_atomically
from klsubgraph.bench import Row, format_table, run_bench

# The files were chosen before any was measured, to span the sizes and TSPLIB's kinds of cost.
GRID = ("burma14", "bayg29", "att48", "berlin52", "st70", "kroA100", "ch150", "si175", "brg180")
TOURS = (
    *("burma14", "gr17", "ulysses22", "gr24", "bayg29", "bays29", "att48"),
    *("eil51", "berlin52", "st70", "kroA100", "ch150", "si175", "brg180"),
)
RACE = "kroA100"
SIZES = ("n/4", "n/2", "n")
LAMBDAS = (1, 2, 3, 5, 8, 15)
METHODS = ("paper", "anchored", "improved", "exact", "networkx", "highs")

SMALL = 52
"""Above this n the exact method gets less time."""
EXACT_SECONDS_SMALL, EXACT_SECONDS_LARGE = 60, 10
TIME_LIMIT = 9.5
"""For improved and highs. The final checks come after the limit, and must fit into 10 s too."""
RACE_SHARE = 0.5
"""The part of networkx's time that improved gets in the race."""


def measured(data: Path, journal: Path, name: str, k: Any, lam: Any, **settings: Any) -> list[Row]:
    instance = read(data / "tsplib" / f"{name}.tsp")
    return run_bench(
        {name: instance},
        k,
        lam,
        exact_time_limit=EXACT_SECONDS_SMALL if instance.n <= SMALL else EXACT_SECONDS_LARGE,
        journal=journal,
        progress=lambda text: click.echo(f"{name}: {text}", err=True),
        **{"time_limit": TIME_LIMIT} | settings,
    )


def save(path: Path, rows: Iterable[Row]) -> None:
    """Replace the file's rows of the same case and method. The others stay."""
    old = tsplib_summary.load(path) if path.exists() else []
    latest = {(row.n, row.instance, row.k, row.lam, METHODS.index(row.method)): row for row in (*old, *rows)}
    write_atomically(path, format_table((latest[key] for key in sorted(latest)), "csv"))


@click.command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--method", "methods", multiple=True, default=METHODS, help="Measure only these.")
@click.option("--file", "names", multiple=True, default=TOURS, help="Measure only on these.")
@click.option("--journal", type=Path, default="build/tsplib.bench.jsonl", show_default=True)
def main(data: Path, methods: tuple[str, ...], names: tuple[str, ...], journal: Path) -> None:
    time.monotonic = time.process_time  # Limits count CPU seconds, so that other work does not matter.
    journal.parent.mkdir(parents=True, exist_ok=True)
    run, folder = partial(measured, data, journal), Path(__file__).parent
    for name in names:
        if name in GRID:
            save(folder / "tsplib.csv", run(name, SIZES, LAMBDAS, methods=methods))
        if "improved" in methods:
            save(folder / "tsplib_tours.csv", run(name, "n", 2, methods="improved"))
    for lam in (lam for lam in LAMBDAS if lam >= 3 and RACE in names and "improved" in methods):
        (rival,) = run(RACE, "n", lam, methods="networkx")
        if rival.cpu_seconds is None:
            raise click.ClickException(f"networkx failed: {rival.error}")
        limit = min(TIME_LIMIT, round(RACE_SHARE * rival.cpu_seconds, 3))
        save(folder / "tsplib_race.csv", [rival, *run(RACE, "n", lam, methods="improved", time_limit=limit)])


if __name__ == "__main__":
    main()
