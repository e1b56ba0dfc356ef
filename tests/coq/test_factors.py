"""Coq proves the factor of a run from its duals, and refuses duals or rounds that fall short."""

import random

import pytest

import faults.braid
from coq.corruptions import anchored_corruptions, dual_corruptions, with_in_play
from coq.samples import anchored_runs, clustered_costs, needs_coq, on_a_line
from kl_invariants.anchored.branches import ANCHORED_BRANCHES, anchored_branches_taken
from kl_proofs.coq.certify import Rejected, certify
from kl_proofs.coq.evidence import WithFactor
from kl_proofs.coq.export import proof_file
from kl_reference import ExactSteiner, Garg, GargPriced, GargWeighted, Lagrangian, Problem, approximate, braid


def problems():
    for seed in range(6):
        rng = random.Random(seed)
        lam = rng.choice([1, 2, 3])
        n = lam + rng.randint(1, 5)
        yield Problem.from_matrix(clustered_costs(rng, n, lam), rng.randint(lam + 1, n), lam)
    yield Problem.from_matrix([[0] * 3] * 3, 2, 1)


def certificates(cases):
    return [run.algorithm_1.phase_1.found.certificate for case in cases for run in case.solution.runs]


@needs_coq
@pytest.mark.claim("st-lagrangian")
def test_the_penalty_duals_prove_the_factor_of_the_default():
    cases = [WithFactor(approximate(problem, Lagrangian()), None) for problem in problems()]
    two_pairs = approximate(on_a_line([0, 1, 100, 101], 3, 1), Lagrangian())
    cases.append(with_in_play(two_pairs, lambda root: {4 + root, 4 + (root ^ 1)}))
    assert certify(cases).count("certified_factor balls_ok traces") == len(cases)


@needs_coq
@pytest.mark.claim("st-garg-priced")
def test_the_priced_duals_prove_the_factor_of_the_other_st_algorithms():
    cases = [
        WithFactor(approximate(problem, GargPriced()), 1)
        for problem in [*problems(), anchored_runs()[8].problem]
    ]
    assert any(len(dual.duals) > 1 for dual in certificates(cases))
    for st, problem in zip((Garg(), GargWeighted(), ExactSteiner()), problems(), strict=False):
        cases.append(WithFactor(approximate(problem, st), st.declaration.rho))
    text = certify(cases)
    assert [text.count(f" {factor}.\nProof") for factor in (118, 214, 406)] == [len(cases) - 2, 1, 1]


@needs_coq
@pytest.mark.claim("anchored-theorem")
def test_generated_anchored_runs_are_accepted():
    runs = anchored_runs()
    assert set().union(*map(anchored_branches_taken, runs)) == set(ANCHORED_BRANCHES)
    assert certify(runs).count("certified_anchored") == len(runs)


@needs_coq
def test_each_corruption_is_rejected_for_its_own_reason():
    names, cases, expected = zip(*anchored_corruptions(), *dual_corruptions(), strict=True)
    with pytest.raises(Rejected) as rejection:
        certify(cases)
    found = {name: set() for name in names}
    for fault in rejection.value.faults:
        found[names[fault.case]] |= {fault.place, *fault.parts}
    assert [name for name, part in zip(names, expected, strict=True) if part not in found[name]] == []


@needs_coq
@pytest.mark.claim("braid-theorem")
def test_runs_of_the_braid_are_accepted():
    larger = [on_a_line([0, 2, 3, 7, 9, 10, 14, 15, 19, 22, 90], 10, lam) for lam in (1, 3, 4, 5)]
    runs = [braid.approximate(problem) for problem in [*problems(), *larger, anchored_runs()[8].problem]]
    assert certify(runs).count("certified_braid") == len(runs)


@needs_coq
@pytest.mark.parametrize(
    ("fault", "place"),
    [
        (faults.braid.the_braids_duals_leave_out_a_vertex, "step 1"),
        (faults.braid.the_old_children_come_first, "step 1"),
        (faults.braid.the_root_is_a_leaf, "step 2"),
        (faults.braid.a_vertex_has_two_numbers, "step 2"),
        (faults.braid.the_numbers_go_breadth_first, "step 2"),
        (faults.braid.the_braid_is_a_short_cycle, "steps 3 and 4"),
    ],
)
def test_a_false_run_of_the_braid_is_rejected_at_its_step(fault, place):
    with pytest.raises(Rejected) as rejection:
        certify([fault().trace])
    assert place in [each.place for each in rejection.value.faults]


def test_a_run_without_penalty_duals_is_refused():
    with pytest.raises(ValueError, match="no penalty dual"):
        proof_file([WithFactor(approximate(next(problems()), ExactSteiner()), None)])
