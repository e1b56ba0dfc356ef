"""`generate`: instances from a family, a size and a seed."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from random import Random
from typing import Literal

import networkx as nx

from klsubgraph._base.arguments import one_of, whole_number
from klsubgraph._base.errors import InputError
from klsubgraph.instances.convert import as_instance, from_points
from klsubgraph.instances.costs.base import MAX_MATRIX_NODES, require_node_count
from klsubgraph.instances.instance import Instance

FamilyName = Literal[
    "uniform", "clustered", "far-clusters", "ties", "graph", "grid", "non-metric", "ring", "decoy"
]
Table = Sequence[Sequence[int]]

_SIDE = 10**6


@dataclass(frozen=True)
class Family:
    """A way to draw n nodes."""

    description: str
    kind: Literal["points", "edges", "matrix"]
    draw: Callable[[int, Random], Table]
    """Its rows are (x, y), or (u, v, cost), or those of the matrix."""


def _uniform(n: int, rng: Random, side: int = _SIDE) -> Table:
    return [(rng.randrange(side), rng.randrange(side)) for _ in range(n)]


def _clustered(n: int, rng: Random) -> Table:
    centres = [(rng.uniform(0, _SIDE), rng.uniform(0, _SIDE)) for _ in range(10)]
    points = []
    for v in range(n):
        centre = rng.choice(centres)
        point = (rng.uniform(0, _SIDE) if v % 2 else rng.gauss(x, _SIDE / 100) for x in centre)
        points.append([round(x) for x in point])
    return points


def _far_clusters(n: int, rng: Random) -> Table:
    centres = _uniform(30, rng, side=_SIDE**2)
    return [(x + rng.randrange(999), y + rng.randrange(999)) for x, y in rng.choices(centres, k=n)]


def _graph(n: int, rng: Random) -> Table:
    tree = [(rng.randrange(v), v) for v in range(1, n)]
    others = [rng.sample(range(n), 2) for _ in range(n)]
    graph = _from_edges([(u, v, rng.randint(1, 999)) for u, v in (*tree, *others)])
    return [[int(weight * graph.unit) for weight in row] for row in graph.matrix()]


def _grid(n: int, rng: Random) -> Table:
    width = math.isqrt(n)

    def links() -> Iterator[tuple[int, int]]:
        for v in range(n):
            if v % width:
                yield v - 1, v
            if v >= width:
                yield v - width, v

    return [(u, v, rng.randint(1, 99)) for u, v in links()]


def _non_metric(n: int, rng: Random) -> Table:
    lower = [[rng.randint(1, 9999) for _ in range(v)] for v in range(n)]
    return [[*lower[u], 0, *(lower[v][u] for v in range(u + 1, n))] for u in range(n)]


def _ring(n: int, _rng: Random) -> Table:
    from kl_proofs.errata.worst import ring_costs  # The errata are slow to import.

    return ring_costs(whole_number("the n of a ring", n, 6))


def _decoy(n: int, _rng: Random) -> Table:
    from kl_proofs.errata.worst import decoy_costs

    if n % 6:
        raise InputError(
            f"a decoy has a cycle and as many nodes in triples, so n must be a multiple of 6, not {n}"
        )
    return decoy_costs(n // 2)


FAMILIES: dict[FamilyName, Family] = {
    "uniform": Family("points in a square", "points", _uniform),
    "clustered": Family("points, half of them in ten clusters", "points", _clustered),
    "far-clusters": Family("points in thirty tiny clusters, far apart", "points", _far_clusters),
    "ties": Family("points on 36 places", "points", lambda n, rng: _uniform(n, rng, side=6)),
    "graph": Family("the shortest-path metric of a sparse random graph", "matrix", _graph),
    "grid": Family("a grid with random costs, as a graph that lacks edges", "edges", _grid),
    "non-metric": Family("independent random costs", "matrix", _non_metric),
    "ring": Family("the worst that we know for paper, with k = n and λ = 2", "matrix", _ring),
    "decoy": Family("the worst that we know for anchored, with k = n/2 and λ = 2", "matrix", _decoy),
}


def generate(family: FamilyName, n: int, *, seed: int = 0) -> Instance:
    """An instance on the nodes 0 to n − 1, the same as the command `generate` writes to a file.

    docs/bench.md lists the families. `ring` and `decoy` ignore the seed.

    >>> generate("uniform", 30, seed=1)
    <Instance 'uniform-30-1' with 30 nodes>
    """
    table = drawn(family, n, seed)
    match FAMILIES[family].kind:
        case "points":
            instance = from_points(table)
        case "edges":
            instance = _from_edges(table)
        case "matrix":
            instance = as_instance(table)
    return replace(instance, name=f"{family}-{n}-{seed}", notices=())


def generated_csv(family: FamilyName, n: int, seed: int) -> str:
    """The text of a file that holds that instance."""
    table = drawn(family, n, seed)
    lines: list[Sequence[object]]
    if FAMILIES[family].kind == "edges":
        lines = [("source", "target", "weight"), *table]
    else:
        columns = ("x", "y") if FAMILIES[family].kind == "points" else range(n)
        lines = [("name", *columns), *((v, *row) for v, row in enumerate(table))]
    return "".join(",".join(map(str, line)) + "\n" for line in lines)


def drawn(family: FamilyName, n: int, seed: int) -> Table:
    """The rows that the family draws. Raises InputError."""
    chosen = FAMILIES[one_of("family", family, FAMILIES)]
    n = whole_number("n", n, 2)
    require_node_count(n)
    if chosen.kind != "points" and n > MAX_MATRIX_NODES:
        raise InputError(f"the family {family} is limited to {MAX_MATRIX_NODES:,} nodes, not {n:,}")
    return chosen.draw(n, Random(whole_number("the seed", seed, 0)))


def _from_edges(edges: Table) -> Instance:
    graph: nx.Graph[int] = nx.Graph()
    graph.add_weighted_edges_from((u, v, cost) for u, v, cost in edges)
    return as_instance(graph)
