"""The reference's traces with a short form, and a table for notebooks.

Coq reads the reference's classes, and its subset of Python has no `__repr__`. So a result holds a subclass.
"""

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, fields, replace
from fractions import Fraction
from typing import Any, ClassVar, TypeVar

from kl_invariants import Report
from kl_invariants.html_table import html_table
from kl_invariants.origin import Origin, in_digits
from kl_reference import Problem, Subgraph, Trace
from kl_reference.anchored import AnchoredTrace
from kl_reference.braid import BraidTrace
from kl_reference.problem import Vertex
from klsubgraph.instances.instance import Instance
from klsubgraph.results.text import counted, printable, table

SomeTrace = TypeVar("SomeTrace")
Rows = Iterator[tuple[str, str]]

_NAMES_SHOWN = 8


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class _Shown:
    """What the subclasses share. Each is equal to the trace that it shows, and its fields are that one's."""

    kind: ClassVar[type[Any]]
    labels: tuple[Hashable, ...]
    """The label of each vertex number."""
    unit: Fraction
    """What an integer weight of 1 stands for."""

    def _title(self) -> str:
        raise NotImplementedError

    def _rows(self) -> Rows:
        raise NotImplementedError

    def _names(self, vertices: Iterable[Vertex], separator: str = ", ") -> str:
        names = [str(self.labels[v]) for v in vertices]
        if len(names) > _NAMES_SHOWN + 1:
            names = [*names[:_NAMES_SHOWN], f"{len(names) - _NAMES_SHOWN:,} more"]
        return separator.join(names) or "none"

    def _cost(self, weight: int | Fraction) -> str:
        return in_digits(weight * self.unit)

    def _size(self, graph: Subgraph) -> str:
        nodes, edges = counted(len(graph.vertices), "node"), counted(len(graph.edges), "edge")
        return f"{nodes}, {edges}, cost {self._cost(graph.cost)}"

    def __repr__(self) -> str:
        return table(self._title(), self._rows())

    def _repr_html_(self) -> str:
        rows = ((name, printable(value)) for name, value in self._rows())
        return html_table(printable(self._title()), ("step", "what it gave"), rows)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, self.kind) and _values(self, self.kind) == _values(other, self.kind)

    def __hash__(self) -> int:
        return hash(self.kind(**_values(self, self.kind)))


@dataclass(frozen=True, repr=False, eq=False)
class _ShownTrace(_Shown, Trace):
    kind = Trace

    def _title(self) -> str:
        return f"The paper's run from {self.labels[self.root]}, {_question(self.problem)}"

    def _rows(self) -> Rows:
        first, second = self.algorithm_1.phase_1, self.algorithm_1.phase_2
        yield "T_0", f"{self._size(first.t_0)} ({first.declaration.name})"
        yield "P_1", self._names(first.p_1, " – ")
        yield "scan", f"{counted(second.i_star, 'turn')}: {self._names(second.order[: second.i_star])}"
        yield "P_2", self._names(second.p_2, " – ")
        yield "I", self._names(v for v, _ in second.attached)
        yield "H", self._size(self.algorithm_1.phase_3.h)
        if self.algorithm_2 is not None:
            h_1 = self.algorithm_2.h_1
            yield "H_1", "no ball holds enough new nodes" if h_1 is None else self._size(h_1.graph)
            yield "H_2", self._size(self.algorithm_2.h_2.graph)
        yield "result", self._size(self.result)


@dataclass(frozen=True, repr=False, eq=False)
class _ShownAnchoredTrace(_Shown, AnchoredTrace):
    kind = AnchoredTrace

    def _title(self) -> str:
        return f"The anchored run, {_question(self.problem)}"

    def _rows(self) -> Rows:
        best = next(each for each in self.rounds if each.h == self.result)
        yield "rounds", f"{len(self.rounds)}; below is the one that gave the result"
        yield "T", f"weight {self._cost(best.weight)}"
        yield "P", self._names(best.path, " – ")
        yield "centres", self._names((p for p, _ in best.construction.cliques), " – ")
        yield "result", self._size(self.result)


@dataclass(frozen=True, repr=False, eq=False)
class _ShownBraidTrace(_Shown, BraidTrace):
    kind = BraidTrace

    def _title(self) -> str:
        return f"The braid's run, {_question(self.problem)}"

    def _rows(self) -> Rows:
        yield "T", self._size(self.problem.subgraph(self.tree))
        yield "order", self._names(self.braid.order)
        yield "result", self._size(self.result)


_SUBCLASSES: dict[type[Any], Any] = {
    Trace: _ShownTrace,
    AnchoredTrace: _ShownAnchoredTrace,
    BraidTrace: _ShownBraidTrace,
}


def shown_trace(trace: SomeTrace, instance: Instance) -> SomeTrace:
    """An equal trace that shows itself in the instance's labels and unit. Other objects stay as they are."""
    kind = type(trace)
    if kind not in _SUBCLASSES:
        return trace
    shown: SomeTrace = _SUBCLASSES[kind](**_values(trace, kind), labels=instance.labels, unit=instance.unit)
    return shown


def in_users_terms(report: Report, instance: Instance) -> Report:
    """The report on runs on this instance, with its labels and unit."""

    def converted(origin: Origin) -> Origin:
        return Origin(shown_trace(origin.trace, instance), instance.labels, instance.unit)

    return Report(tuple(replace(o, origins=tuple(map(converted, o.origins))) for o in report.outcomes))


def _values(trace: object, kind: type[Any]) -> dict[str, Any]:
    return {field.name: getattr(trace, field.name) for field in fields(kind)}


def _question(problem: Problem) -> str:
    return f"with n = {problem.n}, k = {problem.k} and λ = {problem.lam}"
