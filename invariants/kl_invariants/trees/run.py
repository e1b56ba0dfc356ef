"""What the checks of an ST-Algorithm read."""

from __future__ import annotations

from dataclasses import dataclass

from kl_invariants.framework import Suite
from kl_reference.steiner import SteinerProblem, SteinerTree


@dataclass(frozen=True)
class SteinerRun:
    """One call of an ST-Algorithm, on G' or on any other graph."""

    problem: SteinerProblem
    tree: SteinerTree


steiner_checks: Suite[SteinerRun] = Suite()
