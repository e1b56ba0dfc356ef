import random
from itertools import combinations

import networkx as nx
import pytest

from klsubgraph.graphs.cuts import is_feasible, small_cuts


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


def test_a_long_ring_loses_its_connectivity_with_one_edge():
    n = 5000
    edges = [(v, (v + step) % n) for v in range(n) for step in (1, 2)]
    assert small_cut(edges, 4) is None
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
    assert is_feasible([(0, 1), (1, 2), (0, 2)], 4, 3, 2)
    assert not is_feasible(edges, 4, k, 2)
