"""Runtime checks of the paper's claims. Hypothesis strategies are in `kl_invariants.strategies`."""

# Importing a folder declares its checks: the paper's first, and then ours.
# isort: off
from kl_invariants.paper.evaluate import check_solution, check_trace
from kl_invariants.trees import neighbours  # noqa: F401
from kl_invariants.anchored.evaluate import check_anchored
from kl_invariants.braid.evaluate import check_braid

# isort: on
from kl_invariants.claim_report import ClaimReport, Sides
from kl_invariants.comparison import Comparison
from kl_invariants.report import CheckFailed, Outcome, Report, Status

__all__ = [
    "CheckFailed",
    "ClaimReport",
    "Comparison",
    "Outcome",
    "Report",
    "Sides",
    "Status",
    "check_anchored",
    "check_braid",
    "check_solution",
    "check_trace",
]
