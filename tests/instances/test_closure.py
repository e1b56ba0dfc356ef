"""The closure against a plain Floyd-Warshall, on weights of every size."""

from fractions import Fraction
from itertools import combinations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from klsubgraph.instances.closure import metric_closure
from klsubgraph.instances.convert import as_instance


@pytest.mark.parametrize("scale", [1, 2**27, 2**29, 2**59, 2**61, 10**30, 10**400], ids=int.bit_length)
@given(n=st.integers(1, 6), data=st.data())
def test_closure_stretch_and_violation(scale, n, data):
    rows = [[0] * n for _ in range(n)]
    for u, v in combinations(range(n), 2):
        rows[u][v] = rows[v][u] = data.draw(st.integers(0, 7)) * scale + data.draw(st.integers(0, 2))
    instance = as_instance(rows)
    direct = instance.matrix()
    shortest = [list(row) for row in direct]
    for v, u, w in product(range(n), repeat=3):
        shortest[u][w] = min(shortest[u][w], shortest[u][v] + shortest[v][w])
    shortened = [(direct[u][v], shortest[u][v]) for u, v in combinations(range(n), 2)]
    shortened = [(cost, path) for cost, path in shortened if path < cost]

    closure = metric_closure(instance)

    assert closure.matrix == tuple(map(tuple, shortest))
    assert {type(weight) for row in closure.matrix for weight in row} == {int}
    if all(path for _, path in shortened):
        assert closure.stretch == max((Fraction(*pair) for pair in shortened), default=1)
    else:
        assert closure.stretch is None
    if shortened:
        u, v, w = closure.violation
        assert direct[u][w] > direct[u][v] + direct[v][w]
    else:
        assert closure.violation is None


def test_a_violation_of_one_in_huge_weights_is_found():
    big = 10**30
    closure = metric_closure(as_instance([[0, big, 2 * big + 1], [big, 0, big], [2 * big + 1, big, 0]]))
    assert (closure.stretch, closure.violation) == (Fraction(2 * big + 1, 2 * big), (0, 1, 2))


def test_a_free_detour_makes_the_stretch_unbounded():
    closure = metric_closure(as_instance([[0, 0, 5], [0, 0, 0], [5, 0, 0]]))
    assert (closure.stretch, closure.violation) == (None, (0, 1, 2))
