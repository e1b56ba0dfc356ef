"""The operations on trees, on small cases and against networkx on graphs with many ties."""

import random
from itertools import combinations, permutations

import networkx as nx
import pytest

from kl_reference.problem import edge
from kl_reference.steiner import WeightedGraph
from kl_reference.trees import euler_walk, shortest_paths, spanning_tree, subtree_joining


@pytest.mark.parametrize("names", list(permutations(range(4)))[::3])
def test_a_spanning_tree_drops_the_dearest_edge_of_a_cycle(names):
    a, b, c, d = names
    graph = WeightedGraph.from_costs(4, {(a, b): 1, (c, d): 2, (b, c): 3, (d, a): 4})
    assert graph.cost(spanning_tree(graph, [(d, a), (a, b), (b, c), (c, d)])) == 6


def test_unwanted_leaves_are_cut_until_none_remains():
    assert subtree_joining([(0, 1), (1, 2), (1, 3), (3, 4)], {0, 2}) == {(0, 1), (1, 2)}


def test_without_a_wanted_vertex_nothing_remains():
    assert subtree_joining([(0, 1), (1, 2)], {7}) == set()


def test_the_walk_of_the_root_alone():
    assert euler_walk([], 3) == (3,)


@pytest.fixture(params=range(40))
def graphs(request):
    """One connected graph with costs from 0 to 2, as ours and as networkx's."""
    rng = random.Random(request.param)
    n = rng.randint(2, 12)
    names = rng.sample(range(n), n)
    pairs = [edge(names[v], names[rng.randrange(v)]) for v in range(1, n)]
    pairs += [ends for ends in combinations(range(n), 2) if rng.random() < 0.3]
    graph = WeightedGraph.from_costs(n, {ends: rng.randint(0, 2) for ends in pairs})
    network = nx.Graph()
    network.add_weighted_edges_from((u, v, cost) for cost, u, v in graph.edges)
    return graph, network


def test_shortest_paths_break_ties_as_networkx_does(graphs):
    graph, network = graphs
    for root in network:
        assert shortest_paths(graph, root) == nx.single_source_dijkstra(network, root)


def test_the_spanning_tree_prefers_the_lower_edge(graphs):
    graph, network = graphs
    ranked = nx.Graph((u, v, {"weight": rank}) for rank, (_, u, v) in enumerate(graph.edges))
    expected = {edge(u, v) for u, v in nx.minimum_spanning_tree(ranked).edges}
    assert spanning_tree(graph, network.edges) == expected


def test_the_walk_is_a_search_with_the_lowest_child_first(graphs):
    graph, network = graphs
    tree = spanning_tree(graph, network.edges)
    walk = euler_walk(tree, 1)
    assert len(walk) == 2 * len(tree) + 1
    assert list(dict.fromkeys(walk)) == list(nx.dfs_preorder_nodes(nx.Graph(sorted(tree)), 1))


def test_the_subtree_is_the_paths_between_the_wanted_vertices(graphs):
    graph, network = graphs
    tree = nx.Graph(sorted(spanning_tree(graph, network.edges)))
    wanted = range(1, graph.n, 3)
    on_a_path = {v for end in wanted for v in nx.shortest_path(tree, 1, end)}
    assert subtree_joining(tree.edges, wanted) == {edge(u, v) for u, v in tree.subgraph(on_a_path).edges}
