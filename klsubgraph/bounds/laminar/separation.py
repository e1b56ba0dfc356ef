"""Violated cuts that cross no moat, found by merging the parts of each moat along the heaviest edges."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from heapq import heapify, heappop, heappush

from klsubgraph._base.arrays import Floats, Ints, Mask
from klsubgraph._base.demand import Demand

_CLEARLY = 0.02  # A new moat is violated by so much more than the new ones within it,
_FADING = 0.9  # whose violation counts for less after each further merge.
_THIN = 0.01


@dataclass
class MoatFamily:
    """For each moat, its parent, its former number or −1, and the greatest w of a vertex in it."""

    parents: list[int]
    was: list[int]
    w: list[float]


@dataclass
class _Part:
    outermost: list[int]  # The moats that it consists of.
    size: int
    w: float
    cut: float
    violation: float = 0
    links: dict[int, float] = field(default_factory=dict)  # x towards the other parts of the same moat.


def regrouped(
    demand: Demand,
    w: Floats,
    parents: Ints,
    keep: Mask,
    cuts: Floats,
    edges: Iterable[tuple[int, int, float, int]],
) -> MoatFamily:
    """The vertices, the moats to keep, and new ones. An edge is (u, v, x, the least moat around it)."""
    n, top, above = len(w), len(parents), parents.tolist()
    kept = list(range(top + 1))  # The least moat that stays, around each moat.
    for i in reversed(range(n, top)):
        kept[i] = i if keep[i] else kept[above[i]]
    members: dict[int, list[int]] = {i: [] for i in range(n, top + 1) if kept[i] == i}
    inside: dict[int, list[tuple[int, int, float]]] = {i: [] for i in members}
    for v in range(n):
        members[kept[above[v]]].append(v)
    for u, v, x, home in edges:
        inside[kept[home]].append((u, v, x))
    merger = _Merger(demand, w.tolist(), cuts.tolist())
    for i, names in members.items():
        whole = merger.merge_all(names, inside[i])
        if i < top:
            merger.enclose(whole, i)
            merger.parts[whole].cut, merger.parts[whole].violation = float(cuts[i]), 0
            members[kept[above[i]]].append(whole)
    moats = merger.moats
    moats.parents = [parent if parent >= 0 else len(moats.was) for parent in moats.parents]
    return moats


class _Merger:
    """Disjoint parts, each named after one of its vertices, and the moats made of them so far."""

    def __init__(self, demand: Demand, w: list[float], cuts: list[float]) -> None:
        self._demand = demand
        self.parts = {v: _Part([v], 1, w[v], cuts[v]) for v in range(len(w))}
        self.moats = MoatFamily([-1] * len(w), list(range(len(w))), w)
        self._leader = list(range(len(w)))

    def enclose(self, name: int, was: int = -1) -> None:
        """Make a part a moat."""
        part, moats = self.parts[name], self.moats
        for i in part.outermost:
            moats.parents[i] = len(moats.was)
        part.outermost = [len(moats.was)]
        moats.parents.append(-1)
        moats.was.append(was)
        moats.w.append(part.w)

    def merge_all(self, names: list[int], edges: list[tuple[int, int, float]]) -> int:
        """Merge these parts into one, and enclose the violated unions on the way."""
        parts, left = self.parts, len(names)
        for name in names:
            parts[name].links = {}
        for u, v, x in edges if left > 2 else ():
            self._link(self._name(u), self._name(v), x)
        queue = [self._entry(a, b) for a in names for b in parts[a].links if a < b]
        heapify(queue)
        while queue and left > 2:
            _, a, b = entry = heappop(queue)
            if a not in parts or b not in parts or parts[a].size + parts[b].size >= self._demand.k:
                continue
            if (now := self._entry(a, b)) > entry:
                heappush(queue, now)
                continue
            a, b = (a, b) if len(parts[a].links) >= len(parts[b].links) else (b, a)
            part, links, left = parts[a], parts[b].links, left - 1
            part.cut += parts[b].cut - 2 * part.links.pop(b)
            self._merge(a, b)
            for other, x in links.items():
                if other != a:
                    del parts[other].links[b]
                    self._link(a, other, x)
                    heappush(queue, self._entry(a, other))
            if (violation := self._demand.lam * part.w - part.cut) > part.violation + _CLEARLY:
                self.enclose(a)
                part.violation = violation
            else:
                part.violation *= _FADING
        whole, *others = (name for name in names if name in parts)
        for name in others:
            self._merge(whole, name)
        return whole

    def _entry(self, a: int, b: int) -> tuple[float, int, int]:
        return -self.parts[a].links[b] / (min(self.parts[a].w, self.parts[b].w) + _THIN), a, b

    def _link(self, a: int, b: int, x: float) -> None:
        self.parts[a].links[b] = self.parts[b].links[a] = self.parts[a].links.get(b, 0) + x

    def _merge(self, a: int, b: int) -> None:
        part, other = self.parts[a], self.parts.pop(b)
        self._leader[b] = a
        part.outermost += other.outermost
        part.size += other.size
        part.w, part.violation = max(part.w, other.w), max(part.violation, other.violation)

    def _name(self, v: int) -> int:
        while (leader := self._leader[v]) != v:
            self._leader[v] = v = self._leader[leader]
        return v
