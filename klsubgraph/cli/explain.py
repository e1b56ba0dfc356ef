"""`klsubgraph explain`."""

import click

from klsubgraph import explaining
from klsubgraph.cli import common
from klsubgraph.cli.output import plot_option
from klsubgraph.cli.solve import method_option, steiner_option
from klsubgraph.instances.instance import Instance
from klsubgraph.methods.paper.trees import DEFAULT_STEINER, SteinerName
from klsubgraph.methods.table import METHODS, MethodName
from klsubgraph.results.text import dumps


@click.command()
@common.instance_argument
@common.k_option
@common.lambda_option
@method_option([method for method in METHODS.values() if method.explain])
@steiner_option(DEFAULT_STEINER)
@click.option(
    "--root",
    metavar="LABEL",
    help="The starting node; for our methods, a node of the component.  [default: the best one]",
)
@click.option(
    "--optimum", is_flag=True, help="Compute an optimum, run from its root, and check the claims about it."
)
@click.option("--full", is_flag=True, help="Also show each node's turn, and both sides of each claim.")
@click.option("--json", "as_json", is_flag=True, help="Print the paper's run as a trace, for check --trace.")
@plot_option
def explain(
    instance: Instance,
    k: int | None,
    lam: int,
    method: MethodName,
    steiner: SteinerName,
    root: str | None,
    optimum: bool,
    full: bool,
    as_json: bool,
    plot: str | None,
) -> None:
    """Walk through one run of an algorithm on FILE, phase by phase. --plot draws each phase."""
    with common.progress_line() as progress:
        run = explaining.explain(
            instance,
            k,
            lam,
            method=method,
            steiner=steiner,
            root=root,
            optimum=optimum,
            full=full,
            progress=progress,
        )
    common.echo_notices(run.notices)
    if as_json:
        click.echo(dumps(run.to_dict()), nl=False)
    else:
        click.echo(run.text)
        if not full:
            click.echo("--full shows each turn and each check, and --plot FILE draws the phases.")
    if plot is not None:
        from klsubgraph.results.plots import save_figure

        common.echo_notices(save_figure(run.plot(), plot))
    run.report.raise_if_failed()
