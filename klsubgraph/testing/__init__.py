"""The property tests as a library, for our algorithms and for yours."""

from klsubgraph.testing.algorithms import AlgorithmFailed, AlgorithmReport, check_algorithm

__all__ = ["AlgorithmFailed", "AlgorithmReport", "check_algorithm"]
