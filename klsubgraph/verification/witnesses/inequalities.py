"""The inequalities of the cut LP. docs/certificates.md argues that each is valid.

y_v is 1 if the subgraph has the vertex v, and x_e is 1 if it has the edge e. For λ = 1 the subgraph is taken
to be a tree with its edges directed away from some root, and x_e counts both directions of e.
"""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from klsubgraph._base.demand import Demand
from klsubgraph._base.errors import InputError
from klsubgraph._base.records import as_list, decoded, encoded
from klsubgraph.verification.witnesses.witness import WitnessError

Pair = tuple[int, int]

ASSUMPTIONS = ("at-least", "at-most")
"""These kinds do not hold for every subgraph. A case may use one only if it is among its decisions."""


@dataclass(frozen=True, slots=True)
class Inequality:
    """One member of a family of inequalities: the family's name and what picks the member."""

    kind: str
    vertices: tuple[int, ...] = ()
    marked: tuple[int, ...] = ()
    edges: tuple[Pair, ...] = ()
    parts: tuple["Inequality", ...] = ()
    removed: tuple[int, ...] = ()
    count: int = 0

    def to_json(self) -> list[object]:
        """Its fields as a list. A node cut ends with `removed`, and an assumption with `count`."""
        saved = [encoded(value) for value in (self.kind, self.vertices, self.marked, self.edges, self.parts)]
        if self.kind == "node-cut":
            saved.append(list(self.removed))
        if self.kind in ASSUMPTIONS:
            saved.append(self.count)
        return saved

    @staticmethod
    def from_json(data: object, place: str, *, is_part: bool = False) -> "Inequality":
        """The inverse of `to_json`. A part has no parts."""
        is_node_cut = isinstance(data, list) and data[:1] == ["node-cut"]
        is_assumption = isinstance(data, list) and any(data[:1] == [kind] for kind in ASSUMPTIONS)
        length = 6 if is_node_cut or is_assumption else 5
        kind, vertices, marked, edges, parts, *last = as_list(data, place, length)
        if not isinstance(kind, str):
            raise InputError(f"{place}[0]: expected a string")
        listed = enumerate(as_list(parts, f"{place}[4]", 0 if is_part else None))
        return Inequality(
            kind=kind,
            vertices=decoded(tuple[int, ...], vertices, f"{place}[1]"),
            marked=decoded(tuple[int, ...], marked, f"{place}[2]"),
            edges=decoded(tuple[Pair, ...], edges, f"{place}[3]"),
            parts=tuple(Inequality.from_json(part, f"{place}[4][{i}]", is_part=True) for i, part in listed),
            removed=decoded(tuple[int, ...], last[0], f"{place}[5]") if is_node_cut else (),
            count=decoded(int, last[0], f"{place}[5]") if is_assumption else 0,
        )


class EdgeTerm(NamedTuple):
    """A coefficient for the edge from t to h: `tail` if t is a member, plus `head` if h is, plus `both`."""

    members: tuple[int, ...]
    tail: int = 0
    head: int = 0
    both: int = 0


@dataclass(frozen=True)
class LinearForm:
    """An inequality written out: Σ terms − Σ_{e in minus} x_e + Σ y[v]·y_v ≥ rhs."""

    terms: tuple[EdgeTerm, ...] = ()
    minus: tuple[Pair, ...] = ()
    y: Mapping[int, int] = field(default_factory=dict)
    rhs: int = 0

    @cached_property
    def magnitude(self) -> int:
        """No coefficient exceeds this in size, nor does any partial sum on the way to one."""
        of_terms = sum(abs(term.tail) + abs(term.head) + abs(term.both) for term in self.terms)
        return max([of_terms + len(self.minus), *map(abs, self.y.values())])


def linear_form(row: Inequality, n: int, demand: Demand) -> LinearForm:
    """The coefficients of an inequality. Raises WitnessError unless it is valid, or an assumption."""
    _require(row, row.kind in FAMILIES or row.kind in ASSUMPTIONS, "its kind is unknown")
    _require(row, row.kind != "node-cut" or demand.connectivity == "node", "it needs node connectivity")
    for vertices in (row.vertices, row.marked, *row.edges, row.removed):
        for v in vertices:
            if not 0 <= v < n:
                raise WitnessError(f"{row}: vertex {v} is not in 0..{n - 1}")
        _require(row, len(set(vertices)) == len(vertices), "it repeats a vertex")
    if row.kind in ASSUMPTIONS:
        return _assumption(row)
    return FAMILIES[row.kind](row, n, demand)


def opposite(row: Inequality) -> Inequality:
    """The assumption that holds just if this one does not."""
    if row.kind == "at-least":
        return replace(row, kind="at-most", count=row.count - 1)
    return replace(row, kind="at-least", count=row.count + 1)


def _assumption(row: Inequality) -> LinearForm:
    """At least, or at most, `count` edges join the `vertices` to the `marked` ones."""
    _require(row, set(row.vertices).isdisjoint(row.marked), "its two sets share a vertex")
    sign = 1 if row.kind == "at-least" else -1
    terms = (
        EdgeTerm(row.vertices + row.marked, both=sign),
        EdgeTerm(row.vertices, both=-sign),
        EdgeTerm(row.marked, both=-sign),
    )
    return LinearForm(terms, rhs=sign * row.count)


def _require(row: Inequality, condition: bool, otherwise: str) -> None:
    if not condition:
        raise WitnessError(f"{row}: {otherwise}")


def _vertex_count(row: Inequality, n: int, demand: Demand) -> LinearForm:
    """y(V) ≥ k."""
    return LinearForm(y=dict.fromkeys(range(n), 1), rhs=demand.k)


def _edge_count(row: Inequality, n: int, demand: Demand) -> LinearForm:
    """x(E) ≥ ⌈λk/2⌉."""
    return LinearForm((EdgeTerm(tuple(range(n)), both=1),), rhs=(demand.lam * demand.k + 1) // 2)


def _connected(row: Inequality, n: int, demand: Demand) -> LinearForm:
    """x(E) ≥ y(V) − 1."""
    return LinearForm((EdgeTerm(tuple(range(n)), both=1),), y=dict.fromkeys(range(n), -1), rhs=-1)


def _link(row: Inequality, n: int, demand: Demand) -> LinearForm:
    """x_uv ≤ y_u."""
    _require(row, len(row.vertices) == 2, "it needs two vertices")
    u, v = row.vertices
    return LinearForm(minus=((u, v),), y={u: 1})


def _cut(row: Inequality, n: int, demand: Demand) -> LinearForm:
    """x(δ(S)) ≥ λ·y_u for u in S and |S| < k, or x(δ(S)) ≥ λ(y_u + y_v − 1) for u in S and v outside."""
    k, lam = demand.k, demand.lam
    _require(row, len(row.marked) in (1, 2), "it needs one or two marked vertices")
    _require(row, row.marked[0] in row.vertices, "the first marked vertex is outside the set")
    if len(row.marked) == 1:
        _require(row, len(row.vertices) < k, f"it needs |S| < k, but |S| = {len(row.vertices)} and k = {k}")
    else:
        _require(row, row.marked[1] not in row.vertices, "the second marked vertex is inside the set")
    y = dict.fromkeys(row.marked, -lam)
    return LinearForm((_boundary(row.vertices),), y=y, rhs=-lam * (len(row.marked) - 1))


def _node_cut(row: Inequality, n: int, demand: Demand) -> LinearForm:
    """The cut inequality of what is left without the `removed` vertices Z, for k − |Z| and λ − |Z|."""
    size = len(row.removed)
    _require(row, size < demand.lam, f"it needs |Z| < λ, but |Z| = {size} and λ = {demand.lam}")
    _require(row, set(row.removed).isdisjoint(row.vertices + row.marked), "it uses a removed vertex")
    cut = _cut(row, n, Demand(demand.k - size, demand.lam - size))
    terms = (
        EdgeTerm(row.vertices, 1, 1, -1),
        EdgeTerm(row.vertices + row.removed, both=-1),
        EdgeTerm(row.removed, both=1),
    )
    return LinearForm(terms, y=cut.y, rhs=cut.rhs)


def _boundary(members: tuple[int, ...]) -> EdgeTerm:
    """x(δ(S))."""
    return EdgeTerm(members, tail=1, head=1, both=-2)


def _parity(row: Inequality, n: int, demand: Demand) -> LinearForm:
    """A sum of inequalities with each odd number in it raised to the next even one.

    The sum is of the `parts`, x(δ(v)) ≥ λ·y_v for each of the `vertices`, y_v ≤ 1 for each `marked` vertex,
    and x_uv ≤ y_u for each of the `edges`.
    """
    _require(
        row, all(part.kind in ("cut", "vertex-count") for part in row.parts), "a part has the wrong kind"
    )
    _require(row, len(set(row.edges)) == len(row.edges), "it repeats an edge")
    parts = [linear_form(part, n, demand) for part in row.parts]
    y = Counter(u for u, _ in row.edges)
    y.subtract(row.marked)
    y.subtract(dict.fromkeys(row.vertices, demand.lam))
    for part in parts:
        y.update(part.y)
    cuts = [term for part in parts for term in part.terms]
    # An edge crosses an odd number of the cuts just if it leaves their symmetric difference.
    handle = set(row.vertices)
    for cut in cuts:
        handle.symmetric_difference_update(cut.members)
    links = Counter((min(edge), max(edge)) for edge in row.edges)
    lowered = tuple((u, v) for (u, v), times in links.items() if times == 2 or (u in handle) != (v in handle))
    rhs = sum(part.rhs for part in parts) - len(row.marked)
    terms = (EdgeTerm(row.vertices, tail=1, head=1), *cuts, _boundary(tuple(sorted(handle))))
    return LinearForm(terms, lowered + lowered, {v: a + a % 2 for v, a in y.items()}, rhs + rhs % 2)


def _subtour(row: Inequality, n: int, demand: Demand) -> LinearForm:
    """x(E(S)) ≤ y(S) − y_u for u in S, in a tree."""
    _require(row, demand.lam == 1, f"it needs λ = 1, but λ = {demand.lam}")
    _require(
        row, len(row.marked) == 1 and row.marked[0] in row.vertices, "it needs one marked vertex of the set"
    )
    return LinearForm(
        (EdgeTerm(row.vertices, both=-1),), y={v: 1 for v in row.vertices if v != row.marked[0]}
    )


def _parent(row: Inequality, n: int, demand: Demand) -> LinearForm:
    """At most y_v edges are directed into v, in a tree."""
    _require(row, demand.lam == 1, f"it needs λ = 1, but λ = {demand.lam}")
    _require(row, len(row.vertices) == 1, "it needs one vertex")
    return LinearForm((EdgeTerm(row.vertices, head=-1),), y={row.vertices[0]: 1})


FAMILIES: Mapping[str, Callable[[Inequality, int, Demand], LinearForm]] = {
    "vertex-count": _vertex_count,
    "edge-count": _edge_count,
    "connected": _connected,
    "link": _link,
    "cut": _cut,
    "node-cut": _node_cut,
    "parity": _parity,
    "subtour": _subtour,
    "parent": _parent,
}


VERIFIES = {"bound-cut-lp": (linear_form, _parity)}
