"""`klsubgraph explain`."""

from functools import partial

import click

from kl_invariants import check_anchored, check_trace
from kl_invariants.evaluate import optimum_root
from kl_invariants.geometry import Geometry
from kl_reference import Trace, anchored
from kl_reference.algorithm import cheapest, rooted_runs
from kl_reference.anchored.trace import AnchoredTrace
from klsubgraph._base.arguments import checked_k_and_lam
from klsubgraph._base.errors import InputError
from klsubgraph._base.numerals import shown
from klsubgraph.api.explanation import anchored_explanation, explanation
from klsubgraph.api.limits import DEFAULT_TIME_LIMIT, MAX_NODES_ALL_ROOTS, require_size
from klsubgraph.cli import common
from klsubgraph.cli.output import plot_option
from klsubgraph.cli.solve import steiner_option
from klsubgraph.instances.instance import Instance, components_with, sparse_notices
from klsubgraph.results.settings import Settings
from klsubgraph.results.text import check_counts
from klsubgraph.solvers.exact import solve_exact
from klsubgraph.solvers.metric import closure_notices, metric_problem
from klsubgraph.solvers.paper.all_roots import ST_ALGORITHMS, each_root


@click.command()
@common.instance_argument
@common.k_option
@common.lambda_option
@click.option("--method", type=click.Choice(["paper", "anchored"]), default="paper", show_default=True)
@steiner_option
@click.option(
    "--root",
    metavar="LABEL",
    help="The root to run from; for anchored, a node of the component.  [default: the best one]",
)
@click.option(
    "--optimum", is_flag=True, help="Compute an optimum, and run from its root to show OPT's claims."
)
@plot_option
def explain(
    instance: Instance,
    k: int | None,
    lam: int,
    method: str,
    steiner: str,
    root: str | None,
    optimum: bool,
    plot: str | None,
) -> None:
    """Walk through one run of an algorithm on FILE, with both sides of each claim."""
    k, lam, notices = checked_k_and_lam(instance.n, k, lam)
    part = _component(instance, k, root)
    if part.n > MAX_NODES_ALL_ROOTS:
        raise InputError(
            f"explain is limited to {MAX_NODES_ALL_ROOTS:,} nodes, and there are {part.n:,}; use solve"
        )
    require_size(part.n, Settings("paper", steiner, "all", True, None, None, 0))
    problem, closure = metric_problem(part, k, lam)
    common.echo_notices(
        [*instance.notices, *notices, *sparse_notices(instance), *closure_notices(part, closure)]
    )
    roots = [u for u, label in enumerate(part.labels) if root in (None, str(label))]
    trace: Trace | AnchoredTrace
    with common.progress_line() as progress:
        edges = None
        if optimum:
            found = solve_exact(
                closure.matrix, k, lam, time_limit=DEFAULT_TIME_LIMIT["exact"], progress=progress
            )
            edges = found.edges
            roots = roots if root else [optimum_root(Geometry(problem), edges)]
            if not found.optimal:
                common.echo_notices(["OPT is the best cost found; the search was cut short"])
        if method == "anchored":
            trace = anchored.approximate(problem)
            report, which = (
                check_anchored(trace, edges),
                "our anchored algorithm (not the paper's; no outside review)",
            )
            lines = anchored_explanation(trace, report, part.labels)
        else:
            runs = partial(rooted_runs, problem, st_algorithm=ST_ALGORITHMS[steiner])
            trace = cheapest(list(each_root(runs, roots, None, progress))).best
            report, which = check_trace(trace, edges), f"root {part.labels[trace.root]}"
            lines = explanation(trace, report, part.labels)
    click.echo(f"{instance.name}: n = {part.n}, k = {k}, λ = {lam}, {which}")
    if part.unit != 1:
        click.echo(f"Costs below are whole multiples of {shown(part.unit)}.")
    click.echo("\n".join(lines))
    cost = sum(part.weight(u, v) for u, v in trace.result.edges) * part.unit
    click.echo(f"\nAt the file's costs, the result costs {shown(cost)}. Checks: {check_counts(report)}.")
    if plot is not None:
        from klsubgraph.results.plots import plot_anchored_stages, plot_stages, save_figure

        figure = plot_stages(trace, part) if isinstance(trace, Trace) else plot_anchored_stages(trace, part)
        common.echo_notices(save_figure(figure, plot))
    report.raise_if_failed()


def _component(instance: Instance, k: int, root: str | None) -> Instance:
    """The component to run in: the root's, or the only one with k nodes."""
    parts = [p for p in components_with(instance, k) if root is None or root in map(str, p.labels)]
    if not parts:
        raise InputError(f"the root {root!r} is not a node of a component with k = {k} nodes")
    if len(parts) > 1:
        raise InputError(f"{len(parts)} components of the graph have k = {k} nodes; choose one with --root")
    return parts[0]
