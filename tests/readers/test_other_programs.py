"""Files as other programs write them. The costs in inputs/cases.json are by brute force."""

import json
from pathlib import Path

import networkx as nx
import pytest
import scipy.sparse
from matplotlib.figure import Figure

import klsubgraph
from klsubgraph import InputError

INPUTS = Path(__file__).with_name("inputs")
CASES = json.loads((INPUTS / "cases.json").read_text("utf-8"))
TREES = ["Ash", "Birch", "Cedar", "Dell", "Elm"]
WEIGHT = '<key id="w" for="edge" attr.name="weight" attr.type="double"/>'


def cost(instance, u=0, v=1):
    return instance.weight(u, v) * instance.unit


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_the_right_cost_or_the_right_refusal(cli, case):
    command = ["solve", INPUTS / case["file"], *case["args"], "--json"]
    if case["cost"] is None:
        assert case["must_say"] in cli(*command, status=2).stderr
    else:
        assert json.loads(cli(*command).stdout)["cost"] == pytest.approx(case["cost"], abs=1e-4)


def full_matrix(numbers):
    head = "TYPE: ATSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n"
    return f"{head}EDGE_WEIGHT_SECTION\n{numbers}\nEOF\n"


def test_a_diagonal_of_fillers_may_end_in_zero(load):
    instance = load(full_matrix("100000000 2 3\n4 100000000 5\n6 7 0"), directions="min")
    assert instance.matrix() == ((0, 2, 3), (2, 0, 5), (3, 5, 0))
    with pytest.raises(InputError, match="neither 0 nor one filler"):
        load(full_matrix("4 2 3\n4 4 5\n6 7 0"), directions="min")


def test_the_padding_of_a_block_matrix_is_no_edge():
    blocks = scipy.sparse.kron([[0, 1], [1, 0]], [[5, 7], [7, 0]], format="bsr")
    assert 0 in blocks.data
    result = klsubgraph.k_mst(blocks, 4)
    assert result.cost == 19
    assert "BSR" in result.notices[0]


def test_stored_zeros_of_other_sparse_matrices_are_counted():
    stored = scipy.sparse.coo_array(([0, 3], ([0, 1], [1, 2])), shape=(3, 3))
    assert "it stores 1," in klsubgraph.as_instance(stored).notices[0]


def test_each_nested_graph_has_its_own_direction(load):
    def nested(outer, inner):
        edges = "".join(
            f'<edge source="{a}" target="{b}"><data key="w">{w}</data></edge>' for a, b, w in ("ab1", "ba5")
        )
        inside = f'<graph edgedefault="{inner}"><node id="a"/><node id="b"/>{edges}</graph>'
        return (
            f'<graphml>{WEIGHT}<graph edgedefault="{outer}"><node id="box">{inside}</node></graph></graphml>'
        )

    assert cost(load(nested("undirected", "directed"), directions="max")) == 5
    assert cost(load(nested("directed", "undirected"), directions="max")) == 1


def test_gml_ids_are_numbers_unless_they_are_quoted(load):
    gml = "graph [ node [ id {} ] node [ id {} ] edge [ source {} target {} weight 4 ] ]"
    assert cost(load(gml.format("1", "2", "01", "+2"))) == 4
    assert load(gml.format('"01"', '"1"', '"01"', '"1"')).labels == ("01", "1")
    with pytest.raises(InputError, match="id 01 is repeated"):
        load(gml.format("1", "01", "1", "01"))


def test_a_gml_string_may_end_in_a_backslash(load):
    text = 'graph [ node [ id 1 label "C:\\" ] node [ id 2 label "b" ] edge [ source 1 target 2 weight 4 ] ]'
    assert load(text).labels == ("C:\\", "b")


def test_the_two_costs_of_an_arc_are_its_two_directions(load):
    text = (INPUTS / "two_cost_arcs.stp").read_text().replace("4.5 4.5", "4.5 5")
    assert cost(load(text, directions="max")) == 5
    with pytest.raises(InputError, match="--directions"):
        load(text)


def test_a_wrong_end_does_not_turn_ids_into_positions(load):
    links = [{"source": 0, "target": 1, "weight": 1}]
    with pytest.raises(InputError, match="the end 0 is not among the nodes"):
        load(json.dumps({"nodes": [{"id": 1}, {"id": 2}], "links": links}))


def test_the_checked_names_of_r_may_have_another_order_and_case(load):
    instance = load(",OLD.C,OLD.B,OLD.A\nOld A,6,5,0\nOld B,7,0,5\nOld C,0,7,6\n")
    assert (instance.labels, cost(instance)) == (("Old A", "Old B", "Old C"), 5)


def test_headings_with_wide_blanks_go_by_the_cells_below(load):
    instance = load(
        "CUST NO.  XCOORD.  YCOORD.  SERVICE   TIME\n"
        "    0        1        1          90\n"
        "    1        4        5          90\n"
    )
    assert (instance.labels, cost(instance)) == ((0, 1), 5)


def named_ring(names):
    graph = nx.Graph()
    graph.add_nodes_from((f"n{i}", {"name": name}) for i, name in enumerate(names))
    nx.add_cycle(graph, list(graph), weight=1)
    return graph


NAMED = {
    "igraph": "\n".join(nx.generate_graphml(named_ring(TREES))),
    "yed": (INPUTS / "yed_edge_labels.graphml").read_text(),
    "cytoscape": json.dumps(nx.cytoscape_data(named_ring(TREES))),
    "d3": json.dumps(nx.node_link_data(named_ring(TREES), edges="links")),
}


@pytest.mark.parametrize("program", NAMED)
def test_names_are_shown_and_ids_are_saved(cli, tmp_path, program):
    file, saved = tmp_path / "graph.txt", tmp_path / "saved.json"
    file.write_text(NAMED[program])
    done = cli("k-mst", file, "--unweighted", "--root", "Elm", "-o", saved)
    assert "with the root Elm" in done.stdout
    assert ", ".join(TREES) in done.stdout
    assert json.loads(saved.read_text())["nodes"] == ["n0", "n1", "n2", "n3", "n4"]
    cli("verify", file, saved, "--unweighted")


def test_explanations_and_pictures_show_names(cli, load):
    assert "Birch" in cli("explain", "-", "--lambda", 2, "--root", "Birch", stdin=NAMED["igraph"]).stdout
    ax = klsubgraph.k_mst(load(NAMED["igraph"]), 5).plot(Figure().subplots())
    ax.figure.draw_without_rendering()
    assert set(TREES) <= {text.get_text() for text in ax.findobj(lambda part: hasattr(part, "get_text"))}


def test_a_name_that_could_mean_two_nodes_has_its_id(load):
    instance = load("\n".join(nx.generate_graphml(named_ring(["Ash", "Ash", "n0", "", "Elm"]))))
    assert list(map(instance.name_of, instance.labels)) == ["Ash (n0)", "Ash (n1)", "n0 (n2)", "n3", "Elm"]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("GEXF", "\n".join(nx.generate_gexf(named_ring(TREES)))),
        ("Pajek", "\n".join(nx.generate_pajek(nx.path_graph("abc")))),
        ("DIMACS", "c a path\np sp 3 2\na 1 2 5\na 2 3 4\n"),
        ("Matrix Market", "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 5\n3 2 4\n"),
        ("Graphviz DOT", "graph roads {\n a -- b [weight=2];\n}\n"),
        ("GeoJSON", '{"type": "FeatureCollection", "features": []}'),
        ("XGMML", '<?xml version="1.0"?>\n<graph xmlns="http://www.cs.rpi.edu/XGMML"/>'),
    ],
)
@pytest.mark.parametrize("format", [None, "graphml"])
def test_a_format_that_we_do_not_read_is_named(load, name, text, format):
    with pytest.raises(InputError, match=f"this is {name}, a format"):
        load(text, format=format)
