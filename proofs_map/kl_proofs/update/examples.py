"""The examples behind the map's evidence. Each is one line of JSON, from which its run can be repeated.

It is an input for `klsubgraph check --replay`, or else it names a "counterexample" of the errata.
"""

import json
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import lru_cache

from kl_invariants import Comparison, Report
from kl_invariants.campaign.example import AnyExample, Example, GraphExample, PointsExample, example_from_json
from kl_invariants.campaign.running import check_example, of_the_map
from kl_invariants.paper.evaluate import check_run
from kl_invariants.paper.examples import settled
from kl_invariants.report import Check
from kl_invariants.strategies import Case
from kl_proofs.errata import ERRATA, Scenario
from kl_proofs.recorded import Statement, statements
from kl_reference import Problem, Trace
from kl_reference.problem import Edge

Given = dict[str, int | Fraction]

_SCENARIOS = {example.name: example.scenario for erratum in ERRATA for example in erratum.counterexamples}


def errata_examples() -> list[str]:
    """One example for each instance of the errata."""
    names = {scenario: name for name, scenario in _SCENARIOS.items()}
    return [_line({"counterexample": name}) for name in names.values()]


def rerun(example: str) -> Report:
    """The outcome of the map's checks on an example, which is what replays each of their comparisons."""
    return _report(_bare(example))


@lru_cache(maxsize=512)  # one example is often the tightest case of many statements
def _report(example: str) -> Report:
    if scenario := _scenario(example):
        return check_run(scenario.examined()).found_on(example)
    return of_the_map(check_example(example_from_json(example))[1]).found_on(example)


def replayed(example: str, check: Check, what: str) -> Comparison | None:
    """What a check now gives for one statement on an example. None if it does not compare it."""
    outcomes = (outcome for outcome in rerun(example).outcomes if outcome.check == check)
    return next((case for outcome in outcomes for case in outcome.comparisons if case.what == what), None)


def covering(wanted: set[Statement], examples: Iterable[str]) -> Iterator[str]:
    """A few of the examples, short ones first, that reach all of `wanted` that any of them reaches."""
    reach = {line: statements(rerun(line)) & wanted for line in sorted(examples)}
    while reach := {line: new for line, new in reach.items() if new}:
        best = max(reach, key=lambda line: len(reach[line]) / len(line))
        yield best
        reach = {line: new - reach[best] for line, new in reach.items()}


@lru_cache(maxsize=512)
def described(example: str) -> str:
    """The example, with the values of its run under "given"."""
    scenario = _scenario(example)
    given = _with_rho(scenario.trace(), scenario.optimum) if scenario else _given(example_from_json(example))
    return _line(json.loads(example) | {"given": {name: str(value) for name, value in given.items()}})


def _given(example: AnyExample) -> Given:
    if isinstance(example, Example):
        example = settled(example)
        if isinstance(example.case, Case):
            return _with_rho(example.case.trace(), example.optimum)
        return _with_opt(example.case.problem, example.optimum)
    if isinstance(example, GraphExample):
        return {"n": len(example.prices), "k": example.k, "λ": example.lam}
    n = len(example.points if isinstance(example, PointsExample) else example.costs)
    return {"n": n, "k": example.k, "λ": example.lam}


def _with_opt(problem: Problem, optimum: Iterable[Edge] | None) -> Given:
    sizes: Given = {"n": problem.n, "k": problem.k, "λ": problem.lam}
    return sizes if optimum is None else sizes | {"OPT": problem.subgraph(optimum).cost}


def _with_rho(trace: Trace, optimum: Iterable[Edge] | None) -> Given:
    """ρ as declared, or else the least that fits (3.1). It is found apart from the checks, to test them."""
    given, phase = _with_opt(trace.problem, optimum), trace.algorithm_1.phase_1
    tree = phase.steiner_problem.graph.cost(phase.t_prime)
    if phase.declaration.rho is not None:
        given["ρ"] = phase.declaration.rho
    elif given.get("OPT"):
        given["ρ"] = max(Fraction(tree) / (4 * given["OPT"]), Fraction(1))
    return given


def _scenario(example: str) -> Scenario | None:
    return _SCENARIOS.get(json.loads(example).get("counterexample"))


def _bare(example: str) -> str:
    return _line({key: value for key, value in json.loads(example).items() if key != "given"})


def _line(saved: object) -> str:
    return json.dumps(saved, ensure_ascii=False, separators=(",", ":"))
