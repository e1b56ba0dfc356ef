"""The anchored algorithm against the paper's, on the TSPLIB cases with known optima.

Usage: python benchmarks/anchored_speed.py DATA/tsplib
"""

import csv
import time
from pathlib import Path
from statistics import mean

import click

from kl_invariants import check_anchored, check_solution
from kl_reference import Lagrangian, Problem, anchored, approximate
from klsubgraph import read
from klsubgraph.methods.task import metric_problem
from klsubgraph.problem import SubgraphProblem


def by_paper(problem: Problem) -> int:
    """The cost from all roots, checked."""
    solution = approximate(problem, Lagrangian())
    check_solution(solution).raise_if_failed()
    return solution.best.result.cost


def by_anchors(problem: Problem) -> int:
    """The anchored cost, checked."""
    trace = anchored.approximate(problem)
    check_anchored(trace).raise_if_failed()
    return trace.result.cost


@click.command()
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
def main(folder: Path) -> None:
    """Print a Markdown table. Both run on the shortest-path closure, and their costs are taken there."""
    rows = list(csv.DictReader((folder / "subgraph_optima.csv").read_text(encoding="utf-8").splitlines()))
    cases = [
        metric_problem(
            SubgraphProblem.checked(read(folder / f"{r['name']}.tsp"), int(r["k"]), int(r["lambda"]))
        )[0]
        for r in rows
    ]
    click.echo("| Algorithm | Mean cost/OPT | Worst | CPU s |\n| --- | ---: | ---: | ---: |")
    for name, solve in (("the paper's", by_paper), ("anchored", by_anchors)):
        started = time.process_time()
        ratios = [solve(case) / int(row["cost"]) for case, row in zip(cases, rows, strict=True)]
        click.echo(
            f"| {name} | {mean(ratios):.2f} | {max(ratios):.2f} | {time.process_time() - started:.1f} |"
        )


if __name__ == "__main__":
    main()
