"""`klsubgraph verify`."""

from dataclasses import asdict

import click

from klsubgraph import verification
from klsubgraph._base.numerals import shown
from klsubgraph.cli import common
from klsubgraph.instances.instance import Instance
from klsubgraph.results.text import dumps, table


@click.command()
@common.instance_argument
@click.argument("solution")
@click.option("-k", "k", type=int, help="The least number of nodes.  [default: the result's own, or all]")
@click.option("--lambda", "lam", type=int, help="The edge connectivity λ.  [default: the result's own]")
@common.json_option
def verify(instance: Instance, solution: str, k: int | None, lam: int | None, as_json: bool) -> None:
    """Check SOLUTION against the instance in FILE, exactly and without a solver.

    SOLUTION is a result saved by `solve -o`, a CSV of edges, or a TSPLIB tour. Exits with 1, and names a
    witness, if it is not a (k, λ)-subgraph or states something false.
    """
    found = verification.verify(instance, common.solution_in(solution, instance), k, lam)
    common.echo_notices(found.notices)
    if as_json:
        fields = {"lambda" if key == "lam" else key: value for key, value in asdict(found).items()}
        click.echo(
            dumps({"format_version": 1, "ok": found.ok, **fields, "kinds": [f.kind for f in found.failures]}),
            nl=False,
        )
    else:
        verdict = "REJECTED" if not found.ok else "valid as far as checked" if found.unchecked else "valid"
        numbers = {"cost": found.cost, "lower bound": found.lower_bound}
        rows = [(name, shown(value)) for name, value in numbers.items() if value is not None]
        rows += [("false", text) for text in found.failures] + [("not checked", t) for t in found.unchecked]
        click.echo(table(f"{verdict}: k = {found.k}, λ = {found.lam}", rows))
    if not found.ok:
        raise SystemExit(1)
