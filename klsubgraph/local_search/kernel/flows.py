"""Whether a changed graph is still λ-connected, by the method of `graphs.cuts` on arrays; and its repair.

A cut that separates no two ends of changed edges has the edges that it had before. So it is enough that those
ends have λ disjoint paths between them. Flow enters vertex v at the port 2v, and leaves it at 2v + 1. For
edge connectivity only the second is used.
"""

from klsubgraph.local_search.kernel.graph import BYTES, TOPS, WORDS, Graph, Scratch, arc_between, change
from klsubgraph.local_search.kernel.shared_state import HEAVIEST, SharedState, weight

TAG, _CHANGED, _ENDS, _SINK, _REACHED, _SEEN, _ARC, ROWS = range(1, 9)  # Rows of marks.


def changed_ends(shared: SharedState, graph: Graph, scratch: Scratch) -> int:
    """List the chosen vertices whose neighbours differ from before, by sums of random tags. Returns how many.

    A cut around newcomers was no cut before. So the λ vertices that the first was joined to are listed too.
    """
    marks, count, entered = scratch.marks, 0, shared.now["entered"]
    for i in range(shared.now["logged"]):
        marks[_CHANGED, graph.log[i, 0]] ^= marks[TAG, graph.log[i, 1]]
        marks[_CHANGED, graph.log[i, 1]] ^= marks[TAG, graph.log[i, 0]]
    for i in range(shared.now["lam"] if entered >= 0 else 0):
        marks[_CHANGED, graph.log[entered + i, 1]] = 1
    for i in range(shared.now["logged"]):
        for v in (graph.log[i, 0], graph.log[i, 1]):
            if graph.degree[v] and marks[_CHANGED, v]:
                marks[_ENDS, count] = v
                count += 1
            marks[_CHANGED, v] = 0
    return count


def find_small_cut(shared: SharedState, graph: Graph, scratch: Scratch, count: int) -> bool:
    """Remember a small cut between the listed ends, if there is one."""
    now, ends, sink = shared.now, scratch.marks[_ENDS], scratch.marks[_SINK]
    alone = min(count, now["lam"]) if now["nodes"] else 1
    for i in range(alone):
        for j in range(i):
            if arc_between(graph, ends[i], ends[j]) < 0:
                scratch.flow[:] = 0
                sink[2 * ends[j]] = mark = now["work"] = now["work"] + 1
                if not _send(shared, graph, scratch, ends[i], mark):
                    return True
    scratch.flow[:] = 0
    mark = now["work"] = now["work"] + 1 + len(scratch.flow) // 256
    for i in range(count):
        if i >= alone and not _send(shared, graph, scratch, ends[i], mark):
            return True
        sink[2 * ends[i] + 1] = mark
    return False


def _send(shared: SharedState, graph: Graph, scratch: Scratch, source: int, mark: int) -> bool:
    """Send λ more to the sinks that have this mark, or else remember the cut that is in the way."""
    now, flow, nodes = shared.now, scratch.flow, shared.now["nodes"]
    reached, seen, came = scratch.marks[_REACHED], scratch.marks[_SEEN], scratch.marks[_ARC]
    within = len(graph.head)  # The flow through v is flow[within + v].
    for sent in range(now["lam"]):
        port = reached[0] = 2 * source + 1
        stamp = seen[port] = now["work"] = now["work"] + 1
        count, done = 1, 0
        while scratch.marks[_SINK, port] != mark:
            v, leaving = port >> 1, port & 1
            if nodes and flow[within + v] == leaving and seen[port ^ 1] != stamp:
                reached[count], seen[port ^ 1], came[port ^ 1] = port ^ 1, stamp, -1
                count += 1
            arc = graph.first[v]
            while arc >= 0:
                onward = 2 * graph.head[arc] + (1 - leaving if nodes else 1)
                if seen[onward] != stamp and (flow[arc] < 1 if leaving else flow[arc ^ 1] > 0):
                    reached[count], seen[onward], came[onward] = onward, stamp, arc
                    count += 1
                arc = graph.after[arc]
            now["work"] += 1 + graph.degree[v] // 4
            done += 1
            if done == count:
                _remember(shared, graph, scratch, count, sent)
                return False
            port = reached[done]
        while port != 2 * source + 1:
            arc = came[port]
            if arc < 0:
                flow[within + (port >> 1)], port = port & 1, port ^ 1
                continue
            if not nodes or not port & 1:
                flow[arc] += 1
            if port & 1:
                flow[arc ^ 1] -= 1
            port = 2 * graph.head[arc ^ 1] + (1 - (port & 1) if nodes else 1)
    return True


def _remember(shared: SharedState, graph: Graph, scratch: Scratch, count: int, size: int) -> None:
    """Remember the cut around the ports that were reached, in place of the oldest."""
    now = shared.now
    word, shift = now["learnt"] // BYTES % WORDS, now["learnt"] % BYTES * 8
    now["learnt"] += 1
    if not shift:
        for v in range(len(graph.degree)):
            graph.sides[v, word] = 0
        graph.sizes[0, word] = TOPS
        now["work"] += len(graph.degree) // 8
    graph.sizes[0, word] += (size - now["lam"]) * (1 << shift)
    seen = scratch.marks[_SEEN]
    for i in range(count):
        port, onward = scratch.marks[_REACHED, i], 0
        arc = graph.first[port >> 1] if seen[port | 1] != seen[port] else -1
        while arc >= 0:
            onward += max(seen[2 * graph.head[arc]], seen[2 * graph.head[arc] + 1]) < seen[port]
            arc = graph.after[arc]
        # An edge in place of a vertex makes a cut that rules out more.
        graph.sides[port >> 1, word] |= (1 if onward < 2 else 2) << shift


def repair(shared: SharedState, graph: Graph, scratch: Scratch, count: int) -> bool:
    """Fill the last cut with short edges from the listed ends, to each other or to near vertices."""
    now, ends, width = shared.now, scratch.marks[_ENDS], shared.near.shape[1]
    word, shift = (now["learnt"] - 1) // BYTES % WORDS, (now["learnt"] - 1) % BYTES * 8
    for _ in range(now["lam"]):
        if graph.sizes[0, word] >> shift & 128:
            break
        least, tail, head = HEAVIEST + 1, -1, -1
        for i in range(count):
            u = ends[i]
            for j in range(width + i):
                v = shared.near[u, j] if j < width else ends[j - width]
                crosses = (graph.sides[u, word] >> shift & 3) + (graph.sides[v, word] >> shift & 3) == 1
                if (
                    crosses
                    and graph.degree[v]
                    and weight(shared, u, v) < least
                    and arc_between(graph, u, v) < 0
                ):
                    least, tail, head = weight(shared, u, v), u, v
            now["work"] += (width + i) // 2
        if tail < 0 or not change(shared, graph, tail, head, 1):
            return False
    return True
