"""The phases of our anchored algorithm."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from kl_invariants import check_anchored
from kl_reference.anchored import FACTOR, approximate
from kl_reference.anchored.trace import AnchoredTrace, Round
from klsubgraph.instances.instance import Instance
from klsubgraph.methods.account import Explanation, Phase, RunToExplain, Teller
from klsubgraph.results.text import counted

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def explain(asked: RunToExplain) -> Explanation:
    """The reference's run, which has no root."""
    trace = approximate(asked.problem)

    def draw(instance: Instance) -> "Figure":
        from klsubgraph.methods.anchored.pictures import plot_anchored_stages  # matplotlib is slow to import.

        return plot_anchored_stages(trace, instance)

    return Explanation(
        introduction="This is our anchored algorithm, not the paper's. It has had no outside review.",
        phases=_phases(trace, asked.tell),
        result=trace.result,
        trace=trace,
        report=check_anchored(trace, asked.optimum),
        draw=draw,
    )


def _phases(trace: AnchoredTrace, tell: Teller) -> list[Phase]:
    """The steps of the round that gave the result. Each claim is shown at its tightest over all rounds."""
    best = next(each for each in trace.rounds if each.h == trace.result)
    others = (
        f"Round {i}: {line}"
        for i, each in enumerate(trace.rounds, 1)
        for line in _each_turn(trace, each, tell)
        if each is not best
    )
    return [
        Phase("1. Balls and prices", _prices(trace, best, tell)),
        Phase("2. A path through k nodes", _path(trace, best, tell)),
        Phase("3. Centres that lie far apart", _scan(best, tell), _each_turn(trace, best, tell)),
        Phase("4. The graph H", _graph(best, tell), (), ("steps", "costs")),
        Phase("5. Stop, or try again", _rounds(trace, best, tell), others, ("",)),
    ]


def _prices(trace: AnchoredTrace, record: Round, tell: Teller) -> Iterator[str]:
    prices = record.prices
    u = max(record.path, key=lambda v: prices.anchor[v] != v)
    yield from tell.balls(trace.balls, u)
    anchor = "is its own anchor" if prices.anchor[u] == u else f"has the anchor {tell.name[prices.anchor[u]]}"
    yield (
        "A node may lean on another's cheaper ball. Its price is the least 2λ × (the cost to x) + 4 × (the s "
        f"of x), and x is its anchor. {tell.name[u]} {anchor}, at the price {tell.cost(prices.w[u])}."
    )


def _path(trace: AnchoredTrace, record: Round, tell: Teller) -> Iterator[str]:
    prices = tell.cost(sum(record.prices.w[u] for u in record.path))
    yield (
        f"We seek a tree that reaches {len(record.path)} nodes with a small weight: 2λ × its length + their "
        f"prices. Garg's algorithm finds T, of weight {2 * trace.problem.lam} × "
        f"{tell.length(record.tree.edges)} + {prices} = {tell.cost(record.weight)}."
    )
    yield f"A walk around the tree that skips repeats is the path P: {tell.names(record.path, ' – ')}."


def _scan(record: Round, tell: Teller) -> Iterator[str]:
    yield (
        "The nodes of P take turns, by their anchors' rising s. If a centre is near its anchor, a node is "
        "covered. Otherwise it opens its anchor as a new centre, which covers that one's ball."
    )
    yield (
        f"The scan stops once k nodes are covered: here {len(record.h.vertices)}, after "
        f"{counted(len(record.turns), 'turn')}."
    )
    yield f"Centres, in the order of P: {tell.names((p for p, _ in record.construction.cliques), ' – ')}."


def _each_turn(trace: AnchoredTrace, record: Round, tell: Teller) -> Iterator[str]:
    for turn in record.turns:
        u, x, p = turn.vertex, record.prices.anchor[turn.vertex], tell.name[turn.centre]
        price, s = tell.cost(record.prices.w[u]), tell.cost(trace.balls[x].s)
        deed = f"finds the centre {p} close" if turn.place is None else f"opens {p}"
        who = f"{tell.name[u]} (price {price}, anchor {tell.name[x]}, s = {s})"
        yield f"{who} {deed}; newly covered: {tell.names(sorted(turn.added))}"


def _graph(record: Round, tell: Teller) -> Iterator[str]:
    parts, lam = record.construction, tell.problem.lam
    yield tell.cliques([edges for _, edges in parts.cliques])
    if parts.matchings:
        yield tell.matchings(parts.matchings)
    if joins := [[(u, v) for v in ends] for u, ends in parts.joins]:
        yield f"Each other covered node is joined to its λ nearest in H so far: {tell.parts(joins, 'node')}"
    yield f"Together they are H, which is {lam}-node-connected. It has {tell.size(record.h)}."


def _rounds(trace: AnchoredTrace, best: Round, tell: Teller) -> Iterator[str]:
    yield (
        "The tree's weight is the budget for H. If H costs more, the last centre's ball was too dear, and "
        "a new round uses only anchors with a smaller s. The cheapest H is the result."
    )
    for i, each in enumerate(trace.rounds, 1):
        anchors = "" if each.sigma is None else f", with the anchors of s < {tell.cost(each.sigma)}"
        verdict = "within" if each.h.cost <= each.weight else "above"
        told = " It is the one told above." if each is best and len(trace.rounds) > 1 else ""
        cost, budget = tell.cost(each.h.cost), tell.cost(each.weight)
        yield f"Round {i}{anchors}: H costs {cost}, {verdict} {budget}.{told}"
    if trace.lower_bound is not None:
        yield (
            f"Garg's algorithm also shows that no answer costs less than {tell.cost(trace.lower_bound)}. "
            f"The result is within {FACTOR} times that."
        )
