"""What the reference answers to seeded questions. It shares no input and no code with `klsubgraph check`."""

from collections.abc import Callable
from dataclasses import replace
from itertools import combinations, product
from random import Random

from kl_reference import (
    ExactSteiner,
    Garg,
    GargPriced,
    GargWeighted,
    Lagrangian,
    Problem,
    ProblemError,
    anchored,
    approximate,
    braid,
    neighbours,
    run,
)
from kl_reference.algorithm import rooted_runs
from kl_reference.problem import edge
from kl_reference.steiner import Declaration, SteinerProblem, SteinerTree, WeightedGraph

_ST_ALGORITHMS = (Lagrangian(), Garg(), GargWeighted(), GargPriced(), ExactSteiner())


def _costs(random: Random, n: int) -> list[list[int]]:
    """Points in clumps under the city-block distance, or the shortest paths of a random complete graph."""
    span = random.choice([2, 5, 20, 300])
    if random.random() < 0.7:
        sites = [[random.randint(0, span * 4 ** random.randint(0, 3)) for _ in "xy"] for _ in range(n)]
        sites, spread = sites[: random.choice([2, 3, 4, n])], random.randint(0, span)
        points = [[x + random.randint(0, spread) for x in random.choice(sites)] for _ in range(n)]
        return [[abs(p[0] - q[0]) + abs(p[1] - q[1]) for q in points] for p in points]
    costs = [[0] * n for _ in range(n)]
    for u, v in combinations(range(n), 2):
        costs[u][v] = costs[v][u] = random.randint(0, span) + random.randint(0, span)
    for via, u, v in product(range(n), repeat=3):
        costs[u][v] = min(costs[u][v], costs[u][via] + costs[via][v])
    return costs


def _problem(random: Random, lams: range, spare: int) -> Problem:
    lam = random.choice(lams)
    n = lam + 1 + random.randint(0, spare)
    return Problem.from_matrix(_costs(random, n), random.randint(lam + 1, n), lam)


def _small_lambda(random: Random) -> object:
    algorithm = random.choice(_ST_ALGORITHMS)
    problem = _problem(random, range(1, 4), 5 if isinstance(algorithm, ExactSteiner) else 11)
    trace = run(problem, random.randrange(problem.n), algorithm)
    return sorted(trace.result.edges), trace.result.cost, trace.factor


def _large_lambda(random: Random) -> object:
    problem = _problem(random, range(5, 16), 9)
    result = run(problem, random.randrange(problem.n), Lagrangian()).result
    return sorted(result.edges), result.cost


class _Star:
    """An ST-Algorithm that takes no time: edges from the root to the lowest vertices."""

    declaration = Declaration("star", None, None)

    def __call__(self, problem: SteinerProblem, /) -> SteinerTree:
        n = problem.graph.n // 2
        hub = problem.root - n
        tips = [v for v in range(n) if v != hub][: problem.k - 1]
        return SteinerTree(frozenset([*(edge(hub, v) for v in tips), *((v, n + v) for v in (hub, *tips))]))


def _section_4(random: Random) -> object:
    """From several roots, with k so near λ that H often falls short."""
    problem = _problem(random, range(7, 15), 10)
    problem = replace(problem, k=min(problem.n, problem.lam + 1 + problem.lam // 7))
    return [sorted(trace.result.edges) for trace in rooted_runs(problem, range(0, problem.n, 4), _Star())]


def _clump_and_star(random: Random) -> object:
    """The anchored algorithm often needs a second round here."""
    lam, radius = random.randint(6, 9), random.randint(3, 9)
    hub = random.randint(radius, lam * radius)
    places = [(0, 0)] * (lam + 1) + [(hub, 0)] + [(hub, radius + random.randint(0, 1)) for _ in range(lam)]
    costs = [
        [(abs(x - y) + a + b) * (u != v) for v, (y, b) in enumerate(places)]
        for u, (x, a) in enumerate(places)
    ]
    trace = anchored.approximate(Problem.from_matrix(costs, lam + 2, lam))
    return sorted(trace.result.edges), trace.lower_bound


def _all_roots(random: Random) -> object:
    best = approximate(_problem(random, range(1, 3), 3), random.choice(_ST_ALGORITHMS)).best
    return sorted(best.result.edges), best.result.cost, best.factor


def _anchored(random: Random) -> object:
    trace = anchored.approximate(_problem(random, range(1, random.choice([3, 10])), 11))
    return sorted(trace.result.edges), trace.result.cost, trace.lower_bound, anchored.FACTOR


def _braid(random: Random) -> object:
    problem = _problem(random, range(1, 8), 9)
    trace = braid.approximate(problem)
    return sorted(trace.result.edges), trace.certificate.lower_bound, braid.factor(problem.lam)


def _neighbour(random: Random) -> object:
    n, span, density = random.randint(2, 12), random.choice([1, 3, 10, 1000]), random.uniform(0.2, 0.8)
    costs = {ends: random.randint(0, span) for ends in combinations(range(n), 2) if random.random() < density}
    if random.random() < 0.6:  # a tree with clumps, where Garg's algorithm sometimes recurses
        costs = {(random.randrange(v), v): random.choice([0, 0, 0, 2, 3, 7, span]) for v in range(1, n)}
    graph, k = WeightedGraph.from_costs(n, costs), random.randint(1, n)
    root, kind = random.choice([None, random.randrange(n)]), random.randrange(4)
    extra: object = None
    if kind == 0:
        tour = neighbours.k_tsp(graph, k, root)
        tree, extra = tour.tree, tour.order
    elif kind == 1:
        multigraph = neighbours.k_multigraph(graph, k, random.randint(0, 3), root)
        tree, extra = multigraph.tree, multigraph.copies
    else:
        terminals = frozenset(random.sample(range(n), random.randint(k, n)))
        tree = neighbours.k_steiner_tree(graph, terminals, k, root)
    return sorted(tree.edges), sorted(tree.vertices), tree.certificate.lower_bound, extra


_KINDS: tuple[Callable[[Random], object], ...] = (
    _small_lambda,
    _large_lambda,
    _anchored,
    _neighbour,
    _small_lambda,
    _neighbour,
    _all_roots,
    _section_4,
    _neighbour,
    _neighbour,
) * 4 + (_clump_and_star, _braid, _braid)


def answer(seed: int, number: int) -> str:
    """The answer to one question: the edges, their cost, and the bound and the factor stated with them."""
    try:
        return repr(_KINDS[number % len(_KINDS)](Random(f"{seed} {number}")))
    except ProblemError:
        return "refused"
