"""A subgraph under change, with a log to undo the changes and a memory of cuts that were too small.

A remembered cut has one byte in a row of words, so that a few additions update them all. In `sizes` the byte
is 128 + (the size of the cut) - λ, so its top bit says that the cut is large enough. In `sides[v]` it is v's
side, 0 or 1, or 2 if v is in the separator. The memory only steers: nothing is accepted on its word.
"""

from typing import Any, NamedTuple

from klsubgraph._base.arrays import Array, Ints
from klsubgraph.local_search.kernel.shared_state import SharedState, wake, weight

WORDS, BYTES = 32, 7  # More cuts would slow every change. The eighth byte has the sign.
ONES = sum(1 << 8 * byte for byte in range(BYTES))
TOPS = ONES << 7


class Graph(NamedTuple):
    """It need not be feasible. Arcs a and a ^ 1 are an edge. Those that leave a vertex are a linked list.

    In `now`, `free` starts the list of free arcs, `logged` counts the log's rows, `entered` is the first
    newcomer's row, `learnt` counts the cuts, and `locked` is an edge that must stay. -1 is for none.
    """

    degree: Ints
    first: Ints
    after: Ints
    head: Ints
    """Where an arc leads, or -1 if it is free."""
    weights: Ints
    log: Ints
    """Rows of two ends and a sign: +1 for an edge that was added, and -1 for one that was removed."""
    sides: Ints
    sizes: Ints
    """A second row is for trying changes out."""


class Scratch(NamedTuple):
    """Room for the searches for chains and for paths."""

    links: Ints
    changes: Ints
    marks: Ints
    """Rows of numbers by vertex. Each search names those that it uses."""
    flow: Array


def arc_between(graph: Graph, u: int, v: int) -> int:
    """The arc from u to v, or -1."""
    arc = graph.first[u]
    while arc >= 0 and graph.head[arc] != v:
        arc = graph.after[arc]
    return int(arc)


def words_in_use(now: Any) -> int:
    """How many words hold cuts."""
    return int(min(WORDS, (now["learnt"] + BYTES - 1) // BYTES))


def count_crossings(now: Any, graph: Graph, row: int, u: int, v: int, sign: int) -> None:
    """Add an edge to a row of `sizes`, or subtract it."""
    sizes, at_u, at_v = graph.sizes[row], graph.sides[u], graph.sides[v]
    for word in range(words_in_use(now)):
        crossed = (at_u[word] ^ at_v[word]) & ~((at_u[word] | at_v[word]) >> 1) & ONES
        sizes[word] += crossed if sign > 0 else -crossed


def toggle(shared: SharedState, graph: Graph, u: int, v: int, sign: int) -> None:
    """Add an absent edge or remove a present one, without a trace."""
    now = shared.now
    arc = now["free"] if sign > 0 else arc_between(graph, u, v)
    if sign > 0:
        now["free"] = graph.after[arc]
        graph.weights[arc >> 1] = weight(shared, u, v)
    for tail, head, out in ((u, v, arc), (v, u, arc ^ 1)):
        now["size"] -= graph.degree[tail] > 0
        graph.degree[tail] += sign
        now["size"] += graph.degree[tail] > 0
        graph.head[out] = head if sign > 0 else -1
        if sign > 0:
            graph.after[out], graph.first[tail] = graph.first[tail], out
        elif graph.first[tail] == out:
            graph.first[tail] = graph.after[out]
        else:
            before = graph.first[tail]
            while graph.after[before] != out:
                before = graph.after[before]
            graph.after[before] = graph.after[out]
    if sign < 0:
        graph.after[arc], now["free"] = now["free"], arc
    now["cost"] += sign * graph.weights[arc >> 1]
    now["work"] += 6
    count_crossings(now, graph, 0, u, v, sign)


def change(shared: SharedState, graph: Graph, u: int, v: int, sign: int) -> bool:
    """Toggle an edge, log that and wake its ends. False if there is no room, and then nothing changes."""
    now = shared.now
    if now["logged"] == len(graph.log) or (sign > 0 and now["free"] < 0):
        return False
    graph.log[now["logged"], 0], graph.log[now["logged"], 1], graph.log[now["logged"], 2] = u, v, sign
    now["logged"] += 1
    toggle(shared, graph, u, v, sign)
    wake(shared, u)
    wake(shared, v)
    return True


def conclude_graph(shared: SharedState, graph: Graph, keep: bool) -> None:
    """Keep the logged changes, or take them back."""
    if not keep:
        for i in range(shared.now["logged"] - 1, -1, -1):
            toggle(shared, graph, graph.log[i, 0], graph.log[i, 1], -graph.log[i, 2])
    shared.now["logged"], shared.now["entered"], shared.now["locked"] = 0, -1, -1


def force_edge(shared: SharedState, graph: Graph, u: int, v: int) -> bool:
    """Add an edge that the first descent may not remove."""
    if not graph.degree[v] or arc_between(graph, u, v) >= 0 or not change(shared, graph, u, v, 1):
        return False
    shared.now["locked"] = graph.first[u] >> 1
    return True


def top_up(shared: SharedState, graph: Graph, v: int) -> bool:
    """Join a vertex to its nearest chosen neighbours until it has λ edges."""
    for u in shared.near[v]:
        if graph.degree[v] < shared.now["lam"] and graph.degree[u] and arc_between(graph, v, u) < 0:
            if not graph.degree[v]:
                if shared.now["entered"] < 0 and shared.now["choosing"]:
                    shared.now["entered"] = shared.now["logged"]
                for word in range(words_in_use(shared.now)):
                    graph.sides[v, word] = graph.sides[u, word] & ONES
            change(shared, graph, v, u, 1)
    return bool(graph.degree[v] >= shared.now["lam"])


def leave_graph(shared: SharedState, graph: Graph, centre: int, count: int) -> bool:
    """Take out so many vertices nearest to the centre. The next one inherits their edges to the rest."""
    start, heir, i = shared.now["logged"], centre, 0
    for _ in range(count):
        while graph.degree[heir]:
            if not change(shared, graph, heir, graph.head[graph.first[heir]], -1):
                return False
        while not graph.degree[heir]:
            if i == shared.near.shape[1]:
                return False
            heir, i = shared.near[centre, i], i + 1
    bereft = graph.log[start : shared.now["logged"], 1]
    for v in bereft:
        if graph.degree[v] and v != heir and arc_between(graph, v, heir) < 0:
            change(shared, graph, v, heir, 1)
    whole = True
    for v in bereft:
        whole = whole and (not graph.degree[v] or top_up(shared, graph, v))
    return whole
