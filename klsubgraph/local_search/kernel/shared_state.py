"""What tours and graphs share: weights, near neighbours, random numbers, and the vertices to look at."""

import math
from typing import Any, NamedTuple

import numpy as np

from klsubgraph._base.arrays import Floats, Ints, Mask

HEAVIEST = 2**40  # Millions of weights add up within 64 bits.
MODULUS, _MULTIPLIER = 2**31 - 1, 48271  # Park and Miller's generator, whose products fit 64 bits.

_WHOLE = (
    *("k", "lam", "nodes", "is_tour", "choosing"),  # The problem. Vertices come and go only if `choosing`.
    *("size", "cost", "best", "best_at"),  # The subgraph; the least cost so far, and the work up to it.
    *("work", "steps", "turn", "random"),  # Steps count from below 0, and `turn` is a place on the route.
    *("woken", "served"),  # The two ends of the queue.
    *("free", "logged", "entered", "learnt", "locked"),  # See Graph.
)
_REAL = ("norm", "rate", "on_sphere", "temperature", "price", "stiffness", "bonus")
NOW = np.dtype([(name, np.int64) for name in _WHOLE] + [(name, np.float64) for name in _REAL])


class SharedState(NamedTuple):
    """`now` is a record of type NOW, with all the numbers that change. Without a matrix, points are used."""

    now: Any
    matrix: Ints
    points: Floats
    near: Ints
    near_weights: Ints
    queue: Ints
    queued: Mask


def weight(shared: SharedState, u: int, v: int) -> int:
    """The weight of an edge."""
    if len(shared.matrix):
        return int(shared.matrix[u, v])
    now, squares, total, largest = shared.now, 0.0, 0.0, 0.0
    for axis in range(shared.points.shape[1]):
        gap = abs(shared.points[u, axis] - shared.points[v, axis])
        squares, total, largest = squares + gap * gap, total + gap, max(largest, gap)
    if now["norm"] == 2:
        length = math.sqrt(squares)
    elif now["norm"] == 1:
        length = total
    else:
        length = largest
    if now["on_sphere"]:
        length = 2 * math.asin(min(1.0, length / 2))
    return int(min(length * now["rate"] + 0.5, HEAVIEST))


def uniform(now: Any) -> float:
    """A random number strictly between 0 and 1."""
    now["random"] = now["random"] * _MULTIPLIER % MODULUS
    return float(now["random"] / MODULUS)


def below(now: Any, count: int) -> int:
    """A random whole number from 0 to count - 1."""
    return int(uniform(now) * count)


def wake(shared: SharedState, v: int) -> None:
    """Have the descent look at a vertex."""
    if not shared.queued[v]:
        shared.queued[v] = True
        shared.queue[shared.now["woken"] % len(shared.queue)] = v
        shared.now["woken"] += 1


def next_awake(shared: SharedState) -> int:
    """The vertex that has waited longest."""
    now = shared.now
    v = int(shared.queue[now["served"] % len(shared.queue)])
    now["served"] += 1
    shared.queued[v] = False
    return v
