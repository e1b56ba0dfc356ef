"""The record of the paper's method."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING

from kl_reference import Lagrangian, Problem, SteinerAlgorithm
from kl_reference.algorithm import cheapest, rooted_runs, stated_factor
from klsubgraph._base.arguments import Progress
from klsubgraph.methods.anchored.method import with_anchored_duals
from klsubgraph.methods.method import MAX_NODES_LITERAL, NEEDS_A_METRIC, Limit, Method, RunsForCoq
from klsubgraph.methods.paper.all_roots import each_root, run_all_roots
from klsubgraph.methods.paper.citation import CITATION
from klsubgraph.methods.paper.explanation import explain
from klsubgraph.methods.paper.roots import run_certified
from klsubgraph.methods.paper.trees import PAPERS_STEINER, tree_limits
from klsubgraph.methods.task import Answer, Task
from klsubgraph.results.result import Settings

if TYPE_CHECKING:
    from kl_invariants.campaign.plan import Subject


def _run(task: Task) -> Answer:
    run = run_all_roots if task.settings.roots == "all" else run_certified
    return run(task, math.inf)


def _limits(settings: Settings) -> Iterator[Limit]:
    yield from tree_limits(settings.steiner)
    if settings.roots == "all":
        yield Limit(MAX_NODES_LITERAL, "trying all roots", "certified roots")


def _certify(problems: Sequence[Problem], st_algorithm: SteinerAlgorithm, progress: Progress) -> RunsForCoq:
    from kl_proofs.coq.evidence import WithFactor  # Only this command needs the proofs.

    rho = None if isinstance(st_algorithm, Lagrangian) else st_algorithm.declaration.rho
    cases = []
    for problem in problems:
        runs = partial(rooted_runs, problem, st_algorithm=st_algorithm)
        cases.append(WithFactor(cheapest(list(each_root(runs, range(problem.n), None, progress))), rho))
    stated = cases[0].solution.best.factor
    return RunsForCoq(
        cases=cases,
        cost=min(case.solution.best.result.cost for case in cases),
        connectivity="edge",
        factor=cases[0].factor,
        subject=f"the runs from all {sum(problem.n for problem in problems)} roots",
        steps="the paper's steps, with our repairs G1 and G2",
        remark=f"solve states the paper's factor, {stated}. The proof in Coq counts more tightly.",
    )


def _property_tests() -> "Subject":
    from kl_invariants.paper.examples import SUBJECT

    return SUBJECT


PAPER = Method(
    name="paper",
    description="Safari and Salavatipour's algorithm",
    run=_run,
    is_the_papers=True,
    factor=lambda task: stated_factor(task.st_algorithm),
    refusals={
        "connectivity": "the paper's algorithm gives edge connectivity only: "
        "its graph H_1 can have a separating node",
        "own_edges": f"the method paper {NEEDS_A_METRIC}",
    },
    options=frozenset({"steiner", "roots", "optimum"}),
    literal={"steiner": PAPERS_STEINER, "roots": "all"},
    all_roots_up_to=100,
    limits=_limits,
    raise_bound=with_anchored_duals,
    citation=CITATION,
    explain=explain,
    certify=_certify,
    property_tests=_property_tests,
)
