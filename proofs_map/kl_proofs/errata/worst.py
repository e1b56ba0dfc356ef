"""The family with the worst ratio c(result)/OPT that we know. docs/testing.md explains it."""

from kl_proofs.errata.sites import path
from kl_reference.problem import Edge, Problem, Vertex

_STEP = 100
_HUB_STEP = _STEP - 1
_HUB_REACH = 4 * _STEP + 2 * _HUB_STEP
"""4μ_v + 2μ_hub: the farthest that a vertex can be from a hub and still be assigned to it."""


def capped_ring(n: int) -> Problem:
    """k = n and λ = 2 on a ring with two opposite hubs, where no cost exceeds about seven steps.

    The hubs have the least s, so from any root one of them becomes a centre. Most vertices are then assigned
    to it, and pay seven steps for each of their two edges.
    """
    hubs = (0, n // 2)
    steps = [_HUB_STEP if v in hubs or (v + 1) % n in hubs else _STEP for v in range(n)]
    at, lap = [sum(steps[:v]) for v in range(n)], sum(steps)

    def cost(u: Vertex, v: Vertex) -> int:
        along = abs(at[u] - at[v])
        cap = _HUB_REACH if u in hubs or v in hubs else _HUB_REACH + _HUB_STEP
        return min(along, lap - along, cap)

    return Problem.from_matrix([[cost(u, v) for v in range(n)] for u in range(n)], n, 2)


def ring_optimum(n: int) -> frozenset[Edge]:
    """The ring itself. It joins each vertex to its two nearest, so its cost is the lower bound ½·Σ s."""
    return path(*range(n), 0)
