"""The phases of a run, a panel each. A panel has the number of its phase in `explain`."""

from itertools import pairwise

from matplotlib.figure import Figure

from kl_reference import Trace
from klsubgraph.instances.instance import Instance
from klsubgraph.results.plots.canvas import BLUE, GREEN, GREY, ORANGE, without_tex
from klsubgraph.results.plots.panels import Panels


@without_tex
def plot_stages(trace: Trace, instance: Instance) -> Figure:
    """Six panels: T_0, P_1, the balls and cores, P_2 and I, H, and the augmentation."""
    first, second, third = trace.algorithm_1.phase_1, trace.algorithm_1.phase_2, trace.algorithm_1.phase_3
    panels = Panels(instance, 3, first.t_0.vertices | trace.result.vertices, trace.balls, second.centres)

    for title, edges in (("2. The tree T₀", first.t_0.edges), ("2. The path P₁", pairwise(first.p_1))):
        walk = panels.add(title)
        walk.edges(edges, BLUE)
        walk.vertices([trace.root], ORANGE, "root", named=True)
        walk.vertices(set(first.p_1) - {trace.root}, BLUE, "the other chosen nodes", named=True)

    balls = panels.add("1, 3. The centres' balls and cores")
    cores = {v: trace.balls[v].core for v in panels.balls}
    centres = set(cores)
    inner = {x for core in cores.values() for x in core}
    balls.discs(panels.balls, GREEN, 0.15, "ball")
    balls.discs(cores, BLUE, 0, "core", hatched=True)
    balls.edges(((v, x) for v, members in panels.balls.items() for x in members), GREY)
    balls.vertices(centres, ORANGE, "centre", named=True)
    balls.vertices(inner - centres, BLUE, "in a core", named=True)
    outer = {x for members in panels.balls.values() for x in members} - inner - centres
    balls.vertices(outer, GREEN, "in a ball only", named=True)

    chain = panels.add("3. The path P₂, and the assigned nodes")
    chain.discs(panels.balls, GREY, 0.12, "ball")
    chain.edges(pairwise(second.p_2), ORANGE, "P₂")
    chain.edges(second.attached, GREEN, "assigned to", "--")
    chain.vertices(centres, ORANGE, named=True)
    chain.vertices((v for v, _ in second.attached), GREEN, named=True)

    h = panels.add(f"4. H, on {len(third.h.vertices)} nodes")
    h.edges((e for _, edges in third.attachments for e in edges), GREEN, "assigned nodes")
    h.edges((e for _, edges in third.matchings for e in edges), ORANGE, "matchings")
    h.edges((e for _, edges in third.cliques for e in edges), BLUE, "cliques")
    h.vertices(third.h.vertices, BLUE)

    last = panels.add("5. The result" + (": H has k nodes already" if trace.algorithm_2 is None else ""))
    last.edges(third.h.edges, BLUE, "H")
    last.edges(trace.result.edges - third.h.edges, ORANGE, "added to reach k")
    last.vertices(trace.result.vertices - third.h.vertices, ORANGE, named=True)
    last.vertices(third.h.vertices, BLUE, named=True)
    return panels.finished()
