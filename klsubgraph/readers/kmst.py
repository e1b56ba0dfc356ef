"""The k-MST instances of TU Wien: two counts, then lines `index u v cost`, with an artificial root 0."""

import re
import reprlib

from klsubgraph._base.errors import InputError
from klsubgraph.instances.costs.base import require_node_count
from klsubgraph.instances.costs.exact import Number
from klsubgraph.instances.costs.sparse import graph_costs
from klsubgraph.instances.instance import Instance
from klsubgraph.readers.numbers import parse_number

_WHOLE = re.compile(r"[0-9]{1,18}")


def looks_like_kmst(text: str) -> bool:
    lines = [line.split() for line in text[:1000].split("\n") if line.strip()][:3]
    return list(map(len, lines)) == [1, 1, 4] and all(_WHOLE.fullmatch(line[0]) for line in lines)


def parse_kmst(text: str, name: str) -> Instance:
    """The graph without its root. Its labels are the file's node numbers, from 1."""
    lines = [(number, line.split()) for number, line in enumerate(text.split("\n"), 1) if line.strip()]
    if len(lines) < 2 or not all(len(words) == 1 and _WHOLE.fullmatch(words[0]) for _, words in lines[:2]):
        raise InputError("the first two lines must be the number of nodes and the number of edges")
    n, count = int(lines[0][1][0]) - 1, int(lines[1][1][0])
    require_node_count(n)
    if len(lines) - 2 != count:
        hint = "; is the file truncated?" if len(lines) - 2 < count else ""
        raise InputError(f"line {lines[1][0]} announces {count:,} edges, but {len(lines) - 2:,} follow{hint}")
    edges: dict[tuple[int, int], Number] = {}
    for number, words in lines[2:]:
        try:
            u, v, cost = _edge(words, n)
            if 0 < u < v and edges.setdefault((u - 1, v - 1), cost) != cost:
                raise InputError(f"the edge between {u} and {v} is given before, at another cost")
        except InputError as error:
            raise InputError(f"line {number}: {error}") from None
    return Instance(name, tuple(range(1, n + 1)), graph_costs(n, edges))


def _edge(words: list[str], n: int) -> tuple[int, int, Number]:
    if len(words) != 4 or not all(map(_WHOLE.fullmatch, words[:3])):
        raise InputError(f"expected 'index u v cost', but found {reprlib.repr(' '.join(words))}")
    u, v = sorted(map(int, words[1:3]))
    cost = parse_number(words[3])
    if v > n:
        raise InputError(f"there is no node {v}; the last is {n}")
    if cost < 0:
        raise InputError(f"the cost {words[3]} is negative")
    if u == 0 and cost != 0:
        raise InputError(f"node 0 must be an artificial root, but its edge to {v} costs {words[3]}, not 0")
    return u, v, cost
