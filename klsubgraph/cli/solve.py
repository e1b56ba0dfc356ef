"""`klsubgraph solve`."""

from typing import Any

import click

from klsubgraph import solving
from klsubgraph.cli import common
from klsubgraph.cli.output import shows_result
from klsubgraph.instances.instance import Instance
from klsubgraph.methods.limits import ALL_ROOTS_UP_TO, DEFAULT_STEINER, METHODS, ROOTS
from klsubgraph.methods.paper.all_roots import ST_ALGORITHMS
from klsubgraph.results.result import Result

steiner_option = click.option(
    "--steiner",
    type=click.Choice(list(ST_ALGORITHMS)),
    default=DEFAULT_STEINER,
    show_default=True,
    help="How the paper's method finds its first tree (the paper's ST-Algorithm). This sets the guarantee.",
)


@click.command()
@common.instance_argument
@common.k_option
@common.lambda_option
@common.connectivity_option
@click.option("--own-edges", is_flag=True, help="Use only a graph's own edges, and no paths. Needs exact.")
@click.option(
    "--method",
    type=click.Choice(METHODS),
    help="paper: Safari and Salavatipour's algorithm. anchored: our own, with no outside review. "
    "improved: the better of those, then local search. exact: search for the optimum.  "
    "[default: paper; anchored for nodes; exact for own edges]",
)
@steiner_option
@click.option(
    "--roots",
    type=click.Choice(ROOTS),
    help="The starting nodes for the paper's method: all, or (certified) only as many as it takes for the "
    "lower bound to confirm the guarantee.  "
    f"[default: all up to {ALL_ROOTS_UP_TO['paper']} nodes, or {ALL_ROOTS_UP_TO['improved']} for improved]",
)
@click.option("--time-limit", type=float, metavar="SECONDS", help="[default: 60 for improved, 600 for exact]")
@click.option(
    "--effort",
    type=float,
    metavar="SECONDS",
    help="End the local search by counted work and not by the clock, so that it can be repeated.",
)
@click.option("--seed", type=int, default=0, show_default=True, help="For the local search.")
@click.option(
    "--bound-time",
    type=float,
    metavar="SECONDS",
    help="The budget of the lower bound's linear program.  [default: 2; up to 15 for improved, exact]",
)
@click.option("--check/--no-check", default=True, help="Check the claims on the run.  [default: check]")
@click.option(
    "--optimum",
    metavar="exact|FILE",
    help="Also check the claims that mention the optimum: compute it, or take the solution in FILE for it.",
)
@common.jobs_option
@shows_result
def solve(
    instance: Instance, k: int | None, lam: int, jobs: int, optimum: str | None, **options: Any
) -> Result:
    """Find a cheap simple λ-connected subgraph on at least k nodes of FILE.

    No answer costs less than the lower bound that is printed, so the optimum lies between that and the cost.
    The guarantee is the factor by which the cost can exceed the optimum at worst.
    """
    if optimum is not None:
        options["optimum"] = optimum if optimum == "exact" else common.solution_in(optimum, instance)
    with common.process_pool(jobs) as executor, common.progress_line() as progress:
        return solving.solve(instance, k, lam, executor=executor, progress=progress, **options)
