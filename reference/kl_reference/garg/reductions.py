"""Three ST-Algorithms from Garg's: by the reduction of Ravi et al., by vertex weights, and by prices."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import combinations, pairwise

from kl_reference.garg.problem import Dual, KTree, KTreeProblem
from kl_reference.garg.recursion import RATIO, k_tree
from kl_reference.links import implements
from kl_reference.problem import Edge, Vertex, edge
from kl_reference.steiner import Certificate, Declaration, SteinerProblem, SteinerTree, WeightedGraph
from kl_reference.trees import shortest_paths, spanning_tree, subtree_joining


@dataclass(frozen=True)
class ClosureDuals(Certificate):
    """Duals for k-MST on the distances between the terminals. The lower bound is half of theirs."""

    duals: tuple[Dual, ...]


@dataclass(frozen=True)
class PricedDuals(Certificate):
    """Duals for doubled costs, with the pendant edges as prices. The lower bound is half of theirs."""

    duals: tuple[Dual, ...]


class Garg:
    """The paper's ST-Algorithm: k-MST on the distances between the terminals, within 4 of the best tree."""

    declaration = Declaration("garg", ratio=2 * RATIO, rho=2 * RATIO)

    @implements("st-algorithm", "st-garg")
    def __call__(self, problem: SteinerProblem, /) -> SteinerTree:
        """The k-MST with each edge replaced by its shortest path, cut back to a tree."""
        closure, paths = _closure(problem.graph, problem.terminals)
        found = _rooted_tree(KTreeProblem(closure, problem.terminals, problem.k, problem.root))
        steps = [step for ends in sorted(found.edges) for step in pairwise(paths[ends])]
        edges = subtree_joining(spanning_tree(problem.graph, steps), found.vertices)
        return SteinerTree(edges, ClosureDuals(found.certificate.lower_bound / 2, found.certificate.duals))


class GargWeighted:
    """k-MST on the graph itself, where only terminals count, within 2 of the best tree."""

    declaration = Declaration("garg-weighted", ratio=RATIO, rho=RATIO)

    @implements("st-algorithm", "st-garg-weighted")
    def __call__(self, problem: SteinerProblem, /) -> SteinerTree:
        """A tree with the root and exactly k terminals."""
        found = _rooted_tree(KTreeProblem(problem.graph, problem.terminals, problem.k, problem.root))
        return SteinerTree(found.edges, found.certificate)


class GargPriced:
    """Garg's algorithm with each pendant edge as a price, within 2 of the best tree.

    The tree costs at most a bound in which only the other edges are doubled. On G' that bound is at most
    4·OPT, so Claim 3.1 holds with ρ = 1.
    """

    declaration = Declaration("garg-priced", ratio=RATIO, rho=1)

    @implements("st-algorithm", "st-garg-priced")
    def __call__(self, problem: SteinerProblem, /) -> SteinerTree:
        """A tree with the root and at least k terminals."""
        graph, stem = problem.graph, _stems(problem)
        leaf = {u: v for v, u in stem.items()}
        doubled = tuple((2 * cost, u, v) for cost, u, v in graph.edges if u not in stem and v not in stem)
        priced = KTreeProblem(
            WeightedGraph(graph.n, doubled),
            frozenset(stem.get(v, v) for v in problem.terminals),
            problem.k,
            stem.get(problem.root, problem.root),
            tuple(graph.neighbours[u][leaf[u]] if u in leaf else 0 for u in range(graph.n)),
        )
        found = _rooted_tree(priced)
        pendants = (edge(u, leaf[u]) for u in priced.chosen(found.vertices) if u in leaf)
        certificate = PricedDuals(found.certificate.lower_bound / 2, found.certificate.duals)
        return SteinerTree(found.edges.union(pendants), certificate)


def _stems(problem: SteinerProblem) -> dict[Vertex, Vertex]:
    """Each terminal that hangs alone from a non-terminal, with that vertex. For k = 1 no edge is needed."""
    near = problem.graph.neighbours
    hanging = {v: min(near[v]) for v in sorted(problem.terminals) if len(near[v]) == 1 and problem.k > 1}
    alone = [(v, u) for v, u in hanging.items() if sum(other in hanging for other in near[u]) == 1]
    return {v: u for v, u in alone if u not in problem.terminals}


def _rooted_tree(problem: KTreeProblem) -> KTree:
    """The tree found without a root, whose bound covers all trees, if its K has the root. Else a new one."""
    unrooted = replace(problem, root=None)
    free = _free_tree(unrooted)
    return free if problem.root in unrooted.chosen(free.vertices) else k_tree(problem)


@lru_cache(maxsize=1)  # the runs from all roots share it
def _free_tree(problem: KTreeProblem) -> KTree:
    return k_tree(problem)


@lru_cache(maxsize=1)  # likewise
def _closure(
    graph: WeightedGraph, terminals: frozenset[Vertex]
) -> tuple[WeightedGraph, Mapping[Edge, list[Vertex]]]:
    """The graph with an edge for each pair of terminals, and the shortest path that each stands for."""
    ordered = sorted(terminals)
    shortest = {u: shortest_paths(graph, u)[1] for u in ordered}
    paths = {(u, v): shortest[u][v] for u, v in combinations(ordered, 2)}
    costs = {ends: graph.cost(pairwise(path)) for ends, path in paths.items()}
    return WeightedGraph.from_costs(graph.n, costs), paths
