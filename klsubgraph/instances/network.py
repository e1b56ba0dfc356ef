"""From a graph as it comes to an instance. Every graph, from a file or from memory, takes this path."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any

from klsubgraph._base.errors import InputError
from klsubgraph.instances.costs.base import require_node_count
from klsubgraph.instances.costs.exact import NO_EDGE, Number, exact_cost, shown
from klsubgraph.instances.costs.points import GreatCircleCosts
from klsubgraph.instances.costs.sparse import graph_costs
from klsubgraph.instances.directions import HOW_TO_CHOOSE, Merger, differ_by_noise
from klsubgraph.instances.headings import OR_UNWEIGHTED, cost_column, header_key
from klsubgraph.instances.instance import Instance
from klsubgraph.instances.numbers import is_number, parse_numbers
from klsubgraph.instances.places import Attributes, Nodes, layout, places

Link = tuple[Hashable, Hashable, Attributes]
Pair = tuple[int, int]

_NOTHING: Attributes = {}


@dataclass(frozen=True)
class Network:
    """Nodes and links with their attributes, as the user's data has them."""

    name: str
    nodes: Nodes
    links: Sequence[Link]
    directed: bool | None = False
    """None if the data does not say, as in a list of edges."""
    lines: Sequence[int] = ()
    """The line of each link, if known."""
    terminals: tuple[Hashable, ...] = ()
    notices: tuple[str, ...] = ()

    def place(self, i: int) -> str:
        """Where the user finds a link."""
        a, b, _ = self.links[i]
        return f"line {self.lines[i]}" if self.lines else f"edge ({a!r}, {b!r})"

    def attribute_names(self) -> list[Any]:
        return list(dict.fromkeys(chain.from_iterable(attributes for _, _, attributes in self.links)))


def edge_list(
    name: str, links: Sequence[Link], lines: Sequence[int] = (), notices: Iterable[str] = ()
) -> Network:
    """The network of a list of edges. Integer labels are sorted, and others keep their order."""
    labels: list[Any] = list(dict.fromkeys(end for link in links for end in link[:2]))
    if all(isinstance(label, int) for label in labels):
        labels.sort()
    return Network(name, dict.fromkeys(labels, _NOTHING), links, None, lines, notices=tuple(notices))


def network_instance(network: Network, weight: str | None, directions: str | None) -> Instance:
    """The simple undirected graph that a network stands for, with a notice of each choice."""
    require_node_count(len(network.nodes))
    pairs = _numbered(network)
    costs, notices = _costs(network, pairs, weight)
    if loops := len(network.links) - len(pairs):
        notices.append(f"{loops:,} edge(s) from a node to itself are ignored")
    edges = _cheapest(network, pairs, costs, notices)
    if network.directed is not False:
        edges = _undirected(network, edges, directions, notices)
    simple = graph_costs(len(network.nodes), {pair: cost for pair, (cost, _) in edges.items()})
    told = (*network.notices, *notices)
    return Instance(
        network.name, tuple(network.nodes), simple, told, layout(network.nodes), network.terminals
    )


def _numbered(network: Network) -> dict[int, Pair]:
    """The ends of each link that is no loop, under its index. They are sorted if the graph is undirected."""
    index = {label: u for u, label in enumerate(network.nodes)}
    pairs = {}
    for i, (a, b, _) in enumerate(network.links):
        try:
            u, v = index[a], index[b]
        except KeyError as error:
            raise InputError(f"{network.place(i)}: the end {error} is not among the nodes") from None
        if u != v:
            pairs[i] = (v, u) if v < u and network.directed is False else (u, v)
    return pairs


def cost_attribute(network: Network, weight: str | None) -> Any:
    """The name of the links' attribute that `weight` stands for, or None."""
    if weight is None:
        return None
    names = network.attribute_names()
    if weight in names:
        return weight
    column = cost_column(list(map(str, names)), str(weight))
    return names[column[0]] if column else None


def _costs(network: Network, pairs: Mapping[int, Pair], weight: str | None) -> tuple[list[Number], list[str]]:
    """The cost of each pair, from the first source that there is, and a notice unless it is `weight`."""
    if not pairs:
        return [], []
    if weight is None:
        return [1] * len(pairs), ["each edge costs 1"]
    names = network.attribute_names()
    if (name := cost_attribute(network, weight)) is not None:
        costs, notices = attribute_costs(network, list(pairs), name)
        if header_key(str(name)) != header_key(str(weight)):
            notices.append(f"there is no {weight!r}, so the costs are taken from {name!r}")
        return costs, notices
    if weight == "weight" and (points := places(network.nodes)):
        sphere = GreatCircleCosts(len(points), points)
        notice = "the edges have no weights, so each costs the great-circle kilometres between its ends"
        if numeric := [
            name for name in names if all(_is_numeric(link[2].get(name)) for link in network.links)
        ]:
            notice += f"; --weight can name one of {', '.join(map(repr, numeric))}"
        return [sphere.weight(u, v) * sphere.unit for u, v in pairs.values()], [notice]
    if weight == "weight" and network.directed is None and not names:
        return [1] * len(pairs), ["the list has no costs, so each edge costs 1"]
    others = f" (there are {', '.join(map(repr, names))})" if names else ""
    raise InputError(
        f"the edges have no attribute {weight!r}; name the one with the costs with --weight{others}, "
        f"{OR_UNWEIGHTED}"
    )


def _is_numeric(value: object) -> bool:
    return is_number(str(value))


def attribute_costs(network: Network, links: Sequence[int], name: object) -> tuple[list[Number], list[str]]:
    """The value of an attribute on each of these links. Text is read as in a table, with one decimal mark."""
    values = [network.links[i][2].get(name) for i in links]
    texts = {i: value.strip() for i, value in zip(links, values, strict=True) if isinstance(value, str)}
    parsed, notices = parse_numbers(list(texts.values()), lambda j: network.place(list(texts)[j]), costs=True)
    rest = iter(parsed)
    costs = []
    for i, value in zip(links, values, strict=True):
        try:
            if name not in network.links[i][2]:
                raise InputError(f"it has no attribute {name!r}, as other edges do")
            costs.append(next(rest) if i in texts else exact_cost(value))
            if costs[-1] < 0:
                raise InputError(f"the cost {shown(costs[-1])} is negative")
        except InputError as error:
            raise InputError(f"{network.place(i)}: {error}") from None
    return costs, notices


def _cheapest(
    network: Network, pairs: Mapping[int, Pair], costs: Sequence[Number], notices: list[str]
) -> dict[Pair, tuple[Number, int]]:
    """For each pair, the least cost and its link. Of costs that differ by float noise, the larger counts."""
    best: dict[Pair, tuple[Number, int]] = {}
    parallel = []
    for (i, pair), cost in zip(pairs.items(), costs, strict=True):
        if cost is NO_EDGE:
            continue
        if pair in best:
            parallel.append(i)
            if (cost < best[pair][0]) == differ_by_noise(cost, best[pair][0]):
                continue
        best[pair] = cost, i
    if infinite := len(pairs) - len(best) - len(parallel):
        notices.append(f"{infinite:,} edge(s) with an infinite cost are ignored")
    if parallel:
        a, b, _ = network.links[parallel[0]]
        notices.append(
            f"{len(parallel):,} edge(s) are parallel to another, as between {a!r} and {b!r}; "
            "only the cheapest of them counts"
        )
    return best


def _undirected(
    network: Network, arcs: Mapping[Pair, tuple[Number, int]], directions: str | None, notices: list[str]
) -> dict[Pair, tuple[Number, int]]:
    merger = Merger(directions)
    edges = {}
    for (u, v), (there, i) in arcs.items():
        if (pair := (min(u, v), max(u, v))) in edges:
            continue
        back, j = arcs.get((v, u), (NO_EDGE if network.directed else there, i))
        cost = there if there == back else merger.merge(there, back)
        if cost is None:
            a, b, _ = network.links[i]
            where = [f" on line {network.lines[link]}" if network.lines else "" for link in (i, j)]
            raise InputError(
                f"the edge from {a!r} to {b!r} costs {shown(there)}{where[0]}, "
                f"but the way back {shown(back)}{where[1]}; {HOW_TO_CHOOSE}"
            )
        edges[pair] = cost, i
    if network.directed:
        notices.append("the graph is directed, and is read as undirected")
    elif both_ways := len(arcs) - len(edges):
        notices.append(f"{both_ways:,} edge(s) are given in both directions, and count once")
    notices += merger.notices()
    return edges
