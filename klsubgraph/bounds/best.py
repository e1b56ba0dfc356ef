"""The best of the lower bounds."""

import time
from collections.abc import Sequence

from klsubgraph._base.demand import Demand
from klsubgraph.bounds.quick import quick_bound
from klsubgraph.instances.near.space import MatrixSpace
from klsubgraph.verification.witnesses.witness import Bound, checked_value

_WORK_PER_SECOND = 6_000_000
"""About half of what one core does, so that the work runs out before the clock does."""


def lower_bound(
    costs: Sequence[Sequence[int]],
    demand: Demand,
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

    >>> lower_bound([[0, 1, 5], [1, 0, 2], [5, 2, 0]], Demand(3, 2), time_limit=0).value
    8
    """
    deadline = time.monotonic() + max(time_limit, patience)
    demand.require_solvable(len(costs))
    bound = quick_bound(MatrixSpace(costs), demand)
    is_spanning_tree = demand.lam == 1 and demand.k == len(costs)
    if time_limit > 0 and not is_spanning_tree and (upper is None or bound.value < upper):
        from klsubgraph.bounds.cut_lp.search import cut_witness  # Only this bound needs HiGHS.

        witness = cut_witness(costs, demand, upper, deadline, time_limit * _WORK_PER_SECOND)
        if witness and (value := checked_value(costs, demand, witness)) > bound.value:
            return Bound(value, witness)
    return bound
