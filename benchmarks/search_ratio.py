"""The worst ratio c(result)/OPT of each algorithm: `python -m benchmarks.search_ratio --help`."""

import time
from collections.abc import Callable, Iterable
from functools import partial

import click
import networkx as nx
import numpy as np

from benchmarks.search_lp import Costs, Forms, closure, clustered, shaken
from kl_invariants import check_anchored
from kl_proofs.errata.worst import capped_ring, cycle_and_decoy, ring_optimum
from kl_reference import Lagrangian, Problem, SteinerAlgorithm, anchored, approximate
from kl_reference.garg import Garg
from kl_reference.problem import Edge
from klsubgraph._base.demand import Demand
from klsubgraph.methods.exact.solver import solve_exact

ST_ALGORITHMS: dict[str, SteinerAlgorithm] = {"lagrangian": Lagrangian(), "garg": Garg()}


@click.group()
def main() -> None:
    """Search for instances on which the algorithm does badly."""


@main.command()
@click.argument("sizes", nargs=-1, type=click.IntRange(6), required=True)
@click.option("--st", type=click.Choice(list(ST_ALGORITHMS)), default="lagrangian", show_default=True)
def ring(sizes: tuple[int, ...], st: str) -> None:
    """Run the algorithm on capped rings of these sizes."""
    results = (approximate(capped_ring(n), ST_ALGORITHMS[st]).best for n in sizes)
    print_ratios((t.problem, t.result.cost, ring_optimum(t.problem.n)) for t in results)


@main.command()
@click.argument("triples", nargs=-1, type=click.IntRange(2), required=True)
def decoy(triples: tuple[int, ...]) -> None:
    """Run the anchored algorithm on a cycle, with a star of this many triples as a decoy."""
    results = (anchored.approximate(cycle_and_decoy(3 * count)) for count in triples)
    print_ratios((t.problem, t.result.cost, ring_optimum(t.problem.k)) for t in results)


def print_ratios(rows: Iterable[tuple[Problem, int, Iterable[Edge]]]) -> None:
    """A table row for each problem, given with the cost of its result and with its optimum."""
    click.echo("| n | c(result) | OPT | Ratio |\n" + "| --- " * 4 + "|")
    for problem, cost, optimum in rows:
        opt = problem.subgraph(optimum).cost
        click.echo(f"| {problem.n} | {cost} | {opt} | {cost / opt:.2f} |")
    click.echo(f"\nCPU time: {time.process_time():.0f} s")


def ratio_and_next(costs: Costs, lam: int) -> tuple[float, Costs]:
    """The true ratio for k = n, and the metric that is worst for the same runs against the same optimum."""
    n = len(costs)
    solution = approximate(Problem.from_matrix(costs.tolist(), n, lam), Lagrangian())
    optimum = solve_exact(costs.tolist(), Demand(n, lam))
    forms = Forms(solution.best)
    cone = [*forms.same_balls(), *(form for trace in solution.runs for form in forms.same_scan(trace))]
    results = [forms.cost(trace.result.edges) for trace in solution.runs]
    _, distances = forms.maximise(results, forms.cost(optimum.edges), cone)
    return solution.best.result.cost / optimum.cost, forms.just_inside(distances, costs)


def anchored_ratio_and_next(costs: Costs, lam: int, k: int) -> tuple[float, Costs]:
    """Likewise for the anchored algorithm, which is checked. Its tree stays no heavier than the optimum's."""
    trace = anchored.approximate(Problem.from_matrix(costs.tolist(), k, lam))
    optimum = solve_exact(costs.tolist(), Demand(k, lam))
    check_anchored(trace, optimum.edges).raise_if_failed()
    forms, cone = Forms(trace), []
    rival = nx.minimum_spanning_tree(nx.Graph((u, v, {"weight": costs[u, v]}) for u, v in optimum.edges))
    for each in trace.rounds:
        lead = forms.weight(each, each.tree.edges, each.tree.chosen) - forms.weight(each, rival.edges, rival)
        cone += [lead, *forms.same_round(each)]
    results = [forms.cost(each.h.edges) for each in trace.rounds]
    _, distances = forms.maximise(results, forms.cost(optimum.edges), [*forms.same_balls(), *cone])
    return trace.result.cost / max(optimum.cost, 1), forms.just_inside(distances, costs)


def climbed(
    rng: np.random.Generator, costs: Costs, step: Callable[[Costs], tuple[float, Costs]], steps: int
) -> float:
    """The worst true ratio met on one climb."""
    worst, best = 0.0, costs
    for _ in range(steps):
        _, optimised = step(costs)
        ratio, _ = step(optimised)
        if ratio >= worst - 1e-3:
            worst, best = max(worst, ratio), optimised
        costs = shaken(rng, best)
    return worst


@main.command()
@click.option("-n", "n", type=click.IntRange(6), default=12, show_default=True)
@click.option("--steps", default=25, show_default=True, help="Configurations tried on each climb.")
@click.option("--seed", default=0, show_default=True)
@click.option(
    "--anchored", "k", type=click.IntRange(5), metavar="K", help="The anchored algorithm, with k = K."
)
def climb(n: int, steps: int, seed: int, k: int | None) -> None:
    """Climb by linear programs, by default for the paper's algorithm and k = n, for λ from 1 to 4."""
    rng = np.random.default_rng(seed)
    along = np.abs(np.arange(n)[:, None] - np.arange(n))
    plain_ring = closure(np.minimum(along, n - along))
    click.echo("| λ | From clusters | From a ring |\n" + "| --- " * 3 + "|")
    for lam in range(1, 5):
        step = partial(anchored_ratio_and_next, lam=lam, k=k) if k else partial(ratio_and_next, lam=lam)
        ratios = (climbed(rng, start, step, steps) for start in (clustered(rng, n, lam), plain_ring))
        click.echo(f"| {lam} | " + " | ".join(f"{ratio:.2f}" for ratio in ratios) + " |")
    click.echo(f"\nCPU time: {time.process_time():.0f} s")


if __name__ == "__main__":
    main()
