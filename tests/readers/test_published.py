"""The readers against figures that others published, on third-party files."""

import csv
from fractions import Fraction

import pytest

from klsubgraph.instances.closure import metric_closure
from klsubgraph.readers import read, read_tour


def length(instance, tour):
    index = {label: u for u, label in enumerate(instance.labels)}
    pairs = zip(tour, tour[1:] + tour[:1], strict=True)
    return sum(instance.weight(index[a], index[b]) for a, b in pairs) * instance.unit


def test_every_tour_has_its_published_length(data_dir):
    folder = data_dir / "tsplib"
    with (folder / "optimal_tours.csv").open() as file:
        published = {row["name"]: int(row["length"]) for row in csv.DictReader(file)}
    tours = {path.name.removesuffix(".opt.tour"): read_tour(path) for path in folder.glob("*.opt.tour")}
    assert len(tours) == 17
    for name, tour in tours.items():
        instance = read(folder / f"{name}.tsp")
        assert sorted(tour) == list(instance.labels)
        assert length(instance, tour) == published[name], name


@pytest.mark.parametrize(("name", "expected"), [("pcb442", 221440), ("gr666", 423710), ("att532", 309636)])
def test_check_values(data_dir, name, expected):
    instance = read(data_dir / "tsplib" / f"{name}.tsp")
    assert length(instance, list(instance.labels)) == expected


def test_every_file_reads_without_a_notice(data_dir):
    paths = sorted((data_dir / "tsplib").glob("*.tsp"))
    assert len(paths) == 25
    for path in paths:
        instance = read(path)
        n = int("".join(filter(str.isdigit, path.stem)))
        assert (instance.name, instance.labels, instance.notices) == (path.stem, tuple(range(1, n + 1)), ())


@pytest.mark.parametrize(
    ("name", "shortened", "ratio"),
    [
        ("burma14", 0, 1),
        ("gr17", 44, 1.2294),
        ("gr24", 122, 1.5507),
        ("bays29", 112, 1.3650),
        ("bayg29", 0, 1),
        ("att48", 0, 1),
        ("berlin52", 72, 1.0044),
        ("si175", 0, 1),
        ("brg180", 12234, 500),
        ("tsp225", 5049, 1.0244),
        ("a280", 11418, 1.0455),
        pytest.param("gr666", 0, 1, marks=pytest.mark.slow),
        pytest.param("dsj1000", 0, 1, marks=pytest.mark.slow),
        pytest.param("pr1002", 86791, 1.0028, marks=pytest.mark.slow),
    ],
)
def test_pairs_shortened(data_dir, name, shortened, ratio):
    instance = read(data_dir / "tsplib" / f"{name}.tsp")
    direct, closure = instance.matrix(), metric_closure(instance)
    pairs = [(direct[u][v], closure.matrix[u][v]) for u in range(instance.n) for v in range(u)]
    assert sum(shortest < cost for cost, shortest in pairs) == shortened
    assert closure.stretch == max(Fraction(cost, shortest) for cost, shortest in set(pairs) if shortest)
    assert float(closure.stretch) == pytest.approx(ratio, abs=5e-5)
    assert (closure.violation is None) == (shortened == 0)


@pytest.mark.parametrize(
    ("name", "n", "edges"), [("g01", 10, 22), ("g03", 50, 126), ("g06", 200, 799), ("g08", 400, 4000)]
)
def test_kmst_graphs_lose_their_root(data_dir, name, n, edges):
    instance = read(data_dir / "kmst_tuwien" / f"{name}.dat")
    assert instance.labels == tuple(range(1, n + 1))
    assert len(instance.costs.edges) == edges
    assert instance.components() == (instance,)


def test_kmst_edges_of_cost_zero_are_edges(data_dir):
    instance = read(data_dir / "kmst_tuwien" / "g06.dat")
    free = [(u, v) for u, v, weight in instance.costs.edges if weight == 0]
    assert [instance.matrix()[u][v] for u, v in free] == [0, 0]
