"""The root loop: roots in order of promise, until the lower bound certifies the best answer so far."""

import math
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import Executor
from contextlib import closing
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

import numpy as np

from kl_invariants import Report
from kl_reference import SteinerAlgorithm, Trace
from kl_reference.algorithm import approximation_factor
from kl_reference.problem import Vertex
from klsubgraph._base.numerals import shown
from klsubgraph._base.workers import in_order
from klsubgraph.checking.witness import TreeWitness
from klsubgraph.instances.instance import Instance
from klsubgraph.instances.near.space import Space
from klsubgraph.instances.near.spaces import UserSpace
from klsubgraph.instances.working import WorkingMetric, working_metric
from klsubgraph.results.settings import Progress
from klsubgraph.solvers.bounds.quick import quick_bound, single_linkage, window_sums
from klsubgraph.solvers.paper.all_roots import PaperRun
from klsubgraph.solvers.paper.rooted import Rooted

_ROOTS_PER_TASK = 4


@dataclass(frozen=True)
class _Tried:
    """The run from one root, with its cost at the user's weights."""

    cost: int
    trace: Trace
    report: Report


def run_certified(
    instance: Instance,
    own: UserSpace,
    k: int,
    lam: int,
    st_algorithm: SteinerAlgorithm,
    *,
    check: bool,
    executor: Executor | None,
    progress: Progress,
    deadline: float = math.inf,
) -> PaperRun:
    """The paper's algorithm from as few roots as prove its factor. `own` is the instance's `user_space`.

    With a `deadline`, that time or Ctrl-C ends the loop once one root is done. Raises CheckFailed.
    """
    progress("lower bound")
    connecting = own.spanning_edges()
    linkage = single_linkage(own, connecting)
    bound = quick_bound(own, k, lam, linkage)
    progress("metric and balls")
    metric = working_metric(instance, own)
    rooted = Rooted(metric.space, k, lam, st_algorithm, connecting)
    rho = st_algorithm.declaration.rho
    factor = None if rho is None else Fraction(approximation_factor(rho))
    enough = -1 if factor is None else factor * (metric.stretch or 1) * bound.value
    first, *others = by_promise(linkage, rooted.s, k, lam)
    progress("root 1")
    (best,) = _try(rooted, own, check, [first])
    report, count, stopped = best.report, 1, None
    try:
        with closing(in_order(partial(_try, rooted, own, check), others, _ROOTS_PER_TASK, executor)) as runs:
            while best.cost > enough and count < instance.n:
                if time.monotonic() >= deadline:
                    stopped = "time limit"
                    break
                progress(f"root {count + 1} of {instance.n}: the lower bound has certified none so far")
                tried = next(runs)
                best, report, count = min(best, tried, key=lambda t: t.cost), report + tried.report, count + 1
    except KeyboardInterrupt:
        if deadline == math.inf:
            raise
        stopped = "interrupted"
    guarantee, reason = _guarantee(factor, metric, best.cost, bound.value, finished=stopped is None)
    notices = (
        ()
        if metric.origin is None
        else (f"{metric.origin}, the answer is priced at your costs, and {reason}",)
    )
    return PaperRun(best.trace, count, report, guarantee, notices, bound, stopped)


def by_promise(linkage: TreeWitness, s: Sequence[int], k: int, lam: int) -> list[Vertex]:
    """All vertices, by a guess at the cost of a k-Steiner tree through them, then by s.

    The guess is the cheapest run of k vertices in the single-linkage order that holds the vertex.
    """
    pendants, trees = window_sums([s[u] for u in linkage.order], k), window_sums(linkage.heights, k - 1)
    costs = [pendant + lam * tree for pendant, tree in zip(pendants, trees, strict=True)]
    rank = {cost: i for i, cost in enumerate(sorted(costs))}
    ranks = np.array([rank[cost] for cost in costs] + [len(costs)] * (k - 1))
    span = 1  # ranks[i] is the best of so many runs, up to the one that starts at i.
    while step := min(span, k - span):
        ranks[step:] = np.minimum(ranks[step:], ranks[:-step])
        span += step
    least = ranks.tolist()
    return [u for _, _, u in sorted((guess, s[u], u) for guess, u in zip(least, linkage.order, strict=True))]


def _try(rooted: Rooted, own: Space, check: bool, roots: Sequence[Vertex]) -> Iterator[_Tried]:
    for root in roots:
        trace, report = rooted.run(root, check=check)
        yield _Tried(sum(own.cost(u, v) for u, v in trace.result.edges), trace, report)


def _guarantee(
    factor: Fraction | None, metric: WorkingMetric, cost: int, bound: int, *, finished: bool
) -> tuple[Fraction | None, str]:
    """The factor that is proved for this answer, and on what it rests."""
    if factor is None:
        return None, "the ST-Algorithm declares no ρ, so there is no guarantee"
    if cost <= factor * bound:
        return factor, "the lower bound proves the guarantee at your costs"
    if not finished:
        return Fraction(cost, bound) if bound else None, "the search for a certified root was cut short"
    if metric.stretch is None:
        return None, "the stretch is unbounded, so there is no guarantee"
    return factor * metric.stretch, f"the guarantee is multiplied by the stretch, {shown(metric.stretch, 6)}"
