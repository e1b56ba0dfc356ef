"""Whether a list of edges is a (k, λ)-subgraph of an instance. No solver is involved."""

from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Sequence

from kl_invariants import Outcome, Report
from kl_invariants.comparison import Comparison, at_most, none_of
from kl_invariants.report import Check
from kl_reference.problem import Edge, Vertex, edge
from klsubgraph._base.errors import InputError
from klsubgraph.graphs.cuts import small_cut
from klsubgraph.instances.instance import Instance


def components_with(instance: Instance, k: int) -> list[Instance]:
    """The connected components that have k nodes. A subgraph lies within one of them."""
    parts = instance.components()
    if (largest := max(part.n for part in parts)) < k:
        raise InputError(
            f"the graph falls into {len(parts)} components, and the largest has {largest} nodes, "
            f"fewer than k = {k}"
        )
    return [part for part in parts if part.n >= k]


def sparse_notices(instance: Instance) -> list[str]:
    """What the user must know if the instance is a graph that lacks edges."""
    notice = "the graph lacks edges, so costs are shortest paths, and an edge of a solution stands for a path"
    return [notice] if instance.is_sparse else []


def numbered_edges(instance: Instance, pairs: Iterable[tuple[Hashable, Hashable]], what: str) -> list[Edge]:
    """Pairs of labels as pairs of vertex numbers, with any repeats and loops kept."""
    index = {label: u for u, label in enumerate(instance.labels)}
    try:
        return [edge(index[a], index[b]) for a, b in pairs]
    except KeyError as error:
        raise InputError(f"{what} names the node {error}, which the instance lacks") from None
    except (TypeError, ValueError):
        raise InputError(f"{what} must be a sequence of pairs of nodes") from None


def smallest_cut(vertices: Collection[Vertex], edges: Iterable[Edge]) -> tuple[int, frozenset[Vertex]]:
    """The edge connectivity of a graph on two or more vertices, and one side of a cut of that size.

    Loops and repeats do not count. Starting from the least degree, each cut found is smaller than the last.
    """
    simple = sorted({edge(u, v) for u, v in edges if u != v})
    degree = Counter(u for ends in simple for u in ends)
    size, lightest = min((degree[u], u) for u in vertices)
    side = frozenset({lightest})
    while size and (smaller := small_cut(simple, size)) is not None:
        side = frozenset(smaller)
        size = sum((u in side) != (v in side) for u, v in simple)
    return size, side


def feasibility(instance: Instance, edges: Sequence[Edge], k: int, lam: int) -> list[Comparison]:
    """Simplicity, size and edge connectivity, each with a witness in vertex numbers."""
    vertices = {u for ends in edges for u in ends}
    found = [
        none_of("no edge is a loop", ((u, v) for u, v in edges if u == v)),
        none_of("no edge is repeated", (ends for ends, count in Counter(edges).items() if count > 1)),
        at_most("k ≤ the number of nodes", k, len(vertices)),
    ]
    if len(parts := instance.components()) > 1:
        part_of = {label: i for i, part in enumerate(parts) for label in part.labels}
        apart = ((u, v) for u, v in edges if part_of[instance.labels[u]] != part_of[instance.labels[v]])
        found.append(none_of("a path of the graph joins the ends of each edge", apart))
    if len(vertices) > 1:
        size, side = smallest_cut(vertices, edges)
        side = min(side, frozenset(vertices - side), key=len)
        found.append(at_most("λ ≤ the edges that leave any set of nodes", lam, size, tuple(sorted(side))))
    return found


def feasibility_report(instance: Instance, edges: Sequence[Edge], k: int, lam: int) -> Report:
    """`feasibility` as the outcome of one check, named "answer"."""
    return _as_report(feasibility.__name__, *feasibility(instance, edges, k, lam))


def require_bound_below(bound: int, cost: int) -> None:
    """Raise CheckFailed if a lower bound exceeds the cost of a feasible answer."""
    _as_report(
        require_bound_below.__name__, at_most("the lower bound ≤ the cost", bound, cost)
    ).raise_if_failed()


def _as_report(name: str, *found: Comparison) -> Report:
    check = Check("answer", __name__, name, printed=False)
    return Report((Outcome(check, 1, int(not all(c.holds for c in found)), found),))
