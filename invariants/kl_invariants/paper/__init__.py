"""The checks of the paper's algorithm, in the paper's order. Importing a module declares its checks."""

# ruff: noqa: F401, I001
from kl_invariants.paper import preliminaries
from kl_invariants.trees import steiner
from kl_invariants.trees import garg
from kl_invariants.paper import phase_1
from kl_invariants.paper import scan
from kl_invariants.paper import phase_2
from kl_invariants.paper import lemma_3_7
from kl_invariants.paper import phase_3
from kl_invariants.paper import algorithm_2
from kl_invariants.paper import final_cost
from kl_invariants.paper import factor
