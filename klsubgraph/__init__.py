"""Cheap simple λ-edge-connected subgraphs on at least k nodes. docs/api.md is the manual."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from kl_invariants import CheckFailed
    from klsubgraph._base.errors import InputError
    from klsubgraph.api.neighbours import k_mst, k_multigraph, k_steiner_tree, k_tsp
    from klsubgraph.api.solving import solve
    from klsubgraph.instances.convert import from_points
    from klsubgraph.instances.instance import Instance
    from klsubgraph.readers import read
    from klsubgraph.results.neighbours import NeighbourResult
    from klsubgraph.results.result import Result
    from klsubgraph.testing.algorithms import check_algorithm
    from klsubgraph.verification.verdict import Verification, verify

__version__ = "0.1.0"

# Each name is imported on first use, so that reading or verifying a file loads no solver.
_HOMES = {
    "CheckFailed": "kl_invariants",
    "InputError": "klsubgraph._base.errors",
    "Instance": "klsubgraph.instances.instance",
    "NeighbourResult": "klsubgraph.results.neighbours",
    "Result": "klsubgraph.results.result",
    "Verification": "klsubgraph.verification.verdict",
    "check_algorithm": "klsubgraph.testing.algorithms",
    "from_points": "klsubgraph.instances.convert",
    "k_mst": "klsubgraph.api.neighbours",
    "k_multigraph": "klsubgraph.api.neighbours",
    "k_steiner_tree": "klsubgraph.api.neighbours",
    "k_tsp": "klsubgraph.api.neighbours",
    "read": "klsubgraph.readers",
    "solve": "klsubgraph.api.solving",
    "verify": "klsubgraph.verification.verdict",
}

__all__ = [
    "CheckFailed",
    "InputError",
    "Instance",
    "NeighbourResult",
    "Result",
    "Verification",
    "check_algorithm",
    "from_points",
    "k_mst",
    "k_multigraph",
    "k_steiner_tree",
    "k_tsp",
    "read",
    "solve",
    "verify",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(_HOMES[name]), name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
