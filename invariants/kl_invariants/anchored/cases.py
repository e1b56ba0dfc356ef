"""Generated runs of the anchored algorithm. Its rare branches need instances built for them.

A generator draws through `pick(top)`, a number from 0 to `top`. So Hypothesis and a seed can both drive it.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from kl_invariants.arbitrary import GivenTree, RankedPairing
from kl_invariants.shapes import unordered
from kl_reference.anchored import AnchoredTrace, TreeStep, approximate, garg_tree
from kl_reference.problem import Problem, Vertex

Pick = Callable[[int], int]


@dataclass(frozen=True)
class AnchoredCase:
    """A problem, with a value for each choice that the algorithm leaves open."""

    problem: Problem
    tree_step: TreeStep
    pairing: RankedPairing

    def trace(self) -> AnchoredTrace:
        """The run with these choices."""
        return approximate(self.problem, self.tree_step, self.pairing)


def tree_metric(branches: Sequence[tuple[Vertex, int]]) -> list[list[int]]:
    """Path lengths in a tree. Each vertex after 0 is given by its parent and the length to it."""
    rows = [[0]]
    for parent, length in branches:
        new = [cost + length for cost in rows[parent]]
        rows = [[*row, cost] for row, cost in zip(rows, new, strict=True)] + [[*new, 0]]
    return rows


def _shuffled(pick: Pick, n: int) -> tuple[Vertex, ...]:
    left = list(range(n))
    return tuple(left.pop(pick(top)) for top in reversed(range(n)))


def _on_a_tree(pick: Pick, branches: Sequence[tuple[Vertex, int]], k: int, lam: int) -> Problem:
    rows, names = tree_metric(branches), _shuffled(pick, len(branches) + 1)
    return Problem.from_matrix([[rows[u][v] for v in names] for u in names], k, lam)


def second_round(pick: Pick) -> Problem:
    """A clump one short of k, and a star. Its hub has a low price, but opening it buys a dear clique."""
    lam = 6 + pick(2)
    clump = lam + 1 + pick(1)
    branches = [(0, int(pick(9) == 9)) for _ in range(clump - 1)] + [(0, 40 + pick(20))]
    branches += [(clump, 20 + pick(2)) for _ in range(lam + pick(1))]
    return _on_a_tree(pick, branches, clump + 1, lam)


def hidden_clump(pick: Pick) -> Problem:
    """A clump one short of k, and a satellite. A worse answer far off keeps t below the latter's price."""
    k, radius = 5 + pick(1), 8 + pick(3)
    branches = [(0, 0)] * (k - 2) + [(0, 4 * radius + pick(12)), (0, 900 + pick(9))]
    branches += [(k, radius + pick(2)) for _ in range(k + pick(1))]
    return _on_a_tree(pick, branches, k, 1 + (pick(3) == 3))


def stepping_stones(pick: Pick) -> Problem:
    """Two clumps with dear vertices between them, which a tree passes through before they earn a prize."""
    lam, stones = 1 + pick(1), 1 + pick(2)
    clumps = [lam + 1 + pick(1), lam + 1 + pick(2)]
    branches = [(v, 5 + pick(2)) for v in range(stones + 1)]
    branches += [(0, 0)] * (clumps[0] - 1) + [(stones + 1, int(pick(5) == 5))] * (clumps[1] - 1)
    return _on_a_tree(pick, branches, sum(clumps) + stones - pick(stones), lam)


def scattered(pick: Pick) -> Problem:
    """Up to 12 points of a grid, under the Manhattan distance, in clusters of many scales."""
    n, points = 2 + pick(10), [(0, 0)]
    while len(points) < n:
        (x, y), scale = points[pick(len(points) - 1)], 3 ** pick(3)
        points.append((x + scale * (pick(4) - 2), y + scale * (pick(4) - 2)))
    lam = 1 + pick(min(n - 2, 1 + pick(7)))
    costs = [[abs(x - a) + abs(y - b) for a, b in points] for x, y in points]
    return Problem.from_matrix(costs, n - pick(n - lam - 1), lam)


GENERATORS: Mapping[str, Callable[[Pick], Problem]] = {
    "scattered": scattered,
    "stepping-stones": stepping_stones,
    "hidden-clump": hidden_clump,
    "second-round": second_round,
}


def with_choices(pick: Pick, problem: Problem) -> AnchoredCase:
    """Any matchings; and Garg's tree, or one time in four any T and K."""
    tree_step: TreeStep = garg_tree
    if pick(3) == 3:
        vertices = _shuffled(pick, problem.n)[: problem.k + pick(problem.n - problem.k)]
        edges = unordered((v, vertices[pick(i)]) for i, v in enumerate(vertices[1:]))
        tree_step = GivenTree(frozenset(edges), frozenset(vertices[-problem.k :]))
    return AnchoredCase(problem, tree_step, RankedPairing(_shuffled(pick, problem.n)))
