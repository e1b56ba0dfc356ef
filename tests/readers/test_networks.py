"""Graphs in every format: the right costs with a notice of each choice, or a message with the cause."""

import json
import math

import networkx as nx
import numpy as np
import pytest

from klsubgraph import InputError, solve
from klsubgraph.instances.convert import as_instance
from networks import GML, NETWORKS, P_MEDIAN, SNDLIB, SNDLIB_XML, STEINER, STP

QUARTER = math.pi / 2 * 6371.0088
PAIRS = "1 2\n2 3\n3 4\n4 5\n5 1\n2 5\n"
STAR = "1 2 5\n1 3 5\n1 4 5\n"


def graphml(
    *edges, key='for="edge" attr.name="weight" attr.type="double">', default="undirected", nodes="abc"
):
    """Each edge is its ends, its cost or None, and any more XML attributes."""
    body = [f'<node id="{node}"/>' for node in nodes]
    for (a, b), cost, *more in edges:
        data = "" if cost is None else f'<data key="w">{cost}</data>'
        body.append(f'<edge source="{a}" target="{b}" {" ".join(more)}>{data}</edge>')
    return (
        f'<graphml xmlns="http://graphml.graphdrawing.org/xmlns"><key id="w" {key}</key>'
        f'<graph edgedefault="{default}">{"".join(body)}</graph></graphml>'
    )


BOTH_WAYS = graphml(
    *[
        (ends, cost, 'id="0"')
        for pair, cost in [("ab", 14), ("ab", 10.5), ("bc", 7.25)]
        for ends in (pair, pair[::-1])
    ],
    key='for="edge" attr.name="length" attr.type="string">',
    default="directed",
)


@pytest.mark.parametrize(
    ("text", "options", "cost", "notices"),
    [
        ("4 3 2\n" + STAR, {}, 15, ["line 1 is read as the counts of 4 nodes and 3 edges"]),
        ("4 3 2\n" + STAR, {"format": "edges"}, 15, ["counts"]),
        ("source,target,weight\n" + ("4 3 2\n" + STAR).replace(" ", ","), {}, 12, []),
        ("A star\n4;3\n0;1;2,5\n0;2;1\n0;3;1\n", {}, 4.5, ["counts"]),
        ("5 6\n" + PAIRS, {"format": "edges"}, 4, ["counts", "each edge costs 1"]),
        ("6 5 2\n" + STAR + "4 5 1\n5 6 1\n", {}, 17, ["counts"]),
        ("5 6 2\n" + STAR + "4 5 1\n5 6 1\n3 2 9\n", {"format": "edges"}, 17, ["if it holds counts"]),
        ("10 20\n20 30\n30 10\n", {}, 36.5, ["look like edges"]),
        (PAIRS, {"format": "points"}, 9.26, []),
        (PAIRS, {"format": "edges"}, 4, ["each edge costs 1"]),
        ("a b\nb c\n", {"format": "edges"}, 2, ["line 1 is read as an edge"]),
        ("from,to\na,b\nb,c\n", {}, 2, ["each edge costs 1"]),
        ("from,to,toll\na,b,7\nb,c,x\n", {"weight": None}, 2, ["each edge costs 1"]),
        ("a b {'weight': 2.5}\nb c {'weight': 4}\na c {'weight': 3}\nc d {'weight': 9}\n", {}, 14.5, []),
        ("# roads\nNew York,b,{'km': np.float64(2.5), 'name': 'a {b}'}\n", {}, 2.5, ["'km'"]),
        ("0,3,inf,4\n3,0,5,inf\ninf,5,0,6\n4,inf,6,0\n", {}, 12, ["2 pair(s) with an infinite cost"]),
        ("Inf,3,∞\n3,Inf,5\n1,5,Inf\n", {}, 4, ["infinity on the diagonal", "one direction only"]),
        ("0,3,4\n9,0,5\n4,5,0\n", {"directions": "max"}, 9, ["the larger cost"]),
        ("2,3,1\n0,1,2\n1,0,1\n2,1,0\n", {}, 2, ["line 1 is read as labels"]),
        ("[[0, 3, 5, 4], [3, 0, 4, 5], [5, 4, 0, 3], [4, 5, 3, 0]]", {}, 10, []),
        ('[\n {"x": 0, "y": 0, "id": "p"},\n {"id": "q", "y": 4, "x": 3}]', {}, 5, []),
        ("u,v,w\na,b,3\na,b,2\nb,a,2\nb,c,inf\nc,a,1\n", {}, 3, ["parallel", "infinite", "both directions"]),
        (BOTH_WAYS, {}, 17.75, ["'length'", "2 edge(s) are parallel", "read as undirected"]),
        (
            graphml(("ab", None), ("bc", 3), key='for="all" attr.name="weight"><default>2</default>'),
            {},
            5,
            [],
        ),
        (graphml(("ab", 1, 'id="e"'), ("ab", 8, 'id="e"'), nodes="ab"), {}, 1, ["parallel"]),
        (
            graphml(("ab", 1), ("ba", 5, 'directed="true"'), ("cb", 2, 'directed="true"')),
            {},
            3,
            ["1 edge(s) are given in one"],
        ),
        (graphml(("ab", 1), ("bc", 2), nodes=""), {}, 3, []),
        (GML, {}, 2.6, ["'length'", "parallel"]),
        (GML.replace("length", "speed"), {}, 2 * QUARTER, ["great-circle", "'speed'"]),
        (GML.replace("graph [", "graph [ directed 1"), {"directions": "max"}, 4.1, ["the larger"]),
        *((text, {}, 1.5 * QUARTER, ["great-circle", "'setup_cost'"]) for text in (SNDLIB, SNDLIB_XML)),
        *((text, {"weight": "setupCost"}, 15.5, []) for text in (SNDLIB, SNDLIB_XML)),
        *((text, {"weight": "module_cost"}, 7, []) for text in (SNDLIB, SNDLIB_XML)),
        (STP, {}, 18, []),
        (STP.replace("Edges", "Arcs").replace("\nE ", "\nA ").replace("\ne ", "\nA "), {}, 18, ["directed"]),
        (
            STP.replace("EOF", "SECTION Tree Decomposition\ns td 1 2 4\n2 3\nEND"),
            {},
            18,
            ["Tree Decomposition"],
        ),
        (STP[STP.index("Section Graph") :], {"weight": None}, 3, ["each edge costs 1"]),
        (STEINER, {}, 18, ["counts"]),
        (P_MEDIAN, {}, 18, ["the last cost counts"]),
    ],
)
def test_the_spanning_tree(load, text, options, cost, notices):
    result = solve(load(text, **options), None, 1, method="exact")
    assert result.cost == pytest.approx(cost, abs=0.005)
    assert [notice for notice in notices if notice not in " ".join(result.notices)] == []


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (graphml(("ab", 1), ("bx", 2)), r"edge \('b', 'x'\): the end 'x' is not among the nodes"),
        (graphml(("ab", 1), ("ba", 2), default="directed"), "'a' to 'b' costs 1.0, but the way back 2.0"),
        (graphml(("ab", 1)).replace(' target="b"', ""), "lacks its id, or an edge its source"),
        (graphml(("ab", 1)).replace('key="w"', 'key="v"'), "'v', which is not declared"),
        (graphml(("ab", 1)).replace("<edge", "<hyperedge/><edge"), "hyperedges"),
        (graphml(("ab", None)), "no attribute 'weight'.*--unweighted"),
        ("<graphml><graph>", "not well-formed"),
        ('<?xml version="1.0"?><roads/>', "root <roads>, and is neither GraphML"),
        (PAIRS, "--format points for .*, or --format edges"),
        ('<!DOCTYPE g [<!ENTITY a "b">]><graphml/>', "entity"),
        ('{"nodes": [', "line 1, column 12"),
        ('{"matrix": [[0]]}', "must be an object"),
        ('{"nodes": [{"id": 1}, {"id": 1}], "edges": []}', "repeated"),
        ('{"nodes": [{"id": 1}], "edges": [{"source": 1, "target": "1", "weight": 2}]}', "not among"),
        ('{"nodes": [{}, {}], "edges": [{"source": 0, "target": 1, "weight": NaN}]}', "NaN"),
        (
            "[[null, 3, 5, 4], [3, 0, 4, 5], [5, 4, 0, 3], [4, 5, 3, 0]]",
            "line 1, column 1: 'null' is not a number",
        ),
        ('[["n/a", 3, 5, 4], [3, 0, 4, 5], [5, 4, 0, 3], [4, 5, 3, 0]]', "column 1: 'n/a' is not a number"),
        ("[[0, 1], 2]", "must hold rows"),
        ("a b {'weight': 1}\nb c d {'weight': 1}\n", "line 2: expected two nodes"),
        ("a b {'weight': 1}\nb c {'weight': open('x')}\n", "line 2: expected two nodes"),
        ("a b\nb c\n", "--format edges"),
        (GML.replace("target 5", "target 6"), "line 8: the edge ends at 6"),
        (GML.replace("id 5", "id 1"), "line 6: the node id 1 is repeated"),
        (GML.replace("length 4", "length -4"), "line 8: the cost -4 is negative"),
        (GML.replace("length 4", "length 4 length 5"), "line 8: .* is not a real number"),
        (GML.replace("length 4", "length"), "line 8: expected a value for length"),
        (GML.replace("length", "speed").replace("Latitude 90", ""), r"lack a latitude or a longitude: 'C';"),
        (SNDLIB.replace("( C B )", "( C D )"), "line 12: the end 'D'"),
        (SNDLIB.replace("0.00 8.50", "8.50"), r"line 12: expected name \( source target \)"),
        (SNDLIB.replace("  C (", "  B ("), "'B' is listed twice"),
        (SNDLIB.replace("45.00", "450"), "--weight .*'setup_cost'.*--unweighted"),
        (SNDLIB_XML.replace("geographical", "pixel"), "--weight .*'setup_cost'.*--unweighted"),
        (STP.replace("E 1 3 6\n", ""), "line 7 announces 3 edges, but 2 follow"),
        (STP.replace("T 4\n", ""), "line 13 announces 2 terminals, but 1 follow"),
        (STP.replace("E 1 3", "E 1 5"), "line 9: there is no node 5"),
        (STP.replace("Nodes 4", "Nodes 4000000"), "line 6: .*limit"),
        (STP.replace("End\n", ""), "line 11: the section graph before it lacks its END"),
        (STEINER.removesuffix(" 2 \n"), "line 5 announces 2 terminals, but 1 follow"),
        (STEINER.replace(" 1 3 6 \n", ""), "line 1 announces 3 edges, but 2 follow"),
        ("4 9 2\n" + STAR, "line 1 announces 9 edges, but 3 follow; is the file truncated.*header"),
    ],
)
def test_refusals(load, text, message):
    with pytest.raises(InputError, match=message):
        load(text)


WRITERS = {
    "graphml": lambda graph: "\n".join(nx.generate_graphml(graph)),
    "gml": lambda graph: "\n".join(nx.generate_gml(graph)),
    "node-link": lambda graph: json.dumps(nx.node_link_data(graph, edges="edges")),
    "d3": lambda graph: json.dumps(nx.node_link_data(graph, edges="links")),
}


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize("writer", WRITERS)
def test_a_file_is_the_graph_that_was_saved(load, writer, kind):
    numbered = kind()
    numbered.add_weighted_edges_from(
        [(5, 2, 0.1), (2, 9, 0.0), (9, 4, 2.5e-7), (5, 2, 3.0), (4, 4, 1.0)], "toll"
    )
    for graph in (numbered, nx.relabel_nodes(numbered, 'é "{}" &amp;'.format)):
        instance, wanted = load(WRITERS[writer](graph), weight="toll"), as_instance(graph, "toll")
        assert (instance.labels, instance.digest) == (tuple(graph), wanted.digest)
        assert instance.notices == wanted.notices
    with pytest.raises(InputError, match=r"no attribute 'weight'.*'toll'"):
        load(WRITERS[writer](numbered))


def test_an_edgelist_of_numpy_numbers(load):
    graph = nx.Graph([(0, 1, {"weight": np.float64(0.5)}), (1, 2, {"weight": np.int64(3)})])
    assert load("\n".join(nx.generate_edgelist(graph))).digest == as_instance(graph).digest


def test_a_double_in_graphml_is_a_float(load):
    assert load(graphml(("ab", "0.10000000000000001"))).digest == load(graphml(("ab", "0.1"))).digest


def test_the_declared_encoding_of_xml(load):
    text = '<?xml version="1.0" encoding="ISO-8859-2"?>' + graphml(("Łb", 1), nodes="Łb")
    assert load(text.encode("iso-8859-2")).labels == ("Ł", "b")


def test_labels_terminals_and_positions(load):
    assert load(GML).labels == ("Zürich", "São Bento", "C")
    assert load(GML.replace('"C"', '"Zürich"')).labels == (0, 1, 5)
    assert load(STP).terminals == load(STEINER).terminals == (4, 2)
    assert load(STP).digest == load(STEINER).digest == load(P_MEDIAN).digest
    assert load(SNDLIB).digest == load(SNDLIB_XML).digest
    assert load(SNDLIB).coordinates == ((0, 0), (90, 0), (90, 45))
    parts = load(STP.replace("E 1 3 6", "E 3 3 6")).components()
    assert [(part.terminals, part.coordinates) for part in parts] == [
        ((4, 2), ((0, 0), (500, 0), (-700, 0))),
        ((), ((0, 600),)),
    ]


@pytest.mark.parametrize("name", NETWORKS)
def test_the_content_tells_the_format(load, name):
    text = NETWORKS[name]
    format = "orlib" if name in ("steiner", "p-median") else name.split()[0]
    for saved in (text.replace("\n", "\r\n"), text.encode("utf-16"), "\n\n" + text.replace("\n", " \n\n")):
        assert load(saved, "data.csv").digest == load(text, format=format).digest
