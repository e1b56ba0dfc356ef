"""`klsubgraph certify`."""

from typing import Any

import click
from click.core import ParameterSource

from kl_proofs.coq.certify import Rejected, certify
from kl_proofs.coq.evidence import WithFactor
from kl_proofs.coq.toolchain import CoqError, CoqUnavailable, compiled_library
from kl_reference import Lagrangian, Problem, SteinerAlgorithm, anchored
from kl_reference.algorithm import cheapest, rooted_runs
from klsubgraph._base.arguments import Progress, checked_k_and_lam
from klsubgraph._base.errors import InputError
from klsubgraph._base.files import write_atomically
from klsubgraph._base.numerals import plain, shown
from klsubgraph.cli import common
from klsubgraph.cli.solve import steiner_option
from klsubgraph.coq.proof import certify_result
from klsubgraph.coq.statement import NotProved, Statement
from klsubgraph.instances.closure import broken_triangle
from klsubgraph.instances.instance import Instance, components_with, sparse_notices
from klsubgraph.methods.limits import MAX_NODES_EXACT_STEINER
from klsubgraph.methods.metric import metric_problem
from klsubgraph.methods.paper.all_roots import ST_ALGORITHMS
from klsubgraph.readers.solutions import Document
from klsubgraph.verification.document import exact_field, flag

MAX_NODES = 100

_NOT_METRIC = "{}. Coq checks shortest-path costs, which can be below those that solve reports"


@click.command("certify")
@common.instance_argument
@common.k_option
@click.option("--lambda", "lam", type=int, help="The connectivity λ.")
@click.option("--method", type=click.Choice(["paper", "anchored"]), default="paper", show_default=True)
@steiner_option
@click.option("--result", metavar="RESULT.json", help="Prove what this saved result says, and run nothing.")
@click.option("-o", "--output", metavar="FILE.v", help="Save the file that Coq accepted.")
def certify_command(instance: Instance, result: str | None, output: str | None, **run: Any) -> None:
    """Have Coq prove what a saved result says, or that a run on FILE is within its factor.

    Needs the proof assistant Coq; `verify` checks a saved result without it. The first use compiles the
    proofs, in a few minutes. Exits with 1 if Coq rejects a claim.
    """
    source = click.get_current_context().get_parameter_source
    if result is None and run["lam"] is None:
        raise click.UsageError("give --result, or --lambda for a run")
    if result is not None and any(source(name) is not ParameterSource.DEFAULT for name in run):
        raise click.UsageError("--result goes with none of -k, --lambda, --method and --steiner")
    try:
        text = _certify_runs(instance, **run) if result is None else _certify_result(instance, result)
    except CoqUnavailable as error:
        raise InputError(str(error)) from error
    if output is not None:
        write_atomically(output, text)


def _certify_result(instance: Instance, path: str) -> str:
    if not isinstance(document := common.solution_in(path, instance), dict):
        raise InputError(f"{path} is not a result saved by solve -o; use verify for a list of edges")
    try:
        with common.progress_line() as progress:
            said, text = certify_result(instance, document, progress)
    except (NotProved, CoqError) as error:
        causes = "".join(f"\n  {cause}" for cause in error.args)
        bare = document["format_version"] == 1 or flag(document, "no_certificate")
        if bare and document.get("method") == "exact":
            causes += "\nThis result was saved without the witness of its search."
        raise click.ClickException(f"the result is REJECTED:{causes}") from error
    common.echo_notices([*instance.notices, *sparse_notices(said.instance)])
    click.echo(_proved(said, document))
    return text


def _proved(said: Statement, document: Document) -> str:
    own = "with the graph's own edges" if flag(document, "own_edges") else "for the file's own costs"
    cost, bound = (plain(exact_field(document, key)) for key in ("cost", "lower_bound"))
    claims = [
        f"the answer is simple and {said.lam}-{said.connectivity}-connected, "
        f"has at least {said.k} nodes, and costs {cost}",
        f"every such subgraph costs at least {bound}",
    ]
    if document["optimal"]:
        claims.append("the answer is optimal")
    elif document["guarantee"] is not None:
        claims.append(f"the answer costs at most {document['guarantee']} × the optimum")
    return f"Coq accepted the result.\nProved, {own}:\n  " + ";\n  ".join(claims) + "."


def _certify_runs(instance: Instance, k: int | None, lam: int, method: str, steiner: str) -> str:
    if method == "anchored" and steiner != Lagrangian.declaration.name:
        raise InputError("--steiner is for the paper's method; anchored uses Garg's algorithm with prices")
    k, lam, notices = checked_k_and_lam(instance.n, k, lam)
    parts, st_algorithm = components_with(instance, k), ST_ALGORITHMS[steiner]
    _require_size(max(part.n for part in parts), steiner)
    if parts[0].n < instance.n:
        notices.append(f"the graph is not connected; each component with {k} nodes is checked by itself")
    notices += sparse_notices(instance)
    try:
        with common.progress_line() as progress:
            compiled_library(progress=progress)  # find a missing Coq before the runs, not after
            runs: list[WithFactor | anchored.AnchoredTrace] = []
            for part in parts:
                problem, closure = metric_problem(part, k, lam)
                if closure.violation is not None:
                    notices.append(_NOT_METRIC.format(broken_triangle(part, closure.violation)))
                paper = method == "paper"
                runs.append(
                    _solve(problem, st_algorithm, progress) if paper else anchored.approximate(problem)
                )
            text = certify(runs, progress)
    except (Rejected, CoqError) as error:
        raise click.ClickException(f"Coq REJECTED the runs (vertices count from 0): {error}") from error
    common.echo_notices([*instance.notices, *notices])
    click.echo(_verdict(instance, runs))
    return text


def _require_size(n: int, steiner: str) -> None:
    if n > MAX_NODES:
        raise InputError(
            f"certify is limited to {MAX_NODES} nodes, and there are {n:,}; use solve and verify"
        )
    if steiner == "exact" and n > MAX_NODES_EXACT_STEINER:
        raise InputError(
            f"the exact ST-Algorithm is limited to {MAX_NODES_EXACT_STEINER} nodes, and there are {n}"
        )


def _solve(problem: Problem, st_algorithm: SteinerAlgorithm, progress: Progress) -> WithFactor:
    traces = []
    for trace in rooted_runs(problem, range(problem.n), st_algorithm):
        traces.append(trace)
        progress(f"root {len(traces)} of {problem.n}")
    rho = None if isinstance(st_algorithm, Lagrangian) else st_algorithm.declaration.rho
    return WithFactor(cheapest(traces), rho)


def _verdict(instance: Instance, runs: list[WithFactor | anchored.AnchoredTrace]) -> str:
    """What Coq proved. The cheapest result is within the factor of each component's optimum."""
    traces = [run.solution.best if isinstance(run, WithFactor) else run for run in runs]
    problem, cost = traces[0].problem, min(trace.result.cost for trace in traces)
    if isinstance(runs[0], WithFactor):
        accepted = f"the runs from all {sum(trace.problem.n for trace in traces)} roots"
        steps, kind, factor = "the paper's steps, with our repairs G1 and G2", "edge", runs[0].factor
        stated = runs[0].solution.best.factor
        aside = f"\nsolve states the paper's factor, {stated}. The proof in Coq counts more tightly."
    else:
        accepted = "the anchored run" + " of each component" * (len(runs) > 1)
        steps, kind, factor = "the steps of the anchored algorithm", "node", anchored.FACTOR
        aside = ""
    return (
        f"Coq accepted {accepted}.\n"
        "Proved, with each cost lowered to that of the shortest path, if that is less:\n"
        f"  each run follows {steps}, and its trees are cheap enough;\n"
        f"  the cheapest result is simple and {problem.lam}-{kind}-connected, "
        f"has at least {problem.k} nodes, and costs {shown(cost * instance.unit)};\n"
        f"  that is at most {factor} × the optimum.{aside}"
    )
