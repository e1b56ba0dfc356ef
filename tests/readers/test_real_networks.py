"""Third-party networks, against values that were computed or published apart from this code."""

import csv

import pytest

from klsubgraph import InputError, k_steiner_tree, read, solve

STEINER_OPTIMA = {
    "steinlib/b01.stp": 82,
    "steinlib/berlin52.stp": 1044,
    "steinlib/es10fst01.stp": 22920745,
    "orlib/steinb1.txt": 82,
    "orlib/steinb18.txt": 218,
    "pace2018/track1_instance001.gr": 503,
    "pace2018/track2_instance027.gr": 10,
}


@pytest.fixture
def networks(data_dir):
    if not (data_dir / "networks").is_dir():
        pytest.skip("third-party data is absent: no folder 'networks'")
    return data_dir / "networks"


def test_spanning_trees(networks):
    rows = list(csv.DictReader((networks / "spanning_trees.csv").read_text().splitlines()))
    assert rows
    for row in rows:
        result = solve(read(networks / row["file"]), None, 1, method="exact")
        assert (result.k, result.cost) == (int(row["n"]), pytest.approx(float(row["cost"]), abs=0.005)), row


@pytest.mark.parametrize("file", STEINER_OPTIMA)
def test_steiner_optima(networks, file):
    result = k_steiner_tree(read(networks / file))
    assert result.lower_bound <= STEINER_OPTIMA[file] <= result.cost <= 2 * STEINER_OPTIMA[file]


@pytest.mark.parametrize(("name", "lacking"), [("Eenet", ["GEANT2"]), ("Geant2012", ["UA", "MD", "BY"])])
def test_nodes_without_a_place_are_named(networks, name, lacking):
    files = [networks / "topologyzoo" / f"{name}.{suffix}" for suffix in ("gml", "graphml")]
    for file in files:
        with pytest.raises(InputError, match=".*".join([*lacking, "--unweighted"])):
            read(file)
    assert read(files[0], weight=None).matrix() == read(files[1], weight=None).matrix()
