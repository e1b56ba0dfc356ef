"""The checker's cuts and separators against networkx."""

import random
from itertools import combinations

import networkx as nx
import pytest

from klsubgraph import verify
from klsubgraph.verification.connectivity import separator, smallest_cut


@pytest.fixture(params=[0, 99], ids=["many paths a search", "one path a search"])
def either_way(request, monkeypatch):
    monkeypatch.setattr("klsubgraph.verification.connectivity._FEW_PATHS", request.param)


@pytest.mark.usefixtures("either_way")
def test_the_smallest_cut_is_that_of_networkx():
    rng, below_the_degree = random.Random(0), 0
    for seed in range(80):
        sizes = [rng.randint(2, 8) for _ in range(rng.randint(1, 3))]
        graph = nx.random_partition_graph(sizes, 0.9, rng.choice([0.03, 0.1]), seed=seed)
        size, side = smallest_cut(set(graph), [*graph.edges, (0, 0), *list(graph.edges)[:1]])
        assert size == nx.edge_connectivity(graph) == nx.cut_size(graph, side)
        assert 0 < len(side) < len(graph)
        below_the_degree += size < min(degree for _, degree in graph.degree)
    assert below_the_degree >= 10


@pytest.mark.usefixtures("either_way")
def test_a_separator_is_found_just_if_there_is_one():
    rng, below_the_cut = random.Random(0), 0
    for _ in range(150):
        n = rng.randint(4, 16)
        names = rng.sample(range(40), n)
        blocks = [rng.sample(names, rng.randint(2, min(n, 8))) for _ in range(rng.randint(2, 4))]
        graph = nx.Graph(pair for block in blocks for pair in combinations(block, 2))
        size = nx.node_connectivity(graph)
        below_the_cut += size < nx.edge_connectivity(graph)
        for lam in range(1, len(graph)):
            found = separator(set(graph), graph.edges, lam)
            assert (found is None) == (lam <= size)
            assert found is None or (
                len(found) < lam and not nx.is_connected(graph.subgraph(set(graph) - found))
            )
    assert below_the_cut >= 20


def test_a_long_ring_loses_its_connectivity_with_one_edge():
    n = 1500
    edges = [(v, (v + step) % n) for v in range(n) for step in (1, 2)]
    assert (smallest_cut(range(n), edges)[0], separator(range(n), edges, 4)) == (4, None)
    assert (smallest_cut(range(n), edges[1:])[0], len(separator(range(n), edges[1:], 4))) == (3, 3)


@pytest.mark.parametrize(
    ("edges", "words"),
    [
        ([(0, 1), (1, 2), (0, 2), (2, 3), (3, 4), (2, 4)], "removing the 1 node(s) 2 disconnects it"),
        ([(0, 1), (1, 2), (0, 2), (3, 4)], "it is not connected"),
    ],
)
def test_verify_names_the_separating_nodes(edges, words):
    costs = [[int(u != v) for v in range(5)] for u in range(5)]
    (failure,) = verify(costs, edges, lam=2, connectivity="node").failures
    assert (failure.kind, words in failure) == ("separator", True)
