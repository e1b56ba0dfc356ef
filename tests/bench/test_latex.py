"""A LaTeX table compiles with pdflatex, whatever the names."""

import os
import shutil
import subprocess

import pytest

from klsubgraph.bench import run_bench

NAMES = ["ρ ≥ 2", "Dąbrowa", "Москва", "東京", "Be\u0301ziers", "Łódź", "[a]*_%&#$^~<|\\{\"'", "🙂"]
EVERY_LETTER = "".join(filter(str.isprintable, map(chr, [*range(0x500), *range(0x1D00, 0x2300)])))


def bench_table(folder, names):
    """The text of the table, and the notes."""
    instances = {name: [[0, cost], [cost, 0]] for cost, name in enumerate(names, 1)}
    notes = []
    run_bench(instances, 2, 1, methods="paper", outputs=folder / "table.tex", note=notes.append, bound_time=0)
    return (folder / "table.tex").read_text("utf-8"), " ".join(notes)


def test_bench_warns_of_just_the_characters_that_are_not_shown(tmp_path):
    table, notes = bench_table(tmp_path, ["ρ ≥ Be\u0301ziers"])
    assert r"$\rho$ $\geq$ B\'{e}ziers" in table
    assert "pdflatex" not in notes
    table, notes = bench_table(tmp_path, ["Dąb 東"])
    assert r"D\klchar{0105}{ą}b" in table
    assert "fonts lack ą 東," in notes


@pytest.mark.parametrize(
    ("names", "preamble"),
    [
        ([*NAMES, *(EVERY_LETTER[i : i + 200] for i in range(0, len(EVERY_LETTER), 200))], ""),
        (["Dąbrowa"], r"\DeclareUnicodeCharacter{0105}{a}\newcommand{\klchar}[2]{#2}"),
    ],
    ids=["no package", "as the warning advises"],
)
def test_pdflatex_compiles_the_table(tmp_path, names, preamble):
    if not shutil.which("pdflatex"):
        pytest.skip("pdflatex is not installed")
    bench_table(tmp_path, names)
    document = rf"\documentclass{{article}}{preamble}\begin{{document}}\input{{table}}\end{{document}}"
    (tmp_path / "paper.tex").write_text(document)
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "paper.tex"]
    environment = os.environ | {"TEXMFVAR": str(tmp_path)}  # for the fonts that it makes
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, check=False)
    assert done.returncode == 0, done.stdout.decode(errors="replace")[-1000:]
    assert b"Missing character" not in (tmp_path / "paper.log").read_bytes()
