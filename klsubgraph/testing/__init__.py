"""Tests of your algorithm, and of the front door. Those of the claims are in `kl_invariants`."""

from klsubgraph.testing.algorithms import AlgorithmFailed, AlgorithmReport, check_algorithm
from klsubgraph.testing.variants import SolvedCase, solved_cases

__all__ = ["AlgorithmFailed", "AlgorithmReport", "SolvedCase", "check_algorithm", "solved_cases"]
