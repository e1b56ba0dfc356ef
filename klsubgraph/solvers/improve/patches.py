"""Choosing the vertices of a window."""

import numpy as np

from klsubgraph.solvers.improve.state import Search, Subgraph
from klsubgraph.solvers.improve.vertex_sets import vertex_prices
from klsubgraph.solvers.improve.window import Window

_NEAR = 6  # Neighbours by which a patch spreads: enough to cross to a parallel strand.
_NOISE = 1.5  # Prices are scaled by up to this, so that repeated windows differ.
_AROUND = 8  # Vertices beyond k around a pin, so that the LP has a choice.
_SIZES, _SIZE_AN_EDGE = (30, 70), 3  # Vertices in a local window, whose LP then takes milliseconds.
_TRADING = 0.7  # The share of local windows with two patches, which alone can move vertices far.
_DEAR_OF, _CHEAP_OF = 5, 10  # The two centres are the best of so many draws.


def patch(search: Search, subgraph: Subgraph, centre: int, size: int, *, outsiders: bool) -> list[int]:
    """Vertices around a centre, breadth first along the subgraph's edges and to near neighbours."""
    vertices, seen = [centre], {centre}
    for u in vertices:
        if len(vertices) >= size:
            break
        for v in search.costs.near[u, :_NEAR].tolist() + subgraph.neighbours.get(u, []):
            if v not in seen and (outsiders or v in subgraph.neighbours):
                seen.add(v)
                vertices.append(v)
    search.budget.spend(3 * len(vertices))
    return vertices[:size]


def whole_window(search: Search, subgraph: Subgraph, loose: float, extra: int) -> Window:
    """The subgraph and `extra` cheap outsiders. Its dearest vertices, a share `loose` of them, may go."""
    noise = [search.rng.uniform(1, _NOISE) for _ in range(search.costs.n)]
    prices = vertex_prices(search, list(subgraph.neighbours)) * noise
    order = np.argsort(prices, kind="stable").tolist()
    outsiders = [v for v in order if v not in subgraph.neighbours][:extra]
    members = [v for v in order if v in subgraph.neighbours]
    pinned = members[: max(1, round(search.k * (1 - loose)))]
    return Window(search, subgraph, members + outsiders, set(pinned))


def pinned_window(search: Search, subgraph: Subgraph) -> Window:
    """The subgraph and the surroundings of a random vertex, which alone is pinned. All else may go."""
    pin = search.rng.randrange(search.costs.n)
    around = search.costs.near_lists[pin][: search.k + _AROUND]
    return Window(search, subgraph, list(dict.fromkeys([pin, *around, *subgraph.neighbours])), {pin})


def local_window(search: Search, subgraph: Subgraph) -> Window:
    """One patch, or if vertices can be traded, often two: around a dear vertex and a cheap outsider."""
    rng, inside = search.rng, list(subgraph.neighbours)
    size = rng.randint(*_SIZES) + _SIZE_AN_EDGE * search.lam
    centres = [rng.choice(inside)]
    if len(inside) < search.costs.n and rng.random() < _TRADING:
        prices = vertex_prices(search, inside)
        outside = [v for v in range(search.costs.n) if v not in subgraph.neighbours]
        dear = max(rng.choices(inside, k=_DEAR_OF), key=lambda v: prices[v])
        centres = [dear, min(rng.choices(outside, k=_CHEAP_OF), key=lambda v: prices[v])]
        size = size * 2 // 3
    patches = [patch(search, subgraph, centre, size, outsiders=True) for centre in centres]
    return Window(search, subgraph, list(dict.fromkeys(v for part in patches for v in part)), ())
