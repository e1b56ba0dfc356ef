"""The formulas in plain text, such as λ·Σ_{V_2} s ≤ 4ρ·OPT, as MathML."""

import re

from markupsafe import Markup, escape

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


def formula(text: str) -> Markup:
    """Text as HTML. A browser breaks no line within MathML, so each word of a formula is an element."""
    pieces, end = [], 0
    for run in _RUN.finditer(text):
        beside = text[max(run.start() - 2, 0) : run.start()] + text[run.end() : run.end() + 2]
        if not _PROSE.fullmatch(run[0]) or _SIGN_BESIDE.search(beside):
            pieces += [escape(text[end : run.start()]), Markup("<math>%s</math>") % _row(run[0])]
            end = run.end()
    return Markup().join([*pieces, escape(text[end:])])


def _row(text: str) -> Markup:
    pieces, at = [], 0
    while at < len(text):
        if atom := _ATOM.match(text, at):
            pieces.append(_element(atom))
        elif text[at] != " ":  # in a subscript, letters may stand side by side
            pieces.append(Markup("<mi>%s</mi>" if text[at].isalpha() else "<mo>%s</mo>") % text[at])
        at = atom.end() if atom else at + 1
    return Markup().join(pieces)


def _element(atom: re.Match[str]) -> Markup:
    if atom["sign"]:
        base = Markup('<mo lspace="0" rspace="0" stretchy="false">%s</mo>') % atom["sign"]
    else:
        base = Markup("<mi>%s</mi>" if atom["name"] else "<mn>%s</mn>") % (atom["name"] or atom["number"])
    if atom["mark"]:
        base = Markup("<msup>%s<mo>%s</mo></msup>") % (base, "∗" if atom["mark"] == "*" else "′")
    below = atom["braced"] or atom["bare"]
    return Markup("<msub>%s<mrow>%s</mrow></msub>") % (base, _row(below)) if below else base
