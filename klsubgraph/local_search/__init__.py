"""A cheaper answer from a feasible one, by seeded local search. See docs/methods.md."""

from klsubgraph.local_search.engine import Improvement, improve

__all__ = ["Improvement", "improve"]
