"""`klsubgraph solve`."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import click

from klsubgraph import solving
from klsubgraph.cli import common
from klsubgraph.cli.output import shows_result
from klsubgraph.instances.instance import Instance
from klsubgraph.methods.exact.method import EXACT
from klsubgraph.methods.method import Method
from klsubgraph.methods.paper.trees import DEFAULT_STEINER, ST_ALGORITHMS, SteinerName
from klsubgraph.methods.table import METHODS, methods_with
from klsubgraph.results.result import ROOTS, Result

_ALL_ROOTS_UP_TO = ", ".join(f"{m.all_roots_up_to} nodes for {m.name}" for m in methods_with("roots"))
_TIME_LIMITS = ", ".join(f"{m.default_time_limit:g} for {m.name}" for m in methods_with("time_limit"))

literal_option = click.option(
    "--literal",
    is_flag=True,
    help="Run the reference itself, with no stand-in for any step. For paper: every root, and Garg's tree.",
)


def steiner_option(default: SteinerName | None) -> Callable[[common.Command], common.Command]:
    """--steiner. A command that has --literal takes no default, so that it can tell what was asked for."""
    return click.option(
        "--steiner",
        type=click.Choice(list(ST_ALGORITHMS)),
        default=default,
        help="How the paper's method finds its first tree (the paper's ST-Algorithm). "
        f"This sets the guarantee.  [default: {DEFAULT_STEINER}]",
    )


def _described(methods: Iterable[Method]) -> str:
    return " ".join(f"{method.name}: {method.description}." for method in methods)


def method_option(methods: Sequence[Method]) -> Callable[[common.Command], common.Command]:
    """--method, for a command that only these methods serve. The first is the default."""
    names = [method.name for method in methods]
    return click.option(
        "--method", type=click.Choice(names), default=names[0], show_default=True, help=_described(methods)
    )


@click.command()
@common.instance_argument
@common.k_option
@common.lambda_option
@common.connectivity_option
@common.own_edges_option
@click.option(
    "--method",
    type=click.Choice(list(METHODS)),
    help=f"{_described(METHODS.values())}  [default: paper; anchored for nodes; exact for own edges]",
)
@literal_option
@steiner_option(default=None)
@click.option(
    "--roots",
    type=click.Choice(ROOTS),
    help="The starting nodes for the paper's method: all, or (certified) only as many as it takes for the "
    "lower bound to confirm the guarantee.  "
    f"[default: all up to {_ALL_ROOTS_UP_TO}]",
)
@click.option("--time-limit", type=float, metavar="SECONDS", help=f"[default: {_TIME_LIMITS}]")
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
        options["optimum"] = optimum if optimum == EXACT.name else common.solution_in(optimum, instance)
    with common.process_pool(jobs) as executor, common.progress_line() as progress:
        return solving.solve(instance, k, lam, executor=executor, progress=progress, **options)
