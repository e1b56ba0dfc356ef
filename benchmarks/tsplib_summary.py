"""Write docs/generated/results.md from the CSV files that tsplib.py wrote. Nothing is measured.

    python benchmarks/tsplib_summary.py DATA

The exit status is 1 if a case failed, or if a lower bound or an optimum exceeds the cost of some answer.
"""

import csv
import statistics
from collections.abc import Iterable, Mapping, Sequence
from operator import eq, gt, lt
from pathlib import Path

import click

from klsubgraph._base.files import write_atomically
from klsubgraph.bench import Row, format_table
from klsubgraph.bench.csv_table import from_csv

Case = dict[str, Row]
"""The rows of one instance, k and λ, by method."""

FOLDER = Path(__file__).parent
PAGE = FOLDER.parent / "docs" / "generated" / "results.md"
METHODS = ("paper", "anchored", "improved", "exact", "networkx", "highs")


def load(path: Path) -> list[Row]:
    return from_csv(path.read_text(encoding="utf-8"))


def by_case(rows: Iterable[Row]) -> list[Case]:
    cases: dict[tuple[str, int, int], Case] = {}
    for row in rows:
        cases.setdefault((row.instance, row.k, row.lam), {})[row.method] = row
    return list(cases.values())


def optimum(case: Case) -> int | float | None:
    return next((row.cost for row in case.values() if row.optimal), None)


def best(case: Case) -> int | float:
    return min(row.cost for row in case.values() if row.cost is not None)


def label(row: Row) -> str:
    return f"{row.instance}, k = {row.k}, λ = {row.lam}"


def require_consistent(rows: Sequence[Row]) -> None:
    for row in rows:
        if row.error is not None:
            raise click.ClickException(f"{label(row)}, {row.method}: {row.error}")
        floor = row.cost if row.optimal else row.lower_bound or 0
        for other in rows:
            if label(other) == label(row) and other.cost is not None and other.cost < floor:
                raise click.ClickException(f"{label(row)}: {other.method} is below {row.method}'s {floor}")


def markdown(head: Sequence[str], lines: Iterable[Sequence[object]], text_columns: int = 1) -> str:
    rule = ["---"] * text_columns + ["---:"] * (len(head) - text_columns)
    return "".join(f"| {' | '.join(map(str, line))} |\n" for line in (head, rule, *lines))


def methods_table(cases: Sequence[Case]) -> str:
    lines = []
    for method in METHODS:
        ran = [case for case in cases if method in case]
        answered = [case for case in ran if case[method].cost is not None]
        ratios = [case[method].cost / optimum(case) for case in answered if optimum(case)]
        to_best = [case[method].cost / best(case) for case in answered]
        ours = [(case["improved"].cost, case[method].cost) for case in answered]
        cpu = [case[method].cpu_seconds for case in ran]
        versus = " / ".join(str(sum(holds(a, b) for a, b in ours)) for holds in (lt, eq, gt))
        lines.append(
            (
                method,
                f"{len(answered)} of {len(ran)}",
                f"{ratios.count(1)} of {len(ratios)}",
                *(f"{figure(ratios):.4f}" for figure in (statistics.median, statistics.mean, max)),
                f"{len(to_best) - to_best.count(1)}",
                f"{max(to_best):.4f}",
                "–" if method == "improved" else versus,
                f"{statistics.median(cpu):.2f}",
                f"{max(cpu):.2f}",
            )
        )
    head = ["method", "answers", "at the optimum", "cost / optimum: median", "mean", "worst"]
    head += ["above the best answer: cases", "worst"]
    return markdown([*head, "improved is cheaper / equal / dearer", "CPU s: median", "most"], lines)


def files_table(cases: Sequence[Case]) -> str:
    names = dict.fromkeys(case["improved"].instance for case in cases)
    groups = {name: [case for case in cases if case["improved"].instance == name] for name in names}
    head = ["instance", "cases", "exact finished", "optimum proved", "improved over optimum: mean", "worst"]
    head += ["improved / lower bound: median", "worst", "most CPU s", "at its time limit"]
    return markdown(head, [(name, *_figures(group)) for name, group in (groups | {"all": cases}).items()])


def _figures(cases: Sequence[Case]) -> list[object]:
    ours = [case["improved"] for case in cases]
    excess = [case["improved"].cost / optimum(case) - 1 for case in cases if optimum(case)]
    gaps = [row.cost / row.lower_bound for row in ours]
    return [
        len(cases),
        sum(case["exact"].optimal for case in cases),
        len(excess),
        *(f"{figure(excess):.2%}" if excess else "–" for figure in (statistics.mean, max)),
        *(f"{figure(gaps):.3f}" for figure in (statistics.median, max)),
        f"{max(row.cpu_seconds for row in ours):.1f}",
        sum(row.status != "finished" for row in ours),
    ]


def tours_table(rows: Sequence[Row], published: Mapping[str, int]) -> str:
    lines = [
        (row.instance, tour, row.cost, f"{row.cost / tour - 1:+.2%}", row.lower_bound, _time(row))
        for row in rows
        for tour in [published[row.instance]]
    ]
    head = ["instance", "published tour", "improved", "difference", "lower bound", "CPU s"]
    return markdown(head, lines)


def race_table(cases: Sequence[Case]) -> str:
    lines = [
        (rival.lam, rival.cost, _time(rival), ours.cost, _time(ours), f"{ours.cost / rival.cost:.3f}")
        for rival, ours in ((case["networkx"], case["improved"]) for case in cases)
    ]
    return markdown(["λ", "networkx", "CPU s", "improved", "CPU s", "cost ratio"], lines, 0)


def _time(row: Row) -> str:
    return f"{row.cpu_seconds:.2f}"


def tables(folder: Path, published: Mapping[str, int]) -> list[str]:
    grid, tours, race = (load(folder / f"tsplib{part}.csv") for part in ("", "_tours", "_race"))
    require_consistent(grid + tours + race)
    return [
        methods_table(by_case(grid)),
        files_table(by_case(grid)),
        tours_table(tours, published),
        race_table(by_case(race)),
        format_table(grid, "markdown"),
    ]


def page(data: Path) -> str:
    names = "methods", "files", "tours", "race", "grid"
    filled = dict(zip(names, tables(FOLDER, published_tours(data)), strict=True))
    return (FOLDER / "tsplib_page.md").read_text(encoding="utf-8").format(**filled).rstrip() + "\n"


def published_tours(data: Path) -> dict[str, int]:
    with (data / "tsplib" / "optimal_tours.csv").open(newline="") as file:
        return {line["name"]: int(line["length"]) for line in csv.DictReader(file)}


@click.command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
def main(data: Path) -> None:
    write_atomically(PAGE, page(data))


if __name__ == "__main__":
    main()
