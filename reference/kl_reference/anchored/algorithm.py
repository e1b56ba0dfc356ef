"""The anchored algorithm from the top: rounds with ever fewer anchors, and the bound that they prove."""

from collections.abc import Sequence
from fractions import Fraction

from kl_reference.anchored.steps import (
    EVERY,
    Shortlists,
    TreeStep,
    build_h,
    find_path,
    garg_tree,
    scan,
    set_prices,
    weigh,
)
from kl_reference.anchored.trace import AnchoredTrace, Round
from kl_reference.balls import nearest_balls
from kl_reference.links import implements
from kl_reference.phase_3 import Pairing, pair_in_order
from kl_reference.problem import Problem, ProblemError
from kl_reference.trace import Balls

FACTOR = 16
"""The factor with `garg_tree` as the tree step."""


@implements("anchored-rounds", "anchored-theorem")
def approximate(
    problem: Problem, tree_step: TreeStep = garg_tree, pairing: Pairing = pair_in_order
) -> AnchoredTrace:
    """The cheapest H of all rounds. Tie-break: the earliest.

    >>> line = [0, 1, 3, 50]
    >>> trace = approximate(Problem.from_matrix([[abs(a - b) for b in line] for a in line], k=3, lam=2))
    >>> sorted(trace.result.edges), trace.result.cost <= FACTOR * trace.lower_bound
    ([(0, 1), (0, 2), (1, 2)], True)
    """
    balls = nearest_balls(problem)
    rounds = [run_round(problem, balls, None, tree_step, pairing)]
    while (sigma := next_sigma(balls, rounds[-1])) is not None:
        rounds.append(run_round(problem, balls, sigma, tree_step, pairing))
    result = min((each.h for each in rounds), key=lambda h: h.cost)
    return AnchoredTrace(problem, balls, tuple(rounds), result, own_bound(problem, rounds))


@implements("anchored-rounds")
def run_round(
    problem: Problem,
    balls: Balls,
    sigma: int | None,
    tree_step: TreeStep = garg_tree,
    pairing: Pairing = pair_in_order,
    lists: Shortlists = EVERY,
) -> Round:
    """Steps 1 to 4, with the vertices whose s is below σ as anchors."""
    anchors = tuple(x for x in range(problem.n) if sigma is None or balls[x].s < sigma)
    prices = set_prices(problem, balls, frozenset(anchors), lists)
    tree = tree_step(problem, prices.w)
    path = find_path(tree) if len(tree.chosen) == problem.k else ()
    if len(path) != problem.k:
        raise ProblemError(f"the tree step must choose exactly k = {problem.k} vertices of one tree")
    turns = tuple(scan(problem, balls, prices, tree.chosen, lists))
    construction = build_h(problem, balls, path, turns, pairing, lists)
    return Round(sigma, anchors, prices, tree, weigh(problem, prices, tree), path, turns, construction)


@implements("anchored-rounds")
def next_sigma(balls: Balls, last: Round) -> int | None:
    """Step 5: None if c(H) ≤ weight(T). Otherwise the last turn opened a centre q, and σ becomes s_q.

    By Lemma 2 the first centre then has a smaller s, so X loses q and never becomes empty.
    """
    return None if last.h.cost <= last.weight else balls[last.turns[-1].centre].s


@implements("anchored-own-factor")
def own_bound(problem: Problem, rounds: Sequence[Round]) -> Fraction | None:
    """L: the largest min(B/12, λσ/4) of a round, if all have duals."""
    bounds = []
    for each in rounds:
        if each.tree.certificate is None:
            return None
        if_good = each.tree.certificate.lower_bound / 12
        bounds.append(if_good if each.sigma is None else min(if_good, Fraction(problem.lam * each.sigma, 4)))
    return max(bounds)
