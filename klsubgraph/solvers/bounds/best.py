"""The best of the lower bounds."""

import time
from collections.abc import Sequence

from klsubgraph.checking.bounds import checked_value, nearest_sums, require_solvable
from klsubgraph.checking.witness import Bound, DegreeWitness, TreeWitness, Witness

_WORK_PER_SECOND = 6_000_000
"""About half of what one core does, so that the work runs out before the clock does."""


def lower_bound(
    costs: Sequence[Sequence[int]],
    k: int,
    lam: int,
    *,
    time_limit: float,
    upper: int | None = None,
    patience: float = 0,
) -> Bound:
    """The best of the degree bound, the tree bound and the cut LP, checked by `checked_value`.

    `time_limit` buys a fixed amount of work on the LP for each second, so the result is reproducible unless
    the machine is so slow that those seconds, or `patience` if that is more, pass first. At 0 there is no LP.
    `upper`, the cost of a known subgraph, guides the LP and stops it early; a wrong value cannot make the
    bound false.

    >>> lower_bound([[0, 1, 5], [1, 0, 2], [5, 2, 0]], 3, 2, time_limit=0).value
    8
    """
    deadline = time.monotonic() + max(time_limit, patience)
    require_solvable(len(costs), k, lam)

    def checked(witness: Witness) -> Bound:
        return Bound(checked_value(costs, k, lam, witness), witness.kind, witness)

    bounds = [checked(DegreeWitness(tuple(nearest_sums(costs, lam)))), checked(grow_moats(costs))]
    settled = (lam == 1 and k == len(costs)) or (upper is not None and max(b.value for b in bounds) >= upper)
    if time_limit > 0 and not settled:
        from klsubgraph.solvers.bounds.cases import cut_witness  # Only this bound needs HiGHS.

        if witness := cut_witness(costs, k, lam, upper, deadline, time_limit * _WORK_PER_SECOND):
            bounds.append(checked(witness))
    return max(bounds, key=lambda bound: bound.value)


def grow_moats(costs: Sequence[Sequence[int]]) -> TreeWitness:
    """Moats grown at one speed around all components. In Prim's order each component is a run of vertices."""
    order, heights = [0], []
    distance = {v: costs[0][v] for v in range(1, len(costs))}
    while distance:
        u = min(distance, key=distance.__getitem__)
        order.append(u)
        heights.append(distance.pop(u))
        row = costs[u]
        distance.update([(v, row[v]) for v, known in distance.items() if row[v] < known])
    return TreeWitness(tuple(order), tuple(heights))
