"""The events of a moat growth, and the queue that finds them in order of time.

A cluster grows its dual y at unit speed until its prizes are used up, or until it meets the root.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from heapq import heappop, heappush

from kl_reference.problem import Edge, Vertex
from kl_reference.steiner import WeightedGraph

Event = tuple[int, tuple[int, ...]]
"""(MERGE, (cost, u, v)) unites two clusters along a tight edge. (SPEND, members) stops a cluster whose prizes
are used up. Sorted, the merges come first, as in the graph, and then the clusters by their lowest vertex."""

MERGE = 0
SPEND = 1


def spending(vertices: Iterable[Vertex]) -> Event:
    """The event that stops the cluster of these vertices."""
    return SPEND, tuple(sorted(vertices))


class Growth:
    """The state of one growth. The vertices outside the region have no edges, and are spent from the start.

    Clusters are numbered as in `Moats`. Times and duals are integers over a common denominator. Only a merge
    can halve a time, so a factor of 2 per vertex keeps every division exact.

    At time t the moats around vertex v are `base[v] + rate[v] * t` wide. The dual of its cluster C is then
    `y[C] + rate[v] * t`, and can reach `potential[C]`.

    An edge is admitted once it might be next. The queue holds every coming event no later than it is due,
    except the edges that are not yet admitted.
    """

    def __init__(
        self,
        graph: WeightedGraph,
        region: frozenset[Vertex],
        prizes: Sequence[Fraction],
        denominator: int,
        root: Vertex | None,
    ) -> None:
        self.edges = graph.edges
        self.region = region
        self.root = root
        self.denominator: int = denominator * 2**graph.n

        self.cluster_of = list(range(graph.n))
        self.base = [0 for _ in range(graph.n)]
        self.rate = [int(v in region and v != root) for v in range(graph.n)]

        self.members: list[tuple[Vertex, ...]] = [(v,) for v in range(graph.n)]
        self.y = [0 for _ in range(graph.n)]
        self.potential: list[int] = [
            prize.numerator * self.denominator // prize.denominator for prize in prizes
        ]

        self.events: list[Event] = []
        self.parts: list[tuple[int, int]] = []
        self.forest: list[Edge] = []
        self.spent = dict.fromkeys(v for v in range(graph.n) if v not in region)  # an ordered set

        self.rank: dict[Event, int] = {}
        self.last_rank = 0
        self.queue: list[tuple[int, int, Event]] = []
        self.admitted = 0
        self.admitted_at: list[list[Event]] = [[] for _ in range(graph.n)]

    def is_coming(self, event: Event) -> bool:
        """Whether this event will happen if no other comes first."""
        kind, numbers = event
        if kind == SPEND:
            v = numbers[0]
            return self.rate[v] > 0 and self.members[self.cluster_of[v]] == numbers
        _, u, v = numbers
        return self.cluster_of[u] != self.cluster_of[v] and self.rate[u] + self.rate[v] > 0

    def due(self, event: Event) -> int:
        """The time at which a coming event happens if no other comes first."""
        kind, numbers = event
        if kind == SPEND:
            cluster = self.cluster_of[numbers[0]]
            return self.potential[cluster] - self.y[cluster]
        cost, u, v = numbers
        return (cost * self.denominator - self.base[u] - self.base[v]) // (self.rate[u] + self.rate[v])

    def touched(self, event: Event) -> tuple[Vertex, ...]:
        """The vertices of the cluster that a coming event stops, or of the two that it unites."""
        kind, numbers = event
        if kind == SPEND:
            return numbers
        _, u, v = numbers
        return tuple(sorted(self.members[self.cluster_of[u]] + self.members[self.cluster_of[v]]))

    def take(self, event: Event) -> None:
        """Let a coming event happen when it is due."""
        now = self.due(event)
        members = self.touched(event)
        self.events.append(event)
        kind, numbers = event
        if kind == SPEND:
            self.spend(members, now)
        else:
            self.merge(numbers[1], numbers[2], members, now)

    def spend(self, members: tuple[Vertex, ...], now: int) -> None:
        """Stop a cluster whose prizes are used up."""
        cluster = self.cluster_of[members[0]]
        self.spent[cluster] = None
        self.y[cluster] += now
        self.set_rate(cluster, members, 0, now)

    def merge(self, u: Vertex, v: Vertex, members: tuple[Vertex, ...], now: int) -> None:
        """Unite the clusters of u and v, which pool what is left of their prizes."""
        first = self.cluster_of[u]
        second = self.cluster_of[v]
        self.parts.append((first, second))
        self.forest.append((u, v))
        self.y[first] += self.rate[u] * now
        self.y[second] += self.rate[v] * now

        union = len(self.members)
        rate = int(self.root is None or self.root not in members)
        self.members.append(members)
        self.potential.append(self.potential[first] - self.y[first] + self.potential[second] - self.y[second])
        self.y.append(-rate * now)
        self.set_rate(union, members, rate, now)

    def set_rate(self, cluster: int, members: tuple[Vertex, ...], rate: int, now: int) -> None:
        """From now on this cluster is the outermost one of its members, and grows at this rate."""
        for v in members:
            self.cluster_of[v] = cluster
            if self.rate[v] != rate:
                self.base[v] += (self.rate[v] - rate) * now
                self.rate[v] = rate

    def run(self, order: Sequence[Event]) -> None:
        """Take the events in order of time. Tie-break: the first in `order`, and then the least."""
        for place, event in enumerate(order):
            if event not in self.rank:
                self.rank[event] = place
        self.last_rank = len(order)
        for v in range(len(self.rate)):
            if self.rate[v]:
                self.schedule((SPEND, (v,)))
        while any(self.rate):
            coming = self.next_event()
            self.take(coming)
            if coming[0] == MERGE:
                self.schedule_union()

    def next_event(self) -> Event:
        """Take from the queue the event that comes first. One that was queued too early is queued again."""
        while True:
            self.admit_edges()
            time, _, event = heappop(self.queue)
            if self.is_coming(event):
                if self.due(event) == time:
                    return event
                self.schedule(event)

    def admit_edges(self) -> None:
        """Admit the edges that might precede the queue's first entry. None is due before half its cost."""
        for index in range(self.admitted, len(self.edges)):
            cost, u, v = self.edges[index]
            if self.cluster_of[u] != self.cluster_of[v]:
                if cost * self.denominator > 2 * self.queue[0][0]:
                    self.admitted = index
                    return
                edge = (MERGE, (cost, u, v))
                self.admitted_at[u].append(edge)
                self.admitted_at[v].append(edge)
                if self.rate[u] or self.rate[v]:
                    self.schedule(edge)
        self.admitted = len(self.edges)

    def schedule(self, event: Event) -> None:
        """Queue a coming event at the time when it is due."""
        heappush(self.queue, (self.due(event), self.rank.get(event, self.last_rank), event))

    def schedule_union(self) -> None:
        """Queue the spending of the newest cluster, and the edges that it hastens by waking a spent part."""
        members = self.members[-1]
        if len(members) == len(self.region):  # no edge is left between two clusters
            self.queue = []
            self.admitted = len(self.edges)
        woken = [v for part in self.parts[-1] if part in self.spent for v in self.members[part]]
        hastened = [edge for v in woken for edge in self.admitted_at[v]]
        for event in [(SPEND, members), *hastened]:
            if self.is_coming(event):
                self.schedule(event)


def foresee(
    graph: WeightedGraph,
    region: frozenset[Vertex],
    prizes: Sequence[Fraction],
    events: Sequence[Event],
    a: Event,
    b: Event,
) -> tuple[int, Event]:
    """How much later a is due than b after these events, and the spending of all that a and b touch.

    The prizes are whole numbers, and the unit of time is 2⁻ⁿ. The events are taken whether or not each comes
    first, so the answer is linear in the costs and the prizes.
    """
    growth = Growth(graph, region, prizes, 1, None)
    for event in events:
        growth.take(event)
    return growth.due(a) - growth.due(b), spending({*growth.touched(a), *growth.touched(b)})
