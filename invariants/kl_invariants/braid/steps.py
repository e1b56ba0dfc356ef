"""Steps 2 to 4 of the braid: each is what its definition says, and the numbering has its three properties."""

from collections.abc import Iterator

import networkx as nx

from kl_invariants import counts
from kl_invariants.braid.run import BraidRun, braid_checks
from kl_invariants.comparison import Comparison, none_of, same
from kl_invariants.shapes import ends_of, is_simple, unordered
from kl_reference.braid.trace import Number
from kl_reference.problem import Vertex


@braid_checks("braid-order")
def root_tops_a_smallest_large_subtree(run: BraidRun) -> Iterator[Comparison]:
    """The subtrees here are the old ones, under the lowest vertex."""
    order = run.braid.order
    old_tree = _rooted_at_the_lowest(run)
    size: dict[Vertex, int] = {}
    for v in reversed(list(nx.topological_sort(old_tree))):
        size[v] = 1 + sum(size[child] for child in old_tree[v])
    root = order[0]
    least = min(count for count in size.values() if count >= run.h + 2)
    yield counts.equal(
        "the root's old subtree = the least with h + 2 vertices or more", size[root], least, (root,)
    )
    last = order[len(order) - size[root] + 1 :]
    yield none_of("the root's old descendants come last", nx.descendants(old_tree, root) ^ set(last))


def _rooted_at_the_lowest(run: BraidRun) -> "nx.DiGraph[Vertex, dict[str, int], dict[str, int]]":
    tree: nx.Graph[Vertex, dict[str, int], dict[str, int]] = nx.Graph(sorted(run.trace.tree))
    return nx.DiGraph(nx.bfs_edges(tree, min(tree)))


@braid_checks("braid-numbering")
def numbers_are_a_preorder_of_t(run: BraidRun) -> Iterator[Comparison]:
    order, parent = run.braid.order, run.braid.parent
    yield same("the order lists each vertex of T once", sorted(order), sorted(ends_of(run.trace.tree)))
    to_parents = unordered((order[i], order[parent[i]]) for i in range(1, run.m))
    yield none_of("T's edges join each number to its parent", to_parents ^ run.trace.tree)
    for i in range(1, run.m):
        yield counts.less("the parent of i < i", parent[i], i, (order[i],))
        own_end = i + run.sizes[i]
        parents_end = parent[i] + run.sizes[parent[i]]
        yield counts.at_most(
            "the end of i's interval ≤ that of its parent's", own_end, parents_end, (order[i],)
        )


@braid_checks("braid-numbering")
def last_numbers_lie_in_small_branches(run: BraidRun) -> Iterator[Comparison]:
    tail = run.m - run.h - 1
    for s in range(1, run.m):
        if s + run.sizes[s] > tail:
            what = "a subtree with one of the last h + 1 numbers ≤ h + 1"
            yield counts.at_most(what, run.sizes[s], run.h + 1, (run.braid.order[s],))


@braid_checks("braid-ring")
def ring_joins_each_number_to_the_next_h(run: BraidRun) -> Iterator[Comparison]:
    twice_round = [*range(run.m), *range(run.m)]
    pairs = [(i, j) for i in range(run.m) for j in twice_round[i + 1 : i + 1 + run.h]]
    yield same("the ring joins i to i + 1, ..., i + h, modulo m", run.braid.ring, pairs)


@braid_checks("braid-chords")
def each_number_owns_its_chord(run: BraidRun) -> Iterator[Comparison]:
    owners = range(run.m) if run.lam % 2 == 1 else range(0)
    yield same("each number owns one chord if λ is odd", [i for i, _ in run.braid.chords], owners)
    first = range(run.h + 1)
    last = range(run.m - run.h - 1, run.m)
    partner = dict(zip(first, last, strict=True)) | dict(zip(last, first, strict=True))
    for i, end in run.braid.chords:
        where = (run.braid.order[i],)
        if i in partner:
            yield counts.equal("the first h + 1 numbers pair off with the last", end, partner[i], where)
        else:
            nearest = next(a for a in _ancestors(run, i) if a <= i - run.h - 1)
            yield counts.equal(
                "any other chord ends at the nearest ancestor ≤ i − h − 1", end, nearest, where
            )


def _ancestors(run: BraidRun, i: Number) -> Iterator[Number]:
    """From the parent up to the root. Raises ValueError if the parents do not lead there."""
    for _ in range(run.m):
        i = run.braid.parent[i]
        yield i
    raise ValueError("the parents go round in a circle")


@braid_checks("braid-graph")
def h_is_the_ring_and_the_chords(run: BraidRun) -> Iterator[Comparison]:
    braid = run.braid
    edges = unordered((braid.order[i], braid.order[j]) for i, j in (*braid.ring, *braid.chords))
    yield none_of("H is the ring and the chords", braid.h.edges ^ edges)
    yield from is_simple("H", braid.h, run.geometry)
