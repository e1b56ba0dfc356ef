"""For λ = 2: a cycle in an array, with Lin and Kernighan's moves, and kicks."""

from typing import NamedTuple

from klsubgraph._base.arrays import Ints
from klsubgraph.local_search.kernel.shared_state import HEAVIEST, SharedState, below, uniform, wake, weight

DEPTH = 10  # Flips in one move. Deeper moves gain less than the kicks that they cost.
_BREADTH = (5, 3)  # Choices that are tried for the first flips. Later ones take the best alone.
_LONGEST_WALK = 50  # Most kicks are local, but a few must reach from one cluster to the next.
_END, _JOINED, _FLIP, _GAIN, _TRIES, COLUMNS = range(6)


class TourArrays(NamedTuple):
    """The cycle is the first `size` of `order`. `place` is its inverse, and -1 for outsiders."""

    order: Ints
    place: Ints
    kept: Ints
    """The order before the kick."""
    levels: Ints
    """A row for each flip of the move that is being tried."""


def _wrapped(index: int, size: int) -> int:
    if index < 0:
        return index + size
    if index >= size:
        return index - size
    return index


def _beside(shared: SharedState, tour: TourArrays, v: int, direction: int) -> int:
    return int(tour.order[_wrapped(tour.place[v] + direction, shared.now["size"])])


def _reverse(shared: SharedState, tour: TourArrays, start: int, count: int) -> None:
    """Reverse so many places, fewer than all."""
    order, size = tour.order, shared.now["size"]
    i, j = _wrapped(start, size), _wrapped(start + count - 1, size)
    before, after = order[_wrapped(i - 1, size)], order[_wrapped(j + 1, size)]
    shared.now["cost"] += weight(shared, before, order[j]) + weight(shared, order[i], after)
    shared.now["cost"] -= weight(shared, before, order[i]) + weight(shared, order[j], after)
    shared.now["work"] += 4 + count // 16
    for v in (before, order[i], order[j], after):
        wake(shared, v)
    for _ in range(count // 2):
        u, v = order[i], order[j]
        order[i], order[j], tour.place[u], tour.place[v] = v, u, j, i
        i, j = _wrapped(i + 1, size), _wrapped(j - 1, size)


def improve_tour_at(shared: SharedState, tour: TourArrays, first: int) -> bool:
    """Make a move that shortens the tour and drops an edge at this vertex, if one is found."""
    for direction in (1, -1):
        depth = _find_flips(shared, tour, first, direction)
        for level in range(depth):
            size, end, last = shared.now["size"], tour.levels[level, _END], tour.levels[level + 1, _END]
            if _beside(shared, tour, first, 1) != end:
                end, last = last, end
            count = _wrapped(tour.place[last] - tour.place[end], size) + 1
            if 2 * count <= size:
                _reverse(shared, tour, tour.place[end], count)
            else:
                _reverse(shared, tour, tour.place[last] + 1, size - count)
        if depth:
            return True
    return False


def _find_flips(shared: SharedState, tour: TourArrays, first: int, direction: int) -> int:
    """How many flips of `levels` make a shorter tour, or 0.

    Without an edge at `first`, the tour is a path. A flip joins its other end to a near vertex and reverses
    the part before that. The array stays as it is: a place on the path is followed through the flips.
    """
    now, levels, size = shared.now, tour.levels, shared.now["size"]
    levels[0, _END] = _beside(shared, tour, first, direction)
    levels[0, _GAIN], levels[0, _TRIES] = weight(shared, first, levels[0, _END]), 0
    origin = tour.place[levels[0, _END]]
    depth = best = best_depth = 0
    while depth >= 0:
        end, gain = levels[depth, _END], levels[depth, _GAIN]
        limit = levels[depth + 1, _GAIN] if levels[depth, _TRIES] else (DEPTH + 2) * HEAVIEST
        most = 0
        for i in range(shared.near.shape[1]):
            joined, left = shared.near[end, i], gain - shared.near_weights[end, i]
            if left <= best:
                break
            if tour.place[joined] < 0 or joined == first:
                continue
            now["work"] += 2 + depth // 4
            flip = _wrapped((tour.place[joined] - origin) * direction, size)
            for level in range(depth):
                flip = levels[level, _FLIP] - 1 - flip if flip < levels[level, _FLIP] else flip
            if flip < 2:
                continue
            index = flip - 1
            for level in range(depth - 1, -1, -1):
                index = levels[level, _FLIP] - 1 - index if index < levels[level, _FLIP] else index
            freed = tour.order[_wrapped(origin + index * direction, size)]
            total = left + weight(shared, joined, freed)
            if most < total < limit and not _was_joined(levels, depth, joined, freed):
                most = total
                levels[depth, _JOINED], levels[depth, _FLIP], levels[depth + 1, _END] = joined, flip, freed
        if most:
            levels[depth, _TRIES] += 1
            depth += 1
            levels[depth, _GAIN], levels[depth, _TRIES] = most, 0
            if most - weight(shared, levels[depth, _END], first) > best:
                best, best_depth = most - weight(shared, levels[depth, _END], first), depth
        if not most or depth >= DEPTH:
            if best:
                break
            depth = min(depth, len(_BREADTH)) - 1
            while depth >= 0 and levels[depth, _TRIES] >= _BREADTH[depth]:
                depth -= 1
    return best_depth


def _was_joined(levels: Ints, depth: int, u: int, v: int) -> bool:
    found = False
    for level in range(depth):
        a, b = levels[level, _END], levels[level, _JOINED]
        found = found or (a == u and b == v) or (a == v and b == u)
    return found


def double_bridge(shared: SharedState, tour: TourArrays, v: int) -> bool:
    """Cut the tour at four places on a random walk, and join the parts in an order that no move undoes."""
    now, cuts = shared.now, tour.levels[0]
    longest = 2 + int(_LONGEST_WALK * uniform(now) * uniform(now))
    for i in range(4):
        cuts[i] = tour.place[v]
        for j in range(i, 0, -1):
            cuts[j - 1], cuts[j] = min(cuts[j - 1], cuts[j]), max(cuts[j - 1], cuts[j])
        for _ in range(1 + below(now, longest)):
            u = shared.near[v, below(now, shared.near.shape[1])]
            v = u if tour.place[u] >= 0 else _beside(shared, tour, v, 1)
    a, b, c, d = cuts[0], cuts[1], cuts[2], cuts[3]
    if not a < b < c < d:
        return False
    for start, count in ((a, b - a), (b, c - b), (c, d - c), (a, d - a)):
        _reverse(shared, tour, start + 1, count)
    return True


def leave_tour(shared: SharedState, tour: TourArrays, v: int, count: int) -> None:
    """Skip so many vertices in a row."""
    now = shared.now
    for _ in range(count):
        before, after = _beside(shared, tour, v, -1), _beside(shared, tour, v, 1)
        now["cost"] -= _detour(shared, before, v, after)
        now["size"] -= 1
        for i in range(tour.place[v], now["size"]):
            tour.order[i] = tour.order[i + 1]
            tour.place[tour.order[i]] = i
        now["work"] += 4 + now["size"] // 32
        wake(shared, before)
        wake(shared, after)
        tour.place[v], v = -1, after


def enter_tour(shared: SharedState, tour: TourArrays, v: int) -> bool:
    """Put an outsider in where that costs least, beside a near vertex."""
    now, least, place = shared.now, 2 * HEAVIEST + 1, -1
    for u in shared.near[v]:
        if tour.place[u] >= 0:
            for side in (0, 1):
                detour = _detour(shared, u, v, _beside(shared, tour, u, 2 * side - 1))
                if detour < least:
                    least, place = detour, tour.place[u] + side
    if place < 0:
        return False
    for i in range(now["size"], place, -1):
        tour.order[i] = tour.order[i - 1]
        tour.place[tour.order[i]] = i
    tour.order[place], tour.place[v] = v, place
    now["size"] += 1
    now["cost"] += least
    now["work"] += 30 + now["size"] // 32
    for direction in (-1, 0, 1):
        wake(shared, _beside(shared, tour, v, direction))
    return True


def _detour(shared: SharedState, before: int, v: int, after: int) -> int:
    return weight(shared, before, v) + weight(shared, v, after) - weight(shared, before, after)


def conclude_tour(shared: SharedState, tour: TourArrays, keep: bool, cost: int, size: int) -> None:
    """Keep the changes, or go back to the kept order, which has this cost and size."""
    now = shared.now
    now["work"] += size // 16
    if keep:
        for i in range(now["size"]):
            tour.kept[i] = tour.order[i]
        return
    if now["choosing"]:
        for i in range(now["size"]):
            tour.place[tour.order[i]] = -1
    for i in range(size):
        tour.order[i], tour.place[tour.kept[i]] = tour.kept[i], i
    now["cost"], now["size"] = cost, size
