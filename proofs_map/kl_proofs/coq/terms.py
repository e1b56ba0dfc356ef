"""Runs as terms for Checker.v and AnchoredChecker.v. Coq trusts nothing that is derived here."""

from collections.abc import Iterable
from itertools import pairwise

import networkx as nx

from kl_proofs.coq.duals import matching_dual
from kl_reference.anchored import Round
from kl_reference.problem import Edge, Subgraph, Vertex
from kl_reference.trace import Algorithm2, Balls, Trace
from kl_reference.trees import euler_walk

_LONGEST_LITERAL = 200  # Coq's parser recurses once for each item
_LONGEST_DECIMAL = 1000  # bits


def listed(items: Iterable[str]) -> str:
    """A Coq list."""
    terms = list(items)
    if len(terms) <= _LONGEST_LITERAL:
        return f"[:: {'; '.join(terms)}]" if terms else "[::]"
    pieces = (terms[i : i + _LONGEST_LITERAL] for i in range(0, len(terms), _LONGEST_LITERAL))
    return f"(flatten {listed(map(listed, pieces))})"


def integer(value: int) -> str:
    """A number of the scope that is open. Python will not write a very long one in decimal."""
    digits = str(value) if value.bit_length() < _LONGEST_DECIMAL else hex(value)
    return digits if value >= 0 else f"({digits})"


def numbers(values: Iterable[int]) -> str:
    """A list of binary numbers."""
    return listed(f"{value}%num" for value in values)


def vertices(values: Iterable[Vertex]) -> str:
    """A list of vertices. The exported file defines v0, v1 and so on."""
    return listed(f"v{v}" for v in values)


def pairs(values: Iterable[Edge]) -> str:
    """A list of pairs of vertices."""
    return listed(f"e v{u} v{v}" for u, v in values)


def subgraph_term(graph: Subgraph) -> str:
    """A graph with the vertices and the cost that Python reports for it."""
    return f"Subgraph {vertices(sorted(graph.vertices))} {pairs(sorted(graph.edges))} {graph.cost}%num"


def trace_term(trace: Trace, names: dict[Subgraph, str]) -> str:
    """The run. Each of its graphs is referred to by its entry in `names`, which is added if missing."""
    first, second = trace.algorithm_1.phase_1, trace.algorithm_1.phase_2
    third, augmented = trace.algorithm_1.phase_3, trace.algorithm_2
    fields = {
        "found": _tree(trace, first.found.edges),
        "trimmed": _tree(trace, first.t_prime),
        "euler": vertices(first.walk),
        "p_1": vertices(first.p_1),
        "ordering": vertices(second.order),
        "i_star": str(second.i_star),
        "final": f"State {vertices(second.centres)} {pairs(second.attached)}",
        "p_2": vertices(second.p_2),
        "pairings": _matchings(third.matchings),
        "h": _name(third.h, names),
        "augmented": "None" if augmented is None else f"Some {_augmentation(trace, augmented, names)}",
        "result": _name(trace.result, names),
    }
    return _record(fields, "  ")


def round_term(each: Round, balls: Balls, duals: str) -> str:
    """A round of the anchored algorithm, with the term for its duals."""
    built, start, anchor = each.construction, each.path[0], each.prices.anchor
    turns, centres = [turn.vertex for turn in each.turns], [centre for centre, _ in built.cliques]
    opener = {turn.centre: turn.vertex for turn in each.turns if turn.place is not None}
    waiting = sorted(each.tree.chosen.difference(turns), key=lambda u: (balls[anchor[u]].s, u))
    fields = {
        "kept": vertices(each.anchors),
        "anchored_at": f"by_vertex v0 {vertices(anchor)}",
        "priced_tree": _listed_tree(each.tree.edges, start, each.tree.chosen),
        "walk_start": f"v{start}",
        "walk_rest": vertices(euler_walk(each.tree.edges, start)[1:]),
        "early_turns": vertices(turns[:-1]),
        "final_turn": f"v{turns[-1]}",
        "no_turn": vertices(waiting),
        "by_place": vertices(opener[centre] for centre in centres),
        "ball_pairs": _matchings(zip(pairwise(centres), built.matchings, strict=True)),
        "joinings": listed(f"(v{u}, {vertices(ends)})" for u, ends in built.joins),
        "round_graph": subgraph_term(built.h),
        "round_duals": duals,
    }
    return _record(fields, "  ")


def _matchings(matchings: Iterable[tuple[Edge, Iterable[Edge]]]) -> str:
    return listed(f"(e v{u} v{v}, {pairs(matching)})" for (u, v), matching in matchings)


def _record(fields: dict[str, str], indent: str) -> str:
    return "{|\n" + ";\n".join(f"{indent}{name} := {term}" for name, term in fields.items()) + " |}"


def _name(graph: Subgraph, names: dict[Subgraph, str]) -> str:
    return names.setdefault(graph, f"g{len(names)}")


def _tree(trace: Trace, edges: Iterable[Edge]) -> str:
    """A tree of G', whose pendant edges name its terminals."""
    n, rest = trace.problem.n, set(edges)
    terminals = [u for u, v in rest if v == n + u]
    return _listed_tree(rest - {(u, n + u) for u in terminals}, trace.root, terminals)


def _listed_tree(edges: Iterable[Edge], root: Vertex, terminals: Iterable[Vertex]) -> str:
    """A tree as its links, newest first, and its terminals. Stray edges go in too, to be rejected."""
    rest = set(edges)
    graph: nx.Graph[Vertex, dict[str, int], dict[str, int]] = nx.Graph(sorted(rest))
    graph.add_node(root)
    links = list(nx.bfs_edges(graph, root))
    links += sorted(rest.difference(links, ((v, u) for u, v in links)))
    return f"ListedTree {pairs(reversed(links))} {vertices(sorted(terminals))}"


def _augmentation(trace: Trace, second: Algorithm2, names: dict[Subgraph, str]) -> str:
    problem, h = trace.problem, trace.algorithm_1.phase_3.h

    def joined(u: Vertex, graph: Subgraph) -> str:
        return vertices(v for v in sorted(h.vertices) if (min(u, v), max(u, v)) in graph.edges)

    chosen = "None"
    if (ball := second.h_1) is not None:
        closest = min(sorted(h.vertices), key=lambda v: problem.metric.cost(ball.u, v))
        anchor = closest if ball.anchor is None else ball.anchor
        chosen = f"Some (e v{ball.u} v{anchor}, {joined(ball.u, ball.graph)})"
    level, potential = matching_dual(problem, h.vertices, second.h_2.matching)
    fields = {
        "chosen": chosen,
        "h_1": _name(h if ball is None else ball.graph, names),
        "matched": pairs(second.h_2.matching),
        "level": f"{level}%num",
        "potential": f"by_vertex 0%num {numbers(potential)}",
        "joined": listed(f"(v{v}, {joined(u, second.h_2.graph)})" for u, v in second.h_2.matching),
        "h_2": _name(second.h_2.graph, names),
    }
    return _record(fields, "    ")
