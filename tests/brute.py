"""An optimum by exhaustive search that shares no code with the solvers, and matrices to try it on."""

import math
import random
from itertools import combinations

import networkx as nx
from hypothesis import strategies as st


def feasible(edges, k, lam, connectivity="edge"):
    graph = nx.Graph(list(edges))
    return (
        len(graph) >= k
        and graph.number_of_edges() == len(edges)
        and all(u < v for u, v in edges)
        and nx.is_connected(graph)
        and nx.stoer_wagner(graph)[0] >= lam
        and (connectivity == "edge" or nx.node_connectivity(graph) >= lam)
    )


def brute_force(costs, k, lam, connectivity="edge"):
    """The optimum. On each vertex set, some edge must be added across any cut that is still too small."""
    best = sum(map(sum, costs))

    def extend(cuts, chosen, banned, cost):
        nonlocal best
        if cost >= best:
            return
        short = [(cut, need) for cut, need in cuts if len(cut & chosen) < need]
        if not short:
            best = cost
            return
        cut, need = min(short, key=lambda pair: len(pair[0] - banned) - pair[1])
        options = sorted(cut - chosen - banned, key=lambda e: costs[e[0]][e[1]])
        for i, (u, v) in enumerate(options[: max(len(cut - banned) - need + 1, 0)]):
            extend(short, chosen | {(u, v)}, banned | set(options[:i]), cost + costs[u][v])

    for size in range(k, len(costs) + 1):
        for vertices in combinations(range(len(costs)), size):
            cuts = [(cut, lam) for cut in cuts_of(vertices)]
            if connectivity == "node":  # What is left without any λ - 1 vertices is connected.
                cuts += [(cut, 1) for left in combinations(vertices, size - lam + 1) for cut in cuts_of(left)]
            extend(cuts, set(), set(), 0)
    return best


def cuts_of(vertices):
    sides = [side for count in range(1, len(vertices)) for side in combinations(vertices[1:], count)]
    return [{(u, v) for u, v in combinations(vertices, 2) if (u in side) != (v in side)} for side in sides]


WEIGHTS = [
    st.integers(0, 3),
    st.integers(1, 1000),
    st.sampled_from([0, 1, 2, 100]),
    st.integers(10**14, 10**15),
    st.builds(
        lambda a, e, b: a * 10**e + b, st.integers(0, 9), st.sampled_from([0, 6, 18, 400]), st.integers(0, 9)
    ),
]


@st.composite
def problems(draw, max_n=6):
    """(costs, k, λ), seldom metric, with zeros, ties, huge costs, and clusters that make cuts matter."""
    n = draw(st.sampled_from(range(max_n, 1, -1)))
    lam = draw(st.integers(1, n - 1))
    k = draw(st.integers(lam + 1, n))
    weights = draw(st.sampled_from(WEIGHTS))
    apart = draw(st.sampled_from([0, 0, 2000]))
    costs = [[0] * n for _ in range(n)]
    for u, v in combinations(range(n), 2):
        costs[u][v] = costs[v][u] = draw(weights) + apart * ((u + v) % 2)
    return costs, k, lam


def clustered(n, seed):
    """Rounded distances of points in three clusters, where the LP needs cuts, parity and branching."""
    rng = random.Random(seed)
    centres = [(rng.uniform(0, 400), rng.uniform(0, 400)) for _ in range(3)]
    points = [[rng.gauss(x, 40) for x in centres[i % 3]] for i in range(n)]
    return [[math.ceil(math.dist(p, q)) for q in points] for p in points]


def twins():
    """Rounded distances of 12 points in five places. For k = 11 and λ = 3 the search splits on a count."""
    points = [(37, 38), *[(14, 32)] * 3, *[(30, 18)] * 4, (40, 24), *[(47, 10)] * 3]
    return [[math.ceil(math.dist(p, q)) for q in points] for p in points]


def two_wings(n, seed):
    """Vertex 0 is cheap to reach and the even and odd ones lie far apart, so 0 tends to be a cut vertex."""
    rng, costs = random.Random(seed), [[0] * n for _ in range(n)]
    for u, v in combinations(range(n), 2):
        costs[u][v] = costs[v][u] = rng.randint(1, 30) + (100 if u and (u + v) % 2 else 0)
    return costs
