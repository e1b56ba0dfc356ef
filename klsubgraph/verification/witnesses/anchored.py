"""The bound of a round of the anchored algorithm. docs/anchored.md argues it."""

import math
from dataclasses import dataclass
from fractions import Fraction

from klsubgraph._base.demand import Demand
from klsubgraph.verification.witnesses.moats import MoatDual, TreeProblem, moat_value
from klsubgraph.verification.witnesses.scan import Scan
from klsubgraph.verification.witnesses.tree_edges import AllPairs
from klsubgraph.verification.witnesses.witness import Witness, WitnessError


@dataclass(frozen=True)
class AnchoredWitness(Witness):
    """A round of the anchored algorithm: σ, or None for ∞, the prices w, and the duals of its tree."""

    kind = "anchored"
    sigma: int | None
    prices: tuple[int, ...]
    duals: tuple[MoatDual, ...]

    def value(self, scan: Scan, demand: Demand) -> int:
        """min(B/12, λσ/4), rounded up, for the bound B of the moats on the costs 4·λ·c."""
        lam = demand.lam
        self._check_prices(scan, lam)
        trees = TreeProblem(AllPairs(scan, rate=4 * lam), dict(enumerate(self.prices)), demand.k)
        bound = moat_value(trees, self.duals) / 12
        if self.sigma is not None:
            bound = min(bound, Fraction(lam * self.sigma, 4))
        return max(math.ceil(bound), 0)

    def _check_prices(self, scan: Scan, lam: int) -> None:
        """No price may exceed the offer of an anchor."""
        if len(self.prices) != scan.n or min(self.prices) < 0:
            raise WitnessError(f"need a price of 0 or more for each of the {scan.n} vertices")
        sums = [sum(weight for weight, _ in scan.ball(x, lam)) for x in range(scan.n)]
        anchors = [x for x in range(scan.n) if self.sigma is None or sums[x] < self.sigma]
        for u, price in scan.each(self.prices):
            for x in anchors:
                offer = 2 * lam * scan.weight(u, x) + 4 * sums[x]
                if price > offer:
                    raise WitnessError(
                        f"vertex {u}: need price ≤ {offer}, the offer of anchor {x}, but it is {price}"
                    )


VERIFIES = dict.fromkeys(
    ("anchored-own-factor", "bound-anchored-witness"), (AnchoredWitness.value, AnchoredWitness._check_prices)
)
