"""Repeat the measurements behind docs/generated/results.md, or record them anew.

FOLDER holds TSPLIB's files, as NAME.tsp or NAME.tsp.gz. They are not ours to ship. Get the symmetric TSP
instances from http://comopt.ifi.uni-heidelberg.de/software/TSPLIB95/
"""

import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import click

from benchmarks.tsplib_summary import COLUMNS, FOLDER, PUBLISHED_TOURS, label, load, minutes, write_pages
from klsubgraph import InputError, Instance, read
from klsubgraph._base.files import write_atomically
from klsubgraph.bench import Row, format_table, run_bench
from klsubgraph.bench.comparing import heading
from klsubgraph.results.provenance import library_versions

# The files were chosen before any was measured, to span the sizes and TSPLIB's kinds of cost.
GRID = ("burma14", "bayg29", "att48", "berlin52", "st70", "kroA100", "ch150", "si175", "brg180")
RACE = "kroA100"
SIZES = ("n/4", "n/2", "n")
LAMBDAS = (1, 2, 3, 5, 8, 15)
TABLES = ("tsplib.csv", "tsplib_tours.csv", "tsplib_race.csv")

SLICE = 29
"""The most nodes in the rows that are repeated by default."""
SMALL = 52
"""Above this n the exact method gets less time."""
EXACT_SECONDS_SMALL, EXACT_SECONDS_LARGE = 60, 10
TIME_LIMIT = 9.5
"""For improved and highs. The final checks come after the limit, and must fit into 10 s too."""
BOUND_TIME = 2
"""For improved and exact. The others are timed without the lower bound's LP."""
RACE_SHARE = 0.5
"""The part of networkx's time that improved gets in the race."""

COMPARED = ("status", "cost", "lower_bound", "optimal")
WHERE = __doc__.partition("\n\n")[2].strip()

folder_argument = click.argument("folder", type=Path, required=False)
journal_option = click.option(
    "--journal", type=Path, default="build/tsplib.bench.jsonl", show_default=True, help="For resuming."
)


@click.group(help=__doc__)
def main() -> None:
    pass


def tracked_rows() -> list[Row]:
    return [row for name in TABLES for row in load(FOLDER / name)]


def instances(folder: Path | None, names: Iterable[str]) -> dict[str, Instance]:
    """These files, each with the costs on which the tracked rows were measured."""
    digests = {row.instance: row.digest for row in tracked_rows()}
    found, faults = {}, []
    if folder is None or not folder.is_dir():
        fault = "no folder is given" if folder is None else f"{folder} is no folder"
        raise click.ClickException(f"{fault}.\n{WHERE}")
    for name in dict.fromkeys(names):
        paths = (folder / f"{name}{suffix}" for suffix in (".tsp", ".tsp.gz"))
        path = next((path for path in paths if path.is_file()), None)
        if path is None:
            faults.append(f"{folder / name}.tsp is missing")
            continue
        try:
            found[name] = read(path)
        except InputError as error:
            faults.append(str(error))
            continue
        if found[name].digest != digests.get(name, found[name].digest):
            faults.append(f"{path} has other costs than we measured: its digest is not {digests[name]}")
    if faults:
        raise click.ClickException("\n".join([*faults, WHERE]))
    return found


def measured(journal: Path, files: Mapping[str, Instance], k: Any, lam: Any, **settings: Any) -> list[Row]:
    """Our methods' limits count CPU seconds here, so that other work on the machine does not matter."""
    journal.parent.mkdir(parents=True, exist_ok=True)
    clock, time.monotonic = time.monotonic, time.process_time
    try:
        return run_bench(files, k, lam, journal=journal, **settings)
    finally:
        time.monotonic = clock


def repeated(journal: Path, instance: Instance, row: Row) -> Row:
    """The same case with the same settings, measured here."""
    limit = row.time_limit or 0
    settings = {"literal": row.literal, "bound_time": row.bound_time or 0, "seed": row.seed or 0}
    limits = {"time_limit": limit, "exact_time_limit": limit}
    (again,) = measured(
        journal, {row.instance: instance}, row.k, row.lam, methods=row.method, **settings, **limits
    )
    return again


def differences(ours: Row, yours: Row) -> list[str]:
    pairs = ((name, getattr(ours, name), getattr(yours, name)) for name in COMPARED)
    return [f"{name} {old} → {new}" for name, old, new in pairs if old != new]


@main.command()
@folder_argument
@click.option(
    "--up-to", type=int, default=SLICE, show_default=True, help="The most nodes; 180 takes every row."
)
@journal_option
def reproduce(folder: Path | None, up_to: int, journal: Path) -> None:
    """Measure the tracked rows again, and report each that differs. No tracked file is written.

    The exit status is 1 if a row differs although neither run of it met a time limit.
    """
    tracked = tracked_rows()
    rows = [row for row in tracked if row.n <= up_to]
    if not rows:
        raise click.ClickException(f"no row has at most {up_to} nodes")
    files = instances(folder, (row.instance for row in rows))
    click.echo(f"The digests of {len(files)} file(s) are right. The same command resumes from {journal}.")
    click.echo(f"These {len(rows)} rows took us about {minutes(rows)} CPU minute(s).")
    click.echo(f"All {len(tracked)} rows took {minutes(tracked)}.")
    click.echo("You have " + ", ".join(f"{name} {version}" for name, version in library_versions().items()))
    different = at_a_limit = 0
    for ours in rows:
        yours = repeated(journal, files[ours.instance], ours)
        if changes := differences(ours, yours):
            met_a_limit = "time limit" in (ours.status, yours.status) and yours.error is None
            at_a_limit += met_a_limit
            different += not met_a_limit
            remark = "at a time limit" if met_a_limit else yours.error or f"ours is from {ours.version}"
            click.echo(f"{label(ours)}, {heading(ours)}: {'; '.join(changes)} ({remark})")
    same = len(rows) - different - at_a_limit
    click.echo(
        f"{same} rows are the same, {at_a_limit} differ at a time limit, and {different} differ otherwise."
    )
    if different:
        raise SystemExit(1)


def settings_of(name: str, n: int) -> dict[str, Any]:
    """Those of a column of the grid."""
    method, _, literal = name.partition(" ")
    return {
        "methods": method,
        "literal": bool(literal),
        "time_limit": TIME_LIMIT,
        "exact_time_limit": EXACT_SECONDS_SMALL if n <= SMALL else EXACT_SECONDS_LARGE,
        "bound_time": BOUND_TIME if method in ("improved", "exact") else 0,
    }


def save(name: str, rows: Sequence[Row]) -> None:
    """Replace a tracked table's rows of the same case and method. The others stay."""
    every = (*load(FOLDER / name), *rows)
    latest = {(row.n, row.instance, row.k, row.lam, COLUMNS.index(heading(row))): row for row in every}
    write_atomically(FOLDER / name, format_table((latest[key] for key in sorted(latest)), "csv"))


def race(journal: Path, instance: Instance) -> Iterator[Row]:
    for lam in (lam for lam in LAMBDAS if lam >= 3):
        (rival,) = measured(journal, {RACE: instance}, "n", lam, methods="networkx")
        if rival.cpu_seconds is None:
            raise click.ClickException(f"networkx failed: {rival.error}")
        limit = min(TIME_LIMIT, round(RACE_SHARE * rival.cpu_seconds, 3))
        yield rival
        yield from measured(journal, {RACE: instance}, "n", lam, methods="improved", time_limit=limit)


@main.command()
@folder_argument
@click.option("--method", "columns", type=click.Choice(COLUMNS), multiple=True, default=COLUMNS)
@click.option(
    "--file", "names", type=click.Choice(PUBLISHED_TOURS), multiple=True, default=list(PUBLISHED_TOURS)
)
@journal_option
def record(folder: Path | None, columns: tuple[str, ...], names: tuple[str, ...], journal: Path) -> None:
    """Replace these tracked rows, and write the pages. `highs` needs an idle core."""
    for name, instance in instances(folder, names).items():
        for each in columns:
            click.echo(f"{name}: {each}", err=True)
            settings = settings_of(each, instance.n)
            if name in GRID:
                save("tsplib.csv", measured(journal, {name: instance}, SIZES, LAMBDAS, **settings))
            if each == "improved":
                save("tsplib_tours.csv", measured(journal, {name: instance}, "n", 2, **settings))
            if each == "improved" and name == RACE:
                save("tsplib_race.csv", list(race(journal, instance)))
    write_pages()


if __name__ == "__main__":
    main()
