"""The checks of our anchored algorithm. Importing a module declares its checks."""

# ruff: noqa: F401, I001
from kl_invariants.anchored import steps
from kl_invariants.anchored import costs
from kl_invariants.anchored import factor
