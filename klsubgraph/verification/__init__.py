"""The judgement of a saved result, or of anyone's solution. No solver is involved."""

from klsubgraph.verification.findings import Verification
from klsubgraph.verification.verdict import verify

__all__ = ["Verification", "verify"]
