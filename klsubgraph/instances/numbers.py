"""Numbers as files spell them: with a decimal point or comma, an exponent, or groups of thousands."""

import re
import reprlib
from collections.abc import Callable, Sequence
from decimal import Decimal

from klsubgraph._base.errors import InputError
from klsubgraph.instances.costs.exact import MAX_DIGITS, NO_EDGE, Number, exact


def _pattern(mark: str, group: str) -> re.Pattern[str]:
    whole = rf"(?:\d+|[1-9]\d{{0,2}}(?:[{group} \xa0\u202f\u2009'’]\d{{3}})+)"
    return re.compile(rf"[-+−]?(?:{whole}(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][-+−]?\d{{1,9}})?", re.ASCII)


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}
_PLAIN_DECIMAL = re.compile(r"-?[0-9]+\.[0-9]+(?:[eE][-+]?[0-9]{1,9})?")
_GROUPING = dict.fromkeys(" \xa0\u202f\u2009'’")
_TO_PLAIN = {
    ".": str.maketrans({**_GROUPING, "−": "-", ",": None}),
    ",": str.maketrans({**_GROUPING, "−": "-", ".": None, ",": "."}),
}
_MARK_NAMES = {".": "point", ",": "comma"}
INFINITIES = frozenset({"inf", "+inf", "infinity", "+infinity", "∞"})


def is_number(text: str) -> bool:
    """Whether the text is a number with either decimal mark."""
    return any(pattern.fullmatch(text) for pattern in _PATTERNS.values())


def parse_number(text: str, mark: str = ".") -> Number:
    """The exact value of a number whose decimal mark is `mark`."""
    if len(text) > MAX_DIGITS:
        raise InputError(f"{reprlib.repr(text)} is longer than the limit of {MAX_DIGITS} digits")
    if text.isascii() and text.isdigit():
        return int(text)
    if mark == "." and _PLAIN_DECIMAL.fullmatch(text):  # the usual case, kept quick
        return exact(Decimal(text))
    if _PATTERNS[mark].fullmatch(text):
        plain = text.translate(_TO_PLAIN[mark])
        return int(plain) if plain.lstrip("+-").isdigit() else exact(Decimal(plain))
    if is_number(text):
        raise InputError(f"{text!r} does not fit the decimal {_MARK_NAMES[mark]} of the other numbers")
    if text.lower().lstrip("+-") in ("nan", "inf", "infinity"):
        raise InputError(f"{text!r} is not a finite number")
    raise InputError(f"{reprlib.repr(text)} is not a number" if text else "the number is missing")


def as_number(value: object) -> Number:
    """A number, which may be stored as text."""
    return parse_number(value.strip()) if isinstance(value, str) else exact(value)


def parse_numbers(
    texts: Sequence[str],
    place: Callable[[int], str],
    delimiter: str = " ",
    *,
    small: bool = False,
    costs: bool = False,
) -> tuple[list[Number], list[str]]:
    """All numbers of a file, read with one decimal mark, and any notice about that mark.

    `place` says where the text at an index stands. With `small`, no value can reach a thousand.
    With `costs`, inf is NO_EDGE.
    """
    mark, notices = _decimal_mark(texts, place, delimiter, small)
    values: list[Number] = []
    try:
        for text in texts:
            values.append(NO_EDGE if costs and text.lower() in INFINITIES else parse_number(text, mark))
    except InputError as error:
        raise InputError(f"{place(len(values))}: {error}") from None
    return values, notices


def _decimal_mark(
    texts: Sequence[str], place: Callable[[int], str], delimiter: str, small: bool
) -> tuple[str, list[str]]:
    """The mark that the first unambiguous number shows. 1.234 and 1,234 show none."""
    doubtful = None
    for i, text in enumerate(texts):
        if "." in text or "," in text:
            marks = [mark for mark, pattern in _PATTERNS.items() if pattern.fullmatch(text)]
            if len(marks) == 1:
                return marks[0], []
            if marks and doubtful is None:
                doubtful = i
    if doubtful is None:
        return ".", []
    text = texts[doubtful]
    mark = "," if "," in text else "."
    if small or mark == ("," if delimiter == ";" else "."):
        return mark, []
    if all(mark in other or other == "0" or other.lower() in INFINITIES for other in texts):
        return mark, [f"{place(doubtful)}: {text!r} is read with a decimal {_MARK_NAMES[mark]}"]
    raise InputError(
        f"{place(doubtful)}: {text!r} is ambiguous, as its {_MARK_NAMES[mark]} could mark decimals or "
        f"thousands; write {text}0 for decimals, or save the numbers without thousands separators"
    )
