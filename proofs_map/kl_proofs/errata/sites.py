"""Short descriptions of metrics: groups of like vertices, and the costs between the groups."""

from dataclasses import dataclass
from itertools import accumulate, pairwise, product

from kl_reference.problem import Edge, Vertex, edge


@dataclass(frozen=True)
class Site:
    """A group of vertices that the metric cannot tell apart."""

    size: int
    at: tuple[float, float]
    """Where it is drawn, as fractions of the picture's width and height."""
    within: int = 1
    """The cost between two of its vertices."""


@dataclass(frozen=True)
class SitePlan:
    """Vertices are numbered site by site. Between two sites the cost is a shortest path along the links."""

    sites: tuple[Site, ...]
    links: tuple[tuple[int, int, int], ...]
    """Two sites, by index, and the cost between them."""

    @property
    def members(self) -> tuple[range, ...]:
        """The vertices of each site."""
        return tuple(range(*ends) for ends in pairwise(accumulate((s.size for s in self.sites), initial=0)))

    def costs(self) -> list[list[int]]:
        """The matrix of costs."""
        indices = range(len(self.sites))
        unlinked = sum(cost for _, _, cost in self.links)
        between = {(a, b): unlinked * (a != b) for a, b in product(indices, repeat=2)}
        for a, b, cost in self.links:
            between[a, b] = between[b, a] = cost
        for via, a, b in product(indices, repeat=3):
            between[a, b] = min(between[a, b], between[a, via] + between[via, b])
        between |= {(a, a): site.within for a, site in enumerate(self.sites)}
        site_of = [a for a, members in enumerate(self.members) for _ in members]
        return [[between[a, b] * (u != v) for v, b in enumerate(site_of)] for u, a in enumerate(site_of)]


def line(*points: int) -> SitePlan:
    """Single vertices on a line, given from left to right."""
    sites = tuple(Site(1, (i / (len(points) - 1), 0.5)) for i in range(len(points)))
    return SitePlan(sites, tuple((i, i + 1, b - a) for i, (a, b) in enumerate(pairwise(points))))


def adjacency(text: str) -> frozenset[Edge]:
    """The edges from each vertex to those of its list, which holds numbers and ranges.

    >>> sorted(adjacency("0: 1-2 5; 1: 2"))
    [(0, 1), (0, 2), (0, 5), (1, 2)]
    """
    lists = (entry.split(":") for entry in text.split(";"))
    spans = ((int(u), word.split("-")) for u, words in lists for word in words.split())
    return frozenset(edge(u, v) for u, ends in spans for v in range(int(ends[0]), int(ends[-1]) + 1))


def path(*vertices: Vertex) -> frozenset[Edge]:
    """The edges between consecutive vertices."""
    return frozenset(edge(u, v) for u, v in pairwise(vertices))
