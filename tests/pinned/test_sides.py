"""Both sides of every inequality about a run agree with a second transcription, on every stored instance."""

from contextlib import suppress
from functools import cache
from importlib import import_module

import pytest

from faults.instances import INSTANCES, sound
from kl_invariants.framework import CHECKS, NotApplicable
from kl_invariants.paper.run import checks
from pinned.facts import Facts
from pinned.sides import SIDES

BY_NAME = {check.name: check for check in CHECKS}
facts = cache(Facts)


def inequalities(check, run):
    found = []
    with suppress(NotApplicable):
        found.extend(getattr(import_module(check.module), check.name)(run))
    return sorted((c.left, c.relation, c.right) for c in found if c.relation != "=")


@pytest.mark.parametrize("name", SIDES)
def test_both_sides(name):
    compared = 0
    for instance in INSTANCES:
        expected = sorted(SIDES[name](facts(instance)))
        assert inequalities(BY_NAME[name], sound(instance)) == expected, instance
        compared += len(expected)
    assert compared


def test_no_check_with_an_inequality_is_left_out():
    outcomes = (o for instance in INSTANCES for o in checks.evaluate(sound(instance)).outcomes)
    assert {o.check.name for o in outcomes if any(c.relation != "=" for c in o.comparisons)} == set(SIDES)
