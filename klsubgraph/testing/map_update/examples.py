"""The fixed examples, which between them reach every statement of every check.

Each is a line of JSON that `klsubgraph check --replay` accepts. One that is checked against OPT also holds
the optimum's edges, so that what it reaches does not depend on how a solver breaks ties.
"""

import json
from collections.abc import Iterable
from dataclasses import replace

from kl_invariants import Report, check_solution, check_trace
from kl_invariants.evaluate import optimum_root
from kl_invariants.geometry import Geometry
from kl_proofs.recorded import Statement, statements
from kl_reference.algorithm import cheapest, rooted_runs
from klsubgraph.api.neighbours import k_mst, k_multigraph, k_steiner_tree, k_tsp
from klsubgraph.testing.campaign import (
    KINDS,
    Example,
    costs_of,
    example_from_json,
    example_to_json,
    find_failure,
    optimum_of,
)


def check_line(line: str) -> Report:
    """The outcome of every check on one fixed example."""
    example, edges = example_from_json(line), json.loads(line).get("optimum")
    case, optimum = example.case, None if edges is None else [(u, v) for u, v in edges]
    if not example.all_roots:
        return check_trace(case.trace(), optimum)
    runs = rooted_runs(case.problem, range(case.problem.n), case.st_algorithm, case.pairing)
    return check_solution(cheapest(runs), optimum)


def check_neighbours(line: str) -> Report:
    """The outcome of the neighbouring problems' checks, on the costs, k, λ and root of one fixed example."""
    case = example_from_json(line).case
    costs, k, lam = costs_of(case.problem), case.problem.k, case.problem.lam
    results = (
        k_mst(costs, k),
        k_steiner_tree(costs, range(k), k - 1, root=case.root),
        k_tsp(costs, k, root=case.root),
        k_multigraph(costs, k, lam),
    )
    return sum((result.report for result in results), Report())


def as_line(example: Example) -> str:
    """A generated example in fixed form."""
    problem, extra = example.case.problem, {}
    if example.with_optimum:
        optimum = optimum_of(problem)
        root = optimum_root(Geometry(problem), optimum.edges)
        example = replace(example, case=replace(example.case, root=root))
        extra = {"optimum": sorted(optimum.edges)}
    return json.dumps(example_to_json(example) | extra, separators=(",", ":"))


def search(known: set[Statement], count: int) -> list[str]:
    """Draw `count` examples of each kind. Return a few, short ones first, that reach all that is new."""
    candidates: dict[str, set[Statement]] = {}

    def note(example: Example) -> bool:
        line = as_line(example)
        candidates[line] = statements(check_line(line)) - known
        return False

    for _, strategy in KINDS.values():
        find_failure(strategy, note, count, seed=count)
    return list(_cover(candidates))


def _cover(candidates: dict[str, set[Statement]]) -> Iterable[str]:
    while candidates := {line: new for line, new in candidates.items() if new}:
        best = max(candidates, key=lambda line: len(candidates[line]) / len(line))
        yield best
        candidates = {line: new - candidates[best] for line, new in candidates.items()}
