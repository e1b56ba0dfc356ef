"""The examples behind the map's evidence. Each is one line of JSON, from which its run can be repeated.

It is an input for `klsubgraph check --replay`, or else it names a "counterexample" of the errata.
"""

import json
from collections.abc import Iterable, Iterator
from functools import lru_cache

from kl_invariants import Comparison, Report
from kl_invariants.campaign.plan import Plan
from kl_invariants.campaign.running import of_the_map
from kl_invariants.paper.evaluate import check_run
from kl_invariants.paper.examples import given_of_trace
from kl_invariants.report import Check
from kl_proofs.errata import ERRATA, Scenario
from kl_proofs.recorded import Statement, statements

_SCENARIOS = {example.name: example.scenario for erratum in ERRATA for example in erratum.counterexamples}


def errata_examples() -> list[str]:
    """One example for each instance of the errata."""
    names = {scenario: name for name, scenario in _SCENARIOS.items()}
    return [_line({"counterexample": name}) for name in names.values()]


def rerun(plan: Plan, example: str) -> Report:
    """The outcome of the map's checks on an example, which is what replays each of their comparisons."""
    return _report(plan, _bare(example))


@lru_cache(maxsize=512)  # one example is often the tightest case of many statements
def _report(plan: Plan, example: str) -> Report:
    if scenario := _scenario(example):
        return check_run(scenario.examined()).found_on(example)
    _, report = plan.example(example).check()
    return of_the_map(report).found_on(example)


def replayed(plan: Plan, example: str, check: Check, what: str) -> Comparison | None:
    """What a check now gives for one statement on an example. None if it does not compare it."""
    outcomes = (outcome for outcome in rerun(plan, example).outcomes if outcome.check == check)
    return next((case for outcome in outcomes for case in outcome.comparisons if case.what == what), None)


def covering(plan: Plan, wanted: set[Statement], examples: Iterable[str]) -> Iterator[str]:
    """A few of the examples, short ones first, that reach all of `wanted` that any of them reaches."""
    reach = {line: statements(rerun(plan, line)) & wanted for line in sorted(examples)}
    while reach := {line: new for line, new in reach.items() if new}:
        best = max(reach, key=lambda line: len(reach[line]) / len(line))
        yield best
        reach = {line: new - reach[best] for line, new in reach.items()}


@lru_cache(maxsize=512)
def described(plan: Plan, example: str) -> str:
    """The example, with the values of its run under "given"."""
    scenario = _scenario(example)
    given = given_of_trace(scenario.trace(), scenario.optimum) if scenario else plan.example(example).given()
    return _line(json.loads(example) | {"given": {name: str(value) for name, value in given.items()}})


def _scenario(example: str) -> Scenario | None:
    return _SCENARIOS.get(json.loads(example).get("counterexample"))


def _bare(example: str) -> str:
    return _line({key: value for key, value in json.loads(example).items() if key != "given"})


def _line(saved: object) -> str:
    return json.dumps(saved, ensure_ascii=False, separators=(",", ":"))
