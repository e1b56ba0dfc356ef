"""Every check can fail, and so can every statement that a check makes."""

import pytest

from faults.catalogue import FAULTS, SOUND
from faults.planting import outcome_of, outcomes
from kl_invariants import Status
from kl_invariants.framework import CHECKS, is_fallback


def statements(outcome, *, only_false=False):
    genuine = (c for c in outcome.comparisons if not is_fallback(c))
    return {(outcome.check.name, c.what) for c in genuine if not (only_false and c.holds)}


@pytest.mark.parametrize(
    "fault",
    [pytest.param(f, id=f.name, marks=pytest.mark.claim(*sorted({*f.catchers.values()}))) for f in FAULTS],
)
def test_a_planted_fault_is_caught(fault):
    subject = fault.plant()
    for check, claim in fault.catchers.items():
        outcome = outcome_of(check, subject)
        assert statements(outcome, only_false=True), f"{check} says: {outcome}"
        assert str(outcome).startswith(f"{claim}{' as printed' if outcome.check.printed else ''}: fails (")
        assert outcome.check.printed == check.startswith("printed_")


@pytest.mark.parametrize("name", SOUND)
def test_a_sound_subject_passes(name):
    failed = [o for o in outcomes(SOUND[name]()).values() if o.failed and not o.check.printed]
    assert [str(outcome) for outcome in failed] == []


def test_every_check_has_a_planted_fault():
    assert sorted(check.name for check in CHECKS) == sorted({name for f in FAULTS for name in f.catchers})


def test_every_check_holds_on_some_sound_subject():
    found = (outcome for subject in SOUND.values() for outcome in outcomes(subject()).values())
    assert {outcome.check for outcome in found if outcome.status is Status.HOLDS} == set(CHECKS)


def test_every_statement_is_false_under_a_fault_planted_for_its_check():
    faulty = [(fault, outcomes(fault.plant())) for fault in FAULTS]
    reports = [*(outcomes(subject()) for subject in SOUND.values()), *(report for _, report in faulty)]
    made = {s for report in reports for outcome in report.values() for s in statements(outcome)}
    caught = (report[check] for fault, report in faulty for check in fault.catchers)
    assert made - {s for outcome in caught for s in statements(outcome, only_false=True)} == set()
