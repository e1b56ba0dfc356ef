"""Small problems and brute-force answers for the tests."""

from itertools import combinations

import networkx as nx

from kl_reference import Problem


def line_costs(places):
    return [[abs(a - b) for b in places] for a in places]


def on_a_line(places, k, lam):
    return Problem.from_matrix(line_costs(places), k, lam)


def best_steiner_cost(problem):
    """The cheapest rooted k-Steiner tree, by a spanning tree of every vertex set."""
    graph = nx.Graph()
    graph.add_nodes_from(range(problem.graph.n))
    graph.add_weighted_edges_from((u, v, cost) for cost, u, v in problem.graph.edges)
    others = sorted(set(graph) - {problem.root})
    sets = ({problem.root, *rest} for size in range(len(graph)) for rest in combinations(others, size))
    parts = (graph.subgraph(s).copy() for s in sets if len(s & problem.terminals) >= problem.k)
    return min(
        sum(cost for _, _, cost in nx.minimum_spanning_tree(part).edges(data="weight"))
        for part in parts
        if nx.is_connected(part)
    )
