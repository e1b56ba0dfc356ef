"""The root loop: roots in order of promise, until the lower bound certifies the best answer so far."""

import math
from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

import numpy as np

from kl_invariants import Report
from kl_invariants.paper.evaluate import checked_factor
from kl_reference import Trace
from kl_reference.links import replaces
from kl_reference.problem import Vertex
from klsubgraph._base.demand import Demand
from klsubgraph._base.errors import OutOfTime
from klsubgraph.bounds.quick import window_sums
from klsubgraph.instances.closure import stretch_effect
from klsubgraph.instances.near.space import Space
from klsubgraph.instances.working import WorkingMetric
from klsubgraph.methods.paper.all_roots import each_root, theorem_4_5
from klsubgraph.methods.paper.rooted import Rooted
from klsubgraph.methods.paper.trees import tree_departures
from klsubgraph.methods.task import Answer, Task, working_departures
from klsubgraph.results.departures import FEWER_ROOTS, REPAIRS
from klsubgraph.verification.witnesses.tree import TreeWitness


@dataclass(frozen=True)
class _Tried:
    """The run from one root, with its cost at the user's weights."""

    cost: int
    trace: Trace
    report: Report
    factor: int | None


@replaces("def-every-root")
def run_certified(task: Task, deadline: float) -> Answer:
    """The paper's algorithm from as few roots as prove its factor.

    With a `deadline`, that time or Ctrl-C ends the loop once one root is done. Raises CheckFailed.
    """
    own, progress = task.space, task.progress
    progress("lower bound")
    bound = task.quick_bound
    progress("metric and balls")
    metric = task.working_metric
    rooted = Rooted(metric.space, task.problem, task.st_algorithm, own.spanning_edges, task.scan)
    roots = by_promise(task.linkage, rooted.s, task.problem)
    work = partial(_try, rooted, own, task.settings.check)
    with closing(each_root(work, roots, task.executor, progress, deadline, may_stop=True)) as runs:
        best = next(runs)
        report = best.report
        count = 1
        stopped = None
        enough = -1 if best.factor is None else best.factor * (metric.stretch or 1) * bound.value
        try:
            while best.cost > enough and (tried := next(runs, None)):
                best = min(best, tried, key=lambda run: run.cost)
                report += tried.report
                count += 1
        except OutOfTime:
            stopped = "time limit"
        except KeyboardInterrupt:
            if deadline == math.inf:
                raise
            stopped = "interrupted"
    guarantee, reason = _guarantee(best.factor, metric, best.cost, bound.value, finished=stopped is None)
    notice = f"{metric.origin}, the answer is priced at your costs, and {reason}"
    departures = REPAIRS | tree_departures(task.st_algorithm) | working_departures(metric)
    theorem = None
    if count < len(roots):
        departures |= {FEWER_ROOTS}
    elif best.factor and metric.stretch and guarantee == best.factor * metric.stretch:
        theorem = theorem_4_5(best.factor)
    return Answer(
        edges=tuple(sorted(best.trace.result.edges)),
        guarantee=guarantee,
        theorem=theorem,
        departures=departures,
        report=report,
        notices=() if metric.origin is None else (notice,),
        traces=(best.trace,),
        roots_tried=count,
        stopped=stopped,
    )


def by_promise(linkage: TreeWitness, s: Sequence[int], demand: Demand) -> list[Vertex]:
    """All vertices, by a guess at the cost of a k-Steiner tree through them, then by s.

    The guess is the cheapest run of k vertices in the single-linkage order that holds the vertex.
    """
    k, lam = demand.k, demand.lam
    pendants = window_sums([s[u] for u in linkage.order], k)
    trees = window_sums(linkage.heights, k - 1)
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
        yield _Tried(sum(own.cost(u, v) for u, v in trace.result.edges), trace, report, checked_factor(trace))


def _guarantee(
    factor: int | None, metric: WorkingMetric, cost: int, bound: int, *, finished: bool
) -> tuple[Fraction | None, str]:
    """The factor that is proved for this answer, and on what it rests."""
    if factor is None:
        return None, "the tree algorithm declares no factor (its rho is None), so there is no guarantee"
    if cost <= factor * bound:
        return Fraction(factor), "the lower bound proves the guarantee at your costs"
    if not finished:
        reason = "the search was cut short before the lower bound confirmed the paper's factor"
        return Fraction(cost, bound) if bound else None, reason
    return metric.stretch and factor * metric.stretch, stretch_effect(metric.stretch)
