"""The reference and the checks name the same claims. The tests of the map go further, but slowly."""

from kl_proofs.claims import all_claims
from kl_proofs.declared import declared_checks, declared_code, declared_steps


def test_each_checked_claim_has_code_and_each_step_has_a_claim():
    analysis = {claim.id for claim in all_claims() if claim.analysis}
    assert {check.claim for check in declared_checks()} - analysis <= {claim for claim, _ in declared_code()}
    assert set(declared_steps()) <= {function for _, function in declared_code()}
