"""The paper's claims on random metrics. Each run is put through every check."""

from collections import Counter
from dataclasses import replace

import pytest
from hypothesis import HealthCheck, Phase, find, given, settings
from hypothesis import strategies as st

from kl_invariants import check_trace
from kl_invariants.framework import CHECKS
from kl_invariants.paper.branches import BRANCHES
from kl_invariants.paper.examples import PaperExample
from kl_invariants.strategies import FAMILIES, cases, clustered, problems
from kl_reference import ExactSteiner, Lagrangian, Problem
from kl_reference.augmentation import augment_by_ball, augment_by_matching, outside
from klsubgraph.testing.algorithms import optimum_of

PAPER_MODULES = (
    "preliminaries",
    "phase_1",
    "scan",
    "phase_2",
    "lemma_3_7",
    "phase_3",
    "algorithm_2",
    "final_cost",
)
PAPER_CLAIMS = sorted({c.claim for c in CHECKS if c.module.rpartition(".")[2] in PAPER_MODULES})
ALGORITHMS = st.sampled_from([Lagrangian(), ExactSteiner()])


@pytest.mark.parametrize("family", FAMILIES)
@settings(max_examples=settings().max_examples // 2)
@given(st.data())
def test_claims_hold_for_any_path_and_any_matchings(family, data):
    case = data.draw(cases(problems(family=FAMILIES[family])))
    assert check_trace(case.trace()).failures == ()


@pytest.mark.claim("st-lagrangian")
@given(cases(problems(), Lagrangian()))
def test_claims_hold_with_the_lagrangian_tree(case):
    assert check_trace(case.trace()).failures == ()


@pytest.mark.claim(*(claim for claim in PAPER_CLAIMS if claim not in ("def-every-root", "theorem-1.1")))
@given(cases(problems(max_n=16)) | ALGORITHMS.flatmap(lambda a: cases(problems(min_lam=7, max_n=13), a)))
def test_claims_hold_against_the_optimum(case):
    _, report = PaperExample(case, with_optimum=True).settled(optimum_of).check()
    assert report.failures == ()
    applied = ["eq-3.8", *(["theorem-4.5", "lemma-3.7"] if case.st_algorithm.declaration.rho else [])]
    assert all(o.evaluated for o in report.outcomes if o.check.claim in applied)


@pytest.mark.claim("def-every-root", "theorem-1.1", "st-exact")
@settings(max_examples=settings().max_examples // 3)
@given(ALGORITHMS.flatmap(lambda algorithm: cases(problems(max_n=8), algorithm)))
def test_claims_hold_over_all_roots(case):
    _, report = PaperExample(case, with_optimum=True, all_roots=True).settled(optimum_of).check()
    assert report.failures == ()
    assert all(o.evaluated for o in report.outcomes if o.check.claim == "theorem-1.1")


@pytest.mark.claim("lemma-4.1", "lemma-4.2", "lemma-4.3")
@given(
    cases(problems(min_lam=7, max_n=24)).map(lambda c: c.trace()).filter(lambda t: t.algorithm_2), st.data()
)
def test_the_augmentation_lemmas_hold_for_any_vertex_and_any_matching(trace, data):
    problem, h = trace.problem, trace.algorithm_1.phase_3.h
    outer, inner = (data.draw(st.permutations(side)) for side in (outside(problem, h), sorted(h.vertices)))
    matching = tuple(zip(outer, inner, strict=False))[: problem.k - len(h.vertices)]
    suitable = [u for u in outer if len(h.vertices.union(trace.balls[u].members)) >= problem.k]
    h_1 = augment_by_ball(problem, trace.balls, h, suitable[0]) if suitable else None
    record = replace(trace.algorithm_2, h_1=h_1, h_2=augment_by_matching(problem, h, matching))
    report = check_trace(replace(trace, algorithm_2=record))
    # The choices are not the cheapest ones, which only the lines of Figure 4.1 ask for.
    assert {o.check.claim for o in report.failures} <= {f"figure-4.1-line-{line}" for line in (2, 5, 7)}


def reached(strategy, condition):
    search = settings(
        max_examples=3000,
        derandomize=True,
        database=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    return find(strategy, condition, settings=search)


@pytest.mark.parametrize("branch", BRANCHES)
def test_the_generators_reach_each_rare_branch(branch):
    case = reached(cases(problems(min_lam=7, family=clustered)), lambda c: BRANCHES[branch](c.trace()))
    assert check_trace(case.trace()).failures == ()


@pytest.mark.parametrize("family", FAMILIES)
def test_each_family_has_ties_and_all_but_one_have_equal_points(family):
    def tied(matrix):
        counts = Counter(matrix[0][1:])
        return len(counts) > 1 and max(counts.values()) > 1 and (0 in counts or family == "one-two")

    assert Problem.from_matrix(reached(FAMILIES[family](12), tied), 12, 1).n == 12


def test_lambda_reaches_16():
    assert reached(problems(), lambda problem: problem.lam == 16).k >= 17
