"""CSV as people and programs save it: the right costs, or a message with the cause."""

import gzip
import io
import sys
import unicodedata
from fractions import Fraction
from pathlib import Path

import pytest

from klsubgraph._base.errors import InputError
from klsubgraph.instances.convert import as_instance, from_points
from klsubgraph.readers import read
from klsubgraph.readers.reading import Reading
from klsubgraph.readers.table import split_table

POINTS = "name,x,y\nZürich Nord,0,0\nSão Bento,1.5,2\nOslo,-1500,2000.25\n"
MATRIX = ",Zürich,B,C,D\nZürich,0,1.5,2,7\nB,1.5,0,3,0\nC,2,3,0,4\nD,7,0,4,0\n"
BARE = "0,1.5,2,7\n1.5,0,3,0\n2,3,0,4\n7,0,4,0\n"
EDGES = "source,target,weight\nZürich,B,1.5\nB,C,0\nC,D,2\n"
COSTS = [[0, 1.5, 2, 7], [1.5, 0, 3, 0], [2, 3, 0, 4], [7, 0, 4, 0]]


def costs(instance):
    return [[weight * instance.unit for weight in row] for row in instance.matrix()]


def test_the_clean_forms(load):
    points = from_points({"Zürich Nord": (0, 0), "São Bento": (1.5, 2), "Oslo": (-1500, 2000.25)})
    assert load(POINTS).digest == points.digest
    assert costs(load(POINTS))[0][1] == 2.5
    assert (load(MATRIX).labels, costs(load(MATRIX))) == (("Zürich", "B", "C", "D"), COSTS)
    assert (load(BARE).labels, costs(load(BARE))) == ((1, 2, 3, 4), COSTS)
    assert costs(load(EDGES))[0] == [0, 1.5, 1.5, 3.5]
    assert all(
        load(text).notices == ()
        for text in (POINTS, MATRIX.replace("3,0\n", "3,9\n").replace("7,0", "7,9"), EDGES)
    )


@pytest.mark.parametrize(
    ("text", "kind"),
    [("1,2,5\n2,3,4\n1,3,6\n", "edges"), ("1.500,2.250\n2.125,3.000\n7.125,3.000\n", "points")],
)
def test_a_comma_before_a_blank_is_no_decimal_mark(load, text, kind):
    assert load(text.replace(",", ", "), format=kind).digest == load(text, format=kind).digest


def test_node_numbers_may_be_written_as_floats(load):
    header = "source,target,weight\n"
    assert load(header + "1,2.0,5\n2,1.00e+01,4\n").labels == (1, 2, 10)
    assert load(header + "1.0,1.1,5\n1.1,1.10,4\n").labels == ("1.0", "1.1", "1.10")


SAVINGS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "cp1252": lambda text: text.encode("cp1252"),
    "decomposed accents": lambda text: unicodedata.normalize("NFD", text),
    "gzip": lambda text: gzip.compress(text.encode(), mtime=0),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "no last line end": str.rstrip,
    "semicolons": lambda text: text.replace(",", ";"),
    "decimal commas": lambda text: text.replace(",", ";").replace(".", ","),
    "tabs": lambda text: text.replace(",", "\t"),
    "tabs and decimal commas": lambda text: text.replace(",", "\t").replace(".", ","),
    "excel's hint": lambda text: "sep=|\n" + text.replace(",", "|"),
    "quoted decimal commas": lambda text: "\n".join(
        ",".join(f'"{cell.replace(".", ",")}"' for cell in line.split(",")) for line in text.split("\n")
    ),
    "padding": lambda text: text.replace(",", " , "),
    "a blank after each comma": lambda text: text.replace(",", ", "),
    "no-break spaces": lambda text: text.replace(" ", "\xa0"),
    "titles": lambda text: "Survey of depots, 2024\nDraft,,\n\n" + text,
    "comments": lambda text: "# made by hand\n" + text + "# end\n",
    "empty rows": lambda text: "\n" + text.replace("\n", "\n,,\n\n"),
    "empty columns": lambda text: "".join(f",,{line},,\n" for line in text.splitlines()),
    "exponents": lambda text: text.replace("1.5", "15E-1"),
}


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("text", [POINTS, MATRIX, BARE, EDGES], ids=["points", "matrix", "bare", "edges"])
def test_a_saved_form_is_the_clean_one(load, text, saving):
    assert load(SAVINGS[saving](text)).digest == load(text).digest


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ("x,y\n0,0\n3,4\n", (1, 2)),
        (" Y (km) , X (km) ,ID\n0,0,7\n4,3,-2\n", (7, -2)),
        ("id,x,y\n007,0,0\n8,3,4\n", ("007", "8")),
        (",x,y\n0,0,0\n1,3,4\n", (0, 1)),
        ("x_coord,y_coord,kind,stop\n0,0,bus,P\n3,4,bus,Q\n", ("P", "Q")),
        ("x,y,z\n1,1,1\n1,4,5\n", (1, 2)),
        ("# x y\n0.0e+00 0.0e+00\n3.0e+00   4.0e+00\n", (1, 2)),
        ("0,0\n3,4\n", (1, 2)),
        ("0,5 0,5\n3,5 4,5\n", (1, 2)),
        ("x,y\n0,0\nx,y\n3,4\n", (1, 2)),
        ("x;y\n1.000,5;1 000\n1.003,5;1 004\n", (1, 2)),
        ('name,x,y\n"Paris, TX",0,0\n"a;b",3,4\n', ("Paris, TX", "a;b")),
        ("name,x,y\nA,0,0\nA,3,4\nA (2),1,1\n,2,2\n", ("A", "A (3)", "A (2)", "unnamed")),
        ("From,To,Distance (km)\n10,9,5\n", (9, 10)),
        ("source,target,weight\nb,a,5\na,b,5.0\na,a,0\n", ("b", "a")),
    ],
)
def test_headers_and_labels(load, text, labels):
    instance = load(text)
    assert (instance.labels, costs(instance)[0][1]) == (labels, 5)


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ("a,b,c\n0,5,6\n5,0,7\n6,7,0", "abc"),
        ("a,0,5,6\nb,5,0,7\nc,6,7,0", "abc"),
        ("from/to,a,b,c\na,-,5,6\nb,5,-,7\nc,6,7,-", "abc"),
        ("a b c\na 0 5 6\nb 5 0 7\nc 6 7 0", "abc"),
        (",x,y,z\nx,0,5,6\ny,5,0,7\nz,6,7,0", "xyz"),
        (",a,b,c\n0,0,5,6\n1,5,0,7\n2,6,7,0", "abc"),
        (",c,a,b\na,6,0,5\nb,7,5,0\nc,0,6,7", "abc"),
        ("a,b,c,town,note\n0,5,6,a,new\n5,0,7,b,old\n6,7,0,c,", "abc"),
        ("c,b,a,\n6,5,0,a\n7,0,5,b\n0,7,6,c", "abc"),
        (",a,b,c\na,0\nb,5,0\nc,6,7,0", "abc"),
        (",a,b,c\na\nb,5\nc,6,7", "abc"),
        (",a,b,c\na,,5,6\nb,,,7\nc,,,", "abc"),
        (",0,1,2\n0,0,5,6\n1,5,0,7\n2,6,7,0", (0, 1, 2)),
        ("id,30,20,10\n30,0,5,6\n20,5,0,7\n10,6,7,0", (30, 20, 10)),
        ("0,1,2\n0,5,6\n5,0,7\n6,7,0", (0, 1, 2)),
        ("0,5,6\n5,0,7\n6,7,0", (1, 2, 3)),
        ("0\n5,0\n6,7,0", (1, 2, 3)),
        ("# costs in km\n0 5 6\n5 0 7\n6 7 0", (1, 2, 3)),
    ],
)
def test_matrix_layouts(load, text, labels):
    instance = load(text)
    assert (instance.labels, costs(instance)) == (tuple(labels), [[0, 5, 6], [5, 0, 7], [6, 7, 0]])


def test_the_first_row_of_a_bare_matrix_is_not_taken_for_labels(load):
    line = [[abs(u - v) for v in range(5)] for u in range(5)]
    instance = load("\n".join(",".join(map(str, row)) for row in line))
    assert costs(instance) == line
    assert "leave the corner empty" in instance.notices[0]


def test_places(load):
    instance = load("City;Longitude;Latitude\nA;0;0\nB;90,000;0\n")
    assert float(costs(instance)[0][1]) == pytest.approx(10007.557, abs=1e-3)
    assert instance.coordinates == ((0, 0), (90, 0))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("x,y\n", "no data follows"),
        ("hello\nworld\n", "not a table"),
        ("x,y\n1,2\n3,NaN\n", "line 3, column 2: 'NaN' is not a finite"),
        ("x,y\n1,2\n3\n", "line 3, column 2: the number is missing"),
        ("x,y\n1,2\n3,1e999999999\n", "exponent"),
        ("x,y\n1,2\n3,1e200\n", "line 3: the coordinate"),
        ("x,y\n1,5,2,5\n", "line 2 has 4 cells.*quotes"),
        ('name,x,y\n"A,1,2\nB,3,4\n', "line 2.*quote"),
        ("x,y,x\n1,2,3\n", "more than one column"),
        ("1,2\nx,y\n3,4\n", "line 1 looks like data"),
        ("name,x,y\nA,1,2\nB,3,4\nTotal,4,6\n", "line 4.*totals"),
        ("x;y\n1,5;2.5\n", "does not fit the decimal comma"),
        ("x;y\n1.250;700\n", "'1.250' is ambiguous"),
        ('x,y\n"1,250",700\n', "'1,250' is ambiguous"),
        ("lat,lon\n120,40\n", "line 2.*swapped"),
        ("x,y,lat,lon\n1,2,3,4\n", "--format points for .*, or --format latlon"),
        ("1,2,3\n2,3,4\n3,4,5\n4,1,9\n", "--columns x=1,y=2,z=3 for points .*, or --format edges"),
        ("1,2,3\n2,3,4\n3,1,5\n", "for points .*--format edges.*If a matrix was meant, its diagonal"),
        ("Breite,Länge\n47,8\n48,9\n49,7\n", "--format points for .*, or --format latlon"),
        ("w,x,y\n0,5,6\n5,0,7\n6,7,0\n", "--format points for .*, or --format matrix"),
        (",4,5,6\n4,,1,2\n5,1,,3\n6,2,3,\n", "labels or costs"),
        (MATRIX.replace("C,2,", "C,9,"), "not symmetric: line 2, column 'C' has 2, but line 4"),
        (MATRIX.replace(",4", ",-4"), "line 4, column 'D': the cost -4 is negative"),
        (MATRIX.replace("3,0,4", "3,1,4"), "diagonal"),
        (MATRIX.replace("\nC", "\nE"), "line 4: the row is labelled 'E'"),
        (MATRIX.removesuffix("D,7,0,4,0\n"), "3 row.* 4 column.*truncated"),
        (MATRIX.removesuffix(",4,0\n"), "line 5, column 'C': the number is missing"),
        (BARE.removesuffix("7,0,4,0\n"), "If a matrix was meant.*truncated"),
        ("n/a" + BARE[1:], "line 1, column 1: 'n/a' is not a number"),
        ("NaN,4,5,6\n4,0,1,2\n5,1,0,3\n6,2,3,0\n", "line 1, column 1: 'NaN'"),
        (",a,b,c,d,e\na,0\nb,5,0\nc,6,7,0\nd,1,2,3,0\n", "truncated"),
        (BARE.removesuffix(",0\n"), "line 4, column 4: the number is missing"),
        (EDGES + "B,Zürich,2\n", "1.5 on line 2, but the way back 2 on line 5.*--directions"),
        (EDGES + "A,B,-1\n", "line 5: the cost -1 is negative"),
        (EDGES + "A,,1\n", "line 5: an end"),
        ("source,target,toll\nA,B,1\n", "--weight"),
        ("name,x,y\nМосква,1,2\n".encode("cp1251"), "line 2 is not UTF-8.*--encoding"),
        (POINTS.encode("mac-roman"), "--encoding"),
        (POINTS.encode("utf-16")[:-1], "not valid utf-16"),
        (gzip.compress(POINTS.encode(), mtime=0)[:-9], "gzip"),
        (b"PK\x03\x04 sheet", "save the sheet as CSV"),
    ],
)
def test_refusals_name_the_file_and_the_cause(load, text, message):
    with pytest.raises(InputError, match=r"data\.txt: .*" + message):
        load(text)


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        (POINTS.encode("cp1252"), "Windows-1252, which gives 'Zürich' on line 2"),
        ("Title\n" + POINTS, "skipped line 1"),
        ("x,y,height\n1,2,3\n", "ignored column(s): 'height'"),
        ("name,x,y\nA,0,0\nA,3,4\n", "'A (2)'"),
        ("1,2\n3,4\n5,6\n", "--format latlon"),
        ("0,5,6\n5,0,7\n6,7,0", "--format edges"),
        ("x;y\n1.250;2.500\n", "decimal point"),
        (MATRIX, "1 pair(s) of nodes cost 0"),
        ("from,to,Length (m)\nA,B,2\n", "costs are taken from 'Length (m)'"),
        (EDGES + "B.,D,1\n", "'B' and 'B.' are read as different nodes"),
        (EDGES + "b,D,1\n", "'B' and 'b' are read as different nodes"),
    ],
)
def test_a_choice_is_never_silent(load, text, notice):
    assert notice in " ".join(load(text).notices)


def test_options(load):
    table = "4,2,3\n2,7,4\n7,4,12\n7,9,1\n"
    assert load(table, format="edges").labels == (2, 4, 7, 9)
    assert load(table, format="points").coordinates[0] == (4, 2)
    assert load("a,b\n0,0\n0,1\n", format="latlon").costs.rule == "great-circle"
    assert costs(load("source,target,weight,Toll\nA,B,1,0.1\n", weight="toll"))[0][1] == Fraction(1, 10)
    assert load("name,x,y\nМосква,1,2\n".encode("cp1251"), encoding="cp1251").labels == ("Москва",)
    with pytest.raises(InputError, match="id,x,y or x,y,z"):
        load("1,5,5\n2,6,6\n", format="points")
    with pytest.raises(InputError, match="not a known text encoding"):
        load(POINTS, encoding="klingon")
    with pytest.raises(InputError, match="unknown format"):
        load(POINTS, format="xls")


@pytest.mark.parametrize("exponent", [-9, 18, 400])
def test_scaled_costs_have_the_same_weights(load, exponent):
    scaled = load("\n".join(",".join(f"{cost}e{exponent}" for cost in row) for row in COSTS))
    assert scaled.matrix() == as_instance(COSTS).matrix()
    assert scaled.unit == Fraction(10) ** exponent / 2


def test_standard_input(load, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(POINTS.encode("utf-16"))))
    assert read("-").digest == load(POINTS).digest


def test_a_missing_file_and_a_folder(tmp_path):
    for path in (tmp_path / "absent.csv", tmp_path):
        with pytest.raises(InputError, match="cannot be read"):
            read(path)


def test_a_file_beyond_the_limit_also_when_compressed(load, monkeypatch):
    monkeypatch.setattr("klsubgraph.readers.text.MAX_BYTES", 1000)
    for content in (POINTS.encode() * 100, gzip.compress(POINTS.encode() * 100)):
        with pytest.raises(InputError, match="larger than the limit"):
            load(content)


@pytest.mark.parametrize("text", ["Stop 1,Stop 2\nStop 2,Stop 3\n", "Stop 1;Stop 2\nStop 2;Stop 3\n"])
def test_a_table_of_names_is_not_split_at_blanks(text):
    assert split_table(text, Reading()).rows[1] == (2, ("Stop 2", "Stop 3"))


@pytest.mark.parametrize(
    ("name", "n"), [("towns.csv", 24), ("depots.csv", 6), ("cables.csv", 8), ("ring12.tsp", 12)]
)
def test_the_examples(name, n):
    instance = read(Path(__file__).parents[2] / "examples" / name)
    assert (instance.n, instance.notices) == (n, ())


@pytest.mark.parametrize(
    ("header", "row", "options"),
    [
        ("name,x,y", "p{0},{0},1", {}),
        ("Title\nlat;lon", "1,5;2,{0}", {}),
        ("", " {0}\t 7", {}),
        ("", "{0},1,2", {"format": "points"}),
        (",,weight,target,source", ",,1,0,{0}", {}),
        ("", "a{0} b{0} 1", {}),
    ],
)
def test_too_many_nodes_are_refused_before_the_table_is_parsed(load, monkeypatch, header, row, options):
    for name in ("MAX_NODES", "MAX_MATRIX_NODES"):
        monkeypatch.setattr(f"klsubgraph.instances.costs.base.{name}", 200)
    assert load("\n".join([header, *map(row.format, range(2, 99))]), **options).n >= 97
    monkeypatch.setattr("klsubgraph.readers.formats.split_table", None)
    with pytest.raises(InputError, match="more nodes than the limit of 200"):
        load("\n".join([header, *map(row.format, range(400))]), **options)


def test_the_limits_count_nodes_and_not_lines(load, monkeypatch):
    for name in ("MAX_NODES", "MAX_MATRIX_NODES"):
        monkeypatch.setattr(f"klsubgraph.instances.costs.base.{name}", 50)
    assert load("u,v,w\n" + "".join(f"{u},{v},1\n" for u in range(50) for v in range(u))).n == 50
    assert load("x,y\n" + "".join(f"{u},0\n" + ",\n\n# note\n" * 9 for u in range(50))).n == 50
    monkeypatch.setattr("klsubgraph.readers.formats.split_table", None)
    with pytest.raises(InputError, match="matrix of 200 nodes is beyond"):
        load(("0," * 199 + "0\n") * 200)
