"""The ST-Algorithms that the paper's method can find its first tree with. See docs/trees.md."""

from collections.abc import Iterator, Mapping
from typing import Final, Literal

from kl_reference import ExactSteiner, Garg, GargPriced, GargWeighted, Lagrangian, SteinerAlgorithm
from klsubgraph._base.arguments import one_of
from klsubgraph._base.errors import InputError
from klsubgraph.methods.method import Limit
from klsubgraph.results.departures import OTHER_TREE, Departure

SteinerName = Literal["lagrangian", "garg", "garg-weighted", "garg-priced", "exact"]
ST_ALGORITHMS: Mapping[SteinerName, SteinerAlgorithm] = {
    "lagrangian": Lagrangian(),
    "garg": Garg(),
    "garg-weighted": GargWeighted(),
    "garg-priced": GargPriced(),
    "exact": ExactSteiner(),
}
DEFAULT_STEINER: Final = "lagrangian"
PAPERS_STEINER: Final = "garg"


def st_algorithm_for(steiner: object) -> SteinerAlgorithm:
    """The one of this name, or a user's own."""
    if not (callable(steiner) and hasattr(steiner, "declaration")):
        return ST_ALGORITHMS[one_of("ST-Algorithm", steiner, ST_ALGORITHMS)]
    rho = steiner.declaration.rho
    if rho is not None and rho < 1:
        raise InputError(f"the ST-Algorithm declares ρ = {rho}, but Theorem 4.5 needs ρ ≥ 1")
    return steiner


def by_name(steiner: SteinerName | SteinerAlgorithm | None) -> SteinerName | SteinerAlgorithm | None:
    """The name of one of our ST-Algorithms that is given as an object. Anything else stays as it is."""
    return next((name for name, ours in ST_ALGORITHMS.items() if type(steiner) is type(ours)), steiner)


def tree_departures(st_algorithm: SteinerAlgorithm) -> frozenset[Departure]:
    """The departure of a run with this ST-Algorithm, unless it is the paper's."""
    return frozenset() if by_name(st_algorithm) == PAPERS_STEINER else frozenset({OTHER_TREE})


def tree_limits(steiner: str | None) -> Iterator[Limit]:
    """Only the default has a kernel. The others are given all edges of G'."""
    if steiner == "exact":
        yield Limit(24, "the exact ST-Algorithm", "another one")
    if steiner not in (None, DEFAULT_STEINER):
        yield Limit(1_000, f"the ST-Algorithm {steiner}", DEFAULT_STEINER)
