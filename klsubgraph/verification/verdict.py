"""`verify`: an exact check of a saved result, or of anyone's solution. It calls no solver."""

import os
from dataclasses import replace

from klsubgraph._base.arguments import Progress, one_of, silently
from klsubgraph._base.demand import CONNECTIVITIES, Connectivity
from klsubgraph._base.errors import InputError
from klsubgraph._base.numerals import long_integers
from klsubgraph.instances.convert import Data, as_instance
from klsubgraph.instances.instance import Instance, sparse_notices
from klsubgraph.problem import SubgraphProblem
from klsubgraph.readers.solutions import Document, EdgeList, as_solution, read_solution
from klsubgraph.verification.document import NEIGHBOURS, field, require_known_format, saved_problem
from klsubgraph.verification.edges import judge_edges
from klsubgraph.verification.failures import FailureKind
from klsubgraph.verification.findings import Findings, Neighbour, Verification
from klsubgraph.verification.neighbours import judge_neighbour
from klsubgraph.verification.record import unknown_statements
from klsubgraph.verification.subgraphs import judge_subgraph


@long_integers()
def verify(
    data: Data,
    solution: object,
    k: int | None = None,
    lam: int | None = None,
    *,
    weight: str | None = "weight",
    connectivity: Connectivity | None = None,
    own_edges: bool = False,
    strict: bool = False,
    progress: Progress | None = None,
) -> Verification:
    """Check that `solution` is a (k, λ)-subgraph of `data`, and that what it states is true.

    `solution` is a result, its JSON object, pairs of nodes, a networkx graph, or the path of a saved result,
    a CSV of edges, GraphML or a TSPLIB tour. A result brings its own question; any other solution needs
    `lam`, and `k` unless it must span all nodes. `connectivity` is "edge", the default, or "node". With
    `own_edges`, no edge may stand for a path. With `strict`, a claim that cannot be checked is a failure.
    Raises `InputError` only if the input cannot be read.

    >>> verify([[0, 1, 1], [1, 0, 1], [1, 1, 0]], [(0, 1), (1, 2)], k=3, lam=2).failures
    ('the cut around 0 is crossed by 1 edge(s), fewer than λ = 2',)
    """
    instance = as_instance(data, weight)
    progress = progress or silently
    if connectivity is not None:
        one_of("connectivity", connectivity, CONNECTIVITIES)
    if isinstance(solution, str | os.PathLike):
        solution = read_solution(solution, instance, weight=weight)
    listed = as_solution(solution)
    if isinstance(listed, EdgeList):
        if lam is None:
            raise InputError("λ is needed (--lambda), since only a saved result states its own")
        problem = SubgraphProblem.checked(instance, k, lam, connectivity or "edge", own_edges)
        found = _of_edges(problem, listed, progress)
    elif "problem" in listed:
        require_known_format(listed)
        if (k, lam, connectivity) != (None, None, None) or own_edges:
            raise InputError(
                "a saved tree, tour or multigraph states its own question; "
                "give no k, λ, connectivity or own edges"
            )
        found = _of_neighbour(instance, listed)
    else:
        require_known_format(listed)
        stated = saved_problem(listed, instance)
        found = Findings(replace(stated, own_edges=bool(own_edges) or stated.own_edges))
        found.notices += sparse_notices(stated.priced)
        if belongs(found, listed) and is_solvable(found):
            _demand_also(found, k, lam, connectivity)
            judge_subgraph(found, stated, listed, progress)
    if not isinstance(listed, EdgeList):
        found.unchecked += unknown_statements(listed)
    if strict and found.unchecked:
        found.fail(FailureKind.UNCHECKED, f"{len(found.unchecked)} claim(s) could not be checked")
    found.notices[:0] = instance.notices
    return found.frozen()


def _of_edges(problem: SubgraphProblem, listed: EdgeList, progress: Progress) -> Findings:
    found = Findings(problem, notices=[*sparse_notices(problem.priced), *problem.notices, *listed.notices])
    judge_edges(found, problem.priced, listed, progress)
    if listed.isolated:
        found.fail(FailureKind.NODES, f"the node {listed.isolated[0]!r} has no edge")
    return found


def _of_neighbour(instance: Instance, document: Document) -> Findings:
    k, copies = field(document, "k", int), field(document, "copies", int)
    neighbour = Neighbour(one_of("problem", document["problem"], NEIGHBOURS))
    found = Findings(SubgraphProblem(instance=instance, k=k, lam=copies), neighbour)
    if belongs(found, document):
        judge_neighbour(found, neighbour, document)
    return found


def _demand_also(found: Findings, k: int | None, lam: int | None, connectivity: Connectivity | None) -> None:
    """Hold a result to what the caller gives, wherever that demands more than its own problem."""
    own = found.problem
    asked_k = own.k if k is None else k
    asked_lam = own.lam if lam is None else lam
    asked = SubgraphProblem.checked(own.instance, asked_k, asked_lam)
    if asked.k < own.k or asked.lam < own.lam or (connectivity, own.connectivity) == ("edge", "node"):
        stated = f"k = {own.k} and λ = {own.lam}, for {own.connectivity} connectivity"
        found.notices.append(f"the result states {stated}, so no less than that is demanded")
    found.problem = replace(
        own,
        k=max(asked.k, own.k),
        lam=max(asked.lam, own.lam),
        connectivity="node" if connectivity == "node" else own.connectivity,
    )


def belongs(found: Findings, document: Document) -> bool:
    """Whether the result is for the problem's instance. It is a failure if not."""
    instance = found.problem.instance
    about = field(document, "instance", dict)
    if about.get("sha256") == instance.digest and about.get("n") == instance.n:
        return True
    hashes = f"its hash is {about.get('sha256')}, and this one's is {instance.digest}"
    found.fail(
        FailureKind.INSTANCE, f"the result is for another instance, of {about.get('n')} nodes: {hashes}"
    )
    return False


def is_solvable(found: Findings) -> bool:
    """Whether 1 ≤ λ < k ≤ n. It is a failure if not."""
    k, lam, n = found.problem.k, found.problem.lam, found.problem.instance.n
    if 1 <= lam < k <= n:
        return True
    found.fail(FailureKind.SIZE, f"need 1 ≤ λ < k ≤ {n}, but λ = {lam} and k = {k}")
    return False
