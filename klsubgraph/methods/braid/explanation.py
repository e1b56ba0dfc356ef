"""The steps of our braid."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from kl_invariants import check_braid
from kl_reference.braid import BraidTrace, approximate, factor
from klsubgraph.instances.instance import Instance
from klsubgraph.methods.account import Explanation, Phase, RunToExplain, Teller
from klsubgraph.results.text import counted

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def explain(asked: RunToExplain) -> Explanation:
    """The reference's run, which has no root to choose."""
    trace, tell = approximate(asked.problem), asked.tell

    def draw(instance: Instance) -> "Figure":
        from klsubgraph.methods.braid.pictures import plot_braid_stages  # matplotlib is slow to import.

        return plot_braid_stages(trace, instance)

    return Explanation(
        introduction="This is our braid, not the paper's algorithm. It has had no outside review.",
        phases=[
            Phase("1. A tree on k nodes", _tree(trace, tell), (), ("tree",)),
            Phase("2. The order", _order(trace, tell), _each_number(trace, tell)),
            Phase("3. The ring", _ring(trace, tell)),
            Phase("4. The chords", _chords(trace, tell), _each_chord(trace, tell), ("steps",)),
            Phase("5. The graph H", _graph(trace, tell), (), ("",)),
        ],
        result=trace.result,
        trace=trace,
        report=check_braid(trace, asked.optimum),
        draw=draw,
    )


def _tree(trace: BraidTrace, tell: Teller) -> Iterator[str]:
    yield (
        f"Garg's algorithm finds a tree T on {len(trace.braid.order)} nodes, of cost "
        f"{tell.length(trace.tree)}: {tell.pairs(sorted(trace.tree))}."
    )
    if trace.certificate is not None:
        yield (
            f"It also shows that no answer costs less than L = {tell.cost(trace.certificate.lower_bound)}, "
            f"and that {trace.problem.lam} × the cost of T is at most 2 × L."
        )


def _order(trace: BraidTrace, tell: Teller) -> Iterator[str]:
    order, h = trace.braid.order, trace.problem.lam // 2
    yield (
        f"The root is {tell.name[order[0]]}. It is chosen so that a walk around T can end in branches of at "
        f"most {counted(h + 1, 'node')}."
    )
    yield f"The nodes are numbered from 0, as that walk first meets them: {tell.names(order)}."


def _each_number(trace: BraidTrace, tell: Teller) -> Iterator[str]:
    order, parent = trace.braid.order, trace.braid.parent
    for i in range(1, len(order)):
        yield f"number {i} is {tell.name[order[i]]}, a child of {tell.name[order[parent[i]]]}"


def _ring(trace: BraidTrace, tell: Teller) -> Iterator[str]:
    h = trace.problem.lam // 2
    if h == 0:
        yield "For λ = 1 there is no ring."
    else:
        following = "the next" if h == 1 else f"the next {h}"
        edges = _size(trace, trace.braid.ring, tell)
        yield f"Each node is joined to {following} in that order, and the last ones to the first: {edges}"


def _chords(trace: BraidTrace, tell: Teller) -> Iterator[str]:
    h = trace.problem.lam // 2
    if not trace.braid.chords:
        yield "For an even λ the ring is enough, so there are no chords."
        return
    yield (
        f"For an odd λ each node needs one more edge. The first {counted(h + 1, 'node')} and as many at the "
        f"end pair off. Any other takes its nearest ancestor whose number is at least {h + 1} lower: "
        f"{_size(trace, trace.braid.chords, tell)}"
    )


def _each_chord(trace: BraidTrace, tell: Teller) -> Iterator[str]:
    order = trace.braid.order
    for i, end in trace.braid.chords:
        yield f"{tell.name[order[i]]} (number {i}) takes {tell.name[order[end]]} (number {end})"


def _size(trace: BraidTrace, pairs: Iterable[tuple[int, int]], tell: Teller) -> str:
    """How many edges these pairs of numbers are, and their cost."""
    order = trace.braid.order
    graph = trace.problem.subgraph((order[i], order[j]) for i, j in pairs)
    return f"{counted(len(graph.edges), 'edge')}, cost {tell.cost(graph.cost)}."


def _graph(trace: BraidTrace, tell: Teller) -> Iterator[str]:
    lam = trace.problem.lam
    b = int(factor(lam) * lam / 2)
    yield f"These edges are H, which is {lam}-node-connected. It has {tell.size(trace.result)}."
    yield (
        f"Each edge of H costs at most its path in T, and each edge of T lies on at most {b} of those paths. "
        f"So H costs at most {b} × the cost of T, which is within {factor(lam)} × L."
    )
