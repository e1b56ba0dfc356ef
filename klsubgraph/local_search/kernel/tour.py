"""For λ = 2: a cycle in an array, with Lin and Kernighan's moves, and kicks."""

from typing import NamedTuple

from klsubgraph._base.arrays import Ints
from klsubgraph.local_search.kernel.ground import HEAVIEST, Ground, below, uniform, wake, weight

DEPTH = 10  # Flips in one move. Deeper moves gain less than the kicks that they cost.
_BREADTH = (5, 3)  # Choices that are tried for the first flips. Later ones take the best alone.
_LONGEST_WALK = 50  # Most kicks are local, but a few must reach from one cluster to the next.
_END, _JOINED, _FLIP, _GAIN, _TRIES, COLUMNS = range(6)


class Tour(NamedTuple):
    """The cycle is the first `size` of `order`. `place` is its inverse, and -1 for outsiders."""

    order: Ints
    place: Ints
    kept: Ints
    """The order before the kick."""
    levels: Ints
    """A row for each flip of the move that is being tried."""


def _wrapped(index: int, size: int) -> int:
    return index + size if index < 0 else index - size if index >= size else index


def _beside(ground: Ground, tour: Tour, v: int, direction: int) -> int:
    return int(tour.order[_wrapped(tour.place[v] + direction, ground.now["size"])])


def _reverse(ground: Ground, tour: Tour, start: int, count: int) -> None:
    """Reverse so many places, fewer than all."""
    order, size = tour.order, ground.now["size"]
    i, j = _wrapped(start, size), _wrapped(start + count - 1, size)
    before, after = order[_wrapped(i - 1, size)], order[_wrapped(j + 1, size)]
    ground.now["cost"] += weight(ground, before, order[j]) + weight(ground, order[i], after)
    ground.now["cost"] -= weight(ground, before, order[i]) + weight(ground, order[j], after)
    ground.now["work"] += 4 + count // 16
    for v in (before, order[i], order[j], after):
        wake(ground, v)
    for _ in range(count // 2):
        u, v = order[i], order[j]
        order[i], order[j], tour.place[u], tour.place[v] = v, u, j, i
        i, j = _wrapped(i + 1, size), _wrapped(j - 1, size)


def improve_tour_at(ground: Ground, tour: Tour, first: int) -> bool:
    """Make a move that shortens the tour and drops an edge at this vertex, if one is found."""
    for direction in (1, -1):
        depth = _find_flips(ground, tour, first, direction)
        for level in range(depth):
            size, end, last = ground.now["size"], tour.levels[level, _END], tour.levels[level + 1, _END]
            if _beside(ground, tour, first, 1) != end:
                end, last = last, end
            count = _wrapped(tour.place[last] - tour.place[end], size) + 1
            if 2 * count <= size:
                _reverse(ground, tour, tour.place[end], count)
            else:
                _reverse(ground, tour, tour.place[last] + 1, size - count)
        if depth:
            return True
    return False


def _find_flips(ground: Ground, tour: Tour, first: int, direction: int) -> int:
    """How many flips of `levels` make a shorter tour, or 0.

    Without an edge at `first`, the tour is a path. A flip joins its other end to a near vertex and reverses
    the part before that. The array stays as it is: a place on the path is followed through the flips.
    """
    now, levels, size = ground.now, tour.levels, ground.now["size"]
    levels[0, _END] = _beside(ground, tour, first, direction)
    levels[0, _GAIN], levels[0, _TRIES] = weight(ground, first, levels[0, _END]), 0
    origin = tour.place[levels[0, _END]]
    depth = best = best_depth = 0
    while depth >= 0:
        end, gain = levels[depth, _END], levels[depth, _GAIN]
        limit = levels[depth + 1, _GAIN] if levels[depth, _TRIES] else (DEPTH + 2) * HEAVIEST
        most = 0
        for i in range(ground.near.shape[1]):
            joined, left = ground.near[end, i], gain - ground.near_weights[end, i]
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
            total = left + weight(ground, joined, freed)
            if most < total < limit and not _was_joined(levels, depth, joined, freed):
                most = total
                levels[depth, _JOINED], levels[depth, _FLIP], levels[depth + 1, _END] = joined, flip, freed
        if most:
            levels[depth, _TRIES] += 1
            depth += 1
            levels[depth, _GAIN], levels[depth, _TRIES] = most, 0
            if most - weight(ground, levels[depth, _END], first) > best:
                best, best_depth = most - weight(ground, levels[depth, _END], first), depth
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


def double_bridge(ground: Ground, tour: Tour, v: int) -> bool:
    """Cut the tour at four places on a random walk, and join the parts in an order that no move undoes."""
    now, cuts = ground.now, tour.levels[0]
    longest = 2 + int(_LONGEST_WALK * uniform(now) * uniform(now))
    for i in range(4):
        cuts[i] = tour.place[v]
        for j in range(i, 0, -1):
            cuts[j - 1], cuts[j] = min(cuts[j - 1], cuts[j]), max(cuts[j - 1], cuts[j])
        for _ in range(1 + below(now, longest)):
            u = ground.near[v, below(now, ground.near.shape[1])]
            v = u if tour.place[u] >= 0 else _beside(ground, tour, v, 1)
    a, b, c, d = cuts[0], cuts[1], cuts[2], cuts[3]
    if not a < b < c < d:
        return False
    for start, count in ((a, b - a), (b, c - b), (c, d - c), (a, d - a)):
        _reverse(ground, tour, start + 1, count)
    return True


def leave_tour(ground: Ground, tour: Tour, v: int, count: int) -> None:
    """Skip so many vertices in a row."""
    now = ground.now
    for _ in range(count):
        before, after = _beside(ground, tour, v, -1), _beside(ground, tour, v, 1)
        now["cost"] -= _detour(ground, before, v, after)
        now["size"] -= 1
        for i in range(tour.place[v], now["size"]):
            tour.order[i] = tour.order[i + 1]
            tour.place[tour.order[i]] = i
        now["work"] += 4 + now["size"] // 32
        wake(ground, before)
        wake(ground, after)
        tour.place[v], v = -1, after


def enter_tour(ground: Ground, tour: Tour, v: int) -> bool:
    """Put an outsider in where that costs least, beside a near vertex."""
    now, least, place = ground.now, 2 * HEAVIEST + 1, -1
    for u in ground.near[v]:
        if tour.place[u] >= 0:
            for side in (0, 1):
                detour = _detour(ground, u, v, _beside(ground, tour, u, 2 * side - 1))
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
        wake(ground, _beside(ground, tour, v, direction))
    return True


def _detour(ground: Ground, before: int, v: int, after: int) -> int:
    return weight(ground, before, v) + weight(ground, v, after) - weight(ground, before, after)


def conclude_tour(ground: Ground, tour: Tour, keep: bool, cost: int, size: int) -> None:
    """Keep the changes, or go back to the kept order, which has this cost and size."""
    now = ground.now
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
