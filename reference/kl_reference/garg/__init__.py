"""Garg's 2-approximation for k-MST, in exact arithmetic. The argument is in docs/trees.md.

Read `recursion` first. For each region it calls `threshold`, which starts from `levels`, and then `picking`.
"""

from kl_reference.garg.problem import Dual, KTree, KTreeProblem, MoatDuals
from kl_reference.garg.recursion import k_tree
from kl_reference.garg.reductions import ClosureDuals, Garg, GargPriced, GargWeighted, PricedDuals

__all__ = [
    "ClosureDuals",
    "Dual",
    "Garg",
    "GargPriced",
    "GargWeighted",
    "KTree",
    "KTreeProblem",
    "MoatDuals",
    "PricedDuals",
    "k_tree",
]
