"""The exact optimum, by branch and cut. See docs/exact.md."""

from klsubgraph.solvers.exact.outcome import ExactOutcome
from klsubgraph.solvers.exact.solver import solve_exact

__all__ = ["ExactOutcome", "solve_exact"]
