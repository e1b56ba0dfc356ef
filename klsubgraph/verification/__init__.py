"""The judgement of a saved result, or of anyone's solution. No solver is involved."""

from klsubgraph.verification.verdict import Verification, verify

__all__ = ["Verification", "verify"]
