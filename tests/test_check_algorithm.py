"""The test bench for users' algorithms."""

from itertools import combinations

import pytest

from kl_invariants.strategies import problems
from klsubgraph import check_algorithm
from klsubgraph.testing.algorithms import AlgorithmFailed

SMALL = problems(max_n=6)


def first_k_clique(costs, k, lam):
    return combinations(range(k), 2)


def test_a_feasible_algorithm_gets_its_worst_ratio():
    def whole_graph(costs, k, lam):
        return combinations(range(len(costs)), 2)

    report = check_algorithm(whole_graph, examples=20, strategy=SMALL)
    assert report.examples == 20
    assert report.worst_ratio is None or report.worst_ratio > 1


def test_a_false_ratio_is_refuted_on_a_shrunk_instance():
    with pytest.raises(AlgorithmFailed, match="is above 2 × the optimum") as caught:
        check_algorithm(first_k_clique, ratio=2, strategy=SMALL)
    assert len(caught.value.costs) <= 4


def test_an_infeasible_answer_is_shrunk_and_its_cut_named():
    with pytest.raises(AlgorithmFailed, match="fewer than λ = 2") as caught:
        check_algorithm(lambda costs, k, lam: [(0, v) for v in range(1, k)], strategy=SMALL)
    assert (len(caught.value.costs), caught.value.lam) == (3, 2)


def test_a_crash_is_a_failure():
    with pytest.raises(AlgorithmFailed, match="ZeroDivisionError"):
        check_algorithm(lambda costs, k, lam: 1 / 0, strategy=SMALL)
