"""Step 1 of the braid: the tree, and the bound L that its duals give."""

from collections.abc import Iterator

from kl_invariants import counts
from kl_invariants.braid.run import BraidRun, braid_checks
from kl_invariants.comparison import Comparison, at_most, equal, none_of
from kl_invariants.shapes import ends_of, is_tree
from kl_invariants.trees.moat_duals import are_feasible


@braid_checks("braid-tree")
def t_is_a_tree_on_k_vertices(run: BraidRun) -> Iterator[Comparison]:
    tree, n = run.trace.tree, run.geometry.problem.n
    yield none_of("T's edges are pairs of vertices", ((u, v) for u, v in tree if not 0 <= u < v < n))
    yield from is_tree("T", tree, min(ends_of(tree)))
    yield counts.at_most("k ≤ m", run.k, run.m)


@braid_checks("braid-tree-bound")
def t_is_within_twice_the_duals(run: BraidRun) -> Iterator[Comparison]:
    certificate = run.require_duals()
    yield from are_feasible(run.tree_problem, certificate.duals)
    yield equal("the stated L = the one that the duals give", certificate.lower_bound, run.bound)
    yield at_most("δ(T) ≤ 2·L", run.lam * run.tree_cost, 2 * run.bound)


@braid_checks("braid-tree-bound")
def duals_bound_the_optimum(run: BraidRun) -> Iterator[Comparison]:
    yield at_most("L ≤ OPT", run.bound, run.opt)
