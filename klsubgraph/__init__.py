"""Cheap simple λ-edge-connected subgraphs on at least k nodes. See docs/solving.md."""

from importlib import import_module
from typing import TYPE_CHECKING

from klsubgraph._base.version import __version__ as __version__

# Each name is imported on first use, so that reading or verifying a file loads no solver.
_HOMES = {
    "kl_invariants": ["CheckFailed"],
    "klsubgraph._base.errors": ["InputError"],
    "klsubgraph.citing": ["cite"],
    "klsubgraph.errata": ["erratum"],
    "klsubgraph.explaining": ["ExplainedRun", "explain"],
    "klsubgraph.generating": ["generate"],
    "klsubgraph.neighbours": ["k_mst", "k_multigraph", "k_steiner_tree", "k_tsp"],
    "klsubgraph.solving": ["solve"],
    "klsubgraph.instances.convert": ["as_instance", "from_points"],
    "klsubgraph.instances.instance": ["Instance"],
    "klsubgraph.readers": ["read"],
    "klsubgraph.results.neighbours": ["NeighbourResult"],
    "klsubgraph.results.result": ["Result"],
    "klsubgraph.testing.algorithms": ["check_algorithm"],
    "klsubgraph.verification": ["Verification", "verify"],
}

if TYPE_CHECKING:
    from kl_invariants import CheckFailed as CheckFailed
    from klsubgraph._base.errors import InputError as InputError
    from klsubgraph.citing import cite as cite
    from klsubgraph.errata import erratum as erratum
    from klsubgraph.explaining import ExplainedRun as ExplainedRun
    from klsubgraph.explaining import explain as explain
    from klsubgraph.generating import generate as generate
    from klsubgraph.instances.convert import as_instance as as_instance
    from klsubgraph.instances.convert import from_points as from_points
    from klsubgraph.instances.instance import Instance as Instance
    from klsubgraph.neighbours import k_mst as k_mst
    from klsubgraph.neighbours import k_multigraph as k_multigraph
    from klsubgraph.neighbours import k_steiner_tree as k_steiner_tree
    from klsubgraph.neighbours import k_tsp as k_tsp
    from klsubgraph.readers import read as read
    from klsubgraph.results.neighbours import NeighbourResult as NeighbourResult
    from klsubgraph.results.result import Result as Result
    from klsubgraph.solving import solve as solve
    from klsubgraph.testing.algorithms import check_algorithm as check_algorithm
    from klsubgraph.verification import Verification as Verification
    from klsubgraph.verification import verify as verify
else:
    __all__ = sorted(name for names in _HOMES.values() for name in names)

    def __getattr__(name: str) -> object:
        for home, names in _HOMES.items():
            if name in names:
                return getattr(import_module(home), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
