"""Runtime checks of the paper's claims. Hypothesis strategies are in `kl_invariants.strategies`."""

from kl_invariants.comparison import Comparison
from kl_invariants.evaluate import check_anchored, check_solution, check_trace
from kl_invariants.report import CheckFailed, Outcome, Report, Status

__all__ = [
    "CheckFailed",
    "Comparison",
    "Outcome",
    "Report",
    "Status",
    "check_anchored",
    "check_solution",
    "check_trace",
]
