"""The families with the worst ratios c(result)/OPT that we know. docs/testing.md explains them."""

from kl_proofs.errata.sites import path
from kl_reference.problem import Edge, Problem, Vertex

_STEP = 100
_HUB_STEP = _STEP - 1
_HUB_REACH = 4 * _STEP + 2 * _HUB_STEP
"""4μ_v + 2μ_hub: the farthest that a vertex can be from a hub and still be assigned to it."""


def capped_ring(n: int) -> Problem:
    """The paper's algorithm does badly on these costs with k = n and λ = 2."""
    return Problem.from_matrix(ring_costs(n), n, 2)


def ring_costs(n: int) -> list[list[int]]:
    """A ring with two opposite hubs, where no cost exceeds about seven steps.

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

    return [[cost(u, v) for v in range(n)] for u in range(n)]


def ring_optimum(n: int) -> frozenset[Edge]:
    """The ring itself. It joins each vertex to its two nearest, so its cost is the lower bound ½·Σ s."""
    return path(*range(n), 0)


def cycle_and_decoy(k: int) -> Problem:
    """Our anchored algorithm does badly on these costs with λ = 2. The optimum is the cycle."""
    return Problem.from_matrix(decoy_costs(k), k, 2)


def decoy_costs(k: int) -> list[list[int]]:
    """The cycle 0 to k − 1, at spacing 10. Far off is a star of k/3 triples."""

    def cost(u: Vertex, v: Vertex) -> int:
        if max(u, v) < k:
            return 10 * min((u - v) % k, (v - u) % k)
        if min(u, v) < k:
            return 1000 * k
        triples = {(u - k) // 3, (v - k) // 3}
        return 89 * len(triples - {0}) * (len(triples) - 1)

    return [[cost(u, v) for v in range(2 * k)] for u in range(2 * k)]
