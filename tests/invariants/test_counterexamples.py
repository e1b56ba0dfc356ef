"""The instances on which the printed text fails solve, with every repaired claim holding."""

import json

import pytest

import klsubgraph
from kl_invariants import check_trace
from kl_invariants.arbitrary import GivenPath
from kl_reference import Problem, run
from klsubgraph._base.demand import Demand
from klsubgraph.methods.exact.solver import solve_exact


@pytest.mark.claim("theorem-4.5")
@pytest.mark.parametrize("line", [0, 3, 5, *(pytest.param(i, marks=pytest.mark.slow) for i in (1, 2, 4))])
def test_a_shared_counterexample(paper_dir, line):
    case = json.loads((paper_dir / "counterexamples.jsonl").read_text().splitlines()[line])
    costs, k, lam = case["costs"], case["k"], case["lambda"]
    optimum = solve_exact(costs, Demand(k, lam))
    assert (optimum.optimal, optimum.cost) == (True, case["opt"])

    result = klsubgraph.solve(costs, k, lam, optimum=optimum.edges, bound_time=0)
    assert result.report.ok
    assert all(o.evaluated for o in result.report.outcomes if o.check.claim == "theorem-4.5")
    assert case["opt"] <= result.cost <= result.guarantee * case["opt"]

    trace = run(Problem.from_matrix(costs, k, lam), case["root"], GivenPath(tuple(case["p1_vertices"])))
    assert check_trace(trace, optimum.edges).failures == ()
