"""What the source declares: the markers of `kl_reference.links`, the checks, and the reference's steps."""

import importlib
import inspect
import pkgutil
from collections.abc import Iterator
from types import ModuleType

import kl_reference
from kl_invariants.framework import CHECKS
from kl_invariants.report import Check
from kl_proofs.recorded import MapLink
from kl_proofs.source import NamedFunction
from kl_reference.links import LINKS

PLUMBING = (
    "kl_reference.hungarian",  # the textbook algorithm for a lightest matching
    "kl_reference.links",  # the marker itself
    "kl_reference.problem",  # types
    "kl_reference.steiner",  # types
    "kl_reference.trace",  # types
    "kl_reference.trees",  # textbook operations on trees
    "kl_reference.algorithm.run",  # rooted_runs for one root
    "kl_reference.augmentation.outside",  # G − H
    "kl_reference.balls.nearest",  # a sort by cost
    "kl_reference.growth.foresee",  # the queue of the growth's events
    "kl_reference.growth.spending",  # the form of an event
    "kl_reference.phase_2.every_centre",  # the identity
    "kl_reference.phase_3.pair_in_order",  # zip
)
"""The modules and functions of the reference that are no step, and so need no claim."""


def _modules(package: ModuleType) -> list[ModuleType]:
    """Every module of a package. Importing one is what declares its links and checks."""
    found = pkgutil.walk_packages(package.__path__, f"{package.__name__}.")
    return [importlib.import_module(module.name) for module in found if not module.name.endswith(".__main__")]


def declared_code() -> tuple[tuple[str, NamedFunction], ...]:
    """Each claim id that a function of the reference names, with that function."""
    ours = {module.__name__ for module in _modules(kl_reference)}
    pairs = {
        (c, NamedFunction(link.module, link.name))
        for link in LINKS
        if link.role == "code"
        for c in link.claims
    }
    return tuple(sorted(pair for pair in pairs if pair[1].module in ours))


def declared_above(package: ModuleType) -> frozenset[MapLink]:
    """The links in a package that this one may not import, and any `replaces` in the reference.

    A checker may not import the markers. Its module lists it in `VERIFIES`, a dict from ids to functions.
    """
    modules, below = _modules(package), {module.__name__ for module in _modules(kl_reference)}
    above = {module.__name__ for module in modules}
    marked = {
        MapLink(claim, link.role, f"{link.module}:{link.name}")
        for link in LINKS
        if link.module in above or (link.module in below and link.role != "code")
        for claim in link.claims
    }
    return frozenset(marked).union(
        MapLink(claim, "checker", f"{function.__module__}:{function.__qualname__}")
        for module in modules
        for claim, functions in vars(module).get("VERIFIES", {}).items()
        for function in functions
    )


def declared_checks() -> tuple[Check, ...]:
    """Every check of `kl_invariants`, by module and then in order of declaration."""
    ours = dict.fromkeys(check for check in CHECKS if check.module.startswith("kl_invariants."))
    return tuple(sorted(ours, key=lambda check: check.module))


def declared_steps() -> tuple[NamedFunction, ...]:
    """The steps of the reference: its public functions and callable classes, less the plumbing."""
    functions = (function for module in _modules(kl_reference) for function in _public(module))
    return tuple(f for f in functions if f.module not in PLUMBING and str(f) not in PLUMBING)


def _public(module: ModuleType) -> Iterator[NamedFunction]:
    for name, value in vars(module).items():
        if name.startswith("_") or getattr(value, "__module__", None) != module.__name__:
            continue
        if inspect.isclass(value):
            if "__call__" in vars(value):
                yield NamedFunction(module.__name__, f"{name}.__call__")
        elif inspect.isfunction(inspect.unwrap(value)):
            yield NamedFunction(module.__name__, name)
