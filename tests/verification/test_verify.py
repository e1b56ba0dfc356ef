"""`verify` accepts what is true, and rejects every false change."""

import copy
import math
import random
import subprocess
import sys
from fractions import Fraction
from functools import cache
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import klsubgraph
from brute import clustered
from builders import line_costs
from klsubgraph import InputError, solve, verify
from klsubgraph.bounds import quick
from klsubgraph.bounds.cut_lp import search
from klsubgraph.instances.near.space import Space
from klsubgraph.verification.witnesses.degree import degree_value
from klsubgraph.verification.witnesses.witness import WitnessError

COSTS = line_costs([0, 2, 5, 9, 40, 41, 43, 70])
SAVED = Path(__file__).parents[1] / "released" / "saved"


@cache
def certificate(method, bound_time):
    return solve(COSTS, 5, 2, method=method, bound_time=bound_time).to_dict()


@cache
def optimum(k, lam):
    return solve(COSTS, k, lam, method="exact", check=False, bound_time=0).cost


def is_true(document):
    """Whether every statement of the document holds, judged by networkx and the true optimum."""
    k, lam, edges = document["k"], document["lambda"], [tuple(e) for e in document["edges"]]
    graph = nx.Graph(edges)
    if not (set(graph) <= set(range(8)) and 1 <= lam < k <= len(graph) and graph.size() == len(edges)):
        return False
    cost, best = sum(COSTS[u][v] for u, v in edges), optimum(k, lam)
    return (
        not nx.number_of_selfloops(graph)
        and nx.edge_connectivity(graph) >= lam
        and sorted(document["nodes"]) == sorted(graph)
        and document["cost"] == Fraction(document["exact_cost"]) == cost
        and max(document["lower_bound"], Fraction(document["exact_lower_bound"])) <= best
        and (document["gap"] is None or cost <= (1 + document["gap"]) * best * (1 + 1e-12))
        and (document["guarantee"] is None or cost <= document["guarantee"] * best)
        and (cost == best or not document["optimal"])
        and document["instance"] == certificate("paper", 0)["instance"]
    )


def change(data, value):
    """The JSON value, with one part replaced, dropped or repeated."""
    if isinstance(value, dict):
        key = data.draw(st.sampled_from(sorted(set(value) - {"name"})))
        return value | {key: change(data, value[key])}
    if isinstance(value, list) and value:
        i = data.draw(st.integers(0, len(value) - 1))
        how = data.draw(st.sampled_from([[], [value[i]] * 2, None, None]))
        return [*value[:i], *([change(data, value[i])] if how is None else how), *value[i + 1 :]]
    if isinstance(value, bool):
        return not value
    if isinstance(value, str):
        return str(data.draw(st.integers(0, 200)))
    nearby = (
        st.integers(-3, 3).map(lambda step: value + step) if isinstance(value, int | float) else st.nothing()
    )
    return data.draw(nearby | st.sampled_from([0, 1, 0.5, 10**6, None, "x", []]))


STATEMENTS = (
    "instance k lambda cost exact_cost lower_bound exact_lower_bound gap guarantee optimal nodes edges"
)


@settings(max_examples=10 * settings().max_examples)
@given(st.sampled_from(["paper", "improved"]), st.sampled_from([0, 1]), st.data())
@pytest.mark.slow
def test_no_false_certificate_is_accepted(method, bound_time, data):
    document = copy.deepcopy(certificate(method, bound_time))
    for key in data.draw(
        st.lists(st.sampled_from([*STATEMENTS.split(), "witnesses"]), min_size=1, max_size=2)
    ):
        document[key] = change(data, document[key])
    try:
        found = verify(COSTS, document)
    except InputError:
        return
    if found.ok:
        assert is_true(document)
        assert found.lower_bound <= optimum(document["k"], document["lambda"])


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"cost": 1}, '"cost" is 1, but the edges cost'),
        ({"exact_cost": "1/3"}, '"exact_cost" is 1/3'),
        ({"lower_bound": 77}, '"lower_bound" is 77, but the witnesses give only'),
        ({"gap": 0}, '"gap" is 0'),
        ({"guarantee": 1}, '"guarantee" is 1'),
        ({"optimal": True}, '"optimal" is true'),
        ({"method": "exact", "optimal": True, "guarantee": 1}, "but the settings say 'paper'"),
        ({"nodes": [0]}, '"nodes" does not list'),
        ({"lambda": 4}, "fewer than λ = 4"),
        ({"k": 8}, "fewer than k = 8"),
        ({"k": 9}, "need 1 ≤ λ < k ≤ 8"),
        ({"edges": [[0, "0"]]}, 'no node "0"'),
        ({"paths": [[7, 7]]}, "no edge stands for one"),
        ({"witnesses": []}, "there are 0 for 1 component"),
        ({"witnesses": [{"kind": "degree", "sums": [99] * 8}]}, "sum = 99 and s_u = 7"),
    ],
)
def test_a_false_statement_is_named(changes, message):
    assert verify(COSTS, certificate("paper", 0))
    assert message in "\n".join(verify(COSTS, certificate("paper", 0) | changes).failures)


@pytest.mark.parametrize(
    ("changes", "kind"),
    [({"cost": 1}, "cost"), ({"k": 8}, "size"), ({"lambda": 4}, "cut"), ({"optimal": True}, "optimal")],
)
def test_a_failure_has_a_kind_that_survives_a_copy(changes, kind):
    assert copy.deepcopy(verify(COSTS, certificate("paper", 0) | changes)).failures[0].kind == kind


def test_a_result_belongs_to_its_instance():
    assert "another instance" in verify(line_costs(range(8)), certificate("paper", 0)).failures[0]


def test_the_caller_s_k_and_lambda_are_demanded_too():
    assert not verify(COSTS, certificate("paper", 0), k=8)
    assert not verify(COSTS, certificate("paper", 0), lam=4)
    assert "states k = 5 and λ = 2" in verify(COSTS, certificate("paper", 0), lam=1).notices[0]


@pytest.mark.claim("bound-exact")
def test_optimality_is_confirmed_and_a_forged_one_is_rejected():
    assert verify(COSTS, certificate("exact", 0), strict=True).lower_bound == optimum(5, 2)
    record = ["method", "settings", "departures", "paper_cost", "root", "roots_tried", "optimal", "guarantee"]
    forged = certificate("paper", 0) | {key: certificate("exact", 0)[key] for key in record}
    assert [failure.kind for failure in verify(COSTS, forged).failures] == ["optimal", "guarantee"]
    assert not verify(COSTS, forged | {"no_certificate": True}, strict=True)


def test_an_optimum_beyond_the_size_limit_says_that_it_has_no_certificate(monkeypatch):
    monkeypatch.setattr(search, "MOST_MULTIPLIERS", 40)
    costs = clustered(14, 4)
    result = solve(costs, 11, 3, method="exact", check=False)
    found = verify(costs, result)
    assert result.optimal
    assert found.ok
    assert result.to_dict()["no_certificate"] is True
    assert all("witness" in text for text in (result.notices[0], result.summary(), found.unchecked[0]))


@pytest.mark.parametrize("seed", range(40))
def test_the_optimum_of_a_matrix_of_floats_is_confirmed(seed):
    rng = random.Random(seed)
    points = [(rng.random(), rng.random()) for _ in range(6)]
    costs = [[math.dist(p, q) for q in points] for p in points]
    result = solve(costs, 5 + seed % 2, 1 + seed % 3, method="exact", check=False)
    assert result.optimal
    assert verify(costs, result, strict=True)


def test_the_exact_method_optimises_for_the_connectivity():
    costs = line_costs([-10, -10, -10, 0, 10, 10, 10])
    results = [solve(costs, 7, 3, method="exact", connectivity=kind) for kind in ("edge", "node")]
    assert [verify(costs, result, strict=True).lower_bound for result in results] == [60, 70]
    relabelled = results[1].to_dict() | {"connectivity": "edge", "settings": results[0].to_dict()["settings"]}
    assert "needs node connectivity" in verify(costs, relabelled).failures[0]


def test_the_theorem_excuses_no_guarantee_where_the_stretch_is_unbounded():
    costs = [[0, 0, 5], [0, 0, 0], [5, 0, 0]]
    forged = {
        "edges": [[0, 2], [0, 1]],
        "cost": 5,
        "paper_cost": 5,
        "exact_cost": "5",
        "gap": None,
        "optimal": False,
    }
    document = solve(costs, 3, 1).to_dict() | forged
    assert verify(costs, document)
    assert '"guarantee" is 126' in verify(costs, document | {"guarantee": 126}).failures[0]


def test_strict_refuses_what_is_left_unchecked(cli):
    files = SAVED / "cables.csv", SAVED / "cables.csv.exact.v1.json"
    assert "not checked" in cli("verify", *files).stdout
    assert "could not be checked" in cli("verify", *files, "--strict", status=1).stdout
    assert verify(COSTS, certificate("paper", 0), strict=True)


@pytest.mark.parametrize(
    ("changes", "message"),
    [({"paper_cost": 10**6}, '"paper_cost" is'), ({"connectivity": "node"}, "the settings say 'edge'")],
)
def test_a_record_that_contradicts_itself_is_rejected(changes, message):
    assert message in verify(COSTS, certificate("paper", 0) | changes).failures[-1]


@pytest.mark.parametrize("n", [310, pytest.param(2000, marks=pytest.mark.slow)])
def test_a_fault_in_the_neighbour_search_is_caught(n, monkeypatch):
    rng = random.Random(0)
    instance = klsubgraph.from_points([(rng.randrange(10**5), rng.randrange(10**5)) for _ in range(n)])
    sound = Space.neighbours
    monkeypatch.setattr(Space, "neighbours", lambda space, count: [x[1:] for x in sound(space, count + 1)])
    with pytest.raises(WitnessError, match="sum ≤ s_u"):
        solve(instance, n // 2, 3, method="anchored", bound_time=0)
    with monkeypatch.context() as blind:
        blind.setattr(quick, "checked_value", lambda _, demand, witness: degree_value(witness.sums, demand.k))
        with pytest.raises(klsubgraph.CheckFailed, match="λ nearest"):
            solve(instance, n // 2, 3, method="anchored", bound_time=0)
        result = solve(instance, n // 2, 3, method="anchored", bound_time=0, check=False)
    assert verify(instance, result).failures[0].kind == "witness"


def test_a_sparse_instance_comes_with_its_notice():
    graph = nx.Graph([(0, 1, {"weight": 1}), (1, 2, {"weight": 1})])
    assert "stands for a path" in verify(graph, [(0, 1), (1, 2), (0, 2)], lam=2).notices[0]


def test_labels_are_saved_in_one_form_or_refused():
    def solved(*labels):
        return solve(klsubgraph.from_points([(0, 0), (1, 0)], labels=labels), 2, 1)

    assert solved(frozenset("cab"), (1, "x")).to_dict()["nodes"] == [{"set": ["a", "b", "c"]}, [1, "x"]]
    with pytest.raises(InputError, match="rename one"):
        solved(1.5, "1.5").to_dict()


def test_a_path_that_the_graph_lacks_is_rejected():
    graph = nx.path_graph(3)
    nx.set_edge_attributes(graph, 1, "weight")
    document = solve(graph, 3, 2).to_dict()
    assert verify(graph, document)
    document["paths"][1] = [0, 2]
    assert "not a shortest path" in verify(graph, document).failures[0]


@pytest.mark.parametrize(
    ("text", "failure"),
    [
        ("0,1\n1,2\n0,2\n", None),
        ("\ufeffMy answer\r\nTarget ; Source\r\n0;1\r\n1;2\r\n0;2\r\n", None),
        ("source,target,weight\n0,1,2.0\n1,2,3\n0,2,5\n", None),
        ("0, 1\n1, 2\n0, 2\n", None),
        ("0.0e+00 1.0e+00\n1.0 2.0\n0 2\n", None),
        ("i,j,c\n0,1,2\n1,2,3\n0,2,5\n", None),
        ("0.5,1\n", "no node '0.5'; its first are 0, 1, 2"),
        ("TYPE : TOUR\nTOUR_SECTION\n0 1 2 -1\n", None),
        ("0,1,2\n1,2,4\n0,2,5\n", "the edge 1, 2 is said to cost 4, but costs 3"),
        ("0,1\n1,2\n0,2\n1,0\n", "the edge 0, 1 is repeated"),
        ("0,1\n1,2\n0,2\n1,1\n", "the edge 1, 1 is a loop"),
        ("0,1\n1,2\n0,2\n2,3\n", "the cut around 3 is crossed by 1 edge(s)"),
        ("0,9\n", "the instance has no node '9'"),
    ],
)
def test_anyone_s_solution(tmp_path, text, failure):
    (tmp_path / "answer").write_bytes(text.encode())
    found = verify(COSTS, tmp_path / "answer", 3, 2)
    assert found.cost == 10 and found.ok if failure is None else failure in found.failures[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"format_version": 1, "k"', "damaged or truncated"),
        ('{"format_version": 4}', "format_version 4 is unknown"),
        ('{"format_version": 1}', 'needs the key "k"'),
        ('{"k": 1, "k": 2}', "repeated"),
        ("0,1\n2\n", "line 2"),
        ("0,1\n1,2\n", "λ is needed"),
    ],
)
def test_an_unreadable_solution_is_bad_input(tmp_path, text, message):
    (tmp_path / "answer").write_text(text)
    with pytest.raises(InputError, match=message):
        verify(COSTS, tmp_path / "answer")


@pytest.mark.parametrize(
    ("text", "k", "notice"),
    [
        ("i,j\n0,1\n", 2, "line 1 names no node"),
        ("source,target,price\n0,1,99\n", 2, "ignored column(s): 'price'"),
        ("0,1,1.41\n", 2, "rounded to multiples of 0.01"),
        ("0,1\n", 1, "k was raised from 1"),
    ],
)
def test_what_was_assumed_of_a_solution_is_said(tmp_path, text, k, notice):
    (tmp_path / "answer").write_text(text)
    found = verify(klsubgraph.from_points([(0, 0), (1, 1)]), tmp_path / "answer", k, 1)
    assert found.ok
    assert notice in found.notices[0]


@pytest.mark.parametrize("cost", ["1.42", "1.40001", "2"])
def test_a_cost_that_no_rounding_gives_is_wrong(tmp_path, cost):
    (tmp_path / "answer").write_text(f"0,1,{cost}\n")
    found = verify(klsubgraph.from_points([(0, 0), (1, 1)]), tmp_path / "answer", 2, 1)
    assert "is said to cost" in found.failures[0]


@pytest.mark.parametrize(("label", "written"), [("\xe9", "e\u0301"), ("e\u0301", "\xe9")])
def test_an_accent_may_be_joined_to_its_letter_or_not(tmp_path, label, written):
    instance = klsubgraph.from_points([(0, 0), (1, 0)], labels=[label, "b"])
    (tmp_path / "answer").write_text(f"{written},b\n", encoding="utf-8")
    assert verify(instance, tmp_path / "answer", 2, 1)
    assert verify(instance, solve(instance, 2, 1).to_dict() | {"edges": [[written, "b"]]})


def test_the_edge_view_of_a_graph_is_a_solution():
    assert verify(COSTS, nx.cycle_graph(3).edges(), 3, 2).cost == 10


def test_a_graph_is_a_solution_unless_a_node_has_no_edge():
    graph = nx.cycle_graph(3)
    assert verify(COSTS, graph, 3, 2)
    graph.add_node(7)
    assert verify(COSTS, graph, 3, 2).failures == ("the node 7 has no edge",)


def test_published_tours_are_accepted(data_dir):
    folder = data_dir / "tsplib"
    found = verify(klsubgraph.read(folder / "berlin52.tsp"), folder / "berlin52.opt.tour", lam=2)
    assert (found.ok, found.cost) == (True, 7542)


def test_verifying_loads_no_solver():
    code = (
        "import sys, klsubgraph as kl; print(kl.verify(kl.read(sys.argv[1]), sys.argv[2]).ok, *sys.modules)"
    )
    files = [SAVED / "towns.csv", SAVED / "towns.csv.v1.json"]
    ok, *modules = subprocess.check_output([sys.executable, "-c", code, *files], text=True).split()
    assert ok == "True"
    assert not {
        "highspy",
        "klsubgraph.methods",
        "klsubgraph.bounds",
        "klsubgraph.local_search",
        "klsubgraph.solving",
    } & set(modules)


def test_format_1_is_held_to_the_connectivity_that_it_states():
    costs, bow_tie = [[0] * 5] * 5, [[0, 1], [0, 2], [1, 2], [0, 3], [0, 4], [3, 4]]
    document = solve(costs, 5, 2, bound_time=0).to_dict() | {"format_version": 1, "edges": bow_tie}
    assert verify(costs, document, strict=True)
    assert verify(costs, document | {"connectivity": "node"}).failures[0].kind == "separator"


def test_a_key_of_another_problem_is_refused():
    with pytest.raises(InputError, match='"copies" does not belong'):
        verify(COSTS, certificate("paper", 0) | {"copies": 3})
