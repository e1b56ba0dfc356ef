"""The paper, one module a step. Read `algorithm` first; docs/audit.md maps symbols to names.

The subpackages `anchored` and `braid` are other algorithms for the same problem. They are ours, and not in
the paper.
"""

from kl_reference.algorithm import approximate, run
from kl_reference.exact_steiner import ExactSteiner
from kl_reference.garg import Garg, GargPriced, GargWeighted
from kl_reference.lagrangian import Lagrangian
from kl_reference.problem import Problem, ProblemError, Subgraph
from kl_reference.steiner import Declaration, SteinerAlgorithm, SteinerProblem, SteinerTree
from kl_reference.trace import Solution, Trace

__all__ = [
    "Declaration",
    "ExactSteiner",
    "Garg",
    "GargPriced",
    "GargWeighted",
    "Lagrangian",
    "Problem",
    "ProblemError",
    "Solution",
    "SteinerAlgorithm",
    "SteinerProblem",
    "SteinerTree",
    "Subgraph",
    "Trace",
    "approximate",
    "run",
]
