"""The Hungarian method: a lightest matching of a given size between a left and a right side.

Each right vertex has a price, which is 0 while it is unmatched. A left vertex pays the weight of its pair
plus that price. No matched left vertex would pay less in another pair, and no unmatched one would pay less
than a matched one does. So no matching of the same size is lighter.
"""

from collections.abc import Mapping, Sequence
from heapq import heappop, heappush

from kl_reference.problem import ProblemError, Vertex

Weights = Sequence[Mapping[Vertex, int]]
"""For each left vertex u, the weight of each pair (u, v). Other vertices have no entries."""

Partners = dict[Vertex, Vertex]
"""A matching, as the left partner of each matched right vertex."""

Bid = tuple[int, Vertex, Vertex]
"""The level at which u would take v, then u and v."""


def lightest_matching(weights: Weights, size: int) -> Partners:
    """A matching of `size` pairs with the least total weight, built up one pair at a time."""
    partner: Partners = {}
    price = [0 for _ in weights]
    for _ in range(size):
        partner, price = _add_pair(weights, partner, price)
    return partner


def _add_pair(weights: Weights, partner: Partners, price: Sequence[int]) -> tuple[Partners, list[int]]:
    """The next matching and its prices, by Dijkstra's search. Tie-break: the lowest u, then the lowest v.

    The level is what an unmatched left vertex is ready to pay, and it rises. A bid for a matched v frees v's
    partner to bid as well, and v's price rises from then on. A bid for an unmatched v ends the search.
    """
    matched = set(partner.values())
    unmatched = [u for u in range(len(weights)) if u not in matched]
    queue: list[Bid] = []
    for bid in [bid for u in unmatched for bid in _bids(weights, price, u, 0)]:
        heappush(queue, bid)
    reached: dict[Vertex, int] = {}  # the level of the first bid for each right vertex
    freeing: dict[Vertex, Partners] = {}  # for each freed vertex, a matching of the old size without it
    while queue:
        level, u, v = heappop(queue)
        if v in reached:
            continue
        moved = freeing.get(u, partner) | {v: u}
        if v not in partner:
            return moved, [price[x] + level - reached.get(x, level) for x in range(len(price))]
        freed = partner[v]
        reached[v] = level
        freeing[freed] = moved
        saving = level - (weights[freed][v] + price[v])
        for bid in _bids(weights, price, freed, saving):
            heappush(queue, bid)
    raise ProblemError(f"the pairs hold no matching of size {len(partner) + 1}")


def _bids(weights: Weights, price: Sequence[int], u: Vertex, saving: int) -> list[Bid]:
    """The bids of u, which takes a pair once the level is `saving` above what it would pay."""
    return [(weights[u][v] + price[v] + saving, u, v) for v in weights[u]]
