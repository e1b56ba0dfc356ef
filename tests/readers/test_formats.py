"""TSPLIB, CVRPLIB, tours and k-MST files."""

import tracemalloc

import pytest

from klsubgraph._base.errors import InputError
from klsubgraph.readers import read_tour

POINTS = "NAME: t\nTYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\n"
POINTS += "NODE_COORD_SECTION\n1 0 0\n2 1.5 2\n3 30 40\nEOF\n"
MATRIX = ((0, 1, 2, 3), (1, 0, 4, 5), (2, 4, 0, 6), (3, 5, 6, 0))
KMST = "4\n5\n0 0 1 0\n1 0 2 0\n2 0 3 0\n3 1 2 7\n4 2 3 0\n"


def explicit(shape, numbers, n=4):
    head = f"TYPE: TSP\nDIMENSION: {n}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {shape}\n"
    return f"{head}EDGE_WEIGHT_SECTION\n{numbers}\nEOF\n"


@pytest.mark.parametrize(
    ("shape", "numbers"),
    [
        ("FULL_MATRIX", "0 1 2 3 1 0 4 5 2 4 0 6 3 5 6 0"),
        ("FULL_MATRIX", "999 1 2 3 1 999 4 5 2 4 999 6 3 5 6 999"),
        ("UPPER_ROW", "1 2 3 4 5 6"),
        ("LOWER_ROW", "1 2 4 3 5 6"),
        ("UPPER_COL", "1 2 4 3 5 6"),
        ("LOWER_COL", "1 2 3 4 5 6"),
        ("UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0"),
        ("LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0"),
        ("UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0"),
        ("LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0"),
    ],
)
def test_matrix_formats(load, shape, numbers):
    instance = load(explicit(shape, numbers))
    assert (instance.labels, instance.matrix()) == ((1, 2, 3, 4), MATRIX)


@pytest.mark.parametrize(
    ("rule", "point", "cost"),
    [
        ("EUC_2D", "1.5 2", 3),
        ("EUC_2D", "1 1", 1),
        ("CEIL_2D", "1 1", 2),
        ("CEIL_2D", "3 4", 5),
        ("ATT", "30 10", 10),
        ("ATT", "30 11", 11),
        ("MAN_2D", "1.25 -2.25", 4),
        ("MAX_2D", "1 -2.5", 3),
        ("EUC_3D", "2 3 6", 7),
        ("MAN_3D", "2 3 -6", 11),
        ("MAX_3D", "2 3 -6", 6),
        ("GEO", "0 -1.30", 167),
        ("GEO", "0 0", 1),
    ],
)
def test_cost_rules(load, rule, point, cost):
    origin = " 0" * len(point.split())
    text = f"DIMENSION: 2\nEDGE_WEIGHT_TYPE: {rule}\nNODE_COORD_SECTION\n1{origin}\n2 {point}\n"
    assert load(text).matrix() == ((0, cost), (cost, 0))


@pytest.mark.parametrize(
    "text",
    [
        POINTS.replace("SECTION", "SECTION :"),
        POINTS.replace("EOF\n", ""),
        POINTS.lower(),
        POINTS.replace(": ", " "),
        POINTS.replace(" ", "\t").replace("\n", "\r\n\r\n"),
        POINTS.replace("1.5", "1,5"),
        POINTS.replace("2 1.5 2\n3 30 40", "003 3e1 4.0E+01\n2 1.5 2"),
        POINTS.replace("TYPE: TSP", "COMMENT: Москва\nCOMMENT: b\nTYPE: TSP (x)").encode("cp1251"),
        POINTS.encode("utf-16"),
    ],
)
def test_tsplib_spellings(load, text):
    assert load(text).digest == load(POINTS).digest


def test_tsplib_notices(load):
    assert "rounds costs to whole numbers" in load(POINTS.replace("30 40", "0.1 0.2")).notices[0]
    fixed = load(POINTS.replace("EOF", "FIXED_EDGES_SECTION\n1 2\n-1"))
    assert fixed.notices == ("the FIXED_EDGES_SECTION is ignored",)


def test_display_data_is_for_drawing_only(load):
    instance = load(explicit("UPPER_ROW", "7\nDISPLAY_DATA_SECTION\n1 0 0\n2 30 40", n=2))
    assert (instance.coordinates, instance.weight(0, 1) * instance.unit) == (((0, 0), (30, 40)), 7)
    shown = load(POINTS.replace("EOF", "DISPLAY_DATA_SECTION\n1 5 5\n2 6 6\n3 7 9"))
    assert (shown.coordinates, shown.digest) == (((5, 5), (6, 6), (7, 9)), load(POINTS).digest)


def test_vehicle_routing_gives_its_costs(load):
    rest = "DEMAND_SECTION\n1 0\n2 19\n3 21\nDEPOT_SECTION\n1\n-1\nEOF"
    instance = load(POINTS.replace("TYPE: TSP", "TYPE: CVRP\nCAPACITY: 9\nVEHICLES: 2").replace("EOF", rest))
    assert instance.digest == load(POINTS).digest
    assert instance.notices == ("the DEMAND_SECTION is ignored", "the DEPOT_SECTION is ignored")


def test_asymmetric_costs_need_a_choice(load):
    text = explicit("FULL_MATRIX", "99 1\n2 99", n=2).replace("TSP", "ATSP")
    assert [load(text, directions=choice).unit for choice in ("min", "max")] == [1, 2]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (POINTS.replace("TSP", "ATSP"), "TYPE ATSP .*--directions"),
        (POINTS.replace("TSP", "SOP"), "TYPE SOP .*not supported"),
        (POINTS.replace("EUC_2D", "XRAY1"), "XRAY1 is not supported"),
        (POINTS.replace("DIMENSION: 3\n", ""), "DIMENSION is missing"),
        (POINTS.replace(": 3", ": -3"), "positive whole number"),
        (POINTS.replace(": 3", ": 2"), "has 3 nodes, but DIMENSION is 2$"),
        (POINTS.replace("3 30 40\n", ""), "truncated"),
        (POINTS.replace(" 40\nEOF\n", ""), "line 8.*truncated"),
        (POINTS.replace("3 30", "2 30"), "line 8: node 2 is listed twice"),
        (POINTS.replace("40", "nan"), "line 8: 'nan'"),
        (POINTS.replace("NODE_COORD_SECTION\n", ""), "line 5: numbers stand outside"),
        (POINTS + POINTS, "given twice"),
        (explicit("UPPER_ROW", "1 2 3 4 5"), "has 5 numbers.*needs 6.*truncated"),
        (explicit("UPPER_ROW", "1 2 3\n4 -5 6"), r"line 7 \(node 2 to 4\): the cost -5 is negative"),
        (explicit("FULL_MATRIX", "0 1\n2 0", n=2), "not symmetric"),
        (explicit("LOWER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0"), "really LOWER_DIAG_ROW"),
        (explicit("SPIRAL", "1"), "SPIRAL is not supported"),
        (KMST.removesuffix("4 2 3 0\n"), "truncated"),
        (KMST.replace("0 3 0", "0 3 9"), "line 5.*artificial root"),
        (KMST.replace("2 3 0", "2 4 0"), "line 7: there is no node 4"),
    ],
)
def test_refusals(load, text, message):
    with pytest.raises(InputError, match=message):
        load(text)


@pytest.mark.parametrize(
    "text",
    [
        POINTS.replace(": 3", ": 1000000000"),
        POINTS.replace(": 3", ": 1000000"),
        explicit("FULL_MATRIX", "0", n=10**9),
        explicit("FULL_MATRIX", "0", n=6000),
        KMST.replace("4\n", "1000000000\n", 1),
    ],
)
def test_a_huge_dimension_allocates_nothing(load, text):
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match=r"limit|truncated"):
            load(text)
        assert tracemalloc.get_traced_memory()[1] < 500_000
    finally:
        tracemalloc.stop()


def test_kmst(load):
    instance = load(KMST)
    assert (instance.labels, instance.unit, instance.matrix()[0]) == ((1, 2, 3), 7, (0, 1, 1))


def test_tours(tmp_path):
    def tour(body):
        (tmp_path / "t").write_text(f"TYPE: TOUR\nDIMENSION: 3\nTOUR_SECTION\n{body}")
        return read_tour(tmp_path / "t")

    assert tour("1 3\n2\n-1\n-1\nEOF") == tour("1\n3\n2") == [1, 3, 2]
    for body, message in [("1 3", "truncated"), ("1 2 3 -1 3 2 1 -1", "second tour"), ("1 x", "line 4")]:
        with pytest.raises(InputError, match=message):
            tour(body)
