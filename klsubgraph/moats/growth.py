"""Moat growing on a sparse graph, in integers and in near-linear time.

It differs from `kl_reference.moats` in rounding times down, so that numbers stay short: an edge counts as
tight with up to one unit of slack. The dual is still feasible exactly.
"""

from collections.abc import Sequence
from heapq import heapify, heappop, heappush

from kl_reference.links import replaces
from kl_reference.moats import Moats
from kl_reference.problem import Edge, Vertex

Link = tuple[int, Vertex, Vertex]
"""An edge as (cost, u, v), with u < v."""


@replaces("st-lagrangian", "garg-growth")
def grow(links: Sequence[Link], prizes: Sequence[int], root: Vertex | None, denominator: int) -> Moats:
    """Grow until no cluster is active. The prizes, like the duals, are in units of 1/denominator."""
    return _KernelGrowth(links, prizes, root, denominator).run()


class _KernelGrowth:
    """A cluster's state is kept at its leader. The moats around v are base[v] + offset + rate × now wide.

    An event is the integer time × `slots` + slot, where the slots are the edges and then the leaders.
    """

    def __init__(
        self, links: Sequence[Link], prizes: Sequence[int], root: Vertex | None, denominator: int
    ) -> None:
        n = len(prizes)
        self.links = links
        self.root = root
        self.denominator = denominator
        self.slots = len(links) + n
        self.now = 0

        self.leader = list(range(n))
        self.members = [[v] for v in range(n)]
        self.base = [0] * n
        self.offset = [0] * n
        self.rate = [int(prize > 0 and v != root) for v, prize in enumerate(prizes)]
        self.birth = [0] * n
        self.expiry = list(prizes)
        self.waiting: list[list[int]] = [[] for _ in range(n)]
        """For an inactive cluster, the edges whose time came nearer if it woke."""
        self.due = [-1] * len(links)
        """The one event of each edge that is not stale."""

        self.cluster = list(range(n))
        self.y = [0] * n
        self.spent = {v for v in range(n) if not self.rate[v] and v != root}
        self.parts: list[tuple[int, int]] = []
        self.forest: list[Edge] = []
        self.queue = [prizes[v] * self.slots + len(links) + v for v in range(n) if self.rate[v]]
        heapify(self.queue)

    def run(self) -> Moats:
        """Handle the events in order of time."""
        queue, due, slots, edges = self.queue, self.due, self.slots, len(self.links)
        for index in range(edges):
            self.schedule(index)
        while queue:
            event = heappop(queue)
            self.now, slot = divmod(event, slots)
            if slot >= edges:
                self.expire(slot - edges)
            elif due[slot] == event and self.schedule(slot, merging=True):
                self.merge(*self.links[slot][1:])
        parts, forest = tuple(self.parts), tuple(self.forest)
        return Moats(parts, forest, frozenset(self.spent), tuple(self.y), self.denominator)

    def schedule(self, index: int, merging: bool = False) -> bool:
        """Queue an edge for when it turns tight at the present rates, or say that it is to merge now."""
        cost, u, v = self.links[index]
        a, b = self.leader[u], self.leader[v]
        if a == b:
            return False
        rate_a, rate_b = self.rate[a], self.rate[b]
        event = -1
        if speed := rate_a + rate_b:
            tight = (
                cost * self.denominator - self.base[u] - self.base[v] - self.offset[a] - self.offset[b]
            ) // speed
            if merging and tight <= self.now:
                return True
            event = tight * self.slots + index
            if event != self.due[index]:
                heappush(self.queue, event)
        self.due[index] = event
        if not rate_a:
            self.waiting[a].append(index)
        if not rate_b:
            self.waiting[b].append(index)
        return False

    def expire(self, a: Vertex) -> None:
        """Stop a cluster whose prizes are used up."""
        if self.rate[a] and self.expiry[a] == self.now:
            self.stop(a)
            self.spent.add(self.cluster[a])

    def stop(self, a: Vertex) -> int:
        """Fix the dual of a cluster, and return its unused prize."""
        if not self.rate[a]:
            return 0
        self.rate[a] = 0
        self.offset[a] += self.now
        self.y[self.cluster[a]] = self.now - self.birth[a]
        return self.expiry[a] - self.now

    def merge(self, u: Vertex, v: Vertex) -> None:
        """Unite the clusters of u and v under the leader of the larger."""
        a, b = self.leader[u], self.leader[v]
        self.parts.append((self.cluster[a], self.cluster[b]))
        self.forest.append((u, v))
        if len(self.members[a]) < len(self.members[b]):
            a, b = b, a
        prize = self.stop(a) + self.stop(b)
        shift = self.offset[b] - self.offset[a]
        for member in self.members[b]:
            self.leader[member] = a
            self.base[member] += shift
        self.members[a] += self.members[b]
        self.cluster[a] = len(self.y)
        self.y.append(0)
        if self.root is None or self.leader[self.root] != a:
            self.start(a, prize, self.waiting[a] + self.waiting[b])
        self.members[b], self.waiting[a], self.waiting[b] = [], [], []

    def start(self, a: Vertex, prize: int, waiting: list[int]) -> None:
        """Let a new cluster grow, and requeue the edges that this hastens."""
        self.rate[a] = 1
        self.offset[a] -= self.now
        self.birth[a], self.expiry[a] = self.now, self.now + prize
        heappush(self.queue, self.expiry[a] * self.slots + len(self.links) + a)
        for index in set(waiting):
            self.schedule(index)
