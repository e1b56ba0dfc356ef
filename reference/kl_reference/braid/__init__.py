"""The braid: a λ-node-connected (k, λ)-subgraph within the factor 2·⌊(λ + 1)²/4⌋/λ, which is 2 for λ = 2.

It is not in the paper. It is this project's own, and has had no outside review. docs/braid.md has the
argument and the credits. Read `algorithm` first, then `steps`.
"""

from kl_reference.braid.algorithm import approximate, factor, thicken
from kl_reference.braid.trace import Braid, BraidTrace

__all__ = ["Braid", "BraidTrace", "approximate", "factor", "thicken"]
