"""The Lagrangian ST-Algorithm, after Chudak, Roughgarden and Williamson. The argument is in docs/trees.md.

One penalty t is charged for every terminal left out, and moat growing solves that relaxed problem. A search
over t ends with two trees, one on each side of k, which combine into a tree of cost at most 4·L + D. Here L
is the dual value and D the distance to the farthest terminal in play. Terminals are then put out of play,
from the outside in, until the best tree costs at most five times a certified lower bound.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import accumulate, pairwise

from kl_reference.links import implements
from kl_reference.moats import Moats, grow_moats, prune
from kl_reference.problem import Edge, Vertex
from kl_reference.steiner import Certificate, Declaration, SteinerProblem, SteinerTree
from kl_reference.trees import euler_walk, shortest_paths, spanning_tree, subtree_joining, tree_vertices

RATIO = 5
NARROW = Fraction(63, 64)
"""The search goes on at least until its two penalties are in this ratio. The bound does not rely on it."""


@dataclass(frozen=True)
class PenaltyDual(Certificate):
    """Evidence for a lower bound on every rooted k-Steiner tree.

    A tree that reaches a terminal outside `in_play` costs at least that terminal's distance from the root.
    Any other tree costs at least Σy − penalty·(|in_play| − k). With fewer than k terminals in play there is
    no such tree, and `moats` is None.
    """

    in_play: frozenset[Vertex]
    penalty: Fraction
    moats: Moats | None


@dataclass(frozen=True)
class _Probe:
    """The pruned tree for one penalty, the terminals that it reaches, and the dual value L."""

    penalty: Fraction
    moats: Moats
    edges: frozenset[Edge]
    reached: frozenset[Vertex]
    value: Fraction


class Lagrangian:
    """Within 5 of the best tree, in polynomial time.

    On G' its lower bound is at most 3·OPT, so T' costs at most 15·OPT and Claim 3.1 holds with ρ = 4.
    """

    declaration = Declaration("lagrangian", ratio=RATIO, rho=4)

    @implements("st-algorithm", "st-lagrangian")
    def __call__(self, problem: SteinerProblem, /) -> SteinerTree:
        """The cheapest tree over all radii tried, with the dual solution of the last one."""
        graph = problem.graph
        distance, paths = shortest_paths(graph, problem.root)
        in_play, trees = problem.terminals, []
        while True:
            tree, probe = search_penalty(replace(problem, terminals=in_play), distance, paths)
            trees.append(tree)
            best = min(trees, key=graph.cost)
            cost = graph.cost(best)
            bounds = [Fraction(distance[v]) for v in problem.terminals - in_play]
            if cost <= RATIO * probe.value:
                bound = min([probe.value, *bounds])
                return SteinerTree(best, PenaltyDual(bound, in_play, probe.penalty, probe.moats))
            in_play = frozenset(v for v in in_play if RATIO * distance[v] < cost)
            if len(in_play) < problem.k:
                bound = Fraction(min(distance[v] for v in problem.terminals - in_play))
                return SteinerTree(best, PenaltyDual(bound, in_play, Fraction(0), None))


@implements("st-lagrangian")
def search_penalty(
    problem: SteinerProblem, distance: Mapping[Vertex, int], paths: Mapping[Vertex, list[Vertex]]
) -> tuple[frozenset[Edge], _Probe]:
    """Bisect the penalty until a tree on k terminals costs at most 4·L + D. Return it, and the best dual."""
    radius = max(distance[v] for v in problem.terminals)
    small = _probe(problem, Fraction(0))
    large = _probe(problem, Fraction(2 * radius or 1))  # beyond the radius, every terminal is worth reaching
    dual = max(small, large, key=lambda probe: probe.value)
    while len(large.reached) > problem.k and problem.graph.cost(large.edges) > 0:
        if small.penalty >= NARROW * large.penalty:
            tree = min(large.edges, _extend(problem, small, large, distance, paths), key=problem.graph.cost)
            if problem.graph.cost(tree) <= 4 * dual.value + radius:
                return tree, dual
        middle = _probe(problem, (small.penalty + large.penalty) / 2)
        dual = max(dual, middle, key=lambda probe: probe.value)
        small, large = (middle, large) if len(middle.reached) < problem.k else (small, middle)
    return large.edges, dual


def _probe(problem: SteinerProblem, penalty: Fraction) -> _Probe:
    nothing = Fraction(0)
    prizes = [penalty if v in problem.terminals else nothing for v in range(problem.graph.n)]
    moats = grow_moats(problem.graph, prizes, problem.root)
    edges = prune(moats, problem.root)
    value = Fraction(sum(moats.y), moats.denominator) - penalty * (len(problem.terminals) - problem.k)
    return _Probe(penalty, moats, edges, tree_vertices(edges, problem.root) & problem.terminals, value)


def _extend(
    problem: SteinerProblem,
    small: _Probe,
    large: _Probe,
    distance: Mapping[Vertex, int],
    paths: Mapping[Vertex, list[Vertex]],
) -> frozenset[Edge]:
    """The small tree, a stretch of the large tree's tour with the terminals it lacks, and a path between."""
    new = large.reached - small.reached
    stretch = _cheapest_stretch(problem, large.edges, new, problem.k - len(small.reached))
    entry = min(stretch, key=lambda v: (distance[v], v))
    edges = spanning_tree(problem.graph, [*small.edges, *pairwise(stretch), *pairwise(paths[entry])])
    return subtree_joining(edges, small.reached | new.intersection(stretch))


def _cheapest_stretch(
    problem: SteinerProblem, tree: Iterable[Edge], wanted: frozenset[Vertex], count: int
) -> tuple[Vertex, ...]:
    """The cheapest part of a tree's cyclic tour with `count` wanted vertices. Tie-break: the earliest."""
    lap = euler_walk(tree, problem.root)
    walk = lap + lap[1:]
    travelled = list(accumulate((problem.graph.cost([step]) for step in pairwise(walk)), initial=0))
    stops = sorted(lap.index(v) for v in wanted)
    stops += [stop + len(lap) - 1 for stop in stops]
    windows = zip(stops, stops[count - 1 :], strict=False)
    first, last = min(windows, key=lambda window: travelled[window[1]] - travelled[window[0]])
    return walk[first : last + 1]
