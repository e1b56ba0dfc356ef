"""A program written against release 0.2.0. It must keep working: add to it, and change nothing."""

import inspect
import json
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, replace
from fractions import Fraction
from importlib import import_module
from itertools import combinations
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from hypothesis import find
from matplotlib.figure import Figure
from scipy.sparse import csr_array

import kl_invariants
import kl_reference
import klsubgraph
from kl_invariants import charging, strategies
from kl_proofs.coq.certify import certify
from kl_proofs.coq.evidence import WithFactor
from kl_reference import anchored
from klsubgraph.bench import Row, format_table, run_bench
from klsubgraph.cli import main
from klsubgraph.readers import FORMATS
from klsubgraph.testing import AlgorithmFailed, AlgorithmReport

SAVED = Path(__file__).parent / "saved"
LINE = [[0, 1, 3, 9], [1, 0, 2, 8], [3, 2, 0, 6], [9, 8, 6, 0]]
TRIANGLE = [(0, 1), (0, 2), (1, 2)]
BOW_TIE = [(0, 1), (0, 2), (1, 2), (0, 3), (0, 4), (3, 4)]


def saved(name):
    return json.loads((SAVED / name).read_text("utf-8"))


def first_k(costs, k, lam):
    return combinations(range(k), 2)


@pytest.mark.parametrize(("name", "released"), saved("signatures.v2.json").items())
def test_each_argument_keeps_its_name_and_place(name, released):
    module, _, function = f"klsubgraph.{name}".rpartition(".")
    parameters = inspect.signature(getattr(import_module(module), function)).parameters
    assert list(parameters)[: len(released["positional"])] == released["positional"]
    assert set(released["keywords"]) <= set(parameters)


@pytest.mark.parametrize(("name", "flags"), saved("flags.v2.json").items())
def test_each_flag_keeps_its_choices(name, flags):
    options = {flag: p for p in main.get_command(None, name).params for flag in p.opts + p.secondary_opts}
    for flag, choices in flags.items():
        assert set(choices) <= set(getattr(options[flag].type, "choices", ())), flag


@pytest.mark.parametrize(
    ("options", "method", "guarantee", "steiner", "roots", "time_limit", "seed"),
    [
        ({}, "paper", 450, "lagrangian", "all", None, None),
        ({"steiner": "garg-priced"}, "paper", 126, "garg-priced", "all", None, None),
        ({"steiner": kl_reference.GargPriced()}, "paper", 126, "garg-priced", "all", None, None),
        ({"method": "anchored"}, "anchored", 16, None, None, None, None),
        ({"connectivity": "node"}, "anchored", 16, None, None, None, None),
        ({"method": "improved", "effort": 0.1, "seed": 3}, "improved", 16, "lagrangian", "all", 60, 3),
        ({"method": "improved", "connectivity": "node"}, "improved", 16, None, None, 60, 0),
        ({"method": "exact", "connectivity": "node"}, "exact", 1, None, None, 600, 0),
        ({"own_edges": True}, "exact", 1, None, None, 600, 0),
    ],
)
def test_solve_and_its_settings(options, method, guarantee, steiner, roots, time_limit, seed):
    result = klsubgraph.solve(LINE, 3, 2, **options)
    settings = {
        "method": method,
        "steiner": steiner,
        "roots": roots,
        "check": True,
        "time_limit": time_limit,
        "seed": seed,
        "bound_time": 2,
        "connectivity": options.get("connectivity", "edge"),
        "own_edges": options.get("own_edges", False),
        "effort": options.get("effort"),
    }
    assert asdict(result.settings).items() >= settings.items()
    assert result.to_dict()["settings"].items() >= settings.items()
    assert result.cost == 6
    assert result.guarantee <= guarantee
    assert result.method == method
    assert result.connectivity == settings["connectivity"]
    assert result.own_edges == settings["own_edges"]
    assert isinstance(result.trace, kl_reference.Trace) == (roots is not None)
    assert isinstance(result.anchored_trace, anchored.AnchoredTrace) == (guarantee == 16)
    assert klsubgraph.verify(LINE, result, strict=True)


def test_a_tree_routine_of_your_own():
    class Mine:
        declaration = replace(kl_reference.Lagrangian.declaration, name="mine", rho=None)

        def __call__(self, problem):
            return kl_reference.SteinerTree(kl_reference.ExactSteiner()(problem).edges)

    result = klsubgraph.solve(LINE, 3, 2, steiner=Mine())
    assert result.settings.steiner == "mine"
    assert result.guarantee is None


def test_data_in_memory():
    graph = nx.from_numpy_array(np.array(LINE))
    flat = [LINE[u][v] for u, v in combinations(range(4), 2)]
    for data in (graph, np.array(LINE), flat, iter(LINE), csr_array(np.array(LINE))):
        assert klsubgraph.solve(data, 3, 2, bound_time=0).cost == 6
    assert klsubgraph.solve(graph, 3, 2, weight=None, bound_time=0).cost == 3
    assert klsubgraph.as_instance([[0, 2], [3, 0]], "weight", directions="min").matrix()[0][1] > 0
    assert klsubgraph.from_points({"a": (0, 0), "b": (0, 1)}).labels == ("a", "b")
    assert klsubgraph.read(SAVED / "cables.csv", weight=None, directions="max").terminals == ()
    assert set(saved("flags.v2.json")["solve"]["--format"]) <= set(FORMATS)


@pytest.mark.parametrize("suffix", ["csv", "graphml"])
def test_exports(suffix, tmp_path):
    cables = klsubgraph.read(SAVED / "cables.csv")
    result = klsubgraph.solve(cables, 5, 2, bound_time=0)
    result.export(tmp_path / f"answer.{suffix}")
    assert klsubgraph.verify(cables, tmp_path / f"answer.{suffix}", 5, 2).cost == result.cost
    assert all(len(path) >= 2 for _, _, path in result.graph.edges(data="path"))


def test_verify():
    free = [[0] * 5] * 5
    assert klsubgraph.verify(free, nx.Graph(BOW_TIE), lam=2, own_edges=True, strict=True, progress=print)
    found = klsubgraph.verify(free, BOW_TIE, lam=2, connectivity="node")
    assert found.connectivity == "node"
    assert found.own_edges is False
    assert [failure.kind for failure in found.failures] == ["separator"]


def test_a_neighbouring_result_is_saved_drawn_and_verified(tmp_path):
    result = klsubgraph.k_steiner_tree(LINE, [0, 2], 2)
    assert result.terminals == (0, 2)
    assert result.graph.size("weight") == 3
    assert result.plot(Figure().add_subplot()).collections
    result.save(tmp_path / "tree.json")
    result.export(tmp_path / "tree.csv")
    assert klsubgraph.verify(LINE, tmp_path / "tree.json", strict=True)


def test_your_algorithm_is_checked_in_a_process_of_its_own():
    report = klsubgraph.check_algorithm(f"{SAVED / 'ring_algorithm.py'}:ring", examples=3, time_limit=60)
    assert isinstance(report, AlgorithmReport)
    with pytest.raises(AlgorithmFailed):
        klsubgraph.check_algorithm(first_k, ratio=Fraction(1), strategy=strategies.problems(max_n=4))


def test_bench():
    with ThreadPoolExecutor(1) as pool:
        options = {"connectivity": "node", "steiner": "garg", "time_limit": 60, "executor": pool}
        rows = run_bench({"line": LINE}, 3, 2, algorithms={"mine": first_k}, **options)
    assert [row.method for row in rows] == ["anchored", "improved", "mine"]
    assert {(row.cost, row.status, row.connectivity) for row in rows} == {(6, "finished", "node")}
    assert len(rows[-1].algorithm_digest) == 64
    by_hand = Row(instance="a", n=4, k=3, lam=2, method="m", status="failed", digest="", version="0.2.0")
    columns = (SAVED / "bench.v2.csv").read_text("utf-8").splitlines()[0]
    assert format_table([by_hand], "csv").startswith(columns)


def test_the_reference_and_its_checks():
    problem = kl_reference.Problem.from_matrix(LINE, k=3, lam=2)
    trace = anchored.approximate(problem)
    assert trace.result.cost <= anchored.FACTOR * trace.lower_bound
    assert kl_invariants.check_anchored(trace, optimum=TRIANGLE).ok
    assert kl_invariants.check_anchored(find(strategies.anchored_cases(), bool).trace()).ok
    assert isinstance(find(strategies.cases(), bool), strategies.Case)
    assert strategies.FAMILIES["line"] is strategies.line
    solution = kl_reference.approximate(problem, kl_reference.GargPriced())
    assert isinstance(kl_invariants.check_solution(solution).printed_failures, tuple)
    assert WithFactor(solution, 1).factor == 118
    assert callable(charging.repaired_pi)
    assert callable(charging.printed_pi)


@pytest.mark.slow
def test_coq_takes_traces_and_solutions():
    problem = kl_reference.Problem.from_matrix(LINE, k=3, lam=2)
    solution = kl_reference.approximate(problem, kl_reference.GargPriced())
    assert "Theorem" in certify([solution.best, WithFactor(solution, 1), anchored.approximate(problem)])


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("solve cables.csv -k 5 --lambda 2 --own-edges --export a.graphml", "own edges"),
        ("solve cables.csv -k 5 --lambda 2 --unweighted --directions min --json", '"paths"'),
        ("solve depots.csv -k 4 --lambda 2 --connectivity node --plot a.svg", "no outside review"),
        ("solve depots.csv -k 4 --lambda 2 --optimum exact --no-check --method exact", None),
        ("solve depots.csv -k 4 --lambda 2 --connectivity node --method paper", None),
        ("verify cables.csv cables.csv.own.v2.json --strict --own-edges --json", '"kinds": []'),
        ("explain depots.csv -k 4 --lambda 2 --method anchored --full --plot a.svg", "anchored-"),
        ("explain depots.csv -k 4 --lambda 2 --steiner garg --optimum --plot a.svg", "The optimum"),
        ("check --algorithm ring_algorithm.py:ring --examples 3 --ratio 1e9 --json", '"worst_ratio"'),
        ("audit anchored --json", '"part": "anchored"'),
        ("audit lemma-3.7 --replay", "replayed as recorded"),
        ("k-mst cables.csv -k 4 -o a.json --export a.csv", "k-mst"),
        *(
            pytest.param(line, "Coq accepted", marks=pytest.mark.slow)
            for line in (
                "certify depots.csv -k 4 --lambda 2 --method anchored -o A.v",
                "certify depots.csv --result depots.csv.node.v2.json",
                "certify depots.csv --result depots.csv.duals.v2.json",
            )
        ),
    ],
)
def test_the_commands(line, expected, cli, tmp_path, monkeypatch):
    """None marks a command that is refused."""
    monkeypatch.chdir(shutil.copytree(SAVED, tmp_path / "saved"))
    if expected is None:
        assert cli(*line.split(), status=2).stderr.startswith("error: ")
    else:
        assert expected in cli(*line.split()).stdout


def test_the_map_is_updated_by_the_same_command():
    text = subprocess.check_output([sys.executable, "-m", "klsubgraph.map_update", "--help"], text=True)
    assert "--campaign" in text
