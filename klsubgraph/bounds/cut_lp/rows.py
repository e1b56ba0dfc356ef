"""The rows of the LP as arrays, from which the coefficient of any edge follows."""

from collections.abc import Sequence
from itertools import compress

import numpy as np

from klsubgraph._base.arrays import Floats, Ints, Mask
from klsubgraph.bounds.cut_lp.problem import MatrixProblem
from klsubgraph.verification.witnesses.inequalities import Inequality, linear_form


class Rows:
    """A list of inequalities with the fields of their linear forms, field by field."""

    def __init__(self, problem: MatrixProblem, inequalities: Sequence[Inequality]) -> None:
        n = problem.n
        forms = [linear_form(row, n, problem) for row in inequalities]
        self.inequalities = list(inequalities)
        terms = [term for form in forms for term in form.terms]
        self.term_counts: Ints = np.array([len(form.terms) for form in forms], dtype=np.int64)
        self.members: Mask = np.zeros((len(terms), n), dtype=np.bool_)
        for i, term in enumerate(terms):
            self.members[i, list(term.members)] = True
        # No edge has both ends in a set of one vertex, and pricing is faster for knowing it.
        self.shape = _table([(t.tail, t.head, t.both * (len(t.members) > 1)) for t in terms])
        self.minus = _table([(i, u, v) for i, form in enumerate(forms) for u, v in form.minus])
        self.y = _table([(i, v, a) for i, form in enumerate(forms) for v, a in form.y.items() if a])
        self.rhs: Ints = np.array([form.rhs for form in forms], dtype=np.int64)

    def __len__(self) -> int:
        return len(self.inequalities)

    @property
    def sizes(self) -> Ints:
        """For each row, a number that is at least a sixth of what its parts can add to one coefficient."""
        return np.maximum(self.term_counts, 1)

    def extend(self, other: "Rows") -> None:
        offset = np.array([len(self), 0, 0])
        self.inequalities = self.inequalities + other.inequalities
        self.term_counts = np.concatenate([self.term_counts, other.term_counts])
        self.members = np.concatenate([self.members, other.members])
        self.shape = np.concatenate([self.shape, other.shape])
        self.minus = np.concatenate([self.minus, other.minus + offset])
        self.y = np.concatenate([self.y, other.y + offset])
        self.rhs = np.concatenate([self.rhs, other.rhs])

    def keep(self, kept: Mask) -> None:
        self.inequalities = list(compress(self.inequalities, kept.tolist()))
        terms = np.repeat(kept, self.term_counts)
        self.members, self.shape = self.members[terms], self.shape[terms]
        self.term_counts, self.rhs = self.term_counts[kept], self.rhs[kept]
        self.minus, self.y = self.minus[kept[self.minus[:, 0]]], self.y[kept[self.y[:, 0]]]
        position = np.cumsum(kept) - 1
        self.minus[:, 0], self.y[:, 0] = position[self.minus[:, 0]], position[self.y[:, 0]]

    def entries(self, tails: Ints, heads: Ints) -> Ints:
        """Triples (row, arc, coefficient) for the given arcs. Triples at one place add up."""
        n = self.members.shape[1]
        with_terms = np.flatnonzero(self.term_counts)
        shape = self.shape.astype(np.int8)
        tail_in, head_in = self.members[:, tails], self.members[:, heads]
        block = shape[:, :1] * tail_in + shape[:, 1:2] * head_in + shape[:, 2:] * (tail_in & head_in)
        if len(block) > len(with_terms):
            starts = (np.cumsum(self.term_counts) - self.term_counts)[with_terms]
            block = np.add.reduceat(block, starts, axis=0, dtype=np.int32)
        row, arc = np.nonzero(block)
        parts = [np.column_stack([with_terms[row], arc, block[row, arc]])]
        position = np.full((n, n), -1, dtype=np.int32)
        position[tails, heads] = np.arange(len(tails))
        row, u, v = self.minus.T
        for arc in (position[u, v], position[v, u]):
            parts.append(np.column_stack([row, arc, np.full(len(row), -1)])[arc >= 0])
        return np.concatenate(parts)

    def arc_loads(self, weights: Ints) -> Floats:
        """Σ weight·coefficient for every arc. It is exact while Σ weight·size is at most 2^50."""
        term_weights = np.repeat(weights, self.term_counts)
        used = np.flatnonzero(term_weights)
        members = self.members[used].astype(np.float64)
        tail, head, both = (self.shape[used] * term_weights[used, None]).T.astype(np.float64)
        inner = members[both != 0]
        loads: Floats = (inner.T * both[both != 0]) @ inner
        loads += (tail @ members)[:, None]
        loads += head @ members
        row, u, v = self.minus.T
        np.subtract.at(
            loads, (np.concatenate([u, v]), np.concatenate([v, u])), np.tile(weights[row], 2) * 1.0
        )
        return loads

    def vertex_loads(self, weights: Ints) -> list[int]:
        """Σ weight·coefficient for every vertex."""
        row, vertex, coefficient = self.y.T
        kind = np.int64 if np.abs(coefficient).max(initial=0) < 1 << 12 else object
        loads = np.zeros(self.members.shape[1], dtype=kind)
        np.add.at(loads, vertex, weights[row].astype(kind) * coefficient)
        return list(loads.tolist())


def sparse(triples: Ints, count: int) -> tuple[int, Ints, Ints, Floats]:
    """Triples (line, position, value) as HiGHS takes them: size, starts, positions and summed values."""
    places, where = np.unique(triples[:, 0] << 32 | triples[:, 1], return_inverse=True)
    values = np.bincount(where, weights=triples[:, 2], minlength=len(places)).astype(np.float64)
    places, values = places[values != 0], values[values != 0]
    return len(values), np.searchsorted(places >> 32, np.arange(count)), places & 0xFFFFFFFF, values


def _table(triples: list[tuple[int, int, int]]) -> Ints:
    return np.array(triples, dtype=np.int64).reshape(-1, 3)
