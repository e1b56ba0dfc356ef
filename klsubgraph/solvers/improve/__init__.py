"""A cheaper answer from a feasible one, by seeded local search. See docs/methods.md."""

from klsubgraph.solvers.improve.engine import Improvement, improve

__all__ = ["Improvement", "improve"]
