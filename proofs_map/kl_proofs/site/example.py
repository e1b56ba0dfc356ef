"""One small run of the paper's algorithm, cut into steps that a reader can follow."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations, pairwise
from math import ceil, dist

from kl_invariants import Report, check_trace
from kl_reference.algorithm import run
from kl_reference.garg import Garg
from kl_reference.problem import Edge, Problem, Vertex
from kl_reference.trace import Trace, Turn

_WEST = (20, 30), (34, 33), (26, 42), (14, 43), (6, 33), (9, 22), (20, 16), (31, 21)
_EAST = (128, 30), (142, 38), (131, 46), (117, 42), (112, 29), (119, 17), (132, 15), (143, 24)
POINTS = (*_WEST, *_EAST, (56, 4), (70, 66), (84, 70))
"""Two clusters and three stragglers, placed so that the run has a matching, an attachment, H_1 and H_2."""
PROBLEM = Problem.from_matrix([[ceil(dist(a, b)) for b in POINTS] for a in POINTS], k=18, lam=7)
ROOT = 0

_CLUSTERS = {*combinations(range(8), 2), *combinations(range(8, 16), 2)}
_GIVEN_UP = {(1, 5), (1, 6), (2, 7), (3, 7), (9, 12), (10, 13), (11, 14)}
_JOINS = {16: (1, 5, 6, 7, 12, 13, 14), 17: (1, 2, 3, 7, 9, 10, 11, 12)}
OPTIMUM = frozenset((_CLUSTERS - _GIVEN_UP) | {(u, v) for v, ends in _JOINS.items() for u in ends})
"""A cheapest answer. A test confirms that with the exact solver."""


@dataclass(frozen=True)
class Step:
    """A picture, what it shows, and the records that can be checked from here on."""

    title: str
    story: str
    records: str
    """Their ids, with spaces between."""
    new: Collection[Edge] = ()
    old: Collection[Edge] = ()
    filled: Collection[Vertex] = ()
    ringed: Collection[Vertex] = ()


def worked_example() -> tuple[list[Step], Report]:
    """The steps of the reference's run, and what every check says of that run."""
    trace = run(PROBLEM, ROOT, Garg())
    steps = [*_phase_1(trace), *_phase_2(trace), *_phase_3(trace), *_algorithm_2(trace)]
    return steps, check_trace(trace, OPTIMUM)


def _cost(edges: Iterable[Edge]) -> int:
    return sum(PROBLEM.metric.cost(u, v) for u, v in edges)


def _listed(vertices: Iterable[Vertex]) -> str:
    return ", ".join(map(str, vertices))


def _lines(figure: str, *numbers: int) -> str:
    return " ".join(f"figure-{figure}-line-{number}" for number in numbers)


def _phase_1(trace: Trace) -> Iterator[Step]:
    phase, ball = trace.algorithm_1.phase_1, trace.balls[ROOT]
    yield Step(
        "The optimum",
        f"This is G*, a cheapest answer, with OPT = {_cost(OPTIMUM)}. The algorithm never sees it. "
        "The checks use it for the claims that mention OPT.",
        "def-optimum bound-degree bound-tree eq-2.1 bound-distance",
        new=OPTIMUM,
        filled={v for ends in OPTIMUM for v in ends},
    )
    yield Step(
        "The balls",
        f"Each vertex u has a ball S_u of its {PROBLEM.lam} nearest vertices. The picture shows the ball "
        f"of the root r = {ROOT}, whose costs sum to s_r = {ball.s}. No vertex of G* has a smaller s.",
        "def-ball def-core def-g-prime",
        new=[(ROOT, v) for v in ball.members],
        filled=ball.members,
        ringed=[ROOT],
    )
    yield Step(
        "The tree",
        f"Garg's algorithm finds a tree T' on k terminals of G'. Without its pendants that is T_0, "
        f"which costs {phase.t_0.cost}.",
        "st-algorithm def-t-0 claim-3.1 eq-3.1",
        new=phase.t_0.edges,
        filled=phase.p_1,
        ringed=[ROOT],
    )
    path = list(pairwise(phase.p_1))
    yield Step(
        "The path",
        f"A walk around T_0 that steps over repeats is the path P_1, which costs {_cost(path)}.",
        "lemma-3.2 property-r1 property-r2",
        new=path,
        old=phase.t_0.edges,
        filled=phase.p_1,
        ringed=[ROOT],
    )


def _phase_2(trace: Trace) -> Iterator[Step]:
    phase = trace.algorithm_1.phase_2
    for i, turn in enumerate(phase.steps, 1):
        v, gathered = turn.vertex, phase.u(i)
        if turn.turn is Turn.SKIPPED:
            continue
        if turn.parent is None:
            story = (
                f"No earlier centre is close to vertex {v}, so it becomes a centre and deactivates its ball."
            )
            records = "def-order" if i == 1 else "eq-3.5 claim-3.3 lemma-3.6 eq-3.6"
        else:
            story = f"The turns of inactive vertices are skipped. Vertex {v} is close to the centre "
            story += f"{turn.parent}, and is assigned to it."
            records = "eq-3.4"
        yield Step(
            f"The scan, turn {i}",
            f"{story} Now |U_{i}| = {len(gathered)}.",
            records,
            new=[(v, u) for u in (trace.balls[v].members if turn.parent is None else [turn.parent])],
            filled=gathered,
            ringed=[centre for centre in phase.centres if centre in gathered],
        )
    yield Step(
        "The centres",
        f"The scan stops at i* = {phase.i_star}, with k − λ/7 vertices. It leaves "
        f"V_2 = {{{_listed(phase.centres)}}} and I = {{{_listed(v for v, _ in phase.attached)}}}. "
        "P_2 is P_1 shortcut to V_2.",
        "def-scan eq-3.2 lemma-3.4 def-p-2 observation-3.5 eq-3.3 def-pi claim-3.8 eq-3.7 eq-3.8 "
        "eq-3.9 eq-3.10 eq-3.11 lemma-3.7 property-r2-new property-r3 corollary-3.9 figure-3.1-line-1",
        new=list(pairwise(phase.p_2)),
        old=list(pairwise(trace.algorithm_1.phase_1.p_1)),
        filled=phase.u(phase.i_star),
        ringed=phase.centres,
    )


def _phase_3(trace: Trace) -> Iterator[Step]:
    phase, centres = trace.algorithm_1.phase_3, trace.algorithm_1.phase_2.centres
    cliques = [e for _, edges in phase.cliques for e in edges]
    attachments = [e for _, edges in phase.attachments for e in edges]
    matchings = [e for _, edges in phase.matchings for e in edges]
    old: list[Edge] = []
    for title, story, records, new in (
        ("The cliques", "Line 5 joins each centre and its ball", _lines("3.1", 3, 4, 5), cliques),
        (
            "The attachments",
            "Line 7 joins each vertex of I to its centre's ball",
            f"{_lines('3.1', 6, 7)} lemma-3.13",
            attachments,
        ),
        (
            "The matchings",
            "Line 11 matches the balls of neighbours on P_2",
            f"{_lines('3.1', 10, 11)} lemma-3.12",
            matchings,
        ),
    ):
        filled = {v for ends in (*old, *new) for v in ends}
        yield Step(title, f"{story}, at a cost of {_cost(new)}.", records, new, old, filled, centres)
        old = [*old, *new]
    yield Step(
        "Algorithm 1's result",
        f"H costs {phase.h.cost}. It has {len(phase.h.vertices)} vertices, so Algorithm 2 must run.",
        f"{_lines('3.1', 2, 13)} lemma-3.10 lemma-3.11 theorem-3.14",
        new=phase.h.edges,
        filled=phase.h.vertices,
    )


def _algorithm_2(trace: Trace) -> Iterator[Step]:
    second, h = trace.algorithm_2, trace.algorithm_1.phase_3.h
    if second is None or second.h_1 is None:
        raise ValueError("the example no longer reaches both augmentations")
    h_1, h_2 = second.h_1.graph, second.h_2.graph
    yield Step(
        "One more ball",
        f"H_1 adds a clique on the vertex u = {second.h_1.u} and its ball, and costs {h_1.cost}.",
        f"def-distance lemma-4.1 {_lines('4.1', 1, 2, 3)}",
        new=h_1.edges - h.edges,
        old=h.edges,
        filled=h_1.vertices,
        ringed=[second.h_1.u],
    )
    ((u, partner),) = second.h_2.matching
    yield Step(
        "A matching",
        f"M matches vertex {u} with vertex {partner}. H_2 joins it to its partner's λ nearest "
        f"neighbours in H, and costs {h_2.cost}.",
        f"lemma-4.2 eq-4.1 {_lines('4.1', 4, 5, 6)}",
        new=h_2.edges - h.edges,
        old=h.edges,
        filled=h_2.vertices,
        ringed=[u, partner],
    )
    cost = trace.result.cost
    yield Step(
        "The result",
        f"The cheaper of H_1 and H_2 costs {cost}, which is {cost / _cost(OPTIMUM):.2f} times OPT. The whole "
        "algorithm repeats this from every root, and keeps the cheapest result.",
        f"{_lines('4.1', 7)} lemma-4.3 lemma-4.4 theorem-4.5",
        new=trace.result.edges,
        filled=trace.result.vertices,
    )
