"""Steps 1 to 4 of a round: the prices, the tree and its path, the scan, and H."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise

from kl_reference.anchored.trace import Construction, PricedTree, Prices, Turn
from kl_reference.balls import nearest
from kl_reference.garg import KTreeProblem, k_tree
from kl_reference.links import implements
from kl_reference.phase_1 import shortcut
from kl_reference.phase_3 import Pairing, clique, matching, pair_in_order
from kl_reference.problem import Problem, Vertex
from kl_reference.steiner import WeightedGraph
from kl_reference.trace import Balls
from kl_reference.trees import euler_walk

TreeStep = Callable[[Problem, Sequence[int]], PricedTree]
"""Given the prices w, a tree T and k of its vertices K. The less its weight, the better the factor."""


@dataclass(frozen=True)
class Shortlists:
    """The vertices that a step looks at: all. A subclass may leave out those that cannot be chosen."""

    def anchors(self, u: Vertex, anchors: Collection[Vertex]) -> Iterable[Vertex]:
        """Those that may attain w_u."""
        return anchors

    def centres(self, x: Vertex, centres: Collection[Vertex]) -> Iterable[Vertex]:
        """Those that may be close to x, in the order of opening."""
        return centres

    def neighbours(self, u: Vertex, inside: Collection[Vertex]) -> Iterable[Vertex]:
        """Those that may be among the λ nearest to u."""
        return inside


EVERY = Shortlists()


def _delta(problem: Problem, u: Vertex, v: Vertex) -> int:
    return problem.lam * problem.metric.cost(u, v)


@implements("anchored-prices")
def set_prices(
    problem: Problem, balls: Balls, anchors: Collection[Vertex], lists: Shortlists = EVERY
) -> Prices:
    """Step 1: w_u is the least 2·δ(u, x) + 4·s_x over the anchors. Tie-break: the lowest x."""
    best = [
        min((2 * _delta(problem, u, x) + 4 * balls[x].s, x) for x in lists.anchors(u, anchors))
        for u in range(problem.n)
    ]
    return Prices(tuple(w for w, _ in best), tuple(x for _, x in best))


@implements("anchored-path", "garg-priced")
def garg_tree(problem: Problem, w: Sequence[int]) -> PricedTree:
    """Step 2 by Garg's algorithm with prices. On the costs 4·δ it gives 4·δ(T) + 2·w(K) ≤ 2·B."""
    costs = {(u, v): 4 * _delta(problem, u, v) for u, v in combinations(range(problem.n), 2)}
    graph = WeightedGraph.from_costs(problem.n, costs)
    priced = KTreeProblem(graph, frozenset(range(problem.n)), problem.k, prices=tuple(w))
    found = k_tree(priced)
    return PricedTree(found.edges, priced.chosen(found.vertices), found.certificate, found.fills)


@implements("anchored-path")
def weigh(problem: Problem, prices: Prices, tree: PricedTree) -> int:
    """weight(T) = 2·δ(T) + w(K)."""
    return 2 * sum(_delta(problem, u, v) for u, v in tree.edges) + sum(prices.w[u] for u in tree.chosen)


@implements("anchored-path")
def find_path(tree: PricedTree) -> tuple[Vertex, ...]:
    """Step 2: T's Euler walk, shortcut to the path P on K. Tie-break: it starts at the lowest vertex of K."""
    return shortcut(euler_walk(tree.edges, min(tree.chosen)), keep=tree.chosen)


@implements("anchored-scan")
def are_close(problem: Problem, balls: Balls, x: Vertex, p: Vertex) -> bool:
    """Whether 2·δ(x, p) ≤ 3·s_x + 3·s_p."""
    return 2 * _delta(problem, x, p) <= 3 * balls[x].s + 3 * balls[p].s


@implements("anchored-scan")
def scan(
    problem: Problem, balls: Balls, prices: Prices, chosen: frozenset[Vertex], lists: Shortlists = EVERY
) -> Iterator[Turn]:
    """Step 3: K by the rising s of its anchors, until k vertices are covered. Tie-break: the lower number."""
    order = sorted(chosen, key=lambda u: (balls[prices.anchor[u]].s, u))
    centres: dict[Vertex, None] = {}
    covered: set[Vertex] = set()
    for u in order:
        x = prices.anchor[u]
        close = next((p for p in lists.centres(x, centres) if are_close(problem, balls, x, p)), None)
        if close is not None:
            turn = Turn(u, close, None, frozenset({u}) - covered)
        elif x in chosen:
            turn = Turn(u, x, x, frozenset({u, x, *balls[x].members}) - covered)
        else:
            turn = Turn(u, x, u, frozenset({x, *balls[x].members}) - covered)
        if close is None:
            centres[x] = None
        covered |= turn.added
        yield turn
        if len(covered) >= problem.k:
            return


@implements("anchored-graph")
def build_h(
    problem: Problem,
    balls: Balls,
    path: Sequence[Vertex],
    turns: Sequence[Turn],
    pairing: Pairing = pair_in_order,
    lists: Shortlists = EVERY,
) -> Construction:
    """Step 4. Tie-breaks: centres with one place go in order of opening, and vertices join in turn.

    A turn of the scan covers at most one vertex outside the cliques, which is its own.
    """
    position = {v: i for i, v in enumerate(path)}
    place = {turn.centre: position[turn.place] for turn in turns if turn.place is not None}
    centres = sorted(place, key=lambda p: place[p])
    cliques = tuple((p, clique(balls, p)) for p in centres)
    matchings = tuple(matching(balls, p, q, pairing) for p, q in pairwise(centres))
    edges = [ends for _, part in cliques for ends in part] + [ends for part in matchings for ends in part]
    inside = {v for ends in edges for v in ends}
    left_out = [u for turn in turns for u in sorted(turn.added - inside)]
    joins = []
    for u in left_out:
        joined = nearest(problem, u, lists.neighbours(u, inside), problem.lam)
        joins.append((u, joined))
        edges.extend((u, v) for v in joined)
        inside.add(u)
    return Construction(cliques, matchings, tuple(joins), problem.subgraph(edges))
