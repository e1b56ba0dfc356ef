"""A tree from near neighbours, checked and in the form of the reference's. `k_mst` and its kin take it."""

from kl_invariants.comparison import equal
from kl_invariants.report import Check, CheckFailed, Outcome, Report
from kl_reference.garg import KTree, MoatDuals
from kl_reference.garg.recursion import RATIO
from kl_reference.steiner import WeightedGraph
from klsubgraph._base.arguments import Progress
from klsubgraph.bounds.duals import with_sets
from klsubgraph.instances.instance import Instance
from klsubgraph.instances.near.spaces import user_space
from klsubgraph.moats.k_tree import near_tree
from klsubgraph.verification.witnesses.moats import TreeProblem, moat_value
from klsubgraph.verification.witnesses.scan import Scan
from klsubgraph.verification.witnesses.tree_edges import AllPairs
from klsubgraph.verification.witnesses.witness import WitnessError


def confirmed_tree(
    instance: Instance, k: int, root: int | None, progress: Progress
) -> tuple[KTree, WeightedGraph] | None:
    """A tree that its duals show to be within 2 on all pairs, and the edges in which it was found.

    None if the duals are too weak. Raises CheckFailed if they are false.
    """
    space = user_space(instance)
    found = near_tree(space, k, root, progress)
    no_prices = dict.fromkeys(range(space.n), 0)
    on_all_pairs = TreeProblem(AllPairs(Scan(space.costs, progress)), no_prices, k, root)
    try:
        bound = moat_value(on_all_pairs, found.duals)
    except WitnessError as error:
        check = Check("garg-growth", __name__, "duals_hold_on_all_pairs", printed=False)
        fault = equal(f"faults of the duals ({error})", 1, 0)
        raise CheckFailed(Report((Outcome(check, evaluated=1, failed=1, comparisons=(fault,)),))) from error
    if found.graph.cost(found.edges) > RATIO * bound:
        return None
    certificate = MoatDuals(bound, tuple(map(with_sets, found.duals)))
    return KTree(frozenset().union(*found.edges), found.edges, certificate), found.graph
