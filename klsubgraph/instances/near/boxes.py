"""All pairs of points against nested moats, by clearing whole pairs of boxes at once."""

from collections.abc import Callable, Iterator

import numpy as np

from klsubgraph._base.arrays import Array
from klsubgraph.instances.near.nesting import Nesting

_CHUNK = 2**13


class Boxes:
    """A complete binary KD-tree. Box i of one level holds the boxes 2i and 2i + 1 of the next."""

    def __init__(self, points: Array, norm: float) -> None:
        self._norm = norm
        self._leaves = _leaves(points)
        self._is_first = np.concatenate([[True], self._leaves[1:] != self._leaves[:-1]])
        self._low = _levels(points[self._leaves], np.minimum)
        self._high = _levels(points[self._leaves], np.maximum)

    def suspects(
        self, nesting: Nesting, least_cost: Callable[[Array], Array]
    ) -> Iterator[tuple[Array, Array, Array]]:
        """Batches of pairs u < v, each with the `least_cost` at its distance. No other pair needs more."""
        position = nesting.position[self._leaves]
        first, last = _levels(position, np.minimum), _levels(position, np.maximum)
        total = _levels(nesting.total[self._leaves], np.maximum)
        stack: list[tuple[int, Array, Array]] = [(0, np.zeros(1, np.int64), np.zeros(1, np.int64))]
        while stack:
            level, a, b = stack.pop()
            needs = nesting.needs_at_most(
                total[level][a] + total[level][b],
                np.minimum(first[level][a], first[level][b]),
                np.maximum(last[level][a], last[level][b]),
            )
            least = least_cost(self._gaps(level, a, b))
            unclear = needs > least
            a, b = a[unclear], b[unclear]
            if level + 1 < len(total):
                a, b = _children(a, b)
                stack += [(level + 1, a[i : i + _CHUNK], b[i : i + _CHUNK]) for i in range(0, len(a), _CHUNK)]
            else:
                real = (a < b) & self._is_first[a] & self._is_first[b]
                us, vs = self._leaves[a[real]], self._leaves[b[real]]
                yield np.minimum(us, vs), np.maximum(us, vs), least[unclear][real]

    def _gaps(self, level: int, a: Array, b: Array) -> Array:
        low, high = self._low[level], self._high[level]
        apart = np.maximum(np.maximum(low[a] - high[b], low[b] - high[a]), 0)
        gaps: Array = np.linalg.norm(apart, self._norm, axis=1)
        return gaps


def _leaves(points: Array) -> Array:
    """The points in the tree's order, some of them twice in a row so that there are a power of two."""
    n = len(points)
    depth = (n - 1).bit_length()
    order = np.arange(n)
    for level in range(depth):
        bounds = -(-np.arange(2**level + 1) * n // 2**level)
        box = np.repeat(np.arange(2**level), np.diff(bounds))
        placed = points[order]
        widths = np.maximum.reduceat(placed, bounds[:-1]) - np.minimum.reduceat(placed, bounds[:-1])
        order = order[np.lexsort((placed[np.arange(n), widths.argmax(axis=1)[box]], box))]
    leaves: Array = order[np.minimum(-(-np.arange(2**depth) * n // 2**depth), n - 1)]
    return leaves


def _levels(values: Array, combine: np.ufunc) -> list[Array]:
    """The leaves' values combined over each box, from the whole down to the leaves."""
    levels = [values]
    while len(levels[-1]) > 1:
        levels.append(combine(levels[-1][::2], levels[-1][1::2]))
    return levels[::-1]


def _children(a: Array, b: Array) -> tuple[Array, Array]:
    a, b = (2 * a[:, None] + [0, 0, 1, 1]).ravel(), (2 * b[:, None] + [0, 1, 0, 1]).ravel()
    return a[a <= b], b[a <= b]
