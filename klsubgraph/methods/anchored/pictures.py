"""The phases of a run, a panel each. A panel has the number of its phase in `explain`."""

from itertools import pairwise

from matplotlib.figure import Figure

from kl_reference.anchored.trace import AnchoredTrace
from klsubgraph.instances.instance import Instance
from klsubgraph.results.plots.canvas import BLUE, GREEN, GREY, ORANGE, without_tex
from klsubgraph.results.plots.panels import Panels


@without_tex
def plot_anchored_stages(trace: AnchoredTrace, instance: Instance) -> Figure:
    """Four panels of the round that gave the result: the anchors and the tree, P, the scan, and H."""
    record = next(each for each in trace.rounds if each.h == trace.result)
    parts, chosen = record.construction, record.tree.chosen
    centres = {p for p, _ in parts.cliques}
    leaning = [(u, record.prices.anchor[u]) for u in chosen if record.prices.anchor[u] != u]
    used = record.h.vertices.union(*record.tree.edges, *leaning)
    panels = Panels(instance, 2, used, trace.balls, sorted(centres))

    tree = panels.add("1, 2. The anchors, and the tree T")
    tree.edges(record.tree.edges, BLUE, "T")
    tree.edges(leaning, ORANGE, "to the anchor", ":")
    tree.vertices(chosen, BLUE, "the chosen nodes", named=True)

    path = panels.add("2. The path P")
    path.edges(pairwise(record.path), BLUE)
    path.vertices(chosen, BLUE, named=True)

    scan = panels.add("3. The centres, and what they cover")
    scan.discs(panels.balls, BLUE, 0.15, "ball")
    scan.edges(((turn.centre, v) for turn in record.turns for v in turn.added), GREY)
    scan.vertices(centres, ORANGE, "centre", named=True)
    joined = {u for u, _ in parts.joins}
    scan.vertices(record.h.vertices - centres - joined, BLUE, "in a ball", named=True)
    scan.vertices(joined, GREEN, "covered otherwise", named=True)

    h = panels.add(f"4. H, on {len(record.h.vertices)} nodes")
    h.edges(((u, v) for u, ends in parts.joins for v in ends), GREEN, "joined nodes")
    h.edges((e for pairs in parts.matchings for e in pairs), ORANGE, "matchings")
    h.edges((e for _, edges in parts.cliques for e in edges), BLUE, "cliques")
    h.vertices(record.h.vertices, BLUE, named=True)
    return panels.finished()
