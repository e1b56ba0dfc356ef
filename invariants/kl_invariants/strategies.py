"""Hypothesis strategies for metrics, problems, and runs with the paper's free choices drawn at random.

A metric strategy takes a number of vertices and gives a matrix of integer costs. Small coordinate ranges are
drawn often, so ties and equal points are common. The claims with OPT need an optimum, which takes a solver:
`klsubgraph.testing.solved_cases` draws a case together with one.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from math import isqrt
from typing import TypeVar

from hypothesis import strategies as st

from kl_invariants.anchored.cases import GENERATORS, AnchoredCase, tree_metric, with_choices
from kl_invariants.arbitrary import GivenPath, RankedPairing
from kl_invariants.campaign.shrinking import with_shortcut
from kl_reference.algorithm import run
from kl_reference.problem import Problem, Vertex
from kl_reference.steiner import SteinerAlgorithm
from kl_reference.trace import Trace

__all__ = [
    "FAMILIES",
    "Case",
    "anchored_cases",
    "cases",
    "clustered",
    "euclidean",
    "graph_closure",
    "line",
    "metrics",
    "one_two",
    "problems",
    "tree",
    "ultrametric",
]

Matrix = tuple[tuple[int, ...], ...]
Point = TypeVar("Point")

_SPANS = st.sampled_from([3, 10, 100, 10_000])


def _matrix(points: Sequence[Point], cost: Callable[[Point, Point], int]) -> Matrix:
    return tuple(tuple(cost(p, q) for q in points) for p in points)


def _up_to(top: int) -> st.SearchStrategy[int]:
    """Drawn digit by digit. From 100 on, Hypothesis mixes in constants from whatever modules are loaded."""
    if top < 100:
        return st.integers(0, top)
    return st.builds(lambda high, low: (100 * high + low) % (top + 1), _up_to(top // 100), st.integers(0, 99))


def _numbers(count: int, top: int) -> st.SearchStrategy[list[int]]:
    return st.lists(_up_to(top), min_size=count, max_size=count)


def _rounded_up(p: tuple[int, int], q: tuple[int, int]) -> int:
    square = (p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2
    return isqrt(square - 1) + 1 if square else 0


@st.composite
def euclidean(draw: st.DrawFn, n: int) -> Matrix:
    """Points of a square grid. Distances are rounded up, which keeps the triangle inequality."""
    side = draw(_SPANS)
    return _matrix([divmod(cell, side) for cell in draw(_numbers(n, side * side - 1))], _rounded_up)


@st.composite
def line(draw: st.DrawFn, n: int) -> Matrix:
    """Points on a line."""
    return _matrix(draw(_numbers(n, draw(_SPANS))), lambda p, q: abs(p - q))


@st.composite
def tree(draw: st.DrawFn, n: int) -> Matrix:
    """Path lengths in a weighted tree."""
    lengths = draw(_numbers(n - 1, draw(_SPANS)))
    branches = [(draw(st.integers(0, last)), length) for last, length in enumerate(lengths)]
    return tuple(map(tuple, tree_metric(branches)))


@st.composite
def graph_closure(draw: st.DrawFn, n: int) -> Matrix:
    """Shortest paths in a connected graph: a tree and up to n more edges."""
    rows, vertex = draw(tree(n)), st.integers(0, n - 1)
    for u, v, cost in draw(st.lists(st.tuples(vertex, vertex, _up_to(max(rows[0]))), max_size=n)):
        rows = with_shortcut(rows, u, v, cost)
    return rows


@st.composite
def one_two(draw: st.DrawFn, n: int) -> Matrix:
    """Every cost is 1 or 2."""
    bits = [draw(_up_to(2**u - 1)) for u in range(n)]
    return _matrix(range(n), lambda u, v: 0 if u == v else 2 - (bits[max(u, v)] >> min(u, v) & 1))


@st.composite
def ultrametric(draw: st.DrawFn, n: int) -> Matrix:
    """Leaves of a binary hierarchy; two cost the height of their lowest common ancestor."""
    heights = sorted(draw(_numbers(5, draw(_SPANS))))
    return _matrix(draw(_numbers(n, 31)), lambda p, q: [0, *heights][(p ^ q).bit_length()])


@st.composite
def clustered(draw: st.DrawFn, n: int) -> Matrix:
    """Clusters in the plane whose sizes, widths and distances each range over many scales."""
    points: list[tuple[int, int]] = []
    while len(points) < n:
        size = min(draw(st.integers(1, 17)), n - len(points))
        far, wide = 3 ** draw(st.integers(0, 9)), 3 ** draw(st.integers(0, 5))
        x, y = draw(_numbers(2, 7))
        offsets = list(product(range(4), repeat=2))
        for cell in draw(_numbers(size, 15)):
            points.append((far * x + wide * offsets[cell][0], far * y + wide * offsets[cell][1]))
    return _matrix(points, _rounded_up)


FAMILIES: Mapping[str, Callable[[int], st.SearchStrategy[Matrix]]] = {
    "euclidean": euclidean,
    "line": line,
    "tree": tree,
    "graph-closure": graph_closure,
    "one-two": one_two,
    "ultrametric": ultrametric,
    "clustered": clustered,
}


@st.composite
def metrics(draw: st.DrawFn, n: int) -> Matrix:
    """A metric on n vertices from any family. Clustered ones, which reach the most branches, count thrice."""
    return draw(FAMILIES[draw(st.sampled_from([*FAMILIES, "clustered", "clustered"]))](n))


@st.composite
def problems(
    draw: st.DrawFn,
    *,
    max_n: int = 32,
    min_lam: int = 1,
    max_lam: int = 16,
    family: Callable[[int], st.SearchStrategy[Matrix]] = metrics,
) -> Problem:
    """A problem with min_lam ≤ λ ≤ max_lam and λ < k ≤ n ≤ max_n. Section 4 needs λ ≥ 7."""
    values = range(min_lam, min(max_lam, max_n - 1) + 1)
    lam = draw(
        st.sampled_from(values) | st.sampled_from(values[:5])
    )  # small balls leave room for more centres
    n = draw(st.sampled_from(range(lam + 1, max_n + 1)))
    k = draw(st.sampled_from(range(lam + 1, n + 1)))
    return Problem.from_matrix(draw(family(n)), k, lam)


@dataclass(frozen=True)
class Case:
    """A problem, with a value for each choice that the paper leaves open."""

    problem: Problem
    root: Vertex
    st_algorithm: SteinerAlgorithm
    pairing: RankedPairing

    def trace(self) -> Trace:
        """The run with these choices."""
        return run(self.problem, self.root, self.st_algorithm, self.pairing)


@st.composite
def cases(
    draw: st.DrawFn,
    problems: st.SearchStrategy[Problem] = problems(),  # noqa: B008  (a strategy is immutable)
    st_algorithm: SteinerAlgorithm | None = None,
) -> Case:
    """Any root and any matchings for line 11; and any P_1, unless an ST-Algorithm is given."""
    problem = draw(problems)
    orders = st.permutations(range(problem.n)).map(tuple)
    root = draw(st.integers(0, problem.n - 1))
    return Case(problem, root, st_algorithm or GivenPath(draw(orders)), RankedPairing(draw(orders)))


@st.composite
def anchored_cases(draw: st.DrawFn, problems: st.SearchStrategy[Problem] | None = None) -> AnchoredCase:
    """Runs of the anchored algorithm: on these problems, or else on those built for its rare branches."""

    def pick(top: int) -> int:
        return draw(st.integers(0, top))

    problem = draw(st.sampled_from([*GENERATORS.values()]))(pick) if problems is None else draw(problems)
    return with_choices(pick, problem)
