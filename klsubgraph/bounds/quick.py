"""The degree bound and the tree bound, found without a matrix."""

from collections.abc import Iterable, Sequence
from heapq import nlargest
from itertools import accumulate, islice

from kl_reference.problem import Edge
from klsubgraph._base.arrays import INT64_ROOM
from klsubgraph._base.demand import Demand
from klsubgraph.instances.near.nesting import Nesting
from klsubgraph.instances.near.space import Space
from klsubgraph.instances.near.spaces import SMALL_UP_TO, UserSpace
from klsubgraph.verification.witnesses.degree import DegreeWitness, degree_value
from klsubgraph.verification.witnesses.scan import Scan
from klsubgraph.verification.witnesses.tree import TreeWitness, tree_value
from klsubgraph.verification.witnesses.witness import Bound, checked_value


def quick_bound(
    space: UserSpace, demand: Demand, tree: TreeWitness | None = None, scan: Scan | None = None
) -> Bound:
    """The better of the two bounds, checked."""
    tree = tree or single_linkage(space)
    if space.n > SMALL_UP_TO:
        tree = TreeWitness(tree.order, _within_64_bits(tree.heights, demand.k))
    degree = DegreeWitness(tuple(nearest_sums(space, demand.lam)))
    by_degrees = degree_value(degree.sums, demand.k)
    most_by_tree = demand.lam * min(window_sums(tree.heights, demand.k - 1))  # It is quicker to find.
    best = degree if by_degrees >= most_by_tree or by_degrees >= tree_value(demand, tree.heights) else tree
    return Bound(checked_value(scan or space.costs, demand, best), best)


def nearest_sums(space: Space, lam: int) -> list[int]:
    """s_u for every u."""
    return [sum(space.cost(u, v) for v in ball) for u, ball in enumerate(space.neighbours(lam))]


def single_linkage(space: Space) -> TreeWitness:
    """Kruskal's components as runs of one order. Pairs that the spanning tree should have held are added."""
    edges = set(space.spanning_edges)
    while True:
        witness = _kruskal(space, edges)
        missed = list(islice(space.overloaded(Nesting.from_heights(witness.order, witness.heights)), space.n))
        if not missed:
            return witness
        edges.update(missed)


def window_sums(values: Sequence[int], length: int) -> list[int]:
    """The sum of each run of `length` values."""
    sums = list(accumulate(values, initial=0))
    return [after - before for before, after in zip(sums, sums[length:], strict=False)]


def _kruskal(space: Space, edges: Iterable[Edge]) -> TreeWitness:
    # A run lists its vertices, each with the height that parts it from the one before.
    run_of = [[(u, 0)] for u in range(space.n)]
    for cost, u, v in sorted((space.cost(u, v), u, v) for u, v in edges):
        short, long = sorted((run_of[u], run_of[v]), key=len)
        if short is not long:
            long += [(short[0][0], cost), *short[1:]]
            for x, _ in short:
                run_of[x] = long
    return TreeWitness(tuple(u for u, _ in run_of[0]), tuple(height for _, height in run_of[0][1:]))


def _within_64_bits(heights: Sequence[int], k: int) -> tuple[int, ...]:
    """Lower heights, which are as valid, that `tree_value` can add in 64 bits.

    No height above twice the cheapest run of k matters. The others lose their last bits, if they must.
    """
    ceiling = 2 * min(window_sums(heights, k - 1))
    heights = [min(height, ceiling) for height in heights]
    shift = (sum(nlargest(k, heights)) // INT64_ROOM).bit_length()
    return tuple(height >> shift << shift for height in heights)
