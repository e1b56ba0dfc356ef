"""Any text in a form that pdflatex compiles with no package and with its default fonts."""

import unicodedata
from collections.abc import Iterable

FALLBACK = r"\providecommand{\klchar}[2]{{[}U+#1{]}}%"
"""A character that those fonts lack is shown by its code. A document that has it may show #2 instead."""

_GREEK = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi "
    "pi rho varsigma sigma tau upsilon varphi chi psi omega "
    "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
)
_MATHEMATICS = {
    **dict(zip("αβγδεζηθικλμνξπρςστυφχψωΓΔΘΛΞΠΣΥΦΨΩ", _GREEK.split(), strict=True)),
    **{"≤": "leq", "≥": "geq", "≠": "neq", "≈": "approx", "±": "pm", "×": "times", "÷": "div"},
    **{"·": "cdot", "∞": "infty", "→": "rightarrow", "←": "leftarrow", "µ": "mu"},
}
_LETTERS = {
    "ß": "ss",
    "æ": "ae",
    "Æ": "AE",
    "œ": "oe",
    "Œ": "OE",
    "ø": "o",
    "Ø": "O",
    "ł": "l",
    "Ł": "L",
    "ı": "i",
}
_ACCENTS = {
    **{
        "\u0300": "`",
        "\u0301": "'",
        "\u0302": "^",
        "\u0303": "~",
        "\u0304": "=",
        "\u0306": "u",
        "\u0307": ".",
    },
    **{"\u0308": '"', "\u030a": "r", "\u030b": "H", "\u030c": "v", "\u0323": "d", "\u0327": "c"},
}
_BELOW = ("\u0323", "\u0327")
_SPELLINGS = (
    {c: f"\\{c}" for c in "#$%&_{}"}
    | {c: f"{{{c}}}" for c in "[]*-`'"}  # these join into ligatures, or are read by a preceding \\
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
    | {"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", '"': r"\texttt{\char34}"}
    | {"†": r"\dag{}", "–": "--", "—": "---", "−": "$-$", "°": r"$^\circ$", "…": r"\dots{}"}
    | {"‘": "{`}", "’": "{'}", "“": "{``}", "”": "{''}"}
    | {c: f"$\\{name}$" for c, name in _MATHEMATICS.items()}
    | {c: f"\\{name}{{}}" for c, name in _LETTERS.items()}
    | {c: rf"\textsuperscript{{{unicodedata.normalize('NFKC', c)}}}" for c in "ᵃᵇᶜᵈ¹²³"}
)


def latex_text(text: str) -> str:
    """The text as LaTeX. It needs FALLBACK before it if it has `lacking_characters`."""
    characters = unicodedata.normalize("NFC", text)
    return "".join(_spelling(c) or rf"\klchar{{{ord(c):04X}}}{{{c}}}" for c in characters)


def lacking_characters(texts: Iterable[str]) -> list[str]:
    """The characters of these texts that are shown by their codes."""
    characters = dict.fromkeys(unicodedata.normalize("NFC", " ".join(texts)))
    return [c for c in characters if _spelling(c) is None]


def _spelling(character: str) -> str | None:
    if character in _SPELLINGS or character.isascii():
        return _SPELLINGS.get(character, character)
    parts = unicodedata.normalize("NFD", character)
    letter, accent = parts[0], parts[1:]
    if not (letter.isascii() and letter.isalpha() and accent in _ACCENTS):
        return None
    loses_its_dot = letter in "ij" and accent not in _BELOW
    base = f"\\{letter}" if loses_its_dot else letter
    return f"\\{_ACCENTS[accent]}{{{base}}}"
