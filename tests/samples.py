"""Small seeded instances of every kind of costs, with ties, repeats and far clusters."""

import random
from decimal import Decimal

from klsubgraph.instances.costs.points import GreatCircleCosts, euclidean_costs
from klsubgraph.instances.costs.tsplib import RULES, TsplibCosts
from klsubgraph.instances.instance import Instance

SHAPES = ("uniform", "grid", "clusters", "repeats", "line")
KINDS = ("euclidean", "great-circle", *RULES)


def points(shape, n, dimension, rng):
    """Coordinates between 0 and 80, with at most three decimals."""
    centres = [[rng.randrange(80_000) for _ in range(dimension)] for _ in range(5)]
    draw = {
        "uniform": lambda: [rng.randrange(80_000) for _ in range(dimension)],
        "grid": lambda: [3000 * rng.randrange(9) for _ in range(dimension)],
        "clusters": lambda: [abs(x - rng.randrange(1500)) for x in rng.choice(centres)],
        "repeats": lambda: rng.choice(centres),
        "line": lambda: [int(80_000 * rng.random() ** 4)] * dimension,
    }[shape]
    return tuple(tuple(Decimal(x) / 1000 for x in draw()) for _ in range(n))


def sample(kind, shape, n, seed=0):
    rng = random.Random(f"{kind} {shape} {n} {seed}")
    if kind == "euclidean":
        costs = euclidean_costs(points(shape, n, rng.choice([1, 2, 2, 5]), rng))
    elif kind == "great-circle":
        costs = GreatCircleCosts(n, tuple((2 * a - 80, 4 * b) for a, b in points(shape, n, 2, rng)))
    else:
        costs = TsplibCosts(n, points(shape, n, RULES[kind].dimension, rng), kind)
    return Instance("sample", tuple(range(n)), costs)


def every_kind():
    """Each kind of costs on two shapes, and Euclidean and EUC_2D costs on all."""
    some = {(kind, SHAPES[(i + j) % len(SHAPES)]) for i, kind in enumerate(KINDS) for j in (0, 2)}
    return sorted(some | {(kind, shape) for kind in ("euclidean", "EUC_2D") for shape in SHAPES})
