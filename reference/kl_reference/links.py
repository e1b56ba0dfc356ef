"""The markers that tie code to the claims of the map. Neither changes what it decorates."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, Protocol, TypeVar

Role = Literal["code", "replacement"]


class _Named(Protocol):
    __qualname__: str


Marked = TypeVar("Marked", bound=_Named)


@dataclass(frozen=True)
class Link:
    """A function or class, by module and qualified name, and what it is to the claims with these ids."""

    module: str
    name: str
    claims: tuple[str, ...]
    role: Role = "code"


LINKS: list[Link] = []


def implements(*claims: str) -> Callable[[Marked], Marked]:
    """Mark a function of the reference that computes what `claims` define or construct."""
    return _marker(claims, "code")


def replaces(*claims: str) -> Callable[[Marked], Marked]:
    """Mark code outside the reference that stands in for these steps, or for a search within them."""
    return _marker(claims, "replacement")


def _marker(claims: tuple[str, ...], role: Role) -> Callable[[Marked], Marked]:
    def record(marked: Marked) -> Marked:
        LINKS.append(Link(marked.__module__, marked.__qualname__, claims, role))
        return marked

    return record
