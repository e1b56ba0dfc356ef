"""A literal run is the reference's own, and every other run says how it departs from that."""

import csv
import io
import json
import pickle
import random
from concurrent.futures import Executor, Future

import networkx as nx
import pytest

import kl_reference
import klsubgraph
from kl_invariants import check_solution
from kl_reference import ExactSteiner, Garg, Problem, anchored
from klsubgraph import InputError, solve
from klsubgraph.bench import format_table, run_bench
from klsubgraph.methods.anchored.method import run_anchored
from klsubgraph.methods.paper import all_roots
from klsubgraph.results.departures import DEPARTURES

LINE = [[abs(a - b) for b in (0, 1, 3, 9, 20, 22)] for a in (0, 1, 3, 9, 20, 22)]
STRETCHED = [[0, 1, 3, 5], [1, 0, 1, 4], [3, 1, 0, 3], [5, 4, 3, 0]]  # c(0, 2) is 1.5 times its path.


def points(n):
    rng = random.Random(n)
    return klsubgraph.from_points([(rng.randrange(10**4), rng.randrange(10**4)) for _ in range(n)])


def ids(result):
    return [departure.id for departure in result.departures]


def guarantee_line(result):
    (line,) = (line for line in result.summary().splitlines() if line.startswith("  guarantee"))
    return line


class ThroughPickle(Executor):
    """Runs each task at once, on a copy and with a copy of its value, as another process would."""

    def __init__(self):
        self.tasks = 0

    def submit(self, function, *arguments):
        self.tasks += 1
        future = Future()
        future.set_result(pickle.loads(pickle.dumps(function(*pickle.loads(pickle.dumps(arguments))))))
        return future


class NamedLikeGarg(Garg):
    pass


@pytest.mark.parametrize(("n", "k"), [(12, 6), pytest.param(101, 25, marks=pytest.mark.slow)])
def test_the_literal_paper_is_the_reference_with_gargs_tree_from_every_root(n, k):
    instance = points(n)
    result = solve(instance, k, 3, literal=True, bound_time=0)
    expected = kl_reference.approximate(Problem.from_matrix(instance.matrix(), k, 3), Garg())
    assert result.roots_tried == n
    assert result.exact_cost == expected.best.result.cost * instance.unit
    assert result.trace == expected.best
    assert ids(result) == ["G1", "G2"]
    assert klsubgraph.verify(instance, result, strict=True)


def test_the_literal_anchored_method_takes_no_quick_tree(monkeypatch):
    monkeypatch.setattr(run_anchored, "__defaults__", (0,))
    instance = points(12)
    assert ids(solve(instance, 6, 3, method="anchored", bound_time=0)) == ["method", "tree"]
    result = solve(instance, 6, 3, method="anchored", literal=True, bound_time=0)
    assert result.anchored_trace == anchored.approximate(Problem.from_matrix(instance.matrix(), 6, 3))
    assert ids(result) == ["method"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"roots": "certified"}, "has roots=all"),
        ({"steiner": "lagrangian"}, "has steiner=garg"),
        ({"steiner": "garg-priced"}, "has steiner=garg"),
        ({"steiner": NamedLikeGarg()}, "has steiner=garg"),
        ({"method": "improved"}, "improved has no literal form; use the method paper"),
        ({"own_edges": True}, "exact has no literal form"),
    ],
)
def test_literal_refuses_what_would_depart(options, message):
    with pytest.raises(InputError, match=message):
        solve(LINE, 3, 2, literal=True, **options)


def test_literal_takes_the_options_that_agree_with_it_and_has_a_size_limit():
    assert ids(solve(LINE, 3, 2, literal=True, steiner=Garg(), roots="all")) == ["G1", "G2"]
    with pytest.raises(InputError, match="a literal run is limited to 1,000 nodes"):
        solve(points(1001), 3, 2, literal=True, method="anchored")


@pytest.mark.parametrize(
    ("data", "options", "expected"),
    [
        (LINE, {}, "G1 G2 tree"),
        (LINE, {"steiner": "garg"}, "G1 G2"),
        (LINE, {"steiner": NamedLikeGarg()}, "G1 G2 tree"),
        (LINE, {"steiner": "garg", "roots": "certified"}, "G1 G2 roots"),
        (STRETCHED, {"literal": True}, "G1 G2 closure"),
        (STRETCHED, {"roots": "certified"}, "G1 G2 roots tree closure"),
        (STRETCHED, {"method": "anchored"}, "method closure"),
        (STRETCHED, {"method": "exact"}, "method"),
        (LINE, {"method": "improved"}, "method G1 G2 tree"),
        (nx.cycle_graph(4), {"literal": True, "weight": None}, "G1 G2 closure"),
        (nx.cycle_graph(4), {"own_edges": True, "weight": None}, "method"),
    ],
)
def test_each_departure_is_listed_in_the_summary_and_in_json(data, options, expected):
    result = solve(data, 3, 2, bound_time=0, **options)
    assert ids(result) == expected.split()
    for saved in result.to_dict()["departures"]:
        assert saved == {"id": saved["id"], "sentence": DEPARTURES[saved["id"]].sentence}
        assert f"{saved['id']}: {saved['sentence']}" in result.summary()


def test_the_repair_of_rounded_costs_is_a_departure(as_if_large, load):
    nodes = "".join(f"{i + 1} {i} {i * i % 7}\n" for i in range(9))
    instance = load(f"DIMENSION: 9\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n{nodes}EOF\n", "a.tsp")
    assert "rounding" in ids(solve(instance, 4, 2, roots="certified", bound_time=0))
    assert "rounding" not in ids(solve(instance, 4, 2, literal=True, bound_time=0))


def test_a_run_from_fewer_roots_cites_no_theorem():
    result = solve(points(12), 6, 3, roots="certified", bound_time=0)
    assert result.roots_tried == 1
    assert "at most 450 × the optimum, by the lower bound, which proves " in guarantee_line(result)


@pytest.mark.parametrize(
    ("method", "words"),
    [
        ("paper", "675 × the optimum, by the paper's Theorem 4.5 (450) times the stretch; this run's"),
        ("anchored", "24 × the optimum, by our anchored theorem (16) times the stretch; this run's"),
    ],
)
def test_the_guarantee_names_the_stretch(method, words):
    result = solve(STRETCHED, 4, 1, method=method, bound_time=0)
    assert words in result._guarantee_in_words()


@pytest.mark.parametrize("steiner", [Garg(), ExactSteiner()])
@pytest.mark.parametrize("optimum", [None, [(0, 1), (0, 2), (1, 2)]])
def test_workers_run_every_check_that_one_process_would(steiner, optimum):
    executor, lines = ThroughPickle(), []
    result = solve(LINE, 3, 2, steiner=steiner, optimum=optimum, executor=executor, progress=lines.append)
    expected = check_solution(kl_reference.approximate(Problem.from_matrix(LINE, 3, 2), steiner), optimum)
    assert result.report.outcomes[: len(expected.outcomes)] == expected.outcomes
    assert executor.tasks == 2
    assert lines[:6] == [f"root {i} of 6" for i in range(1, 7)]


def test_the_traces_from_workers_share_one_g_prime(monkeypatch):
    kept = []
    monkeypatch.setattr(
        all_roots, "cheapest", lambda runs: kl_reference.algorithm.cheapest(kept.extend(runs) or runs)
    )
    solve(LINE, 3, 2, literal=True, executor=ThroughPickle())
    assert len(kept) == 6
    assert len({id(trace.algorithm_1.phase_1.steiner_problem.graph) for trace in kept}) == 1


def test_tables_mark_the_cells_that_depart_and_only_those():
    rows = run_bench({"many": points(101)}, 25, 3, methods="paper", bound_time=0)
    rows += run_bench({"line": LINE}, 3, 2, methods=["paper", "exact"], literal=True, bound_time=0)
    lines = list(csv.DictReader(io.StringIO(format_table(rows, "csv"))))
    assert [line["departures"] for line in lines] == ["G1 G2 roots tree", "G1 G2", "method"]
    assert [line["literal"] for line in lines] == ["false", "true", "false"]
    assert [line["roots_tried"] for line in lines] == ["1", "6", ""]

    markdown, latex = format_table(rows, "markdown"), format_table(rows, "latex")
    assert "| paper | s | paper (literal) | s | exact | s |" in markdown
    assert markdown.count("ᵃᵇ |") == 1
    assert "\nᵃ Fewer roots were tried" in markdown
    assert "ᶜ" not in markdown
    assert r"\multicolumn{12}{l}{\footnotesize \textsuperscript{a} Fewer roots were tried" in latex
    assert latex.isascii()
    assert "ᵃ" not in format_table(rows[1:], "markdown")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--steiner", "lagrangian"], "has steiner=garg"),
        (["--roots", "certified"], "has roots=all"),
        (["--method", "exact"], "literal form"),
    ],
)
@pytest.mark.parametrize("command", ["solve", "bench"])
def test_the_commands_refuse_what_would_depart(cli, examples, command, options, message):
    done = cli(command, examples / "depots.csv", "--lambda", 2, "--literal", *options, status=2)
    assert message in done.stderr


def test_the_command_runs_literally(cli, examples):
    done = cli(
        "solve", examples / "towns.csv", "-k", 8, "--lambda", 2, "--literal", "--json", "--bound-time", 0
    )
    document = json.loads(done.stdout)
    assert round(document["cost"], 1) == 179.3
    assert document["settings"]["literal"] is True
    assert [departure["id"] for departure in document["departures"]] == ["G1", "G2"]
