"""An optimum by exhaustive search that shares no code with the solvers, and matrices to try it on."""

import math
import random
from itertools import combinations

import networkx as nx
from hypothesis import strategies as st


def feasible(edges, k, lam):
    graph = nx.Graph(list(edges))
    return (
        len(graph) >= k
        and graph.number_of_edges() == len(edges)
        and all(u < v for u, v in edges)
        and nx.is_connected(graph)
        and nx.stoer_wagner(graph)[0] >= lam
    )


def brute_force(costs, k, lam):
    """The optimum. On each vertex set, some edge must be added across any cut that is still too small."""
    best = sum(map(sum, costs))

    def extend(cuts, chosen, banned, cost):
        nonlocal best
        if cost >= best:
            return
        short = [cut for cut in cuts if len(cut & chosen) < lam]
        if not short:
            best = cost
            return
        cut = min(short, key=lambda cut: len(cut - banned))
        options = sorted(cut - chosen - banned, key=lambda e: costs[e[0]][e[1]])
        for i, (u, v) in enumerate(options[: max(len(cut - banned) - lam + 1, 0)]):
            extend(short, chosen | {(u, v)}, banned | set(options[:i]), cost + costs[u][v])

    for size in range(k, len(costs) + 1):
        for vertices in combinations(range(len(costs)), size):
            sides = [side for count in range(1, size) for side in combinations(vertices[1:], count)]
            pairs = list(combinations(vertices, 2))
            extend(
                [{(u, v) for u, v in pairs if (u in side) != (v in side)} for side in sides], set(), set(), 0
            )
    return best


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
