"""A run counts only for the statements that it compared, and the tightest case keeps its run."""

from kl_invariants.comparison import at_most
from kl_invariants.report import Check, Outcome, Report, Tally
from kl_invariants.report_json import report_from_json, report_to_json

CHECK = Check("lemma", "m", "check", printed=True)


def run(name, **left):
    comparisons = tuple(at_most(what, value, 10) for what, value in left.items())
    failed = int(not all(c.holds for c in comparisons))
    return Report((Outcome(CHECK, int(bool(left)), failed, comparisons),)).found_on(name)


POOLED = run("a", x=1) + run("b", x=7, y=11) + run("c") + (run("d", x=7) + run("e", x=2, y=3))


def test_each_statement_has_its_own_count_and_the_run_of_its_tightest_case():
    (outcome,) = POOLED.outcomes
    assert (outcome.evaluated, outcome.failed) == (4, 1)
    assert [(c.left, tally) for c, tally in outcome.statements] == [(7, (4, 0, "b")), (11, (2, 1, "b"))]


def test_tallies_survive_json_and_an_older_file_claims_one_run_for_each_statement():
    saved = report_to_json(POOLED)
    assert report_from_json(saved) == POOLED
    for comparison in saved[0]["comparisons"]:
        del comparison["runs"], comparison["failed"], comparison["example"]
    assert report_from_json(saved).outcomes[0].tallies == (Tally(1, 0), Tally(1, 1))
