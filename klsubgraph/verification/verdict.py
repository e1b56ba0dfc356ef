"""`verify`: an exact check of a saved result, or of anyone's solution. It calls no solver."""

import os
import re
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise

import networkx as nx

from klsubgraph._base.arguments import checked_k_and_lam
from klsubgraph._base.errors import InputError
from klsubgraph._base.numerals import plain, shown
from klsubgraph._base.version import FORMAT_VERSION
from klsubgraph.checking.bounds import checked_value
from klsubgraph.checking.failures import Failure, Kind
from klsubgraph.checking.feasibility import infeasibilities
from klsubgraph.checking.inequalities import WitnessError
from klsubgraph.checking.scan import source_of
from klsubgraph.checking.witness import from_json
from klsubgraph.instances.convert import as_instance
from klsubgraph.instances.costs.sparse import GraphCosts
from klsubgraph.instances.instance import Instance, sparse_notices
from klsubgraph.instances.labels import numbered_edges
from klsubgraph.readers.solutions import Document, EdgeList, as_solution, read_solution
from klsubgraph.verification.document import field, saved_edges, saved_nodes
from klsubgraph.verification.quality import judge_quality

_STATED_COST_TOLERANCE = Fraction(1, 10**5)
"""A CSV's own costs are compared to six significant digits. They never enter the total."""
_LABELS_SHOWN = 3
_NUMBER = (int, float)


@dataclass(frozen=True)
class Verification:
    """What `verify` found. It is true if nothing failed."""

    failures: tuple[Failure, ...]
    """Each false statement, with its witness: a string that has a `kind`."""
    k: int
    lam: int
    cost: int | float | None = None
    """The cost of the edges, recomputed from the instance."""
    lower_bound: int | float | None = None
    """The bound that a saved result's witnesses give."""
    unchecked: tuple[str, ...] = ()
    """Claims of a saved result that its witnesses neither confirm nor refute."""
    notices: tuple[str, ...] = ()
    """What the user should know about how the input was read."""

    @property
    def ok(self) -> bool:
        """Whether nothing failed."""
        return not self.failures

    def __bool__(self) -> bool:
        return self.ok


def verify(
    data: object, solution: object, k: int | None = None, lam: int | None = None, *, weight: str = "weight"
) -> Verification:
    """Check that `solution` is a (k, λ)-subgraph of `data`, and that what it states is true.

    `solution` is a `Result`, its JSON object, pairs of nodes, a networkx graph, or the path of a saved
    result, a CSV of edges or a TSPLIB tour. A result brings its own k and λ; any other solution needs `lam`,
    and `k` unless it must span all nodes. Raises `InputError` only if the input cannot be read.

    >>> verify([[0, 1, 1], [1, 0, 1], [1, 1, 0]], [(0, 1), (1, 2)], k=3, lam=2).failures
    ('the cut around 0 is crossed by 1 edge(s), fewer than λ = 2',)
    """
    instance = as_instance(data, weight)
    if isinstance(solution, str | os.PathLike):
        solution = read_solution(solution, instance, weight=weight)
    found = _verify(instance, solution, k, lam)
    return replace(found, notices=(*instance.notices, *sparse_notices(instance), *found.notices))


def _with(found: Verification, kind: Kind, *messages: str) -> Verification:
    return replace(found, failures=(*found.failures, *(Failure(message, kind) for message in messages)))


def _verify(instance: Instance, solution: object, k: int | None, lam: int | None) -> Verification:
    listed = as_solution(solution)
    if not isinstance(listed, EdgeList):
        return _verify_result(instance, listed, k, lam)
    if lam is None:
        raise InputError("λ is needed (--lambda), since only a saved result states its own")
    k, lam, notices = checked_k_and_lam(instance.n, k, lam)
    found, _ = _verify_edges(instance, listed, k, lam)
    found = replace(found, notices=(*notices, *listed.notices, *found.notices))
    if isinstance(solution, nx.Graph) and (lonely := list(nx.isolates(solution))):
        return _with(found, Kind.NODES, f"the node {lonely[0]!r} has no edge")
    return found


def _verify_edges(
    instance: Instance, listed: EdgeList, k: int, lam: int
) -> tuple[Verification, Fraction | None]:
    """Feasibility and the exact cost. Edges that are not the instance's have no cost."""
    known = set(instance.labels)
    if strangers := [node for pair in listed.pairs for node in pair if node not in known]:
        first = ", ".join(map(repr, instance.labels[:_LABELS_SHOWN]))
        return _with(
            Verification((), k, lam),
            Kind.NODES,
            f"the instance has no node {strangers[0]!r}; its first are {first}",
        ), None
    edges = numbered_edges(instance, listed.pairs, "the solution")
    failures = list(infeasibilities(instance, edges, k, lam))
    if any(failure.kind is Kind.NO_PATH for failure in failures):
        return Verification(tuple(failures), k, lam), None
    costs = [instance.weight(u, v) * instance.unit for u, v in edges]
    wrong, notices = _judge_stated_costs(listed, costs)
    total = sum(costs, Fraction(0))
    return _with(
        Verification(tuple(failures), k, lam, plain(total), notices=tuple(notices)), Kind.COST, *wrong
    ), total


def _judge_stated_costs(listed: EdgeList, costs: Sequence[Fraction]) -> tuple[list[str], list[str]]:
    """The first wrong cost of a CSV, or else a notice if its costs are right only as rounded."""
    if listed.costs is None:
        return [], []
    step = Fraction(1)
    for stated in listed.costs:
        while stated % step:
            step /= 10
    notices = []
    for (a, b), cost, stated in zip(listed.pairs, costs, listed.costs, strict=True):
        if abs(stated - cost) > cost * _STATED_COST_TOLERANCE:
            if abs(stated - cost) > step / 2:
                return [f"the edge {a}, {b} is said to cost {shown(stated)}, but costs {shown(cost)}"], []
            notices = [f"the solution's costs are rounded to multiples of {shown(step)}; the total is not"]
    return [], notices


def _verify_result(instance: Instance, document: Document, k: int | None, lam: int | None) -> Verification:
    """Every statement of a saved result, and feasibility for the caller's k and λ if those are given."""
    if (version := field(document, "format_version", int)) != FORMAT_VERSION:
        raise InputError(f"format_version {version} is unknown to this release, which reads {FORMAT_VERSION}")
    own = field(document, "k", int), field(document, "lambda", int)
    about, nothing = field(document, "instance", dict), Verification((), *own)
    if (about.get("sha256"), about.get("n")) != (instance.digest, instance.n):
        hashes = f"its hash is {about.get('sha256')}, and this one's is {instance.digest}"
        return _with(
            nothing, Kind.INSTANCE, f"the result is for another instance, of {about.get('n')} nodes: {hashes}"
        )
    if not 1 <= own[1] < own[0] <= instance.n:
        return _with(nothing, Kind.SIZE, f"need 1 ≤ λ < k ≤ {instance.n}, but λ = {own[1]} and k = {own[0]}")
    k, lam, _ = checked_k_and_lam(instance.n, own[0] if k is None else k, own[1] if lam is None else lam)

    listed = saved_edges(document, instance)
    found, cost = _verify_edges(instance, listed, max(k, own[0]), max(lam, own[1]))
    if k < own[0] or lam < own[1]:
        stronger = f"the result states k = {own[0]} and λ = {own[1]}, so no less than that is demanded"
        found = replace(found, notices=(stronger,))
    if cost is None:
        return found
    found = _with(found, Kind.COST, *_stated(document, "cost", cost, at_most=False))
    stated_nodes, ends = (
        saved_nodes([field(document, "nodes", list)], instance)[0],
        {v for e in listed.pairs for v in e},
    )
    if len(stated_nodes) != len(ends) or set(stated_nodes) != ends:
        found = _with(found, Kind.NODES, '"nodes" does not list each end of an edge once')
    if isinstance(instance.costs, GraphCosts):
        paths = saved_nodes(field(document, "paths", list), instance)
        found = _with(found, Kind.PATH, *_wrong_paths(instance, instance.costs, listed, paths))
    try:
        bound = _witnessed_bound(instance, field(document, "witnesses", list), *own)
    except WitnessError as error:
        return _with(found, Kind.WITNESS, f"a witness of the lower bound is false: {error}")
    found = _with(found, Kind.BOUND, *_stated(document, "lower_bound", bound, at_most=True))
    false, unchecked = judge_quality(instance, document, cost, bound)
    return replace(
        found, failures=(*found.failures, *false), lower_bound=plain(bound), unchecked=tuple(unchecked)
    )


def _stated(document: Document, key: str, truth: Fraction, *, at_most: bool) -> Iterator[str]:
    """The failures of a number that is stated twice: rounded, and as an exact fraction."""
    text = field(document, f"exact_{key}", str)
    if not re.fullmatch(r"-?[0-9]{1,4000}(/[1-9][0-9]{0,4000})?", text):
        raise InputError(f'"exact_{key}" must be a whole number or a fraction such as "7/2"')
    source = "the witnesses give only" if at_most else "the edges cost"
    for name, stated, true in (
        (key, field(document, key, *_NUMBER), plain(truth)),
        (f"exact_{key}", Fraction(text), truth),
    ):
        if stated > true or (stated < true and not at_most):
            yield f'"{name}" is {stated}, but {source} {true}'


def _wrong_paths(
    instance: Instance, graph: GraphCosts, listed: EdgeList, paths: Sequence[list[Hashable]]
) -> Iterator[str]:
    if len(paths) != len(listed.pairs):
        yield f'there are {len(paths)} "paths" for {len(listed.pairs)} edges'
    index = {label: u for u, label in enumerate(instance.labels)}
    direct = {frozenset((instance.labels[u], instance.labels[v])): weight for u, v, weight in graph.edges}
    for (a, b), path in zip(listed.pairs, paths, strict=False):
        steps = [frozenset(step) for step in pairwise(path)]
        is_walk = all(step in direct for step in steps) and (*path[:1], *path[-1:]) in ((a, b), (b, a))
        if not is_walk or sum(map(direct.__getitem__, steps)) != instance.weight(index[a], index[b]):
            yield f"the path of the edge {a}, {b} is not a shortest path of the graph"
            return


def _witnessed_bound(instance: Instance, witnesses: list[object], k: int, lam: int) -> Fraction:
    """The least of the bounds of the components that have k nodes, each from its own witness."""
    parts = [part for part in instance.components() if part.n >= k]
    if not parts or len(witnesses) != len(parts):
        raise WitnessError(f"there are {len(witnesses)} for {len(parts)} component(s) with k nodes")
    values = (
        checked_value(source_of(p), k, lam, from_json(w)) for p, w in zip(parts, witnesses, strict=True)
    )
    return min(values) * instance.unit
