"""`klsubgraph certify`."""

from typing import Any

import click
from click.core import ParameterSource

from kl_proofs.coq.certify import Rejected, certify
from kl_proofs.coq.toolchain import CoqError, CoqUnavailable, version
from klsubgraph._base.errors import InputError
from klsubgraph._base.files import write_atomically
from klsubgraph._base.numerals import is_below_floats, long_integers, plain, shown
from klsubgraph.cli import common
from klsubgraph.cli.solve import method_option, steiner_option
from klsubgraph.cli.terminal import tidy_termination
from klsubgraph.coq.proof import certify_result
from klsubgraph.coq.statement import NotProved
from klsubgraph.instances.closure import broken_triangle
from klsubgraph.instances.instance import Instance, sparse_notices
from klsubgraph.methods.method import Limit, RunsForCoq
from klsubgraph.methods.paper.trees import DEFAULT_STEINER, ST_ALGORITHMS, SteinerName, tree_limits
from klsubgraph.methods.table import METHODS
from klsubgraph.methods.task import metric_problem
from klsubgraph.problem import SubgraphProblem
from klsubgraph.readers.solutions import Document
from klsubgraph.results.text import printable
from klsubgraph.verification.document import exact_field
from klsubgraph.verification.record import lacks_its_search

_LIMIT = Limit(100, "certify", "solve and verify")

_NOT_METRIC = "{}. Coq checks shortest-path costs, which can be below those that solve reports"


@click.command("certify")
@common.instance_argument
@common.k_option
@click.option("--lambda", "lam", type=int, help="The connectivity λ.")
@method_option([method for method in METHODS.values() if method.certify])
@steiner_option(DEFAULT_STEINER)
@click.option("--result", metavar="RESULT.json", help="Prove what this saved result says, and run nothing.")
@click.option("-o", "--output", metavar="FILE.v", help="Save the file that Coq accepted.")
def certify_command(instance: Instance, result: str | None, output: str | None, **run: Any) -> None:
    """Have Coq prove what a saved result says, or that a run on FILE is within its factor.

    Needs the proof assistant Coq; `verify` checks a saved result without it. The first use compiles the
    proofs, in a few minutes. Exits with 1 if Coq rejects a claim, and with 2 if it can give no verdict.
    """
    source = click.get_current_context().get_parameter_source
    if result is None and run["lam"] is None:
        raise click.UsageError("give --result, or --lambda for a run")
    if result is not None and any(source(name) is not ParameterSource.DEFAULT for name in run):
        raise click.UsageError("--result goes with none of -k, --lambda, --method and --steiner")
    try:
        with tidy_termination(), long_integers():
            text = _certify_runs(instance, **run) if result is None else _certify_result(instance, result)
    except (CoqUnavailable, CoqError) as error:  # A rejection always names a check that is false.
        raise InputError(f"nothing was accepted or rejected: {error}") from error
    click.echo(printable(f"The file was read as {instance.reading}."))
    if output is not None:
        write_atomically(output, text)


def _certify_result(instance: Instance, path: str) -> str:
    if not isinstance(document := common.solution_in(path, instance), dict):
        raise InputError(f"{path} is not a result saved by solve -o; use verify for a list of edges")
    try:
        with common.progress_line() as progress:
            said, text = certify_result(instance, document, progress)
    except NotProved as error:
        causes = "".join(f"\n  {cause}" for cause in error.args)
        if lacks_its_search(document):
            causes += "\nThis result was saved without the witness of its search."
        raise click.ClickException(f"the result is REJECTED:{causes}") from error
    common.echo_notices([*instance.notices, *sparse_notices(said.problem.priced)])
    click.echo(_proved(said.problem, document))
    return text


def _proved(problem: SubgraphProblem, document: Document) -> str:
    own = "with the graph's own edges" if problem.own_edges else "for the file's own costs"
    exact = (exact_field(document, key) for key in ("cost", "lower_bound"))
    cost, bound = (shown(value) if is_below_floats(value) else plain(value) for value in exact)
    claims = [
        f"the answer is simple and {problem.lam}-{problem.connectivity}-connected, "
        f"has at least {problem.k} nodes, and costs {cost}",
        f"every such subgraph costs at least {bound}",
    ]
    if document["optimal"]:
        claims.append("the answer is optimal")
    elif document["guarantee"] is not None:
        claims.append(f"the answer costs at most {document['guarantee']} × the optimum")
    return f"Coq accepted the result.\nProved, {own}:\n  " + ";\n  ".join(claims) + "."


def _certify_runs(instance: Instance, k: int | None, lam: int, method: str, steiner: SteinerName) -> str:
    chosen = METHODS[method]
    assert chosen.certify is not None  # --method offers no other.
    if "steiner" not in chosen.options and steiner != DEFAULT_STEINER:
        raise InputError(f"--steiner is for the paper's method; {method} finds its tree in a way of its own")
    problem = SubgraphProblem.checked(instance, k, lam)
    parts = problem.parts()
    for limit in (_LIMIT, *tree_limits(steiner)):
        limit.require(max(part.instance.n for part in parts))
    notices = [*instance.notices, *problem.notices]
    if parts[0].instance.n < instance.n:
        notices.append(
            f"the graph is not connected; each component with {problem.k} nodes is checked by itself"
        )
    notices += sparse_notices(instance)
    metric_problems = []
    for part in parts:
        on_closure, closure = metric_problem(part)
        metric_problems.append(on_closure)
        if closure.violation is not None:
            notices.append(_NOT_METRIC.format(broken_triangle(part.instance, closure.violation)))
    try:
        with common.progress_line() as progress:
            version()  # find a missing Coq before the runs, not after
            runs = chosen.certify(metric_problems, ST_ALGORITHMS[steiner], progress)
            text = certify(runs.cases, progress)
    except Rejected as error:
        raise click.ClickException(f"Coq REJECTED the runs (vertices count from 0): {error}") from error
    common.echo_notices(notices)
    click.echo(_verdict(problem, runs))
    if runs.remark:
        click.echo(runs.remark)
    return text


def _verdict(problem: SubgraphProblem, runs: RunsForCoq) -> str:
    """What Coq proved. The cheapest result is within the factor of each component's optimum."""
    return (
        f"Coq accepted {runs.subject}.\n"
        "Proved, with each cost lowered to that of the shortest path, if that is less:\n"
        f"  each run follows {runs.steps}, and its trees are cheap enough;\n"
        f"  the cheapest result is simple and {problem.lam}-{runs.connectivity}-connected, "
        f"has at least {problem.k} nodes, and costs {shown(runs.cost * problem.instance.unit)};\n"
        f"  that is at most {runs.factor} × the optimum."
    )
