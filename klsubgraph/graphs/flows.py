"""Small cuts of a sparse graph, by augmenting paths. The arithmetic is exact if the capacities are ints."""

from collections.abc import Iterable, Iterator

from klsubgraph.checking.inequalities import Edge

Capacities = dict[int, dict[int, float]]
"""capacities[u][v] for the arc from u to v. The reverse of each arc is present, if only at 0."""

_EMPTY = 1e-9


def deficient_sets(
    residual: Capacities, sink: int, demands: Iterable[tuple[int, float]]
) -> Iterator[tuple[int, list[int]]]:
    """Each vertex that cannot send its demand to the sink, with its side of a cut that is too small.

    A vertex joins the sink after its turn, which keeps the paths short. If the demands do not increase and
    any vertex is cut off from the first sink, some set is found. `residual` is used up.
    """
    sinks = {sink}
    for source, demand in demands:
        while demand > _EMPTY:
            sent, reached = _send(residual, source, sinks, demand)
            if not sent:
                yield source, reached
                break
            demand -= sent
        sinks.add(source)


def _send(residual: Capacities, source: int, sinks: set[int], demand: float) -> tuple[float, list[int]]:
    """Send what one breadth-first tree can carry to the sinks. Returns the amount and the tree's vertices."""
    previous = {source: source}
    queue = [source]
    sent: float = 0
    for u in queue:
        for v, capacity in residual[u].items():
            if capacity <= _EMPTY or v in previous:
                continue
            if v not in sinks:
                previous[v] = u
                queue.append(v)
                continue
            amount = _augment(residual, previous, (u, v), demand - sent)
            sent += amount
            if not amount or sent >= demand - _EMPTY:
                return sent, queue
    return sent, queue


def _augment(residual: Capacities, previous: dict[int, int], last: Edge, amount: float) -> float:
    """Send up to `amount` down the tree and over the last arc. Returns how much fitted."""
    path = [last]
    end = last[0]
    while (before := previous[end]) != end:
        path.append((before, end))
        end = before
    amount = min(amount, min([residual[u][v] for u, v in path]))
    for u, v in path:
        residual[u][v] -= amount
        residual[v][u] += amount
    return amount


def _unit_capacities(edges: Iterable[Edge]) -> Capacities:
    graph: Capacities = {}
    for u, v in edges:
        graph.setdefault(u, {})[v] = 1
        graph.setdefault(v, {})[u] = 1
    return graph


def small_cuts(edges: Iterable[Edge], lam: int) -> Iterator[list[int]]:
    """Sets of vertices that fewer than λ edges leave. None means that the graph is λ-edge-connected."""
    if graph := _unit_capacities(edges):
        first, *others = graph
        for _, side in deficient_sets(graph, first, [(u, lam) for u in others]):
            yield side


def without_spare_edges(edges: list[Edge], lam: int) -> list[Edge]:
    """Drop, in the given order, each edge that a λ-edge-connected graph can do without."""
    graph = _unit_capacities(edges)
    for u, v in edges:
        if len(graph[u]) > lam and len(graph[v]) > lam:
            residual = {w: dict(neighbours) for w, neighbours in graph.items()}
            if next(deficient_sets(residual, v, [(u, lam + 1)]), None) is None:
                del graph[u][v], graph[v][u]
    return [(u, v) for u, v in edges if v in graph[u]]
