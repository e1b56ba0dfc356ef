"""The braid's steps, on runs small enough to follow by hand."""

from kl_reference import Problem
from kl_reference.braid import approximate, factor, thicken
from kl_reference.braid.steps import choose_root, chords, number_tree, ring, walk_from
from kl_reference.trees import euler_walk

FORK = frozenset({(0, 1), (1, 2), (2, 3), (3, 4), (3, 5), (2, 6), (0, 7)})


def on_a_line(places, k, lam):
    return Problem.from_matrix([[abs(a - b) for b in places] for a in places], k, lam)


def test_the_root_tops_a_smallest_subtree_that_is_large_enough():
    walk = euler_walk(FORK, 0)
    assert [choose_root(walk, h) for h in range(7)] == [3, 3, 2, 2, 1, 0, 0]


def test_the_branch_towards_the_old_root_is_numbered_first():
    order, parent = number_tree(walk_from(euler_walk(FORK, 0), 3))
    assert order == (3, 2, 6, 1, 0, 7, 4, 5)
    assert parent == (0, 0, 1, 1, 3, 4, 0, 0)


def test_the_old_root_keeps_its_walk():
    walk = euler_walk(FORK, 0)
    assert walk_from(walk, 0) == walk


def test_the_ring_joins_each_number_to_the_next_h():
    assert ring(3, 1) == ((0, 1), (1, 2), (2, 0))
    assert ring(5, 2)[-4:] == ((3, 4), (3, 0), (4, 0), (4, 1))
    assert ring(5, 0) == ()


def test_the_ends_pair_off_and_the_others_take_an_ancestor():
    ends = [end for _, end in chords((0, 0, 1, 1, 3, 4, 0, 0), h=1)]
    assert ends == [6, 7, 0, 1, 1, 3, 0, 1]


def test_for_lambda_1_the_braid_is_the_tree():
    assert thicken(on_a_line(range(8), k=8, lam=1), FORK).h.edges == FORK


def test_a_run_keeps_to_the_cheap_vertices_and_proves_its_factor():
    trace = approximate(on_a_line([0, 1, 3, 4, 50, 90], k=4, lam=3))
    assert trace.tree == {(0, 1), (1, 2), (2, 3)}
    assert trace.result.cost == 14
    assert trace.result.cost <= factor(3) * trace.certificate.lower_bound
