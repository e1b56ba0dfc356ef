"""`klsubgraph verify`."""

from dataclasses import asdict
from typing import Any

import click

from klsubgraph import verification
from klsubgraph._base.demand import CONNECTIVITIES
from klsubgraph._base.numerals import long_integers, shown
from klsubgraph._base.version import FORMAT_VERSION
from klsubgraph.cli import common
from klsubgraph.instances.instance import Instance
from klsubgraph.problem import SubgraphProblem
from klsubgraph.results.text import dumps, table
from klsubgraph.verification import Verification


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
    click.echo(_as_json(found) if as_json else _as_text(found, instance), nl=not as_json)
    if not found.ok:
        raise SystemExit(1)


@long_integers()
def _as_json(found: Verification) -> str:
    fields = {"lambda" if key == "lam" else key: value for key, value in asdict(found).items()}
    for key in ("exact_cost", "exact_lower_bound"):
        fields[key] = None if fields[key] is None else str(fields[key])
    kinds = [failure.kind for failure in found.failures]
    return dumps({"format_version": FORMAT_VERSION, "ok": found.ok, **fields, "kinds": kinds})


def _as_text(found: Verification, instance: Instance) -> str:
    verdict = "valid as far as checked" if found.unchecked else "valid"
    numbers = (
        ("cost", found.exact_cost, "added up again from the instance"),
        ("lower bound", found.exact_lower_bound, "no such answer costs less, as the saved witness shows"),
    )
    rows = [("problem", found.question)]
    rows += [(name, f"{shown(value)} ({how})") for name, value, how in numbers if value is not None]
    rows += [("false", text) for text in found.failures]
    rows += [("not checked", text) for text in found.unchecked]
    rows += [("read as", instance.reading)] if instance.reading else []
    return table(f"{verdict if found.ok else 'REJECTED'}: {_title(found, instance)}", rows)


def _title(found: Verification, instance: Instance) -> str:
    if found.problem == "subgraph":
        problem = SubgraphProblem(
            found.k, found.lam, found.connectivity, instance=instance, own_edges=found.own_edges
        )
        return str(problem)
    title = f"{found.problem}, k = {found.k}"
    return f"{title}, λ = {found.lam}" if found.problem == "multigraph" else title
