"""What `klsubgraph check` runs."""

from kl_invariants.campaign import refusals
from kl_invariants.campaign.plan import Plan
from kl_invariants.trees import examples as trees
from kl_invariants.trees import released
from klsubgraph.methods.table import METHODS
from klsubgraph.testing import points
from klsubgraph.testing.algorithms import optimum_of


def full_plan() -> Plan:
    """The property tests of each method in the table, and of what they share, with the exact solver."""
    of_methods = [method.property_tests() for method in METHODS.values() if method.property_tests]
    shared = [trees.SUBJECT, points.SUBJECT, refusals.SUBJECT, released.SUBJECT]
    return Plan([*of_methods, *shared], solver=optimum_of)
