"""The search for t, and picking at its tie: on cases worked out in advance, and on generated instances."""

from dataclasses import replace
from fractions import Fraction as F
from itertools import combinations

import pytest

from garg.instances import clump, generate, generate_priced, problem, two_ways_round
from kl_reference.garg import k_tree, threshold
from kl_reference.garg.picking import pick
from kl_reference.garg.threshold import find_threshold

pytestmark = pytest.mark.claim("garg-threshold")

PATH = {(0, 1): 9, (1, 2): 2, (2, 3): 4}


def ends_of(edges):
    return frozenset().union(*edges)


def hanging(run, tree):
    """The spent clusters that exactly one edge of the tree leaves."""
    spent = [run.moats.members[cluster] for cluster in run.spent]
    return [members for members in spent if sum((u in members) != (v in members) for u, v in tree) == 1]


def tips(found):
    """The hanging spent clusters that hold no other."""
    clusters = hanging(found.run, found.tree)
    return [members for members in clusters if not any(other < members for other in clusters)]


def is_pruned_tree(run, vertices):
    """Whether the forest joins these vertices, and lacks only spent clusters."""
    edges = [ends for ends in run.moats.forest if vertices.issuperset(ends)]
    spent = [run.moats.members[cluster] for cluster in run.spent]
    lost = [members for members in spent if members.isdisjoint(vertices)]
    return len(edges) + 1 == len(vertices) and len(vertices.union(*lost)) == run.moats.n


def is_short(case, run):
    """By brute force: no pruned tree without a hanging spent cluster has k terminals."""
    sizes = range(case.k, case.graph.n + 1)
    for vertices in (frozenset(some) for size in sizes for some in combinations(range(case.graph.n), size)):
        edges = [ends for ends in run.moats.forest if vertices.issuperset(ends)]
        if case.surplus(vertices) >= 0 and is_pruned_tree(run, vertices) and not hanging(run, edges):
            return False
    return True


def check_threshold(case):
    """The search ends at a fill or a tie, and picking there stays within twice the value of the region."""
    found = find_threshold(case)
    between = replace(case, level=found.level)
    assert is_pruned_tree(found.run, ends_of(found.tree))
    assert between.reaches_k(found.tree)
    assert found.level <= found.t
    assert not any(found.level < case.price(v) < found.t for v in case.terminals)
    if found.filled:
        assert found.t == found.level
        assert not tips(found)
        assert not replace(case, level=found.level - 1).reaches_k(found.tree)
        return
    assert len(tips(found)) in (1, 2)
    assert case.graph.n > 8 or is_short(between, found.run)
    tree = pick(between, found.run, found.tree)
    assert between.surplus(ends_of(tree)) == 0
    moats = found.run.moats
    inside = sum(y for members, y in zip(moats.members, moats.y, strict=True) if members != case.region)
    prizes = sum(case.prize(v, found.t) for v in case.region)
    assert case.charge(tree) <= 2 * (found.t * case.k - prizes + F(inside, moats.denominator))


def test_a_vertex_stops_as_it_is_reached():
    found = find_threshold(problem(PATH, 3))
    assert found.t == 2
    assert found.tree == {(1, 2), (2, 3)}
    assert tips(found) == [{3}]


def test_the_threshold_need_not_be_dyadic():
    case = problem({(0, 1): 2} | clump(0, [2, 3]) | clump(1, [4, 5]), 4)
    assert find_threshold(case).t == F(1, 3)


def test_the_threshold_is_0_where_k_points_coincide():
    case = problem({(0, 1): 5} | clump(1, [2, 3]), 3)
    assert find_threshold(case).t == 0
    assert k_tree(case).edges == {(1, 2), (1, 3)}


def test_huge_costs_that_differ_by_1_are_told_apart():
    big = 10**40
    case = problem({(0, 1): big + 1, (1, 2): 3 * big, (2, 3): big}, 2)
    assert find_threshold(case).t == F(big, 2)
    assert k_tree(case).edges == {(2, 3)}


@pytest.mark.parametrize(
    ("first", "second", "k", "dropped"),
    [
        ([4, 5], [6], 26, {6}),
        ([4], [5, 6], 26, {4}),
        ([4, 5], [6], 25, {3, 6}),
        ([4, 5], [6], 24, {3, 5, 6}),
        ([4, 5], [6], 23, {3, 4, 5, 6}),
    ],
)
def test_of_two_tips_the_one_that_stopped_first_is_cut(first, second, k, dropped):
    case = two_ways_round(first, second, k)
    found = find_threshold(case)
    assert found.t == 1
    assert sorted(map(sorted, tips(found))) == [[2, *first], [3, *second]]
    assert set(range(27)) - ends_of(pick(case, found.run, found.tree)) == dropped


@pytest.mark.parametrize("generator", [generate, generate_priced])
@pytest.mark.parametrize("largest", [8, 24])
def test_the_search_ends_at_a_fill_or_a_tie(generator, largest):
    for seed in range(1, 50):
        check_threshold(generator(seed, largest))


@pytest.mark.parametrize("generator", [generate, generate_priced])
def test_the_search_needs_neither_of_its_shortcuts(generator, monkeypatch):
    monkeypatch.setattr(threshold, "_narrow", lambda *arguments: arguments[-2:])
    monkeypatch.setattr(threshold, "_skip_ties", lambda _, trial, guide, __: (trial, guide))
    for seed in range(51, 100):
        check_threshold(generator(seed, 12))


def test_the_ties_of_a_grid_take_few_growths(monkeypatch):
    """All events at the threshold tie. A bisection for each row of the grid would take 85 growths."""
    growths = []
    grow = threshold.grow

    def counting(*arguments):
        growths.append(arguments)
        return grow(*arguments)

    monkeypatch.setattr(threshold, "grow", counting)
    costs = {(u, v): abs(u // 10 - v // 10) + abs(u % 10 - v % 10) for u, v in combinations(range(100), 2)}
    find_threshold(problem(costs, 50))
    assert len(growths) <= 45
