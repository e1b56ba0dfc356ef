"""The search for λ ≥ 2: build subgraphs on several sets of vertices, and refine the best of them."""

from collections.abc import Iterator

from klsubgraph.solvers.improve.annealing import Annealer
from klsubgraph.solvers.improve.branching import reoptimise
from klsubgraph.solvers.improve.patches import local_window, patch, pinned_window, whole_window
from klsubgraph.solvers.improve.skeleton import Skeleton, build_skeleton
from klsubgraph.solvers.improve.state import Search, Subgraph
from klsubgraph.solvers.improve.vertex_sets import promising_sets, ring
from klsubgraph.solvers.improve.window import Window

_WHOLE_LIMIT = 260  # Up to this k, a window may hold the whole subgraph.
_SMALL = 30  # Up to this k, a window that leaves all but one vertex open is quick enough.
_CHAIN_LIMIT = 16  # Up to this λ, chains are quicker than an LP at a first descent.
_ANNEALED = (3, 5)  # For these λ the LP is far from integral, and annealing does better than windows.
_SETS_SHARE, _SETS_WORK = 0.2, 5e6  # The most that choosing sets of vertices may take from refining them.
_COVERING_SIZE, _COVERING_AN_EDGE = 120, 4  # With no vertex to choose, a window can be larger.
_WARM_UP, _LP_UNTIL = 0.2, 0.45  # For k = n, shares of the work: annealing gives the LP a cutoff.
_FEW_DIVES, _POLISH_DIVES, _SPANNING_DIVES = 2, 6, 20  # The fewer windows there are, the deeper each.
_GREAT_FALL = 100  # After a fall by this factor, the LP's scale was too coarse.
_ENTRIES_UNTIL, _LAST_LP_UNTIL, _DIVES_UNTIL = (
    0.3,
    0.9,
    0.65,
)  # Shares of the work. The rest refines the best.
_HEATS = (
    (0.45, 12),
    (0.6, 4),
    (0.72, 2),
    (0.8, 1),
)  # Up to each share of the work, so many stay in the race.
_SLACK = 8  # Outsiders in a window, or idle windows before stopping, beyond a third of the vertices.
_WIDE_SHARE = 0.4  # Of the windows: wide ones are slow, but find other regions.


def improve_subgraph(search: Search) -> None:
    """Run the search, which leaves its answer in `search.best`."""
    skeleton = build_skeleton(search)
    candidates = _candidates(search, skeleton)
    if search.k > _WHOLE_LIMIT:
        _refine_large(search, min(next(candidates), _best(search), key=_cost))
    elif search.k == search.costs.n:
        _refine_spanning(search, min(next(candidates), _best(search), key=_cost))
    elif search.lam in _ANNEALED:
        _race(search, candidates)
    else:
        _dive_around(search, candidates)
        _polish(search, _best(search))


def _candidates(search: Search, skeleton: Skeleton) -> Iterator[Subgraph]:
    """A locally optimal subgraph on each promising set of vertices."""
    sets = [list(range(search.k))]
    if search.k < search.costs.n:
        sets = promising_sets(
            search, skeleton, search.budget.used + min(_SETS_SHARE, _SETS_WORK / search.budget.allowed)
        )
    for vertices in sets:
        subgraph = Subgraph(ring(search, skeleton, vertices), search.costs)
        search.best.offer(subgraph.edges, subgraph.cost)
        if search.lam <= _CHAIN_LIMIT:
            Annealer(search, subgraph).descend()
        yield subgraph


def _refine_large(search: Search, subgraph: Subgraph) -> None:
    """Anneal, or else cover the subgraph with windows once, keeping its vertices, and then polish it."""
    if search.lam in _ANNEALED:
        annealer = Annealer(search, subgraph)
        annealer.descend()
        annealer.anneal(1.0)
        return
    covered: set[int] = set()
    for centre in list(subgraph.neighbours):
        if centre not in covered and search.budget.used < 1:
            vertices = patch(
                search, subgraph, centre, _COVERING_SIZE + _COVERING_AN_EDGE * search.lam, outsiders=False
            )
            reoptimise(Window(search, subgraph, vertices, vertices), 1)
            covered.update(vertices[: len(vertices) * 3 // 4])
    _polish(search, subgraph)


def _refine_spanning(search: Search, subgraph: Subgraph) -> None:
    """For k = n. If the branch and cut on all vertices comes to its end, there is no more to find."""
    annealed = search.lam in _ANNEALED
    if annealed:
        Annealer(search, subgraph).anneal(_WARM_UP)
    before = subgraph.cost
    window = whole_window(search, subgraph, 0, 0)
    finished = (
        reoptimise(window, _FEW_DIVES, until=_LP_UNTIL) if annealed else reoptimise(window, _SPANNING_DIVES)
    )
    if finished and _GREAT_FALL * subgraph.cost > before:
        return
    if annealed:
        annealer = Annealer(search, subgraph)
        annealer.anneal((1 + search.budget.used) / 2)
        annealer.anneal(1.0)
    else:
        _polish(search, subgraph)


def _race(search: Search, candidates: Iterator[Subgraph]) -> None:
    """Anneal many subgraphs a little, and fewer and fewer of the best for longer. Then ask the LP."""
    budget = search.budget
    field = []
    for subgraph in candidates:
        field.append(subgraph)
        if budget.used > _ENTRIES_UNTIL or len(field) == _HEATS[0][1]:
            break
    for until, runners in _HEATS:
        field = sorted(field, key=_cost)[:runners]
        for i, subgraph in enumerate(field):
            Annealer(search, subgraph).anneal(budget.used + (until - budget.used) / (len(field) - i))
    subgraph = _best(search)
    if search.k <= _SMALL:
        _polish(search, subgraph)
        return
    reoptimise(whole_window(search, subgraph, 0.5, _SLACK + search.k // 3), _FEW_DIVES, until=_LAST_LP_UNTIL)
    Annealer(search, subgraph).anneal(1.0)


def _dive_around(search: Search, candidates: Iterator[Subgraph]) -> None:
    """Let the LP choose among each candidate's vertices and their surroundings."""
    for subgraph in candidates:
        reoptimise(whole_window(search, subgraph, 0.9, _SLACK + search.k // 3), _FEW_DIVES, search.best.cost)
        if search.budget.used > _DIVES_UNTIL:
            return


def _polish(search: Search, subgraph: Subgraph) -> None:
    """Re-optimise random windows, until many in a row bring nothing."""
    idle = 0
    while idle < _SLACK + search.costs.n // 3 and search.budget.used < 1 and search.best.cost:
        before = subgraph.cost
        reoptimise(_random_window(search, subgraph), _POLISH_DIVES)
        idle = 0 if subgraph.cost < before else idle + 1


def _random_window(search: Search, subgraph: Subgraph) -> Window:
    rng, k = search.rng, search.k
    if k < min(search.costs.n, _WHOLE_LIMIT):
        if k <= _SMALL and rng.random() < _WIDE_SHARE:
            return pinned_window(search, subgraph)
        if rng.random() < _WIDE_SHARE:
            return whole_window(search, subgraph, rng.uniform(0.2, 1), rng.randint(5, 10 + k // 2))
    return local_window(search, subgraph)


def _best(search: Search) -> Subgraph:
    return Subgraph(search.best.answer[1], search.costs)


def _cost(subgraph: Subgraph) -> int:
    return subgraph.cost
