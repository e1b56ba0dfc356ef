"""`verify`: an exact check of a saved result, or of anyone's solution. It calls no solver."""

import os

from klsubgraph._base.arguments import CONNECTIVITIES, Progress, checked_k_and_lam, one_of
from klsubgraph._base.errors import InputError
from klsubgraph.instances.convert import as_instance
from klsubgraph.instances.instance import Instance, sparse_notices, with_own_edges
from klsubgraph.readers.solutions import Document, EdgeList, as_solution, read_solution
from klsubgraph.verification.document import field, flag, require_known_format
from klsubgraph.verification.edges import judge_edges
from klsubgraph.verification.failures import Kind
from klsubgraph.verification.findings import Findings, Verification
from klsubgraph.verification.neighbours import judge_neighbour
from klsubgraph.verification.subgraphs import judge_subgraph, question


def verify(
    data: object,
    solution: object,
    k: int | None = None,
    lam: int | None = None,
    *,
    weight: str | None = "weight",
    connectivity: str | None = None,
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
    if connectivity is not None:
        one_of("connectivity", connectivity, CONNECTIVITIES)
    if isinstance(solution, str | os.PathLike):
        solution = read_solution(solution, instance, weight=weight)
    if isinstance(listed := as_solution(solution), EdgeList):
        found = _of_edges(instance, listed, k, lam, connectivity or "edge", bool(own_edges))
    else:
        found = _of_result(
            instance, listed, k, lam, connectivity, bool(own_edges), progress or (lambda _: None)
        )
    if strict and found.unchecked:
        found.fail(Kind.UNCHECKED, f"{len(found.unchecked)} claim(s) could not be checked")
    found.notices[:0] = instance.notices
    return found.frozen()


def _of_edges(
    instance: Instance, listed: EdgeList, k: int | None, lam: int | None, connectivity: str, own_edges: bool
) -> Findings:
    if lam is None:
        raise InputError("λ is needed (--lambda), since only a saved result states its own")
    k, lam, notices = checked_k_and_lam(instance.n, k, lam)
    instance = with_own_edges(instance) if own_edges else instance
    notices = [*sparse_notices(instance), *notices, *listed.notices]
    found = Findings(k, lam, connectivity, own_edges, notices=notices)
    judge_edges(found, instance, listed)
    if listed.isolated:
        found.fail(Kind.NODES, f"the node {listed.isolated[0]!r} has no edge")
    return found


def _of_result(
    instance: Instance,
    document: Document,
    k: int | None,
    lam: int | None,
    connectivity: str | None,
    own_edges: bool,
    progress: Progress,
) -> Findings:
    """The result's own question is judged, and feasibility for the caller's where that demands more."""
    require_known_format(document)
    if "problem" in document:
        if (k, lam, connectivity) != (None, None, None) or own_edges:
            raise InputError(
                "a saved tree, tour or multigraph states its own question; "
                "give no k, λ, connectivity or own edges"
            )
        found = Findings(field(document, "k", int), field(document, "copies", int))
        if belongs(found, instance, document):
            judge_neighbour(found, instance, document)
        return found
    if stated_own := flag(document, "own_edges"):
        instance = with_own_edges(instance)
    found = Findings(*question(document), own_edges or stated_own, notices=sparse_notices(instance))
    if not belongs(found, instance, document):
        return found
    if not 1 <= found.lam < found.k <= instance.n:
        found.fail(Kind.SIZE, f"need 1 ≤ λ < k ≤ {instance.n}, but λ = {found.lam} and k = {found.k}")
        return found
    k, lam, _ = checked_k_and_lam(instance.n, found.k if k is None else k, found.lam if lam is None else lam)
    if k < found.k or lam < found.lam or (connectivity, found.connectivity) == ("edge", "node"):
        stated = f"k = {found.k} and λ = {found.lam}, for {found.connectivity} connectivity"
        found.notices.append(f"the result states {stated}, so no less than that is demanded")
    found.k, found.lam = max(k, found.k), max(lam, found.lam)
    found.connectivity = "node" if connectivity == "node" else found.connectivity
    judge_subgraph(found, instance, document, progress)
    return found


def belongs(found: Findings, instance: Instance, document: Document) -> bool:
    """Whether the result is for this instance. It is a failure if not."""
    about = field(document, "instance", dict)
    if not (same := (about.get("sha256"), about.get("n")) == (instance.digest, instance.n)):
        hashes = f"its hash is {about.get('sha256')}, and this one's is {instance.digest}"
        found.fail(Kind.INSTANCE, f"the result is for another instance, of {about.get('n')} nodes: {hashes}")
    return same
