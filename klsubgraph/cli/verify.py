"""`klsubgraph verify`."""

from dataclasses import asdict
from typing import Any

import click

from klsubgraph import verification
from klsubgraph._base.arguments import CONNECTIVITIES
from klsubgraph._base.numerals import shown
from klsubgraph._base.version import FORMAT_VERSION
from klsubgraph.cli import common
from klsubgraph.instances.instance import Instance
from klsubgraph.results.text import dumps, table


@click.command()
@common.instance_argument
@click.argument("solution")
@click.option("-k", "k", type=int, help="The least number of nodes.  [default: the result's own, or all]")
@click.option("--lambda", "lam", type=int, help="The connectivity λ.  [default: the result's own]")
@click.option(
    "--connectivity",
    type=click.Choice(CONNECTIVITIES),
    help="What λ counts.  [default: the result's own, or edge]",
)
@click.option(
    "--own-edges", is_flag=True, help="Demand the graph's own edges.  [default: as the result says]"
)
@click.option("--strict", is_flag=True, help="Exit with 1 also if a claim cannot be checked.")
@common.json_option
def verify(instance: Instance, solution: str, as_json: bool, **options: Any) -> None:
    """Check SOLUTION against the instance in FILE, exactly and without a solver.

    SOLUTION is a result saved with `-o`, a CSV of edges, GraphML, or a TSPLIB tour. It must be simple and
    λ-connected, and have at least k nodes. Exits with 1, and says why, if it is not so or states a falsehood.
    """
    with common.progress_line() as progress:
        found = verification.verify(
            instance, common.solution_in(solution, instance), progress=progress, **options
        )
    common.echo_notices(found.notices)
    if as_json:
        fields = {"lambda" if key == "lam" else key: value for key, value in asdict(found).items()}
        click.echo(
            dumps(
                {
                    "format_version": FORMAT_VERSION,
                    "ok": found.ok,
                    **fields,
                    "kinds": [f.kind for f in found.failures],
                }
            ),
            nl=False,
        )
    else:
        verdict = "REJECTED" if not found.ok else "valid as far as checked" if found.unchecked else "valid"
        numbers = (
            ("cost", found.cost, "added up again from the instance"),
            ("lower bound", found.lower_bound, "no answer costs less, as the saved witness shows"),
        )
        rows = [(name, f"{shown(value)} ({how})") for name, value, how in numbers if value is not None]
        rows += [("false", text) for text in found.failures] + [("not checked", t) for t in found.unchecked]
        click.echo(
            table(
                f"{verdict}: k = {found.k}, λ = {found.lam}"
                + " (node connectivity)" * (found.connectivity == "node")
                + ", own edges" * found.own_edges,
                rows,
            )
        )
    if not found.ok:
        raise SystemExit(1)
