"""Theorem 4.5's algorithm from the top: Algorithm 1, then Algorithm 2, from every root."""

from collections.abc import Iterable, Iterator

from kl_reference.augmentation import algorithm_2
from kl_reference.balls import nearest_balls
from kl_reference.links import implements
from kl_reference.phase_1 import find_path, pendant_graph
from kl_reference.phase_2 import cluster_balls
from kl_reference.phase_3 import Pairing, build_h, pair_in_order
from kl_reference.problem import Problem, ProblemError, Vertex
from kl_reference.steiner import SteinerAlgorithm, WeightedGraph
from kl_reference.trace import Algorithm1, Balls, Solution, Trace


@implements("figure-3.1-line-1")
def algorithm_1(
    problem: Problem,
    balls: Balls,
    g_prime: WeightedGraph,
    root: Vertex,
    st_algorithm: SteinerAlgorithm,
    pairing: Pairing = pair_in_order,
) -> Algorithm1:
    """Figure 3.1: a λ-edge-connected subgraph H with the root and at least k − λ/7 vertices."""
    phase_1 = find_path(problem, balls, g_prime, root, st_algorithm)
    phase_2 = cluster_balls(problem, balls, root, phase_1.p_1)
    phase_3 = build_h(problem, balls, phase_2, pairing)
    return Algorithm1(phase_1, phase_2, phase_3)


@implements("theorem-4.5")
def rooted_runs(
    problem: Problem,
    roots: Iterable[Vertex],
    st_algorithm: SteinerAlgorithm,
    pairing: Pairing = pair_in_order,
) -> Iterator[Trace]:
    """The rooted algorithm from each root in turn. Algorithm 2 runs only where H falls short of k."""
    balls = nearest_balls(problem)
    g_prime = pendant_graph(problem, balls)
    for root in roots:
        if root not in range(problem.n):
            raise ProblemError(f"the root {root} is not one of the vertices 0 to {problem.n - 1}")
        first = algorithm_1(problem, balls, g_prime, root, st_algorithm, pairing)
        h = first.phase_3.h
        second = algorithm_2(problem, balls, h) if len(h.vertices) < problem.k else None
        result = h if second is None else second.result
        yield Trace(problem, root, balls, first, second, result, stated_factor(st_algorithm))


def run(
    problem: Problem, root: Vertex, st_algorithm: SteinerAlgorithm, pairing: Pairing = pair_in_order
) -> Trace:
    """The rooted algorithm from one root."""
    (trace,) = rooted_runs(problem, [root], st_algorithm, pairing)
    return trace


@implements("def-every-root")
def cheapest(traces: Iterable[Trace]) -> Solution:
    """The run with the cheapest result. Tie-break: the lowest root."""
    runs = tuple(traces)
    return Solution(runs, min(runs, key=lambda trace: (trace.result.cost, trace.root)))


@implements("def-every-root", "theorem-4.5", "theorem-1.1")
def approximate(problem: Problem, st_algorithm: SteinerAlgorithm) -> Solution:
    """Theorem 4.5: a (k, λ)-subgraph of cost at most (18 + 108ρ)·OPT, from n calls of the ST-Algorithm.

    >>> from kl_reference import Lagrangian
    >>> line = [0, 1, 3, 50]
    >>> problem = Problem.from_matrix([[abs(a - b) for b in line] for a in line], k=3, lam=2)
    >>> sorted(approximate(problem, Lagrangian()).best.result.edges)
    [(0, 1), (0, 2), (1, 2)]
    """
    return cheapest(rooted_runs(problem, range(problem.n), st_algorithm))


@implements("theorem-4.5")
def approximation_factor(rho: int) -> int:
    """The factor of Theorem 4.5 for an ST-Algorithm with this ρ."""
    return 18 + 108 * rho


@implements("theorem-4.5")
def stated_factor(st_algorithm: SteinerAlgorithm) -> int | None:
    """That factor for the ρ that this ST-Algorithm declares, if it declares one."""
    rho = st_algorithm.declaration.rho
    return None if rho is None else approximation_factor(rho)
