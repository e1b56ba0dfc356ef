"""The factor that a run states is believed only once it is derived again."""

from dataclasses import replace

import pytest

from faults.instances import sound
from faults.planting import outcome_of
from kl_invariants import CheckFailed, Status
from kl_invariants.arbitrary import GivenPath
from kl_invariants.geometry import Geometry, as_subgraph
from kl_invariants.paper.evaluate import checked_factor
from kl_invariants.paper.run import Run
from kl_reference import ExactSteiner, Garg, GargPriced, GargWeighted, Lagrangian, Problem, run

PROBLEM = Problem.from_matrix([[0, 0, 5], [0, 0, 5], [5, 5, 0]], 2, 1)


@pytest.mark.claim("theorem-4.5")
def test_each_st_algorithm_has_its_factor():
    algorithms = [Lagrangian(), Garg(), GargWeighted(), GargPriced(), ExactSteiner(), GivenPath((0, 1, 2))]
    assert [checked_factor(run(PROBLEM, 0, each)) for each in algorithms] == [450, 450, 234, 126, 126, None]


def test_a_wrong_factor_is_refused():
    with pytest.raises(CheckFailed, match="90 = 450 is false"):
        checked_factor(replace(sound("towns").trace, factor=90))


def test_no_rho_is_fitted_to_a_dear_tree_where_the_optimum_is_free():
    geometry = Geometry(PROBLEM)
    dear = Run(run(PROBLEM, 0, GivenPath((2, 1, 0))), geometry, as_subgraph(geometry, [(0, 1)]))
    assert outcome_of("weight_is_cheap", dear).status is Status.NOT_APPLICABLE
