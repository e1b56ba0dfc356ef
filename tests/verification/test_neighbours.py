"""Saved trees, tours and multigraphs."""

import json
import random
from functools import reduce

import networkx as nx
import pytest

import klsubgraph
from klsubgraph import InputError, k_mst, k_multigraph, k_steiner_tree, k_tsp, verify

GRAPH = nx.Graph()
GRAPH.add_weighted_edges_from([(0, 1, 2), (1, 2, 3), (0, 2, 9), (2, 3, 1), (3, 4, 7), (1, 4, 8), (5, 6, 1)])


def answers(data, k, root):
    return [
        k_mst(data, k, root=root),
        k_steiner_tree(data, [0, 3, 4], min(k, 3), root=root),
        k_tsp(data, k, root=root),
        k_multigraph(data, k, 3, root=root),
    ]


@pytest.mark.parametrize("root", [None, 1])
@pytest.mark.parametrize("k", [1, 2, 4])
def test_each_result_verifies_strictly_and_has_a_graph_of_its_cost(k, root):
    rng = random.Random(k)
    points = klsubgraph.from_points([(rng.randrange(9), rng.randrange(9)) for _ in range(9)], labels=range(9))
    for data in (GRAPH, points):
        for result in answers(data, k, root):
            found = verify(data, json.loads(json.dumps(result.to_dict())), strict=True)
            assert (found.failures, found.cost, found.lower_bound) == ((), result.cost, result.lower_bound)
            assert result.graph.size("weight") == pytest.approx(result.cost)
            assert set(result.graph) == set(result.nodes)


@pytest.mark.parametrize(
    ("which", "changes", "kind"),
    [
        (0, {"k": 5}, "size"),
        (0, {"cost": 5}, "cost"),
        (0, {"lower_bound": 7}, "bound"),
        (0, {"guarantee": 0.5}, "guarantee"),
        (0, {"root": 4}, "nodes"),
        (0, {"root": 9}, "nodes"),
        (0, {"copies": 2}, "shape"),
        (0, {"edges": [[0, 1], [1, 2]]}, "shape"),
        (0, {"edges": [[0, 1], [2, 3], [3, 2]]}, "cut"),
        (0, {"edges": [[0, 1], [1, 2], [1, 3]]}, "no-path"),
        (0, {"duals": []}, "witness"),
        (1, {"terminals": [0, 3, 5]}, "size"),
        (2, {"nodes": [0, 2, 1, 3]}, "shape"),
        (2, {"paths": []}, "path"),
        (2, {"nodes": [0, 1, 2, 5], "edges": [[0, 1], [1, 2], [2, 5], [5, 0]]}, "no-path"),
        (3, {"copies": 2}, "cost"),
        (3, {"copies": -(10**4299)}, "shape"),
        (3, {"instance": {}}, "instance"),
    ],
)
def test_a_false_statement_is_named(which, changes, kind):
    assert verify(GRAPH, answers(GRAPH, 4, None)[which].to_dict() | changes).failures[0].kind == kind


@pytest.mark.parametrize(
    ("changes", "cause"),
    [({"copies": 10**4299}, "digits"), ({"nodes": [reduce(lambda x, _: [x], range(10**5), 0)]}, "nested")],
)
def test_an_outsize_value_is_refused(changes, cause):
    with pytest.raises(InputError, match=cause):
        verify(GRAPH, answers(GRAPH, 4, None)[3].to_dict() | changes)


def test_the_question_cannot_be_changed():
    with pytest.raises(InputError, match="states its own question"):
        verify(GRAPH, k_mst(GRAPH, 3), k=2)


def test_the_commands_save_and_draw(cli, examples, tmp_path):
    file, saved = examples / "cables.csv", tmp_path / "tour.json"
    cli("k-tsp", file, "-k", 4, "-o", saved, "--plot", tmp_path / "tour.svg")
    assert "k-tsp, k = 4, cost" in (tmp_path / "tour.svg").read_text()
    assert cli("verify", file, saved, "--strict").stdout.startswith("valid: k-tsp, k = 4")


@pytest.mark.parametrize(
    ("key", "value"),
    [("lambda", 3), ("connectivity", "node"), ("optimal", True), ("terminals", [5]), ("paths", [[5]])],
)
def test_a_claim_that_a_tree_does_not_make_is_refused(key, value):
    with pytest.raises(InputError, match=f'"{key}" does not belong'):
        verify(GRAPH, k_mst(GRAPH, 3).to_dict() | {key: value})


def test_a_width_too_long_for_python_to_print_is_judged():
    dual = {
        "region": [0, 1, 2],
        "denominator": 1,
        "t": 0,
        "moats": [[i, i + 1, 9 * 10**4299] for i in (0, 1)],
    }
    assert verify(GRAPH, k_mst(GRAPH, 3).to_dict() | {"duals": [dual]}).failures[0].kind == "witness"
