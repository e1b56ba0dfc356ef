"""A test bench for other people's algorithms: our generators, the exact optimum, and shrinking."""

import math
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass
from fractions import Fraction

from hypothesis import strategies as st

from kl_invariants.campaign.example import costs_of
from kl_invariants.campaign.running import find_failure
from kl_invariants.strategies import problems
from kl_reference import Problem
from kl_reference.problem import Edge
from klsubgraph._base.arguments import seconds, whole_number
from klsubgraph._base.demand import Demand
from klsubgraph._base.errors import InputError
from klsubgraph._base.user_algorithm import Algorithm, AlgorithmProcess, NoAnswer, Overran, load_algorithm
from klsubgraph.methods.exact.solver import solve_exact
from klsubgraph.readers.solutions import as_pairs
from klsubgraph.verification.verdict import verify

DEFAULT_EXAMPLES = 100
DEFAULT_TIME_LIMIT = 10.0


@dataclass(frozen=True)
class AlgorithmReport:
    """How an algorithm did on the examples, none of which it failed."""

    examples: int
    worst_ratio: Fraction | None
    """The largest cost ÷ optimum, or None if it paid something where the optimum is 0."""


class AlgorithmFailed(AssertionError):
    """An algorithm failed on `costs`, `k` and `lam`, which are shrunk unless it ran out of time."""

    def __init__(self, reason: str, costs: list[list[int]], k: int, lam: int) -> None:
        super().__init__(reason, costs, k, lam)
        self.reason, self.costs, self.k, self.lam = reason, costs, k, lam

    def __str__(self) -> str:
        return f"{self.reason}\non costs={self.costs}, k={self.k}, lam={self.lam}"


def check_algorithm(
    algorithm: Algorithm | str | Sequence[str],
    *,
    ratio: float | Fraction | None = None,
    examples: int = DEFAULT_EXAMPLES,
    seed: int = 0,
    strategy: st.SearchStrategy[Problem] | None = None,
    time_limit: float | None = None,
) -> AlgorithmReport:
    """Run `algorithm(costs, k, lam)`, which returns edges, on random metrics of up to 12 vertices.

    Raises `AlgorithmFailed` if it crashes, answers infeasibly, or exceeds `ratio` times the optimum.
    `strategy` replaces the default, `kl_invariants.strategies.problems(max_n=12)`. With a `time_limit` in
    seconds for each example, it runs in a process of its own. So does one that is given as "FILE.py:FUNCTION"
    or "MODULE:FUNCTION", by default with 10 seconds, and a program that is given as a list of words.
    """
    if ratio is not None and not 1 <= ratio < math.inf:
        raise InputError(f"the ratio must be finite and at least 1, or None, not {ratio}")
    chosen = problems(max_n=12) if strategy is None else strategy
    count, seed = whole_number("examples", examples, 1), whole_number("the seed", seed, 0)
    if callable(algorithm) and time_limit is None:
        return _checked(algorithm, ratio, chosen, count, seed)
    limit = DEFAULT_TIME_LIMIT if time_limit is None else seconds("the time limit", time_limit)
    with closing(AlgorithmProcess(load_algorithm(algorithm))) as host:
        return _checked(
            lambda costs, k, lam: host.run(costs, Demand(k, lam), limit).edges, ratio, chosen, count, seed
        )


def _checked(
    algorithm: Algorithm,
    ratio: float | Fraction | None,
    strategy: st.SearchStrategy[Problem],
    count: int,
    seed: int,
) -> AlgorithmReport:
    ratios: list[Fraction | None] = []
    overruns: list[AlgorithmFailed] = []

    def fault(problem: Problem) -> str | None:
        if overruns:  # Shrinking would wait for the whole limit at each step.
            return overruns[0].reason
        costs, k, lam = costs_of(problem), problem.k, problem.lam
        try:
            found = verify(costs, as_pairs(algorithm(costs_of(problem), k, lam)), k, lam)
        except NoAnswer as error:
            if isinstance(error, Overran):
                overruns.append(AlgorithmFailed(str(error), costs, k, lam))
            return str(error)
        except (Exception, SystemExit) as error:
            return f"it raised {error!r}"
        if not found.ok:
            return "; ".join(found.failures)
        cost = int(found.cost or 0)
        optimum = problem.subgraph(optimum_of(problem)).cost
        if optimum:
            ratios.append(Fraction(cost, optimum))
        else:
            ratios.append(None if cost else Fraction(1))
        if ratio is not None and cost > Fraction(str(ratio)) * optimum:
            return f"its cost {cost} is above {ratio} × the optimum {optimum}"
        return None

    worst = find_failure(strategy, lambda problem: fault(problem) is not None, count, seed)
    if overruns:
        raise overruns[0]
    if worst is not None:
        raise AlgorithmFailed(
            fault(worst) or "it failed once, but not again", costs_of(worst), worst.k, worst.lam
        )
    return AlgorithmReport(len(ratios), None if None in ratios else max(filter(None, ratios)))


def optimum_of(problem: Problem) -> tuple[Edge, ...]:
    """An optimum, however long it takes."""
    optimum = solve_exact(costs_of(problem), Demand(problem.k, problem.lam))
    if optimum.interrupted:
        raise KeyboardInterrupt
    if not optimum.optimal:
        raise RuntimeError("the exact search ended without an optimum")
    return optimum.edges
