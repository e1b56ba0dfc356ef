"""The ST-Algorithm: its tree, what it declares, and the Lagrangian algorithm's dual solution."""

from collections.abc import Iterator
from fractions import Fraction

import networkx as nx

from kl_invariants import counts
from kl_invariants.comparison import Comparison, at_most, equal, none_of
from kl_invariants.framework import NotApplicable
from kl_invariants.paper.preliminaries import t_star_cost
from kl_invariants.paper.run import Run, checks
from kl_invariants.shapes import ends_of, is_tree
from kl_invariants.trees.laminar import overloaded_edges, sum_below
from kl_invariants.trees.run import SteinerRun, steiner_checks
from kl_reference.lagrangian import PenaltyDual
from kl_reference.moats import Moats
from kl_reference.problem import Vertex
from kl_reference.steiner import SteinerProblem


@steiner_checks("st-algorithm")
def tree_has_k_terminals(run: SteinerRun) -> Iterator[Comparison]:
    problem, edges = run.problem, run.tree.edges
    strays = ((u, v) for u, v in edges if u >= v or v not in problem.graph.neighbours[u])
    yield none_of("the tree's edges are the graph's", strays)
    yield from is_tree("the tree", edges, problem.root)
    reached = (ends_of(edges) | {problem.root}) & problem.terminals
    yield counts.at_most("k ≤ the terminals in the tree", problem.k, len(reached))


@checks("st-algorithm")
def tree_meets_declared_ratio(run: Run) -> Iterator[Comparison]:
    """T* with its pendant edges is a rival tree, so the declared ratio must hold against it."""
    ratio = run.phase_1.declaration.ratio
    if ratio is None:
        raise NotApplicable("the ST-Algorithm declares no ratio")
    rival = run.lam * t_star_cost(run) + run.geometry.total_s(run.g_star.vertices)
    cost = run.phase_1.steiner_problem.graph.cost(run.phase_1.found.edges)
    yield at_most("the tree's cost ≤ ratio × the cost of T* and its pendants", cost, ratio * rival)


@checks("st-exact", if_empty="no other root's tree holds this root's terminal")
def no_other_root_has_a_better_tree(run: Run) -> Iterator[Comparison]:
    """A tree found from another root is a rival wherever it holds this root's terminal."""
    if run.phase_1.declaration.ratio != 1 or run.solution is None:
        raise NotApplicable("needs an exact ST-Algorithm, run from all roots")
    problem = run.phase_1.steiner_problem
    cost = problem.graph.cost(run.phase_1.found.edges)
    for other in run.solution.runs:
        rival = other.algorithm_1.phase_1.found.edges
        if other.root != run.trace.root and problem.root in ends_of(rival):
            yield at_most("the tree's cost ≤ a rival's", cost, problem.graph.cost(rival), (other.root,))


@steiner_checks("st-lagrangian")
def dual_certifies_ratio_5(run: SteinerRun) -> Iterator[Comparison]:
    problem, dual = run.problem, run.tree.certificate
    if not isinstance(dual, PenaltyDual):
        raise NotApplicable("the tree does not come from the reference's Lagrangian algorithm")
    yield none_of("only terminals are in play", dual.in_play - problem.terminals)
    bounds = _distances(problem, problem.terminals - dual.in_play)
    if dual.moats is None:
        yield counts.at_most("without a dual, terminals in play ≤ k − 1", len(dual.in_play), problem.k - 1)
    else:
        yield from _dual_is_feasible(problem, dual, dual.moats)
        total = Fraction(sum(dual.moats.y), dual.moats.denominator)
        bounds.append(total - dual.penalty * (len(dual.in_play) - problem.k))
    yield equal("the stated lower bound = the one that the dual gives", dual.lower_bound, min(bounds))
    yield at_most(
        "the tree's cost ≤ 5 × the lower bound", problem.graph.cost(run.tree.edges), 5 * min(bounds)
    )


@checks("st-lagrangian")
def lower_bound_is_within_3_opt(run: Run) -> Iterator[Comparison]:
    dual = run.phase_1.found.certificate
    if not isinstance(dual, PenaltyDual):
        raise NotApplicable("the tree does not come from the reference's Lagrangian algorithm")
    yield at_most("the lower bound ≤ 3·OPT", dual.lower_bound, 3 * run.opt)


def _dual_is_feasible(problem: SteinerProblem, dual: PenaltyDual, moats: Moats) -> Iterator[Comparison]:
    n = problem.graph.n
    yield at_most("0 ≤ the penalty", 0, dual.penalty)
    yield counts.at_most("1 ≤ the denominator", 1, moats.denominator)
    yield none_of("y ≥ 0", (c for c, y in enumerate(moats.y) if y < 0))
    yield none_of(
        "the moats that an edge crosses are within its cost", overloaded_edges(problem.graph, moats)
    )
    inside = sum_below(moats, moats.y)
    terminals = sum_below(moats, [v in dual.in_play for v in range(n)])
    rooted = sum_below(moats, [v == problem.root for v in range(n)])
    yield none_of("no moat surrounds the root", (c for c, y in enumerate(moats.y) if y and rooted[c]))
    top, bottom = dual.penalty.numerator * moats.denominator, dual.penalty.denominator
    overdrawn = (c for c, y in enumerate(inside) if y * bottom > top * terminals[c])
    yield none_of("the moats within a cluster are within its penalties", overdrawn)


def _distances(problem: SteinerProblem, vertices: frozenset[Vertex]) -> list[Fraction]:
    """The distance from the root to each of these vertices."""
    if not vertices:
        return []
    network: nx.Graph[Vertex, dict[str, int], dict[str, int]] = nx.Graph()
    network.add_weighted_edges_from((u, v, cost) for cost, u, v in problem.graph.edges)
    distance = nx.single_source_dijkstra_path_length(network, problem.root)
    return [Fraction(distance[v]) for v in vertices]
