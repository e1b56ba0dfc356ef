"""Whether a list of edges is a (k, λ)-subgraph of an instance. No solver's code is used."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from klsubgraph.instances.costs.sparse import OwnCosts
from klsubgraph.problem import SubgraphProblem
from klsubgraph.verification.connectivity import separator, smallest_cut
from klsubgraph.verification.failures import Failure, FailureKind


def infeasibilities(problem: SubgraphProblem, edges: Sequence[tuple[int, int]]) -> Iterator[Failure]:
    """What keeps pairs u ≤ v of vertex numbers from being feasible: one fault of each kind."""
    instance, k, lam = problem.priced, problem.k, problem.lam
    labels = instance.labels
    vertices = {u for ends in edges for u in ends}
    part_of = {label: i for i, part in enumerate(instance.components()) for label in part.labels}

    def named(nodes: Iterable[int]) -> str:
        return ", ".join(str(labels[u]) for u in sorted(nodes))

    faulty = [
        (FailureKind.LOOP, "is a loop", [(u, v) for u, v in edges if u == v]),
        (FailureKind.REPEAT, "is repeated", [ends for ends, count in Counter(edges).items() if count > 1]),
        (
            FailureKind.NO_PATH,
            "has no path",
            [(u, v) for u, v in edges if part_of[labels[u]] != part_of[labels[v]]],
        ),
    ]
    if isinstance(costs := instance.costs, OwnCosts):
        faulty.append(
            (FailureKind.NO_PATH, "is not in the graph", [e for e in edges if e not in costs.edges])
        )
    for kind, text, found in faulty:
        if found:
            yield Failure(f"the edge {named(min(found))} {text}", kind)
    if len(vertices) < k:
        yield Failure(f"there are {len(vertices)} nodes, fewer than k = {k}", FailureKind.SIZE)
    if problem.connectivity == "node" and len(vertices) > lam:
        if (nodes := separator(vertices, edges, lam)) is not None:
            cause = (
                f"removing the {len(nodes)} node(s) {named(nodes)} disconnects it"
                if nodes
                else "it is not connected"
            )
            yield Failure(f"the subgraph is not {lam}-node-connected: {cause}", FailureKind.SEPARATOR)
    elif len(vertices) > 1:
        size, side = smallest_cut(vertices, edges)
        if size < lam:
            around = named(side if 2 * len(side) <= len(vertices) else vertices - side)
            yield Failure(
                f"the cut around {around} is crossed by {size} edge(s), fewer than λ = {lam}", FailureKind.CUT
            )
