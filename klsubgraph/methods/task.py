"""What a method is asked to do, and what it gives back."""

import math
import time
from collections.abc import Iterable, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

from kl_invariants import Report
from kl_reference import Problem, SteinerAlgorithm
from kl_reference.problem import CostMatrix, Edge
from klsubgraph._base.arguments import Progress, silently
from klsubgraph.bounds.quick import quick_bound, single_linkage
from klsubgraph.instances.closure import Closure, broken_triangle, metric_closure, stretch_effect
from klsubgraph.instances.instance import Instance
from klsubgraph.instances.near.spaces import UserSpace, user_space
from klsubgraph.instances.working import WorkingMetric, working_metric
from klsubgraph.problem import SubgraphProblem
from klsubgraph.results.departures import CLOSURE, ROUNDING, Departure
from klsubgraph.results.result import Settings, SomeTrace, Theorem
from klsubgraph.verification.witnesses.scan import Scan
from klsubgraph.verification.witnesses.tree import TreeWitness
from klsubgraph.verification.witnesses.witness import Bound


@dataclass(frozen=True, kw_only=True)
class Task:
    """A problem on a connected instance, and how to solve it."""

    problem: SubgraphProblem
    settings: Settings
    st_algorithm: SteinerAlgorithm
    optimum: Sequence[Edge] | None = None
    """For the checks of the claims with OPT."""
    deadline: float = math.inf
    """On the clock of `time.monotonic`."""
    executor: Executor | None = None
    progress: Progress = silently

    @property
    def instance(self) -> Instance:
        """The problem's."""
        return self.problem.instance

    @cached_property
    def space(self) -> UserSpace:
        """The user's weights, with a search for near neighbours."""
        return user_space(self.instance)

    @cached_property
    def working_metric(self) -> WorkingMetric:
        """The metric on which an approximation runs at size."""
        return working_metric(self.instance, self.space)

    @cached_property
    def scan(self) -> Scan:
        """The same weights as the checker sees them."""
        return Scan(self.space.costs, self.progress)

    @cached_property
    def linkage(self) -> TreeWitness:
        """The vertices in an order in which each cluster is a run."""
        return single_linkage(self.space)

    @cached_property
    def quick_bound(self) -> Bound:
        """The better of the degree and tree bounds."""
        return quick_bound(self.space, self.problem, self.linkage, self.scan)

    def seconds_left(self) -> float:
        """The time until the deadline, or 0."""
        return max(0.0, self.deadline - time.monotonic())

    def weight(self, edges: Iterable[Edge]) -> int:
        """The total weight of these edges, at the user's costs."""
        return sum(self.instance.weight(u, v) for u, v in edges)


@dataclass(frozen=True, kw_only=True)
class Answer:
    """What a method found."""

    edges: tuple[Edge, ...]
    guarantee: Fraction | None = None
    """The answer is within this factor of the optimum, both at the user's costs."""
    theorem: Theorem | None = None
    """What gives the guarantee, but for the stretch. None if the lower bound does."""
    departures: frozenset[Departure] = frozenset()
    report: Report = field(default_factory=Report)
    notices: tuple[str, ...] = ()
    traces: tuple[object, ...] = ()
    """The record of each algorithm of the reference that ran. The paper's is from its best root."""
    roots_tried: int = 0
    stopped: str | None = None
    search_finished: bool = False
    """Whether the exact search closed its gap."""
    bound: Bound | None = None
    """The lower bound, if the method has seen to it."""
    own_bound: Bound | None = None
    """A checked bound that the run itself shows. The result takes it where it is the higher."""

    def trace(self, kind: type[SomeTrace]) -> SomeTrace | None:
        """The record of this type, if its algorithm ran."""
        return next((trace for trace in self.traces if isinstance(trace, kind)), None)


def metric_problem(problem: SubgraphProblem) -> tuple[Problem, Closure]:
    """The problem as the reference takes it, on the shortest-path closure, and that closure."""
    closure = metric_closure(problem.instance)
    return Problem(CostMatrix(closure.matrix), problem.k, problem.lam), closure


def closure_departures(closure: Closure) -> frozenset[Departure]:
    """The departure of a run on this closure, if the costs are not metric."""
    return frozenset() if closure.violation is None else frozenset({CLOSURE})


def working_departures(metric: WorkingMetric) -> frozenset[Departure]:
    """The same for a working metric, which may have a surcharge in place of the closure."""
    if metric.origin is None:
        return frozenset()
    return frozenset({ROUNDING if metric.is_surcharged else CLOSURE})


def closure_notices(instance: Instance, closure: Closure) -> tuple[str, ...]:
    """The warning for costs that are not metric, with a triple that shows it."""
    if closure.violation is None:
        return ()
    return (
        f"{broken_triangle(instance, closure.violation)}. The algorithm ran on shortest-path "
        f"costs, the answer is priced at your costs, and {stretch_effect(closure.stretch)}",
    )
