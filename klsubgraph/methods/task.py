"""What a method is asked to do, and what it gives back."""

import time
from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

from kl_invariants import Report
from kl_reference import SteinerAlgorithm, Trace
from kl_reference.anchored.trace import AnchoredTrace
from kl_reference.problem import Edge
from klsubgraph._base.arguments import Progress
from klsubgraph.bounds.quick import quick_bound, single_linkage
from klsubgraph.instances.instance import Instance
from klsubgraph.instances.near.spaces import UserSpace, user_space
from klsubgraph.results.settings import Settings
from klsubgraph.verification.witnesses.scan import Scan
from klsubgraph.verification.witnesses.witness import Bound, TreeWitness


@dataclass(frozen=True)
class Task:
    """One connected instance with at least k nodes, and how to solve it."""

    instance: Instance
    k: int
    lam: int
    settings: Settings
    st_algorithm: SteinerAlgorithm
    optimum: Sequence[Edge] | None
    deadline: float
    """On the clock of `time.monotonic`."""
    executor: Executor | None
    progress: Progress

    @cached_property
    def space(self) -> UserSpace:
        """The user's weights, with a search for near neighbours."""
        return user_space(self.instance)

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
        return quick_bound(self.space, self.k, self.lam, self.linkage, self.scan)

    def seconds_left(self) -> float:
        """The time until the deadline, or 0."""
        return max(0.0, self.deadline - time.monotonic())

    def weight(self, edges: Sequence[Edge]) -> int:
        """The total weight of these edges, at the user's costs."""
        return sum(self.instance.weight(u, v) for u, v in edges)


@dataclass(frozen=True)
class Answer:
    """What a method found."""

    edges: tuple[Edge, ...]
    guarantee: Fraction | None
    """The answer is within this factor of the optimum, both at the user's costs."""
    report: Report = field(default_factory=Report)
    notices: tuple[str, ...] = ()
    trace: Trace | None = None
    """The paper's run from the best of the roots that were tried."""
    roots_tried: int = 0
    stopped: str | None = None
    search_finished: bool = False
    """Whether the exact search closed its gap."""
    bound: Bound | None = None
    """The lower bound, if the method has seen to it."""
    anchored_trace: AnchoredTrace | None = None
