"""The braid's theorem: the cost of H, its connectivity, and the factor."""

from collections.abc import Iterator
from fractions import Fraction

from kl_invariants import counts
from kl_invariants.braid.run import BraidRun, braid_checks
from kl_invariants.comparison import Comparison, at_most, none_of
from kl_invariants.shapes import ends_of


@braid_checks("braid-cost")
def few_edges_leave_a_subtree(run: BraidRun) -> Iterator[Comparison]:
    h = run.h
    by_ring = run.leaving(run.braid.ring)
    by_chords = run.leaving(run.braid.chords)
    for s in range(1, run.m):
        top = (run.braid.order[s],)
        yield counts.at_most(
            "the ring's edges that leave a subtree ≤ h·(h + 1)", by_ring[s], h * (h + 1), top
        )
        yield counts.at_most("the chords that leave a subtree ≤ h + 1", by_chords[s], h + 1, top)


@braid_checks("braid-cost")
def h_is_within_b_trees(run: BraidRun) -> Iterator[Comparison]:
    yield at_most("c(H) ≤ b·c(T)", run.cost, run.b * run.tree_cost)


@braid_checks("braid-connectivity")
def h_is_node_connected_on_t(run: BraidRun) -> Iterator[Comparison]:
    edges = run.trace.result.edges
    yield none_of("H has the vertices of T", ends_of(edges) ^ ends_of(run.trace.tree))
    separator = run.geometry.separator(edges)
    separators = [] if separator is None else [tuple(sorted(separator))]
    yield none_of("H stays connected without any λ − 1 vertices", separators)


@braid_checks("braid-own-factor")
def h_is_within_the_factor_of_the_duals(run: BraidRun) -> Iterator[Comparison]:
    yield at_most("c(H) ≤ (2·b/λ)·L", run.cost, Fraction(2 * run.b, run.lam) * run.bound)


@braid_checks("braid-theorem")
def h_is_within_the_factor_of_opt(run: BraidRun) -> Iterator[Comparison]:
    run.require_duals()
    yield at_most("c(H) ≤ (2·b/λ)·OPT", run.cost, Fraction(2 * run.b, run.lam) * run.opt)
