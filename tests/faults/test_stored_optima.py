"""The optima that the faults and the pinned numbers rest on."""

import pytest

from faults.instances import INSTANCES, costs, sound
from klsubgraph._base.demand import Demand
from klsubgraph.methods.exact.solver import solve_exact


@pytest.mark.slow
@pytest.mark.parametrize("name", INSTANCES)
def test_a_stored_optimum_is_optimal(name):
    run = sound(name)
    best = solve_exact(costs(name), Demand(run.k, run.lam))
    assert (best.optimal, best.cost) == (True, run.opt)
