"""The anchored algorithm: a λ-node-connected (k, λ)-subgraph of cost at most 16·OPT.

It is not in the paper. It is this project's own, and has had no outside review. docs/anchored.md has the
argument. Read `algorithm` first, then `steps`. An anchor here is the vertex that sets a price, and has
nothing to do with the vertex from which `kl_reference.garg` prunes.
"""

from kl_reference.anchored.algorithm import FACTOR, approximate
from kl_reference.anchored.steps import TreeStep, garg_tree
from kl_reference.anchored.trace import AnchoredTrace, PricedTree, Round

__all__ = ["FACTOR", "AnchoredTrace", "PricedTree", "Round", "TreeStep", "approximate", "garg_tree"]
