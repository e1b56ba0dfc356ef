"""What the exact solvers return."""

from dataclasses import dataclass

from klsubgraph.checking.inequalities import Edge


@dataclass(frozen=True)
class ExactOutcome:
    """A feasible subgraph and what is known of the optimum: bound ≤ optimum ≤ cost.

    `optimal` says that the search closed the gap: wholly if `tolerance` is 0, as it is for every cost below
    10^9, and otherwise to the relative gap `tolerance`, at most 10^-9. If `optimal` is false, `tolerance` is
    the relative gap that remains.
    """

    edges: tuple[Edge, ...]
    cost: int
    optimal: bool
    bound: int
    tolerance: float
    interrupted: bool = False


def relative_gap(cost: int, bound: int) -> float:
    """(cost − bound) / cost, and 0 only if they are equal."""
    return 0.0 if bound >= cost else max((cost - bound) / cost, 5e-324)
