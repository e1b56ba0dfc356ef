"""Small SVG pictures, which need no script, font or style from elsewhere."""

import re
from collections.abc import Collection, Sequence
from math import ceil, isqrt
from xml.etree.ElementTree import Element, SubElement, tostring

from kl_proofs.errata.scenario import Scenario
from kl_proofs.errata.sites import Site
from kl_reference.problem import Vertex

_WIDTH, _CELL, _MARGIN = 640, 28, 64
_SUBSCRIPT = re.compile(r"_(\{[^}]*\}|[^\W_]+\*?)")
_INK, _GREY, _ON_PATH, _MARK = "#1b1f24", "#6e7781", "#cfe3f8", "#c2410c"


def instance(name: str, scenario: Scenario, marked: Collection[Vertex]) -> str:
    """The sites and their links, not to scale, with the root, P_1 and the marked vertices."""
    layout = scenario.layout
    depth = 0 if len({site.at[1] for site in layout.sites}) == 1 else 130
    top = 58 + max(_grid(site)[1] for site in layout.sites) * _CELL // 2
    height = 2 * top + depth + 10
    svg = _canvas(f"{name}: {scenario}", height)
    centres = [(_MARGIN + s.at[0] * (_WIDTH - 2 * _MARGIN), top + s.at[1] * depth) for s in layout.sites]
    for a, b, cost in layout.links:
        (x1, y1), (x2, y2) = centres[a], centres[b]
        _add(svg, "line", x1=x1, y1=y1, x2=x2, y2=y2, stroke=_GREY)
        x, y, half = (x1 + x2) / 2, (y1 + y2) / 2, 4 * len(str(cost)) + 4
        _add(svg, "rect", x=x - half, y=y - 9, width=2 * half, height=18, fill="white")
        _text(svg, str(cost), x, y + 4)
    for site, members, (x, y) in zip(layout.sites, layout.members, centres, strict=True):
        columns, rows = _grid(site)
        left, upper = x - columns * _CELL / 2, y - rows * _CELL / 2
        if site.size > 1:
            size = {"width": columns * _CELL + 8, "height": rows * _CELL + 8}
            _add(svg, "rect", x=left - 4, y=upper - 4, rx=12, fill="#f6f8fa", stroke=_GREY, **size)
            _text(svg, f"{site.within} apart", x, upper - 10)
        for i, v in enumerate(members):
            spot = left + (i % columns + 0.5) * _CELL, upper + (i // columns + 0.5) * _CELL
            _vertex(svg, str(v), spot, v == scenario.root, v in scenario.v_1, v in marked)
    _legend(svg, height - 20)
    return tostring(svg, encoding="unicode")


def corrections(title: str, rows: Sequence[tuple[str, str, str]]) -> str:
    """For each place, what is printed struck out, and what to read beside it."""
    svg = _canvas(title, 50 + 26 * len(rows))
    for i, (place, printed, meant) in enumerate(rows):
        y = 56 + 26 * i
        _text(svg, place, 16, y, text_anchor="start")
        _text(svg, printed, 290, y, text_anchor="start", fill=_MARK, text_decoration="line-through")
        _text(svg, meant, 460, y, text_anchor="start", font_weight="bold")
    return tostring(svg, encoding="unicode")


def _grid(site: Site) -> tuple[int, int]:
    columns = isqrt(site.size - 1) + 1
    return columns, ceil(site.size / columns)


def _canvas(title: str, height: int) -> Element:
    svg = Element("svg", xmlns="http://www.w3.org/2000/svg", viewBox=f"0 0 {_WIDTH} {height}", role="img")
    svg.attrib |= {"width": str(_WIDTH), "font-family": "sans-serif", "font-size": "12"}
    _add(svg, "title").text = title
    _add(svg, "rect", width=_WIDTH, height=height, fill="white")
    _text(svg, title, 16, 22, text_anchor="start", font_weight="bold")
    return svg


def _vertex(svg: Element, label: str, at: tuple[float, float], root: bool, on_path: bool, mark: bool) -> None:
    x, y = at
    fill, stroke = _ON_PATH if on_path else "white", _MARK if mark else _INK
    if root:
        _add(svg, "rect", x=x - 11, y=y - 11, width=22, height=22, fill=fill, stroke=stroke)
    else:
        _add(svg, "circle", cx=x, cy=y, r=11, fill=fill, stroke=stroke)
    svg[-1].set("stroke-width", "3" if mark else "1")
    _text(svg, label, x, y + 4)


def _legend(svg: Element, y: float) -> None:
    _vertex(svg, "", (28, y), root=True, on_path=False, mark=False)
    _vertex(svg, "", (108, y), root=False, on_path=True, mark=False)
    _vertex(svg, "", (204, y), root=False, on_path=False, mark=True)
    for words, x in (("root", 46), ("on P_1", 126), ("where it fails", 222)):
        _text(svg, words, x, y + 4, text_anchor="start")
    _text(svg, "other costs are shortest paths; not to scale", _WIDTH - 16, y + 4, text_anchor="end")


def _text(svg: Element, words: str, x: float, y: float, **style: str) -> None:
    """A label, in which what follows an underscore is set as a subscript."""
    label = _add(svg, "text", x=x, y=y, **({"text_anchor": "middle", "fill": _INK} | style))
    label.text, *rest = _SUBSCRIPT.split(words)
    for subscript, after in zip(rest[::2], rest[1::2], strict=True):
        _add(label, "tspan", dy=3, font_size=9).text = _SUBSCRIPT.sub(r"\1", subscript.strip("{}"))
        _add(label, "tspan", dy=-3).text = after


def _add(svg: Element, tag: str, /, **attributes: str | float) -> Element:
    written = {k.replace("_", "-"): v if isinstance(v, str) else f"{v:.4g}" for k, v in attributes.items()}
    return SubElement(svg, tag, written)
