"""The reference's algorithms, each with its checks."""

from statistics import mean

import click

from benchmarks.timing.harness import (
    K_MST_OPTIMA,
    TSPLIB_OPTIMA,
    data_argument,
    file_argument,
    head,
    known_optima,
    main,
    row,
    timed,
)
from kl_invariants import check_anchored, check_solution
from kl_reference import Garg, GargPriced, GargWeighted, Lagrangian, anchored, approximate
from klsubgraph import k_mst, read
from klsubgraph.methods.task import metric_problem
from klsubgraph.problem import SubgraphProblem


def on_closure(instance, k, lam):
    problem, _ = metric_problem(SubgraphProblem.checked(instance, k, lam))
    return problem


def by_paper(problem, st_algorithm=None):
    """The cost from all roots."""
    solution = approximate(problem, st_algorithm or Lagrangian())
    check_solution(solution).raise_if_failed()
    return solution.best.result.cost


def by_anchors(problem):
    trace = anchored.approximate(problem)
    check_anchored(trace).raise_if_failed()
    return trace.result.cost


@main.command("anchored")
@data_argument
def against_the_paper(data):
    """The anchored algorithm beside the paper's, on the closures of the TSPLIB cases with known optima."""
    cases = [(on_closure(c.instance, c.k, c.lam), c.optimum) for c in known_optima(data, *TSPLIB_OPTIMA)]
    head("algorithm", "mean cost / OPT", "worst", "CPU s")
    for name, solve in (("the paper's", by_paper), ("anchored", by_anchors)):
        ratios, seconds = timed(list, (solve(problem) / optimum for problem, optimum in cases))
        row(name, mean(ratios), max(ratios), seconds)


@main.command()
@file_argument
def trees(file):
    """The paper's algorithm from every root, with Garg's ST-Algorithms beside the Lagrangian one."""
    head("k", "λ", "ST-Algorithm", "cost", "CPU s", "ratio to `lagrangian`")
    for k, lam in ((10, 3), (20, 3), (30, 3), (40, 8)):
        problem = on_closure(read(file), k, lam)
        times = []
        for algorithm in (Lagrangian(), Garg(), GargWeighted(), GargPriced()):
            cost, seconds = timed(by_paper, problem, algorithm)
            times.append(seconds)
            row(k, lam, f"`{algorithm.declaration.name}`", cost, seconds, seconds / times[0])


@main.command("k-mst")
@data_argument
def published_trees(data):
    """k-MST on the instances of the TU Wien, beside their published optima."""
    head("instance", "n", "k", "optimum", "cost", "cost / optimum", "lower bound", "cost / bound", "CPU s")
    for name, instance, k, _, optimum in known_optima(data, *K_MST_OPTIMA):
        result, seconds = timed(k_mst, instance, k)
        cost, bound = result.cost, result.lower_bound
        if not bound <= optimum <= cost <= 2 * bound:
            raise click.ClickException(f"{name}, k = {k}: bound {bound}, optimum {optimum}, cost {cost}")
        row(
            name, instance.n, k, optimum, cost, f"{cost / optimum:.3f}", bound, f"{cost / bound:.3f}", seconds
        )
