"""The few vertices and pairs that can matter to the scan and to Algorithm 2. The reference then decides."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable

from kl_reference.augmentation import outside
from kl_reference.links import replaces
from kl_reference.problem import Problem, Subgraph, Vertex
from kl_reference.trace import Balls
from klsubgraph.instances.near.space import Space

_FEW_CENTRES = 24  # Looking at so few is quicker than a search.


@replaces("def-scan")
def near_centres(
    space: Space, lam: int, s: Callable[[Vertex], int], v: Vertex, centres: Collection[Vertex]
) -> Iterable[Vertex]:
    """The earlier centres, in scan order, less some with c_ij > 4μ_i + 2μ_j.

    The scan goes by rising s after the root, so any other close centre lies within 6μ_i.
    """
    if len(centres) <= _FEW_CENTRES:
        return centres
    root = next(iter(centres))
    near = [x for x in space.within(v, 6 * s(v) // lam) if x in centres and x != root]
    return [root, *sorted(near, key=lambda x: (s(x), x))]


@replaces("figure-4.1-line-2", "figure-4.1-line-5")
def for_algorithm_2(
    space: Space, problem: Problem, balls: Balls, h: Subgraph
) -> tuple[list[Vertex], list[tuple[Vertex, Vertex]]]:
    """The vertex that line 2 of Figure 4.1 will choose, if any, and pairs that hold a cheapest matching."""
    size, outer = problem.k - len(h.vertices), outside(problem, h)
    partners = dict(zip(outer, space.nearest_among(h.vertices)(outer, size), strict=True))
    scores = [
        (balls[u].s + space.cost(u, partners[u][0]), u)
        for u in outer
        if sum(v not in h.vertices for v in balls[u].members) >= size
    ]
    pairs = sorted((space.cost(u, v), u, v) for u in outer for v in partners[u])
    return [u for _, u in sorted(scores)[:1]], _enough_pairs(((u, v) for _, u, v in pairs), size)


def _enough_pairs(rising: Iterable[tuple[Vertex, Vertex]], size: int) -> list[tuple[Vertex, Vertex]]:
    """The first 2·size² pairs, with at most `size` at a vertex.

    The rest of a matching blocks fewer than that, so a pair left out can give way to one that is no dearer.
    """
    kept: list[tuple[Vertex, Vertex]] = []
    uses: Counter[Vertex] = Counter()
    for u, v in rising:
        if uses[v] < size:
            uses[v] += 1
            kept.append((u, v))
            if len(kept) == 2 * size**2:
                break
    return sorted(kept)
