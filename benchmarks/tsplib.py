"""Measure the TSPLIB table of docs/results.md.

    python benchmarks/tsplib.py DATA

DATA holds tsplib/, with the .tsp files and optimal_tours.csv (name,length). Three CSV files are written
beside this script, and then summarised by tsplib_summary.py. After a kill, the same command resumes.
"""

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
METHODS = ("paper", "improved", "exact", "networkx", "highs")

SMALL = 52
"""Above this n the exact method gets less time."""
EXACT_SECONDS_SMALL, EXACT_SECONDS_LARGE = 60, 20
TIME_LIMIT = 9.5
"""For improved and highs. The final checks come after the limit, and must fit into 10 s too."""
RACE_SHARE = 0.5
"""The part of networkx's wall time that improved gets in the race."""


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
    write_atomically(path, format_table(sorted(rows, key=lambda row: row.n), "csv"))


@click.command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--journal", type=Path, default="build/tsplib.bench.jsonl", show_default=True)
@click.option("--folder", type=Path, default=Path(__file__).parent, help="Write the CSV files here instead.")
def main(data: Path, journal: Path, folder: Path) -> None:
    published = tsplib_summary.published_tours(data)
    for needed in (journal.parent, folder):
        needed.mkdir(parents=True, exist_ok=True)
    run = partial(measured, data, journal)

    tours = [row for name in TOURS for row in run(name, "n", 2, methods="improved")]
    save(folder / "tsplib_tours.csv", tours)

    race = []
    for lam in (lam for lam in LAMBDAS if lam >= 3):
        (rival,) = run(RACE, "n", lam, methods="networkx")
        if rival.wall_seconds is None:
            raise click.ClickException(f"networkx failed: {rival.error}")
        limit = min(TIME_LIMIT, round(RACE_SHARE * rival.wall_seconds, 3))
        race += [rival, *run(RACE, "n", lam, methods="improved", time_limit=limit)]
    save(folder / "tsplib_race.csv", race)

    grid = []
    for name in GRID:
        grid += run(name, SIZES, LAMBDAS, methods=METHODS)
        save(folder / "tsplib.csv", grid)
    click.echo("\n".join(tsplib_summary.tables(folder, published)), nl=False)


if __name__ == "__main__":
    main()
