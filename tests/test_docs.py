"""The manual stays short, its links lead somewhere, and its examples and its tutorial run."""

import doctest
import re
import shlex
import shutil
import subprocess
from importlib import import_module
from pathlib import Path

import pytest
from click.testing import CliRunner

import klsubgraph
from docs import api_page
from kl_proofs.site.front import HEADLINES
from klsubgraph.cli import main

ROOT = Path(__file__).resolve().parents[1]
WRITTEN = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted(ROOT.glob("docs/*.md"))]
PAGES = [*WRITTEN, *sorted(ROOT.glob("docs/generated/*.md")), ROOT / "proofs_map/README.md"]


def each(pages):
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.relative_to(ROOT).as_posix())


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text("utf-8"), re.DOTALL)


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text("utf-8"), flags=re.DOTALL)


def anchors(page):
    """Those that GitHub gives the headings, and explicit ones."""
    text = prose(page)
    headings = re.findall(r"^#+ (.*)", text.lower(), re.MULTILINE)
    explicit = re.findall(r'<a (?:id|name)="(.*?)"', text)
    return {re.sub(r"[^\w -]", "", heading).replace(" ", "-") for heading in headings} | set(explicit)


def test_the_manual_is_short():
    assert len(WRITTEN) <= 16
    assert sum(len(page.read_text("utf-8").split()) for page in WRITTEN) <= 20_000


@each(PAGES)
def test_links_and_anchors_resolve(page):
    for path, anchor in set(re.findall(r"\]\((?!\w+:)([^)#]*)#?([^)]*)\)", prose(page))):
        target = page.parent / path if path else page
        assert target.exists()
        if anchor and target.suffix == ".md":
            assert anchor in anchors(target)


def test_the_pages_that_the_packages_name_are_where_help_says():
    """`.ci/install-check` asks the same of an installed wheel."""
    manual = Path(CliRunner().invoke(main, ["--help"]).stdout.rpartition(" is in ")[2].strip())
    folders = "klsubgraph", "reference", "invariants", "proofs_map"
    source = "".join(file.read_text("utf-8") for name in folders for file in (ROOT / name).rglob("*.py"))
    named = re.findall(r"docs/[\w/]+\.md", source)
    assert named
    assert [page for page in named if not (manual / page).exists()] == []


@pytest.mark.parametrize("index", ["README.md", "mkdocs.yml"])
def test_every_page_is_listed(index):
    text = (ROOT / index).read_text("utf-8")
    assert [page for page in PAGES[1:] if page.relative_to(ROOT).as_posix() not in text] == []


def test_the_api_reference_has_every_public_name():
    listed = re.findall(r"### `klsubgraph\.(\w+)`", api_page.PAGE.read_text("utf-8"))
    assert sorted(listed) == klsubgraph.__all__


def test_the_api_reference_has_the_present_docstrings():
    assert api_page.PAGE.read_text("utf-8") == api_page.page(), "run `python -m docs.api_page`"


@pytest.mark.parametrize(
    ("row", "options", "record"),
    [
        ("`paper --literal`", {"literal": True}, "theorem-1.1"),
        ("`paper`, the default", {}, "st-lagrangian"),
        ("`anchored`", {"method": "anchored"}, "anchored-theorem"),
        (None, {"steiner": "garg-priced"}, "st-garg-priced"),
    ],
)
def test_a_method_has_one_factor_everywhere(row, options, record):
    places = [0, 1, 3, 7, 15, 31, 63]
    costs = [[abs(a - b) for b in places] for a in places]
    result = klsubgraph.solve(costs, 6, 3, bound_time=0, **options)
    (headline,) = (headline for headline in HEADLINES if headline.record == record)
    assert headline.factor == str(result.guarantee)
    cited = re.findall(r"(?:at\smost|factor\sof)\s(\d+)(?:\stimes|,)", klsubgraph.cite(result))
    assert cited == [headline.factor]
    if row is not None:
        assert f"| {row} | {headline.factor} |" in (ROOT / "README.md").read_text("utf-8")


@each([page for page in WRITTEN if blocks(page, "console")])
def test_pasted_output_is_what_the_command_prints(page, tmp_path, monkeypatch):
    """A block may leave lines out. `$ cat FILE` gives a file that later commands read."""
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    for command, pasted in re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", "".join(blocks(page, "console")), re.M):
        program, *words = shlex.split(command)
        if program == "cat":
            Path(*words).write_text(pasted, encoding="utf-8")
        else:
            printed = CliRunner().invoke(main, words).output  # A slow run also prints its progress.
            assert [line for line in pasted.splitlines(keepends=True) if line not in printed] == []


@each([page for page in WRITTEN if blocks(page, "python")])
def test_python_examples_run(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    for block in blocks(page, "python"):
        exec(block, {})


@pytest.mark.slow
def test_the_tutorial_leads_to_its_table(tmp_path, monkeypatch):
    page = ROOT / "docs/tutorial.md"
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    for program, *words in map(shlex.split, "".join(blocks(page, "sh")).splitlines()):
        if program == "klsubgraph":
            run = CliRunner().invoke(main, words)
            assert run.exit_code == 0, run.output
        elif program == "cd":
            monkeypatch.chdir(*words)
        else:
            subprocess.run([program, *words], check=True)
    written = [line.split(" & ") for line in Path("table.tex").read_text("utf-8").splitlines() if "&" in line]
    assert written[0][6::2] == ["paper (literal)", "exact", "ring"]
    shown = [line.strip("| ").split(" | ") for line in re.findall(r"^\| \d.*", prose(page), re.MULTILINE)]
    assert shown == [[row[2], row[3], row[5], row[6]] for row in written[1:]]
    assert Path("profile.png").read_bytes().startswith(b"\x89PNG")
    assert "Safari and Salavatipour in its literal form" in klsubgraph.cite("table.csv")


@pytest.mark.parametrize(
    "module",
    [
        "klsubgraph.solving",
        "klsubgraph.explaining",
        "klsubgraph.errata",
        "klsubgraph.generating",
        "klsubgraph.bench.running",
        "klsubgraph.verification.verdict",
        "kl_reference.algorithm",
    ],
)
def test_docstring_examples_hold(module):
    failed, attempted = doctest.testmod(import_module(module))
    assert (failed, attempted > 0) == (0, True)
