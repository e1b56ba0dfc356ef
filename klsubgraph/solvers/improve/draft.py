"""A subgraph under change, with a journal to undo the changes and a memory of cuts that were too small."""

from collections.abc import Iterable

from kl_reference.problem import Edge
from klsubgraph.graphs.cuts import ordered
from klsubgraph.solvers.improve.costs import Weights

_SLOTS = 200  # Cuts remembered. Each makes every addition a byte longer.
_BITS = 8
_HALF = 1 << (_BITS - 1)
_TOP_BITS = sum(_HALF << (_BITS * slot) for slot in range(_SLOTS))


class Draft:
    """It need not be feasible. `neighbours[v]` is empty if v is not chosen.

    The sizes of all remembered cuts are bytes of one integer, so that one addition updates them all. Byte i
    of `sizes` is 128 + (the size of cut i) - λ, so its top bit says that the cut is large enough. Byte i of
    `sides[v]` is v's side of cut i. The memory only steers the search: nothing is accepted on its word.
    """

    def __init__(self, costs: Weights, lam: int, edges: Iterable[Edge]) -> None:
        self.lam = lam
        self.weights = costs.rows
        self.near = costs.near_lists
        self.neighbours: dict[int, list[int]] = {v: [] for v in range(costs.n)}
        self.change = 0.0
        """The weight added since the last `settle`."""
        self._journal: list[tuple[int, int, bool]] = []
        self.sides = [0] * costs.n
        self.sizes = _TOP_BITS
        self._learnt = 0
        for u, v in edges:
            self.add(u, v)
        self.settle()

    def add(self, u: int, v: int) -> None:
        """Add an absent edge."""
        self.neighbours[u].append(v)
        self.neighbours[v].append(u)
        self.sizes += self.sides[u] ^ self.sides[v]
        self.change += self.weights[u][v]
        self._journal.append((u, v, True))

    def remove(self, u: int, v: int) -> None:
        """Remove a present edge."""
        self.neighbours[u].remove(v)
        self.neighbours[v].remove(u)
        self.sizes -= self.sides[u] ^ self.sides[v]
        self.change -= self.weights[u][v]
        self._journal.append((u, v, False))

    def settle(self) -> None:
        """Keep the changes."""
        self._journal = []
        self.change = 0.0

    def undo(self) -> None:
        """Take back the changes since the last `settle`."""
        for u, v, added in self._journal[::-1]:
            (self.remove if added else self.add)(u, v)
        self.settle()

    def difference(self) -> tuple[list[Edge], list[Edge]]:
        """The edges lost and the edges gained since the last `settle`."""
        balance: dict[Edge, int] = {}
        for u, v, added in self._journal:
            edge = ordered(u, v)
            balance[edge] = balance.get(edge, 0) + (1 if added else -1)
        return [e for e, b in balance.items() if b < 0], [e for e, b in balance.items() if b > 0]

    def large_cuts(self) -> int:
        """The top bits of the remembered cuts that have λ edges or more."""
        return self.sizes & _TOP_BITS

    def place_beside(self, v: int, other: int) -> None:
        """Put a vertex without edges on the other's side of every remembered cut."""
        self.sides[v] = self.sides[other]

    def remember(self, side: set[int]) -> int:
        """Remember a cut in place of the oldest. Returns its size."""
        shift = _BITS * (self._learnt % _SLOTS)
        self._learnt += 1
        bit = 1 << shift
        if self._learnt > _SLOTS:
            self.sides = [sides ^ bit if sides & bit else sides for sides in self.sides]
        for v in side:
            self.sides[v] |= bit
        size = sum(v not in side for u in side for v in self.neighbours[u])
        self.sizes += (_HALF + size - self.lam - (self.sizes >> shift & 0xFF)) << shift
        return size
