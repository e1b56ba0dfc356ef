"""One claim of a report, with its run and in the user's terms."""

from dataclasses import replace
from fractions import Fraction
from xml.etree import ElementTree

import pytest

from builders import on_a_line
from kl_invariants import Outcome, Report, check_solution, counts
from kl_invariants.comparison import at_most, none_of
from kl_invariants.origin import Origin
from kl_invariants.report import Check
from kl_invariants.report_text import evidence_table
from kl_reference import Lagrangian, approximate

TENTHS = Origin(labels=("Ash", "<Elm>"), unit=Fraction(1, 10))


def outcome(claim, *comparisons, printed=False):
    failed = int(not all(comparison.holds for comparison in comparisons))
    reason = None if comparisons else "no optimum"
    found = Outcome(Check(claim, "m", "name", printed), len(comparisons[:1]), failed, comparisons, reason)
    return replace(found, origins=(TENTHS,) * len(comparisons))


REPORT = Report(
    (
        outcome("sound", at_most("x ≤ y", 15, 40, (1, 2)), counts.at_most("k ≤ n", 3, 4)),
        outcome("sound", none_of("I is empty", [1]), printed=True),
        outcome("partial", none_of("H is simple", [])),
        outcome("partial"),
        outcome("idle"),
        outcome("broken", at_most("x ≤ y", 10**9 + 1, 10**9)),
    )
)


def cells(shown):
    return [[cell.text for cell in row] for row in ElementTree.fromstring(shown._repr_html_()).iter("tr")]


def test_costs_take_the_unit_and_counts_do_not():
    cost, count = REPORT["sound"].sides
    assert (cost.left, cost.right) == (1.5, 4)
    assert (count.left, count.right) == (3, 4)
    assert cost.at == ("<Elm>", "Ash'")
    assert repr(REPORT["sound"]).splitlines() == [
        "sound holds (checked on 1 run)",
        "  x ≤ y: 1.5 ≤ 4",
        "  k ≤ n: 3 ≤ 4",
        "  as printed: I is empty: 1 exception(s)",
    ]
    assert cells(REPORT["sound"])[1] == ["x ≤ y", "1.5 ≤ 4", None]


def test_what_did_not_apply_is_no_pass():
    assert not REPORT["idle"].applied
    assert REPORT["idle"].holds is None
    assert repr(REPORT["idle"]) == "idle did not apply: no optimum"
    assert repr(REPORT["partial"]).startswith("partial holds in part")
    assert (
        repr(REPORT) == "<Report: of 4 claims, 1 hold, 1 hold in part and 1 did not apply; failing: broken>"
    )


def test_a_failure_comes_first_and_is_not_rounded_away():
    assert cells(REPORT)[1][:5] == ["broken", "FAILS", "1", "x ≤ y", "1000000001/10 ≤ 100000000 is false"]
    assert Origin(unit=Fraction(10**400)).sides_in_words(at_most("x ≤ y", 0, 1)) == f"0 ≤ {10**400}"


def test_an_unknown_claim_is_met_with_near_ones():
    assert "sound" in REPORT
    with pytest.raises(KeyError, match="did you mean sound"):
        REPORT["Sounds"]


def test_pooling_keeps_the_run_of_the_tightest_case():
    solution = approximate(on_a_line([0, 1, 3, 50], k=3, lam=2), Lagrangian())
    (sides,) = check_solution(solution, optimum=[(0, 1), (0, 2), (1, 2)])["lemma-3.7"].sides
    assert sides.root == 1
    assert sides.trace is solution.runs[1]


def test_the_long_table_has_the_counts_and_the_tightest_ratio_of_each_check():
    rows = [line.split() for line in evidence_table(REPORT).splitlines()]
    assert ["sound", "1", "0", "0.750", "name"] in rows
    assert ["idle", "0", "0", "-", "name"] in rows
