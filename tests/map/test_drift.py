"""Real edits to a copy of the sources turn the commands of CI red."""

import json
import re
from importlib.machinery import EXTENSION_SUFFIXES

import pytest

PHASE_3 = "reference/kl_reference/phase_3.py"
SHORTLISTS = "klsubgraph/methods/paper/shortlists.py"
CHECKS = "invariants/kl_invariants/paper/phase_1.py"


def rename_a_function(tree):
    tree.edit(PHASE_3, "attachment(", "attach(")


def delete_one_of_two_checks(tree):
    text = (tree.root / CHECKS).read_text(encoding="utf-8")
    assert text.count('@checks("eq-3.1")') == 2
    tree.edit(CHECKS, re.search(r'@checks\("eq-3.1"\)\ndef a_plus_b_is_cheap.*?\n\n\n', text, re.S)[0], "")


def test_renamed_functions_a_deleted_check_a_false_link_and_a_new_step_fail_the_audit(tree):
    rename_a_function(tree)
    delete_one_of_two_checks(tree)
    tree.edit(PHASE_3, "def pair_in_order(", "def shortcut_for_speed(): ...\n\n\ndef pair_in_order(")
    tree.edit(PHASE_3, '("figure-3.1-line-5")', '("figure-3.1-line-5", "lemma-3.13")')
    tree.edit(SHORTLISTS, "near_centres", "close_centres")
    done = tree.run("klsubgraph", "audit")
    assert done.returncode == 1
    for line in (
        "dead link: figure-3.1-line-7 links to the code kl_reference.phase_3.attachment, which is gone",
        "dead link: eq-3.1 links to the check kl_invariants.paper.phase_1.a_plus_b_is_cheap, which is gone",
        "dead link: def-scan links to the replacement klsubgraph.methods.paper.shortlists:near_centres",
        "wrong link: lemma-3.13 is analysis only, so kl_reference.phase_3.clique cannot carry it out",
        "unclaimed step: kl_reference.phase_3.shortcut_for_speed",
        "stale: proofs_map/README.md",
    ):
        assert line in done.stderr


def test_an_installed_wheel_confirms_its_files_whatever_their_comments(installed):
    installed.edit("kl_reference/phase_3.py", "def pair_in_order(", "# A remark.\ndef pair_in_order(")
    installed.edit("kl_reference/links.py", "The markers that tie", "Two markers that tie")
    done = installed.run("klsubgraph", "audit")
    assert (done.returncode, done.stderr) == (0, "")
    assert "The installed files are those that Coq checked" in done.stdout


def test_an_installed_wheel_names_each_proved_or_trusted_file_that_has_changed(installed):
    edits = {
        "kl_reference/phase_3.py": ("def pair_in_order(", "UNUSED = 1\n\n\ndef pair_in_order("),
        "kl_reference/links.py": ("return marked", "return print"),
        "kl_reference/lagrangian.py": ("import Edge, Vertex", "import Edge, Problem, Vertex\nProblem.x = 1"),
        "kl_reference/garg/__init__.py": ("__all__ = [", "k_tree = k_tree\n__all__ = ["),
        "kl_proofs/translate/expressions.py": ('"py_add"', '"py_subtract"'),
        "kl_proofs/coq/theories/Python/Values.v": ("nesting := 3", "nesting := 4"),
    }
    for path, (old, new) in edits.items():
        installed.edit(path, old, new)
    done = installed.run("klsubgraph", "audit")
    assert done.returncode == 1
    assert "The installed files are those" not in done.stdout
    for path in edits:
        assert f"unproved file: {path.removeprefix('kl_proofs/coq/')} is not as it was" in done.stderr


def test_an_installed_wheel_confirms_the_files_that_python_imports(installed):
    """Python prefers a compiled module to the source beside it."""
    compiled = installed.root / "kl_reference" / f"neighbours{EXTENSION_SUFFIXES[0]}"
    compiled.write_bytes(b"")
    (installed.root / "confirm.py").write_text(
        "from kl_proofs.coq.digests import differences_from_record\nprint(*differences_from_record())"
    )
    done = installed.run("confirm")
    assert done.stdout == "kl_reference/neighbours.py is not as it was when Coq checked the proofs\n"


def test_the_audit_needs_no_source_tree(installed):
    done = installed.run("klsubgraph", "audit", "def-scan", "--json")
    assert (done.returncode, done.stderr) == (0, "")
    (claim,) = json.loads(done.stdout)["claims"]
    assert claim["tests"]
    assert claim["checks"][0]["evaluated"] > 0
    assert claim["code"][0]["file"].startswith("kl_reference")
    assert claim["replacements"][0]["file"].startswith("klsubgraph")


def test_a_damaged_record_is_a_broken_map_and_no_traceback(installed):
    (installed.root / "kl_proofs/generated/evidence.json").write_text('{"batches": {"runs": [{}]}}')
    done = installed.run("klsubgraph", "audit", "--json")
    assert done.returncode == 1
    assert "evidence.json" in done.stderr
    assert "Traceback" not in done.stderr
    assert json.loads(done.stdout)["ok"] is False


@pytest.mark.slow
def test_the_check_of_ci_sees_each_change_and_an_update_records_it(tree):
    rename_a_function(tree)
    delete_one_of_two_checks(tree)
    tree.edit(CHECKS, '"|V_1| = k"', '"|V_1| is k"')
    tree.edit(CHECKS, "2 * cost(phase.t_0.edges)", "3 * cost(phase.t_0.edges)")
    tree.edit(SHORTLISTS, '@replaces("def-scan")', '@replaces("def-order")')
    new_test = 'import pytest\n\n\n@pytest.mark.claim("eq-3.3")\ndef test_new(): ...\n'
    (tree.root / "tests/test_new.py").write_text(new_test)
    before = tree.run("klsubgraph", "audit", "eq-3.3", "--json")

    done = tree.run("klsubgraph.map_update", "--check")
    assert done.returncode == 1
    for words in (
        "other source: the recorded runs are no evidence for this code",
        "kl_reference.phase_3.attachment, which is gone",
        "a_plus_b_is_cheap, which is gone",
        "stale: p_1_is_short does not compare the statements that its evidence is for",
        "no replay: p_1_is_short no longer gives its tightest case of “c(P_1) ≤ 2·c(T_0)”",
        "def-scan links to the replacement klsubgraph.methods.paper.shortlists:near_centres, which is gone",
        "stale: proofs_map/kl_proofs/generated/links.json",
    ):
        assert words in done.stderr

    done = tree.run("klsubgraph.map_update")
    assert (done.returncode, done.stderr) == (0, "")
    assert "Left out: klsubgraph check --examples" in done.stdout
    after = tree.run("klsubgraph", "audit", "eq-3.3", "--json")
    # The renamed function is in a proved file, and only Coq can renew that record.
    unproved = "unproved file: kl_reference/phase_3.py is not as it was when Coq checked the proofs"
    assert (after.returncode, after.stderr) == (1, f"The map is broken:\n  {unproved}\n")
    (old,), (new,) = (json.loads(audit.stdout)["claims"] for audit in (before, after))
    assert set(new["tests"]) - set(old["tests"]) == {"tests/test_new.py::test_new"}
    assert 0 < new["checks"][0]["evaluated"] < old["checks"][0]["evaluated"]
