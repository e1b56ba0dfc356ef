"""Check a saved trace from anyone."""

from kl_invariants.geometry import Geometry
from kl_reference.problem import Problem, ProblemError
from klsubgraph._base.errors import InputError
from klsubgraph.ports.algorithm_1 import check_algorithm_1
from klsubgraph.ports.algorithm_2 import check_algorithm_2
from klsubgraph.ports.record import SavedTrace


def check_steps(trace: SavedTrace) -> None:
    """Raise WrongStep at the first wrong step, or InputError if the paper does not take this instance."""
    try:
        problem = Problem.from_matrix(trace.costs, trace.k, trace.lam)
    except ProblemError as error:
        raise InputError(str(error)) from None
    if trace.root not in range(problem.n):
        raise InputError(f"the root {trace.root} is not one of the vertices 0 to {problem.n - 1}")
    geometry = Geometry(problem)
    check_algorithm_1(trace, geometry)
    if not ends_at_h(trace):
        check_algorithm_2(trace, geometry)


def ends_at_h(trace: SavedTrace) -> bool:
    """Whether this is a run of Algorithm 1 alone."""
    return trace.h_1 is None and trace.h_2 is None and trace.result is None


def tree_weight(trace: SavedTrace) -> int:
    """c(T'), the left side of Claim 3.1. No step says how small it must be."""
    length = sum(trace.costs[u][v] for u, v in trace.tree.edges)
    return trace.lam * length + sum(trace.balls[v].s for v in trace.tree.terminals)
