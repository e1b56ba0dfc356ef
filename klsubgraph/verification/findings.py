"""What `verify` has found."""

from collections.abc import Hashable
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
    problem: str = "subgraph"
    """Or "k-mst", "k-steiner", "k-tsp" or "multigraph", for which `lam` counts the copies of an edge."""
    question: str = ""
    """What the solution was held to, in words. The lower bound is for such answers, and for no others."""
    exact_cost: Fraction | None = None
    exact_lower_bound: Fraction | None = None

    @property
    def ok(self) -> bool:
        """Whether nothing failed."""
        return not self.failures

    def __bool__(self) -> bool:
        return self.ok


@dataclass
class Neighbour:
    """What a saved tree, tour or multigraph answers, besides k."""

    problem: str
    root: Hashable | None = None
    terminals: int | None = None
    """Their number, if the result lists them."""


@dataclass
class Findings:
    """A `Verification` in the making, with exact numbers."""

    problem: SubgraphProblem
    """What the solution is held to. For a tree, tour or multigraph, λ is the number of copies."""
    neighbour: Neighbour | None = None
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
            problem="subgraph" if self.neighbour is None else self.neighbour.problem,
            question=self._question(),
            exact_cost=self.cost,
            exact_lower_bound=self.bound,
        )

    def _question(self) -> str:
        problem, neighbour = self.problem, self.neighbour
        size = f"at least {problem.k} nodes"
        if neighbour is None:
            subgraph = f"a simple {problem.lam}-{problem.connectivity}-connected subgraph on {size}"
            if problem.own_edges:
                return f"{subgraph}, of the graph's own edges"
            return f"{subgraph}, whose edges stand for paths" if problem.instance.is_sparse else subgraph
        terminals = "terminals" if neighbour.terminals is None else f"of the {neighbour.terminals} terminals"
        shape = {
            "k-mst": f"a tree on {size}",
            "k-steiner": f"a tree with at least {problem.k} {terminals}",
            "k-tsp": f"a tour of {size}",
            "multigraph": f"a {problem.lam}-edge-connected multigraph, which may repeat edges, on {size}",
        }[neighbour.problem]
        if neighbour.root is None:
            return shape
        return f"{shape}, with the root {problem.instance.name_of(neighbour.root)}"
