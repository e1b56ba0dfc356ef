"""Instances from data in memory: exactness, laziness and refusals."""

import math
import pickle
import random
from decimal import Decimal
from fractions import Fraction
from itertools import combinations, permutations
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse import csr_array
from scipy.spatial.distance import pdist

from klsubgraph import solve
from klsubgraph._base.errors import InputError
from klsubgraph.instances.convert import as_instance, from_points


def triangle(a, b, c):
    return [[0, a, b], [a, 0, c], [b, c, 0]]


def graph(*edges, kind=nx.Graph):
    result = kind()
    result.add_weighted_edges_from(edges)
    return result


def is_metric(matrix):
    return all(matrix[u][w] <= matrix[u][v] + matrix[v][w] for u, v, w in permutations(range(len(matrix)), 3))


class Frame:
    """What we use of a pandas DataFrame."""

    def __init__(self, values, index, columns):
        self.values, self.index, self.columns = values, index, columns

    def __array__(self, dtype=None, copy=None):
        return np.array(self.values)

    def __getitem__(self, column):
        return [row[list(self.columns).index(column)] for row in self.values]


def table(**columns):
    rows = list(zip(*columns.values(), strict=True))
    return Frame(rows, range(len(rows)), list(columns))


@pytest.mark.parametrize(
    ("data", "unit"),
    [
        (triangle(0.1, 0.2, 0.3), Fraction(1, 10)),
        (np.array(triangle(0.1, 0.2, 0.3), np.float32), Fraction(1, 10)),
        (np.array(triangle(1e-9, 2e-9, 3e-9)), Fraction(1, 10**9)),
        (np.array(triangle(70, 140, 210), np.uint8), 70),
        (triangle(Fraction(1, 3), Fraction(2, 3), np.int64(1)), Fraction(1, 3)),
        (triangle(Decimal("0.5"), 1, 1.5), Fraction(1, 2)),
        (triangle(1e18, 2e18, 3e18), 10**18),
        pytest.param(triangle(10**5000, 2 * 10**5000, 3 * 10**5000), 10**5000, id="huge"),
    ],
)
def test_costs_are_exact_and_scale_to_the_same_weights(data, unit):
    instance = as_instance(data)
    assert (instance.labels, instance.matrix()) == ((0, 1, 2), ((0, 1, 2), (1, 0, 3), (2, 3, 0)))
    assert instance.unit == unit
    assert {type(weight) for row in instance.matrix() for weight in row} == {int}
    assert len(instance.digest) == 64


def test_float_noise_is_removed_with_a_notice():
    instance = as_instance([[1e-17, 0.1 + 0.2], [0.3, 0]])
    assert instance.weight(1, 0) * instance.unit == Fraction("0.30000000000000004")
    assert len(instance.notices) == 2
    single = np.float32(0.3)
    assert as_instance(np.array([[0, single], [np.nextafter(single, 1), 0]], np.float32)).notices


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("towns.csv", "klsubgraph.read"),
        (Path("towns.csv"), "klsubgraph.read"),
        (None, "not NoneType"),
        ({"a": {"b": 1}}, "not dict"),
        ([], "no nodes"),
        ([1, 2], "flat list"),
        ([[0, 1], [1]], "row 1 has 1 entries"),
        ([(0, 0), (1, 1), (2, 2)], "from_points"),
        ([[0, 1], [2, 0]], "not symmetric: row 0, column 1 has 1"),
        ([[0, 10**18], [10**18 + 1, 0]], "not symmetric"),
        ([[0, 1.0], [1.0000001, 0]], "not symmetric"),
        ([[1, 1], [1, 0]], "diagonal"),
        (triangle(1, -2, 3), "row 0, column 2: the cost -2 is negative"),
        (triangle(1, math.nan, 3), "NaN"),
        (np.array(triangle(1, -math.inf, 3)), "infinity"),
        (triangle(1, "2", 3), "'2' is not a real number"),
        (triangle(1, 2j, 3), "not a real number"),
        (np.eye(2) == 0, "False is not a number"),
        (np.zeros((2, 2, 2)), "not a real number"),
        (np.ma.masked_equal(triangle(1, 2, 3), 2), "masked"),
        (csr_array(np.ones((2, 3))), "not square"),
        (csr_array([[0, 1], [2, 0]]), "from 0 to 1 costs 1, but the way back 2"),
        ([[0, 1.5, 1e18], [2.5, 0, 3], [1e18, 3, 0]], "not symmetric"),
        ([[0.5, 1, 1e18], [1, 0, 3], [1e18, 3, 0]], "diagonal"),
        (Frame(triangle(1, 2, 3), "abc", "acb"), "row 'b' where it has the column 'c'"),
        (nx.Graph(), "no nodes"),
        (nx.path_graph(3), "no attribute 'weight'.*weight=None"),
        (
            nx.Graph([(0, 1, {"weight": 1}), (1, 2, {"length": 1})]),
            r"edge \(1, 2\): it has no attribute 'weight'",
        ),
        (nx.Graph([(0, 1, {"cost": 1, "length": 1})]), "'cost' or 'length'"),
        (graph(("a", "b", "far")), r"edge \('a', 'b'\): 'far' is not a number"),
        (graph(("a", "b", "1,250"), ("b", "c", "7")), "ambiguous"),
        (table(source=[0, math.nan], target=[1, 2]), "row 1: an end"),
        (table(x=[0], y=[0], lat=[0], lon=[0]), "both x,y and lat,lon"),
        (graph(("a", "b", -1)), "negative"),
        (graph(("a", "b", None)), "None is not a real number"),
        (
            graph(("a", "b", 1), ("b", "a", 2), kind=nx.DiGraph),
            "'a' to 'b' costs 1, but the way back 2.*directions",
        ),
    ],
)
def test_refusals(data, message):
    with pytest.raises(InputError, match=message):
        as_instance(data)


def test_frames_give_their_labels():
    values = triangle(1, 2, 3)
    for index, columns in [("abc", "abc"), (range(3), "abc"), ("abc", range(3))]:
        assert as_instance(Frame(values, index, columns)).labels == ("a", "b", "c")
    assert from_points(Frame([[0, 0], [3, 4]], "pq", "xy")).labels == ("p", "q")


RING = graph(*((u, (u + 1) % 6, u + 1) for u in range(6)))
SQUARE = {"x": [0, 3, 3, 0], "y": [0, 0, 4, 4]}
CORNERS = list(zip(*SQUARE.values(), strict=True))


def ring_table(cost="weight"):
    source, target, weight = zip(*RING.edges(data="weight"), strict=True)
    return table(target=list(map(float, target)), source=source, **{cost: weight})


@pytest.mark.parametrize(
    ("data", "lam", "cost", "notice"),
    [
        (nx.to_numpy_array(RING), 2, 0, "A zero is a cost"),
        (csr_array(nx.to_numpy_array(RING)), 2, 21, "absent entry"),
        (nx.to_numpy_array(RING, nonedge=np.inf), 2, 21, "9 pair(s) with an infinite cost"),
        (nx.to_scipy_sparse_array(RING), 2, 21, "absent entry"),
        (csr_array(([0, 5], ([0, 1], [1, 2])), shape=(3, 3)), 1, 5, "stored 0"),
        (RING.to_directed(), 2, 21, "read as undirected"),
        (nx.DiGraph(list(RING.edges(data=True))), 2, 21, "6 edge(s) are given in one direction only"),
        (nx.MultiGraph([(0, 1, {"weight": 50}), *RING.edges(data=True)]), 2, 21, "parallel"),
        (graph((0, 1, " 1.5"), (1, 2, "2e0"), (0, 2, math.inf)), 1, 3.5, "infinite cost"),
        (ring_table(), 2, 21, ""),
        (ring_table("Length"), 2, 21, "taken from 'Length'"),
        (table(id=[7, 8, 9, 6], **SQUARE), 2, 14, ""),
        (pdist(CORNERS), 2, 14, "4 nodes, in pdist's order"),
        ([[0, 0.001, 5], [0.001 + 1e-14, 0, 5], [5, 5, 0]], 1, 5.001, "float noise"),
    ],
)
def test_data_as_it_comes(data, lam, cost, notice):
    result = solve(data, None, lam, method="exact")
    assert result.cost == pytest.approx(cost, abs=1e-13)
    assert notice in " ".join(result.notices)


def test_without_weights_each_edge_costs_1():
    assert solve(nx.petersen_graph(), None, 3, weight=None, method="exact").graph.size("weight") == 15
    assert as_instance(RING, None).matrix()[0] == (0, 1, 2, 3, 2, 1)
    assert "is ignored" in as_instance(triangle(1, 2, 3), None).notices[0]


@pytest.mark.parametrize(
    "data", [graph((0, 1, 2), (1, 0, 3), (1, 0, 9), kind=nx.MultiDiGraph), [[0, 2], [3, 0]]]
)
def test_a_choice_of_directions(data):
    assert [as_instance(data, directions=choice).unit for choice in ("min", "max")] == [2, 3]
    with pytest.raises(InputError, match="choose from min, max"):
        as_instance(data, directions="mean")


def test_places_give_the_costs_of_a_graph_without_weights():
    data = nx.path_graph(3)
    nx.set_node_attributes(data, {0: {"Latitude": 0, "lng": "0"}, 1: {"Latitude": 0, "lng": 90}})
    with pytest.raises(InputError, match=r"1 node\(s\) lack a latitude or a longitude: 2;"):
        as_instance(data)
    data.add_node(2, Latitude=90, lng=0)
    instance = as_instance(data)
    assert float(instance.weight(0, 2) * instance.unit) == pytest.approx(math.pi * 6371.0088)
    assert instance.coordinates == ((0, 0), (90, 0), (0, 90))
    assert "great-circle" in instance.notices[0]


def test_distances_from_squared_norms_are_read_despite_their_noise():
    """This is how scikit-learn computes them."""
    points = np.random.default_rng(0).random((20, 2))
    norms = np.einsum("ij,ij->i", points, points)
    matrix = np.sqrt(np.maximum(-2 * points @ points.copy().T + norms[:, None] + norms, 0))
    matrix[3, 3] = 2e-8
    instance = as_instance(matrix)
    assert "float noise on the diagonal is read as 0" in instance.notices
    assert float(instance.weight(0, 1) * instance.unit) == pytest.approx(math.dist(*points[:2]))


def test_the_headings_of_a_table_mean_what_they_mean_in_a_file(load):
    places = load("id,lon,lat\n7,10,60\n8,20,60\n9,10,50\n")
    frame = table(id=[7, 8, 9], lon=[10, 20, 10], lat=[60.0, 60.0, 50.0])
    assert from_points(frame, geographic=True).digest == from_points(frame).digest == places.digest
    assert solve(frame, None, 2).cost == pytest.approx(2946.13, abs=0.005)
    assert from_points(frame, geographic=False).costs.rule == "euclidean"
    plain = from_points(CORNERS, labels=[100, 200, 300, 400])
    ids, demand = [100, 200, 300, 400], [9, 1, 50, 7]
    records = np.array(
        list(zip(ids, *SQUARE.values(), strict=True)), [("id", int), ("x", float), ("y", float)]
    )
    assert from_points(records).digest == plain.digest
    for columns in (SQUARE, {"a": SQUARE["x"], "b": SQUARE["y"]}):
        instance = from_points(table(ID=ids, demand=demand, **columns))
        assert (instance.digest, instance.notices[0]) == (plain.digest, "ignored column(s): 'demand'")
    assert from_points(table(stop="ppqr", **SQUARE)).labels == ("p", "p (2)", "q", "r")
    assert "pass a DataFrame" in from_points(SQUARE).notices[0]


def test_the_axes_of_a_table_keep_their_order_but_are_drawn_by_name():
    instance = from_points(table(y=SQUARE["y"], x=SQUARE["x"]))
    assert instance.digest == from_points([(y, x) for x, y in CORNERS]).digest
    assert instance.coordinates == tuple(CORNERS)


def test_a_matrix_may_have_nodes_called_x_and_y():
    for index in ("xyz", range(3)):
        assert as_instance(Frame(triangle(1, 2, 3), index, "xyz")).labels == ("x", "y", "z")


def test_a_complete_graph_keeps_its_direct_costs():
    instance = as_instance(graph((0, 1, 1), (0, 2, 9), (1, 2, 1)))
    assert not instance.is_sparse
    assert (instance.weight(0, 2), instance.path(0, 2)) == (9, (0, 2))


@pytest.mark.parametrize("scale", [1, 10**30])
def test_a_sparse_graph_means_its_shortest_paths(scale):
    rng = random.Random(1)
    data = nx.grid_2d_graph(3, 4)
    for _, _, attributes in data.edges(data=True):
        attributes["km"] = rng.choice((0, scale, 3 * scale + 1, 7 * scale))
    instance, lazy = as_instance(data, "km"), as_instance(data, "km")
    assert instance.is_sparse
    for u, v in permutations(range(instance.n), 2):
        path = instance.path(u, v)
        shortest = nx.bellman_ford_path_length(data, instance.labels[u], instance.labels[v], "km")
        assert (path[0], path[::-1]) == (instance.labels[u], instance.path(v, u))
        assert nx.path_weight(data, path, "km") == shortest == instance.matrix()[u][v] * instance.unit
        assert lazy.weight(u, v) == instance.weight(u, v)


def test_components():
    data = graph(("a", "b", 2), ("c", "d", 4), ("d", "e", 8))
    data.add_node("f")
    instance = as_instance(data)
    parts = instance.components()
    assert [part.labels for part in parts] == [("a", "b"), ("c", "d", "e"), ("f",)]
    assert (parts[1].unit, parts[1].matrix()[0], parts[2].matrix()) == (2, (0, 2, 6), ((0,),))
    assert parts[1].components() == (parts[1],)
    with pytest.raises(InputError, match="not connected"):
        instance.matrix()


coordinates = st.integers(-5, 5) | st.floats(-1e6, 1e6) | st.integers(-(10**12), 10**12)
clouds = st.integers(1, 4).flatmap(lambda d: st.lists(st.tuples(*[coordinates] * d), min_size=2, max_size=7))


@given(clouds)
def test_distances_are_rounded_up_by_less_than_a_billionth(points):
    instance = from_points(points)
    exact = [[Fraction(repr(x)) for x in point] for point in points]
    for u, v in combinations(range(len(points)), 2):
        square = sum((a - b) ** 2 for a, b in zip(exact[u], exact[v], strict=True))
        cost = instance.weight(u, v) * instance.unit
        assert square <= cost**2 <= square * (1 + Fraction(1, 10**9)) ** 2
    assert is_metric(instance.matrix())
    assert 10**9 <= min((w for row in instance.matrix() for w in row if w), default=10**9) <= 10**10


@given(clouds, st.sampled_from([Fraction(1, 10**9), Fraction(7, 3), 10**18]), st.integers(-99, 99))
def test_moved_and_scaled_points_have_the_same_weights(points, factor, shift):
    instance = from_points(points)
    scaled = from_points([[Fraction(repr(x)) * factor + shift for x in point] for point in points])
    assert scaled.matrix() == instance.matrix()
    assert scaled.weight(0, 1) * scaled.unit == instance.weight(0, 1) * instance.unit * factor


def test_whole_distances_stay_exact():
    instance = from_points([(0, 0), (0.3, 0.4), (0.3, 0), (0, 0)])
    assert [weight * instance.unit * 10 for weight in instance.matrix()[0]] == [0, 5, 3, 0]


def test_many_points_build_no_matrix_and_fit_64_bits():
    points = np.random.default_rng(1).random((7000, 2))
    instance = from_points(points)
    assert float(instance.weight(5, 6) * instance.unit) == pytest.approx(math.dist(*points[5:7]), rel=1e-9)
    assert math.dist(*instance.costs.embedding()[5:7]) == pytest.approx(math.dist(*points[5:7]))
    assert math.sqrt(2) / instance.unit < 2**53
    assert len(instance.digest) == 64
    with pytest.raises(InputError, match="limit of 6,000"):
        instance.matrix()


def test_great_circles():
    places = [(90, 0), (90, 77), (0, 180), (0, -180), (0, 0), *((0, 0.37 * i) for i in range(1, 25))]
    instance = from_points(places, geographic=True)
    assert instance.weight(0, 1) == instance.weight(2, 3) == 0
    assert float(instance.weight(2, 4) * instance.unit) == pytest.approx(math.pi * 6371.0088, abs=2e-6)
    assert is_metric(instance.matrix())
    assert all(instance.weight(u, v) == instance.weight(v, u) for u, v in combinations(range(instance.n), 2))


@pytest.mark.parametrize(
    ("points", "options", "message"),
    [
        ([], {}, "no nodes"),
        ([1, 2], {}, "point 0: it must be a sequence"),
        ([(0, 0), (1,)], {}, "point 1: it has 1 coordinates, not 2"),
        ([(0, math.nan)], {"labels": ["p"]}, "point 'p': NaN"),
        ([(0, 0), (1, 1)], {"labels": "aa"}, "'a' is repeated"),
        ([(0, 0), (1, 1)], {"labels": "a"}, "1 labels for 2"),
        ([(0, 0)], {"labels": [[1]]}, "hashable"),
        ([(100, 0)], {"geographic": True}, "latitude"),
    ],
)
def test_refused_points(points, options, message):
    with pytest.raises(InputError, match=message):
        from_points(points, **options)


def samples():
    return [
        as_instance(triangle(0.5, 1, 1.5)),
        as_instance(graph(("é", (1, "b"), 2), ((1, "b"), 17, 0.5))),
        from_points([(0, 0), (0.3, -4)]),
        from_points([(0, 0), (0.3, -4)], geographic=True),
    ]


def test_instances_pickle_without_their_caches_and_are_frozen():
    for instance in samples():
        size = len(pickle.dumps(instance))
        instance.weight(0, 1)
        matrix = instance.matrix()
        assert instance.matrix() is matrix
        assert len(pickle.dumps(instance)) == size
        copy = pickle.loads(pickle.dumps(instance))
        assert (copy, copy.matrix()) == (instance, matrix)
        with pytest.raises(AttributeError):
            instance.labels = ()


def test_digests_never_change(load):
    """Saved results hold these."""
    tsplib = load("DIMENSION: 2\nEDGE_WEIGHT_TYPE: ATT\nNODE_COORD_SECTION\n1 0 0\n2 0.3 -4\n")
    assert [instance.digest[:16] for instance in [*samples(), tsplib]] == [
        "a79394a4f913f661",
        "a63a8fa3dea2031f",
        "33d1070a5f6c4508",
        "8693b66661d89f83",
        "a9f1ba636032ba72",
    ]


def test_digests_tell_labels_and_costs_apart():
    line = [(0,), (1,)]
    instances = [from_points(line, labels=labels) for labels in ([1, 2], ["1", "2"], [2, 1], [(1,), 2])]
    instances += [as_instance(triangle(*costs)) for costs in ((1, 2, 3), (2, 4, 6), (1, 3, 2))]
    assert len({instance.digest for instance in instances}) == len(instances)
    assert from_points(np.array([[0.0], [1.0]]), labels=np.array([1, 2])).digest == instances[0].digest
