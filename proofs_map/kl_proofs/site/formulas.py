"""The formulas in plain text, such as λ·Σ_{V_2} s ≤ 4ρ·OPT, as MathML."""

import re
import unicodedata
from collections.abc import Iterator

from markupsafe import Markup, escape

from kl_proofs.site.symbols import Symbol, Symbols, look_up

_LETTER = "[A-Za-zα-ωℓ]"
_SIGNS = "−+·×/=≠<>≤≥∪∩⊆∈Σ½∞⌈⌉⌊⌋|"
_SUBSCRIPT = r"_(?:\{(?P<braced>(?:[^{}]|\{[^{}]*\})*)\}|(?P<bare>[pπM]\([a-z]\)|[^\W_]+[*']?))"
_ATOM = re.compile(
    rf"(?:(?P<name>OPT|(?:min|max|weight)(?=\()|{_LETTER}(?:(?<![A-Za-z])|(?![A-Za-z])))"
    rf"|(?P<number>\d+(?:\.\d+)?)|(?P<sign>[{_SIGNS}(){{}}]))(?P<mark>\*|'(?![a-z]))?(?:{_SUBSCRIPT})?"
)
_RUN = re.compile(rf"(?<!\w)(?<!\w['’.])(?:{re.sub(r'[?]P<[a-z]+>', '?:', _ATOM.pattern)})++(?!\w)")
# Numbers of equations, names of errata, and the article.
_PROSE = re.compile(r"[\d.()/]+|\(?[A-Z]\d+\)?|\(?[aA]\)?")
_SIGN_BESIDE = re.compile(f"[{_SIGNS}]")


def formula(text: str, symbols: Symbols | None = None) -> Markup:
    """Text as HTML, in which each of these symbols links to its definition.

    A browser breaks no line within MathML, so each word of a formula is an element.
    """
    pieces, end = [], 0
    for run in _runs(text):
        pieces += [escape(text[end : run.start()]), Markup("<math>%s</math>") % _row(run[0], symbols or {})]
        end = run.end()
    return Markup().join([*pieces, escape(text[end:])])


def symbols_used(text: str, symbols: Symbols) -> list[Symbol]:
    """Those of the symbols that the text's formulas use, in the order of their first use."""
    return list(dict.fromkeys(symbol for run in _runs(text) for symbol in _symbols(run[0], symbols)))


def _runs(text: str) -> Iterator[re.Match[str]]:
    """The words of a text that are formulas."""
    for run in _RUN.finditer(text):
        beside = text[max(run.start() - 2, 0) : run.start()] + text[run.end() : run.end() + 2]
        if not _PROSE.fullmatch(run[0]) or _SIGN_BESIDE.search(beside):
            yield run


def _symbols(text: str, symbols: Symbols) -> Iterator[Symbol]:
    for atom in _ATOM.finditer(text):
        if symbol := _symbol(atom, symbols):
            yield symbol
        if atom["sign"]:
            yield from _symbols(_subscript(atom) or "", symbols)


def _symbol(atom: re.Match[str], symbols: Symbols) -> Symbol | None:
    return look_up(symbols, (atom["name"] or "") + (atom["mark"] or ""), _subscript(atom))


def _subscript(atom: re.Match[str]) -> str | None:
    return atom["braced"] or atom["bare"] or None


def _row(text: str, symbols: Symbols) -> Markup:
    pieces, at = [], 0
    while at < len(text):
        if atom := _ATOM.match(text, at):
            pieces.append(_element(atom, symbols))
        elif text[at] != " ":  # in a subscript, letters may stand side by side
            pieces.append(Markup("<mi>%s</mi>" if text[at].isalpha() else "<mo>%s</mo>") % text[at])
        at = atom.end() if atom else at + 1
    return Markup().join(pieces)


def _italic(name: str) -> str:
    """A single letter in its italic form. Firefox does not choose that form itself within a link."""
    if len(name) > 1 or name == "ℓ":
        return name
    if name == "h":  # Unicode had this one before the others.
        return unicodedata.lookup("PLANCK CONSTANT")
    _, case, _, letter = unicodedata.name(name).split()
    return unicodedata.lookup(f"MATHEMATICAL ITALIC {case} {letter}")


def _element(atom: re.Match[str], symbols: Symbols) -> Markup:
    if atom["sign"]:
        base = Markup('<mo lspace="0" rspace="0" stretchy="false">%s</mo>') % atom["sign"]
    elif symbol := _symbol(atom, symbols):
        link = symbol.href, symbol.meaning, _italic(atom["name"])
        base = Markup('<mi><a href="%s" title="%s">%s</a></mi>') % link
    else:
        base = Markup("<mi>%s</mi>" if atom["name"] else "<mn>%s</mn>") % (atom["name"] or atom["number"])
    if atom["mark"]:
        base = Markup("<msup>%s<mo>%s</mo></msup>") % (base, "∗" if atom["mark"] == "*" else "′")
    below = _subscript(atom)
    if below is None:
        return base
    # The range of a sum is a formula. Any other subscript is an index, and belongs to its symbol.
    return Markup("<msub>%s<mrow>%s</mrow></msub>") % (base, _row(below, symbols if atom["sign"] else {}))
