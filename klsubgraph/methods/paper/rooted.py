"""The algorithm from one root: the reference's own steps, around the kernel and the shortlists."""

from collections.abc import Iterable
from functools import cached_property, partial
from typing import Any

from kl_invariants import Report
from kl_invariants.paper.evaluate import check_run
from kl_invariants.paper.run import Run
from kl_reference import Lagrangian, Problem, SteinerAlgorithm, Trace
from kl_reference.algorithm import stated_factor
from kl_reference.augmentation import algorithm_2
from kl_reference.balls import ball
from kl_reference.links import replaces
from kl_reference.phase_1 import find_path, pendant_graph
from kl_reference.phase_2 import cluster_balls
from kl_reference.phase_3 import build_h
from kl_reference.problem import Edge, Vertex, edge
from kl_reference.steiner import WeightedGraph
from kl_reference.trace import Algorithm1
from klsubgraph._base.demand import Demand
from klsubgraph.instances.near.space import Space
from klsubgraph.methods.geometry import FastGeometry
from klsubgraph.methods.paper.acceptance import acceptance_report
from klsubgraph.methods.paper.g_prime import GPrime
from klsubgraph.methods.paper.kernel import Kernel
from klsubgraph.methods.paper.shortlists import for_algorithm_2, near_centres
from klsubgraph.verification.witnesses.scan import Scan

_KERNEL_NEIGHBOURS = 7  # With so many, the dual seldom overloads an edge that was left out.


class Rooted:
    """What the runs from all roots share. The kernel stands in for the Lagrangian ST-Algorithm only."""

    @replaces("def-ball")
    def __init__(
        self,
        space: Space,
        demand: Demand,
        st_algorithm: SteinerAlgorithm,
        connecting: Iterable[Edge],
        known: Scan | None = None,
    ) -> None:
        self.space, self._known = space, known
        lam = demand.lam
        self.problem = Problem(space, demand.k, lam)
        near = space.neighbours(max(lam, _KERNEL_NEIGHBOURS))
        self.balls = tuple(ball(self.problem, u, others) for u, others in enumerate(near))
        self.s = [each.s for each in self.balls]
        self.graph: WeightedGraph
        self.st_algorithm = st_algorithm
        if type(st_algorithm) is Lagrangian:
            short = (edge(u, v) for u, others in enumerate(near) for v in others[:_KERNEL_NEIGHBOURS])
            self.graph = GPrime(space, lam, self.s)
            self.st_algorithm = Kernel(self.graph, [*connecting, *short])
        else:
            self.graph = pendant_graph(self.problem, self.balls)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_geometry"} | {"_known": None}

    @replaces("figure-3.1-line-1", "theorem-4.5")
    def run(self, root: Vertex, *, check: bool) -> tuple[Trace, Report]:
        """The run and its checks. The kernel's dual is checked in any case. Raises CheckFailed."""
        problem, balls = self.problem, self.balls
        report = Report()
        phase_1 = find_path(problem, balls, self.graph, root, self.st_algorithm)
        if isinstance(self.graph, GPrime):
            report = acceptance_report(self.graph, phase_1.steiner_problem, phase_1.found)
            report.raise_if_failed()
        shortlist = partial(near_centres, self.space, problem.lam, self.s.__getitem__)
        phase_2 = cluster_balls(problem, balls, root, phase_1.p_1, shortlist)
        phase_3 = build_h(problem, balls, phase_2)
        h, second = phase_3.h, None
        if len(h.vertices) < problem.k:
            second = algorithm_2(problem, balls, h, *for_algorithm_2(self.space, problem, balls, h))
        first = Algorithm1(phase_1, phase_2, phase_3)
        result = h if second is None else second.result
        trace = Trace(problem, root, balls, first, second, result, stated_factor(self.st_algorithm))
        if check:
            report += check_run(Run(trace, self._geometry))
            report.raise_if_failed()
        return trace, report.found_in(trace)

    @cached_property
    def _geometry(self) -> FastGeometry:
        return FastGeometry(
            self.problem, self.space, lists_all_pairs=not isinstance(self.graph, GPrime), known=self._known
        )
