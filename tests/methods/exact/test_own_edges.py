import random
from itertools import combinations

import networkx as nx
import pytest

from brute import feasible
from klsubgraph import InputError, read, solve, verify


def network(*edges):
    return nx.Graph((u, v, {"weight": weight}) for u, v, weight in edges)


# Two triangles that share c, and a tail. The edge a, b is dearer than the way round by c.
BOW_TIE = network(*zip("aabccde", "bccdeef", [9, 1, 1, 2, 2, 2, 5], strict=True))


@pytest.mark.parametrize(
    "seed", [*range(3), *(pytest.param(s, marks=pytest.mark.slow) for s in range(3, 24))]
)
def test_agrees_with_every_subset_of_the_edges(seed):
    rng = random.Random(seed)
    lam, connectivity = (1, 2, 2, 3)[seed % 4], ("edge", "node")[seed // 4 % 2]
    pairs = sorted(rng.sample(list(combinations(range(6 + (lam < 3)), 2)), (5, 8, 11)[lam - 1]))
    graph = network(*((u, v, rng.randint(0, 20)) for u, v in pairs))
    subsets = (s for size in range(lam * (lam + 1) // 2, len(pairs) + 1) for s in combinations(pairs, size))
    found = [
        (len({v for edge in edges for v in edge}), sum(graph.edges[edge]["weight"] for edge in edges))
        for edges in subsets
        if feasible(edges, 2, lam, connectivity)
    ]
    for k in range(lam + 1, len(graph) + 1):
        if costs := [cost for size, cost in found if size >= k]:
            result = solve(graph, k, lam, connectivity=connectivity, own_edges=True)
            assert result.cost == result.lower_bound == min(costs)
            assert verify(graph, result, strict=True)
        else:
            with pytest.raises(InputError, match=f"largest has {max(found)[0]} nodes" if found else "any k"):
                solve(graph, k, lam, connectivity=connectivity, own_edges=True)


def test_an_edge_costs_its_own_weight_and_has_no_path():
    result = solve(BOW_TIE, 5, 2, own_edges=True)
    assert (result.method, result.cost, result.optimal, result.notices) == ("exact", 17, True, ())
    assert result.graph.edges["a", "b"] == {"weight": 9}
    assert "own edges" in result.summary()
    assert "--own-edges" in solve(BOW_TIE, 5, 2).notices[0]
    with pytest.raises(InputError, match=r"no 2-node-connected subgraph on k = 5 .* largest has 3 nodes"):
        solve(BOW_TIE, 5, 2, own_edges=True, connectivity="node")


def test_the_local_search_keeps_to_own_edges():
    grid, rng = nx.grid_2d_graph(5, 5), random.Random(0)
    graph = network(*((u, v, rng.randint(1, 50)) for u, v in grid.edges))
    for limit in (0, 60):
        result = solve(graph, 20, 2, own_edges=True, time_limit=limit)
        assert all(grid.has_edge(*edge) for edge in result.edges)
        assert verify(graph, result, strict=True)
    assert result.optimal


@pytest.mark.parametrize("method", ["paper", "anchored", "improved"])
def test_the_other_methods_refuse(method):
    with pytest.raises(InputError, match=r"triangle inequality.*use the method exact"):
        solve(BOW_TIE, 5, 2, own_edges=True, method=method)


def test_verify_demands_own_edges_of_anyones_solution():
    by_paths = solve(BOW_TIE, 5, 2, method="exact")
    assert verify(BOW_TIE, by_paths)
    for solution in (by_paths, by_paths.edges):
        (failure,) = verify(BOW_TIE, solution, 5, 2, own_edges=True).failures
        assert "is not in the graph" in failure
    triangle = [("a", "b"), ("b", "c"), ("a", "c")]
    assert [verify(BOW_TIE, triangle, 3, 2, own_edges=own).cost for own in (False, True)] == [4, 11]


def test_an_edge_at_the_cost_of_a_detour_is_not_the_graphs_own():
    triangle = BOW_TIE.subgraph("abc").copy()
    triangle.add_edge("c", "z", weight=99)
    (failure,) = verify(triangle, solve(triangle, 3, 2, bound_time=0), own_edges=True).failures
    assert "stands for a path" in failure


def test_a_result_cannot_pass_for_one_of_the_other_question():
    own, by_paths = (solve(BOW_TIE, 5, 2, method="exact", own_edges=own).to_dict() for own in (True, False))
    own |= {"own_edges": False, "paths": own["edges"], "settings": by_paths["settings"]}
    by_paths |= {"own_edges": True, "settings": by_paths["settings"] | {"own_edges": True}}
    assert "optimal" in [failure.kind for failure in verify(BOW_TIE, own).failures]
    assert [failure.kind for failure in verify(BOW_TIE, by_paths).failures] == ["no-path"]


def test_the_flag_reaches_solve_and_verify(cli, tmp_path):
    graph, saved = tmp_path / "net.graphml", tmp_path / "result.json"
    nx.write_graphml(BOW_TIE, graph)
    cli("solve", graph, "-k", 5, "--lambda", 2, "--own-edges", "-o", saved)
    assert "valid: k = 5, λ = 2, own edges" in cli("verify", graph, saved, "--strict").output
    cli("solve", graph, "-k", 5, "--lambda", 2, "-o", saved)
    cli("verify", graph, saved, "--own-edges", status=1)


def test_real_networks(data_dir):
    polska, abilene = (read(data_dir / f"networks/sndlib/{name}.txt") for name in ("polska", "abilene"))
    result = solve(polska, None, 2, own_edges=True)
    assert round(result.cost, 2) == 2203.13
    assert verify(polska, result, strict=True).lower_bound == result.cost
    with pytest.raises(InputError, match=r"infeasible.*k = 12.*largest has 11 nodes"):
        solve(abilene, None, 2, own_edges=True)
