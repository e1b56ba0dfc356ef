"""Every line is data or is skipped for a stated reason, no option is ignored, and advice works."""

import csv
import re
from collections import Counter
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

import klsubgraph
from klsubgraph import InputError
from networks import GML, SNDLIB, STP

POINTS = "name,x,y\nA,0,0\nB,3,4\nC,6,9\n"
EDGES = "source,target,weight\nA,B,1\nB,C,2\n"
TSPLIB = "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n"


def edges(instance):
    """The edges of a graph, as a set of ends and cost."""
    labels = instance.labels
    pairs = [(u, v) for u in range(instance.n) for v in range(u)]
    listed = instance.costs.edges if instance.is_sparse else [(u, v, instance.weight(u, v)) for u, v in pairs]
    return {(frozenset((labels[u], labels[v])), weight * instance.unit) for u, v, weight in listed}


@pytest.mark.parametrize(
    ("text", "account"),
    [
        (POINTS, "points (name, x, y): 3 nodes, 3 edges"),
        ("Lon;Lat\n1;2\n", "latlon (lat = 'Lat', lon = 'Lon'): 1 node, 0 edges"),
        ("0,1,2,3\n1,0,1,2\n2,1,0,1\n3,2,1,0\n", "matrix (without labels): 4 nodes, 6 edges"),
        (TSPLIB, "tsplib (EUC_2D): 2 nodes, 1 edge"),
        (
            f"sep=,\nRoads\n# new\n{EDGES}% old\n{EDGES}",
            "edges (source, target, weight): 3 nodes, 2 edges; skipped line 1 (delimiter), "
            "lines 3, 7 (comment), line 8 (repeated header), line 2 (title)",
        ),
    ],
)
def test_the_account_of_a_file(load, text, account):
    assert load(text).reading == account


def test_each_command_gives_the_account(cli, tmp_path):
    file, saved = tmp_path / "roads.csv", tmp_path / "saved.json"
    file.write_text(EDGES)
    for command in (
        ["solve", file, "--lambda", 1, "-o", saved],
        ["solve", file, "--lambda", 1, "--json"],
        ["verify", file, saved],
        ["k-mst", file],
        ["explain", file, "--lambda", 2],
        ["bench", file, "--lambda", 1, "--method", "paper"],
    ):
        assert "edges (source, target, weight): 3 nodes, 2 edges" in cli(*command).output


@pytest.mark.parametrize(
    ("text", "comment"),
    [
        (POINTS, "# D,1,1"),
        (POINTS, "#A,1,1"),
        (EDGES, "#A,C,1"),
        (EDGES, "% A,C,1"),
        ("1.5 2\n3 4\n", "#5 6"),
        ("A B {'weight': 1}\n", "#A C {'weight': 1}"),
        ("A B {'weight': 1}\n", "# A C {'weight': 1}"),
        (TSPLIB, "# 3 1 1"),
        (STP, "# E 1 2 3"),
        (GML, "# edge [ source 0 target 5 ]"),
    ],
)
def test_data_that_is_commented_out_gets_a_notice(load, text, comment):
    instance, line = load(f"{text}{comment}\n"), text.count("\n") + 1
    assert instance.digest == load(text).digest
    assert f"line {line}: could be data, but skipped as a comment" in instance.notices
    assert not any("could be data" in notice for notice in load(f"{text}# that is all, folks\n").notices)


def test_a_link_of_sndlib_that_is_commented_out_gets_a_notice(load):
    link = next(line for line in SNDLIB.splitlines() if "( C B )" in line)
    assert "could be data" in load(SNDLIB.replace(link, f"#{link}")).notices[0]


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ("source,target,weight\n#a,b,1\nb,#a,1\n", ("#a", "b")),
        ('name,x,y\n"#1",0,0\nB,3,4\n', ("#1", "B")),
        ("name,x,y\n#1,0,0\n#2,3,4\n", ("#1", "#2")),
        ("#a #b {}\n#b #c {}\n", ("#a", "#b", "#c")),
        (",#a,b\n#a,0,5\nb,5,0\n", ("#a", "b")),
        ("# a,b\n0,5\n5,0\n", ("a", "b")),
        ("#,x,y\n7,0,0\n9,3,4\n", (1, 2)),
        ("# FromNodeId\tToNodeId\n# end of header\n5\t7\n7\t9\n", (5, 7, 9)),
    ],
)
def test_names_and_headers_may_begin_like_comments(load, text, labels):
    assert load(text).labels == labels


@pytest.mark.parametrize(
    ("text", "reason", "node"),
    [
        (POINTS + "#4,1,1\n", "comment", "#4"),
        ("A B {}\n#C A {}\n", "comment", "#C"),
        (POINTS + "Average,3,4.33\n", "row of totals", "Average"),
        (POINTS + "Mean:,3,4.33\nMax,6,9\n", "row of totals", "Max"),
        ("u v\nv w\nw s\n", "header", "u"),
    ],
)
def test_the_user_decides_a_doubtful_line(load, text, reason, node):
    with pytest.raises(InputError, match=rf"line \d, .* could be a {reason} or data; give --doubtful skip"):
        load(text)
    options = {"format": "edges"} if reason == "header" else {}
    kept, skipped = (load(text, doubtful=choice, **options) for choice in ("read", "skip"))
    assert node in kept.labels
    assert node not in skipped.labels
    assert f"({reason})" in skipped.reading


def test_a_comment_that_a_spreadsheet_has_quoted_gets_a_notice(load):
    assert "line 4: '# A' is read as a name" in load(EDGES + '"# A","C","1"\n').notices[0]


def test_an_error_of_a_spreadsheet_is_no_comment(load):
    with pytest.raises(InputError, match="line 3, column 1: '#REF!' is not a number"):
        load("x,y\n1,2\n#REF!,#REF!\n3,4\n")


def test_a_commented_header_is_never_an_edge(load):
    assert load("# x y\nA B\nB C\n", format="edges").labels == ("A", "B", "C")


@pytest.mark.parametrize(
    "text",
    ["Lengths from site to site\nA B 1\nB C 2\n", "2024,1,2\n" + POINTS, "2024\n0 0\n3 4.5\n6 9\n"],
)
def test_the_advice_to_comment_out_a_line_works(load, text):
    with pytest.raises(InputError, match=r"begin (it|the line) with #"):
        load(text)
    assert load(f"# {text}").n == 3


def test_a_count_of_rows_is_checked(load):
    assert load("3\n0 0\n3 4.5\n6 9\n").n == 3
    with pytest.raises(InputError, match="line 1 announces 4 rows, but 3 follow"):
        load("4\n0 0\n3 4.5\n6 9\n")


NAMES = st.sampled_from(["x", "y", "u", "v", "from", "to", "lat", "lon", "#a", "%b", "a", "b", "total"])


@given(
    st.dictionaries(st.frozensets(NAMES, min_size=2, max_size=2), st.integers(1, 9), min_size=2),
    st.sampled_from([" ", ",", "\t"]),
    st.booleans(),
)
def test_no_edge_is_lost_whatever_its_ends_are_called(tmp_path_factory, costs, delimiter, has_header):
    rows = [["source", "target", "weight"]] * has_header
    rows += [[*sorted(ends), f"{cost}"] for ends, cost in costs.items()]
    path = tmp_path_factory.getbasetemp() / "edges.txt"
    path.write_text("".join(delimiter.join(row) + "\n" for row in rows))
    assert edges(klsubgraph.read(path, format="edges", doubtful="read")) == set(costs.items())


STOPS = "stop,east,north,load\nA,0,0,7\nB,3,4,9\n"


@pytest.mark.parametrize(
    ("text", "options", "labels"),
    [
        (STOPS, {"columns": {"x": "east", "y": "North"}}, ("A", "B")),
        (STOPS, {"columns": {"name": "load", "x": 2, "y": 3}}, (7, 9)),
        (f"Stops of the year\n{STOPS}", {"columns": {"x": "east", "y": "north"}}, ("A", "B")),
        ("x,y,p,q\n9,9,0,0\n1,1,3,4\n", {"columns": {"x": "p", "y": "q"}}, (1, 2)),
        ("0 9 A 0\n3 9 B 4\n", {"columns": {"name": 3, "x": 1, "y": 4}}, ("A", "B")),
        ("toll,a,b,km\n5,A,B,9\n", {"columns": {"source": "a", "target": "b", "weight": "toll"}}, ("A", "B")),
        ("toll,a,b,km\n5,A,B,9\n", {"columns": {"source": 2, "target": 3}, "weight": "toll"}, ("A", "B")),
        ("5 A B\n", {"columns": {"source": 2, "target": 3}, "weight": "1"}, ("A", "B")),
        ("from,to,0\nA,B,5\n", {"weight": "0"}, ("A", "B")),
        ("km,a,b\n5,1,2\n", {"format": "edges"}, (1, 2)),
        ("# p q\n0 0\n3 4\n", {"columns": {"x": "p", "y": "q"}}, (1, 2)),
        ("stop_y,stop_x,stop\n0,0,A\n4,3,B\n", {"format": "points"}, ("A", "B")),
        ("     x  y\n0    0  0\n1    3  4\n", {}, (0, 1)),
        (",0,1\nA,0,5\nB,5,0\n", {}, ("A", "B")),
    ],
)
def test_the_columns_that_are_meant(load, text, options, labels):
    instance = load(text, **options)
    assert (instance.labels, instance.weight(0, 1) * instance.unit) == (labels, 5)


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("a,b,c\nA,B,1\n", {"format": "edges", "weight": "km"}, "no column 'km'"),
        (STOPS, {"columns": {"x": "east"}}, "needs x, y"),
        (STOPS, {"columns": {"x": "east", "lat": "north"}}, "needs x, y"),
        (STOPS, {"columns": {"x": 0, "y": 1}}, "a number from 1"),
        (STOPS, {"columns": {"x": 2, "y": 5}}, "column 5, but the table has 4"),
        (STOPS, {"columns": {"x": 2, "y": "east"}}, "one column two roles"),
        (STOPS, {"columns": {"x": "east", "y": "up"}}, "no line has the headings .* line 1 has 'stop'"),
        (STOPS, {"columns": "x=east"}, "must map roles"),
        (STOPS, {"columns": {"x": 2, "y": 3}, "format": "latlon"}, "but --format is latlon"),
        (EDGES, {"columns": {"source": 1, "target": 2, "weight": 3}, "weight": None}, "neither --weight"),
        (TSPLIB, {"columns": {"x": 2, "y": 3}}, "is for tables"),
        (POINTS, {"doubtful": "guess"}, "skip"),
        ("x,y\n5,52\n6,53\n", {"format": "latlon"}, "the longitude may come first; give --columns lat=y"),
        ("A,B\nB,C,4\nC,D,5\n", {"format": "edges"}, "line 2 has 3 cells, but line 1 has 2"),
        ("from,to,weight\nA,B,1,5\nB,C,2,5\n", {}, "line 2 has 4 cells"),
    ],
)
def test_what_cannot_be_honoured_is_refused(load, text, options, message):
    with pytest.raises(InputError, match=message):
        load(text, **options)


@pytest.mark.parametrize(
    ("text", "options", "notice"),
    [
        (POINTS, {"weight": "km"}, "--weight km does not apply"),
        (TSPLIB, {"weight": "km"}, "--weight km does not apply"),
        ("A,B,1\n", {"weight": "km"}, "column 3 is taken for --weight km"),
        (POINTS.encode("utf-16"), {"encoding": "cp1251"}, "--encoding cp1251 does not apply"),
    ],
)
def test_an_option_that_has_nothing_to_choose_gets_a_notice(load, text, options, notice):
    assert notice in " ".join(load(text, **options).notices)


def test_a_heading_of_columns_may_hold_a_comma(cli):
    table = 'a,"east, m",north\nA,0,0\nB,3,4\n'
    assert "x = 'east, m'" in cli("k-mst", "-", "--columns", "x=east, m,y=3", stdin=table).stdout
    assert "each role once" in cli("k-mst", "-", "--columns", "east,north", stdin=table, status=2).stderr


def test_the_limit_of_csv_is_put_back(load):
    limit = csv.field_size_limit()
    load(POINTS)
    assert csv.field_size_limit() == limit


HEADERS = ["", "a,b,c,d", "x,y,lat,lon", "u,v,x,y", "p_lon,p_lat,km,id", "y,x,from_stop,to_stop"]
BODIES = ["1,2,3,4\n2,3,4,5\n3,1,5,6\n4,1,9,7\n5,2,1,1", "A,B,3,4\nB,C,4,5\nC,D,5,6", "1.5,200,3,4\n2,3,-4,5"]
ADVICE = re.compile(r"(--format|--columns|--doubtful) ((?:\w+=\w+,)*\w+=\w+|[a-z]+(?= for| to))")


def test_advice_works_when_it_is_followed(cli, load):
    followed = Counter()
    tables = [
        "".join(",".join(line.split(",")[:width]) + "\n" for line in f"{header}\n{body}".splitlines())
        for header, body, width in product(HEADERS, BODIES, (2, 3, 4))
    ]
    for text, format in [*product(tables, (None, "latlon")), (POINTS + "#4,1,1\n", None)]:
        try:
            load(text, format=format)
        except InputError as error:
            for option, value in ADVICE.findall(str(error)):
                given = ["--format", format] if format else []
                done = cli("k-mst", "-", "-k", 1, *given, option, value, stdin=text)
                assert "read as" in done.stdout
                followed[option] += 1
    assert set(followed) == {"--format", "--columns", "--doubtful"}
