"""The steps of a run, a panel each. A panel has the number of its step in `explain`."""

from matplotlib.figure import Figure

from kl_reference.braid import BraidTrace
from klsubgraph.instances.instance import Instance
from klsubgraph.results.plots.canvas import BLUE, GREEN, GREY, ORANGE, without_tex
from klsubgraph.results.plots.panels import Panels


@without_tex
def plot_braid_stages(trace: BraidTrace, instance: Instance) -> Figure:
    """Four panels: the tree, its numbers, the ring, and the chords."""
    order = trace.braid.order
    ring = [(order[i], order[j]) for i, j in trace.braid.ring]
    chords = [(order[i], order[j]) for i, j in trace.braid.chords]
    panels = Panels(instance, 2, order)

    tree = panels.add("1. The tree T")
    tree.edges(trace.tree, BLUE)
    tree.vertices(order, BLUE, named=True)

    numbers = panels.add("2. The order")
    numbers.labels = {v: i for i, v in enumerate(order)}
    numbers.edges(trace.tree, GREY)
    numbers.vertices(order[:1], ORANGE, "the root", named=True)
    numbers.vertices(order[1:], BLUE, named=True)

    around = panels.add("3. The ring" if ring else "3. No ring, as λ = 1")
    around.edges(ring, BLUE)
    around.vertices(order, BLUE, named=True)

    h = panels.add(f"4, 5. H, on {len(order)} nodes")
    h.edges(ring, BLUE, "the ring")
    h.edges(chords, GREEN, "chords")
    h.vertices(order, BLUE, named=True)
    return panels.finished()
