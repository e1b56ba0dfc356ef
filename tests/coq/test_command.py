"""`klsubgraph certify`."""

from dataclasses import replace

import pytest
from click.testing import CliRunner

import klsubgraph
from coq.samples import needs_coq
from kl_reference.algorithm import cheapest
from klsubgraph.cli import main


def certify(*arguments):
    return CliRunner().invoke(main, ["certify", *map(str, arguments)])


def points(folder, count):
    rows = [f"{i + 1} {i * i} 0" for i in range(count)]
    head = ["TYPE: TSP", f"DIMENSION: {count}", "EDGE_WEIGHT_TYPE: EUC_2D", "NODE_COORD_SECTION"]
    (folder / "line.tsp").write_text("\n".join([*head, *rows, "EOF\n"]))
    return folder / "line.tsp"


def test_a_missing_coq_is_explained(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    result = certify(points(tmp_path, 5), "--lambda", 2)
    assert result.exit_code == 2
    assert "apt-get install" in result.stderr


def test_an_old_coq_is_explained(tmp_path, monkeypatch):
    (old := tmp_path / "coqc").write_text("#!/bin/sh\necho The Coq Proof Assistant, version 8.9.1\n")
    old.chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    result = certify(points(tmp_path, 5), "--lambda", 2)
    assert result.exit_code == 2
    assert "need Coq 8.16 or later, and this is version 8.9. On Debian" in result.stderr


@pytest.mark.parametrize(
    ("count", "options", "message"),
    [
        (101, ["--lambda", 2], "limited to 100 nodes"),
        (40, ["--lambda", 2, "--steiner", "exact"], "the exact ST-Algorithm is limited"),
        (5, ["--lambda", 2, "--method", "anchored", "--steiner", "garg"], "is for the paper's method"),
        (5, ["--lambda", 5], "needs at least 6 nodes"),
    ],
)
def test_bad_input_is_refused_before_coq_is_needed(tmp_path, monkeypatch, count, options, message):
    monkeypatch.setenv("PATH", str(tmp_path))
    result = certify(points(tmp_path, count), *options)
    assert result.exit_code == 2
    assert message in result.stderr


@needs_coq
def test_a_real_file_is_certified_at_the_cost_that_solve_reports(data_dir, tmp_path):
    file, saved = data_dir / "tsplib" / "bayg29.tsp", tmp_path / "Bayg29.v"
    result = certify(file, "-k", 20, "--lambda", 7, "-o", saved)
    cost = klsubgraph.solve(klsubgraph.read(file), 20, 7, roots="all", check=False, bound_time=0).cost
    assert result.exit_code == 0
    assert "all 29 roots" in result.stdout
    assert f"costs {cost};" in result.stdout
    assert "at most 382 × the optimum.\nsolve states the paper's factor, 450." in result.stdout
    assert "Theorem certified : certified_factor" in saved.read_text()


@needs_coq
@pytest.mark.parametrize(
    ("options", "kind", "factor"),
    [
        (["--method", "anchored"], "node", 16),
        (["--method", "braid"], "node", 2),
        (["--steiner", "garg-priced"], "edge", 118),
    ],
)
def test_the_factor_is_concluded_with_no_condition(tmp_path, options, kind, factor):
    result = certify(points(tmp_path, 6), "-k", 3, "--lambda", 2, *options)
    assert result.exit_code == 0
    assert result.stdout.splitlines()[3:5] == [
        f"  the cheapest result is simple and 2-{kind}-connected, has at least 3 nodes, and costs 8;",
        f"  that is at most {factor} × the optimum.",
    ]


@needs_coq
def test_each_component_of_a_sparse_graph_is_certified(tmp_path):
    (file := tmp_path / "roads.csv").write_text(
        "source,target,weight\na,b,1\nb,c,2\nx,y,0.5\ny,z,0.25\np,q,1\n"
    )
    result = certify(file, "-k", 3, "--lambda", 2)
    assert result.exit_code == 0
    assert "all 6 roots" in result.stdout
    assert "costs 1.5;" in result.stdout
    assert "not connected" in result.stderr


@needs_coq
def test_a_wrong_run_fails_the_command_and_is_not_saved(tmp_path, monkeypatch):
    def dearest(traces):
        return replace(cheapest(traces), best=max(traces, key=lambda trace: trace.result.cost))

    monkeypatch.setattr("klsubgraph.methods.paper.method.cheapest", dearest)
    result = certify(points(tmp_path, 5), "-k", 3, "--lambda", 2, "-o", tmp_path / "Out.v")
    assert result.exit_code == 1
    assert "REJECTED" in result.stderr
    assert "the best root" in result.stderr
    assert not (tmp_path / "Out.v").exists()
