"""The exact optimum, by branch and cut. See docs/methods.md."""

from klsubgraph.methods.exact.solver import ExactOutcome, solve_exact

__all__ = ["ExactOutcome", "solve_exact"]
