"""A saved result as the terms of WitnessStatement.v. This is the Python that `certify --result` trusts."""

import math
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction

from kl_proofs.coq.terms import integer, listed, pairs, vertices
from klsubgraph._base.errors import InputError
from klsubgraph.instances.costs.sparse import GraphCosts, OwnCosts
from klsubgraph.instances.instance import Instance
from klsubgraph.problem import SubgraphProblem
from klsubgraph.readers.solutions import Document
from klsubgraph.verification.document import (
    NUMBER_OR_NULL,
    exact_field,
    field,
    require_known_format,
    saved_edges,
    saved_nodes,
    saved_problem,
)
from klsubgraph.verification.findings import Findings
from klsubgraph.verification.verdict import belongs, is_solvable

Rows = list[list[int | None]]
"""For each vertex, the weights to those before it. None for a pair that cannot be an edge."""


class NotProved(Exception):
    """The arguments say what Coq refused, or what kept the result from being put to Coq."""


@dataclass(frozen=True)
class CoqClaim:
    """A term of the type `claim`, for a key of the result, and the lower bound that would prove it."""

    key: str
    term: str
    needs: int = 0


@dataclass(frozen=True)
class Statement:
    """The costs, and what the result says of them, in vertex numbers and integer weights."""

    problem: SubgraphProblem
    rows: Rows
    nodes: list[int]
    edges: list[tuple[int, int]]
    claims: list[CoqClaim]

    def definitions(self) -> list[str]:
        """Those of the network `net`, its vertices v0, v1 and so on, and `W`, `E` and `claims`."""
        everyone = range(self.problem.instance.n)
        by_nodes = "true" if self.problem.connectivity == "node" else "false"
        network = f"network_of names rows {by_nodes} {self.problem.k} {self.problem.lam} isT isT"
        return [
            f"Definition names : seq N := {listed(f'{v}%num' for v in everyone)}.",
            *rows_definitions("rows", self.rows),
            f"#[local] Instance net : Network := {network}.",
            *(f"Definition v{v} : V := @SeqSub _ names {v}%num isT." for v in everyone),
            "Definition e (u v : V) := (u, v).",
            f"Definition W : seq V := {vertices(self.nodes)}.",
            f"Definition E : seq (V * V) := {pairs(self.edges)}.",
            *(f"Definition claim{i} : claim := {claim.term}." for i, claim in enumerate(self.claims)),
            f"Definition claims := {listed(f'claim{i}' for i in range(len(self.claims)))}.",
        ]


def read_statement(instance: Instance, document: Document) -> Statement:
    """All that is judged here is that the result poses a problem on this instance, in its nodes."""
    require_known_format(document)
    if "problem" in document:
        raise InputError("certify --result is for results of solve; verify checks a tree, tour or multigraph")
    found = Findings(saved_problem(document, instance))
    if not (belongs(found, document) and is_solvable(found)):
        raise NotProved(*found.failures)
    instance = found.problem.priced
    index = {label: u for u, label in enumerate(instance.labels)}

    def numbered(labels: Iterable[Hashable]) -> list[int]:
        try:
            return [index[label] for label in labels]
        except KeyError as error:
            raise NotProved(f"the instance has no node {error}") from None

    rows = _weights(instance)
    edges = [(u, v) for u, v in map(numbered, saved_edges(document, instance).pairs)]
    cost = sum(rows[max(ends)][min(ends)] or 0 for ends in edges if ends[0] != ends[1])
    claims = list(_numeric_claims(document, instance.unit, cost))
    if isinstance(instance.costs, GraphCosts):
        paths = map(numbered, saved_nodes(field(document, "paths", list), instance))
        claims.append(
            CoqClaim("paths", f"Paths {triples(instance.costs.edges)} {listed(map(vertices, paths))}")
        )
    elif document.get("paths") is not None:
        raise NotProved('there are "paths", but no edge stands for one')
    nodes = numbered(saved_nodes([field(document, "nodes", list)], instance)[0])
    return Statement(found.problem, rows, nodes, edges, claims)


def _weights(instance: Instance) -> Rows:
    """Pairs in different components have no weight, nor do those that are not among the own edges."""
    if isinstance(costs := instance.costs, OwnCosts):
        return [[costs.edges.get((v, u)) for v in range(u)] for u in range(instance.n)]
    part_of = {label: i for i, part in enumerate(instance.components()) for label in part.labels}
    parts = [part_of[label] for label in instance.labels]
    return [
        [instance.weight(u, v) if parts[u] == parts[v] else None for v in range(u)] for u in range(instance.n)
    ]


def rows_definitions(name: str, rows: Rows) -> Iterator[str]:
    """One definition for each row, since Coq reads many small terms faster than a large one."""
    for u, row in enumerate(rows):
        entries = ("None" if weight is None else f"Some {integer(weight)}" for weight in row)
        yield f"Definition {name}{u} : seq (option N) := {listed(entries)}%num."
    yield f"Definition {name} := {listed(f'{name}{u}' for u in range(len(rows)))}."


def triples(items: Iterable[tuple[int, int, int]]) -> str:
    """A list of pairs of vertices, each with a number."""
    return listed(f"(e v{u} v{v}, {integer(number)})" for u, v, number in items)


def _numeric_claims(document: Document, unit: Fraction, cost: int) -> Iterator[CoqClaim]:
    def claim(key: str, kind: str, value: Fraction, needs: Fraction | int = 0) -> CoqClaim:
        return CoqClaim(
            key, f"{kind} {integer(value.numerator)} {integer(value.denominator)}", math.ceil(needs)
        )

    def factor(key: str, value: Fraction) -> CoqClaim:
        return claim(key, "Factor", value, cost / value if value > 0 else 0)

    for key, low, high in _stated_twice(document, "cost"):
        yield claim(key, "CostFrom", low / unit)
        yield claim(key, "CostUpTo", high / unit)
    for key, low, _ in _stated_twice(document, "lower_bound"):
        yield claim(key, "OptimumFrom", low / unit, low / unit)
    if (gap := field(document, "gap", *NUMBER_OR_NULL)) is not None:
        yield factor("gap", 1 + _unrounded(gap)[1])
    if (guarantee := field(document, "guarantee", *NUMBER_OR_NULL)) is not None:
        yield factor("guarantee", Fraction(guarantee))
    if field(document, "optimal", bool):
        yield factor("optimal", Fraction(1))


def _stated_twice(document: Document, key: str) -> list[tuple[str, Fraction, Fraction]]:
    exact = exact_field(document, key)
    return [(f"exact_{key}", exact, exact), (key, *_unrounded(field(document, key, int, float)))]


def _unrounded(number: float) -> tuple[Fraction, Fraction]:
    """The range of what a float may stand for: half a unit in its last place, either way."""
    error = Fraction(math.ulp(number)) / 2 if isinstance(number, float) and number else 0
    return Fraction(number) - error, Fraction(number) + error
