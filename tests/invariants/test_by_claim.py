"""One claim alone. `pytest --claim NAME` runs only this file, for the claims of that name."""

import random

from hypothesis import settings

from kl_invariants.campaign.aiming import run_aimed
from klsubgraph.testing.plan import full_plan


def test_the_claim_applies_and_holds(claim):
    seed = 0 if settings().derandomize else random.randrange(2**32)
    campaign = run_aimed(full_plan(), [claim], settings().max_examples, seed)
    failures = [f"{breach.shown}\non {breach.example.line}" for breach in campaign.breaches]
    assert not failures, "\n".join(failures)
    assert not campaign.not_exercised, f"{claim} never applied"
