"""Tests of your algorithm, and of the front door. Those of the claims are in `kl_invariants`."""

from klsubgraph.testing.algorithms import AlgorithmFailed, AlgorithmReport, check_algorithm

__all__ = ["AlgorithmFailed", "AlgorithmReport", "check_algorithm"]
