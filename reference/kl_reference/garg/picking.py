"""Exactly k terminals from the tree of the deciding tie, with only one spent cluster taken in part."""

from kl_reference.garg.problem import KTreeProblem
from kl_reference.links import implements
from kl_reference.moats import Run
from kl_reference.problem import Edge, Vertex


@implements("garg-threshold")
def pick(problem: KTreeProblem, run: Run, tree: frozenset[Edge]) -> frozenset[Edge]:
    """Cut off hanging spent clusters, the earliest spent first. Descend into one that cannot be spared.

    Inside it the spent clusters again come first, and then its two parts. The descent ends at a terminal
    that cannot be spared, so the tree has exactly k.
    """
    moats, members = run.moats, run.moats.members
    exits = [_exits(vertices, tree) for vertices in members]
    spent = list(run.spent)
    candidates = spent
    while True:
        hanging = next(cluster for cluster in candidates if len(exits[cluster] & tree) == 1)
        rest = frozenset(ends for ends in tree if members[hanging].isdisjoint(ends))
        if problem.reaches_k(rest):
            tree = rest
        elif hanging < moats.n:
            return tree
        else:
            spent = [cluster for cluster in spent if members[cluster] < members[hanging]]
            candidates = [*spent, *moats.parts[hanging - moats.n]]


def _exits(vertices: frozenset[Vertex], tree: frozenset[Edge]) -> frozenset[Edge]:
    """The edges of the tree that leave these vertices."""
    return frozenset((u, v) for u, v in tree if (u in vertices) != (v in vertices))
