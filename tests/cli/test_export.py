"""Graphs in through the flags for reading, and answers out through --export."""

import csv
import json
from xml.etree import ElementTree

import networkx as nx
import pytest

import klsubgraph
from networks import GML, STP

SUFFIXES = ("graphml", "csv")
RING = nx.Graph((u, (u + 1) % 6, {"km": u + 1.5}) for u in range(6))


def cost(done):
    return json.loads(done.stdout)["cost"]


def test_the_flags_for_graphs(cli):
    solve = ["solve", "-", "--lambda", 1, "--method", "exact", "--json"]
    directed = GML.replace("graph [", "graph [ directed 1")
    assert "--directions min or max" in cli(*solve, stdin=directed, status=2).stderr
    assert cost(cli(*solve, "--directions", "min", stdin=directed)) == 2.6
    assert cost(cli(*solve, "--unweighted", stdin=directed)) == 2
    assert "not both" in cli(*solve, "--unweighted", "--weight", "length", stdin=GML, status=2).stderr


def test_k_steiner_takes_the_terminals_of_the_file(cli):
    done = cli("k-steiner", "-", "--json", stdin=STP)
    assert (cost(done), "2 terminals are taken from the file" in done.stderr) == (12, True)
    assert cost(cli("k-steiner", "-", "--json", "--terminals", "2,3", stdin=STP)) == 11
    assert "--terminals" in cli("k-steiner", "-", stdin=GML, status=2).stderr


def test_networkx_reads_an_export(tmp_path):
    result = klsubgraph.solve(RING, 6, 3, weight="km")
    for suffix in SUFFIXES:
        result.export(tmp_path / f"answer.{suffix}")
    columns = [("weight", float), ("path", str)]
    rows = (tmp_path / "answer.csv").read_text().splitlines()[1:]
    for graph in (
        nx.read_graphml(tmp_path / "answer.graphml", node_type=int),
        nx.parse_edgelist(rows, delimiter=",", nodetype=int, data=columns),
    ):
        found = {
            tuple(map(int, data["path"].split(">"))): data["weight"] for *_, data in graph.edges(data=True)
        }
        assert found == {data["path"]: data["km"] for *_, data in result.graph.edges(data=True)}
        assert nx.utils.edges_equal(graph.edges, result.edges)
        assert max(map(len, found)) > 2


@pytest.mark.parametrize("suffix", SUFFIXES)
@pytest.mark.parametrize(
    "labels",
    [
        range(-3, 3),
        [(u, "a") for u in range(6)],
        ["=1+1", "a>b", ' "c", d ', "<e>&;@f", "#東京", "007"],
        ["source", "two\nlines", "e\u0301", "'-x", "4.0", "a\tb"],
    ],
)
@pytest.mark.parametrize("options", [{}, {"method": "exact", "own_edges": True}])
def test_verify_reads_an_export(tmp_path, suffix, labels, options):
    graph, lam = nx.relabel_nodes(RING, dict(enumerate(labels))), 2 if options else 3
    result, path = klsubgraph.solve(graph, 6, lam, weight="km", **options), tmp_path / f"answer.{suffix}"
    result.export(path)
    found = klsubgraph.verify(graph, path, lam=lam, weight="km", own_edges=bool(options))
    assert (found.failures, found.cost) == ((), result.cost)
    if suffix == "csv" and isinstance(labels[0], str):
        cells = [cell for row in csv.reader(path.read_text("utf-8").splitlines(True)) for cell in row]
        assert not any(part.startswith(("=", "@")) for cell in cells for part in cell.split(";"))


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_verify_judges_the_costs_and_paths_of_an_export(cli, tmp_path, suffix):
    path, ring = tmp_path / f"answer.{suffix}", "\n".join(nx.generate_graphml(RING))
    cli("solve", "-", "--lambda", 5, "--weight", "km", "--export", path, stdin=ring)
    verify, text = (
        ["verify", "-", path, "--lambda", 5, "--weight", "km"],
        path.read_text().replace("&gt;", ">"),
    )
    cli(*verify, stdin=ring)
    for old, new, message in [("0>1>2>3", "0>5>4>3", "not a shortest path"), ("7.5", "7.25", "said to cost")]:
        path.write_text(text.replace(old, new))
        assert message in cli(*verify, stdin=ring, status=1).stdout


def test_an_export_keeps_places_and_copies(tmp_path):
    points = klsubgraph.from_points({"a": (0, 0), "b": (3, 4)})
    klsubgraph.k_multigraph(points, 2, 3).export(tmp_path / "m.graphml")
    graph = nx.read_graphml(tmp_path / "m.graphml")
    assert (graph.size("weight"), graph.nodes["b"]) == (15, {"x": 3, "y": 4})


@pytest.mark.parametrize(
    ("labels", "name", "message"),
    [("ab", "a.xlsx", "must end in"), ([1, "1"], "a.csv", "two nodes"), ("a\0", "a.graphml", "control")],
)
def test_what_cannot_be_exported(tmp_path, labels, name, message):
    result = klsubgraph.solve(klsubgraph.from_points([(0,), (1,)], labels=labels), 2, 1)
    with pytest.raises(klsubgraph.InputError, match=message):
        result.export(tmp_path / name)
    assert list(tmp_path.iterdir()) == []


INVISIBLE = ["a", "a\u200b", "\ufeffa", "b\u2028c", "\u200b", "% d"]


@pytest.mark.parametrize(("suffix", "valid_ids"), [("csv", False), ("graphml", False), ("graphml", True)])
@pytest.mark.parametrize("labels", [INVISIBLE, ["n1", "n0", "n_2", "a b", "e\u0301", "\xe9"]])
def test_verify_tells_apart_labels_that_look_alike(tmp_path, suffix, valid_ids, labels):
    graph = nx.relabel_nodes(RING, dict(enumerate(labels)))
    result, path = klsubgraph.solve(graph, 6, 3, weight="km"), tmp_path / f"answer.{suffix}"
    result.export(path, **({"valid_ids": True} if valid_ids else {}))
    found = klsubgraph.verify(graph, path, lam=3, weight="km")
    assert (found.failures, found.cost) == ((), result.cost)


@pytest.mark.parametrize("suffix", SUFFIXES)
@pytest.mark.parametrize("large", ["1e400", "1e1000", "1e-400"])
def test_an_export_keeps_costs_that_no_float_holds(load, tmp_path, suffix, large):
    instance, path = load(f"u,v,w\na,b,{large}\nb,c,1.5\n"), tmp_path / f"answer.{suffix}"
    klsubgraph.k_mst(instance, 3).export(path)
    assert klsubgraph.verify(instance, path, lam=1).failures == ()
    assert klsubgraph.read(path).digest == instance.digest


def test_the_edges_of_a_multigraph_have_ids_of_their_own(tmp_path):
    klsubgraph.k_multigraph(RING, 4, 3, weight="km").export(tmp_path / "m.graphml")
    ids = [edge.get("id") for edge in ElementTree.parse(tmp_path / "m.graphml").iterfind(".//{*}edge")]
    assert len(set(ids)) == len(ids) == 9


def test_valid_ids_are_an_option(cli, tmp_path):
    path, table = tmp_path / "tree.graphml", "source,target,weight\nOld Ash,New Elm,2\n"
    cli("k-mst", "-", "--export", path, stdin=table)
    assert list(nx.read_graphml(path)) == ["Old Ash", "New Elm"]
    cli("k-mst", "-", "--export", path, "--valid-ids", stdin=table)
    assert dict(nx.read_graphml(path).nodes(data="name")) == {"n0": "Old Ash", "n1": "New Elm"}
    cli("verify", "-", path, "--lambda", 1, stdin=table)
    for export in ([], ["--export", tmp_path / "tree.csv"]):
        assert "--valid-ids" in cli("k-mst", "-", *export, "--valid-ids", stdin=table, status=2).stderr
