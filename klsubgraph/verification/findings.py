"""What `verify` has found."""

from dataclasses import dataclass, field
from fractions import Fraction

from klsubgraph._base.numerals import plain
from klsubgraph.verification.failures import Failure, Kind


@dataclass(frozen=True)
class Verification:
    """What `verify` found. It is true if nothing failed."""

    failures: tuple[Failure, ...]
    """Each false statement, with its witness: a string that has a `kind`."""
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
    connectivity: str = "edge"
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

    k: int
    lam: int
    connectivity: str = "edge"
    own_edges: bool = False
    cost: Fraction | None = None
    bound: Fraction | None = None
    failures: list[Failure] = field(default_factory=list)
    unchecked: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)

    def fail(self, kind: Kind, message: str) -> None:
        """Record a false statement."""
        self.failures.append(Failure(message, kind))

    def frozen(self) -> Verification:
        """The final form."""
        cost, bound = (None if value is None else plain(value) for value in (self.cost, self.bound))
        lists = tuple(self.unchecked), tuple(self.notices)
        demands = self.connectivity, self.own_edges
        return Verification(tuple(self.failures), self.k, self.lam, cost, bound, *lists, *demands)
