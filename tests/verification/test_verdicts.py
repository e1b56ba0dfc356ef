"""A verdict names its problem, and does not vouch for a record that no run could have written."""

import copy
import json
from functools import cache
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import klsubgraph
from builders import line_costs
from klsubgraph import InputError, solve, verify

COSTS = line_costs([0, 2, 5, 9, 40, 41, 43, 70])
INSTANCE = klsubgraph.as_instance(COSTS)
SAVED = Path(__file__).parents[1] / "released" / "saved"
METHODS = ["paper", "anchored", "braid", "improved", "exact"]
NEIGHBOURS = {
    "k-mst": lambda: klsubgraph.k_mst(COSTS, 5, root=1),
    "k-steiner": lambda: klsubgraph.k_steiner_tree(COSTS, [0, 3, 6], 2),
    "k-tsp": lambda: klsubgraph.k_tsp(COSTS, 5),
    "multigraph": lambda: klsubgraph.k_multigraph(COSTS, 5, 3),
}

json_values = st.recursive(
    st.none() | st.booleans() | st.integers(-2, 9) | st.sampled_from([0.5, 1e308, 10**400, "", "0", "exact"]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(["id", "set"]), inner),
    max_leaves=4,
)
words = st.text("abcdefghijklmnopqrstuvwxyz_", min_size=1, max_size=8)


@cache
def genuine(name, connectivity="edge"):
    if name in NEIGHBOURS:
        return NEIGHBOURS[name]().to_dict()
    return solve(COSTS, 5, 2, method=name, connectivity=connectivity, bound_time=0).to_dict()


def relabelled(document, **changes):
    """Changed at the top and in the settings, so that the two agree."""
    return document | changes | {"settings": document["settings"] | changes}


def kinds(document, data=COSTS, **options):
    return {failure.kind for failure in verify(data, document, **options).failures}


@pytest.mark.parametrize(
    ("arguments", "title", "question"),
    [
        (["solve", "--lambda", 2], "k = 4, λ = 2", "a simple 2-edge-connected subgraph on at least 4 nodes"),
        (["k-mst", "--root", 3], "k-mst, k = 4", "a tree on at least 4 nodes, with the root 3"),
        (
            ["k-steiner", "--terminals", "1,3,5,7,9"],
            "k-steiner, k = 4",
            "a tree with at least 4 of the 5 terminals",
        ),
        (["k-tsp"], "k-tsp, k = 4", "a tour of at least 4 nodes"),
        (
            ["multigraph", "--lambda", 2],
            "multigraph, k = 4, λ = 2",
            "a 2-edge-connected multigraph, which may repeat edges, on at least 4 nodes",
        ),
    ],
)
def test_the_problem_is_named_in_text_and_in_json(cli, tmp_path, arguments, title, question):
    files = SAVED / "ring12.tsp", tmp_path / "result.json"
    cli(*arguments, files[0], "-k", 4, "-o", files[1])
    text = cli("verify", *files, "--strict").stdout
    assert text.startswith(f"valid: {title}\n  problem      {question}\n")
    assert "no such answer costs less" in text
    found = json.loads(cli("verify", *files, "--json").stdout)
    assert found["problem"] == {"solve": "subgraph"}.get(arguments[0], arguments[0])
    assert found["question"] == question


@pytest.mark.parametrize("name", [*METHODS, *NEIGHBOURS])
def test_a_genuine_record_passes_strictly(name):
    assert not kinds(genuine(name), strict=True)
    if name in METHODS[1:]:
        assert not kinds(genuine(name, "node"), strict=True)


@pytest.mark.parametrize("options", [{"literal": True}, {"roots": "certified"}, {"steiner": "garg-priced"}])
def test_the_papers_record_on_several_components_passes_strictly(options):
    graph = nx.Graph()
    graph.add_weighted_edges_from([(0, 1, 1), (1, 2, 2), (3, 4, 1), (4, 5, 5), (5, 6, 1), (7, 8, 1)])
    assert not kinds(solve(graph, 3, 2, bound_time=0, **options).to_dict(), graph, strict=True)


@given(st.sampled_from(METHODS), st.sampled_from(METHODS) | words)
def test_an_answer_under_another_methods_name_fails_strictly(method, other):
    leave_the_same_record = {method, other} == {"anchored", "braid"}
    if method != other and not leave_the_same_record:
        expected = "method" if other in METHODS else "unchecked"
        assert expected in kinds(relabelled(genuine(method), method=other), strict=True)


@pytest.mark.parametrize(
    ("method", "changes", "message"),
    [
        ("paper", {"connectivity": "node"}, 'does not take a problem whose "connectivity"'),
        ("anchored", {"own_edges": True}, 'does not take a problem whose "own_edges"'),
        ("paper", {"method": "exact"}, "does not run the paper's algorithm"),
        ("exact", {"method": "improved"}, 'the result has no "steiner"'),
        ("paper", {"literal": True}, '"literal" is true'),
        ("exact", {"literal": True}, "has no literal form"),
        ("paper", {"roots": "some"}, '"roots" is'),
        ("paper", {"root": 8}, '"root" is 8'),
        ("paper", {"roots_tried": 9}, '"roots_tried" is 9'),
        ("paper", {"roots_tried": 1}, '"departures" lacks "roots"'),
        ("paper", {"departures": []}, '"departures" lacks "G1", "G2", "tree"'),
        ("braid", {"departures": []}, '"departures" lacks "method"'),
        ("paper", {"stopped": "time limit"}, "is no search"),
        ("improved", {"stopped": "optimal"}, '"stopped" is'),
        ("improved", {"no_certificate": True}, '"no_certificate" is true'),
        ("exact", {"optimal": False}, '"optimal" is false'),
    ],
)
def test_a_record_that_no_run_writes_is_rejected(method, changes, message):
    found = verify(COSTS, relabelled(genuine(method), **changes))
    assert any(message in failure for failure in found.failures if failure.kind == "method")


@given(st.sampled_from([*METHODS, *NEIGHBOURS]), st.just("status") | words, json_values, st.data())
def test_an_added_key_is_named_as_unchecked(name, key, value, data):
    document = copy.deepcopy(genuine(name))
    place = data.draw(st.sampled_from([document, document["instance"], document.get("settings", document)]))
    if key in place or key in {"paths", "copies", "duals", "problem", "lambda", "optimal"}:
        return
    place[key] = value
    found = verify(COSTS, document, strict=True)
    assert [failure.kind for failure in found.failures] == ["unchecked"]
    assert f'"{key}"' in found.unchecked[0]


def edits(document, value):
    """The document with the value at each key in turn, or without that key if the value is the ellipsis."""
    for key, old in document.items():
        rest = {other: item for other, item in document.items() if other != key}
        yield rest if value is ... else rest | {key: value}
        if key == "settings":
            yield from (rest | {key: edited} for edited in edits(old, value))


@given(st.sampled_from([*METHODS, *NEIGHBOURS]), st.integers(1, 3), st.just(...) | json_values)
@example("k-mst", 3, 0)
@example("k-tsp", 1, 10**400)
def test_any_edit_gives_a_verdict_or_a_message_and_no_bound_above_the_cost_passes(name, version, value):
    for document in edits(genuine(name) | {"format_version": version}, value):
        try:
            found = verify(INSTANCE, document)
        except InputError:
            continue
        if found.ok:
            assert document["lower_bound"] <= found.cost


@pytest.mark.parametrize("name", NEIGHBOURS)
@pytest.mark.parametrize("k", [0, -1, 9])
def test_an_impossible_k_is_a_failure(name, k):
    assert kinds(genuine(name) | {"k": k}) == {"size"}


@pytest.mark.parametrize(
    ("changes", "kind"),
    [
        ({"lower_bound": 10**6}, "bound"),
        ({"exact_lower_bound": "1000000"}, "bound"),
        ({"gap": -0.5}, "bound"),
        ({"guarantee": 0.5}, "guarantee"),
    ],
)
def test_a_tour_of_format_1_refutes_a_bound_above_its_cost(changes, kind):
    cables = klsubgraph.read(SAVED / "cables.csv")
    document = json.loads((SAVED / "cables.csv.k-tsp.v1.json").read_bytes())
    assert not kinds(document, cables)
    assert kinds(document | changes, cables) == {kind}


def test_a_sparse_graph_needs_no_search_in_python_and_shows_progress(monkeypatch):
    graph = nx.cycle_graph(120)
    nx.set_edge_attributes(graph, 1, "weight")
    monkeypatch.setattr(nx, "single_source_dijkstra_path_length", None)
    lines = []
    assert verify(graph, graph.edges, lam=2, progress=lines.append).cost == 120
    assert "adding up the costs: edge 100 of 120" in lines
