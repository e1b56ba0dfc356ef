"""The checks of our braid. Importing a module declares its checks."""

# ruff: noqa: F401, I001
from kl_invariants.braid import tree
from kl_invariants.braid import steps
from kl_invariants.braid import theorem
