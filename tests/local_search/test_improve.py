"""Quick tests run the kernel as plain Python, on very little work. Slow ones compile it."""

import csv
import math
import os
import random
import subprocess
import sys
from itertools import combinations, count

import networkx as nx
import pytest

from klsubgraph import from_points, read, solve, verify
from klsubgraph._base.demand import Demand
from klsubgraph._base.errors import InputError
from klsubgraph.instances.near.point_space import PointSpace
from klsubgraph.instances.near.space import MatrixSpace
from klsubgraph.local_search import annealer, budget, compiling, improve, state
from klsubgraph.local_search.costs import Weights
from klsubgraph.local_search.trees import prune
from klsubgraph.local_search.vertex_sets import opened, ring
from klsubgraph.methods.exact.solver import solve_exact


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


def run(costs, k, lam, size=None, effort=0.001, connectivity="edge", **options):
    """Improve a poor start, and check the answer with networkx."""
    space, start = MatrixSpace(costs) if isinstance(costs, list) else costs, first_answer(size or k, lam)
    result = improve(space, Demand(k, lam, connectivity), start, effort=effort, counted=True, **options)
    graph = nx.Graph(result.edges)
    assert all(u < v for u, v in result.edges)
    assert graph.number_of_edges() == len(result.edges)
    assert len(graph) >= k
    assert (
        nx.node_connectivity(graph) >= lam if connectivity == "node" else nx.is_k_edge_connected(graph, lam)
    )
    assert result.cost == sum(space.cost(*e) for e in result.edges) <= sum(space.cost(*e) for e in start)
    return result


def use_kernel(monkeypatch, kernel):
    monkeypatch.setattr(annealer, "compiler", lambda: type("Fixed", (), {"kernel": lambda seconds: kernel}))


@pytest.fixture
def plain(monkeypatch):
    use_kernel(monkeypatch, None)


@pytest.fixture
def compiled():
    compiling.compiler().compile()


@pytest.mark.slow
@pytest.mark.usefixtures("compiled")
@pytest.mark.parametrize("connectivity", ["edge", "node"])
@pytest.mark.parametrize("lam", [1, 2, 3, 4, 5])
@pytest.mark.parametrize("k", [7, 12])
def test_the_local_search_alone_solves_small_cases(k, lam, connectivity):
    matrix = plane(12, seed=lam)
    result = run(matrix, k, lam, connectivity=connectivity, effort=0.5)
    optimum = solve_exact(matrix, Demand(k, lam, connectivity)).cost
    assert (result.cost, result.stopped) == (optimum, "converged")


@pytest.mark.usefixtures("plain")
@pytest.mark.parametrize(("connectivity", "cost"), [("edge", 60), ("node", 70)])
def test_the_two_connectivities_have_their_own_optima(connectivity, cost):
    places = [-10, 10, -10, 10, -10, 10, 0]
    matrix = [[abs(x - y) for x in places] for y in places]
    assert run(matrix, 7, 3, connectivity=connectivity).cost == cost
    assert solve(matrix, 7, 3, method="improved", connectivity=connectivity).cost == cost


def awkward_case(seed, most, effort):
    rng = random.Random(seed)
    n = rng.randint(2, most)
    k = rng.randint(2, n)
    values = rng.choice([(0,), (1,), (0, 0, 1), (0, 1, 2, 10**18), (3, 5, 10**400), range(100), None, None])
    matrix = arbitrary(n, seed, values) if values else plane(n, seed, clusters=rng.randint(1, 6))
    lam = rng.randint(1, rng.choice([k - 1, min(4, k - 1)]))
    run(
        matrix,
        k,
        lam,
        rng.randint(k, n),
        effort,
        seed=seed,
        connectivity="node" if rng.random() < 0.5 else "edge",
    )


@pytest.mark.usefixtures("plain")
@pytest.mark.parametrize("seed", range(20))
def test_ties_zeros_and_huge_costs(seed):
    awkward_case(seed, 11, 0.0003)


@pytest.mark.slow
@pytest.mark.usefixtures("compiled")
def test_many_more_awkward_cases():
    for seed in range(20, 220):
        awkward_case(seed, 36, 0.01)


@pytest.mark.usefixtures("plain")
@pytest.mark.parametrize("lam", [1, 2, 3])
def test_a_seed_gives_one_answer_at_any_scale(lam):
    matrix = plane(20, seed=1)
    scaled = [[cost * 10**18 for cost in row] for row in matrix]
    assert run(matrix, 10, lam, seed=7).edges == run(scaled, 10, lam, seed=7).edges


@pytest.mark.slow
@pytest.mark.usefixtures("compiled")
@pytest.mark.parametrize(
    ("k", "lam", "connectivity"), [(30, 2, "edge"), (20, 2, "edge"), (20, 3, "edge"), (20, 4, "node")]
)
def test_compiling_changes_no_answer(monkeypatch, k, lam, connectivity):
    rng = random.Random(k)
    space = PointSpace(from_points([(rng.random(), rng.random()) for _ in range(30)]).costs)
    fast = run(space, k, lam, effort=0.005, connectivity=connectivity)
    use_kernel(monkeypatch, None)
    assert run(space, k, lam, effort=0.005, connectivity=connectivity) == fast


@pytest.mark.usefixtures("plain")
@pytest.mark.parametrize("lam", [1, 2, 3])
def test_clustered_points_need_no_matrix(lam):
    rng = random.Random(2)
    points = [(rng.randrange(1000) + 50_000 * (v % 3), rng.randrange(1000)) for v in range(60)]
    space = PointSpace(from_points(points).costs)
    assert run(space, 18, lam).cost < sum(space.cost(*e) for e in first_answer(18, lam)) / 5


@pytest.mark.usefixtures("plain")
@pytest.mark.parametrize("lam", [1, 2, 3])
def test_the_time_limit_is_noticed_at_the_next_look_at_the_clock(monkeypatch, lam):
    ticks = count()
    clock = type("Clock", (), {"monotonic": staticmethod(lambda: next(ticks))})
    monkeypatch.setattr(budget, "time", clock)
    assert run(plane(30, seed=3), 15, lam, effort=1, time_limit=60).stopped == "time limit"
    assert next(ticks) == 61


@pytest.mark.usefixtures("plain")
def test_the_ranked_vertices_are_tried():
    places = [100 * v for v in range(24)] + [9000 + v for v in range(6)]
    matrix = [[abs(x - y) for x in places] for y in places]
    assert run(matrix, 6, 2, effort=0.0002, ranking=range(29, -1, -1)).cost < 100


@pytest.mark.usefixtures("plain")
def test_an_effort_ends_the_search_long_before_the_time_limit():
    options = {"method": "improved", "roots": "certified", "bound_time": 0, "time_limit": 10**6}
    result = solve(plane(25, seed=7), 12, 2, effort=0.001, connectivity="edge", **options)
    assert (result.stopped, result.to_dict()["settings"]["effort"]) == (None, 0.001)
    assert result.lower_bound < result.cost < result.paper_cost


def test_no_time_returns_the_start():
    assert set(run(plane(9, seed=4), 6, 2, time_limit=0).edges) == first_answer(6, 2)


@pytest.mark.usefixtures("plain")
def test_the_search_ends_when_it_meets_the_bound():
    matrix, asked = plane(12, seed=6), []
    optimum = solve_exact(matrix, Demand(12, 2)).cost
    result = run(matrix, 12, 2, effort=10**6, floor=optimum, interlude=asked.append)
    assert (result.cost, result.stopped, asked) == (optimum, "converged", [])


@pytest.mark.usefixtures("plain")
@pytest.mark.parametrize("lam", [1, 2, 3])
def test_ctrl_c_returns_the_best_so_far(monkeypatch, lam):
    monkeypatch.setattr(state, "_REPORT_SECONDS", 0)
    lines = []

    def interrupt(line):
        lines.append(line)
        if len(lines) == 3:
            raise KeyboardInterrupt

    matrix = plane(30, seed=5)
    result = run(matrix, 15, lam, progress=interrupt)
    assert result.stopped == "interrupted"
    assert result.cost < total(matrix, first_answer(15, lam))
    assert "cheaper than the start" in lines[-1]


@pytest.mark.parametrize(("k", "lam", "message"), [(3, 2, "the start"), (2, 2, "λ < k"), (5, 1, "k ≤ n")])
def test_bad_input(k, lam, message):
    with pytest.raises(InputError, match=message):
        improve(MatrixSpace(plane(4, seed=0)), Demand(k, lam), [(0, 1), (1, 2)], effort=1)


@pytest.mark.slow
def test_without_a_cache_a_short_run_is_not_compiled():
    code = (
        "from klsubgraph.local_search.compiling import compiler as c\n"
        "print(c().kernel(seconds_left=5), c()._note, c()._child)"
    )
    nowhere = {"NUMBA_CACHE_LOCATOR_CLASSES": "ZipCacheLocator"}  # As if no folder could be written.
    found = subprocess.check_output([sys.executable, "-c", code], env=os.environ | nowhere, text=True)
    assert found.split() == ["None"] * 3


@pytest.mark.parametrize("seed", range(10))
def test_pruning_finds_the_lightest_subtree(seed):
    rng = random.Random(seed)
    tree = [(0, 0, 0.0)] + [(v, rng.randrange(v), float(rng.randrange(20))) for v in range(1, 10)]
    prices, k = [float(rng.randrange(9)) for _ in tree], rng.randint(2, 9)

    def weight(vertices):
        inner = [w for v, parent, w in tree[1:] if v in vertices and parent in vertices]
        return sum(inner) + sum(prices[v] for v in vertices) if len(inner) == k - 1 else math.inf

    assert weight(prune(tree, k, prices)) == min(map(weight, combinations(range(10), k))) < math.inf


@pytest.mark.parametrize("lam", range(2, 8))
def test_a_ring_is_node_connected(lam):
    for size in range(lam + 1, 2 * lam + 4):
        assert nx.node_connectivity(nx.Graph(ring(list(range(size)), lam))) >= lam


def test_an_opened_tour_ends_at_its_gap_and_trades_a_stray_vertex():
    places = [*range(0, 110, 10), 5000, 55]
    space = MatrixSpace([[abs(x - y) for x in places] for y in places])
    limits = budget.Budget(1, True, math.inf)
    search = state.SearchState(Weights(space, 3, 10**5, limits), Demand(12, 3), (), limits, None, None)
    order = opened(search, [*range(4, 12), *range(4)])
    assert sorted(order) == [*range(11), 12]
    assert (order[0], order[-1]) == (0, 10)


@pytest.mark.slow
@pytest.mark.usefixtures("compiled")
def test_known_optima(data_dir):
    with (data_dir / "tsplib" / "subgraph_optima.csv").open() as file:
        for row in csv.DictReader(file):
            instance = read(data_dir / "tsplib" / f"{row['name']}.tsp")
            result = solve(instance, int(row["k"]), int(row["lambda"]), method="improved", roots="certified")
            assert result.cost == int(row["cost"]), row
            assert verify(instance, result).ok
