"""One growth of Garg's search at size: its pruned tree, its dual, and the pairs that this overloads."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property

from kl_invariants.trees.laminar import sum_below
from kl_reference.garg.anchors import anchor
from kl_reference.moats import prune
from kl_reference.problem import Edge, Vertex
from klsubgraph.instances.near.nesting import Nesting
from klsubgraph.moats.growth import Link, grow
from klsubgraph.moats.layout import Layout, lay_out
from klsubgraph.verification.witnesses.moats import MoatDual

DENOMINATOR = 2**16
"""Prizes and widths are multiples of its inverse. Rounding loses about one such unit for each vertex."""


class Trial:
    """The growth in which each vertex of a region has the same prize. `links` are those within the region."""

    def __init__(
        self, n: int, region: Sequence[Vertex], links: Sequence[Link], k: int, root: Vertex | None, prize: int
    ) -> None:
        self.prize = prize
        self._region, self._k, self._root = frozenset(region), k, root
        prizes = [prize if v in self._region else 0 for v in range(n)]
        if root is not None:  # It must never be pruned.
            prizes[root] += DENOMINATOR * sum(cost for cost, _, _ in links) + 1
        self._moats = grow(links, prizes, None, DENOMINATOR)
        self._sizes = sum_below(self._moats, [1] * n)
        self._y = [y if size < len(region) else 0 for y, size in zip(self._moats.y, self._sizes, strict=True)]

    @cached_property
    def trees(self) -> list[frozenset[Edge]]:
        """The pruned trees that have k vertices or more. The growth is short if there is none."""
        moats = self._moats
        if self._root is None:
            anchors = [anchor(moats, c) for c in moats.outermost if self._sizes[c] >= self._k]
        else:
            anchors = [self._root]
        pruned = (prune(moats, v) for v in anchors)
        return [tree for tree in pruned if len(tree) >= self._k - 1]

    @property
    def value(self) -> Fraction:
        """That of the region."""
        return self._value(len(self._region), sum(self._y))

    def large_moats(self) -> Iterator[tuple[int, int, Fraction]]:
        """The moats that can hold a tree, from the outside in: each as its run of the dual, and its value."""
        below = sum_below(self._moats, self._y)
        root_at = None if self._root is None else self.dual.region.index(self._root)
        for cluster, start, stop in self._runs():
            if stop - start >= self._k and (root_at is None or start <= root_at < stop):
                yield start, stop, self._value(stop - start, below[cluster] - self._y[cluster])

    def _value(self, size: int, inside: int) -> Fraction:
        return Fraction(self.prize * (self._k - size) + inside, DENOMINATOR)

    @cached_property
    def dual(self) -> MoatDual:
        """The growth as a witness saves it."""
        region = tuple(v for v in self._layout.order if v in self._region)
        moats = tuple((start, stop, self._y[cluster]) for cluster, start, stop in self._runs())
        return MoatDual(region, DENOMINATOR, self.prize, moats)

    def _runs(self) -> Iterator[tuple[int, int, int]]:
        """Each cluster of positive width, with its start and its stop among the vertices of the region."""
        position = {v: i for i, v in enumerate(v for v in self._layout.order if v in self._region)}
        for cluster, first in self._layout.starts.items():
            if self._y[cluster] > 0:
                start = position[self._layout.order[first]]
                yield cluster, start, start + self._sizes[cluster]

    def nesting(self) -> Nesting:
        """What each pair of the region needs. A negative width frees each vertex outside it."""
        layout = self._layout
        widest = max(layout.total)
        total = [width if v in self._region else -widest for v, width in enumerate(layout.total)]
        return Nesting(layout.order, total, layout.shared, DENOMINATOR)

    @cached_property
    def _layout(self) -> Layout:
        return lay_out(replace(self._moats, y=tuple(self._y)))
