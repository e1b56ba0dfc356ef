"""The graph G' of Section 3.2.1, with each cost computed when it is asked for."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain, combinations, starmap

from kl_reference.links import replaces
from kl_reference.problem import Edge, Vertex
from kl_reference.steiner import WeightedGraph
from klsubgraph.instances.near.space import Space
from klsubgraph.moats.growth import Link


@replaces("def-g-prime")
class GPrime(WeightedGraph):
    """Edges uv at λ times their cost, and a pendant n + u at cost s_u. Only `edges` takes quadratic time."""

    space: Space
    lam: int
    s: Sequence[int]

    def __init__(self, space: Space, lam: int, s: Sequence[int]) -> None:
        vars(self).update(n=2 * space.n, space=space, lam=lam, s=s)  # The base class is frozen.

    def __reduce__(self) -> tuple[type["GPrime"], tuple[Space, int, Sequence[int]]]:
        return GPrime, (self.space, self.lam, self.s)

    def __repr__(self) -> str:
        return f"<G' on {self.n} vertices>"

    def __eq__(self, other: object) -> bool:
        return self is other

    def __hash__(self) -> int:
        return id(self)

    @cached_property
    def edges(self) -> tuple[Link, ...]:
        """All edges, for an ST-Algorithm that wants them written out."""
        n = self.space.n
        pairs = chain(combinations(range(n), 2), ((u, n + u) for u in range(n)))
        return tuple(sorted((self.length(u, v), u, v) for u, v in pairs))

    @cached_property
    def neighbours(self) -> tuple[Mapping[Vertex, int], ...]:
        """For each vertex, the cost of the edge to each of its neighbours, cheapest first."""
        return tuple(_Row(self, u) for u in range(self.n))

    def length(self, u: Vertex, v: Vertex) -> int:
        """The cost of an edge. Raises KeyError if there is no such edge."""
        n, low, high = self.space.n, min(u, v), max(u, v)
        if 0 <= low < high < n:
            return self.lam * self.space.cost(low, high)
        if 0 <= low < n and high == n + low:
            return self.s[low]
        raise KeyError((u, v))

    def cost(self, edges: Iterable[Edge]) -> int:
        return sum(starmap(self.length, edges))

    def distances(self, terminal: Vertex) -> dict[Vertex, int]:
        """From one terminal to each terminal. The costs are metric, so a shortest path has three edges."""
        n, s = self.space.n, self.s
        r = terminal - n
        return {n + u: 0 if u == r else s[r] + self.lam * self.space.cost(r, u) + s[u] for u in range(n)}


class _Row(Mapping[Vertex, int]):
    """The edges at one vertex of G'."""

    __slots__ = ("_graph", "_u")

    def __init__(self, graph: GPrime, u: Vertex) -> None:
        self._graph, self._u = graph, u

    def __getitem__(self, v: Vertex) -> int:
        return self._graph.length(self._u, v)

    def __iter__(self) -> Iterator[Vertex]:
        n, u = self._graph.space.n, self._u
        others = [u - n] if u >= n else [*range(u), *range(u + 1, n), n + u]
        return iter(sorted(others, key=self.__getitem__))

    def __len__(self) -> int:
        n = self._graph.space.n
        return 1 if self._u >= n else n
