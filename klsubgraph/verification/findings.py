"""What `verify` has found."""

from dataclasses import dataclass, field
from fractions import Fraction

from klsubgraph._base.demand import Connectivity
from klsubgraph._base.numerals import plain
from klsubgraph.problem import SubgraphProblem
from klsubgraph.verification.failures import Failure, FailureKind


@dataclass(frozen=True)
class Verification:
    """What `verify` found. It is true if nothing failed."""

    failures: tuple[Failure, ...]
    """Each false statement, with its place: a string that has a `kind`."""
    k: int
    lam: int
    cost: int | float | None = None
    """The cost of the edges, recomputed from the instance."""
    lower_bound: int | float | None = None
    """The bound that a saved result's witnesses give."""
    unchecked: tuple[str, ...] = ()
    """Claims of a saved result that its witnesses neither confirm nor refute."""
    notices: tuple[str, ...] = ()
    """What the user should know about how the input was read."""
    connectivity: Connectivity = "edge"
    own_edges: bool = False

    @property
    def ok(self) -> bool:
        """Whether nothing failed."""
        return not self.failures

    def __bool__(self) -> bool:
        return self.ok


@dataclass
class Findings:
    """A `Verification` in the making, with exact numbers."""

    problem: SubgraphProblem
    """What the solution is held to. For a tree, tour or multigraph, λ is the number of copies."""
    cost: Fraction | None = None
    bound: Fraction | None = None
    failures: list[Failure] = field(default_factory=list)
    unchecked: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)

    def fail(self, kind: FailureKind, message: str) -> None:
        """Record a false statement."""
        self.failures.append(Failure(message, kind))

    def frozen(self) -> Verification:
        """The final form."""
        return Verification(
            failures=tuple(self.failures),
            k=self.problem.k,
            lam=self.problem.lam,
            cost=None if self.cost is None else plain(self.cost),
            lower_bound=None if self.bound is None else plain(self.bound),
            unchecked=tuple(self.unchecked),
            notices=tuple(self.notices),
            connectivity=self.problem.connectivity,
            own_edges=self.problem.own_edges,
        )
