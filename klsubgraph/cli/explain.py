"""`klsubgraph explain`."""

import click

from kl_invariants.geometry import Geometry
from kl_invariants.paper.evaluate import optimum_root
from kl_invariants.report_text import check_counts
from klsubgraph._base.errors import InputError
from klsubgraph._base.numerals import shown
from klsubgraph.cli import common
from klsubgraph.cli.output import plot_option
from klsubgraph.cli.solve import method_option, steiner_option
from klsubgraph.instances.instance import Instance, sparse_notices
from klsubgraph.methods.account import RunToExplain, Teller, wrapped
from klsubgraph.methods.exact.method import DEFAULT_TIME_LIMIT
from klsubgraph.methods.exact.solver import solve_exact
from klsubgraph.methods.method import Limit
from klsubgraph.methods.paper.trees import DEFAULT_STEINER, ST_ALGORITHMS, SteinerName, tree_limits
from klsubgraph.methods.table import METHODS
from klsubgraph.methods.task import closure_notices, metric_problem
from klsubgraph.problem import SubgraphProblem
from klsubgraph.results.text import printable

_LIMIT = Limit(1_000, "explain", "solve")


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
@plot_option
def explain(
    instance: Instance,
    k: int | None,
    lam: int,
    method: str,
    steiner: SteinerName,
    root: str | None,
    optimum: bool,
    full: bool,
    plot: str | None,
) -> None:
    """Walk through one run of an algorithm on FILE, phase by phase. --plot draws each phase."""
    part = _part(SubgraphProblem.checked(instance, k, lam), root)
    component = part.instance
    for limit in (_LIMIT, *tree_limits(steiner)):
        limit.require(component.n)
    problem, closure = metric_problem(part)
    notices = (
        *instance.notices,
        *part.notices,
        *sparse_notices(instance),
        *closure_notices(component, closure),
    )
    common.echo_notices(notices)
    roots = _roots(component, root)
    tell = Teller(component, problem, full)
    explain_run = METHODS[method].explain
    assert explain_run is not None  # --method offers no other.

    with common.progress_line() as progress:
        best, compared = None, ""
        if optimum:
            found = solve_exact(closure.matrix, part, time_limit=DEFAULT_TIME_LIMIT, progress=progress)
            best = found.edges
            roots = roots if root else [optimum_root(Geometry(problem), best)]
            what = "The optimum" if found.optimal else "The best found in the search, which was cut short,"
            where = " at shortest-path costs" if closure.violation else ""
            compared = f" {what} costs {tell.length(best)}{where}."
        asked = RunToExplain(
            problem=problem,
            st_algorithm=ST_ALGORITHMS[steiner],
            roots=roots,
            optimum=best,
            tell=tell,
            progress=progress,
        )
        told = explain_run(asked)

    cost = sum(component.weight(u, v) for u, v in told.result.edges) * component.unit
    lines = [
        printable(f"{instance.name}: n = {component.n}, {part}"),
        *wrapped(printable(f"Read as {instance.reading}."), ""),
        *wrapped(told.introduction, ""),
        *tell.account(told.phases, told.report),
        "",
        *wrapped(f"At the file's costs, the result costs {shown(cost)}.{compared}", ""),
        f"Checks: {check_counts(told.report)}.",
    ]
    if not full:
        lines.append("--full shows each turn and each check, and --plot FILE draws the phases.")
    click.echo("\n".join(lines))
    if plot is not None:
        if told.draw is None:
            raise InputError(f"the method {method} has no picture of its phases; use solve --plot")
        from klsubgraph.results.plots import save_figure

        common.echo_notices(save_figure(told.draw(component), plot))
    told.report.raise_if_failed()


def _roots(instance: Instance, root: str | None) -> list[int]:
    """The nodes with this label or name, or all for None."""
    return [
        u for u, label in enumerate(instance.labels) if root in (None, str(label), instance.name_of(label))
    ]


def _part(problem: SubgraphProblem, root: str | None) -> SubgraphProblem:
    """The problem on the root's component, or on the only one with k nodes."""
    k = problem.k
    parts = [part for part in problem.parts() if _roots(part.instance, root)]
    if not parts:
        raise InputError(f"the root {root!r} is not a node of a component with k = {k} nodes")
    if len(parts) > 1:
        raise InputError(f"{len(parts)} components of the graph have k = {k} nodes; choose one with --root")
    return parts[0]
