"""A report in words."""

from kl_invariants.comparison import at_most, equal, none_of
from kl_invariants.origin import Origin
from kl_invariants.report import Check, Outcome, Report
from kl_invariants.report_text import check_counts, claim_lines


def outcome(claim, *comparisons, printed=False):
    failed = int(not all(comparison.holds for comparison in comparisons))
    reason = None if comparisons else "no optimum"
    return Outcome(Check(claim, "m", "name", printed), len(comparisons[:1]), failed, comparisons, reason)


OUTCOMES = (
    outcome("a", at_most("x ≤ y", 1, 4, (0, 3))),
    outcome("a", none_of("H is simple", []), equal("p = q", 2, 2)),
    outcome("b", none_of("I is empty", [1]), printed=True),
    outcome("c"),
    outcome("c"),
    outcome("d"),
)


def test_each_claim_is_headed_once_and_vertices_have_their_names():
    assert list(claim_lines(OUTCOMES, Origin(labels=["Ash", "Elm"]))) == [
        "a: holds",
        "    x ≤ y: 1 ≤ 4 (25%, at Ash, Elm')",
        "    H is simple: no exception",
        "    p = q: 2 = 2",
        "b as printed: does not hold",
        "    exceptions to: I is empty: 1 = 0 is false (at Elm)",
        "c, d: skipped (no optimum)",
    ]


def test_a_printed_form_is_not_counted():
    assert check_counts(Report(OUTCOMES)).startswith("2 passed; 3 skipped")
    assert check_counts(Report()) == "none"
