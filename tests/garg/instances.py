"""Seeded instances of k-MST that are rich in ties, zero costs and equal points, and their optima."""

import random
from dataclasses import replace
from functools import cache, partial
from itertools import combinations, pairwise

import networkx as nx

from kl_reference.garg import KTreeProblem
from kl_reference.steiner import WeightedGraph

PALETTES = [
    (0, 1),
    (0, 1, 2),
    (1, 2),
    (0, 0, 1, 2, 3, 4),
    (0, 2, 4, 6, 8),
    (0, 1, 2, 4, 8, 16, 32),
    range(30),
]


def grid_points(rng, n):
    """Manhattan distances on a small grid, where points coincide."""
    side = rng.choice([2, 4, 8])
    points = [(rng.randrange(side), rng.randrange(side)) for _ in range(n)]
    return {
        (u, v): abs(points[u][0] - points[v][0]) + abs(points[u][1] - points[v][1])
        for u, v in combinations(range(n), 2)
    }


def few_costs(rng, n):
    """A random tree and some more edges, with costs from a short list."""
    palette = rng.choice(PALETTES)
    costs = {(rng.randrange(v), v): rng.choice(palette) for v in range(1, n)}
    for _ in range(rng.randint(0, 2 * n)):
        costs[tuple(sorted(rng.sample(range(n), 2)))] = rng.choice(palette)
    return costs


def clumps(rng, n):
    """Clumps of equal points, with satellites, far apart."""
    costs, hubs = {}, [0]
    for v in range(1, n):
        cost = rng.choice([0, 0, 0, 0, rng.randint(1, 12), rng.randint(8, 40)])
        costs[rng.choice(hubs) if cost else hubs[-1], v] = cost
        if cost:
            hubs.append(v)
    return costs


def rings(rng, n):
    """A cycle with clumps on it and equal gaps, where two ways round tie."""
    size = rng.randint(2, n)
    palette = rng.choice([(2, 4), (1, 2, 3), (2, 3, 4, 6), (4, 6, 8, 12)])
    costs = {tuple(sorted((v, (v + 1) % size))): rng.choice(palette) for v in range(size)}
    hubs = rng.sample(range(size), 2)
    return costs | {(rng.choice(hubs), v): 0 for v in range(size, n)}


def twins(rng, n):
    """Clumps of one size that reach each other before their satellites count. These need the recursion."""
    count = max(1, rng.choice([2, 2, n // 6]))
    inside = max(count, (n - 1) // count * count - rng.choice([0, count]))
    costs = {(rng.randrange(v), v): rng.randint(4, 2 + 2 * max(1, n // count)) for v in range(1, count)}
    costs |= {(v % count, v): 0 for v in range(count, inside)}
    return costs | {(rng.randrange(v), v): rng.randint(1, 3) for v in range(inside, n)}


def detours(rng, n):
    """Two large clumps, joined directly and through a chain of small ones, so that two edges tie."""
    chain = [0, *range(2, 2 + min(n // 6, rng.randint(2, 4))), 1]
    costs = {ends: rng.randint(3, 9) for ends in pairwise(chain)}
    costs[0, 1] = sum(costs.values()) - rng.randint(1, len(chain))
    hosts = [0, 1] * 5 + chain[1:-1]
    return costs | {(rng.choice(hosts), v): rng.choice([0] * 9 + [1]) for v in range(len(chain), n)}


FAMILIES = [grid_points, few_costs, clumps, rings, twins, detours]


def generate(seed, largest):
    """Instance number `seed`, on at most `largest` vertices. Some have a root, and some have weights 0."""
    rng = random.Random(seed)
    n = rng.randint(2, largest)
    name = rng.sample(range(n), n)
    family = rng.choice(FAMILIES)
    costs = {(name[u], name[v]): cost for (u, v), cost in family(rng, n).items()}
    terminals = rng.sample(range(n), rng.choice([n, rng.randint(2, n)]))
    k = rng.randint(1 if seed % 50 == 0 else 2, len(terminals))
    if family is twins or rng.random() < 0.2:  # just beyond a clump, which then has high potential
        k = min(len(terminals), _largest_clump(costs, terminals) + 1)
    elif family is detours:
        k = max(k, len(terminals) - rng.randint(0, 3))
    root = rng.choice([None, terminals[0]])
    return KTreeProblem(WeightedGraph.from_costs(n, costs), frozenset(terminals), k, root)


def generate_priced(seed, largest):
    """The same instance, with prices from a short list, so that they tie with each other and with t."""
    case, rng = generate(seed, largest), random.Random(-seed - 1)
    palette = rng.choice([*PALETTES, (0, 0, 0, 0, 9, 40)])
    return replace(case, prices=tuple(rng.choice(palette) for _ in range(case.graph.n)))


def _largest_clump(costs, terminals):
    free = nx.Graph([ends for ends, cost in costs.items() if not cost])
    return max([1, *(len(clump.intersection(terminals)) for clump in nx.connected_components(free))])


def problem(costs, k, root=None, terminals=None):
    """An instance from its edge costs. All vertices are terminals unless some are named."""
    n = 1 + max(map(max, costs))
    chosen = frozenset(range(n) if terminals is None else terminals)
    return KTreeProblem(WeightedGraph.from_costs(n, costs), chosen, k, root)


def clump(hub, others):
    """Edges of cost 0 from the hub to the others."""
    return {(hub, v): 0 for v in others}


def two_ways_round(first, second, k):
    """Clumps of 11 at 0 and 1, 20 apart. The detour passes small clumps at 2 and 3, and ties at t = 1."""
    costs = {(0, 1): 20, (0, 2): 8, (2, 3): 14, (1, 3): 8}
    return problem(
        costs | clump(2, first) | clump(3, second) | clump(0, range(7, 17)) | clump(1, range(17, 27)), k
    )


def optimum(problem):
    """The least c(T) + w(K), over all K with the root and all vertex sets around it.

    Without prices, a tree gains nothing from a terminal outside K.
    """
    span, totals = cache(partial(_spanning_cost, problem.graph)), []
    for core in (c for c in combinations(problem.terminals, problem.k) if problem.root in (None, *c)):
        others = set(range(problem.graph.n)).difference(core if problem.prices else problem.terminals)
        extras = (extra for size in range(len(others) + 1) for extra in combinations(others, size))
        costs = (span(tuple(sorted(core + extra))) for extra in extras)
        paid = sum(problem.prices[v] for v in core) if problem.prices else 0
        totals += [cost + paid for cost in costs if cost is not None]
    return min(totals)


def _spanning_cost(graph, vertices):
    component, total = {v: {v} for v in vertices}, 0
    for cost, u, v in graph.edges:
        if u in component and v in component and v not in component[u]:
            union = component[u] | component[v]
            component.update(dict.fromkeys(union, union))
            total += cost
    return total if len(component[vertices[0]]) == len(vertices) else None
