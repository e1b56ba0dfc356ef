"""Lemmas 1 and 2 of the anchored algorithm: H is node-connected, and prices pay for all but one clique."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from kl_invariants import counts
from kl_invariants.anchored.run import RoundRun, round_checks
from kl_invariants.comparison import Comparison, at_most, less, none_of
from kl_invariants.shapes import ends_of, is_connected
from kl_reference.anchored.trace import Turn
from kl_reference.problem import Vertex


@round_checks("anchored-lemma-1")
def h_is_node_connected(run: RoundRun) -> Iterator[Comparison]:
    h = run.record.h
    yield counts.at_most("k ≤ |H|", run.k, len(ends_of(h.edges)))
    found = run.geometry.separator(h.edges)
    separator = tuple(sorted(found or ()))
    yield counts.equal(
        "sets of fewer than λ vertices found to separate H", int(found is not None), 0, separator
    )
    yield is_connected("H", h, run.geometry)


@round_checks("anchored-costs")
def cliques_cost_lambda_s(run: RoundRun) -> Iterator[Comparison]:
    for p, clique in run.record.construction.cliques:
        yield at_most("a clique ≤ λ·s_p", run.geometry.cost(clique), run.lam * run.geometry.s(p), (p,))


@round_checks("anchored-costs", if_empty="there is one centre")
def matchings_follow_the_path(run: RoundRun) -> Iterator[Comparison]:
    parts, s = run.record.construction, run.geometry.s
    centres, costs = [p for p, _ in parts.cliques], [run.geometry.cost(pairs) for pairs in parts.matchings]
    for (p, q), cost in zip(pairwise(centres), costs, strict=True):
        yield at_most("a matching ≤ s_p + δ(p, p') + s_p'", cost, s(p) + run.delta(p, q) + s(q), (p, q))
    if costs:
        detours = sum(2 * run.d(turn.vertex) for turn in run.record.turns if _z(turn) != turn.vertex)
        budget = 2 * run.tree_length + 2 * run.geometry.total_s(centres) + detours
        yield at_most("the matchings ≤ 2·δ(T) + 2·Σ s_p + the detours", sum(costs), budget)


@round_checks("anchored-costs", if_empty="no vertex is joined")
def joining_goes_by_a_centre(run: RoundRun) -> Iterator[Comparison]:
    turn_of = {turn.vertex: turn for turn in run.record.turns}
    for u, cost in run.joining.items():
        p = turn_of[u].centre
        yield at_most("joining u_j ≤ δ(u_j, p_j) + s(p_j)", cost, run.delta(u, p) + run.geometry.s(p), (u,))
        if turn_of[u].place is None:
            yield at_most("joining u_j ≤ d_j + 4·ℓ_j", cost, run.d(u) + 4 * run.ell(u), (u,))
        else:
            yield at_most("joining an opener ≤ d_j + ℓ_j", cost, run.d(u) + run.ell(u), (u,))


@round_checks("anchored-bills", if_empty="the scan has one turn")
def bills_pay_for_the_cliques(run: RoundRun) -> Iterator[Comparison]:
    s = run.geometry.s
    for p, bills in run.bills.items():
        yield at_most("(λ + 3)·s_p ≤ the bills of p", (run.lam + 3) * s(p), sum(bills.values()), (p,))
    rank = {p: i for i, p in enumerate(run.bills)}  # s rises with it, so a close p is within 3·s_q/λ of q
    near = (
        (p, q) for q in rank for p in run.geometry.within(q, 3 * s(q) // run.lam, rank) if rank[p] < rank[q]
    )
    for p, q in near:
        yield less("3·s_p + 3·s_p' < 2·δ(p, p')", 3 * s(p) + 3 * s(q), 2 * run.delta(p, q), (p, q))
    if run.bills:
        count = Counter(y for bills in run.bills.values() for y in bills)
        yield none_of("no vertex has two positive bills", (y for y in count if count[y] > 1))
        yield none_of("no billed vertex is joined", count.keys() & run.joining.keys())


@round_checks("anchored-bills")
def a_bill_is_within_the_price(run: RoundRun) -> Iterator[Comparison]:
    for turn in run.record.turns:
        u, s_p = turn.vertex, run.geometry.s(turn.centre)
        d, ell = run.d(u), run.ell(u)
        yield at_most("s(p_j) ≤ ℓ_j", s_p, ell, (u,))
        reach = 2 * d + 3 * ell + 3 * s_p
        yield at_most("2·δ(u_j, p_j) ≤ 2·d_j + 3·ℓ_j + 3·s(p_j)", 2 * run.delta(u, turn.centre), reach, (u,))
        yield at_most("the bill of u_j ≤ 2·d_j + 3·ℓ_j", run.billed[u], 2 * d + 3 * ell, (u,))


def _z(turn: Turn) -> Vertex:
    """z_j: the anchor if the turn opened it outside K, and otherwise u_j."""
    return turn.centre if turn.place == turn.vertex else turn.vertex


@round_checks("anchored-lemma-2")
def each_price_pays_for_its_cell(run: RoundRun) -> Iterator[Comparison]:
    """The table of Lemma 2. Each cell is charged what the run spent, where that is known."""
    turns, w = run.record.turns, run.record.prices.w
    *earlier, last = turns
    z = Counter(map(_z, turns))
    yield none_of("the z_j are distinct", (v for v in z if z[v] > 1))
    yield none_of("only z_j's are joined", run.joining.keys() - z.keys())
    for u, z_j in ((turn.vertex, _z(turn)) for turn in earlier):
        if z_j == u:
            yield at_most(
                "j < i: the bill and the joining of u_j ≤ w", run.billed[u] + run.joining[u], w[u], (u,)
            )
        else:
            yield at_most(
                "j < i: the detour and the bill of x_j ≤ w", 2 * run.d(u) + run.billed[z_j], w[u], (u,)
            )
    u, ends = last.vertex, 0 if last.place is None else 2 * run.geometry.s(last.centre)
    if _z(last) == u:
        yield at_most(
            "j = i: the joining of u_i, and 2·s_q if it opened q ≤ w", run.joining[u] + ends, w[u], (u,)
        )
    else:
        yield at_most("j = i: the detour and 2·s_q ≤ w", 2 * run.d(u) + ends, w[u], (u,))
    unpaid, payers = sorted(run.billed.keys() - map(_z, earlier)), run.order[len(turns) :]
    yield counts.at_most("the bills outside z_1 to z_(i−1) ≤ k − i", len(unpaid), len(payers))
    for u in payers if unpaid else ():
        yield at_most(
            "j > i: any bill that is left ≤ w", max(map(run.billed.__getitem__, unpaid)), w[u], (u,)
        )


@round_checks("anchored-lemma-2")
def h_is_within_the_weight(run: RoundRun) -> Iterator[Comparison]:
    last = run.record.turns[-1]
    if last.place is None:
        yield at_most("if the last turn opened nothing, c(H) ≤ weight(T)", run.cost, run.weight)
    else:
        allowed = run.weight + run.lam * run.geometry.s(last.centre)
        yield at_most("if the last turn opened q, c(H) ≤ weight(T) + λ·s_q", run.cost, allowed)
        spare = (run.lam + 1) * run.ell(run.order[0])
        yield at_most("with (λ + 1)·ℓ_1 to spare", run.cost + spare, allowed)
