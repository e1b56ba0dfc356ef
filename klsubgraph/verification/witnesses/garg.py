"""The bound of Garg's duals, which a run of the braid gives. docs/braid.md argues it."""

import math
from dataclasses import dataclass

from klsubgraph._base.demand import Demand
from klsubgraph.verification.witnesses.moats import MoatDual, TreeProblem, moat_value
from klsubgraph.verification.witnesses.scan import Scan
from klsubgraph.verification.witnesses.tree_edges import AllPairs
from klsubgraph.verification.witnesses.witness import Witness


@dataclass(frozen=True)
class GargWitness(Witness):
    """The duals of a tree on k vertices, for the costs λ·c and with no prices."""

    kind = "garg"
    duals: tuple[MoatDual, ...]

    def value(self, scan: Scan, demand: Demand) -> int:
        """Their bound, rounded up. An answer leaves each moat that splits it by λ edges."""
        no_prices = dict.fromkeys(range(scan.n), 0)
        trees = TreeProblem(AllPairs(scan, rate=demand.lam), no_prices, demand.k)
        return math.ceil(moat_value(trees, self.duals))


VERIFIES = dict.fromkeys(("braid-own-factor", "bound-garg-witness"), (GargWitness.value, moat_value))
