"""From the growth with enough terminals to the short one, by single changes, at the threshold.

Both growths have the same moats and duals. They differ in which tight edges they took, and in which of the
clusters with no prize left they call spent. Somewhere on the way, one change loses the k-th terminal.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from kl_reference.garg.anchors import anchor, anchor_with_k
from kl_reference.garg.problem import KTreeProblem
from kl_reference.garg.threshold import Threshold
from kl_reference.links import implements
from kl_reference.moats import Moats, prune
from kl_reference.problem import Edge, Vertex

Duals = Mapping[frozenset[Vertex], int]


@dataclass(frozen=True)
class Tie:
    """A forest after one change. Pruned from `survivor`, it has k terminals if the tips are kept too."""

    moats: Moats
    survivor: Vertex
    """A vertex whose cluster grows for as long as any cluster in its tree does."""
    tips: tuple[Vertex, ...]
    """One vertex or two."""


@implements("garg-threshold")
def deciding_tie(problem: KTreeProblem, threshold: Threshold) -> Tie:
    """The first change after which the pruned tree is short of k."""
    return next(
        tie for tie in changes(problem, threshold) if not problem.reaches_k(prune(tie.moats, tie.survivor))
    )


@implements("garg-threshold")
def changes(problem: KTreeProblem, threshold: Threshold) -> Iterator[Tie]:
    """Move the anchor, then spend one cluster at a time, then exchange one edge at a time.

    Pruned with its tips kept, each forest holds every vertex that the one before it held without.
    """
    short, enough = threshold.short, threshold.enough
    duals = {members: y for members, y in zip(enough.members, enough.y, strict=True) if y}
    prizes = [int(prize * enough.denominator) for prize in problem.prizes(threshold.t)]
    merge_along = partial(_merge_along, prizes, duals, enough.denominator)

    joined = merge_along([*enough.forest, *short.forest])
    start = anchor_with_k(problem, enough)
    (component,) = (joined.members[c] for c in joined.outermost if start in joined.members[c])
    anchors = (anchor(short, c) for c in short.outermost if short.members[c] <= component)
    survivor = max(anchors, key=lambda v: sum(y for members, y in duals.items() if v in members))

    spent = enough.spent.union(range(len(enough.y), len(joined.y)))
    yield Tie(replace(joined, spent=spent), survivor, tuple(component & {start}))
    for cluster in sorted(joined.spent - spent, reverse=True):  # a union before its parts, as `prune` needs
        spent |= {cluster}
        yield Tie(replace(joined, spent=spent), survivor, (min(joined.members[cluster]),))

    forest = joined.forest
    depth = {ends: sum(moat.issuperset(ends) for moat in duals) for ends in {*forest, *short.forest}}
    wanted = frozenset(short.forest)
    for new in sorted(wanted.difference(forest)):
        moats = merge_along(sorted([*forest, new], key=lambda ends: (-depth[ends], ends not in wanted, ends)))
        (old,) = set(forest).difference(moats.forest)
        yield Tie(moats, survivor, old)
        forest = moats.forest


def _merge_along(prizes: Sequence[int], duals: Duals, denominator: int, edges: Iterable[Edge]) -> Moats:
    """Merge along each edge that closes no cycle. Every cluster with no prize left counts as spent."""
    members = [frozenset({v}) for v in range(len(prizes))]
    cluster_of = list(range(len(prizes)))
    y = [duals.get(single, 0) for single in members]
    unused = [prize - dual for prize, dual in zip(prizes, y, strict=True)]
    parts, forest = [], []
    for u, v in edges:
        first, second = cluster_of[u], cluster_of[v]
        if first != second:
            union = members[first] | members[second]
            for member in union:
                cluster_of[member] = len(members)
            members.append(union)
            parts.append((first, second))
            forest.append((u, v))
            y.append(duals.get(union, 0))
            unused.append(unused[first] + unused[second] - y[-1])
    spent = frozenset(cluster for cluster, prize in enumerate(unused) if not prize)
    return Moats(tuple(parts), tuple(forest), spent, tuple(y), denominator)
