"""The anchored algorithm's five steps: each made the choice that its definition and its tie-break name."""

from collections.abc import Iterator
from itertools import pairwise

from kl_invariants import counts
from kl_invariants.anchored.run import AnchoredRun, RoundRun, anchored_checks, round_checks
from kl_invariants.comparison import Comparison, at_most, equal, none_of, same
from kl_invariants.shapes import ball_clique, ends_of, is_simple, is_tree, unordered
from kl_reference.problem import Edge, Vertex


@round_checks("anchored-prices")
def prices_are_the_least_offers(run: RoundRun) -> Iterator[Comparison]:
    record, vertices = run.record, range(run.geometry.problem.n)
    s = [run.geometry.s(x) for x in vertices]
    anchors = [x for x in vertices if record.sigma is None or s[x] < record.sigma]
    yield same("X is the vertices with s < σ", record.anchors, anchors)
    prices, attained, allowed = [], [], frozenset(anchors)
    for u, stated in zip(vertices, record.prices.w, strict=True):
        # Farther anchors offer more. If s_u = 0, the lowest vertex at u's place is u or lies in its ball.
        near = (
            run.geometry.within(u, stated // (2 * run.lam), allowed) if s[u] else (u, *run.geometry.ball(u))
        )
        price, x = min((2 * run.delta(u, x) + 4 * s[x], x) for x in {anchors[0], *near} & allowed)
        prices.append(price)
        attained.append(x)
    yield same("w_u is the least 2·δ(u, x) + 4·s_x over X", record.prices.w, prices)
    yield same("u's anchor is the lowest x that attains w_u", record.prices.anchor, attained)


@round_checks("anchored-path")
def path_goes_round_the_tree(run: RoundRun) -> Iterator[Comparison]:
    tree, path, n = run.record.tree, run.record.path, run.geometry.problem.n
    yield none_of("T's edges are pairs of vertices", ((u, v) for u, v in tree.edges if not 0 <= u < v < n))
    yield from is_tree("T", tree.edges, min(tree.chosen))
    yield counts.equal("|K| = k", len(tree.chosen), run.k)
    yield none_of("K lies in T", tree.chosen - ends_of(tree.edges))
    yield equal("the stated weight = 2·δ(T) + w(K)", run.record.weight, run.weight)
    met = [v for v in _preorder(tree.edges, min(tree.chosen)) if v in tree.chosen]
    yield same("P is K in the order of T's Euler walk", path, met)
    yield at_most("δ(P) ≤ 2·δ(T)", run.lam * run.geometry.cost(pairwise(path)), 2 * run.tree_length)


def _preorder(edges: frozenset[Edge], start: Vertex) -> Iterator[Vertex]:
    unseen: dict[Vertex, list[Vertex]] = {v: [] for v in ends_of(edges)}
    for u, v in edges:
        unseen[u].append(v)
        unseen[v].append(u)
    stack = [start]
    while stack:
        if (v := stack.pop()) in unseen:
            yield v
            stack += sorted(unseen.pop(v), reverse=True)


@round_checks("anchored-scan")
def turns_are_the_defined_ones(run: RoundRun) -> Iterator[Comparison]:
    turns, s = run.record.turns, run.geometry.s
    yield same("the turns take K by rising ℓ", [turn.vertex for turn in turns], run.order[: len(turns)])
    centres: dict[Vertex, int] = {}
    covered: set[Vertex] = set()
    for turn in turns:
        yield counts.less("before a turn, the vertices covered < k", len(covered), run.k)
        u, x = turn.vertex, run.record.prices.anchor[turn.vertex]
        near = run.geometry.within(x, 3 * s(x) // run.lam, centres)  # no earlier centre has a greater s
        close = sorted((p for p in near if 2 * run.delta(x, p) <= 3 * (s(x) + s(p))), key=centres.__getitem__)
        if close:
            place, reach = None, {u}
        elif x in run.record.tree.chosen:
            place, reach = x, {u, x, *run.geometry.ball(x)}
        else:
            place, reach = u, {x, *run.geometry.ball(x)}
        yield counts.equal(
            "p_j = the first centre close to x_j, or else x_j", turn.centre, [*close, x][0], (u,)
        )
        yield same(
            "an opened centre's place is x_j if that is in K, or else u_j", [turn.place], [place], (u,)
        )
        yield none_of("a turn covers what its case names", turn.added ^ (reach - covered), (u,))
        centres |= {} if close else {x: len(centres)}
        covered |= reach
    yield counts.at_most("k ≤ the vertices covered in the end", run.k, len(covered))


@round_checks("anchored-graph")
def h_has_the_defined_parts(run: RoundRun) -> Iterator[Comparison]:
    parts, turns, geometry = run.record.construction, run.record.turns, run.geometry
    position = {v: i for i, v in enumerate(run.record.path)}
    opened = sorted((position[t.place], j, t.centre) for j, t in enumerate(turns) if t.place is not None)
    centres = [p for _, _, p in opened]
    yield same("the cliques follow the centres' places on P", [p for p, _ in parts.cliques], centres)
    edges: set[Edge] = set()
    for p, clique in parts.cliques:
        yield same("a clique is all pairs of Q_p", clique, sorted(ball_clique(geometry, p)), (p,))
        edges.update(clique)
    for (p, q), pairs in zip(pairwise(centres), parts.matchings, strict=True):
        left, right = set(geometry.ball(p)), set(geometry.ball(q))
        ends = sorted(x for x, _ in pairs), sorted(y for _, y in pairs)
        sides = sorted(left - right), sorted(right - left)
        yield same(
            "a matching pairs off S_p − S_p' with S_p' − S_p", ends[0] + ends[1], [*sides[0], *sides[1]]
        )
        edges |= unordered(pairs)
    inside = ends_of(edges)
    left_out = [u for turn in turns for u in turn.added - inside]
    yield same("the covered vertices outside the cliques join in turn", [u for u, _ in parts.joins], left_out)
    for u, joined in parts.joins:
        costs = [geometry.c(u, v) for v in joined]
        among = geometry.ball(u) if inside.issuperset(geometry.ball(u)) else inside
        near = geometry.within(u, max(costs), among) if len(costs) == run.lam else among
        yield same(
            "a vertex joins its λ nearest in H so far", joined, geometry.nearest(u, near, run.lam), (u,)
        )
        edges |= unordered((u, v) for v in joined)
        inside.add(u)
    yield none_of("H is the union of its parts", parts.h.edges ^ edges)
    yield from is_simple("H", parts.h, geometry)


@anchored_checks("anchored-rounds")
def rounds_go_on_until_step_5_stops(run: AnchoredRun) -> Iterator[Comparison]:
    trace, geometry, vertices = run.trace, run.geometry, range(run.geometry.problem.n)
    balls = [(geometry.ball(u), geometry.s(u)) for u in vertices]
    yield same("S_u and s_u are u's λ nearest and their cost", [(b.members, b.s) for b in trace.balls], balls)
    after = [geometry.s(r.record.turns[-1].centre) if r.cost > r.weight else None for r in run.rounds]
    stated = [record.sigma for record in trace.rounds]
    yield same("σ is ∞ at first, and then the s_q of the round before", stated, [None, *after[:-1]])
    stops = [j for j, sigma in enumerate(after, 1) if sigma is None]
    yield same("just the last round has c(H) ≤ weight(T)", stops, [len(after)])
    costs = [each.cost for each in run.rounds]
    yield same(
        "the result is the first cheapest H", [trace.result], [trace.rounds[costs.index(min(costs))].h]
    )
