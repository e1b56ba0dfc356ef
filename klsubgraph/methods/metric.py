"""An instance as the reference takes it: its shortest-path closure."""

from kl_reference import Problem
from kl_reference.problem import CostMatrix
from klsubgraph.instances.closure import Closure, broken_triangle, metric_closure, stretch_effect
from klsubgraph.instances.instance import Instance


def metric_problem(instance: Instance, k: int, lam: int) -> tuple[Problem, Closure]:
    """The problem that the algorithms are given, and the closure that it came from."""
    closure = metric_closure(instance)
    return Problem(CostMatrix(closure.matrix), k, lam), closure


def closure_notices(instance: Instance, closure: Closure) -> tuple[str, ...]:
    """The warning for costs that are not metric, with a triple that shows it."""
    if closure.violation is None:
        return ()
    return (
        f"{broken_triangle(instance, closure.violation)}. The algorithm ran on shortest-path "
        f"costs, the answer is priced at your costs, and {stretch_effect(closure.stretch)}",
    )
