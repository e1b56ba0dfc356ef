"""Witnesses as terms for WitnessChecker.v. Coq trusts nothing that is derived here."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import reduce, singledispatchmethod
from itertools import starmap
from math import lcm

from kl_proofs.coq.evidence import duals_term
from kl_proofs.coq.terms import integer, listed, numbers, pairs, vertices
from klsubgraph._base.errors import InputError
from klsubgraph.bounds.duals import with_sets
from klsubgraph.coq.statement import NotProved, Statement, rows_definitions, triples
from klsubgraph.instances.closure import metric_closure
from klsubgraph.instances.instance import Instance
from klsubgraph.verification.witnesses.anchored import AnchoredWitness
from klsubgraph.verification.witnesses.cut_lp import CutCase, CutWitness, Decisions
from klsubgraph.verification.witnesses.degree import DegreeWitness
from klsubgraph.verification.witnesses.garg import GargWitness
from klsubgraph.verification.witnesses.inequalities import ASSUMPTIONS, Inequality, opposite
from klsubgraph.verification.witnesses.laminar import LaminarWitness
from klsubgraph.verification.witnesses.moats import MoatDual, check_form
from klsubgraph.verification.witnesses.tree import TreeWitness
from klsubgraph.verification.witnesses.witness import Witness, WitnessError

_AT_ONCE = 20  # The inequalities in one definition.


class Component:
    """A component. Its witness numbers the component's own vertices, and the terms number all."""

    def __init__(self, said: Statement, part: Instance, lines: list[str]) -> None:
        index = {label: u for u, label in enumerate(said.problem.instance.labels)}
        self.members = [index[label] for label in part.labels]
        self._part, self._rows, self._lines = part, said.rows, lines

    @singledispatchmethod
    def term(self, witness: Witness) -> str:
        """A `witness`, by the method for its type. The definitions that it uses are added to the file."""
        raise InputError(f'a witness of the kind "{witness.kind}" lacks a proof in Coq; verify checks it')

    @term.register
    def _degrees(self, witness: DegreeWitness) -> str:
        return f"ByDegrees {listed(map(integer, witness.sums))}"

    @term.register
    def _tree(self, witness: TreeWitness) -> str:
        return f"ByTree {vertices(self._all(witness.order))} {listed(map(integer, witness.heights))}"

    @term.register
    def _cuts(self, witness: CutWitness) -> str:
        numbered = list(enumerate(witness.inequalities))
        assumptions = {i: row for i, row in numbered if row.kind in ASSUMPTIONS}
        rows = [f"Row {i + 1} ({self._row(row)})" for i, row in numbered if i not in assumptions]
        named = (self._named(listed(rows[i : i + _AT_ONCE])) for i in range(0, len(rows), _AT_ONCE))
        tree = self._search(witness.cases, assumptions)
        return f"BySearch {integer(witness.denominator)} (flatten {listed(named)}) {tree}"

    def _named(self, term: str) -> str:
        name = f"d{len(self._lines)}"
        self._lines.append(f"Definition {name} := {term}.")
        return name

    def _all(self, own: Iterable[int]) -> list[int]:
        if strangers := [v for v in own if not 0 <= v < len(self.members)]:
            raise NotProved(f"a witness names the vertex {strangers[0]}, of {len(self.members)}")
        return [self.members[v] for v in own]

    def _row(self, row: Inequality) -> str:
        if row.kind != "parity":
            return f"Plain ({self._plain(row)})"
        links = pairs((u, v) for u, v in map(self._all, row.edges))
        sets = f"{vertices(self._all(row.vertices))} {vertices(self._all(row.marked))}"
        return f"Parity_row {sets} {links} {listed(map(self._plain, row.parts))}"

    def _plain(self, row: Inequality) -> str:
        inside, removed = self._all(row.vertices), vertices(self._all(row.removed))
        match row.kind, inside, self._all(row.marked):
            case (("vertex-count" | "edge-count" | "connected"), _, _):
                return row.kind.replace("-", "_")
            case "link", [u, v], _:
                return f"link_row v{u} v{v}"
            case (("cut" | "node-cut"), _, [u]):
                return f"cut_row {vertices(inside)} {removed} v{u} None"
            case (("cut" | "node-cut"), _, [u, v]):
                return f"cut_row {vertices(inside)} {removed} v{u} (Some v{v})"
            case "subtour", _, [u]:
                return f"subtour_row {vertices(inside)} v{u}"
            case "parent", [v], _:
                return f"parent_row v{v}"
        raise NotProved(f"no family of inequalities has the member {row}")

    def _search(self, cases: Sequence[CutCase], assumptions: Mapping[int, Inequality]) -> str:
        """The tree, from the leaves up. A side that no case covers stays `Unsolved`."""
        at: defaultdict[Decisions, list[CutCase]] = defaultdict(list)
        following: defaultdict[Decisions, set[tuple[int, ...]]] = defaultdict(set)
        for case in cases:
            at[case.decisions].append(case)
            for depth, decision in enumerate(case.decisions):
                following[case.decisions[:depth]].add(decision)
        names: dict[Decisions, str] = {}
        for path in sorted(at | following, key=len, reverse=True):
            term = "Unsolved"
            if path in following:
                head, sides = self._split(sorted(following[path]), assumptions)
                term = " ".join([head, *(names.get((*path, side), "Unsolved") for side in sides)])
            for case in reversed(at[path]):
                term = f"Weights {listed(starmap(_multiplier, case.weights))} ({term})"
            names[path] = self._named(f"({term} : search)")
        return names.get((), "Unsolved")

    def _split(
        self, decisions: Sequence[tuple[int, ...]], assumptions: Mapping[int, Inequality]
    ) -> tuple[str, list[tuple[int, ...]]]:
        """The constructor for the decisions that follow a node, and the decision of each of its sides."""
        if variable := decisions[-1][:-1]:
            ends = self._all(variable)
            return f"Branch v{ends[0]} v{ends[-1]}", [(*variable, 0), (*variable, 1)]
        position = {row: i for i, row in assumptions.items() if (i,) in decisions}
        for row, more in position.items():
            if row.kind == "at-least" and (fewer := position.get(opposite(row))) is not None:
                sets = f"{vertices(self._all(row.vertices))} {vertices(self._all(row.marked))}"
                return f"Count {sets} {integer(row.count)} {fewer + 1} {more + 1}", [(fewer,), (more,)]
        return "Unsolved", []

    @term.register
    def _moats(self, witness: LaminarWitness) -> str:
        """A moat without a vertex is left out."""
        n, top = len(self.members), len(witness.parents)
        ordered = all(max(i, n - 1) < parent <= top for i, parent in enumerate(witness.parents))
        if not (ordered and n <= top == len(witness.widths)):
            raise NotProved("the moats of the laminar witness are not nested around the vertices")
        inside = [[f"Lone v{v}"] for v in self.members] + [[] for _ in range(n, top + 1)]
        beside = "Beside ({}) ({})".format
        for within, parent, width in zip(inside, witness.parents, witness.widths, strict=False):
            if within:
                inside[parent].append(self._named(f"Around {integer(width)} ({reduce(beside, within)})"))
        shares = triples((u, v, share) for *ends, share in witness.shares for u, v in [self._all(ends)])
        amounts = f"{integer(witness.denominator)} {integer(witness.prize)}"
        return f"ByMoats {amounts} ({reduce(beside, inside[top])}) {shares}"

    @term.register
    def _anchors(self, witness: AnchoredWitness) -> str:
        if min([0, *witness.prices]) < 0:
            raise NotProved("the anchored witness has a negative price")
        scale, duals = self._duals(witness.kind, witness.duals)
        sigma = "None" if witness.sigma is None else f"(Some {integer(witness.sigma)})"
        prices = numbers(scale * price for price in witness.prices)
        return f"ByAnchors {self._closure(witness.prices)} {sigma} {scale} {prices} {duals}"

    @term.register
    def _garg(self, witness: GargWitness) -> str:
        scale, duals = self._duals(witness.kind, witness.duals)
        return f"ByGarg {self._closure()} {scale} {duals}"

    def _duals(self, kind: str, saved: Sequence[MoatDual]) -> tuple[int, str]:
        """A multiplier that makes them whole, and the duals times that, the largest region first."""
        duals = []
        for dual in sorted(saved, key=lambda dual: -len(dual.region)):
            try:
                check_form(dual)
            except WitnessError as error:
                raise NotProved(f"the {kind} witness is false: {error}") from None
            if not dual.region or len(set(dual.region)) < len(dual.region):
                raise NotProved(f"the {kind} witness has an empty region, or one that repeats a vertex")
            duals.append(with_sets(replace(dual, region=tuple(self._all(dual.region)))))
        scale = lcm(*(dual.denominator for dual in saved))
        return scale, duals_term(duals, 1, scale)

    def _closure(self, prices: Sequence[int] = ()) -> str:
        """The metric below the costs in which the moats were grown. No price reaches another component."""
        rows = [list(row) for row in self._rows]
        closure = metric_closure(self._part).matrix
        for i, u in enumerate(self.members):
            for j, v in enumerate(self.members[:i]):
                rows[max(u, v)][min(u, v)] = closure[i][j]
        name = "rows"
        if rows != self._rows:
            name = f"closure{len(self._lines)}_"
            self._lines += rows_definitions(name, rows)
        far = max([*prices, *(weight or 0 for row in rows for weight in row)])
        return f"(metric_of {name} {integer(far)})"


def _multiplier(row: int, weight: int) -> str:
    """Three bytes for the row, and six for the low part of the weight. The rows count from 1 in Coq."""
    if not 0 <= row < 2**24 - 1:
        raise NotProved(f"a multiplier is on inequality {row}, and there is none")
    high, low = divmod(weight, 2**48)
    first, last = (" ".join(f"x{byte:02x}" for byte in x) for x in ((row + 1).to_bytes(3), low.to_bytes(6)))
    return f"M {first} {integer(high) if high else 'Z0'} {last}"
