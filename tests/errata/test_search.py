from functools import partial
from pathlib import Path

import numpy as np
import pytest

from benchmarks import search_bounds, search_ratio
from kl_invariants import check_trace
from kl_invariants.geometry import Geometry
from kl_proofs.errata.scenarios import DEAR_ROOT
from kl_proofs.errata.worst import capped_ring, ring_optimum
from kl_reference import Lagrangian, approximate
from klsubgraph._base.demand import Demand
from klsubgraph.methods.exact.solver import solve_exact

PAGE = Path(__file__).resolve().parents[2] / "docs" / "testing.md"


@pytest.mark.claim("theorem-4.5")
@pytest.mark.parametrize("n", [40, *(pytest.param(n, marks=pytest.mark.slow) for n in (100, 200))])
def test_the_documented_ratios_replay(n):
    problem = capped_ring(n)
    best = approximate(problem, Lagrangian()).best
    cost, opt = best.result.cost, problem.subgraph(ring_optimum(n)).cost
    assert 2 * opt == Geometry(problem).total_s(range(n))  # the ring meets the degree bound
    assert check_trace(best).ok
    assert f"| {n} | {cost} | {opt} | {cost / opt:.2f} |" in PAGE.read_text("utf-8")


def test_the_exact_solver_agrees_that_the_ring_is_optimal():
    problem = capped_ring(40)
    exact = solve_exact(problem.metric.rows, Demand(problem.k, problem.lam))
    assert (exact.optimal, exact.cost) == (True, problem.subgraph(ring_optimum(40)).cost)


def test_the_linear_program_finds_the_worst_case_of_a_false_bound():
    def printed_bound(run, forms):
        ((v, edges),) = run.phase_3.attachments
        return forms.cost(edges), 7 * forms.s(v) + forms.s(run.trace.root)

    start = np.array(DEAR_ROOT.layout.costs()), 1, (2, 1, 0)
    value, worst = search_bounds.optimised(printed_bound, start)
    assert value == pytest.approx(3)  # 4s_i + 3s_r over 7s_i + s_r, at s_i = 0
    assert search_bounds.rerun(printed_bound, worst) == pytest.approx(3, abs=0.01)


def test_a_climb_improves_on_its_start():
    costs = np.array(capped_ring(8).metric.rows)
    step = partial(search_ratio.ratio_and_next, lam=2)
    before, _ = step(costs)
    assert search_ratio.climbed(np.random.default_rng(0), costs, step, steps=2) > before
