"""`explain`: one run of an algorithm, told and drawn phase by phase."""

from __future__ import annotations

import os
from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from html import escape
from typing import TYPE_CHECKING, Any

from kl_invariants import Report
from kl_invariants.geometry import Geometry
from kl_invariants.paper.evaluate import optimum_root
from kl_invariants.report_text import check_counts
from kl_reference import SteinerAlgorithm, Trace
from klsubgraph._base.arguments import Progress, one_of, silently
from klsubgraph._base.errors import InputError
from klsubgraph._base.files import write_atomically
from klsubgraph._base.numerals import shown
from klsubgraph.instances.convert import Data, as_instance
from klsubgraph.instances.instance import Instance, sparse_notices
from klsubgraph.methods.account import RunToExplain, Teller, wrapped
from klsubgraph.methods.exact.method import DEFAULT_TIME_LIMIT
from klsubgraph.methods.exact.solver import solve_exact
from klsubgraph.methods.method import Limit
from klsubgraph.methods.paper.trees import DEFAULT_STEINER, SteinerName, st_algorithm_for, tree_limits
from klsubgraph.methods.table import METHODS, MethodName
from klsubgraph.methods.task import closure_notices, metric_problem
from klsubgraph.ports.record import to_document
from klsubgraph.ports.writing import saved_trace
from klsubgraph.problem import SubgraphProblem
from klsubgraph.results.text import dumps, printable
from klsubgraph.results.traces import in_users_terms, shown_trace

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_LIMIT = Limit(1_000, "explain", "solve")


class _Text(str):
    """Lines that a prompt and a notebook show as they are."""

    def __repr__(self) -> str:
        return str(self)

    def _repr_html_(self) -> str:
        return f"<pre>{escape(self)}</pre>"


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class ExplainedRun:
    """The account of one run. At a prompt and in a notebook it shows its `text`."""

    text: str
    """What `klsubgraph explain` prints."""
    trace: object
    """The record of the run, such as a `kl_reference.Trace`."""
    report: Report
    """The checks of this run alone."""
    notices: tuple[str, ...]
    """What to know of the input, such as that shortest paths stand in for its costs."""
    _method: str
    _instance: Instance
    _phases: tuple[str, ...]
    _draw: Callable[[Instance], Figure] | None

    def phase(self, number: int) -> str:
        """The part of the text on one phase. They count from 1."""
        self._require_phase(number)
        return _Text(self._phases[number - 1])

    def plot(self, phase: int | None = None) -> Figure:
        """A figure with the panels of one phase, or of all."""
        from klsubgraph.results.plots.panels import keep_phase  # matplotlib is slow to import.

        if self._draw is None:
            raise InputError(f"the method {self._method} has no picture of its phases; use solve --plot")
        if phase is None:
            return self._draw(self._instance)
        self._require_phase(phase)
        return keep_phase(self._draw(self._instance), phase)

    def to_dict(self) -> dict[str, Any]:
        """The instance and each step of the paper's run, in the format of docs/testing.md."""
        if not isinstance(self.trace, Trace):
            raise InputError(f"only the paper's run has a JSON form, and this is a run of {self._method}")
        labels = tuple(map(str, self._instance.labels))
        return to_document(replace(saved_trace(self.trace), labels=labels, unit=str(self._instance.unit)))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write `to_dict()` to a file, atomically. `klsubgraph check --trace` checks such a file."""
        write_atomically(path, dumps(self.to_dict()))

    def _require_phase(self, number: int) -> None:
        if not isinstance(number, int) or not 1 <= number <= len(self._phases):
            raise InputError(f"there is no phase {number!r}; they are 1 to {len(self._phases)}")

    def __repr__(self) -> str:
        return self.text

    def _repr_html_(self) -> str:
        return _Text(self.text)._repr_html_()


def explain(
    data: Data,
    k: int | None,
    lam: int,
    *,
    method: MethodName | None = None,
    weight: str | None = "weight",
    steiner: SteinerName | SteinerAlgorithm = DEFAULT_STEINER,
    root: Hashable | None = None,
    optimum: bool = False,
    full: bool = False,
    progress: Progress | None = None,
) -> ExplainedRun:
    """Walk through one run of `paper`, `anchored` or `braid`. The arguments of `solve` mean the same here.

    - `root`: the label of the starting node, by default the best. For our methods it chooses the component.
    - `optimum`: compute one, run from its root, and check the claims about it too.
    - `full`: also tell each node's turn, and both sides of each claim.

    Raises `InputError` for unusable input. A claim that fails raises nothing: see the text and the report.

    >>> run = explain([[0, 1, 3, 9], [1, 0, 2, 8], [3, 2, 0, 6], [9, 8, 6, 0]], k=3, lam=2, optimum=True)
    >>> run.report["lemma-3.7"]
    lemma-3.7 holds (checked on 1 run)
      λ·Σ_{V_2} s + 7·Σ_I s ≤ (2 + 28ρ)·OPT: 6 ≤ 684, in the run from 1
    """
    explainers = {each.name: each.explain for each in METHODS.values() if each.explain}
    name = next(iter(explainers)) if method is None else one_of("method", method, explainers)
    if not isinstance(optimum, bool):
        raise InputError("explain computes its own optimum, so give optimum=True or False")
    st_algorithm = st_algorithm_for(steiner)
    progress = progress or silently
    instance = as_instance(data, weight)
    part = _part(SubgraphProblem.checked(instance, k, lam), root)
    component = part.instance
    for limit in (_LIMIT, *tree_limits(st_algorithm.declaration.name)):
        limit.require(component.n)
    problem, closure = metric_problem(part)
    roots = _roots(component, root)
    tell = Teller(component, problem, full)

    best, compared = None, ""
    if optimum:
        found = solve_exact(closure.matrix, part, time_limit=DEFAULT_TIME_LIMIT, progress=progress)
        best = found.edges
        if root is None:
            roots = [optimum_root(Geometry(problem), best)]
        what = "The optimum" if found.optimal else "The best found in the search, which was cut short,"
        where = " at shortest-path costs" if closure.violation else ""
        compared = f" {what} costs {tell.length(best)}{where}."
    asked = RunToExplain(
        problem=problem, st_algorithm=st_algorithm, roots=roots, optimum=best, tell=tell, progress=progress
    )
    told = explainers[name](asked)

    cost = sum(component.weight(u, v) for u, v in told.result.edges) * component.unit
    phases = tuple(tell.account(told.phases, told.report))
    head = [printable(f"{instance.name}: n = {component.n}, {part}")]
    if instance.reading:
        head += wrapped(printable(f"Read as {instance.reading}."), "")
    head += wrapped(told.introduction, "")
    if full:
        head.append("A percentage is a claim's left side ÷ its right.")
    ending = wrapped(f"At the file's costs, the result costs {shown(cost)}.{compared}", "")
    ending.append(f"Checks: {check_counts(told.report)}.")
    notices = *instance.notices, *part.notices, *sparse_notices(instance)
    return ExplainedRun(
        text="\n\n".join(["\n".join(head), *phases, "\n".join(ending)]),
        trace=shown_trace(told.trace, component),
        report=in_users_terms(told.report, component),
        notices=(*notices, *closure_notices(component, closure)),
        _method=name,
        _instance=component,
        _phases=phases,
        _draw=told.draw,
    )


def _roots(instance: Instance, root: Hashable | None) -> list[int]:
    """All vertices, or those with this label or name. The command line gives a label as its text."""
    if root in instance.labels:
        return [instance.labels.index(root)]
    return [
        u for u, label in enumerate(instance.labels) if root in (None, str(label), instance.name_of(label))
    ]


def _part(problem: SubgraphProblem, root: Hashable | None) -> SubgraphProblem:
    """The problem on the root's component, or on the only one with k nodes."""
    k = problem.k
    parts = [part for part in problem.parts() if _roots(part.instance, root)]
    if not parts:
        raise InputError(f"the root {root!r} is not a node of a component with k = {k} nodes")
    if len(parts) > 1:
        raise InputError(f"{len(parts)} components of the graph have k = {k} nodes; choose one with --root")
    return parts[0]
