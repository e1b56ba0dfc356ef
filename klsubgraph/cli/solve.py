"""`klsubgraph solve`."""

from pathlib import Path
from typing import Any

import click

from klsubgraph._base.errors import InputError
from klsubgraph.api import solving
from klsubgraph.api.limits import ALL_ROOTS_UP_TO, DEFAULT_STEINER, METHODS, ROOTS
from klsubgraph.cli import common
from klsubgraph.instances.instance import Instance
from klsubgraph.results.text import dumps
from klsubgraph.solvers.paper.all_roots import ST_ALGORITHMS

steiner_option = click.option(
    "--steiner",
    type=click.Choice(list(ST_ALGORITHMS)),
    default=DEFAULT_STEINER,
    show_default=True,
    help="The ST-Algorithm.",
)


def _picture(_context: click.Context, _option: click.Parameter, path: str | None) -> str | None:
    if path is not None:
        from klsubgraph.results.plots import picture_format

        picture_format(path)
    return path


_NOT_JSON = (".csv", ".tsv", ".xlsx", ".tour", ".tsp", ".graphml", ".png", ".svg", ".pdf")


def _json_file(_context: click.Context, _option: click.Parameter, path: str | None) -> str | None:
    if path is not None and Path(path).suffix.lower() in _NOT_JSON:
        raise InputError(f"cannot write {path}: a result is saved as JSON, so name the file *.json")
    return path


plot_option = click.option(
    "--plot", metavar="FILE", callback=_picture, help="Draw to a .png, .svg or .pdf file."
)


@click.command()
@common.instance_argument
@common.k_option
@common.lambda_option
@click.option("--method", type=click.Choice(METHODS), default="paper", show_default=True)
@steiner_option
@click.option(
    "--roots",
    type=click.Choice(ROOTS),
    help="Try every root, or stop once the lower bound confirms the guarantee.  "
    f"[default: all up to {ALL_ROOTS_UP_TO['paper']} nodes, or {ALL_ROOTS_UP_TO['improved']} for improved]",
)
@click.option("--time-limit", type=float, metavar="SECONDS", help="[default: 60 for improved, 600 for exact]")
@click.option("--seed", type=int, default=0, show_default=True, help="For the local search.")
@click.option(
    "--bound-time",
    type=float,
    metavar="SECONDS",
    help="The budget of the lower bound's linear program.  [default: 2; up to 15 for improved]",
)
@click.option(
    "--check/--no-check", default=True, help="Check the paper's claims on the run.  [default: check]"
)
@click.option(
    "--optimum",
    metavar="exact|FILE",
    help="Check the claims with OPT too: against a computed optimum, or against the solution in FILE.",
)
@common.jobs_option
@common.json_option
@click.option(
    "-o",
    "--output",
    metavar="FILE",
    callback=_json_file,
    help="Save the JSON result, which `verify` can check.",
)
@plot_option
def solve(
    instance: Instance,
    k: int | None,
    lam: int,
    jobs: int,
    as_json: bool,
    output: str | None,
    plot: str | None,
    optimum: str | None,
    **options: Any,
) -> None:
    """Find a cheap simple λ-edge-connected subgraph on at least k nodes of FILE."""
    if optimum is not None:
        options["optimum"] = optimum if optimum == "exact" else common.solution_in(optimum, instance)
    with common.process_pool(jobs) as executor, common.progress_line() as progress:
        result = solving.solve(instance, k, lam, executor=executor, progress=progress, **options)
    common.echo_notices(result.notices)
    try:
        if output is not None:
            result.save(output)
    finally:  # the answer is shown even if it cannot be saved
        click.echo(dumps(result.to_dict()).rstrip() if as_json else result.summary())
    if plot is not None:
        from klsubgraph.results.plots import save_picture

        save_picture(result.plot, plot)
