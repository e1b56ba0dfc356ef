"""The event queue against a growth that scans every event, and the due times that Garg's search foresees."""

import random
from fractions import Fraction
from itertools import combinations

import pytest

from kl_invariants.trees import definitions
from kl_reference.growth import MERGE, Growth, foresee, spending
from kl_reference.moats import grow_in_order, grow_moats
from kl_reference.steiner import WeightedGraph

pytestmark = pytest.mark.claim("garg-growth")

PATH = WeightedGraph.from_costs(4, {(0, 1): 2, (1, 2): 2})
ON_PATH = frozenset({0, 1, 2})
LEFT = (MERGE, (2, 0, 1))
RIGHT = (MERGE, (2, 1, 2))


def tied_instance(rng):
    """A graph on a region of its vertices, with so few distinct costs and prizes that most events tie."""
    n = rng.randint(1, 8)
    region = frozenset(v for v in range(n) if rng.random() < 0.85)
    largest = rng.choice([1, 2, 6])
    costs = {ends: rng.randint(0, largest) for ends in combinations(region, 2) if rng.random() < 0.8}
    prizes = [Fraction(rng.randint(0, largest) * (v in region), 2) for v in range(n)]
    return WeightedGraph.from_costs(n, costs), region, prizes


def events_by_scanning(graph, region, prizes, order):
    """Take the first of all coming events, again and again, without the queue."""
    growth = Growth(graph, region, prizes, 2, None)
    while any(growth.rate):
        merges = [(MERGE, edge) for edge in graph.edges]
        spendings = sorted(map(spending, growth.members))
        growth.take(min(filter(growth.is_coming, [*order, *merges, *spendings]), key=growth.due))
    return tuple(growth.events)


@pytest.mark.parametrize("seed", range(5))
def test_the_queue_finds_the_first_event_in_any_order(seed):
    rng = random.Random(seed)
    for _ in range(60):
        graph, region, prizes = tied_instance(rng)
        seen = grow_in_order(graph, region, prizes, 2, ()).events
        order = rng.choices([*seen, spending([0]), *((MERGE, edge) for edge in graph.edges)], k=8)
        run = grow_in_order(graph, region, prizes, 2, order)
        assert run.events == events_by_scanning(graph, region, prizes, order)


@pytest.mark.parametrize("seed", range(5))
def test_the_moats_are_those_of_the_definition(seed):
    rng = random.Random(seed)
    for _ in range(40):
        graph, _, prizes = tied_instance(rng)
        root = rng.choice([None, 0])
        moats = grow_moats(graph, prizes, root)
        defined = definitions.growth(graph, prizes, root)
        assert list(moats.forest) == defined.forest
        assert {moats.members[cluster] for cluster in moats.spent} == defined.spent
        assert [Fraction(y, moats.denominator) for y in moats.y] == [defined.y[c] for c in moats.members]


def test_an_order_decides_a_tie():
    prizes = [Fraction(prize) for prize in (1, 3, 1, 0)]
    run = grow_in_order(PATH, ON_PATH, prizes, 1, [RIGHT, spending([0])])
    assert run.events == (RIGHT, spending([0]), LEFT, spending([0, 1, 2]))
    assert run.spent == (3, 0, 5)
    assert grow_in_order(PATH, ON_PATH, prizes, 1, []).events == (LEFT, RIGHT, spending([0, 1, 2]))


@pytest.mark.parametrize(("prize", "later"), [(0, 1), (1, 0), (5, -4)])
def test_due_times_are_linear_even_after_an_event_that_is_not_first(prize, later):
    prizes = [Fraction(prize), Fraction(9), Fraction(9), Fraction(0)]
    foreseen = foresee(PATH, ON_PATH, prizes, [RIGHT], LEFT, spending([0]))
    assert foreseen == (later * 2**4, spending(ON_PATH))
