"""The real map, through `klsubgraph audit`."""

import json
import pkgutil
import re
import shutil
from dataclasses import replace
from pathlib import Path

import pytest
from click.testing import CliRunner

from kl_invariants import Report
from kl_proofs.coq import Proof, recorded_proofs
from kl_proofs.declared import PLUMBING
from kl_proofs.lookup import find
from kl_proofs.record import Part, Standing
from kl_proofs.views.as_json import audit_json
from kl_proofs.views.text import detail
from klsubgraph import solve
from klsubgraph._base.errors import InputError
from klsubgraph.cli import main, site_folder

ROOT = Path(__file__).resolve().parents[2]
PLACES = ("code", "replacements", "checkers", "checks")
NUMBERED = {
    "theorem": "1.1 3.14 4.5",
    "lemma": "3.2 3.4 3.6 3.7 3.10 3.11 3.12 3.13 4.1 4.2 4.3 4.4",
    "claim": "3.1 3.3 3.8",
    "observation": "3.5",
    "corollary": "3.9",
    "eq": "2.1 3.1 3.2 3.3 3.4 3.5 3.6 3.7 3.8 3.9 3.10 3.11 4.1",
    "property": "r1 r2 r2-new r3",
    "figure-3.1-line": "1 2 3 4 5 6 7 8 9 10 11 12 13",
    "figure-4.1-line": "1 2 3 4 5 6 7",
}


def audit(*arguments):
    return CliRunner().invoke(main, ["audit", *arguments], catch_exceptions=False)


@pytest.fixture(scope="module")
def claims():
    return {claim["id"]: claim for claim in json.loads(audit("--json").stdout)["claims"]}


def test_the_map_is_sound_and_the_table_has_every_record(claims):
    result = audit()
    assert (result.exit_code, result.stderr) == (0, "")
    assert [word for word in re.findall(r"^(\S+)  ", result.stdout, re.M) if word != "claim"] == list(claims)


def test_every_numbered_item_has_a_record(claims):
    assert {f"{kind}-{n}" for kind, numbers in NUMBERED.items() for n in numbers.split()} <= set(claims)
    assert {claim["status"] for claim in claims.values()} <= {status.value for status in Standing}


def test_the_papers_text_has_no_other_numbered_item(claims, paper_dir):
    if not (paper_dir / "paper.txt").is_file():
        pytest.skip("the text of the paper is absent")
    text = (paper_dir / "paper.txt").read_text(encoding="utf-8").lower()
    named = re.findall(r"(theorem|lemma|claim|observation|corollary)s? (\d\.\d+)", text)
    equations = [("eq", number) for number in re.findall(r"[({](\d\.\d+)[)}]", text)]
    assert len(set(named)) == 20
    assert {"-".join(item) for item in named + equations} <= set(claims)


def test_machine_proved_is_the_record_of_the_build(claims):
    assert {name for name, claim in claims.items() if claim["machine_proved"]} == set(recorded_proofs())


def test_each_file_and_line_is_that_of_the_function(claims):
    for place in (place for claim in claims.values() for key in PLACES for place in claim[key]):
        lines = Path(place["file"]).read_text(encoding="utf-8").splitlines()[place["line"] - 1 :]
        assert lines[0].lstrip().startswith(("@", "def "))
        assert re.search(r"(?:def|class) (\w+)", "\n".join(lines))[1] == place["name"].rpartition(".")[2]


def test_a_record_that_departs_from_the_paper_says_how(real_map):
    departures = (Standing.PROOF_REPAIRED, Standing.STATEMENT_CORRECTED, Standing.OPEN)
    for claim in real_map.claims:
        assert claim.note or claim.status not in departures, claim.id
        assert claim.printed or claim.status not in departures[1:], claim.id


def test_a_record_assumes_the_st_algorithm_just_if_its_coq_lemma_does(real_map):
    for entry in (entry for entry in real_map.parts[Part.PAPER] if entry.proof):
        statement = " ".join(entry.proofs[0].statement.split())
        hypothesis = re.search(r"approximate a b|weight T <= 4 \* a", statement)
        assert entry.assumes == ("st-algorithm",) * bool(hypothesis), entry.claim.id


@pytest.mark.parametrize("name", ["theorem-1.1", "claim-3.1"])
def test_a_proof_from_a_hypothesis_says_what_the_default_rests_on(name, claims):
    default = f"st-{solve([[0, 1], [1, 0]], 2, 1, bound_time=0).settings.steiner}"
    assert claims[name]["by_default"] == [default]
    assert not claims[default]["proved_throughout"]
    assert f"A default solve rests on another routine: {default}" in " ".join(audit(name).stdout.split())


def test_the_factor_counts_only_the_runs_that_had_an_optimum(claims):
    runs = {
        case["what"]: case["runs"] for check in claims["theorem-4.5"]["checks"] for case in check["tightest"]
    }
    assert 0 < runs["the result ≤ (18 + 108ρ)·OPT"] < runs["k ≤ |the result|"]
    row = re.search(r"^theorem-4.5 .* ([\d,]+) to ([\d,]+)$", audit().stdout, re.M)
    assert [int(count.replace(",", "")) for count in row.groups()] == [min(runs.values()), max(runs.values())]


@pytest.mark.parametrize(
    ("part", "heading"), [("anchored", "The anchored algorithm"), ("braid", "The braid")]
)
@pytest.mark.slow
def test_our_methods_claims_stand_apart_as_text_json_and_markdown(claims, part, heading):
    ours = [name for name in claims if name.startswith(f"{part}-")]
    assert ours == [name for name, claim in claims.items() if claim["part"] == part] != []
    page = (ROOT / "proofs_map/README.md").read_text(encoding="utf-8").partition("## Tightest cases")[0]
    for text, row, mark in ((audit().stdout, r"^(\w+-\S+)  ", "== "), (page, r"^### (\S+)", "## ")):
        before, after = text.split(f"{mark}{heading}: ours, unreviewed")
        section, _, _ = after.partition(f"\n{mark}")
        assert re.findall(row, section, re.M) == ours
        assert not any(name in before for name in ours)
    assert audit(part).stdout.count("ours, unreviewed") == len(ours)
    assert audit("Lemma 2").exit_code == 2


@pytest.mark.slow
def test_the_printed_command_replays_a_case_and_prints_an_input_for_check(claims):
    ((case,),) = (check["tightest"] for check in claims["lemma-3.7"]["checks"])
    done = audit(*claims["lemma-3.7"]["replay"].split()[2:])
    assert done.exit_code == 0
    assert f"{case['what']}: {case['left']} ≤ {case['right']}" in done.stdout
    assert done.stdout.endswith("1 of 1 tightest cases replayed as recorded.\n")
    lines = [line for line in audit("lemma-3.4", "--replay").stdout.splitlines() if '"costs"' in line]
    assert CliRunner().invoke(main, ["check", "--replay", "-"], input=lines[0]).exit_code == 0


def test_a_case_that_replays_otherwise_exits_with_1(monkeypatch):
    monkeypatch.setattr("kl_proofs.update.examples.rerun", lambda plan, example: Report())
    done = audit("lemma-3.7", "--replay")
    assert done.exit_code == 1
    assert "0 of 1" in done.stdout
    assert "no replay: lemma-3.7 has on record" in done.stderr


def test_all_that_is_listed_as_plumbing_exists():
    assert all(map(pkgutil.resolve_name, PLUMBING))


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("Lemma 3.7", "lemma-3.7"),
        ("LEMMA3.7.", "lemma-3.7"),
        ("3.7", "lemma-3.7"),
        ("(3.7)", "eq-3.7"),
        ("Equation (3.10)", "eq-3.10"),
        ("3.1", "claim-3.1"),
        ("2.1", "eq-2.1"),
        ("Thm. 4.5", "theorem-4.5"),
        ("R2", "property-r2"),
        ("(R2-new)", "property-r2-new"),
        ("Fig. 3.1, line 11", "figure-3.1-line-11"),
        ("Algorithm 2 line 5", "figure-4.1-line-5"),
    ],
)
def test_names_as_a_reader_writes_them(real_map, name, expected):
    assert [claim.id for claim in find(real_map.claims, name).claims] == [expected]


def test_every_id_and_title_finds_its_own_record(real_map):
    for claim in real_map.claims:
        assert find(real_map.claims, claim.id).claims == (claim,)
        assert find(real_map.claims, claim.title).claims == (claim,)
    assert len(find(real_map.claims, "Figure 4.1").claims) == 7


@pytest.mark.slow
def test_one_claim_is_shown_with_files_and_lines():
    shown = audit("lemma-3.7").stdout
    for place in (
        "analysis only",
        r"lemma_3_7\.py:\d+",
        r"\.v:\d+  lemma_3_7",
        "tightest: ",
    ):
        assert re.search(place, shown)
    assert re.search(r"phase_2\.py:\d+  scan\n  at scale .*:\d+  near_centres", audit("def-scan").stdout)
    assert audit("Lemma", "3.7").stdout == shown
    assert audit("3.7").stdout == f"{shown}\nThe number also fits (3.7): klsubgraph audit eq-3.7\n"


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["Lemma 3.8"], "did you mean eq-3.8 or claim-3.8?"),
        (["Figure 3.2"], "an illustration"),
        ([""], "no claim is called ''"),
        (["3.7", "--html", "out"], "takes no CLAIM"),
        (["--replay", "--json"], "neither --json nor --html"),
        (["--html", ""], "name of a directory"),
        (["--html", __file__], "cannot make the directory"),
    ],
)
def test_bad_arguments_exit_with_2(arguments, words):
    result = audit(*arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert words in result.stderr


@pytest.mark.slow
@pytest.mark.parametrize("name", ["index.html", "pages/site.css"])
def test_the_site_replaces_an_earlier_site_and_no_other_file(site, tmp_path, name):
    shutil.copytree(site, tmp_path, dirs_exist_ok=True)
    assert audit("--html", str(tmp_path)).exit_code == 0
    (tmp_path / name).write_text("my own")
    assert audit("--html", str(tmp_path)).exit_code == 2
    assert (tmp_path / name).read_text() == "my own"


@pytest.fixture
def small_site(monkeypatch):
    """The names of the pages that the next site will have."""
    names = []

    def site_files(*_):
        return dict.fromkeys(["index.html", *(f"pages/{name}" for name in names)], site_folder.SIGNATURE)

    monkeypatch.setattr(site_folder, "site_files", site_files)
    return names


def test_only_the_pages_of_an_earlier_site_are_deleted(small_site, real_map, tmp_path):
    pages = tmp_path / "pages"
    small_site[:] = "kept.html", "old.html", "taken-over.html"
    site_folder.write_site(real_map, [], tmp_path)
    shutil.copy(pages / "old.html", pages / "my-copy.html")
    (pages / "taken-over.html").write_text("my own")
    small_site[:] = ["kept.html"]
    site_folder.write_site(real_map, [], tmp_path)
    assert {file.stem for file in pages.iterdir()} == {"files", "kept", "my-copy", "taken-over"}


def test_a_read_only_page_is_found_before_any_is_written(small_site, real_map, tmp_path):
    small_site.append("last.html")
    site_folder.write_site(real_map, [], tmp_path)
    (tmp_path / "pages/last.html").chmod(0o444)
    small_site.insert(0, "first.html")
    with pytest.raises(InputError, match=r"cannot write .*last\.html"):
        site_folder.write_site(real_map, [], tmp_path)
    assert not (tmp_path / "pages/first.html").exists()


@pytest.mark.parametrize("name", ["", "pages"])
def test_an_unwritable_folder_is_refused_before_the_site_is_made(name, real_map, tmp_path, monkeypatch):
    """The superuser may write anywhere, so the refusal is simulated."""
    touch = Path.touch

    def refusing(file, **options):
        if file.parent == tmp_path.resolve() / name:
            raise PermissionError(13, "Permission denied")
        touch(file, **options)

    monkeypatch.setattr(Path, "touch", refusing)
    monkeypatch.setattr(site_folder, "site_files", lambda *_: pytest.fail("the site was made"))
    with pytest.raises(InputError, match=r"cannot write .*Permission denied"):
        site_folder.write_site(real_map, [], tmp_path)


def test_each_link_of_the_generated_page_leads_somewhere():
    page = (ROOT / "proofs_map/README.md").read_text(encoding="utf-8")
    anchors = {
        re.sub(r"[^\w-]", "", h.lower().replace(" ", "-")) for h in re.findall(r"^#+ (.*)", page, re.M)
    }
    targets = set(re.findall(r"(?<!\\)\]\(([^)]+)\)", page))
    assert len(targets) > 100
    for target in targets:
        assert (
            target[1:] in anchors
            if target[0] == "#"
            else (ROOT / "proofs_map" / target.partition("#")[0]).is_file()
        ), target


def test_the_audit_says_what_each_claim_is_proved_of(real_map):
    lemma = Proof("lemma_3_7_source", "proofs_map/coq/theories/Paper/Main.v", 1, "the_translated_statement")
    entries = replace(real_map, source_proofs={"lemma-3.7": lemma}).entries
    shown = [entries[name] for name in ("lemma-3.7", "lemma-3.6", "def-scan")]
    assert [claim["proved_of"] for claim in audit_json(shown, [])["claims"]] == ["source", "model", None]
    assert "lemma_3_7_source is about the Python source" in " ".join(detail(shown[0]).split())
    assert "the_translated_statement" in detail(shown[0])
    assert "about the Python source" not in detail(shown[1])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("file", "old", "new"),
    [
        ("kl_reference/phase_2.py", "<= 4 *", "<= 2 *"),
        ("kl_invariants/paper/phase_2.py", "4 * geometry.mu(v)", "2 * geometry.mu(v)"),
    ],
)
def test_evidence_from_other_code_is_called_so_first(installed, file, old, new):
    installed.edit("kl_reference/balls.py", "Tie-break:", "On a tie:")
    installed.edit(file, old, new)
    done = installed.run("klsubgraph", "audit", "(3.5)")
    assert done.returncode == 1
    assert done.stdout.startswith("WARNING: the recorded runs are no evidence for this code")
    assert f"differs from theirs in {file}." in done.stdout.splitlines()[0]
