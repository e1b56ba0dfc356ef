"""The tree algorithms on any graph: their certificates, their steps' definitions, and brute force."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, partial
from itertools import chain

import networkx as nx

from kl_invariants import Comparison
from kl_invariants.campaign.example import unless_refused
from kl_invariants.campaign.saved import Rows
from kl_invariants.comparison import at_most, equal, none_of, same
from kl_invariants.framework import NotApplicable, Suite
from kl_invariants.report import Check
from kl_invariants.shapes import ends_of, is_tree
from kl_invariants.trees import definitions
from kl_invariants.trees.garg_steps import GargRun
from kl_invariants.trees.moat_duals import are_feasible, lower_bound
from kl_invariants.trees.neighbours import NeighbourRun
from kl_invariants.trees.run import ST_ALGORITHMS
from kl_reference import SteinerProblem, SteinerTree
from kl_reference.garg import KTree, KTreeProblem, k_tree
from kl_reference.hungarian import lightest_matching
from kl_reference.lagrangian import PenaltyDual, _cheapest_stretch
from kl_reference.moats import grow_moats, prune
from kl_reference.neighbours import Multigraph, Tour, k_multigraph, k_steiner_tree, k_tsp
from kl_reference.problem import Vertex
from kl_reference.steiner import WeightedGraph
from kl_reference.trees import shortest_paths

_BRUTE_FORCE_UP_TO = 8


@dataclass(frozen=True)
class GraphQuestions:
    """Any graph, for the ST-Algorithms and the neighbouring problems. They refuse what is out of range."""

    edges: Rows
    """Each as (cost, u, v), with u < v."""
    prices: tuple[int, ...]
    """One for each vertex."""
    terminals: tuple[Vertex, ...]
    k: int
    lam: int
    root: Vertex | None

    def __post_init__(self) -> None:
        vertices = range(len(self.prices))
        pairs = {(u, v) for cost, u, v in self.edges if cost >= 0 and u < v}
        named = {*self.terminals, self.root or 0}.union(*pairs)
        if len(pairs) != len(self.edges) or not named.issubset(vertices):
            raise ValueError("need distinct edges (cost ≥ 0, u, v) with u < v, and a price for each vertex")


class GraphRun:
    """Every question that an example asks about its graph, with the reference's answer or else None."""

    def __init__(self, example: GraphQuestions) -> None:
        self.example, self.k, self.root = example, example.k, example.root
        self.graph = graph = WeightedGraph(
            len(example.prices), tuple(sorted((c, u, v) for c, u, v in example.edges))
        )
        self.terminals = frozenset(example.terminals)
        self.network: nx.Graph[Vertex, dict[str, int], dict[str, int]] = nx.empty_graph(graph.n)
        self.network.add_weighted_edges_from((u, v, cost) for cost, u, v in graph.edges)
        self.tree = unless_refused(lambda: k_steiner_tree(graph, self.terminals, self.k, self.root))
        self.tour = unless_refused(lambda: k_tsp(graph, self.k, self.root))
        self.multigraph = unless_refused(lambda: k_multigraph(graph, self.k, example.lam, self.root))
        self.priced = unless_refused(
            lambda: KTreeProblem(graph, self.terminals, self.k, self.root, example.prices)
        )
        connected = nx.is_connected(self.network)
        self.priced_tree = k_tree(self.priced) if self.priced and connected else None
        self.call = SteinerProblem(graph, self.terminals, self.root or 0, self.k)
        self.st_trees: dict[str, SteinerTree] = {
            name: algorithm(self.call)
            for name, algorithm in ST_ALGORITHMS.items()
            if self.priced_tree
            and self.root is not None
            and (name != "exact" or graph.n <= _BRUTE_FORCE_UP_TO)
        }

    @cached_property
    def spanning_trees(self) -> list[tuple[frozenset[Vertex], int]]:
        """Every connected set with the root, and the cost of its cheapest tree."""
        if self.graph.n > _BRUTE_FORCE_UP_TO:
            raise NotApplicable("the graph is too large for brute force")
        found = definitions.spanning_trees(self.graph)
        return [(vertices, cost) for vertices, cost in found if self.root is None or self.root in vertices]

    def garg_runs(self) -> Iterator[GargRun]:
        """The trees with the prices and without them, where they take a search."""
        if self.priced and self.priced_tree and self.k > 1:
            yield GargRun(self.priced, self.priced_tree)
            free = replace(self.priced, prices=())
            yield GargRun(free, k_tree(free))

    def neighbour_runs(self) -> Iterator[NeighbourRun]:
        """The answers to the neighbouring problems, as their checks read them."""

        def run(answer: KTree | Tour | Multigraph, tree: KTree, copies: int) -> NeighbourRun:
            cost, bound = copies * self.graph.cost(tree.edges), copies * tree.certificate.lower_bound
            return NeighbourRun(self.graph, self.k, self.root, answer, cost, bound, lam=copies)

        if self.tree:
            yield replace(run(self.tree, self.tree, 1), terminals=self.terminals)
        if self.multigraph:
            yield run(self.multigraph, self.multigraph.tree, self.example.lam)
        if tour := self.tour:
            yield run(tour.tree, tour.tree, 1)
            steps = _Distances(self.graph.n, dict(nx.all_pairs_dijkstra_path_length(self.network)))
            length = sum(steps.cost(tour.order[i - 1], v) for i, v in enumerate(tour.order))
            yield replace(run(tour, tour.tree, 2), cost=length, steps=steps)


@dataclass(frozen=True)
class _Distances:
    n: int
    rows: Mapping[Vertex, Mapping[Vertex, float]]

    def cost(self, u: Vertex, v: Vertex, /) -> int:
        return int(self.rows[u][v])


EXTRA_CHECKS: list[Check] = []
checks: Suite[GraphRun] = Suite(EXTRA_CHECKS)


@checks("refusals", defines=True)
def only_unanswerable_questions_are_refused(run: GraphRun) -> Iterator[Comparison]:
    parts = [c for c in nx.connected_components(run.network) if run.root is None or run.root in c]
    spans = 1 <= run.k <= max(map(len, parts))
    reaches = 1 <= run.k <= max(len(run.terminals & part) for part in parts)
    priced = (
        1 <= run.k <= len(run.terminals)
        and run.root in {None, *run.terminals}
        and min(run.example.prices) >= 0
    )
    answered = [answer is not None for answer in (run.tree, run.tour, run.multigraph, run.priced)]
    yield same(
        "a question is answered just if it is in range",
        answered,
        [reaches, spans, spans and run.example.lam > 0, priced],
    )


@checks("moats", defines=True)
def growth_and_pruning_are_the_defined_ones(run: GraphRun) -> Iterator[Comparison]:
    prizes = [Fraction(abs(price), 2) * (v in run.terminals) for v, price in enumerate(run.example.prices)]
    moats, defined = grow_moats(run.graph, prizes, run.root), definitions.growth(run.graph, prizes, run.root)
    duals = [
        (members, Fraction(y, moats.denominator)) for members, y in zip(moats.members, moats.y, strict=True)
    ]
    yield same("the clusters and their duals are as defined", duals, list(defined.y.items()))
    yield same("the forest is as defined", moats.forest, defined.forest)
    yield none_of(
        "the spent clusters are as defined", map(min, defined.spent ^ {moats.members[c] for c in moats.spent})
    )
    if run.root is not None:
        yield none_of(
            "the pruned tree is as defined", prune(moats, run.root) ^ definitions.pruned(defined, run.root)
        )


@checks("shortest paths", defines=True)
def shortest_paths_are_the_defined_ones(run: GraphRun) -> Iterator[Comparison]:
    _, paths = shortest_paths(run.graph, run.call.root)
    defined = definitions.shortest_paths(run.graph, run.call.root)
    different = (v for v in range(run.graph.n) if paths.get(v) != defined.get(v))
    yield none_of("each shortest path is as defined", different)


@checks("figure-4.1-line-5")
def matchings_of_each_size_are_the_lightest(run: GraphRun) -> Iterator[Comparison]:
    """Algorithm 2 seldom needs more than two pairs, so the Hungarian method is tried on the graph's edges."""
    n = run.graph.n
    if n > _BRUTE_FORCE_UP_TO:
        raise NotApplicable("the graph is too large for brute force")
    weights = [dict(near) for near in run.graph.neighbours]
    for u, near in enumerate(weights):
        for v in near:
            if u < v:  # The price is added in one direction only, so that the two directions differ.
                near[v] += abs(run.example.prices[u])
    least = definitions.least_matching_weights(weights)
    for size in range(1, n + 1):
        partner = unless_refused(partial(lightest_matching, weights, size))
        yield same("a size is refused just if no matching has it", [partner is None], [size not in least])
        if partner is not None:
            yield equal("the left ends of the matching = its size", len(set(partner.values())), size)
            weight = sum(weights[u][v] for v, u in partner.items())
            yield equal("the weight of the matching = the least for its size", weight, least[size])


@checks("k-tsp", defines=True, if_empty="there is no tour")
def tour_goes_round_its_tree(run: GraphRun) -> Iterator[Comparison]:
    if tour := run.tour:
        lap = definitions.walk_around(
            tour.tree.edges, min(tour.tree.vertices) if run.root is None else run.root
        )
        yield same("the tour is its tree's first visits", tour.order, list(dict.fromkeys(lap)))


@checks("st-lagrangian", defines=True, if_empty="there is no tree with an edge")
def stretch_is_the_cheapest(run: GraphRun) -> Iterator[Comparison]:
    if (tree := run.tree) and tree.edges:
        call = replace(run.call, root=min(tree.vertices))
        lap, wanted = definitions.walk_around(tree.edges, call.root), tree.vertices & run.terminals
        for count in sorted({1, (len(wanted) + 1) // 2, len(wanted)}):
            found = _cheapest_stretch(call, tree.edges, wanted, count)
            yield same(
                "the stretch is as defined",
                found,
                definitions.cheapest_stretch(run.graph, lap, wanted, count),
            )


@checks("garg-threshold", defines=True, if_empty="there is no tree")
def trees_are_tidy(run: GraphRun) -> Iterator[Comparison]:
    for tree in filter(None, (run.tree, run.priced_tree)):
        cheapest = definitions.cheapest_tree(run.graph, tree.vertices) or set()
        yield none_of("the tree is the cheapest on its vertices", tree.edges ^ cheapest)
    approximate = (tree for name, tree in run.st_trees.items() if name != "exact")
    for edges in (each.edges for each in (run.tree, run.priced_tree, *approximate) if each):
        leaves = {v for v, degree in Counter(chain(*edges)).items() if degree == 1}
        yield none_of(
            "each leaf is a terminal or the root", (v for v in leaves - run.terminals if v != run.root)
        )


@checks("garg-recursion", defines=True, if_empty="k is not 1, or there is no tree")
def one_vertex_is_the_first_cheapest(run: GraphRun) -> Iterator[Comparison]:
    if run.k == 1 and (tree := run.priced_tree):
        _, _, first = min((v != run.root, run.example.prices[v], v) for v in run.terminals)
        yield none_of(
            "for k = 1 the tree is the root, or the first cheapest terminal", tree.vertices ^ {first}
        )


def _paid(run: GraphRun, vertices: frozenset[Vertex]) -> int:
    """w(K), for the root and the cheapest other terminals among these vertices."""
    ranked = sorted((v != run.root, run.example.prices[v]) for v in vertices & run.terminals)
    return sum(price for _, price in ranked[: run.k])


@checks("garg-priced", if_empty="there is no tree with prices")
def priced_tree_is_within_its_duals(run: GraphRun) -> Iterator[Comparison]:
    if run.priced and (tree := run.priced_tree):
        yield from is_tree("the tree", tree.edges, min(tree.vertices) if run.root is None else run.root)
        yield none_of(
            "the stated vertices are the tree's", ends_of(tree.edges) ^ tree.vertices if tree.edges else ()
        )
        yield at_most("k ≤ the terminals in the tree", run.k, len(tree.vertices & run.terminals))
        yield from are_feasible(run.priced, tree.certificate.duals)
        bound = tree.certificate.lower_bound
        if run.k > 1:
            yield equal(
                "the stated bound = the duals'", bound, lower_bound(run.priced, tree.certificate.duals)
            )
        charge = run.graph.cost(tree.edges) + 2 * _paid(run, tree.vertices)
        yield at_most("c(T) + 2·w(K) ≤ 2 × the bound", charge, 2 * bound)
        rivals = (cost + _paid(run, v) for v, cost in run.spanning_trees if len(v & run.terminals) >= run.k)
        yield at_most("the bound ≤ the least c(T) + w(K)", bound, min(rivals))


@checks("st-algorithm", if_empty="no ST-Algorithm ran")
def trees_and_bounds_agree_with_brute_force(run: GraphRun) -> Iterator[Comparison]:
    for name, tree in run.st_trees.items():
        best = min(cost for vertices, cost in run.spanning_trees if len(vertices & run.terminals) >= run.k)
        ratio = ST_ALGORITHMS[name].declaration.ratio or 0
        yield at_most(
            "the tree's cost ≤ the declared ratio × the best", run.graph.cost(tree.edges), ratio * best
        )
        if tree.certificate:
            yield at_most("the lower bound ≤ the best tree's cost", tree.certificate.lower_bound, best)


def _recurses(tree: KTree | None) -> bool:
    return tree is not None and len(tree.certificate.duals) > 1


def _least_price_ties(run: GraphRun) -> bool:
    prices = [run.example.prices[v] for v in run.terminals]
    return prices.count(min(prices)) > 1


def _out_of_play(run: GraphRun, *, with_dual: bool) -> bool:
    found = run.st_trees["lagrangian"].certificate if run.st_trees else None
    return isinstance(found, PenaltyDual) and found.in_play < run.terminals and bool(found.moats) == with_dual


OF_A_GRAPH: Mapping[str, Callable[[GraphRun], bool]] = {
    "Lagrangian: a dual, with terminals out of play": lambda run: _out_of_play(run, with_dual=True),
    "Lagrangian: a distance alone is the bound": lambda run: _out_of_play(run, with_dual=False),
    "Garg: a recursion without a root": lambda run: _recurses(run.tree) and run.root is None,
    "Garg: a recursion with a root": lambda run: _recurses(run.priced_tree) and run.root is not None,
    "Garg: a fill with a root": lambda run: (
        bool(run.priced_tree and run.priced_tree.fills) and run.root is not None
    ),
    "Garg: k = 1 with a root": lambda run: run.k == 1 and bool(run.st_trees),
    "Garg: k = 1 without a root": lambda run: run.k == 1 and bool(run.priced_tree) and run.root is None,
    "Garg: k = 1, and two terminals tie": lambda run: (
        run.k == 1 and run.root is None and bool(run.priced_tree) and _least_price_ties(run)
    ),
    "Garg: a root that is no terminal": lambda run: bool(run.tree) and run.root not in {None, *run.terminals},
    "Garg: a root in one of several components": lambda run: (
        bool(run.tree) and run.root is not None and not nx.is_connected(run.network)
    ),
    "Garg: no root, and several components": lambda run: (
        bool(run.tree) and run.root is None and not nx.is_connected(run.network)
    ),
    "refused: k = 0 terminals": lambda run: run.k == 0,
    "refused: one terminal too many": lambda run: run.k == len(run.terminals) + 1,
    "refused: k terminals in no one component": lambda run: (
        bool(run.priced) and not run.tree and run.root is None
    ),
    "refused: a multigraph with λ = 0": lambda run: run.example.lam == 0 and bool(run.tour),
    "refused: a price of −1": lambda run: (
        min(run.example.prices) == -1 and bool(run.tree) and run.root is None
    ),
}
