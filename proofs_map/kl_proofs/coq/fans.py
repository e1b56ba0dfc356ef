"""Disjoint paths that show a graph to be λ-connected, for ResultChecker.v. Coq trusts none of them."""

import random
from collections.abc import Collection, Iterable

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_flow

Fan = list[list[int]]
"""Paths from one vertex, each without that vertex."""


def fans(
    n: int, edges: Iterable[tuple[int, int]], lam: int, connectivity: str
) -> list[tuple[int, list[Fan]]]:
    """Each vertex with its fans to those after it. If the graph is not λ-connected, one has too few paths."""
    by_nodes = connectivity == "node"
    joined = np.zeros((n, n), np.int32)
    for u, v in edges:
        joined[u, v] = joined[v, u] = u != v
    waiting: list[int] = np.flatnonzero(joined.any(axis=1)).tolist()
    random.Random(0).shuffle(waiting)  # Vertices that are spread out keep the paths short.
    earlier: list[int] = []
    found: list[tuple[int, list[Fan]]] = []

    def fan(v: int, targets: Collection[int]) -> Fan:
        return _fan(joined, v, targets, lam, 1 if by_nodes else lam)

    while waiting:
        if by_nodes and len(earlier) < lam:
            v = max(waiting, key=lambda v: joined[v, earlier].sum())
            own = [[] if joined[v, x] else fan(v, np.flatnonzero(joined[x]).tolist()) for x in earlier]
        else:
            v = waiting[-1]
            own = [fan(v, earlier)]
        waiting.remove(v)
        earlier.insert(0, v)
        found.insert(0, (v, own))
    return found


def _fan(joined: np.typing.NDArray[np.int32], v: int, targets: Collection[int], lam: int, room: int) -> Fan:
    """Up to λ paths, at most `room` through a vertex. The flow enters u at u, and leaves it at n + u."""
    n = len(joined)
    sink, capacity = 2 * n, np.zeros((2 * n + 1, 2 * n + 1), np.int32)
    capacity[n:sink, :n] = joined
    capacity[range(n), range(n, sink)] = room
    capacity[v, n + v] = lam
    capacity[[n + x for x in targets], sink] = room
    flow = maximum_flow(csr_array(capacity), v, sink).flow.toarray()
    paths = []
    for _ in range(flow[v, n + v]):
        path, at = [], n + v
        while at != sink:
            step = int(flow[at].argmax())
            flow[at, step] -= 1
            if step < n:
                path.append(step)
            at = step
        paths.append(path)
    return paths
