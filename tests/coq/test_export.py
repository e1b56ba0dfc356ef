"""The exporter's own work, which needs no Coq."""

import random
from dataclasses import replace
from itertools import combinations, permutations

import pytest

from coq.samples import clustered_costs, needs_coq
from kl_proofs.coq.duals import matching_dual
from kl_proofs.coq.export import proof_file
from kl_proofs.coq.terms import numbers
from kl_proofs.coq.toolchain import compile_text, compiled_library
from kl_reference import Lagrangian, Problem, approximate


@pytest.mark.parametrize("seed", range(12))
def test_exactly_the_cheapest_matchings_get_a_tight_dual(seed):
    costs, h, size = clustered_costs(random.Random(seed), 7, 1), range(4), 1 + seed % 3
    problem = Problem.from_matrix(costs, 2, 1)
    matchings = [
        tuple(zip(outer, inner, strict=True))
        for outer in combinations(range(4, 7), size)
        for inner in permutations(h, size)
    ]
    lengths = [sum(costs[u][v] for u, v in matching) for matching in matchings]
    for matching, length in zip(matchings, lengths, strict=True):
        level, y = matching_dual(problem, h, matching)
        assert min(level, *y) >= 0
        assert all(level <= costs[u][v] + y[u] + y[v] for u in range(4, 7) for v in h)
        assert (length + sum(y) == size * level) == (length == min(lengths))


def test_a_solution_must_hold_every_root_of_one_problem():
    costs = [[0, 1, 3], [1, 0, 2], [3, 2, 0]]
    solution, other = (approximate(Problem.from_matrix(costs, k, 1), Lagrangian()) for k in (2, 3))
    with pytest.raises(ValueError, match="one run from each root"):
        proof_file([replace(solution, runs=solution.runs[:-1])])
    with pytest.raises(ValueError, match="share their problem"):
        proof_file([replace(solution, runs=(*solution.runs[:-1], other.runs[-1]))])


@needs_coq
def test_a_long_list_keeps_its_items_in_order():
    claim = f"Goal {numbers(range(450))} = map N.of_nat (iota 0 450). Proof. by vm_compute. Qed."
    assert compile_text(f"From KL Require Import Lists. {claim}", compiled_library(modules=["Lists"])) == ""
