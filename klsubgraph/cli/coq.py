"""`klsubgraph certify`."""

import click

from kl_proofs.coq.certify import Rejected, certify
from kl_proofs.coq.toolchain import CoqError, CoqUnavailable, compiled_library
from kl_reference import Problem, Solution, SteinerAlgorithm
from kl_reference.algorithm import approximation_factor, cheapest, rooted_runs
from klsubgraph._base.arguments import Progress, checked_k_and_lam
from klsubgraph._base.errors import InputError
from klsubgraph._base.files import write_atomically
from klsubgraph._base.numerals import shown
from klsubgraph.api.limits import MAX_NODES_EXACT_STEINER
from klsubgraph.cli import common
from klsubgraph.cli.solve import steiner_option
from klsubgraph.instances.closure import broken_triangle
from klsubgraph.instances.instance import Instance, components_with, sparse_notices
from klsubgraph.solvers.paper.all_roots import ST_ALGORITHMS, metric_problem

MAX_NODES = 100

_NOT_METRIC = "{}. Coq checks the closure, whose costs can be below those that solve reports"


@click.command("certify")
@common.instance_argument
@common.k_option
@common.lambda_option
@steiner_option
@click.option("-o", "--output", metavar="FILE.v", help="Save the file that Coq accepted.")
def certify_command(instance: Instance, k: int | None, lam: int, steiner: str, output: str | None) -> None:
    """Have Coq check that the paper's algorithm was followed on FILE, from every root.

    Needs Coq. The first use compiles the proofs, in about a minute. Exits with 1 if Coq rejects a run.
    """
    k, lam, notices = checked_k_and_lam(instance.n, k, lam)
    parts, st_algorithm = components_with(instance, k), ST_ALGORITHMS[steiner]
    _require_size(max(part.n for part in parts), steiner)
    if parts[0].n < instance.n:
        notices.append(f"the graph is not connected; each component with {k} nodes is certified by itself")
    notices += sparse_notices(instance)
    try:
        with common.progress_line() as progress:
            compiled_library(progress=progress)  # find a missing Coq before the runs, not after
            solutions = []
            for part in parts:
                problem, closure = metric_problem(part, k, lam)
                if closure.violation is not None:
                    notices.append(_NOT_METRIC.format(broken_triangle(part, closure.violation)))
                solutions.append(_solve(problem, st_algorithm, progress))
            text = certify(solutions, progress)
    except CoqUnavailable as error:
        raise InputError(str(error)) from error
    except (Rejected, CoqError) as error:
        raise click.ClickException(f"Coq REJECTED the runs (vertices count from 0): {error}") from error
    common.echo_notices([*instance.notices, *notices])
    click.echo(_verdict(instance, solutions, st_algorithm))
    if output is not None:
        write_atomically(output, text)


def _require_size(n: int, steiner: str) -> None:
    if n > MAX_NODES:
        raise InputError(
            f"certify is limited to {MAX_NODES} nodes, and there are {n:,}; use solve and verify"
        )
    if steiner == "exact" and n > MAX_NODES_EXACT_STEINER:
        raise InputError(
            f"the exact ST-Algorithm is limited to {MAX_NODES_EXACT_STEINER} nodes, and there are {n}"
        )


def _solve(problem: Problem, st_algorithm: SteinerAlgorithm, progress: Progress) -> Solution:
    traces = []
    for trace in rooted_runs(problem, range(problem.n), st_algorithm):
        traces.append(trace)
        progress(f"root {len(traces)} of {problem.n}")
    return cheapest(traces)


def _verdict(instance: Instance, solutions: list[Solution], st_algorithm: SteinerAlgorithm) -> str:
    """What Coq proved, and what it did not."""
    best = min((solution.best for solution in solutions), key=lambda trace: trace.result.cost)
    result, problem, declared = best.result, best.problem, st_algorithm.declaration
    lines = [
        f"Coq accepted the runs from all {sum(len(solution.runs) for solution in solutions)} roots.",
        "Proved, for the shortest-path closure of the costs:",
        "  each run follows the paper's steps, with the repairs G1 and G2;",
        f"  the cheapest result is simple and {problem.lam}-edge-connected, has at least {problem.k} nodes, "
        f"and costs {shown(result.cost * instance.unit)};",
        "  that is at most (22 + 96ρ)·OPT ≤ (18 + 108ρ)·OPT, if the trees satisfy Claim 3.1 with ρ ≥ 1.",
        "Not proved: that they do.",
    ]
    if declared.rho is not None:
        lines[-1] += (
            f" The ST-Algorithm ({declared.name}) declares ρ = {declared.rho}, "
            f"for factors of {22 + 96 * declared.rho} and {approximation_factor(declared.rho)}."
        )
    return "\n".join(lines)
