"""The record of a method: all that the commands need to know of it. `table.py` lists the records."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING, Literal, NamedTuple

from kl_reference import Problem, SteinerAlgorithm
from klsubgraph._base.arguments import Progress
from klsubgraph._base.demand import Connectivity
from klsubgraph._base.errors import InputError
from klsubgraph.methods.account import Explanation, RunToExplain
from klsubgraph.methods.citation import Citation
from klsubgraph.methods.task import Answer, Task
from klsubgraph.results.result import Settings
from klsubgraph.verification.witnesses.witness import Bound

if TYPE_CHECKING:
    from kl_invariants.campaign.plan import Subject
    from kl_proofs.coq.export import Recorded

Option = Literal["steiner", "roots", "time_limit", "seed", "effort", "optimum"]
"""The arguments of `solve` that only some methods read."""

MAX_NODES_LITERAL = 1_000
"""The reference is given all pairs."""

NEEDS_A_METRIC = (
    "joins any two nodes and needs the triangle inequality, so it cannot keep to the graph's own edges"
)
"""Why an approximation refuses `own_edges`."""


class Limit(NamedTuple):
    """The most nodes on which something runs, and what to use instead."""

    nodes: int
    what: str
    instead: str

    def require(self, n: int) -> None:
        """Refuse at once an instance that is larger."""
        if n > self.nodes:
            raise InputError(
                f"{self.what} is limited to {self.nodes:,} nodes, and there are {n:,}; use {self.instead}"
            )


@dataclass(frozen=True, kw_only=True)
class RunsForCoq:
    """A run of the reference on each component, and the words for what Coq proves of them."""

    cases: Sequence[Recorded]
    cost: int
    """That of the cheapest result."""
    connectivity: Connectivity
    factor: Fraction | int
    subject: str
    """It follows "Coq accepted"."""
    steps: str
    """It follows "each run follows"."""
    remark: str | None = None


@dataclass(frozen=True, kw_only=True)
class Method:
    """A way to solve. With the defaults it takes the paper's problem, reads no option, and only runs."""

    name: str
    description: str
    """A few words for --help."""
    run: Callable[[Task], Answer]
    """The answer states its own factor, and the theorem behind it."""
    caveat: str | None = None
    """What a summary says beside the name."""
    is_the_papers: bool = False
    """If not, each result lists the method itself as a departure."""
    factor: Callable[[Task], Fraction | int | None] = lambda task: None
    """What its theorem gives an approximation on metric costs. `solve` names a method that has less."""
    improves_on_paper: bool = False
    """Whether a summary shows the cost of the paper's answer too."""

    variations: frozenset[str] = frozenset()
    """The fields of a problem that may differ from their defaults, such as "connectivity"."""
    refusals: Mapping[str, str] = field(default_factory=dict)
    """For any other such field, why not."""
    options: frozenset[Option] = frozenset()
    literal: Mapping[Option, str] | None = None
    """The options that `literal` fixes. None if no function that Coq proves gives this method's answer."""
    default_time_limit: float | None = None
    all_roots_up_to: int = 0
    """The largest n for which every root is tried by default."""
    limits: Callable[[Settings], Iterable[Limit]] = lambda settings: ()

    raise_bound: Callable[[Task, Answer, Bound], Bound] = lambda task, answer, bound: bound
    """The better of a bound and one that the run itself can show."""
    warm_up: Callable[[int], None] = lambda n: None
    """What `bench` does for n nodes before it starts the clock."""
    citation: Citation | None = None
    """What `cite` says. Without one it names the method, and claims no factor."""
    explain: Callable[[RunToExplain], Explanation] | None = None
    certify: Callable[[Sequence[Problem], SteinerAlgorithm, Progress], RunsForCoq] | None = None
    property_tests: Callable[[], Subject] | None = None
    """What `check` runs. It is a function, since Hypothesis is slow to import."""
