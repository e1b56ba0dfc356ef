import random
from itertools import combinations, product

import networkx as nx
import pytest

from klsubgraph._base.demand import Demand
from klsubgraph.graphs import FlowNetwork, is_feasible, small_cuts, small_separators, without_spare_edges


def small_cut(edges, lam):
    return next(small_cuts(edges, lam), None)


def random_graph(rng):
    """Dense clusters with few edges between them, so that the least cut is seldom a single vertex."""
    edges, n = set(), 0
    for _ in range(rng.randint(1, 3)):
        size, density = rng.randint(2, 8), rng.uniform(0.5, 1)
        edges.update(pair for pair in combinations(range(n, n + size), 2) if rng.random() < density)
        n += size
    edges.update(tuple(sorted(rng.sample(range(n), 2))) for _ in range(rng.randint(1, 10)))
    return rng.sample(sorted(edges), len(edges))


def test_small_cut_agrees_with_networkx():
    rng = random.Random(0)
    below_degree = 0
    for _ in range(250):
        edges = random_graph(rng)
        graph = nx.Graph(edges)
        connectivity = nx.edge_connectivity(graph)
        below_degree += connectivity < min(degree for _, degree in graph.degree)
        if connectivity:
            assert small_cut(edges, connectivity) is None
        side = small_cut(edges, connectivity + 1)
        assert 0 < len(side) < len(graph)
        assert nx.cut_size(graph, side) == connectivity
    assert below_degree > 20


def test_small_separators_agree_with_networkx():
    rng = random.Random(1)
    below_cuts = 0
    for _ in range(150):
        edges = random_graph(rng)
        graph = nx.Graph(edges)
        connectivity = nx.node_connectivity(graph)
        below_cuts += connectivity < nx.edge_connectivity(graph)
        assert not any(small_separators(edges, connectivity))
        side, vertices = next(small_separators(edges, connectivity + 1))
        rest = set(graph).difference(side, vertices)
        assert rest
        assert len(vertices) + nx.cut_size(graph, side, rest) == connectivity
        if connectivity:
            kept = nx.Graph(without_spare_edges(edges, Demand(2, connectivity, "node")))
            assert (len(kept), nx.node_connectivity(kept)) == (len(graph), connectivity)
    assert below_cuts > 3


@pytest.mark.parametrize("seed", range(20))
def test_fractional_separators_agree_with_trying_all(seed):
    rng, network = random.Random(seed), FlowNetwork({})
    room = {v: rng.randint(1, 8) / 8 for v in range(6)}
    for u, v in combinations(room, 2):
        network.add(u, v, rng.randint(0, 8) / 8)

    def gives(side, vertices):
        rest = set(room).difference(side, vertices)
        crossing = sum(network[u][v] for u in side for v in rest)
        return crossing + sum(room[v] for v in vertices) if side and rest else 99

    splits = ([[v for v in room if parts[v] == i] for i in (0, 1)] for parts in product(range(3), repeat=6))
    least = min(gives(*split) for split in splits)
    assert not any(network.separators([(v, least) for v in room], room))
    assert {gives(*found) for found in network.separators([(v, least + 0.1) for v in room], room)} == {least}


def test_a_long_ring_loses_its_connectivity_with_one_edge():
    n = 5000
    edges = [(v, (v + step) % n) for v in range(n) for step in (1, 2)]
    assert small_cut(edges, 4) is None
    assert not any(small_separators(edges, 4))
    assert small_cut(edges[:n] + edges[n + 1 :], 4) is not None


@pytest.mark.parametrize(
    ("edges", "k"),
    [
        ([(0, 1), (1, 2), (0, 2)], 4),
        ([(0, 1), (0, 1)], 2),
        ([(0, 1), (1, 2)], 3),
        ([(0, 1), (1, 4), (0, 4)], 3),
        ([(0, 1), (1, 2), (0, 2), (2, 2)], 3),
    ],
)
def test_infeasible_edge_lists(edges, k):
    assert is_feasible([(0, 1), (1, 2), (0, 2)], 4, Demand(3, 2))
    assert not is_feasible(edges, 4, Demand(k, 2))
