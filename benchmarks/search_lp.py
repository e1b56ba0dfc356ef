"""Linear programs over the distances of a fixed configuration, for search_bounds.py and search_ratio.py.

A configuration is all that a run decides by comparing costs: the balls, the cores, the order and the turns.
The metrics that share one form a polyhedral cone, on which every cost in the paper is linear.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, pairwise

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.optimize import linprog

from kl_reference import Trace
from kl_reference.anchored import AnchoredTrace, Round
from kl_reference.problem import Edge, Vertex
from kl_reference.trace import Turn

Form = NDArray[np.float64]
"""A linear form: one coefficient for each pair of vertices."""
Costs = NDArray[np.int64]

_SCALE = 10**9


class Forms:
    """The costs of one problem's runs, as linear forms in its distances."""

    def __init__(self, trace: Trace | AnchoredTrace) -> None:
        self.n, self.lam, self.balls = trace.problem.n, trace.problem.lam, trace.balls
        self.size = self.n * (self.n - 1) // 2
        self.index = np.zeros((self.n, self.n), dtype=np.intp)
        self.index[np.triu_indices(self.n, 1)] = range(self.size)
        self.index += self.index.T.copy()

    def cost(self, edges: Iterable[Edge]) -> Form:
        """The total cost of these edges."""
        form = np.zeros(self.size)
        for u, v in edges:
            form[self.index[u, v]] += 1
        return form

    def s(self, *vertices: Vertex) -> Form:
        """Σ s over these vertices."""
        return self.cost((u, v) for u in vertices for v in self.balls[u].members)

    def same_balls(self) -> Iterator[Form]:
        """Forms that are at most 0 where every ball and core is as it is now."""
        for u, ball in enumerate(self.balls):
            others = [y for y in range(self.n) if y != u and y not in ball.members]
            for x in ball.members:
                yield from (self.cost([(u, x)]) - self.cost([(u, y)]) for y in others)
                beyond_core = self.lam * self.cost([(u, x)]) - 2 * self.s(u)
                yield beyond_core if x in ball.core else -beyond_core

    def same_scan(self, trace: Trace) -> Iterator[Form]:
        """Forms that are at most 0 where the order and every turn are as in this run."""
        phase = trace.algorithm_1.phase_2
        yield from (self.s(v) - self.s(w) for v, w in pairwise(phase.order[1:]))
        for i, step in enumerate(phase.steps):
            if step.turn is Turn.SKIPPED:
                continue
            for centre in (earlier.vertex for earlier in phase.steps[:i] if earlier.turn is Turn.CENTRE):
                v = step.vertex
                beyond_reach = self.lam * self.cost([(v, centre)]) - 4 * self.s(v) - 2 * self.s(centre)
                if centre == step.parent:
                    yield beyond_reach
                    break
                yield -beyond_reach

    def distance(self, u: Vertex, v: Vertex) -> Form:
        """c_uv, which is 0 from a vertex to itself."""
        return self.cost([] if u == v else [(u, v)])

    def offer(self, u: Vertex, x: Vertex) -> Form:
        """2·δ(u, x) + 4·s_x."""
        return 2 * self.lam * self.distance(u, x) + 4 * self.s(x)

    def weight(self, record: Round, tree: Iterable[Edge], chosen: Iterable[Vertex]) -> Form:
        """2·δ(T) + w(K), at this round's anchors."""
        return sum((self.offer(u, record.prices.anchor[u]) for u in chosen), 2 * self.lam * self.cost(tree))

    def same_round(self, record: Round) -> Iterator[Form]:
        """Forms that are at most 0 where the anchors, turns and joins are as in this anchored round."""
        anchor = record.prices.anchor
        yield from (
            self.offer(u, anchor[u]) - self.offer(u, x) for u in range(self.n) for x in record.anchors
        )
        order = sorted(record.tree.chosen, key=lambda u: (self.balls[anchor[u]].s, u))
        yield from (self.s(anchor[u]) - self.s(anchor[v]) for u, v in pairwise(order))
        for i, turn in enumerate(record.turns):
            x = anchor[turn.vertex]
            for p in (earlier.centre for earlier in record.turns[:i] if earlier.place is not None):
                beyond_close = 2 * self.lam * self.distance(x, p) - 3 * self.s(x, p)
                if p == turn.centre:
                    yield beyond_close
                    break
                yield -beyond_close
        inside = {v for _, clique in record.construction.cliques for ends in clique for v in ends}
        for u, joined in record.construction.joins:
            yield from (self.cost([(u, x)]) - self.cost([(u, y)]) for x in joined for y in inside - {*joined})
            inside.add(u)

    def triangles(self) -> sparse.csr_array:
        """The triangle inequalities, as rows that are at most 0."""
        triples = np.array(list(combinations(range(self.n), 3)))
        sides = self.index[triples, np.roll(triples, 1, axis=1)]
        columns = np.concatenate([np.roll(sides, shift, axis=1) for shift in range(3)])
        rows = np.repeat(range(len(columns)), 3)
        values = np.tile([1.0, -1.0, -1.0], len(columns))
        return sparse.csr_array((values, (rows, columns.ravel())), shape=(len(columns), self.size))

    def maximise(self, tops: Sequence[Form], bottom: Form, cone: Iterable[Form]) -> tuple[float, Form]:
        """The largest ratio of the least of `tops` to `bottom` on the cone, and distances that reach it."""
        fixed = sparse.vstack([self.triangles(), sparse.csr_array(np.array([*cone, bottom]))])
        rows = sparse.vstack([fixed, sparse.csr_array(-np.array(tops))])
        least = np.repeat([0.0, 1.0], [fixed.shape[0], len(tops)])  # one more variable, at most each top
        matrix = sparse.hstack([rows, sparse.csr_array(least[:, None])])
        limits = np.zeros(len(least))
        limits[fixed.shape[0] - 1] = 1
        # SciPy takes a sparse matrix here, though its stubs do not.
        answer = linprog([*[0] * self.size, -1], A_ub=matrix, b_ub=limits)  # type: ignore[call-overload]
        if answer.x is None or answer.fun is None:
            raise ArithmeticError(f"the linear program has no optimum: {answer.message}")
        return -answer.fun, answer.x[:-1]

    def just_inside(self, distances: Form, inner: Costs) -> Costs:
        """An integer metric near `distances`, moved a little towards `inner`, which decides the ties."""
        matrix = distances[self.index] / distances.max() + 1e-5 * inner / inner.max()
        return closure(np.rint(_SCALE * matrix).astype(np.int64))


def closure(costs: Costs) -> Costs:
    """The shortest paths of a symmetric matrix, which form a metric."""
    costs = costs.copy()
    np.fill_diagonal(costs, 0)
    for via in range(len(costs)):
        costs = np.minimum(costs, costs[:, via, None] + costs[via])
    return costs


def clustered(rng: np.random.Generator, n: int, lam: int) -> Costs:
    """Clusters of up to λ + 2 points in the plane, at many scales, under the Manhattan distance."""
    points: list[NDArray[np.int64]] = []
    while len(points) < n:
        centre = rng.integers(0, 10**4 * 3 ** rng.integers(0, 4), 2)
        points.extend(centre + rng.integers(0, 100 * 3 ** rng.integers(0, 6), (rng.integers(1, lam + 3), 2)))
    chosen = np.array(points[:n])
    costs: Costs = np.abs(chosen[:, None] - chosen).sum(axis=2)
    return costs


def shaken(rng: np.random.Generator, costs: Costs) -> Costs:
    """A metric nearby. From a cone's optimum, which is full of ties, this leads to a neighbouring cone."""
    noise = np.triu(rng.random(costs.shape) * 10 ** rng.uniform(-4, -0.5), 1)
    return closure(np.rint((costs / costs.max() + 1e-4) * _SCALE * (1 + noise + noise.T)).astype(np.int64))
