"""From what a reader of the paper would type to the records meant."""

import difflib
import re
from collections.abc import Sequence
from dataclasses import dataclass

from kl_proofs.record import Claim, Kind

_SYNONYMS = {"equation": "eq", "eqn": "eq", "fig": "figure", "thm": "theorem", "lem": "lemma"}
_SYNONYMS |= {"cor": "corollary", "obs": "observation", "definition": "def"}
_ALGORITHMS = {"algorithm-1": "figure-3.1", "algorithm-2": "figure-4.1"}
_ILLUSTRATIONS = ("figure-3.2", "figure-4.2")


class UnknownClaim(LookupError):
    """No record goes by this name. The message suggests near ones."""


@dataclass(frozen=True)
class Match:
    """The records that a name means, and others that it could have meant."""

    claims: tuple[Claim, ...]
    also: tuple[Claim, ...] = ()


def find(claims: Sequence[Claim], name: str) -> Match:
    """The records for an id, a title, a figure, a part or a bare number.

    "3.7" means the lemma, claim or theorem if there is one, and else the equation. "(3.7)" is the equation.
    A record of one of our methods is found only by a name that says so.
    """
    key = _normal(name)
    rivals = [c for c in claims if c.id.partition("-")[2] == key and not c.part.is_our_method]
    equations = [c for c in rivals if c.kind is Kind.EQUATION]
    if name.strip().startswith("(") and equations:
        return Match(tuple(equations))
    if rivals and not any(c.id == key for c in claims):
        first, *others = sorted(rivals, key=lambda c: c.kind is Kind.EQUATION)
        return Match((first,), tuple(others))
    found = [c for c in claims if c.id == key] or [c for c in claims if _normal(c.title) == key]
    found = found or [c for c in claims if c.id.startswith(f"{key}-line-") or c.part.value == key]
    if found:
        return Match(tuple(found))
    raise UnknownClaim(_advice(claims, name, key))


def _normal(name: str) -> str:
    words = re.findall(r"[^\W\d_]+|\d+(?:\.\d+)*", name.lower())
    key = "-".join(_SYNONYMS.get(word, word) for word in words)
    key = re.sub(r"\br-(\d)", r"r\1", key)
    return re.sub(r"^algorithm-[12]\b", lambda found: _ALGORITHMS[found[0]], key)


def _advice(claims: Sequence[Claim], name: str, key: str) -> str:
    if key in _ILLUSTRATIONS:
        return f"{name!r} is an illustration, and makes no claim"
    same_number = [c.id for c in claims if c.id.partition("-")[2] == key.rpartition("-")[2]]
    near = same_number or difflib.get_close_matches(key, [c.id for c in claims])
    return f"no claim is called {name!r}" + (f"; did you mean {' or '.join(near)}?" if near else "")
