"""The worked examples of CONTRIBUTING.md, followed in a copy of the sources."""

import re
import shlex
from pathlib import Path

import pytest

pytestmark = pytest.mark.slow

PAGE = (Path(__file__).resolve().parents[2] / "CONTRIBUTING.md").read_text("utf-8")


def section(heading):
    return PAGE.partition(f"## {heading}\n")[2].partition("\n## ")[0]


def steps(text):
    """Each block of Python, with the file that its paragraph names first."""
    return re.findall(r"`(\w+/[\w/]+\.py)`[^`]*(?:`[^`\n]+`[^`]*)*?```py\n(.*?)```", text, re.DOTALL)


def test_a_check_is_added(tree, monkeypatch):
    text = section("Adding a check")
    for path, code in steps(text):
        old = (tree.root / path).read_text("utf-8")
        is_an_item = code.endswith(",\n")
        new = old[:-2] + code + old[-2:] if is_an_item else f"{old}\n\n{code}"
        (tree.root / path).write_text(new, encoding="utf-8")
    with (tree.root / "docs/proofs.md").open("a", encoding="utf-8") as page:
        page.write("\nThe edges of one vertex are a cut, which gives `h-least-degree`.\n")
    (commands,) = re.findall(r"```sh\n(.*?)```", text, re.DOTALL)
    for line in commands.splitlines():
        words = shlex.split(line.removeprefix("python -m "))
        with monkeypatch.context() as patch:
            if "=" in words[0]:
                patch.setenv(*words.pop(0).split("="))
            done = tree.run(*words)
        assert done.returncode == 0, done.stdout + done.stderr
    assert "h_has_no_thin_vertex" in done.stdout
    assert "2 ≤ 1 is false at 6" in (tree.root / "tests/pinned/snapshots/paper/phase_3.txt").read_text(
        "utf-8"
    )


def test_a_method_is_added(tree):
    path, code = steps(section("Adding a method"))[0]
    folder = tree.root / "klsubgraph/methods/clique"
    folder.mkdir()
    (folder / "__init__.py").touch()
    (folder / Path(path).name).write_text(code, encoding="utf-8")
    imported = "from klsubgraph.methods.clique.method import CLIQUE\n"
    tree.edit("klsubgraph/methods/table.py", "\nMETHODS = ", f"{imported}\nMETHODS = ")
    tree.edit("klsubgraph/methods/table.py", "EXACT)", "EXACT, CLIQUE)")
    for command in ("solve", "bench"):
        options = "-k", "4", "--lambda", "2", "--connectivity", "node", "--method", "clique"
        done = tree.run("klsubgraph", command, "examples/towns.csv", *options)
        assert done.returncode == 0, done.stderr
        assert "clique" in done.stdout
