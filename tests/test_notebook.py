"""The example notebook runs, shows what it tells, and uses only what the manual documents."""

import ast
import inspect
import json
import re
from pathlib import Path
from pkgutil import resolve_name

import pytest

ROOT = Path(__file__).resolve().parents[1]
NOTEBOOK = ROOT / "examples/paper.ipynb"


def documented_names():
    """Those on the API page, with the public members of its classes."""
    paths = re.findall(r"^### `(\S+)`", (ROOT / "docs/generated/api.md").read_text("utf-8"), re.MULTILINE)
    found = {path.rpartition(".")[2]: resolve_name(path) for path in paths}
    names = set(found)
    for kind in filter(inspect.isclass, found.values()):
        names.update(vars(kind), getattr(kind, "__dataclass_fields__", ()), dir(kind))
    return {name for name in names if not name.startswith("_")}


def test_it_has_no_shell_command_and_no_undocumented_name():
    cells = json.loads(NOTEBOOK.read_text("utf-8"))["cells"]
    source = "\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code")
    nodes = list(ast.walk(ast.parse(source)))  # A shell command or a magic is no Python.
    imports = [ast.unparse(node) for node in nodes if isinstance(node, ast.Import | ast.ImportFrom)]
    assert imports == ["import klsubgraph"]
    used = {node.attr for node in nodes if isinstance(node, ast.Attribute)}
    assert used - documented_names() - set(dir(dict)) == set()


@pytest.mark.slow
def test_it_runs_in_jupyter(tmp_path, monkeypatch):
    import nbformat
    from nbclient import NotebookClient

    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    notebook = nbformat.read(NOTEBOOK, as_version=4)
    NotebookClient(notebook, timeout=600, resources={"metadata": {"path": tmp_path}}).execute()
    shown = {
        cell.source.splitlines()[-1]: cell.outputs[-1]["data"]
        for cell in notebook.cells
        if cell.get("outputs")
    }
    for expression, kind in {
        "run.trace": "text/html",
        "result.report": "text/html",
        "run.plot(3)": "image/png",
        "gap": "text/markdown",
        "example": "image/svg+xml",
    }.items():
        assert kind in shown[expression]
    for expression, words in {
        "run.phase(1)": "the whole ball",
        "run.phase(3)": "Beech – Gorse",
        'run.report["lemma-3.7"]': "lemma-3.7 holds (",
        'run.report["lemma-4.4"]': "did not apply",
        "dense.phase(5)": "H lacks 1 node",
        'dense.report["lemma-4.4"]': "lemma-4.4 holds",
    }.items():
        assert words in shown[expression]["text/plain"]
