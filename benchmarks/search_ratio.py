"""The worst ratio c(result)/OPT, with the best of all roots: `python -m benchmarks.search_ratio --help`."""

import time

import click
import numpy as np

from benchmarks.search_lp import Costs, Forms, closure, clustered, shaken
from kl_proofs.errata.worst import capped_ring, ring_optimum
from kl_reference import Lagrangian, Problem, SteinerAlgorithm, approximate
from kl_reference.garg import Garg
from klsubgraph.solvers.exact import solve_exact

ST_ALGORITHMS: dict[str, SteinerAlgorithm] = {"lagrangian": Lagrangian(), "garg": Garg()}


@click.group()
def main() -> None:
    """Search for instances on which the algorithm does badly."""


@main.command()
@click.argument("sizes", nargs=-1, type=click.IntRange(6), required=True)
@click.option("--st", type=click.Choice(list(ST_ALGORITHMS)), default="lagrangian", show_default=True)
def ring(sizes: tuple[int, ...], st: str) -> None:
    """Run the algorithm on capped rings of these sizes."""
    click.echo("| n | c(result) | OPT | Ratio |\n" + "| --- " * 4 + "|")
    for n in sizes:
        problem = capped_ring(n)
        cost = approximate(problem, ST_ALGORITHMS[st]).best.result.cost
        opt = problem.subgraph(ring_optimum(n)).cost
        click.echo(f"| {n} | {cost} | {opt} | {cost / opt:.2f} |")
    click.echo(f"\nCPU time: {time.process_time():.0f} s")


def ratio_and_next(costs: Costs, lam: int) -> tuple[float, Costs]:
    """The true ratio for k = n, and the metric that is worst for the same runs against the same optimum."""
    n = len(costs)
    solution = approximate(Problem.from_matrix(costs.tolist(), n, lam), Lagrangian())
    optimum = solve_exact(costs.tolist(), n, lam)
    forms = Forms(solution.best)
    cone = [*forms.same_balls(), *(form for trace in solution.runs for form in forms.same_scan(trace))]
    results = [forms.cost(trace.result.edges) for trace in solution.runs]
    _, distances = forms.maximise(results, forms.cost(optimum.edges), cone)
    return solution.best.result.cost / optimum.cost, forms.just_inside(distances, costs)


def climbed(rng: np.random.Generator, costs: Costs, lam: int, steps: int) -> float:
    """The worst true ratio met on one climb."""
    worst, best = 0.0, costs
    for _ in range(steps):
        _, optimised = ratio_and_next(costs, lam)
        ratio, _ = ratio_and_next(optimised, lam)
        if ratio >= worst - 1e-3:
            worst, best = max(worst, ratio), optimised
        costs = shaken(rng, best)
    return worst


@main.command()
@click.option("-n", "n", type=click.IntRange(6), default=12, show_default=True)
@click.option("--steps", default=25, show_default=True, help="Configurations tried on each climb.")
@click.option("--seed", default=0, show_default=True)
def climb(n: int, steps: int, seed: int) -> None:
    """Climb by linear programs, for k = n and λ from 1 to 4, from random clusters and from a plain ring."""
    rng = np.random.default_rng(seed)
    along = np.abs(np.arange(n)[:, None] - np.arange(n))
    plain_ring = closure(np.minimum(along, n - along))
    click.echo("| λ | From clusters | From a ring |\n" + "| --- " * 3 + "|")
    for lam in range(1, 5):
        ratios = (climbed(rng, start, lam, steps) for start in (clustered(rng, n, lam), plain_ring))
        click.echo(f"| {lam} | " + " | ".join(f"{ratio:.2f}" for ratio in ratios) + " |")
    click.echo(f"\nCPU time: {time.process_time():.0f} s")


if __name__ == "__main__":
    main()
