"""An instance with all that fixes one run of the algorithm on it."""

from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

from kl_invariants.geometry import Geometry, as_subgraph
from kl_invariants.paper.run import Run
from kl_proofs.errata.sites import SitePlan
from kl_reference.algorithm import run
from kl_reference.problem import Edge, Problem, Vertex
from kl_reference.steiner import Declaration, SteinerProblem, SteinerTree
from kl_reference.trace import Trace
from kl_reference.trees import spanning_tree


@dataclass(frozen=True)
class ChosenTree:
    """An ST-Algorithm for one G'. It returns the cheapest tree on the vertices given to it."""

    terminals: tuple[Vertex, ...]
    """The vertices u of G whose pendant u' is in the tree."""
    through: tuple[Vertex, ...]
    """The other vertices of G in the tree."""
    rho: int

    @property
    def declaration(self) -> Declaration:
        """The tree is within ρ of the best."""
        return Declaration("chosen", ratio=self.rho, rho=self.rho)

    def __call__(self, problem: SteinerProblem, /) -> SteinerTree:
        """A minimum spanning tree, with the pendant edges."""
        n = problem.graph.n // 2
        t_0 = spanning_tree(problem.graph, combinations(self.terminals + self.through, 2))
        return SteinerTree(t_0.union((u, n + u) for u in self.terminals))


@dataclass(frozen=True)
class Scenario:
    """A run within the paper's premises.

    The root has the least s in the optimum, and the tree T' is within ρ of the best. The tests confirm the
    optimum and ρ by exact methods.
    """

    layout: SitePlan
    lam: int
    root: Vertex
    v_1: tuple[Vertex, ...]
    """The k vertices of P_1."""
    optimum: frozenset[Edge]
    rho: int = 1
    through: tuple[Vertex, ...] = ()
    """The vertices of T_0 that P_1 steps over."""

    @cached_property
    def problem(self) -> Problem:
        """The instance."""
        return Problem.from_matrix(self.layout.costs(), len(self.v_1), self.lam)

    @property
    def st_algorithm(self) -> ChosenTree:
        """The ST-Algorithm that leads to this P_1."""
        return ChosenTree(self.v_1, self.through, self.rho)

    def trace(self) -> Trace:
        """The reference's run."""
        return run(self.problem, self.root, self.st_algorithm)

    def examined(self) -> Run:
        """The reference's run with the optimum, as the checks read it."""
        geometry = Geometry(self.problem)
        return Run(self.trace(), geometry, as_subgraph(geometry, self.optimum))

    def __str__(self) -> str:
        opt = self.problem.subgraph(self.optimum).cost
        sizes = f"n = {self.problem.n}, k = {self.problem.k}, λ = {self.lam}"
        return f"{sizes}, root {self.root}, OPT = {opt}, ρ = {self.rho}"
