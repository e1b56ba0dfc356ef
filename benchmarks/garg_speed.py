"""The paper's algorithm from every root, with Garg's ST-Algorithms against the Lagrangian one.

Usage: python benchmarks/garg_speed.py DATA/tsplib/berlin52.tsp
"""

import time

import click

from kl_invariants import check_solution
from kl_reference import Garg, GargPriced, GargWeighted, Lagrangian, approximate
from klsubgraph import read
from klsubgraph.methods.task import metric_problem
from klsubgraph.problem import SubgraphProblem

CASES = ((10, 3), (20, 3), (30, 3), (40, 8))


@click.command()
@click.argument("file")
def main(file: str) -> None:
    """Print a Markdown table. Times are CPU seconds, with all checks."""
    instance = read(file)
    click.echo("| k | λ | ST-Algorithm | cost | CPU s | ratio to `lagrangian` |")
    click.echo("| ---: | ---: | --- | ---: | ---: | ---: |")
    for k, lam in CASES:
        problem, _ = metric_problem(SubgraphProblem.checked(instance, k, lam))
        times = []
        for algorithm in (Lagrangian(), Garg(), GargWeighted(), GargPriced()):
            started = time.process_time()
            solution = approximate(problem, algorithm)
            check_solution(solution).raise_if_failed()
            times.append(time.process_time() - started)
            click.echo(
                f"| {k} | {lam} | `{algorithm.declaration.name}` | {solution.best.result.cost} "
                f"| {times[-1]:.1f} | {times[-1] / times[0]:.2f} |"
            )


if __name__ == "__main__":
    main()
