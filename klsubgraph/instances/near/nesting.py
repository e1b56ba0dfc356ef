"""Nested moats laid out on a line, so that what any pair crosses is one range minimum."""

from collections.abc import Sequence

import numpy as np

from klsubgraph._base.arrays import Array, exact_array


class Nesting:
    """Moats of non-negative width, each around a run of `order`. All arithmetic is exact.

    `total[v]` is the width of all moats around v, and `shared[i]` that of those around both order[i] and
    order[i + 1]. An edge of cost c may cross a width of `scale` × c.
    """

    def __init__(self, order: Sequence[int], total: Sequence[int], shared: Sequence[int], scale: int) -> None:
        largest = max(scale, max(total))
        self.scale = scale
        self.position: Array = np.argsort(order)
        self.total = exact_array(total, largest)
        rows = [exact_array([*shared, 0], largest)]
        while (span := 2 ** (len(rows) - 1)) < len(order):
            rows.append(np.concatenate([np.minimum(rows[-1][:-span], rows[-1][span:]), rows[-1][-span:]]))
        self._least_shared = np.stack(rows)

    @classmethod
    def from_heights(cls, order: Sequence[int], heights: Sequence[int]) -> "Nesting":
        """The moats by which a pair needs the greatest of the heights between its positions."""
        top = max(heights)
        return cls(order, [top] * len(order), [top - height for height in heights], 2)

    def needs(self, us: Array, vs: Array) -> Array:
        """For each pair of distinct vertices, the least cost that pays for the moats between them."""
        i, j = self.position[us], self.position[vs]
        return self.needs_at_most(self.total[us] + self.total[vs], np.minimum(i, j), np.maximum(i, j))

    def needs_at_most(self, totals: Array, first: Array, last: Array) -> Array:
        """A bound on `needs` for pairs at positions first..last whose totals add up to at most `totals`."""
        length = np.maximum(last - first, 1)
        row = np.frexp(length)[1].astype(np.int64) - 1
        shared = np.minimum(self._least_shared[row, first], self._least_shared[row, first + length - 2**row])
        needs: Array = -((2 * shared - totals) // self.scale)
        return needs
