"""What the checks of an ST-Algorithm read."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from kl_invariants.framework import Suite
from kl_reference import ExactSteiner, Garg, GargPriced, GargWeighted, Lagrangian, SteinerAlgorithm
from kl_reference.steiner import SteinerProblem, SteinerTree


@dataclass(frozen=True)
class SteinerRun:
    """One call of an ST-Algorithm, on G' or on any other graph."""

    problem: SteinerProblem
    tree: SteinerTree


steiner_checks: Suite[SteinerRun] = Suite()


ST_ALGORITHMS: Mapping[str, SteinerAlgorithm] = {
    each.declaration.name: each
    for each in (Lagrangian(), Garg(), GargWeighted(), GargPriced(), ExactSteiner())
}
"""Those of the reference, by name."""
