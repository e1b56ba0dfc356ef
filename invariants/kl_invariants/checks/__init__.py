"""The checks, in the order of the paper, then ours. Importing a module declares its checks."""

# isort: off
from kl_invariants.checks import preliminaries
from kl_invariants.checks import steiner
from kl_invariants.checks import garg
from kl_invariants.checks import phase_1
from kl_invariants.checks import scan
from kl_invariants.checks import phase_2
from kl_invariants.checks import lemma_3_7
from kl_invariants.checks import phase_3
from kl_invariants.checks import algorithm_2
from kl_invariants.checks import final_cost
from kl_invariants.checks import factor
from kl_invariants.checks import neighbours
from kl_invariants.checks import anchored_steps
from kl_invariants.checks import anchored_costs
from kl_invariants.checks import anchored_factor

__all__ = [
    "algorithm_2",
    "anchored_costs",
    "anchored_factor",
    "anchored_steps",
    "factor",
    "final_cost",
    "garg",
    "lemma_3_7",
    "neighbours",
    "phase_1",
    "phase_2",
    "phase_3",
    "preliminaries",
    "scan",
    "steiner",
]
