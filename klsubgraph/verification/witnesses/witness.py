"""The witnesses of lower bounds, and their JSON form. docs/certificates.md describes both."""

from dataclasses import dataclass
from typing import Any, ClassVar

from klsubgraph._base.errors import InputError
from klsubgraph.verification.witnesses.inequalities import Inequality

Pairs = tuple[tuple[int, int], ...]
Triples = tuple[tuple[int, int, int], ...]
Decisions = tuple[tuple[int, ...], ...]
"""Each is (v, b) for y_v = b, or (u, v, b) with u < v for x_uv = b."""

_TOO_LARGE = 10**4000  # Python prints 4,300 digits, and a message may hold a sum.


@dataclass(frozen=True)
class DegreeWitness:
    """sums[u] is at most s_u, the cost of the λ cheapest edges at u."""

    kind: ClassVar[str] = "degree"
    sums: tuple[int, ...]


@dataclass(frozen=True)
class TreeWitness:
    """Nested moats: for i < j, the edge from order[i] to order[j] costs at least max(heights[i:j])."""

    kind: ClassVar[str] = "tree"
    order: tuple[int, ...]
    heights: tuple[int, ...]


@dataclass(frozen=True)
class LaminarWitness:
    """Moat v < n is the vertex v, and moat i lies in moat parents[i], or in none if that is len(parents).

    A share (u, v, a) has u pay a towards the edge uv. Amounts are multiples of 1/denominator.
    """

    kind: ClassVar[str] = "laminar"
    denominator: int
    prize: int
    parents: tuple[int, ...]
    widths: tuple[int, ...]
    shares: Triples


@dataclass(frozen=True)
class Case:
    """A dual solution for the subgraphs that obey the `decisions`.

    `weights` holds pairs of an inequality's position and its multiplier's numerator.
    """

    decisions: Decisions
    weights: Pairs


@dataclass(frozen=True)
class CutWitness:
    """Dual solutions of the cut LP, at the nodes of a tree of decisions."""

    kind: ClassVar[str] = "cut-lp"
    denominator: int
    inequalities: tuple[Inequality, ...]
    cases: tuple[Case, ...]
    target: int | None = None
    """The bound that is aimed at. With one, reduced costs fix variables."""


@dataclass(frozen=True)
class MoatDual:
    """Moats in a region, as (start, stop, y) around the vertices region[start:stop], and the prize t.

    Both t and y are multiples of 1/denominator.
    """

    region: tuple[int, ...]
    denominator: int
    t: int
    moats: Triples


@dataclass(frozen=True)
class AnchoredWitness:
    """A round of the anchored algorithm: σ, or None for ∞, the prices w, and the duals of its tree."""

    kind: ClassVar[str] = "anchored"
    sigma: int | None
    prices: tuple[int, ...]
    duals: tuple[MoatDual, ...]


Witness = DegreeWitness | TreeWitness | LaminarWitness | CutWitness | AnchoredWitness


@dataclass(frozen=True)
class Bound:
    """No feasible subgraph costs less than `value`, and `witness` shows it."""

    value: int
    kind: str
    witness: Witness


def to_json(witness: Witness) -> dict[str, Any]:
    """The witness as dicts, lists, strings and ints."""
    if isinstance(witness, DegreeWitness):
        return {"kind": witness.kind, "sums": list(witness.sums)}
    if isinstance(witness, AnchoredWitness):
        duals = duals_to_json(witness.duals)
        return {"kind": witness.kind, "sigma": witness.sigma, "prices": list(witness.prices), "duals": duals}
    if isinstance(witness, TreeWitness):
        return {"kind": witness.kind, "order": list(witness.order), "heights": list(witness.heights)}
    if isinstance(witness, LaminarWitness):
        lists = {"parents": list(witness.parents), "widths": list(witness.widths)}
        return {"kind": witness.kind, **vars(witness), **lists, "shares": _lists(witness.shares)}
    return {
        "kind": witness.kind,
        **({} if witness.target is None else {"target": witness.target}),
        "denominator": witness.denominator,
        "inequalities": [_inequality_to_json(row) for row in witness.inequalities],
        "cases": [
            {"decisions": _lists(case.decisions), "weights": _lists(case.weights)} for case in witness.cases
        ],
    }


def from_json(data: object) -> Witness:
    """The inverse of `to_json`. Raises InputError if the form is wrong, but does not check the content."""
    kind = data.get("kind") if isinstance(data, dict) else None
    if kind == DegreeWitness.kind:
        _, sums = _fields(data, "witness", "kind", "sums")
        return DegreeWitness(_ints(sums, "witness.sums"))
    if kind == AnchoredWitness.kind:
        _, sigma, prices, duals = _fields(data, "witness", "kind", "sigma", "prices", "duals")
        sigma = None if sigma is None else _int(sigma, "witness.sigma")
        return AnchoredWitness(
            sigma, _ints(prices, "witness.prices"), duals_from_json(duals, "witness.duals")
        )
    if kind == TreeWitness.kind:
        _, order, heights = _fields(data, "witness", "kind", "order", "heights")
        return TreeWitness(_ints(order, "witness.order"), _ints(heights, "witness.heights"))
    if kind == LaminarWitness.kind:
        keys = ["kind", "denominator", "prize", "parents", "widths", "shares"]
        _, denominator, prize, parents, widths, shares = _fields(data, "witness", *keys)
        return LaminarWitness(
            _int(denominator, "witness.denominator"),
            _int(prize, "witness.prize"),
            _ints(parents, "witness.parents"),
            _ints(widths, "witness.widths"),
            _triples(shares, "witness.shares"),
        )
    if kind == CutWitness.kind:
        keys = ["kind", "denominator", "inequalities", "cases"]
        keys += ["target"] if isinstance(data, dict) and "target" in data else []
        _, denominator, rows, cases, *target = _fields(data, "witness", *keys)
        return CutWitness(
            _int(denominator, "witness.denominator"),
            tuple(_inequality(*item) for item in _items(rows, "witness.inequalities")),
            tuple(_case(*item) for item in _items(cases, "witness.cases")),
            _int(target[0], "witness.target") if target else None,
        )
    raise InputError(
        'witness: expected an object whose "kind" is "degree", "tree", "laminar", "anchored" or "cut-lp"'
    )


def duals_to_json(duals: tuple[MoatDual, ...]) -> list[dict[str, Any]]:
    """Moat duals as dicts, lists and ints."""
    return [
        vars(dual) | {"region": list(dual.region), "moats": list(map(list, dual.moats))} for dual in duals
    ]


def duals_from_json(data: object, place: str) -> tuple[MoatDual, ...]:
    """The inverse of `duals_to_json`."""
    duals = []
    for item, at in _items(data, place):
        region, denominator, t, moats = _fields(item, at, "region", "denominator", "t", "moats")
        runs = _triples(moats, f"{at}.moats")
        duals.append(MoatDual(_ints(region, f"{at}.region"), _int(denominator, at), _int(t, f"{at}.t"), runs))
    return tuple(duals)


def _lists(pairs: Decisions) -> list[list[int]]:
    return [list(pair) for pair in pairs]


def _inequality_to_json(row: Inequality) -> list[object]:
    parts = [_inequality_to_json(part) for part in row.parts]
    removed = [list(row.removed)] if row.kind == "node-cut" else []
    return [row.kind, list(row.vertices), list(row.marked), _lists(row.edges), parts, *removed]


def _inequality(data: object, place: str, *, is_part: bool = False) -> Inequality:
    length = 6 if isinstance(data, list) and data[:1] == ["node-cut"] else 5
    kind, vertices, marked, edges, parts, *last = _items(data, place, length)
    if not isinstance(kind[0], str):
        raise InputError(f"{kind[1]}: expected a string")
    inner = tuple(_inequality(*item, is_part=True) for item in _items(*parts, length=0 if is_part else None))
    removed = _ints(*last[0]) if last else ()
    return Inequality(kind[0], _ints(*vertices), _ints(*marked), _pairs(*edges), inner, removed)


def _case(data: object, place: str) -> Case:
    decisions, weights = _fields(data, place, "decisions", "weights")
    path = tuple(_ints(*item) for item in _items(decisions, f"{place}.decisions"))
    return Case(path, _pairs(weights, f"{place}.weights"))


def _fields(data: object, place: str, *names: str) -> list[object]:
    if not isinstance(data, dict) or set(data) != set(names):
        raise InputError(f"{place}: expected an object with exactly the keys {', '.join(names)}")
    return [data[name] for name in names]


def _items(data: object, place: str, length: int | None = None) -> list[tuple[object, str]]:
    """The items of a list, each with its place."""
    if not isinstance(data, list):
        raise InputError(f"{place}: expected a list")
    if length not in (None, len(data)):
        raise InputError(f"{place}: expected {length} items, found {len(data)}")
    return [(item, f"{place}[{i}]") for i, item in enumerate(data)]


def _int(data: object, place: str) -> int:
    if type(data) is not int or abs(data) >= _TOO_LARGE:
        raise InputError(f"{place}: expected an integer of at most 4,000 digits")
    return data


def _ints(data: object, place: str) -> tuple[int, ...]:
    return tuple(_int(*item) for item in _items(data, place))


def _pairs(data: object, place: str) -> Pairs:
    pairs = (_items(*item, length=2) for item in _items(data, place))
    return tuple((_int(*first), _int(*second)) for first, second in pairs)


def _triples(data: object, place: str) -> Triples:
    triples = (_items(*item, length=3) for item in _items(data, place))
    return tuple((_int(*first), _int(*second), _int(*third)) for first, second, third in triples)
