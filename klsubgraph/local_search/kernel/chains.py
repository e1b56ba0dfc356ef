"""Chains: remove an edge, add one at its end, remove one there, and so on, until that closes at a gain.

They keep the degrees and the remembered cuts at λ or more, and know nothing else of connectivity.
"""

from klsubgraph.local_search.kernel.graph import (
    TOPS,
    Graph,
    Scratch,
    arc_between,
    change,
    count_crossings,
    words_in_use,
)
from klsubgraph.local_search.kernel.shared_state import HEAVIEST, SharedState, weight

_BREADTH = 2  # Edges that are tried at the end of a link. Many quick searches beat a few thorough ones.
_PARENT, _START, _END, _EDGE, _GAIN, COLUMNS = range(6)  # A link is a removed edge, and the chain up to it.
_BEST_LINK = 0  # The row of marks with the link of most gain that ends at a vertex.


def improve_graph_at(shared: SharedState, graph: Graph, scratch: Scratch, first: int) -> bool:
    """Make the exchange of a chain from this vertex, if one is found. Short chains are tried first."""
    now, links, best_link = shared.now, scratch.links, scratch.marks[_BEST_LINK]
    # A chain that does not come back leaves `first` short of an edge, unless it has one to spare.
    mender, mending = -1, 0
    if graph.degree[first] <= now["lam"]:
        mending = (len(links) + 1) * HEAVIEST
        for i in range(shared.near.shape[1]):
            if graph.degree[shared.near[first, i]] and arc_between(graph, first, shared.near[first, i]) < 0:
                mender, mending = shared.near[first, i], shared.near_weights[first, i]
                break
    count, parent, start, gain, i, tries = 0, -1, first, 0, 0, 0
    while True:
        arc = graph.first[start]
        while arc >= 0:
            end, edge, arc = graph.head[arc], arc >> 1, graph.after[arc]
            total, known = gain + graph.weights[edge], best_link[end]
            now["work"] += 1
            ancestor = parent
            while ancestor >= 0 and links[ancestor, _EDGE] != edge:
                ancestor = links[ancestor, _PARENT]
            if ancestor >= 0 or edge == now["locked"]:
                continue
            links[count, _PARENT], links[count, _START], links[count, _END] = parent, start, end
            links[count, _EDGE], links[count, _GAIN] = edge, total
            spare = total > mending and graph.degree[end] > now["lam"]
            if spare and _exchange(shared, graph, scratch, count, -1, mender):
                return True
            if end == first:
                continue
            closes = total > weight(shared, end, first) and arc_between(graph, end, first) < 0
            if closes and _exchange(shared, graph, scratch, count, first, -1):
                return True
            beaten = known < count and links[known, _END] == end and links[known, _GAIN] >= total
            if count + 1 < len(links) and not beaten:
                best_link[end] = count
                count += 1
        # The next edge to add: at the end of the same link, or else of a later one.
        start = -1
        while start < 0:
            if parent < 0 or not tries or i == shared.near.shape[1]:
                parent, i, tries = parent + 1, 0, _BREADTH
                if parent == count:
                    return False
            end = links[parent, _END]
            v, gain = shared.near[end, i], links[parent, _GAIN] - shared.near_weights[end, i]
            now["work"] += 1
            i += 1
            if gain <= 0:
                tries = 0
            elif graph.degree[v] and v != first and arc_between(graph, end, v) < 0:
                start, tries = v, tries - 1
        if gain > mending and _exchange(shared, graph, scratch, parent, start, mender):
            return True


def _exchange(shared: SharedState, graph: Graph, scratch: Scratch, link: int, last: int, mender: int) -> bool:
    """Make the chain's changes if allowed. Its end joins `last` and its start `mender`, unless -1."""
    now, links, changes = shared.now, scratch.links, scratch.changes
    count, end, start = 0, links[link, _END], last
    while link >= 0:
        if start >= 0:
            changes[count, 0], changes[count, 1], changes[count, 2] = links[link, _END], start, 1
            count += 1
        start = links[link, _START]
        changes[count, 0], changes[count, 1], changes[count, 2] = start, links[link, _END], -1
        count, link = count + 1, links[link, _PARENT]
    if mender >= 0:
        changes[count, 0], changes[count, 1], changes[count, 2] = start, mender, 1
        count += 1
    now["work"] += 3 * count
    degree = graph.degree[end]
    for word in range(words_in_use(now)):
        graph.sizes[1, word] = graph.sizes[0, word]
    for i in range(count):
        u, v, sign = changes[i, 0], changes[i, 1], changes[i, 2]
        degree += sign * (u == end or v == end)
        for j in range(i):
            if (changes[j, 0] == u and changes[j, 1] == v) or (changes[j, 0] == v and changes[j, 1] == u):
                return False
        count_crossings(now, graph, 1, u, v, sign)
    spoilt = 0
    for word in range(words_in_use(now)):
        spoilt |= graph.sizes[0, word] & ~graph.sizes[1, word] & TOPS
    if spoilt or degree < now["lam"]:
        return False
    for i in range(count):
        change(shared, graph, changes[i, 0], changes[i, 1], changes[i, 2])
    return True
