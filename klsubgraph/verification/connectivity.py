"""Whether a graph is λ-connected, by counting disjoint paths in integers.

The solvers' flows are in `graphs/`. These are written apart, so that no one fault can fool both.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Set
from heapq import nsmallest
from itertools import chain, combinations, islice, pairwise

_SPLITS = 2  # One vertex alone is too often next to a tested one.
_FEW_PATHS = 8  # For so few, a search each is quicker than to look for more paths in one.

Graph = Mapping[int, set[int]]
"""For each vertex, the heads of its arcs."""


def smallest_cut(vertices: Collection[int], edges: Iterable[tuple[int, int]]) -> tuple[int, frozenset[int]]:
    """The edge connectivity of a graph on two or more vertices, and one side of a cut of that size.

    Loops and repeats do not count. Starting from the least degree, each cut found is smaller than the last.
    """
    graph = _neighbours(vertices, edges)
    size, lightest = min((len(graph[u]), u) for u in graph)
    side: Set[int] = {lightest}
    while size and (smaller := _cut_below(graph, size)):
        side, size = smaller, sum(len(graph[u] - smaller) for u in smaller)
    return size, frozenset(side)


def separator(vertices: Collection[int], edges: Iterable[tuple[int, int]], lam: int) -> set[int] | None:
    """Fewer than λ vertices whose removal disconnects a graph on more than λ vertices, if there are such.

    Take the vertices in any order. A separator parts two of the first λ, or else parts some later vertex from
    all before it (Even's test). Paths enter v at 2v and leave it at 2v + 1, so that no two share a vertex.
    """
    graph = _neighbours(vertices, edges)
    arcs = {2 * v: {2 * v + 1} for v in graph} | {2 * v + 1: {2 * w for w in graph[v]} for v in graph}
    first = [next(iter(graph))]
    near = Counter(dict.fromkeys(graph, 0))
    while len(first) < lam:  # Vertices that are next to one another need no test.
        near.update(graph[first[-1]])
        first.append(next(v for v, _ in near.most_common(lam) if v not in first))
    for u, v in combinations(first, 2):
        if v not in graph[u] and (found := _paths(arcs, 2 * u + 1, {2 * v}, lam))[0] < lam:
            return _blocking(arcs, found[1], v)
    exits, waiting = {2 * v + 1 for v in first}, [*graph, *(w for v in first for w in graph[v])]
    while waiting:
        if 2 * (v := waiting.pop()) + 1 not in exits:
            waiting += graph[v]
            if sum(2 * w + 1 in exits for w in graph[v]) < lam:
                paths, reached = _paths(arcs, 2 * v + 1, exits, lam)
                if paths < lam:
                    return _blocking(arcs, reached, None)
                waiting += (half // 2 for half in _next_tests(reached))
            exits.add(2 * v + 1)
    return None


def _blocking(arcs: Graph, reached: Set[int], target: int | None) -> set[int]:
    """A vertex for each arc that leaves the reached set: its head's, unless that is the target."""
    return {(u if v // 2 == target else v) // 2 for u in reached for v in arcs[u] - reached}


def _neighbours(vertices: Collection[int], edges: Iterable[tuple[int, int]]) -> Graph:
    graph: dict[int, set[int]] = {u: set() for u in sorted(vertices)}
    for u, v in edges:
        if u != v:
            graph[u].add(v)
            graph[v].add(u)
    return graph


def _cut_below(graph: Graph, lam: int) -> Set[int]:
    """One side of a cut of fewer than λ edges, or the empty set. No degree may be below λ.

    Each side of such a cut then has more than λ vertices, so one of them has no edge across. It is therefore
    enough to test a set of vertices that each other vertex is next to, each against those before it.
    """
    tested: set[int] = set()
    waiting = list(graph)
    while waiting:
        if (u := waiting.pop()) not in tested and tested.isdisjoint(graph[u]):
            paths, reached = _paths(graph, u, tested, lam) if tested else (lam, set())
            if paths < lam:
                return reached
            tested.add(u)
            waiting += _next_tests(reached)
    return set()


def _next_tests(reached: Collection[int]) -> list[int]:
    """The order does not affect the answer. Splitting the area last searched keeps the paths short."""
    return nsmallest(_SPLITS, reached, key=lambda v: hash((v, len(reached))))


def _paths(graph: Graph, source: int, sinks: set[int], most: int) -> tuple[int, Set[int]]:
    """How many paths without a common arc lead to the sinks, up to `most`, and the last area searched."""
    sent: defaultdict[int, set[int]] = defaultdict(set)
    received: defaultdict[int, set[int]] = defaultdict(set)

    def open_heads(u: int) -> set[int]:
        return (graph[u] - sent[u]) | received[u] if u in sent else graph[u]

    found, previous = 0, {source: source}
    while found < most:
        previous, queue = {source: source}, [source]
        for u in queue:
            heads = open_heads(u).difference(previous)
            for v in heads:
                previous[v] = u
            if not sinks.isdisjoint(heads):
                break
            queue += heads
        else:
            return found, set(previous)
        first = [min(heads & sinks)]
        while first[-1] != source:
            first.append(previous[first[-1]])
        others = _as_short(open_heads, previous, sinks, len(first)) if most - found > _FEW_PATHS else ()
        for path in islice(chain([first[::-1]], others), most - found):
            found += 1
            for u, v in pairwise(path):
                if v in received[u]:
                    received[u].remove(v)
                    sent[v].remove(u)
                else:
                    sent[u].add(v)
                    received[v].add(u)
    return most, set(previous)


def _as_short(
    open_heads: Callable[[int], set[int]], previous: Mapping[int, int], sinks: set[int], length: int
) -> Iterator[list[int]]:
    """More paths of `length` vertices from one search, as in Dinic's method. Send each before the next."""
    depth: dict[int, int] = {}
    levels = [set[int]() for _ in range(length)]
    for v, u in previous.items():
        depth[v] = depth.get(u, -1) + 1
        levels[depth[v]].add(v)
    levels[-1], path = sinks, list(levels[0])
    while path:
        if len(path) == length:
            yield path
            path = path[:1]
        elif ahead := open_heads(path[-1]) & levels[len(path)]:
            path.append(min(ahead))
        else:
            levels[len(path) - 1].remove(path.pop())
