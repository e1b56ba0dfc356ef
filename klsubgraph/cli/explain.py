"""`klsubgraph explain`."""

from functools import partial

import click

from kl_invariants import check_anchored, check_trace
from kl_invariants.geometry import Geometry
from kl_invariants.paper.evaluate import optimum_root
from kl_reference import Trace, anchored
from kl_reference.algorithm import cheapest, rooted_runs
from kl_reference.anchored.trace import AnchoredTrace
from klsubgraph._base.arguments import checked_k_and_lam
from klsubgraph._base.errors import InputError
from klsubgraph._base.numerals import shown
from klsubgraph.cli import common
from klsubgraph.cli.output import plot_option
from klsubgraph.cli.solve import steiner_option
from klsubgraph.instances.instance import Instance, components_with, sparse_notices
from klsubgraph.methods.account import Teller, wrapped
from klsubgraph.methods.anchored.explanation import anchored_phases
from klsubgraph.methods.exact import solve_exact
from klsubgraph.methods.limits import DEFAULT_TIME_LIMIT, MAX_NODES_ALL_ROOTS, require_size
from klsubgraph.methods.metric import closure_notices, metric_problem
from klsubgraph.methods.paper.all_roots import ST_ALGORITHMS, each_root
from klsubgraph.methods.paper.explanation import paper_phases
from klsubgraph.results.settings import Settings
from klsubgraph.results.text import check_counts, printable


@click.command()
@common.instance_argument
@common.k_option
@common.lambda_option
@click.option(
    "--method",
    type=click.Choice(["paper", "anchored"]),
    default="paper",
    show_default=True,
    help="Anchored is our own algorithm.",
)
@steiner_option
@click.option(
    "--root",
    metavar="LABEL",
    help="The starting node; for anchored, a node of the component.  [default: the best one]",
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
    steiner: str,
    root: str | None,
    optimum: bool,
    full: bool,
    plot: str | None,
) -> None:
    """Walk through one run of an algorithm on FILE, phase by phase. --plot draws each phase."""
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
    tell = Teller(part, problem, full)
    trace: Trace | AnchoredTrace
    with common.progress_line() as progress:
        edges, compared = None, ""
        if optimum:
            found = solve_exact(
                closure.matrix, k, lam, time_limit=DEFAULT_TIME_LIMIT["exact"], progress=progress
            )
            edges = found.edges
            roots = roots if root else [optimum_root(Geometry(problem), edges)]
            best = "The optimum" if found.optimal else "The best found in the search, which was cut short,"
            compared = (
                f" {best} costs {tell.length(edges)}{' at shortest-path costs' * bool(closure.violation)}."
            )
        if method == "anchored":
            trace = anchored.approximate(problem)
            report, phases = check_anchored(trace, edges), anchored_phases(trace, tell)
            which = "This is our anchored algorithm, not the paper's. It has had no outside review."
        else:
            runs = partial(rooted_runs, problem, st_algorithm=ST_ALGORITHMS[steiner])
            trace = cheapest(list(each_root(runs, roots, None, progress))).best
            report, phases = check_trace(trace, edges), paper_phases(trace, tell)
            which = (
                "The paper's algorithm runs from each node as its root, and keeps the cheapest result. "
                f"This is the run from {tell.name[trace.root]}{', which gave that' * (len(roots) > 1)}."
            )
    cost = sum(part.weight(u, v) for u, v in trace.result.edges) * part.unit
    lines = [printable(f"{instance.name}: n = {part.n}, k = {k}, λ = {lam}"), *wrapped(which, "")]
    lines += [*tell.account(phases, report), ""]
    lines += wrapped(f"At the file's costs, the result costs {shown(cost)}.{compared}", "")
    lines.append(f"Checks: {check_counts(report)}.")
    if not full:
        lines.append("--full shows each turn and each check, and --plot FILE draws the phases.")
    click.echo("\n".join(lines))
    if plot is not None:
        from klsubgraph.results.plots import save_figure
        from klsubgraph.results.plots.stages import plot_anchored_stages, plot_stages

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
