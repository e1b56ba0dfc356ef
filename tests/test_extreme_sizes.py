"""Costs beyond floats and beyond Python's 4,300 digits, and the limits that keep memory in bounds."""

import json
import random
import sys
from fractions import Fraction
from itertools import combinations

import pytest
from scipy.sparse import coo_array

import klsubgraph
from builders import line_costs
from klsubgraph import InputError, k_mst, k_multigraph, solve, solving, verify
from klsubgraph.bench import run_bench

TINY = "source,target,weight\na,b,1e-400\nb,c,2e-400\na,c,2.5e-400\n"


def test_tiny_costs_are_never_shown_as_zero(cli, tmp_path, monkeypatch):
    file, saved, picture = tmp_path / "tiny.csv", tmp_path / "tiny.json", tmp_path / "tiny.svg"
    file.write_text(TINY)
    summary = cli("solve", file, "--lambda", 2, "--method", "improved", "-o", saved, "--plot", picture).stdout
    assert "5.5e-400 (the paper's answer: 5.5e-400)" in summary
    assert "cost 5.5e-400" in picture.read_text()
    assert "too small for a float" in json.loads(saved.read_bytes())["notices"][-1]
    assert cli("verify", file, saved, "--strict").stdout.count(" 5.5e-400 (") == 2
    found = json.loads(cli("verify", file, saved, "--json").stdout)
    assert Fraction(found["exact_lower_bound"]) == Fraction("5.5e-400")
    monkeypatch.setattr("klsubgraph.coq.proof.prove", lambda text, *_: text)
    assert "costs at least 5.5e-400" in cli("certify", file, "--result", saved).stdout
    assert repr(k_mst(klsubgraph.read(file), 3)).endswith("cost 3e-400>")


@pytest.mark.parametrize("unit", [Fraction(1, 10**400), 10**4400], ids=["tiny", "huge"])
def test_a_table_refuses_a_cost_that_it_cannot_hold(unit):
    (row,) = run_bench({"line": line_costs([0, unit, 3 * unit])}, 3, 2, methods="exact")
    assert row.status == "failed"
    assert "give the costs in another unit" in row.error


def fractions_of_six_digits(n):
    rng = random.Random(n)
    costs = [[0] * n for _ in range(n)]
    for u, v in combinations(range(n), 2):
        costs[u][v] = costs[v][u] = 1 + Fraction(rng.randrange(10**5), rng.randrange(10**5, 10**6))
    return costs


@pytest.mark.parametrize(
    "make",
    [
        lambda: fractions_of_six_digits(70),
        lambda: line_costs([0, 10**4099 + 1, 3 * 10**4099, 7 * 10**4099]),
        lambda: line_costs([0, 10**9000 + 1, 3 * 10**9000, 7 * 10**9000]),
    ],
    ids=["fractions", "4,100 digits", "9,001 digits"],
)
def test_long_numbers_are_saved_and_verified(make, tmp_path):
    instance, limit = klsubgraph.as_instance(make()), sys.get_int_max_str_digits()
    for result in (solve(instance, 4, 2, roots="certified", bound_time=0), k_mst(instance, 3)):
        result.save(tmp_path / "long.json")
        found = verify(instance, tmp_path / "long.json", strict=True)
        assert found.ok
        assert found.exact_cost == result.exact_cost
        assert "cost" in result.summary()
        assert "cost" in repr(result)
    assert sys.get_int_max_str_digits() == limit


def test_a_number_beyond_the_limit_is_neither_saved_nor_read(tmp_path):
    costs, path = line_costs([0, 10**101_000]), tmp_path / "long.json"
    with pytest.raises(InputError, match="100,000 digits"):
        k_mst(costs, 2).save(path)
    assert not path.exists()
    path.write_text('{"cost": ' + "1" * 100_001 + "}")
    with pytest.raises(InputError, match="100,000 digits"):
        verify(costs, path)


def test_a_multigraph_with_too_many_copies_is_saved_but_not_listed(cli, examples, tmp_path, monkeypatch):
    result = k_multigraph(line_costs([0, 1, 3]), 3, 500_001)
    assert verify(result.instance, result, strict=True)
    with pytest.raises(InputError, match="limited to 1,000,000 edges"):
        result.export(tmp_path / "m.csv")
    monkeypatch.setattr("klsubgraph.neighbours.k_multigraph", None)
    arguments = "multigraph", examples / "towns.csv", "--lambda", 10**9, "--export", tmp_path / "m.csv"
    assert "limited to 1,000,000 edges" in cli(*arguments, status=2).stderr


def test_too_many_neighbours_are_refused_before_any_work(monkeypatch):
    monkeypatch.setattr(solving, "_result", None)
    points = klsubgraph.from_points([(x, 0) for x in range(4000)])
    with pytest.raises(InputError, match="λ can be 2,500 at most"):
        solve(points, None, 2501)


@pytest.mark.parametrize(
    "text",
    ["SECTION Graph\nNodes 999999\nEdges 1\nE 1 2 3\nEND\n", "999999 1\n1 2 3\n", "999999\n1\n0 1 2 3\n"],
    ids=["stp", "orlib", "kmst"],
)
def test_a_file_may_not_declare_far_more_nodes_than_its_edges_touch(load, text):
    with pytest.raises(InputError, match="without an edge, and the limit is 100,000"):
        load(text)


def test_nor_may_a_sparse_matrix():
    with pytest.raises(InputError, match="without an edge, and the limit is 100,000"):
        klsubgraph.as_instance(coo_array(([3], ([0], [1])), shape=(999_999, 999_999)))
