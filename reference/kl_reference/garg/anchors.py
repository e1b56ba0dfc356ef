"""The test of whether a growth has enough: some pruned tree with k terminals."""

from kl_reference.garg.problem import KTreeProblem
from kl_reference.links import implements
from kl_reference.moats import Cluster, Moats, prune
from kl_reference.problem import Vertex


@implements("garg-threshold")
def anchor(moats: Moats, cluster: Cluster) -> Vertex:
    """A vertex in no spent cluster strictly inside this one. Tie-break: the first part of each merge."""
    while cluster >= moats.n:
        first, second = moats.parts[cluster - moats.n]
        cluster = second if first in moats.spent else first
    return cluster


@implements("garg-threshold")
def anchor_with_k(problem: KTreeProblem, moats: Moats) -> Vertex | None:
    """The anchor of the first outermost cluster whose pruned tree has k terminals, if there is one."""
    counts = _terminal_counts(problem, moats)
    anchors = (anchor(moats, c) for c in moats.outermost if counts[c] >= problem.k)
    return next((v for v in anchors if problem.reaches_k(prune(moats, v))), None)


def _terminal_counts(problem: KTreeProblem, moats: Moats) -> list[int]:
    """For each cluster, the number of its terminals that count towards k."""
    counts = [int(v in problem.counted) for v in range(moats.n)]
    for first, second in moats.parts:
        counts.append(counts[first] + counts[second])
    return counts
