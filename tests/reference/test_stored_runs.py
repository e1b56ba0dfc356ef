"""The whole algorithm on fixed instances and seeded graphs, put through every check."""

import pytest

from builders import best_steiner_cost
from faults.graphs import seeded_steiner
from faults.instances import INSTANCES, examined, solve
from kl_invariants.paper.evaluate import check_run
from kl_invariants.trees.run import SteinerRun, steiner_checks
from kl_reference import ExactSteiner, Lagrangian


@pytest.mark.claim("theorem-4.5")
@pytest.mark.parametrize("name", INSTANCES)
def test_a_stored_instance(name):
    assert check_run(examined(name, *solve(name))).failures == ()


@pytest.mark.claim("st-exact")
@pytest.mark.parametrize("first", range(0, 60, 15))
def test_the_exact_tree_on_seeded_graphs(first):
    for problem in (seeded_steiner(seed, 6) for seed in range(first, first + 15)):
        tree = ExactSteiner()(problem)
        steiner_checks.evaluate(SteinerRun(problem, tree)).raise_if_failed()
        assert problem.graph.cost(tree.edges) == best_steiner_cost(problem)


@pytest.mark.claim("st-lagrangian")
@pytest.mark.parametrize("first", range(0, 60, 10))
def test_the_lagrangian_tree_on_seeded_graphs(first):
    for problem in (seeded_steiner(seed, 14) for seed in range(first, first + 10)):
        steiner_checks.evaluate(SteinerRun(problem, Lagrangian()(problem))).raise_if_failed()
