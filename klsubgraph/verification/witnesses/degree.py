"""The bound of each vertex's cheapest edges."""

from collections.abc import Sequence
from dataclasses import dataclass
from heapq import nsmallest

from klsubgraph._base.demand import Demand
from klsubgraph.verification.witnesses.scan import Scan
from klsubgraph.verification.witnesses.witness import Witness, WitnessError


@dataclass(frozen=True)
class DegreeWitness(Witness):
    """sums[u] is at most s_u, the cost of the λ cheapest edges at u."""

    kind = "degree"
    sums: tuple[int, ...]

    def value(self, scan: Scan, demand: Demand) -> int:
        if len(self.sums) != scan.n:
            raise WitnessError(f"the witness has {len(self.sums)} sums, but there are {scan.n} vertices")
        for u, claimed in scan.each(self.sums):
            true = sum(weight for weight, _ in scan.ball(u, demand.lam))
            if not 0 <= claimed <= true:
                raise WitnessError(f"vertex {u}: need 0 ≤ sum ≤ s_u, but sum = {claimed} and s_u = {true}")
        return degree_value(self.sums, demand.k)


def degree_value(sums: Sequence[int], k: int) -> int:
    """Half of the k least sums, rounded up."""
    return (sum(nsmallest(k, sums)) + 1) // 2


VERIFIES = {"bound-degree-witness": (DegreeWitness.value, degree_value)}
