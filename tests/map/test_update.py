"""Collecting marks, and keeping, dropping and adding evidence."""

import json
from dataclasses import replace
from pathlib import Path

import pytest
from click.testing import CliRunner

import klsubgraph
from kl_invariants.comparison import equal
from kl_invariants.report import Check, Outcome, Report, Tally
from kl_proofs.declared import declared_above
from kl_proofs.defects import Rule
from kl_proofs.recorded import EVIDENCE_FILE, Batch, evidence_text, pooled, read_evidence, statements
from kl_proofs.update import UpdateError, command, evidence, examples, files
from kl_proofs.update.marks import collect_test_links
from klsubgraph._base.demand import Demand
from klsubgraph.cli import main
from klsubgraph.map_update import front_door
from klsubgraph.methods.exact.solver import solve_exact

ROOT = Path(__file__).resolve().parents[2]
LINES = (ROOT / evidence.EXAMPLES_FILE).read_text(encoding="utf-8").splitlines()
FRONT = front_door()
PLAN = FRONT.plan
ONE, TWO = (Check("lemma", "m", name, False) for name in ("one", "two"))

MARKED = """
import pytest
pytestmark = pytest.mark.claim("module")

@pytest.mark.slow
@pytest.mark.claim("a", "b")
@pytest.mark.parametrize("x", [1, pytest.param(2, marks=pytest.mark.claim("c"))])
def test_marked(x): ...

@pytest.mark.skip
@pytest.mark.claim("skipped")
def test_skipped(): ...
"""


def batch(method, count, **what):
    """Equalities, which need no example."""
    checks = [check for check in (ONE, TWO) if check.name in what]
    outcomes = (Outcome(c, count, 0, (equal(what[c.name], 1, 1),), None, (Tally(count, 0),)) for c in checks)
    return Batch(method, Report(tuple(outcomes)))


def test_marks_are_collected_from_modules_functions_and_parameters(tmp_path):
    (tmp_path / "pytest.ini").write_text('[pytest]\naddopts = -m "not slow"\n')
    (tmp_path / "test_m.py").write_text(MARKED)
    found = {link.claim: link.target for link in collect_test_links(tmp_path)}
    whole = dict.fromkeys(("module", "a", "b"), "test_m.py::test_marked")
    assert found == whole | {"c": "test_m.py::test_marked[2]"}


@pytest.mark.slow
def test_a_test_file_that_does_not_import_is_an_error(tmp_path):
    (tmp_path / "test_m.py").write_text("import absent_module")
    with pytest.raises(UpdateError, match="absent_module"):
        collect_test_links(tmp_path)


def test_an_update_keeps_a_campaign_but_for_the_checks_that_changed():
    recorded = [batch("fixed", 1, one="x", two="y"), batch("long", 1000, one="x", two="y")]
    assert evidence.merge(PLAN, recorded, recorded[:1], []) == (recorded, [])
    for fixed in (batch("fixed", 1, one="x", two="reworded"), batch("fixed", 1, one="x")):
        merged, (notice,) = evidence.merge(PLAN, recorded, [fixed], [])
        assert merged == [fixed, batch("long", 1000, one="x")]
        assert notice == "Left out of long: two, since it has changed or gone."


def test_added_campaigns_are_pooled_and_one_given_twice_counts_once():
    fixed, long = batch("fixed", 1, one="x"), batch("long", 100, one="x")
    assert evidence.merge(PLAN, [], [fixed], [long, long]) == ([fixed, long], [])
    assert evidence.merge(PLAN, [fixed, long], [fixed], [long]) == ([fixed, long], [])
    merged, (notice,) = evidence.merge(PLAN, [fixed, long], [fixed], [batch("old", 5, one="x", two="gone")])
    assert merged == [fixed, long, batch("old", 5, one="x")]
    assert "gone" in notice


@pytest.mark.parametrize("change", [{"left": -1}, {"example": None}], ids=str)
def test_a_check_loses_its_share_of_a_campaign_whose_case_does_not_replay(change):
    fixed = Batch("fixed", examples.rerun(PLAN, examples.errata_examples()[0]))
    (outcome,) = (o for o in fixed.report.outcomes if o.check.claim == "eq-3.3")
    ((case, tally),) = outcome.statements
    case, tally = (case._replace(**change), tally) if "left" in change else (case, tally._replace(**change))
    other = Batch("other", Report((replace(outcome, comparisons=(case,), tallies=(tally,)),)))
    (_, kept), (notice,) = evidence.merge(PLAN, [], [fixed], [other])
    assert kept.report == Report()
    assert "“c(P_2) ≤ c(P_1)” does not replay" in notice


def test_evidence_is_read_back_as_written(real_map, tmp_path):
    (tmp_path / EVIDENCE_FILE).write_text(evidence_text(real_map.batches), encoding="utf-8")
    assert read_evidence(tmp_path) == real_map.batches


@pytest.mark.slow
def test_the_output_of_check_is_evidence_unless_it_failed(tmp_path):
    output = CliRunner().invoke(main, ["check", "--examples", "3", "--seed", "5", "--json"]).stdout
    file = tmp_path / "campaign.json"
    file.write_text(output, encoding="utf-8")
    found = evidence.saved_campaign(file)
    assert found.method == "klsubgraph check --examples 3 --seed 5"
    assert statements(found.report)
    assert evidence.unreplayable(PLAN, found) == set()
    refusals = {
        "records a failed check": {"failure": {}},
        "only whole campaigns": {"claims": ["lemma-3.7"]},
        "does not come from this reference": {"source": "0"},
    }
    for message, change in refusals.items():
        file.write_text(json.dumps(json.loads(output) | change))
        with pytest.raises(UpdateError, match=message):
            evidence.saved_campaign(file)


@pytest.mark.slow
def test_the_runs_of_other_code_are_left_out(tmp_path, capsys):
    saved = json.loads(evidence_text([Batch("klsubgraph check --examples 9 --seed 1", Report())]))
    (tmp_path / EVIDENCE_FILE).write_text(json.dumps(saved))
    assert len(command._still_valid(tmp_path)) == 1
    saved["source"]["kl_reference/phase_2.py"] = "0"
    (tmp_path / EVIDENCE_FILE).write_text(json.dumps(saved))
    assert command._still_valid(tmp_path) == ()
    assert "Left out: klsubgraph check --examples 9 --seed 1" in capsys.readouterr().out


@pytest.mark.parametrize("text", [None, "", "[]", "{}", '{"examples": 1, "seed": 0, "report": [{}]}'])
def test_other_files_are_refused_as_evidence(text, tmp_path):
    if text is not None:
        (tmp_path / "file.json").write_text(text)
    with pytest.raises(UpdateError, match=r"file\.json"):
        evidence.saved_campaign(tmp_path / "file.json")


@pytest.fixture(scope="module")
def observed(real_map):
    return files.Observed(
        real_map.test_links | declared_above(klsubgraph),
        evidence.fixed_batches(PLAN, LINES),
        Batch("none", Report()),
    )


def test_the_fixed_runs_reach_every_recorded_statement_and_each_case_replays(real_map, observed):
    assert statements(pooled(observed.fixed)) == statements(pooled(real_map.batches))
    assert files.verify(PLAN, ROOT, real_map, observed) == []


def test_recorded_evidence_does_not_excuse_a_check_that_no_longer_applies(real_map, observed):
    (check,) = (c for c in real_map.checks if c.claim == "eq-4.1")
    fewer = replace(observed, fixed=tuple(evidence.without(b, {check}) for b in observed.fixed))
    defects = files.verify(PLAN, ROOT, real_map, fewer)
    assert [d.rule for d in defects] == [Rule.NEVER_RAN, Rule.STALE]
    assert all(check.name in d.detail for d in defects)


def test_a_test_that_lost_its_mark_is_a_dead_link(real_map, observed):
    lost = min(real_map.test_links)
    defects = files.verify(PLAN, ROOT, real_map, replace(observed, links=observed.links - {lost}))
    assert any(d.rule is Rule.DEAD_LINK and lost.target in d.detail for d in defects)


def test_the_stored_optima_are_optimal():
    stored = [data for data in map(json.loads, LINES) if "optimum" in data]
    assert stored
    for data in stored:
        best = solve_exact(data["costs"], Demand(data["k"], data["lambda"]))
        costs = [sum(data["costs"][u][v] for u, v in edges) for edges in (data["optimum"], best.edges)]
        assert best.optimal
        assert costs[0] == costs[1]


def test_the_corpus_gains_just_the_examples_that_reach_new_statements(tmp_path):
    file = tmp_path / evidence.EXAMPLES_FILE
    file.parent.mkdir(parents=True)
    file.write_text(f"{LINES[0]}\n", encoding="utf-8")
    fixed, found = evidence.fixed_batches(PLAN, LINES[:1]), evidence.fixed_batches(PLAN, LINES)[0]
    assert evidence.unreached(found, fixed)
    for _ in range(2):
        fixed = command._extend_examples(FRONT, tmp_path, fixed, found)
        lines = file.read_text(encoding="utf-8").splitlines()
        assert evidence.unreached(found, fixed) == set()
        assert len(set(lines)) == len(lines) < len(LINES) / 2
