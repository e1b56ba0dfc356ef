"""Workers check each root alone. The checks that compare the roots are added afterwards."""

import pytest

from builders import on_a_line
from kl_invariants import Report, check_solution, check_trace
from kl_invariants.paper.evaluate import with_checks_across_roots
from kl_reference import ExactSteiner, approximate


@pytest.mark.parametrize("optimum", [None, [(0, 1), (0, 2), (1, 2)]])
def test_together_they_are_all_the_checks(optimum):
    solution = approximate(on_a_line([0, 1, 3, 9], 3, 2), ExactSteiner())
    pooled = sum((check_trace(trace, optimum) for trace in solution.runs), Report())
    assert pooled != check_solution(solution, optimum)
    assert with_checks_across_roots(pooled, solution, optimum) == check_solution(solution, optimum)
