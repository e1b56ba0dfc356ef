"""What a campaign generates: random examples of each kind, and witnesses of the corpus with small changes.

Every number is drawn below 100. Hypothesis mixes larger ones with constants from whatever modules are loaded.
"""

import json
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations
from typing import cast

from hypothesis import strategies as st

from kl_invariants.anchored.cases import AnchoredCase
from kl_invariants.arbitrary import GivenPath, GivenTree, RankedPairing
from kl_invariants.campaign.example import (
    ST_ALGORITHMS,
    AnyExample,
    Example,
    GraphExample,
    InputExample,
    PointsExample,
    corpus,
    example_from_json,
)
from kl_invariants.shapes import unordered
from kl_invariants.strategies import Case, anchored_cases, cases, metrics, problems
from kl_reference import Problem

_OPTIMUM_UP_TO = 16


def _with_each_algorithm(max_n: int, min_lam: int = 1) -> st.SearchStrategy[Case]:
    names = st.sampled_from(list(ST_ALGORITHMS))
    return names.flatmap(lambda name: cases(problems(max_n=max_n, min_lam=min_lam), ST_ALGORITHMS[name]))


@st.composite
def _graphs(draw: st.DrawFn) -> GraphExample:
    """A forest, mostly of one tree, and more edges. Few distinct costs make for ties."""
    n = draw(st.sampled_from(range(2, 13)))
    vertex, cost = st.integers(0, n - 1), st.integers(0, draw(st.sampled_from([2, 4, 9, 99])))
    pairs = [(draw(st.integers(0, v - 1)), v) for v in range(1, n) if draw(st.integers(0, 40)) != 20]
    pairs += draw(st.lists(st.sampled_from(list(combinations(range(n), 2))), max_size=2 * n))
    edges = sorted((draw(cost) * draw(st.sampled_from([1, 1, 1, 8])), u, v) for u, v in sorted(set(pairs)))
    terminals = sorted(set(range(n)) - draw(st.sets(vertex, max_size=n // 2)))
    prices, k = [draw(cost) for _ in range(n)], draw(st.sampled_from(range(1, len(terminals) + 1)))
    root = draw(st.sampled_from([*terminals, *range(n), *[None] * n]))
    return GraphExample(tuple(edges), tuple(prices), tuple(terminals), k, draw(st.integers(1, 3)), root)


@st.composite
def _points(draw: st.DrawFn) -> PointsExample:
    """Clumps of points. Among many, a small λ leaves enough centres for the shortlists to come into play."""
    n = draw(st.sampled_from([*range(3, 11), 24, 64]))
    lam = draw(st.integers(1, min(n - 1, 8) if n < 64 else 1))
    far, near, size = draw(st.sampled_from([3, 40])), st.integers(0, 2), lam + draw(st.integers(1, 2))
    sites = draw(st.lists(st.tuples(st.integers(0, 30), st.integers(0, 30)), min_size=n, max_size=n))
    points = [tuple(far * x + draw(near) for x in sites[u // size]) for u in range(n)]
    return PointsExample(tuple(points), n - draw(st.integers(0, n - lam - 1)), lam)


@st.composite
def _inputs(draw: st.DrawFn) -> InputExample:
    """A metric with a few costs moved by 1, and numbers on both sides of their limits."""
    n = draw(st.integers(2, 4))
    rows, vertex, step = list(map(list, draw(metrics(n)))), st.integers(0, n - 1), st.sampled_from([-1, 1])
    for u, v, change, both in draw(st.lists(st.tuples(vertex, vertex, step, st.booleans()), max_size=2)):
        rows[u][v] += change
        rows[v][u] += change * both
    rows[-1] += [0] * (draw(st.integers(0, 9)) == 9)
    k, lam, root = (draw(st.sampled_from(s)) for s in ([n, n, 2, n + 1], [1, n - 1, 0, n], [0, n - 1, -1, n]))
    return InputExample(tuple(map(tuple, rows)), k, lam, root)


@st.composite
def _perturbed(draw: st.DrawFn) -> AnyExample:
    """A witness with its vertices renamed, its costs scaled and nudged, and perhaps k moved by 1."""
    lines = [line for line in corpus() if json.loads(line).get("kind") not in ("points", "input")]
    shelf = draw(st.integers(0, 9))
    example = example_from_json(draw(st.sampled_from(lines[shelf::10])))
    n = len(example.prices) if isinstance(example, GraphExample) else cast(Example, example).case.problem.n
    change = (
        draw(st.permutations(range(n))),
        draw(st.sampled_from([1, 2, 7])),
        draw(st.lists(st.integers(0, n - 1), max_size=3)),
        draw(st.sampled_from([0, 0, -1, 1])),
    )
    if isinstance(example, GraphExample):
        return _nudged_graph(example, *change)
    return _nudged_run(cast(Example, example), *change)


def _nudged_run(
    example: Example, name: Sequence[int], scale: int, nudged: Sequence[int], more: int
) -> Example:
    """Each nudge adds 1 to all costs at one vertex, which keeps the triangle inequality."""
    case, old = example.case, example.case.problem
    costs = [[0] * old.n for _ in name]
    for u, v in combinations(range(old.n), 2):
        cost = scale * old.metric.cost(u, v) + nudged.count(u) + nudged.count(v)
        costs[name[u]][name[v]] = costs[name[v]][name[u]] = cost
    problem = Problem.from_matrix(costs, min(max(old.k + more, old.lam + 1), old.n), old.lam)
    case = replace(case, problem=problem, pairing=RankedPairing(tuple(name)))
    if isinstance(case, Case):
        case = replace(case, root=name[case.root])
        if isinstance(path := case.st_algorithm, GivenPath):
            case = replace(case, st_algorithm=GivenPath(tuple(name[v] for v in path.vertices)))
    elif isinstance(tree := case.tree_step, GivenTree):
        edges = frozenset(unordered((name[u], name[v]) for u, v in tree.edges))
        tree = GivenTree(edges, frozenset(name[v] for v in tree.chosen))
        case = AnchoredCase(replace(problem, k=old.k), tree, case.pairing)
    return Example(case, example.with_optimum and old.n <= _OPTIMUM_UP_TO, example.all_roots)


def _nudged_graph(
    example: GraphExample, name: Sequence[int], scale: int, nudged: Sequence[int], more: int
) -> GraphExample:
    edges = (
        (scale * c + nudged.count(u) + nudged.count(v), *sorted((name[u], name[v])))
        for c, u, v in example.edges
    )
    return GraphExample(
        tuple(sorted(edges)),
        tuple(scale * example.prices[name.index(v)] for v in range(len(name))),
        tuple(sorted(name[v] for v in example.terminals)),
        example.k + more,
        example.lam,
        None if example.root is None else name[example.root],
    )


KINDS: dict[str, tuple[int, st.SearchStrategy[AnyExample]]] = {
    "a perturbed witness": (30, _perturbed()),
    "any P_1, n ≤ 18": (14, cases(problems(max_n=18)).map(Example)),
    "any P_1, n ≤ 36": (7, cases(problems(max_n=36)).map(Example)),
    "Lagrangian, n ≤ 24": (6, cases(problems(max_n=24), ST_ALGORITHMS["lagrangian"]).map(Example)),
    "each ST-Algorithm, n ≤ 10": (6, _with_each_algorithm(10).map(Example)),
    "with OPT, any P_1, n ≤ 18": (2, st.builds(Example, cases(problems(max_n=18)), st.just(True))),
    "with OPT, each ST-Algorithm, λ ≥ 7, n ≤ 14": (
        2,
        st.builds(Example, _with_each_algorithm(14, min_lam=7), st.just(True)),
    ),
    "with OPT, all roots, n ≤ 7": (
        2,
        st.builds(Example, _with_each_algorithm(7), st.just(True), st.just(True)),
    ),
    "anchored, n ≤ 24": (9, (anchored_cases() | anchored_cases(problems(max_n=18))).map(Example)),
    "anchored, with OPT, n ≤ 10": (2, st.builds(Example, anchored_cases(problems(max_n=10)), st.just(True))),
    "any graph, n ≤ 12": (15, _graphs()),
    "points, through solve, n ≤ 64": (2, _points()),
    "input on the border": (3, _inputs()),
}
"""Each kind of generated example, with its share of a campaign in per cent."""
