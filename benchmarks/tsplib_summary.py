"""Write docs/generated/results.md and the README's table from the tracked rows. Nothing is measured.

    python -m benchmarks.tsplib_summary

The exit status is 1 if a case failed, or if a lower bound or an optimum exceeds the cost of some answer.
"""

import math
import re
import statistics
from collections.abc import Iterable, Sequence
from operator import eq, gt, lt
from pathlib import Path

import click

from klsubgraph._base.files import write_atomically
from klsubgraph.bench import Row, format_table
from klsubgraph.bench.comparing import side_by_side
from klsubgraph.bench.csv_table import from_csv

Case = dict[str, Row]
"""The rows of one instance, k and λ, by method."""

FOLDER = Path(__file__).parent
PAGE = FOLDER.parent / "docs" / "generated" / "results.md"
README = FOLDER.parent / "README.md"
COLUMNS = ("paper (literal)", "paper", "anchored", "braid", "improved", "exact", "networkx", "highs")
PUBLISHED_TOURS = {
    **{"burma14": 3323, "gr17": 2085, "ulysses22": 7013, "gr24": 1272, "bayg29": 1610, "bays29": 2020},
    **{"att48": 10628, "eil51": 426, "berlin52": 7542, "st70": 675, "kroA100": 21282, "ch150": 6528},
    **{"si175": 21407, "brg180": 1950},
}
"""The length of each file's optimal tour, as TSPLIB publishes it."""
FAR_FROM_METRIC = "brg180"
IN_THE_README = {
    "paper (literal)": "`paper --literal`",
    "paper": "`paper`, the default",
    "anchored": "`anchored`, ours and unreviewed",
    "braid": "`braid`, ours and unreviewed",
    "improved": "`improved`, a local search",
    "exact": "`exact`, within a time limit",
}


def load(path: Path) -> list[Row]:
    return from_csv(path.read_text(encoding="utf-8"))


def by_case(rows: Sequence[Row]) -> list[Case]:
    return [case.rows for case in side_by_side(rows)]


def optimum(case: Case) -> int | float | None:
    return next((row.cost for row in case.values() if row.optimal), None)


def best(case: Case) -> int | float:
    return min(row.cost for row in case.values() if row.cost is not None)


def label(row: Row) -> str:
    return f"{row.instance}, k = {row.k}, λ = {row.lam}"


def minutes(rows: Iterable[Row]) -> int:
    return math.ceil(sum(row.cpu_seconds or 0 for row in rows) / 60)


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
    for method in COLUMNS:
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
                *(["–"] * 4 if method == "exact" else _to_the_optimum(ratios)),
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


def _to_the_optimum(ratios: Sequence[float]) -> list[str]:
    figures = (f"{figure(ratios):.4f}" for figure in (statistics.median, statistics.mean, max))
    return [f"{ratios.count(1)} of {len(ratios)}", *figures]


def readme_table(cases: Sequence[Case]) -> str:
    """Costs are divided by the best answer, and not by the optimum, which `exact` itself has found."""
    lines = []
    for method, name in IN_THE_README.items():
        ratios = [(case[method].instance, case[method].cost / best(case)) for case in cases]
        every = [ratio for _, ratio in ratios]
        nearly_metric = [ratio for instance, ratio in ratios if instance != FAR_FROM_METRIC]
        figures = (f"{figure:,.3f}" for figure in (statistics.median(every), max(nearly_metric), max(every)))
        lines.append((name, *figures))
    head = ["method", "cost ÷ best answer: median", f"worst but for {FAR_FROM_METRIC}", "worst"]
    rivalry = [(case["improved"].cost, case["exact"].cost) for case in cases]
    wins, losses = (sum(holds(a, b) for a, b in rivalry) for holds in (lt, gt))
    proved = sum(optimum(case) is not None for case in cases)
    return (
        f"{markdown(head, lines)}\n"
        f"The best answer is a proved optimum in {proved} of the {len(cases)} cases. "
        f"Within their time limits, `improved` beats `exact` in {wins}, and loses to it in {losses}.\n"
    )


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


def tours_table(rows: Sequence[Row]) -> str:
    lines = [
        (row.instance, tour, row.cost, f"{row.cost / tour - 1:+.2%}", row.lower_bound, _time(row))
        for row in rows
        for tour in [PUBLISHED_TOURS[row.instance]]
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


def page() -> str:
    grid, tours, race = (load(FOLDER / f"tsplib{part}.csv") for part in ("", "_tours", "_race"))
    require_consistent(grid + tours + race)
    text = (FOLDER / "tsplib_page.md").read_text(encoding="utf-8")
    filled = text.format(
        methods=methods_table(by_case(grid)),
        minutes=minutes(grid + tours + race),
        versions=" and ".join(sorted({row.version for row in grid + tours + race})),
        files=files_table(by_case(grid)),
        tours=tours_table(tours),
        race=race_table(by_case(race)),
        grid=format_table(grid, "markdown"),
    )
    return filled.rstrip() + "\n"


def readme() -> str:
    table = readme_table(by_case(load(FOLDER / "tsplib.csv")))
    between = r"(?<=by benchmarks/tsplib_summary.py. -->\n).*?(?=<!-- End)"
    return re.sub(between, lambda _: f"\n{table}\n", README.read_text(encoding="utf-8"), flags=re.DOTALL)


def write_pages() -> None:
    write_atomically(PAGE, page())
    write_atomically(README, readme())


if __name__ == "__main__":
    click.command(help=__doc__)(write_pages)()
