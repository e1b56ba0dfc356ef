import csv
import math
import random
from itertools import combinations, count

import networkx as nx
import pytest

from klsubgraph._base.errors import InputError
from klsubgraph.readers import read
from klsubgraph.solvers.exact import solve_exact
from klsubgraph.solvers.improve import budget, costs, engine, improve, state, subgraph_search
from klsubgraph.solvers.improve.trees import prune


def plane(n, seed, clusters=1):
    rng = random.Random(seed)
    points = [(rng.randrange(1000) + 5000 * (v % clusters), rng.randrange(1000)) for v in range(n)]
    return [[math.ceil(math.dist(p, q)) for q in points] for p in points]


def arbitrary(n, seed, values):
    rng = random.Random(seed)
    matrix = [[0] * n for _ in range(n)]
    for u, v in combinations(range(n), 2):
        matrix[u][v] = matrix[v][u] = rng.choice(values)
    return matrix


def first_answer(size, lam):
    if lam == 1:
        return {(v, v + 1) for v in range(size - 1)}
    steps = range(1, (lam + 1) // 2 + 1)
    return {tuple(sorted((v, (v + step) % size))) for v in range(size) for step in steps}


def total(matrix, edges):
    return sum(matrix[u][v] for u, v in edges)


def run(matrix, k, lam, size=None, **options):
    """Improve a poor start, and check the answer with networkx."""
    n, start = len(matrix), first_answer(size or k, lam)
    order = [sorted(set(range(n)) - {u}, key=matrix[u].__getitem__) for u in range(n)]
    result = improve(n, lambda u, v: matrix[u][v], lambda u, most: order[u][:most], k, lam, start, **options)
    graph = nx.Graph(result.edges)
    assert all(u < v for u, v in result.edges)
    assert graph.number_of_edges() == len(result.edges)
    assert len(graph) >= k
    assert nx.is_k_edge_connected(graph, lam)
    assert result.cost == total(matrix, result.edges) <= total(matrix, start)
    return result


@pytest.fixture
def little_work(monkeypatch):
    monkeypatch.setattr(engine, "allowed_work", lambda n: 60_000)


@pytest.mark.parametrize("lam", [1, 2, 3, 4, 5])
@pytest.mark.parametrize("k", [7, 12])
def test_small_cases_are_nearly_optimal(k, lam):
    matrix = plane(12, seed=lam)
    result = run(matrix, k, lam)
    assert result.stopped == "converged"
    assert result.cost <= 1.02 * solve_exact(matrix, k, lam).cost


def awkward_case(seed):
    rng = random.Random(seed)
    n = rng.randint(2, 11)
    k = rng.randint(2, n)
    values = rng.choice([(0,), (1,), (0, 0, 1), (0, 1, 2, 10**18), (3, 5, 10**400), range(100)])
    run(arbitrary(n, seed, values), k, rng.randint(1, k - 1), size=rng.randint(k, n), seed=seed)


@pytest.mark.parametrize("seed", range(30))
def test_ties_zeros_and_huge_costs(seed):
    awkward_case(seed)


@pytest.mark.slow
def test_many_more_awkward_cases():
    for seed in range(30, 200):
        awkward_case(seed)


@pytest.mark.usefixtures("little_work")
@pytest.mark.parametrize("lam", [1, 2, 3])
def test_a_seed_gives_one_answer_at_any_scale(lam):
    matrix = plane(30, seed=1)
    scaled = [[cost * 10**18 for cost in row] for row in matrix]
    assert run(matrix, 15, lam, seed=7).edges == run(scaled, 15, lam, seed=7).edges


@pytest.mark.parametrize("lam", [1, 2, 3, 8])
@pytest.mark.parametrize("k", [40, 72])
def test_the_path_for_large_inputs(monkeypatch, k, lam):
    monkeypatch.setattr(engine, "allowed_work", lambda n: 150_000)
    monkeypatch.setattr(costs, "_MATRIX_LIMIT", 0)
    monkeypatch.setattr(costs, "_ALL_NEAR_LIMIT", 0)
    monkeypatch.setattr(subgraph_search, "_WHOLE_LIMIT", 0)
    matrix = plane(72, seed=2, clusters=3)
    assert run(matrix, k, lam).cost < total(matrix, first_answer(k, lam)) / 3


def test_large_inputs_ask_for_few_costs(monkeypatch):
    monkeypatch.setattr(engine, "allowed_work", lambda n: 100_000)
    n, calls = 2000, count()

    def cost(u, v):
        next(calls)
        return abs(u - v)

    def near(u, most):
        return sorted(range(max(0, u - most), min(n, u + most + 1)), key=lambda v: abs(u - v))[1 : most + 1]

    start = [(2 * u, 2 * v) for u, v in first_answer(300, 2)]
    assert improve(n, cost, near, 300, 2, start).cost < 2 * 598
    assert next(calls) < 100 * n


@pytest.mark.parametrize("lam", [1, 2, 3])
def test_the_time_limit_is_noticed_at_the_next_look_at_the_clock(monkeypatch, lam):
    ticks = count()
    clock = type("Clock", (), {"monotonic": staticmethod(lambda: next(ticks))})
    monkeypatch.setattr(budget, "time", clock)
    assert run(plane(30, seed=3), 15, lam, time_limit=200).stopped == "time limit"
    assert next(ticks) == 201


def test_no_time_returns_the_start():
    assert set(run(plane(9, seed=4), 6, 2, time_limit=0).edges) == first_answer(6, 2)


@pytest.mark.parametrize("lam", [1, 2, 3])
def test_ctrl_c_returns_the_best_so_far(monkeypatch, lam):
    monkeypatch.setattr(state, "_REPORT_SECONDS", 0)
    lines = []

    def interrupt(line):
        lines.append(line)
        if len(lines) == 5:
            raise KeyboardInterrupt

    matrix = plane(30, seed=5)
    result = run(matrix, 15, lam, progress=interrupt)
    assert result.stopped == "interrupted"
    assert result.cost < total(matrix, first_answer(15, lam))
    assert "cheaper than the start" in lines[-1]


@pytest.mark.parametrize(("k", "lam", "message"), [(3, 2, "the start"), (2, 2, "λ < k"), (5, 1, "k ≤ n")])
def test_bad_input(k, lam, message):
    with pytest.raises(InputError, match=message):
        improve(4, lambda u, v: 1, lambda u, most: [], k, lam, [(0, 1), (1, 2)])


@pytest.mark.parametrize("seed", range(10))
def test_pruning_finds_the_lightest_subtree(seed):
    rng = random.Random(seed)
    tree = [(0, 0, 0.0)] + [(v, rng.randrange(v), float(rng.randrange(20))) for v in range(1, 10)]
    prices, k = [float(rng.randrange(9)) for _ in tree], rng.randint(2, 9)

    def weight(vertices):
        inner = [w for v, parent, w in tree[1:] if v in vertices and parent in vertices]
        return sum(inner) + sum(prices[v] for v in vertices) if len(inner) == k - 1 else math.inf

    assert weight(prune(tree, k, prices)) == min(map(weight, combinations(range(10), k))) < math.inf


@pytest.mark.slow
def test_known_optima(data_dir):
    gaps = []
    with (data_dir / "tsplib" / "subgraph_optima.csv").open() as file:
        for row in csv.DictReader(file):
            instance = read(data_dir / "tsplib" / f"{row['name']}.tsp")
            cost = run(instance.matrix(), int(row["k"]), int(row["lambda"])).cost * instance.unit
            gaps.append(cost / int(row["cost"]) - 1)
    assert 0 <= min(gaps) <= max(gaps) <= 0.05
    assert sum(gaps) / len(gaps) <= 0.01
