"""The dependency graph, as boxes and curves ready for an SVG template."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import networkx as nx

from kl_proofs.proof_map import Entry, ProofMap
from kl_proofs.record import Part
from kl_proofs.site.layout import lay_out
from kl_proofs.views.wording import proof_mark

HEIGHT = 26
_PITCH = 56
_MARGIN = 8
_LETTER = 7.6
"""The width allowed for a character of a 13-pixel label."""
TICKS = {"proved+": "✓✓", "proved": "✓", "proved if": "✓ if", "in part": "✓ part"}
_SHORT_FORMS = {"Figure ": "Fig. ", ", line ": ":", "_0": "₀", "_2": "₂", "_u": "ᵤ"}


@dataclass(frozen=True)
class Box:
    """A record's node, by its centre."""

    entry: Entry
    label: str
    x: float
    y: float
    width: float


@dataclass(frozen=True)
class Picture:
    """Boxes, and an SVG path for each arc with its two ends."""

    boxes: tuple[Box, ...]
    curves: tuple[tuple[str, str, str], ...]
    width: float
    height: float


def picture(proof_map: ProofMap, part: Part) -> Picture | None:
    """One part's records, each above those it rests on, less implied arcs. None if there is a cycle.

    What the part takes from another, if only by default, is drawn too. Lines that only close a block are not.
    """
    own = [claim for claim in proof_map.claims if claim.part is part and claim.part_of is None]
    graph: nx.DiGraph[str, dict[str, int], dict[str, int]] = nx.DiGraph()
    graph.add_nodes_from(claim.id for claim in own)
    for claim in own:
        below = (*claim.rests_on, claim.by_default)
        graph.add_edges_from([(claim.id, name) for name in proof_map.entries if name in below])
    if not graph or not nx.is_directed_acyclic_graph(graph):
        return None
    labels = {name: _label(entry) for name, entry in proof_map.entries.items() if name in graph}
    widths = {name: round(_LETTER * len(label)) + 18 for name, label in labels.items()}
    layout = lay_out(widths, sorted(nx.transitive_reduction(graph).edges))
    boxes = (
        Box(proof_map.entries[name], labels[name], x + _MARGIN, _y(layer), widths[name])
        for name, (x, layer) in layout.nodes.items()
    )
    curves = ((*arc, _curve(points)) for arc, points in layout.arcs.items())
    return Picture(tuple(boxes), tuple(curves), layout.width + 2 * _MARGIN, _y(layout.layers - 1) + _y(0))


def _label(entry: Entry) -> str:
    title = entry.claim.title
    for long, short in _SHORT_FORMS.items():
        title = title.replace(long, short)
    return f"{title} {TICKS.get(proof_mark(entry), '')}".rstrip()


def _y(layer: int) -> float:
    return _MARGIN + HEIGHT / 2 + layer * _PITCH


def _curve(points: Sequence[tuple[float, int]]) -> str:
    """Curved between the layers and upright through them, so that it passes between the boxes."""
    pieces = []
    for (x, layer), (next_x, _) in pairwise(points):
        top, bottom = _y(layer) + HEIGHT / 2, _y(layer + 1) - HEIGHT / 2
        start, end, middle = x + _MARGIN, next_x + _MARGIN, (top + bottom) / 2
        pieces.append(f"{start:g} {top:g}C{start:g} {middle:g} {end:g} {middle:g} {end:g} {bottom:g}")
    return "M" + "L".join(pieces)
