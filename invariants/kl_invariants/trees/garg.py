"""Garg's algorithm as the ST-Algorithm: its duals, the bound that they give, and its three ratios."""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

import networkx as nx

from kl_invariants.comparison import Comparison, at_most
from kl_invariants.framework import NotApplicable
from kl_invariants.paper.run import Run, checks
from kl_invariants.trees.moat_duals import are_feasible, lower_bound, region_value
from kl_invariants.trees.run import SteinerRun, steiner_checks
from kl_reference.garg import ClosureDuals, Dual, KTreeProblem, MoatDuals, PricedDuals
from kl_reference.problem import Vertex
from kl_reference.steiner import SteinerProblem, WeightedGraph


class _Evidence(NamedTuple):
    """The k-MST problem that a certificate is about, its duals, and the bound that it states for that."""

    problem: KTreeProblem
    duals: tuple[Dual, ...]
    stated: Fraction
    factor: int = 2
    """The tree costs at most this many times the duals' bound."""


def _evidence(run: SteinerRun) -> _Evidence:
    problem, certificate = run.problem, run.tree.certificate
    if isinstance(certificate, PricedDuals):
        return _Evidence(_with_prices(problem), certificate.duals, 2 * certificate.lower_bound, 1)
    if isinstance(certificate, MoatDuals):
        graph, stated = problem.graph, certificate.lower_bound
    elif isinstance(certificate, ClosureDuals):
        graph, stated = _distances(problem.graph, problem.terminals), 2 * certificate.lower_bound
    else:
        raise NotApplicable("the tree does not come from Garg's algorithm")
    k_mst = KTreeProblem(graph, problem.terminals, problem.k, problem.root)
    return _Evidence(k_mst, certificate.duals, stated)


def _with_prices(problem: SteinerProblem) -> KTreeProblem:
    """A non-terminal with one pendant terminal stands for it, at the edge's price. Other costs double."""
    graph, leaves = problem.graph, defaultdict(list)
    for cost, *ends in graph.edges if problem.k > 1 else ():
        for u, v in (ends, ends[::-1]):
            if u not in problem.terminals and v in problem.terminals and len(graph.neighbours[v]) == 1:
                leaves[u].append((v, cost))
    stand_in, prices = {}, [0] * graph.n
    for u, ((v, cost), *others) in leaves.items():
        if not others:
            stand_in[v], prices[u] = u, cost
    edges = tuple((2 * cost, u, v) for cost, u, v in graph.edges if stand_in.keys().isdisjoint((u, v)))
    terminals = problem.terminals.difference(stand_in).union(stand_in.values())
    root = stand_in.get(problem.root, problem.root)
    return KTreeProblem(WeightedGraph(graph.n, edges), terminals, problem.k, root, tuple(prices))


@lru_cache(maxsize=1)  # the runs from all roots share it
def _distances(graph: WeightedGraph, terminals: frozenset[Vertex]) -> WeightedGraph:
    """The terminals' distances. A walk around a Steiner tree is a path here, at most twice as dear."""
    network: nx.Graph[Vertex, dict[str, int], dict[str, int]] = nx.empty_graph(graph.n)
    network.add_weighted_edges_from((u, v, cost) for cost, u, v in graph.edges)
    distance = {u: nx.single_source_dijkstra_path_length(network, u) for u in terminals}
    pairs = combinations(sorted(terminals), 2)
    return WeightedGraph(graph.n, tuple(sorted((int(distance[u][v]), u, v) for u, v in pairs)))


def _cost(run: SteinerRun) -> int:
    return sum(run.problem.graph.neighbours[u][v] for u, v in run.tree.edges)


@steiner_checks("garg-growth")
def duals_are_feasible(run: SteinerRun) -> Iterator[Comparison]:
    problem, duals, *_ = _evidence(run)
    yield from are_feasible(problem, duals)


@steiner_checks("garg-threshold")
def tree_is_within_twice_each_region(run: SteinerRun) -> Iterator[Comparison]:
    """Each region gave a tree within twice its value, and the answer is no dearer than any of them."""
    problem, duals, _, factor = _evidence(run)
    for dual in duals:
        value = region_value(problem, dual)
        yield at_most(f"the tree's cost ≤ {factor} × the value of a region", _cost(run), factor * value)


@steiner_checks("garg-recursion")
def tree_is_within_twice_the_duals(run: SteinerRun) -> Iterator[Comparison]:
    problem, duals, _, factor = _evidence(run)
    bound = lower_bound(problem, duals)
    yield at_most(f"the tree's cost ≤ {factor} × the duals' bound", _cost(run), factor * bound)


@steiner_checks("garg-lower-bound")
def stated_bound_follows_from_the_duals(run: SteinerRun) -> Iterator[Comparison]:
    """It can be lower than theirs, where the duals were found without the root."""
    problem, duals, stated, _ = _evidence(run)
    yield at_most("the stated bound on k-MST ≤ the duals' bound", stated, lower_bound(problem, duals))


@steiner_checks("st-garg")
def closure_duals_certify_ratio_4(run: SteinerRun) -> Iterator[Comparison]:
    if not isinstance(certificate := run.tree.certificate, ClosureDuals):
        raise NotApplicable("the tree does not come from Garg's algorithm on the terminals' distances")
    yield at_most("the tree's cost ≤ 4 × the lower bound", _cost(run), 4 * certificate.lower_bound)


@steiner_checks("st-garg-weighted")
def moat_duals_certify_ratio_2(run: SteinerRun) -> Iterator[Comparison]:
    if not isinstance(certificate := run.tree.certificate, MoatDuals):
        raise NotApplicable("the tree does not come from Garg's algorithm with vertex weights")
    yield at_most("the tree's cost ≤ 2 × the lower bound", _cost(run), 2 * certificate.lower_bound)


@checks("st-garg-priced")
def priced_duals_certify_rho_1(run: Run) -> Iterator[Comparison]:
    found = run.phase_1.found
    if not isinstance(found.certificate, PricedDuals):
        raise NotApplicable("the tree does not come from Garg's algorithm with prices")
    cost, bound = run.phase_1.steiner_problem.graph.cost(found.edges), 2 * found.certificate.lower_bound
    yield at_most("the tree's cost ≤ the duals' bound B", cost, bound)
    yield at_most("B ≤ 4·OPT", bound, 4 * run.opt)
