"""The Coq text under construction, and what the translator knows of each value in it."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import Flag, auto
from textwrap import indent

from kl_proofs.translate.definitions import Mutable


@dataclass(frozen=True)
class Term:
    """A Coq term for a value, and how the Python object may be used."""

    text: str
    depth: int = 0
    """How many levels of its containers may still change in place."""
    is_lazy: bool = False
    """It may be a generator, which Python runs later than Coq does, and only once."""
    is_routine: bool = False
    owned_class: Mutable | None = None
    """Its class, if it is an object that may still change."""
    reads: frozenset[str] = frozenset()
    """The keys that its expression reads."""


class Use(Flag):
    """What a position in the source admits, beyond a value that never changes."""

    KEEP = 0
    LAZY = auto()
    LIVE = auto()
    """A container that changes in place."""
    DEEP = auto()
    """One whose items do so too."""
    READ = LAZY | LIVE
    """The position looks at the value once. It may keep the items, but not the container."""
    LOOK = LIVE | DEEP
    """It keeps neither."""


@dataclass
class Code:
    """A computation: lines that bind names, to be ended by a last one."""

    lines: list[str] = field(default_factory=list)
    brackets: int = 0

    def open(self, head: str, names: Iterable[str]) -> None:
        """Make all that follows the body of a function of these names, and the last argument of `head`."""
        self.lines.append(f"{head} ({binder(names)}".rstrip())
        self.brackets += 1

    def end(self, last: str) -> str:
        """The whole text."""
        return "\n".join([*self.lines, last]) + ")" * self.brackets


def binder(names: Iterable[str]) -> str:
    """The head of a Coq function of these names, or nothing if there are none."""
    joined = " ".join(names)
    return f"fun {joined} =>" if joined else ""


def closure(names: Iterable[str], body: str) -> str:
    """A Coq function, in brackets."""
    return f"({binder(names)}\n{indent(body, '  ')})"


def coq_list(items: Iterable[str]) -> str:
    """A Coq list."""
    joined = "; ".join(items)
    return f"[:: {joined}]" if joined else "[::]"


def coq_variable(name: str) -> str:
    """A variable's name in Coq. No name in the folder Python/ ends with a prime."""
    return f"{name}'"
