"""Lists of edges that begin with their counts: OR-Library's, and the k-MST instances of TU Wien."""

import re
import reprlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from klsubgraph._base.errors import InputError
from klsubgraph.instances.costs.base import require_declared_nodes, require_node_count
from klsubgraph.instances.network import Link, Network
from klsubgraph.instances.numbers import parse_number
from klsubgraph.readers.reading import Reading
from klsubgraph.readers.rows import TableRow
from klsubgraph.readers.text import numbered_lines

_WHOLE = re.compile(r"[0-9]{1,18}")


def whole(word: str) -> int:
    if not _WHOLE.fullmatch(word):
        raise InputError(f"{reprlib.repr(word)} is not a whole number")
    return int(word)


def node_number(word: str, n: int, first: int = 1) -> int:
    """One of the n numbers from `first` on."""
    if not first <= (node := whole(word)) < first + n:
        raise InputError(f"there is no node {node}; the nodes are {first} to {first + n - 1}")
    return node


def unexpected(words: Sequence[str], form: str) -> InputError:
    return InputError(f"expected {form}, but found {reprlib.repr(' '.join(words))}")


def require_announced(line: int, announced: int, found: int, what: str) -> None:
    if found != announced:
        hint = "; is the file truncated?" if found < announced else ""
        raise InputError(f"line {line} announces {announced:,} {what}, but {found:,} follow{hint}")


@contextmanager
def _on(row: TableRow) -> Iterator[Sequence[str]]:
    try:
        yield row.cells
    except InputError as error:
        raise InputError(f"line {row.line}: {error}") from None


def begins_with_counts(rows: Sequence[TableRow]) -> bool:
    """Whether the first row is `n m`, perhaps with a third number, above edges between n numbered nodes.

    If m is wrong, the row must be unlike an edge: of another width, or with an m that is no node.
    """
    first, body = rows[0].cells, rows[1:]
    if len(first) not in (2, 3) or not body or not all(map(_WHOLE.fullmatch, first)):
        return False
    n, m = map(int, first[:2])
    if n == 0 or len(body[0].cells) not in (len(first), 3):
        return False
    if len(first) < len(body[0].cells):
        return all(map(_WHOLE.fullmatch, body[0].cells[:2]))
    if not all(_WHOLE.fullmatch(row.cell(i)) and int(row.cell(i)) <= n for row in body for i in (0, 1)):
        return False
    if len(body) == m:
        return all(len(row.cells) == len(first) for row in body)
    return len(first) == 3 and m > n + 1 and len(body) >= n - 1 > 2


def parse_orlib(rows: Sequence[TableRow], name: str) -> Network:
    """`n m`, the edges, and any terminals after their number; or a p-median file's `n m p` and the edges."""
    head = rows[0]
    with _on(head) as words:
        if len(words) not in (2, 3):
            raise unexpected(words, "the numbers of nodes and of edges")
        n, m, *p = map(whole, words)
        require_node_count(n)
    end = next((i for i, row in enumerate(rows) if i and len(row.cells) == 1), len(rows))
    body = rows[1:end]
    otherwise = "if it is an edge, put the header source,target,weight above it"
    try:
        require_announced(head.line, m, len(body), "edges")
    except InputError as error:
        raise InputError(f"{error} ({otherwise})" if p else str(error)) from None
    require_declared_nodes(n, m)
    ends = {cell for row in body for cell in row.cells[:2]}
    first = 0 if "0" in ends and str(n) not in ends else 1
    width = 2 if body and len(body[0].cells) == 2 else 3
    links: dict[object, tuple[int, Link]] = {}
    for row in body:
        with _on(row) as words:
            if len(words) != width:
                raise unexpected(words, "'u v cost'" if width == 3 else "'u v'")
            u, v = (node_number(word, n, first) for word in words[:2])
        attributes = {"weight": words[2]} if width == 3 else {}
        links[frozenset((u, v)) if p else row.line] = row.line, (u, v, attributes)
    notices = [f"line {head.line} is read as the counts of {n:,} nodes and {m:,} edges"]
    if len(head.cells) == width:
        notices[0] += f"; {otherwise}"
    if len(links) < m:
        notices.append(
            f"{m - len(links):,} edge(s) repeat a pair; as in a p-median file, the last cost counts"
        )
    return Network(
        name,
        {u: {} for u in range(first, first + n)},
        [link for _, link in links.values()],
        False if width == 3 else None,
        [line for line, _ in links.values()],
        _terminals(rows[end:], n, first),
        tuple(notices),
    )


def _terminals(rows: Sequence[TableRow], n: int, first: int) -> tuple[int, ...]:
    if not rows:
        return ()
    terminals: list[int] = []
    for row in rows[1:]:
        with _on(row) as words:
            terminals += (node_number(word, n, first) for word in words)
    with _on(rows[0]) as words:
        count = whole(words[0])
    require_announced(rows[0].line, count, len(terminals), "terminals")
    return tuple(dict.fromkeys(terminals))


def looks_like_kmst(text: str) -> bool:
    lines = [line.split() for line in text[:1000].split("\n") if line.strip()][:3]
    return list(map(len, lines)) == [1, 1, 4] and all(_WHOLE.fullmatch(line[0]) for line in lines)


def parse_kmst(text: str, reading: Reading) -> Network:
    """Two counts, then lines `index u v cost`. The graph is without its artificial root, node 0."""
    rows = (TableRow(number, tuple(line.split())) for number, line in numbered_lines(text))
    counts = [row for _, row in zip(range(2), rows, strict=False)]
    if len(counts) < 2 or not all(_WHOLE.fullmatch(" ".join(row.cells)) for row in counts):
        raise InputError("the first two lines must be the number of nodes and the number of edges")
    n, m = (int(row.cells[0]) for row in counts)
    require_node_count(n - 1)
    body = list(rows)
    require_announced(counts[1].line, m, len(body), "edges")
    require_declared_nodes(n - 1, m)
    links: list[Link] = []
    lines = []
    for row in body:
        with _on(row) as words:
            if len(words) != 4 or not _WHOLE.fullmatch(words[0]):
                raise unexpected(words, "'index u v cost'")
            u, v = sorted(node_number(word, n, 0) for word in words[1:3])
            cost = parse_number(words[3])
            if u == 0 and cost != 0:
                raise InputError(
                    f"node 0 must be an artificial root, but its edge to {v} costs {cost}, not 0"
                )
        if u:
            links.append((u, v, {"weight": cost}))
            lines.append(row.line)
    reading.details.append("without the artificial root")
    return Network(reading.name, {u: {} for u in range(1, n)}, links, lines=lines)
