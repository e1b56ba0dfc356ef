"""`make map`: regenerates the map's files in a source tree. A tool for developers, and no public API."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType

from kl_invariants.campaign.plan import Plan


class UpdateError(ValueError):
    """The source tree or a file that was named is unusable. The message names the cause."""


@dataclass(frozen=True, kw_only=True)
class FrontDoor:
    """What the updater is handed by the package above it, which it may not import."""

    package: ModuleType
    """Its code has links of its own."""
    plan: Plan
    write: Callable[[Path, str], None]
    """It replaces a file atomically."""
