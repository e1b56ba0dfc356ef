"""The commands solve, verify, explain and check."""

import json
import os
import re
import signal
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, pairwise
from xml.etree import ElementTree

import pytest

import klsubgraph
from kl_reference import phase_3
from klsubgraph.testing.plan import full_plan

LINE = "name,x,y\n" + "".join(f"p{x},{x},0\n" for x in (0, 2, 5, 9, 40, 41, 43, 70, 71))


@pytest.fixture
def points(tmp_path):
    (tmp_path / "line.csv").write_text(LINE)
    return tmp_path / "line.csv"


def python(*arguments, **options):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, check=False, **options)


def test_the_summary(cli, points):
    lines = cli("solve", points, "-k", 3, "--lambda", 2).stdout.splitlines()
    assert lines[0] == "line: n = 9, k = 3, λ = 2"
    assert lines[1] == "  method       paper, from 9 starting nodes, with lagrangian trees"
    assert lines[3:6] == [
        "  nodes        p40, p41, p43",
        "  cost         6",
        "  lower bound  6 (the cost is 0.00% above it)",
    ]


@pytest.mark.parametrize(
    ("method", "bound", "words"),
    [
        ("paper", 3, "450 × the optimum, by the paper's Theorem 4.5; this run's lower bound proves 3.334"),
        ("paper", 0, "4.5 and the trees' declared quality; this run's lower bound proves no ratio"),
        ("anchored", 5, "16 × the optimum, by our anchored theorem; this run's lower bound proves 2"),
        ("anchored", 0, "16 × the optimum, by our anchored theorem; this run's lower bound proves no ratio"),
    ],
)
def test_the_summary_says_one_factor_and_what_it_rests_on(points, method, bound, words):
    result = klsubgraph.solve(klsubgraph.read(points), 6, 2, method=method, bound_time=0)
    summary = replace(
        result, optimal=False, exact_cost=Fraction(10), exact_lower_bound=Fraction(bound)
    ).summary()
    assert f"{words}\n" in summary
    assert summary.count("× the optimum") == 1
    assert not re.search("ρ|ST-Algorithm|certif|applicable", summary)


def test_json_is_one_object_and_notices_stay_off_it(cli):
    done = cli("solve", "-", "-k", 1, "--lambda", 2, "--json", stdin=LINE)
    document = json.loads(done.stdout)
    expected = {"format_version": 3, "method": "paper", "k": 3, "lambda": 2, "cost": 6, "guarantee": 450}
    assert {key: document[key] for key in expected} == expected
    assert document["edges"] == [["p40", "p41"], ["p40", "p43"], ["p41", "p43"]]
    assert (document["settings"]["steiner"], document["settings"]["roots"]) == ("lagrangian", "all")
    assert "note: k was raised" in done.stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["-k", 10], "k = 10 is more than the 9 nodes"),
        (["-o", "no/such/folder.json"], "existing folder"),
        (["--plot", "picture.bmp"], "must end in one of"),
        (["--time-limit", -1], "time limit"),
        (["-o", "edges.CSV"], "saved as JSON"),
        (["-o", ""], "cannot write to an empty name"),
        (["--optimum", "missing.csv"], "missing.csv: cannot be read"),
    ],
)
def test_bad_input_exits_with_2(cli, points, arguments, message):
    assert message in cli("solve", points, "--lambda", 2, *arguments, status=2).stderr


@pytest.mark.parametrize("outputs", [["-o", "line.csv"], ["-o", "p.svg", "--plot", "./p.svg"], ["-o", "-"]])
def test_no_output_replaces_another_named_file(cli, points, monkeypatch, outputs):
    monkeypatch.chdir(points.parent)
    assert "cannot write" in cli("solve", points, "--lambda", 2, *outputs, status=2).stderr
    assert (points.read_text(), os.listdir()) == (LINE, ["line.csv"])


@pytest.mark.slow
def test_a_failed_check_exits_with_1_even_under_python_o(points):
    code = (
        "import kl_reference.phase_3 as p, klsubgraph.cli as c; p.matching = lambda *_: (); "
        f"c.main(['solve', {str(points)!r}, '--lambda', '2'])"
    )
    done = python("-O", "-c", code)
    assert (done.returncode, done.stdout) == (1, "")
    assert "lemma-3.11: fails" in done.stderr
    assert "Traceback" not in done.stderr


@pytest.mark.slow
def test_output_depends_on_neither_jobs_nor_hash_seed_nor_locale(cli, points):
    arguments = ["solve", points, "-k", 8, "--lambda", 7, "--json"]
    environment = os.environ | {"PYTHONHASHSEED": "7", "PYTHONIOENCODING": "ascii"}
    assert (
        python("-m", "klsubgraph", *arguments, "--jobs", 2, env=environment).stdout == cli(*arguments).stdout
    )


def test_a_saved_result_verifies_and_serves_as_the_optimum(cli, points, tmp_path):
    saved = tmp_path / "result.json"
    cli("solve", points, "-k", 5, "--lambda", 2, "--method", "exact", "-o", saved)
    assert cli("verify", points, saved).stdout.splitlines()[2].startswith("  cost         62 (added up")
    checks = json.loads(cli("solve", points, "-k", 5, "--lambda", 2, "--optimum", saved, "--json").stdout)
    assert {c["status"] for c in checks["checks"] if c["claim"] == "claim-3.1"} == {"holds"}
    rejected = json.loads(cli("verify", points, saved, "--lambda", 3, "--json", status=1).stdout)
    assert "fewer than λ = 3" in rejected["failures"][0]


def test_a_kill_while_saving_leaves_the_earlier_file_whole(points, tmp_path):
    saved = tmp_path / "result.json"
    saved.write_text("earlier")
    code = (
        "import os, signal, klsubgraph.cli as c; os.fsync = lambda _: os.kill(os.getpid(), signal.SIGKILL); "
        f"c.main(['solve', {str(points)!r}, '--lambda', '2', '-o', {str(saved)!r}])"
    )
    assert python("-c", code).returncode == -signal.SIGKILL
    assert saved.read_text() == "earlier"


def test_explain_tells_each_stage_with_both_sides(cli, points):
    text = cli("explain", points, "--lambda", 7, "--optimum", "--full").stdout
    for expected in (
        "v_1 = p40 becomes a centre",
        "H_2 pairs each new node",
        "lemma-3.7: holds",
        "|V_1| = k: 9 = 9",
    ):
        assert expected in text
    assert (
        "skipped (no optimum was supplied)"
        in cli("explain", points, "--lambda", 2, "--root", "p5", "--full").stdout
    )
    assert (
        "'nowhere' is not a node"
        in cli("explain", points, "--lambda", 2, "--root", "nowhere", status=2).stderr
    )


@pytest.mark.parametrize("command", ["solve", "explain"])
def test_names_stay_text_in_a_picture_without_coordinates(cli, tmp_path, command):
    names = ["$x^$", "<b>&", "_c"]
    (tmp_path / "m.csv").write_text(
        f",{','.join(names)}\n{names[0]},0,3,4\n{names[1]},3,0,5\n{names[2]},4,5,0\n"
    )
    cli(command, tmp_path / "m.csv", "--lambda", 2, "--plot", tmp_path / "p.svg")
    assert set(names) <= {element.text for element in ElementTree.parse(tmp_path / "p.svg").iter()}


@pytest.mark.parametrize("method", ["paper", "anchored"])
def test_explain_is_short_and_in_the_units_of_the_file(cli, method):
    points = "name,x,y\na,0,0\nb,0.3,0\nc,0,0.4\nd,9,9\n"
    text = cli("explain", "-", "-k", 3, "--lambda", 2, "--method", method, stdin=points).stdout
    assert "3 nodes, 3 edges and cost 1.2." in " ".join(text.split())
    assert len(text.splitlines()) <= 45
    assert not re.search(r"\d{7}|ρ|: holds", text)


@pytest.mark.parametrize(("size", "crowded"), [((7.5, 6), False), ((1.5, 1.5), True)])
def test_names_never_overlap_and_those_left_out_are_counted(examples, size, crowded):
    from matplotlib.backends.backend_agg import FigureCanvasAgg

    from klsubgraph.results.plots import Figure, plot_answer

    towns, canvas = klsubgraph.read(examples / "towns.csv"), FigureCanvasAgg(Figure(size))
    ax = plot_answer(canvas.figure.add_subplot(), towns, towns.labels, pairwise(towns.labels), "")
    canvas.draw()
    remark, *names = ax.texts
    boxes = [name.get_window_extent() for name in names if name.get_visible()]
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))
    assert remark.get_text() == f"no room for {towns.n - len(boxes)} of the names" * crowded
    assert (len(boxes) < towns.n) == crowded


def test_explain_tells_the_anchored_rounds(cli, points, tmp_path):
    arguments = "-k", 5, "--lambda", 2, "--method", "anchored", "--optimum", "--plot", tmp_path / "a.svg"
    text = cli("explain", points, *arguments, "--full").stdout
    assert [
        w for w in ("no outside review", "Round 1", "opens", "anchored-theorem: holds") if w not in text
    ] == []
    assert "cliques" in (tmp_path / "a.svg").read_text()


def test_node_connectivity_from_solve_to_bench(cli, points, tmp_path):
    question = "-k", 5, "--lambda", 2, "--connectivity", "node"
    assert "anchored" in cli("solve", points, *question, "-o", tmp_path / "r.json").stdout
    assert "valid: k = 5, λ = 2 (node connectivity)" in cli("verify", points, tmp_path / "r.json").stdout
    assert "λ (nodes)" in cli("bench", points, *question, "--method", "anchored").stdout
    for command, method in (("solve", "paper"), ("bench", "paper"), ("bench", "highs")):
        assert (
            "edge connectivity only" in cli(command, points, *question, "--method", method, status=2).stderr
        )


def test_the_embedding_keeps_the_shape_of_planar_costs():
    from klsubgraph.instances.convert import as_instance
    from klsubgraph.results.plots import positions

    a, b, c = (complex(*p) for p in positions(as_instance([[0, 3, 4], [3, 0, 5], [4, 5, 0]])))
    assert [abs(a - b), abs(a - c), abs(b - c)] == pytest.approx([0.6, 0.8, 1])


def test_a_result_draws_on_the_given_axes(points):
    from matplotlib.figure import Figure

    ax, result = Figure().add_subplot(), klsubgraph.solve(klsubgraph.read(points), 4, 2)
    assert result.plot(ax) is ax
    assert len(ax.collections[1].get_segments()) == len(result.edges)


@pytest.mark.slow
def test_check_counts_its_examples_and_is_seeded(cli):
    first, second = (cli("check", "--examples", 30, "--seed", 3, "--json").stdout for _ in range(2))
    assert first == second
    assert (json.loads(first)["counts"]["examples"], json.loads(first)["failure"]) == (30, None)


def test_check_shrinks_a_failure_that_then_replays(cli, monkeypatch, tmp_path):
    with monkeypatch.context() as fault:
        fault.setattr("klsubgraph.cli.check.full_plan", lambda: replace(full_plan(), corpus=()))
        clique = phase_3.clique
        fault.setattr(phase_3, "clique", lambda balls, v: clique(balls, v)[:2])
        cli("check", "--examples", 30, "--failures", tmp_path, status=1)
        (file,) = tmp_path.glob("figure-3.1-line-5-*.json")
        assert "figure-3.1-line-5" in cli("check", "--replay", file, status=1).stderr
    assert "lemma-3.11" in cli("check", "--replay", file).stdout
    example = json.loads(file.read_text())
    assert len(example["costs"]) == 3
    file.write_text(json.dumps(example | {"root": 5}))
    assert "not a saved example" in cli("check", "--replay", file, status=2).stderr


@pytest.mark.slow
@pytest.mark.parametrize(("k", "lam"), [(30, 3), (40, 8)])
def test_berlin52_passes_every_check_over_all_roots(cli, data_dir, k, lam):
    file = data_dir / "tsplib" / "berlin52.tsp"
    document = json.loads(cli("solve", file, "-k", k, "--lambda", lam, "--json").stdout)
    assert document["roots_tried"] == 52
    assert not [c for c in document["checks"] if c["failed"] and not c["printed"]]
    assert document["guarantee"] == pytest.approx(450 * 229 / 228)
    assert klsubgraph.verify(klsubgraph.read(file), document)
