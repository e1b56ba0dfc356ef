"""`solve` states no factor that it has not derived again."""

from dataclasses import replace

import pytest

from kl_reference import Lagrangian, algorithm
from klsubgraph import CheckFailed, solve
from klsubgraph.methods.paper.kernel import Kernel

COSTS = [[0, 1, 3, 9], [1, 0, 2, 8], [3, 2, 0, 6], [9, 8, 6, 0]]
each_way = pytest.mark.parametrize(
    "options", [{"roots": roots, "check": check} for roots in ("all", "certified") for check in (True, False)]
)


@each_way
def test_a_wrong_formula_fails(monkeypatch, options):
    assert solve(COSTS, 3, 2, **options).guarantee == 450
    monkeypatch.setattr(algorithm, "approximation_factor", lambda rho: 18 + 18 * rho)
    with pytest.raises(CheckFailed, match="90 = 450 is false"):
        solve(COSTS, 3, 2, **options)


@each_way
def test_a_halved_rho_fails(monkeypatch, options):
    for st_algorithm in (Lagrangian, Kernel):
        monkeypatch.setattr(st_algorithm, "declaration", replace(st_algorithm.declaration, rho=2))
    with pytest.raises(CheckFailed, match="2 = 4 is false"):
        solve(COSTS, 3, 2, **options)
