"""The generators of a campaign reach their rare cases, and their examples shrink."""

from dataclasses import replace

from hypothesis import Phase, find, settings

from kl_invariants.campaign import refusals
from kl_invariants.paper.examples import PaperExample
from kl_invariants.strategies import cases
from kl_invariants.trees import examples as trees

FIRST_FOUND = settings(derandomize=True, database=None, max_examples=2000, phases=[Phase.generate])


def first_example(subject, wanted):
    (generator,) = subject.generators.values()
    return find(generator.strategy, wanted, settings=FIRST_FOUND)


def test_an_input_may_be_ragged():
    example = first_example(refusals.SUBJECT, lambda drawn: len(drawn.costs[-1]) > len(drawn.costs))
    assert example.flaws


def test_an_input_may_have_a_negative_cost_in_both_directions():
    example = first_example(refusals.SUBJECT, lambda drawn: drawn.costs[0][1] == drawn.costs[1][0] < 0)
    assert example.flaws


def test_a_graph_may_have_a_root_that_is_no_terminal():
    example = first_example(trees.SUBJECT, lambda drawn: drawn.root not in (None, *drawn.terminals))
    assert example.root < len(example.prices)


def test_an_example_first_shrinks_to_itself_without_the_optimum():
    plain = PaperExample(case=find(cases(), lambda _: True, settings=FIRST_FOUND))
    assert next(replace(plain, with_optimum=True).smaller()) == plain
