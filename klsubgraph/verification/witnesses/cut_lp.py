"""The bound of dual solutions of the cut LP, in exact integers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from klsubgraph._base.arrays import Array, exact_array
from klsubgraph._base.demand import Demand
from klsubgraph.instances.costs.points import PointCosts
from klsubgraph.verification.witnesses.inequalities import (
    ASSUMPTIONS,
    Inequality,
    LinearForm,
    linear_form,
    opposite,
)
from klsubgraph.verification.witnesses.scan import Scan
from klsubgraph.verification.witnesses.witness import Witness, WitnessError

MAX_NODES_CUT_BOUND = 1_500  # The cut LP and its checker read a matrix.

Decisions = tuple[tuple[int, ...], ...]
"""Each is (v, b) for y_v = b, (u, v, b) with u < v for x_uv = b, or (i,) to assume inequality i."""

_FREE = -1
"""What is known of a subgraph is a matrix of 0, 1 and this: y_v at (v, v), and x_uv at (u, v) for u < v."""

Weighted = list[tuple[LinearForm, int]]


@dataclass(frozen=True)
class CutCase:
    """A dual solution for the subgraphs that obey the `decisions`.

    `weights` holds pairs of an inequality's position and its multiplier's numerator.
    """

    decisions: Decisions
    weights: tuple[tuple[int, int], ...]


@dataclass(frozen=True)
class CutWitness(Witness):
    """Dual solutions of the cut LP, at the nodes of a tree of decisions."""

    kind = "cut-lp"
    denominator: int
    inequalities: tuple[Inequality, ...]
    cases: tuple[CutCase, ...]
    target: int | None = None
    """The bound that is aimed at. With one, reduced costs fix variables."""

    def value(self, scan: Scan, demand: Demand) -> int:
        if not isinstance(scan.source, PointCosts):
            return cut_value(scan.source, demand, self)
        if scan.n > MAX_NODES_CUT_BOUND:
            raise WitnessError(
                f"a cut-lp witness is limited to {MAX_NODES_CUT_BOUND:,} points, not {scan.n:,}"
            )
        return cut_value(scan.source.matrix(), demand, self)

    def to_json(self) -> dict[str, Any]:
        """The target comes before the long lists, if there is one."""
        saved = super().to_json()
        target = saved.pop("target")
        return saved if target is None else {"kind": self.kind, "target": target, **saved}


def cut_value(costs: Sequence[Sequence[int]], demand: Demand, witness: CutWitness) -> int:
    """The least bound of a leaf, up to the target. Raises WitnessError if the tree or a row is not valid."""
    n, denominator, target = len(costs), witness.denominator, witness.target
    if denominator <= 0:
        raise WitnessError(f"need denominator > 0, but it is {denominator}")
    if not witness.cases:
        raise WitnessError("the decision tree has no case")
    forms = [linear_form(row, n, demand) for row in witness.inequalities]
    assumptions = {i: row for i, row in enumerate(witness.inequalities) if row.kind in ASSUMPTIONS}
    prices = exact_array(costs, denominator * max(1, *map(max, costs))) * denominator
    values = [] if target is None else [max(target, 0)]
    stack = [(witness.cases, 0, np.full((n, n), _FREE, np.int8), 0)]
    while stack:
        cases, depth, known, bound = stack.pop()
        if demand.k == n:
            np.fill_diagonal(known, 1)
        for case in (case for case in cases if len(case.decisions) == depth):
            least, (u, v, reduced) = _least(prices, known, _weighted(forms, assumptions, case))
            bound = max(bound, -(-least // denominator))
            if target is not None:
                forced = abs(reduced) > denominator * (target - 1) - least
                known[u[forced], v[forced]] = reduced[forced] < 0
        if below := [case for case in cases if len(case.decisions) > depth]:
            for decision in _both_sides(below, depth, n, assumptions):
                side = tuple(case for case in below if case.decisions[depth] == decision)
                stack.append((side, depth + 1, _decided(known, decision), bound))
        else:
            values.append(bound)
    return min(values)


def _both_sides(
    cases: list[CutCase], depth: int, n: int, assumptions: Mapping[int, Inequality]
) -> list[tuple[int, ...]]:
    """The next decisions of cases that agree so far: a variable's two values, or two opposite assumptions."""
    decisions = sorted({case.decisions[depth] for case in cases})
    if all(len(decision) == 1 for decision in decisions):
        first, *others = (assumptions.get(i) for (i,) in decisions)
        if first is None or others != [opposite(first)]:
            raise WitnessError(
                f"the cases are no decision tree: after {cases[0].decisions[:depth]} come {decisions}, "
                "and not an assumption and its opposite"
            )
        return decisions
    ends = decisions[0][:-1]
    if len(ends) not in (1, 2) or list(ends) != sorted(set(ends)) or not 0 <= ends[0] <= ends[-1] < n:
        raise WitnessError(f"decision {decisions[0]}: need one or two vertices of 0..{n - 1}, in order")
    if decisions != [(*ends, 0), (*ends, 1)]:
        raise WitnessError(
            f"the cases are no decision tree: after {cases[0].decisions[:depth]} come {decisions}, "
            "and not each value, 0 or 1, of one variable"
        )
    return decisions


def _decided(known: Array, decision: tuple[int, ...]) -> Array:
    if len(decision) == 1:  # An assumption fixes no variable.
        return known.copy()
    u, v, value = decision[0], decision[-2], decision[-1]
    known = known.copy()
    known[u, v] = value
    if value:
        known[u, u] = known[v, v] = 1
    return known


def _weighted(forms: list[LinearForm], assumptions: Mapping[int, Inequality], case: CutCase) -> Weighted:
    for index, weight in case.weights:
        if not 0 <= index < len(forms):
            raise WitnessError(f"a weight is on inequality {index}, but there are {len(forms)}")
        if weight < 0:
            raise WitnessError(f"inequality {index}: need weight ≥ 0, but it is {weight}")
        if index in assumptions and (index,) not in case.decisions:
            raise WitnessError(f"inequality {index} is an assumption that {case.decisions} does not make")
    return [(forms[index], weight) for index, weight in case.weights]


def _least(prices: Array, known: Array, weighted: Weighted) -> tuple[int, tuple[Array, Array, Array]]:
    """The least of price − Σ weight·(left side − right side) over the 0-1 vectors that fit what is known.

    With it come the places of the free variables, and their reduced costs.
    """
    y, tail, head, pair = _loads(len(prices), weighted)
    possible = known.diagonal() != 0
    u, v = np.nonzero(np.triu((known != 0) & possible & possible[:, None]))
    along = pair[u, v] + np.maximum(tail[u] + head[v], tail[v] + head[u])
    reduced, free = np.where(u == v, -y[u], prices[u, v] - along), known[u, v] == _FREE
    least = sum(weight * form.rhs for form, weight in weighted) + sum(reduced[~free | (reduced < 0)].tolist())
    return least, (u[free], v[free], reduced[free])


def _loads(n: int, weighted: Weighted) -> tuple[Array, Array, Array, Array]:
    """The weighted sum of the left sides: on each y_v, each tail, each head, and each pair u < v."""
    largest = sum(weight * form.magnitude for form, weight in weighted)
    y, tail, head = [0] * n, [0] * n, [0] * n
    pair = np.zeros((n, n), exact_array([], largest).dtype)
    for form, weight in weighted:
        for v, coefficient in form.y.items():
            y[v] += weight * coefficient
        for term in form.terms:
            for v in term.members:
                tail[v] += weight * term.tail
                head[v] += weight * term.head
            if term.both and len(term.members) > 1:
                members = np.array(term.members)
                pair[members[:, None], members] += weight * term.both
        for edge in form.minus:
            pair[min(edge), max(edge)] -= weight
    return exact_array(y, largest), exact_array(tail, largest), exact_array(head, largest), pair


VERIFIES = {"bound-cut-lp": (cut_value, _both_sides, _least), "bound-exact": (cut_value,)}
