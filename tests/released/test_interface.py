"""A program written against release 0.1.0. It must keep working: add to it, and change nothing."""

import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest
from click.testing import CliRunner
from hypothesis import find
from matplotlib.figure import Figure

import kl_invariants
import kl_reference
import klsubgraph
from kl_invariants import strategies
from kl_proofs.coq.certify import Rejected, certify
from kl_reference.balls import nearest_balls
from kl_reference.phase_2 import cluster_balls
from klsubgraph.bench import Row, format_table, run_bench
from klsubgraph.cli import main
from klsubgraph.metric import metric_closure
from klsubgraph.readers import read_tour
from klsubgraph.testing import AlgorithmFailed

SAVED = Path(__file__).parent / "saved"
LINE = [[0, 1, 3, 9], [1, 0, 2, 8], [3, 2, 0, 6], [9, 8, 6, 0]]
TRIANGLE = [(0, 1), (0, 2), (1, 2)]


@pytest.mark.parametrize("method", ["paper", "improved", "exact"])
def test_solve_and_its_result(method, tmp_path):
    instance = klsubgraph.from_points([(0, 0), (3, 0), (3, 4), (0, 4), (50, 50)], labels="abcde")
    result = klsubgraph.solve(instance, k=3, lam=2, method=method, time_limit=60, seed=1, bound_time=0)
    assert isinstance(result, klsubgraph.Result)
    assert (result.cost, result.exact_cost, len(result.nodes), len(result.edges)) == (12, Fraction(12), 3, 3)
    assert result.graph.size("weight") == 12
    assert result.lower_bound == result.exact_lower_bound <= 12
    assert result.gap == pytest.approx(12 / result.lower_bound - 1)
    assert 1 <= result.guarantee <= 450
    assert result.optimal == (method == "exact" or result.gap == 0)
    assert (result.instance, result.k, result.lam, result.method) == (instance, 3, 2, method)
    assert (result.settings.method, result.settings.check, result.stopped) == (method, True, None)
    assert (result.paper_cost, result.roots_tried) == ((None, 0) if method == "exact" else (12, 5))
    assert method == "exact" or isinstance(result.trace, kl_reference.Trace)
    assert (result.trace_labels, result.report.ok, type(result.notices)) == (tuple("abcde"), True, tuple)
    assert "12" in result.summary()
    assert result.plot(ax=Figure().add_subplot()).collections
    result.save(tmp_path / "result.json")
    assert json.loads((tmp_path / "result.json").read_text(encoding="utf-8")) == result.to_dict()
    assert klsubgraph.verify(instance, tmp_path / "result.json").ok


def test_the_other_arguments_of_solve():
    graph, lines = nx.from_edgelist((u, v, {"km": LINE[u][v]}) for u, v in combinations(range(4), 2)), []
    with ThreadPoolExecutor(2) as pool:
        options = {"weight": "km", "roots": "all", "check": True, "executor": pool, "progress": lines.append}
        for steiner in ("lagrangian", "garg", "garg-weighted", "exact", kl_reference.Garg()):
            assert klsubgraph.solve(graph, 3, 2, steiner=steiner, optimum=TRIANGLE, **options).cost == 6
    assert lines
    assert klsubgraph.solve(data=LINE, k=None, lam=3, roots="certified").cost == 29
    assert klsubgraph.solve(LINE, 3, 2, optimum="exact").guarantee == 450
    with pytest.raises(klsubgraph.InputError):
        klsubgraph.solve(LINE, 5, 2)
    assert issubclass(klsubgraph.InputError, ValueError)
    assert klsubgraph.CheckFailed is kl_invariants.CheckFailed


def test_reading(tmp_path):
    instance = klsubgraph.read(SAVED / "cables.csv", format="edges", weight="weight", encoding="utf-8")
    assert isinstance(instance, klsubgraph.Instance)
    assert (instance.name, instance.n, instance.labels[0], instance.is_sparse) == ("cables", 8, "Hub", True)
    assert instance.weight(0, 1) * instance.unit == instance.matrix()[0][1] * instance.unit == 4
    assert (instance.path(0, 1), instance.components()) == (("Hub", "North"), (instance,))
    assert (instance.coordinates, instance.notices, len(instance.digest)) == (None, (), 64)
    assert klsubgraph.from_points([(0, 0), (0, 1)], geographic=True).n == 2
    (tmp_path / "m.csv").write_text(",a,b,c\na,0,1,4\nb,1,0,1\nc,4,1,0\n")
    closure = metric_closure(klsubgraph.read(tmp_path / "m.csv"))
    assert (closure.matrix[0][2], closure.stretch, closure.violation) == (2, 2, (0, 1, 2))
    (tmp_path / "a.tour").write_text("TYPE: TOUR\nDIMENSION: 3\nTOUR_SECTION\n1\n3\n2\n-1\n")
    assert read_tour(tmp_path / "a.tour") == [1, 3, 2]


def test_verify():
    found = klsubgraph.verify(data=LINE, solution=TRIANGLE, k=3, lam=2, weight="weight")
    assert isinstance(found, klsubgraph.Verification)
    assert (bool(found), found.ok, found.failures, found.cost, found.k, found.lam) == (
        True,
        True,
        (),
        6,
        3,
        2,
    )
    assert (found.lower_bound, found.unchecked, found.notices) == (None, (), ())
    assert "fewer than λ = 2" in "; ".join(klsubgraph.verify(LINE, TRIANGLE[:2], 3, 2).failures)


def test_the_neighbouring_problems():
    results = [
        klsubgraph.k_mst(LINE, k=3, root=0, weight="weight"),
        klsubgraph.k_steiner_tree(LINE, terminals=[0, 2], k=None, root=0),
        klsubgraph.k_tsp(LINE, k=3, root=0),
        klsubgraph.k_multigraph(LINE, k=3, lam=4, root=0),
    ]
    assert [(result.problem, result.cost, result.copies) for result in results] == [
        ("k-mst", 3, 1),
        ("k-steiner", 3, 1),
        ("k-tsp", 6, 1),
        ("multigraph", 12, 4),
    ]
    for result in results:
        assert isinstance(result, klsubgraph.NeighbourResult)
        assert result.lower_bound == result.exact_lower_bound <= result.exact_cost == result.to_dict()["cost"]
        assert (result.root, result.guarantee, result.paths, result.notices) == (0, 2, None, ())
        assert (result.instance.n, result.report.ok, result.gap >= 0) == (4, True, True)
        assert result.k <= len(result.nodes) <= len(result.edges) + 1
        assert result.problem in result.summary()


def test_check_algorithm():
    def first_k(costs, k, lam):
        return combinations(range(k), 2)

    report = klsubgraph.check_algorithm(first_k, examples=3, seed=0, strategy=strategies.problems(max_n=4))
    assert (report.examples > 0, report.worst_ratio is None or report.worst_ratio >= 1) == (True, True)
    with pytest.raises(AlgorithmFailed) as caught:
        klsubgraph.check_algorithm(lambda costs, k, lam: [], ratio=3, strategy=strategies.problems(max_n=3))
    failure = caught.value
    assert isinstance(failure, AssertionError)
    assert (bool(failure.reason), failure.lam < failure.k <= len(failure.costs)) == (True, True)


def test_bench(tmp_path):
    options = {"time_limit": 9, "exact_time_limit": 9, "bound_time": 0, "roots": None, "seed": 0}
    options |= {"outputs": [tmp_path / "t.csv"], "journal": tmp_path / "j", "progress": str, "note": str}
    rows = run_bench({"line": LINE}, k=[3, "n"], lam=2, methods=["exact", "networkx", "highs"], **options)
    assert [(row.k, row.lam, row.cost) for row in rows] == [(3, 2, 6)] * 2 + [(4, 2, 18)] * 3
    assert all(isinstance(row, Row) for row in rows)
    assert all("line" in format_table(rows, kind) for kind in ("csv", "markdown", "latex"))


def test_the_reference_and_its_checks():
    problem = kl_reference.Problem.from_matrix(LINE, k=3, lam=2)
    for name in ("ExactSteiner", "Garg", "GargWeighted", "Lagrangian"):
        algorithm = getattr(kl_reference, name)()
        assert isinstance(algorithm.declaration, kl_reference.Declaration)
        solution = kl_reference.approximate(problem, algorithm)
        assert isinstance(solution, kl_reference.Solution)
        assert isinstance(solution.best.result, kl_reference.Subgraph)
        assert kl_invariants.check_solution(solution, optimum=TRIANGLE).ok
    trace = kl_reference.run(problem, 0, algorithm)
    assert isinstance(trace.algorithm_1.phase_1.steiner_problem, kl_reference.SteinerProblem)
    assert isinstance(trace.algorithm_1.phase_1.found, kl_reference.SteinerTree)
    report = kl_invariants.check_trace(trace)
    assert (isinstance(report, kl_invariants.Report), list(report.failures)) == (True, [])
    held = next(o for o in report.outcomes if o.status is kl_invariants.Status.HOLDS and o.comparisons)
    assert isinstance(held, kl_invariants.Outcome)
    assert isinstance(held.comparisons[0], kl_invariants.Comparison)
    assert cluster_balls(problem, nearest_balls(problem), root=1, p_1=[1, 0, 2]).centres == (1,)
    with pytest.raises(kl_reference.ProblemError):
        kl_reference.Problem.from_matrix(LINE, k=2, lam=2)
    assert (callable(certify), Rejected([]).faults, bool(kl_reference.SteinerAlgorithm)) == (True, (), True)


def test_the_strategies():
    for name in ("euclidean", "line", "tree", "graph_closure", "one_two", "ultrametric", "clustered"):
        assert len(find(getattr(strategies, name)(3), bool)) == 3
    problems = strategies.problems(max_n=4, min_lam=1, max_lam=2, family=strategies.metrics)
    assert find(strategies.cases(problems, st_algorithm=None), bool).trace().result.edges


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("solve depots.csv -k 4 --lambda 2 --json", '"lambda": 2'),
        ("verify depots.csv depots.csv.v1.json --json", '"ok": true'),
        ("explain depots.csv -k 4 --lambda 2 --root Docks", "Docks"),
        pytest.param("check --examples 3 --seed 1 --json", '"examples"', marks=pytest.mark.slow),
        ("bench depots.csv -k 4 --lambda 2 --method paper", "depots"),
        ("audit lemma-3.7", "Lemma 3.7"),
        ("errata G1", "G1"),
        pytest.param("certify depots.csv -k 4 --lambda 2", "Coq accepted", marks=pytest.mark.slow),
        ("k-mst cables.csv -k 4", "k-mst"),
        ("k-steiner cables.csv --terminals Hub,North,Harbour", "k-steiner"),
        ("k-tsp cables.csv -k 4 --root Hub", "k-tsp"),
        ("multigraph cables.csv -k 4 --lambda 3", "3 copies"),
    ],
)
def test_the_commands(line, expected, monkeypatch):
    monkeypatch.chdir(SAVED)
    done = CliRunner().invoke(main, line.split(), catch_exceptions=False)
    assert (done.exit_code, expected in done.stdout) == (0, True), done.output


def test_the_flags():
    for name, flags in json.loads((SAVED / "flags.v1.json").read_text()).items():
        known = {flag for p in main.get_command(None, name).params for flag in p.opts + p.secondary_opts}
        assert set(flags) <= known, name


@pytest.mark.parametrize(
    ("module", "words"),
    [
        ("klsubgraph", ["--version"]),
        ("klsubgraph.map_update", ["--check", "--evidence", "--fresh", "--search"]),
        ("kl_proofs.coq", ["--check"]),
        ("kl_proofs.errata", ["FOLDER"]),
    ],
)
def test_the_module_entries(module, words):
    text = subprocess.check_output([sys.executable, "-m", module, "--help"], encoding="utf-8")
    assert [word for word in words if word not in text] == []
