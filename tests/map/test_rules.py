"""Each rule of the map, broken on a map of two claims."""

import json
from dataclasses import replace

import pytest

from kl_invariants.comparison import at_most
from kl_invariants.report import Check, Outcome, Report
from kl_proofs.coq import Proof
from kl_proofs.defects import Rule, find_defects, vanished
from kl_proofs.errata import Erratum
from kl_proofs.errata.records import Rank
from kl_proofs.proof_map import ProofMap
from kl_proofs.record import Claim, Kind, Standing
from kl_proofs.recorded import Batch, MapLink
from kl_proofs.source import NamedFunction
from kl_proofs.views import wording
from kl_proofs.views.markdown import README, readme, stale_readme

PAGE = "docs/m.md"
LEMMA = Claim("lemma", "Lemma", Kind.CLAIM, "1", "x ≤ 2.", Standing.AS_PRINTED, argument=PAGE)
THEOREM = Claim(
    "theorem", "Theorem", Kind.CLAIM, "1", "x ≤ 3.", Standing.AS_PRINTED, ("lemma",), argument=PAGE
)
STEP, OTHER_STEP = NamedFunction("kl_reference.m", "step"), NamedFunction("kl_reference.m", "other_step")
CHECKS = tuple(Check(name, "kl_invariants.m", f"check_{name}", False) for name in ("lemma", "theorem"))
PRINTED = Check("lemma", "kl_invariants.m", "printed", True)
TESTS = frozenset(MapLink(name, "test", "tests/test_m.py::test_both[x]") for name in ("lemma", "theorem"))
PROOF = Proof("lemma", "Main.v", 1, "True")
ERRATUM = Erratum("G0", "", ("lemma",), *"pwre")
CORRECTION = replace(ERRATUM, corrects=("lemma",))
ABOVE = "klsubgraph.cli.audit:audit"
"""Any function above the map that exists."""
THEOREM_CODE = (("theorem", STEP),)


def ran(check, left=1):
    return Outcome(check, 1, int(left > 2), (at_most("x ≤ 2", left, 2),))


def runs(*outcomes, method="by hand", **given):
    return (Batch(method, Report(outcomes).found_on(json.dumps({"given": given}))),)


def a_map(tests=TESTS, lemma=LEMMA, **changes):
    """A sound map with these changes, whose links are recorded afresh."""
    code = (("lemma", STEP), *THEOREM_CODE)
    sound = ProofMap((lemma, THEOREM), code, CHECKS, (STEP,), frozenset(), runs(*map(ran, CHECKS)), {}, ())
    changed = replace(sound, **changes)
    return replace(changed, recorded_links=changed.source_links | tests)


def with_lemma(errata=(), **changes):
    return a_map(lemma=replace(LEMMA, **changes), errata=errata)


def with_printed(status, left, errata=()):
    batches = runs(*map(ran, CHECKS), ran(PRINTED, left))
    lemma = replace(LEMMA, status=status)
    return a_map(lemma=lemma, checks=(*CHECKS, PRINTED), batches=batches, errata=errata)


def with_link(kind, target=ABOVE, **changes):
    return a_map(TESTS | {MapLink("lemma", kind, target)}, **changes)


def with_ours(name, kinds=("checker", "test"), theorem=THEOREM, **changes):
    """A third claim, which is ours and analysis only."""
    ours = replace(LEMMA, id=name, section="", status=Standing.ADDED, analysis=True)
    checks = (*CHECKS, replace(CHECKS[0], claim=name))
    links = {MapLink(name, kind, ABOVE) for kind in kinds}
    claims = LEMMA, theorem, replace(ours, **changes)
    return a_map(TESTS | links, claims=claims, checks=checks, batches=runs(*map(ran, checks)))


def showing(what, right, **given):
    outcome = Outcome(CHECKS[0], 1, 0, (at_most(what, 14, right),))
    return a_map(batches=runs(outcome, ran(CHECKS[1]), **given))


ANALYSIS = replace(LEMMA, analysis=True)
BROKEN = {
    "analysis with code": (a_map(lemma=ANALYSIS), Rule.WRONG_LINK, "lemma is analysis only"),
    "analysis replaced": (
        with_link("replacement", lemma=ANALYSIS, code=THEOREM_CODE),
        Rule.WRONG_LINK,
        "audit",
    ),
    "implemented outside the reference": (with_link("code"), Rule.WRONG_LINK, "outside the reference"),
    "replaced within the reference": (
        with_link("replacement", "kl_reference.balls:ball"),
        Rule.WRONG_LINK,
        "is in the reference",
    ),
    "only replaced": (with_link("replacement", code=THEOREM_CODE), Rule.NO_CODE, "lemma"),
    "only a checker": (
        with_link("checker", checks=CHECKS[1:], batches=runs(ran(CHECKS[1]))),
        Rule.NO_CHECK,
        "lemma",
    ),
    "replacement gone": (with_link("replacement", f"{ABOVE}_fast"), Rule.DEAD_LINK, "audit_fast"),
    "checker's module gone": (with_link("checker", "klsubgraph.absent:f"), Rule.DEAD_LINK, "absent"),
    "checker names no record": (a_map(TESTS | {MapLink("typo", "checker", ABOVE)}), Rule.DEAD_LINK, "typo"),
    "witness without checker": (with_ours("bound-x", kinds=["test"]), Rule.NO_CHECK, "VERIFIES"),
    "neither proof nor argument": (with_lemma(argument=None), Rule.NO_PROOF, "lemma"),
    "cited, and nothing said of the default": (
        with_lemma(argument=None, status=Standing.CITED),
        Rule.NO_PROOF,
        "lemma",
    ),
    "proved in part, and no argument": (
        a_map(lemma=replace(LEMMA, argument=None, coq_omits="the 2"), proofs={"lemma": PROOF}),
        Rule.NO_PROOF,
        "lemma",
    ),
    "default names no record": (with_lemma(by_default="typo"), Rule.DEAD_LINK, "typo"),
    "ours as printed": (with_ours("anchored-x", status=Standing.AS_PRINTED), Rule.NOT_APART, "anchored-x"),
    "ours in a section": (with_ours("anchored-x", section="3"), Rule.NOT_APART, "anchored-x"),
    "the paper rests on ours": (
        with_ours("anchored-x", theorem=replace(THEOREM, rests_on=("anchored-x",))),
        Rule.NOT_APART,
        "theorem rests on anchored-x",
    ),
    "case without example": (
        a_map(batches=(Batch("old", Report((ran(CHECKS[0]),))), *runs(ran(CHECKS[1])))),
        Rule.NO_REPLAY,
        "x ≤ 2",
    ),
    "no ρ fits": (
        showing("x ≤ (2 + 28ρ)·OPT", 28, OPT=0),
        Rule.UNTRUE_VALUE,
        "14 ≤ 28”, but that right side is 0",
    ),
    "another ρ": (showing("x ≤ 8ρ·OPT", 24, OPT=3, ρ="3/2"), Rule.UNTRUE_VALUE, "is 36"),
    "another multiple": (showing("x ≤ 12·OPT, for u in U", 39, OPT=3), Rule.UNTRUE_VALUE, "is 36"),
    "another OPT": (showing("x ≤ OPT", 15, OPT=16), Rule.UNTRUE_VALUE, "is 16"),
    "corrected in the map alone": (
        with_lemma((ERRATUM,), status=Standing.STATEMENT_CORRECTED),
        Rule.WRONG_STATUS,
        "no erratum corrects it",
    ),
    "corrected in the errata alone": (
        with_lemma((CORRECTION,), status=Standing.PROOF_REPAIRED),
        Rule.WRONG_STATUS,
        "G0 corrects it",
    ),
    "repaired by a reading": (
        with_lemma((replace(ERRATUM, rank=Rank.READING),), status=Standing.PROOF_REPAIRED),
        Rule.WRONG_STATUS,
        "no erratum touches",
    ),
    "claim without code": (a_map(code=(("theorem", STEP),)), Rule.NO_CODE, "lemma"),
    "claim without check": (a_map(checks=CHECKS[1:], batches=runs(ran(CHECKS[1]))), Rule.NO_CHECK, "lemma"),
    "claim with only a printed check": (
        a_map(checks=(PRINTED, CHECKS[1]), batches=runs(ran(PRINTED), ran(CHECKS[1]))),
        Rule.NO_CHECK,
        "lemma",
    ),
    "claim without test": (a_map(tests={t for t in TESTS if t.claim != "lemma"}), Rule.NO_TEST, "lemma"),
    "step without claim": (a_map(steps=(STEP, OTHER_STEP)), Rule.UNCLAIMED_STEP, "other_step"),
    "code names no record": (a_map(code=(*a_map().code, ("typo", STEP))), Rule.DEAD_LINK, "typo"),
    "test names no record": (a_map(tests=TESTS | {MapLink("typo", "test", "t")}), Rule.DEAD_LINK, "typo"),
    "proof names no record": (a_map(proofs={"typo": PROOF}), Rule.DEAD_LINK, "typo"),
    "erratum names no record": (a_map(errata=(Erratum("G0", "", ("typo",), *"pwre"),)), Rule.DEAD_LINK, "G0"),
    "rests on no record": (
        a_map(claims=(replace(LEMMA, rests_on=("typo",)), THEOREM)),
        Rule.DEAD_LINK,
        "typo",
    ),
    "recorded function gone": (
        replace(a_map(), recorded_links=a_map().recorded_links | {MapLink("lemma", "code", "old_name")}),
        Rule.DEAD_LINK,
        "old_name",
    ),
    "new link not recorded": (
        replace(a_map(), code=(*a_map().code, ("lemma", OTHER_STEP))),
        Rule.STALE,
        "other_step",
    ),
    "evidence without check": (a_map(batches=runs(*map(ran, (*CHECKS, PRINTED)))), Rule.STALE, "printed"),
    "two records": (a_map(claims=(LEMMA, LEMMA, THEOREM)), Rule.DUPLICATE, "lemma"),
    "cycle": (
        a_map(claims=(replace(LEMMA, rests_on=("theorem",)), THEOREM)),
        Rule.CYCLE,
        "lemma rests on theorem",
    ),
    "loop": (
        a_map(claims=(replace(LEMMA, rests_on=("lemma",)), THEOREM)),
        Rule.CYCLE,
        "lemma rests on lemma",
    ),
    "check never run": (a_map(batches=runs(ran(CHECKS[1]))), Rule.NEVER_RAN, "check_lemma"),
    "premise never true": (
        a_map(batches=runs(Outcome(CHECKS[0], 0, 0, (), "no premise"), ran(CHECKS[1]))),
        Rule.NEVER_RAN,
        "check_lemma",
    ),
    "check failed": (a_map(batches=runs(ran(CHECKS[0], 3), ran(CHECKS[1]))), Rule.FAILED, "3 ≤ 2 is false"),
    "as printed but refuted": (with_printed(Standing.AS_PRINTED, 3), Rule.WRONG_STATUS, "lemma"),
    "open but refuted": (with_printed(Standing.OPEN, 3), Rule.WRONG_STATUS, "lemma"),
}


@pytest.mark.parametrize("name", BROKEN)
def test_each_fault_gives_exactly_its_defect(name):
    proof_map, rule, words = BROKEN[name]
    (defect,) = find_defects(proof_map)
    assert defect.rule is rule
    assert words in defect.detail


def test_every_rule_is_seen_to_fail():
    of_the_files = {Rule.OTHER_SOURCE, Rule.UNPROVED_FILE}  # test_drift.py edits a copy to see these fail
    assert {rule for _, rule, _ in BROKEN.values()} == set(Rule) - of_the_files


def test_sound_maps_have_no_defect():
    for sound in (
        a_map(),
        a_map(lemma=ANALYSIS, code=THEOREM_CODE),
        a_map(lemma=replace(LEMMA, argument=None), proofs={"lemma": PROOF}),
        with_printed(Standing.OPEN, 1),
        with_printed(Standing.STATEMENT_CORRECTED, 3, (CORRECTION,)),
        with_lemma((ERRATUM,), status=Standing.PROOF_REPAIRED),
        with_link("replacement"),
        with_ours("anchored-x", rests_on=("lemma",)),
        with_ours("bound-x"),
        showing("x ≤ (2 + 28ρ)·OPT", 132, OPT=3, ρ="3/2"),
        showing("x ≤ 6·OPT + 3·c(H)", 100, OPT=3),
    ):
        assert find_defects(sound) == []


def test_a_closing_line_is_credited_with_no_link_of_its_opener():
    end = Claim("end", "End", Kind.LINE, "1", "End.", Standing.AS_PRINTED, part_of="lemma")
    proof_map = a_map(claims=(LEMMA, THEOREM, end))
    assert find_defects(proof_map) == []
    entry = proof_map.entries["end"]
    assert not entry.checks
    assert not entry.code
    assert not entry.tests


def test_a_line_that_calls_other_steps_has_their_checks_too():
    proof_map = a_map(claims=(LEMMA, replace(THEOREM, checked_with=("lemma",))))
    assert {evidence.check for evidence in proof_map.entries["theorem"].checks} == set(CHECKS)


def test_a_record_must_be_given_a_status():
    with pytest.raises(TypeError, match="status"):
        Claim("invented", "Invented", Kind.CLAIM, "1", "x ≤ 1.")


@pytest.mark.parametrize("text", ["`theorem`, and a lemma", "`theorem` and `lemma-2`"])
def test_an_argument_must_name_its_claim(tmp_path, text):
    (tmp_path / "docs").mkdir()
    (tmp_path / PAGE).write_text(text)
    (defect,) = vanished(a_map(tests=frozenset()), tmp_path)
    assert str(defect) == "wrong link: lemma is argued in docs/m.md, which does not name it"


@pytest.mark.parametrize(("name", "page", "gone"), [("both", "m", 0), ("other", "m", 2), ("both", "n", 2)])
def test_a_test_or_an_argument_that_is_gone_is_a_dead_link(tmp_path, name, page, gone):
    for path, text in (
        ("tests/test_m.py", f"def test_{name}(x): ..."),
        (f"docs/{page}.md", "`lemma` `theorem`"),
    ):
        (tmp_path / path).parent.mkdir()
        (tmp_path / path).write_text(text)
    assert [defect.rule for defect in vanished(a_map(), tmp_path)] == [Rule.DEAD_LINK] * gone


def test_the_page_is_stale_when_absent_or_from_another_map(tmp_path):
    assert [d.rule for d in stale_readme(a_map(), tmp_path)] == [Rule.STALE]
    (tmp_path / README).parent.mkdir()
    (tmp_path / README).write_text(readme(a_map()), encoding="utf-8")
    assert list(stale_readme(a_map(), tmp_path)) == []
    assert [d.rule for d in stale_readme(a_map(proofs={"lemma": PROOF}), tmp_path)] == [Rule.STALE]


@pytest.mark.parametrize(
    ("changes", "proved", "mark"),
    [
        ({}, ["lemma"], ""),
        ({}, ["theorem"], "proved"),
        ({}, ["theorem", "lemma"], "proved+"),
        ({"kind": Kind.DEFINITION}, ["theorem"], "proved+"),
        ({"status": Standing.CITED}, ["theorem"], "proved if"),
        ({"status": Standing.ADDED, "section": ""}, ["theorem"], "proved if"),
        ({"status": Standing.CITED}, ["theorem", "lemma"], "proved+"),
        ({"status": Standing.CITED, "proved_within": "theorem"}, ["theorem"], "proved"),
        ({"status": Standing.CITED, "proved_within": "lemma"}, ["theorem"], "proved if"),
        ({"status": Standing.CITED, "coq_omits": "the 2"}, ["theorem", "lemma"], "proved if"),
    ],
)
def test_the_mark_of_a_proof_says_what_lies_below_it(changes, proved, mark):
    theorem = a_map(lemma=replace(LEMMA, **changes), proofs=dict.fromkeys(proved, PROOF)).entries["theorem"]
    assert wording.proof_mark(theorem) == mark
    assert ("lemma." in wording.proof_sentence(theorem)) == (mark in ("proved", "proved if"))


@pytest.mark.parametrize("proved", [["theorem"], ["theorem", "other"]])
def test_a_hypothesis_is_said_to_be_met_only_where_coq_proves_that(proved):
    cited = replace(LEMMA, status=Standing.CITED, met_by="other")
    proof_map = a_map(
        claims=(cited, THEOREM, replace(LEMMA, id="other")), proofs=dict.fromkeys(proved, PROOF)
    )
    assert ("hypothesis for other" in wording.proof_sentence(proof_map.entries["theorem"])) == (
        "other" in proved
    )


@pytest.mark.parametrize(
    ("rests_on", "of_the_source", "mark"),
    [
        (("lemma", "other"), ["theorem", "other"], "proved+"),
        (("lemma",), ["theorem", "other"], "proved if"),
        (("lemma", "other"), ["theorem"], "proved if"),
        (("lemma", "other"), ["other"], "proved if"),
    ],
)
def test_a_theorem_about_the_source_with_a_proved_routine_assumes_nothing(rests_on, of_the_source, mark):
    cited = replace(LEMMA, status=Standing.CITED, met_by="other")
    proof_map = a_map(
        claims=(cited, replace(THEOREM, rests_on=rests_on), replace(LEMMA, id="other")),
        proofs=dict.fromkeys(["theorem", "other"], PROOF),
        source_proofs=dict.fromkeys(of_the_source, PROOF),
    )
    assert wording.proof_mark(proof_map.entries["theorem"]) == mark


def test_a_mark_falls_to_a_part_or_to_the_model():
    proved = {"lemma": PROOF}
    in_part = a_map(lemma=replace(LEMMA, coq_omits="the 2"), proofs=proved)
    assert wording.proof_mark(in_part.entries["lemma"]) == "in part"
    assert wording.totals(in_part.entries.values()).endswith("proves 1 in part; 1 has no Coq lemma.")
    assert a_map(proofs=proved, source_proofs=proved).entries["lemma"].proved_of == "source"
    assert a_map(proofs=proved).entries["lemma"].proved_of == "model"
    assert a_map().entries["lemma"].proved_of is None


def test_a_statement_has_its_own_runs_and_the_method_that_found_its_tightest_case():
    rare = Outcome(CHECKS[0], 1, 0, (at_most("x ≤ 2", 0, 2), at_most("y ≤ 9", 5, 9)))
    batches = [runs(ran(CHECKS[0], left), method=f"left {left}", n=left)[0] for left in (0, 2, 1)]
    entry = a_map(batches=(*batches, *runs(rare, method="rare", n=5))).entries["lemma"]
    found = [(e.comparison.left, e.tally.runs, e.method, wording.given(e)) for _, e in entry.cases]
    assert found == [(2, 4, "left 2", "n = 2"), (5, 1, "rare", "n = 5")]
    assert wording.runs(entry) == "1 to 4"
