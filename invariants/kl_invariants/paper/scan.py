"""Section 3.2.2: the recorded scan is the one that the paper defines, with G1 and G2 repaired."""

from collections.abc import Iterator

from kl_invariants.comparison import Comparison, none_of, same
from kl_invariants.paper.run import Run, checks
from kl_reference.problem import Vertex
from kl_reference.trace import Turn


@checks("def-order")
def order_rises_in_s(run: Run) -> Iterator[Comparison]:
    root = run.trace.root
    rest = sorted((run.geometry.s(v), v) for v in run.phase_1.p_1 if v != root)
    yield same("v_1 = r, and the rest of P_1 follows by s", run.phase_2.order, [root, *(v for _, v in rest)])


@checks("def-scan")
def each_turn_follows_the_rule(run: Run) -> Iterator[Comparison]:
    geometry, steps, lam = run.geometry, run.phase_2.steps, run.lam
    yield same(
        "the scan takes v_1, v_2, … in turn", [s.vertex for s in steps], run.phase_2.order[: len(steps)]
    )
    centres: dict[Vertex, None] = {}
    taken: set[Vertex] = set()  # the centres so far, and all that their balls hold
    for step in steps:
        v, reach = step.vertex, 4 * geometry.s(step.vertex)
        rivals = () if v in taken else geometry.rival_centres(v, centres)
        close = (x for x in rivals if lam * geometry.c(v, x) <= reach + 2 * geometry.s(x))
        parent = next(close, None)
        if v in taken:
            turn = Turn.SKIPPED
        elif parent is None:
            turn = Turn.CENTRE
        else:
            turn = Turn.ASSIGNED
        yield same("the turn and p(i) are as defined", (step.turn, step.parent), (turn, parent), (v,))
        ball = set(geometry.ball(v) if turn is Turn.CENTRE else ())
        fresh = {x for x in ball - taken if x in run.position}
        yield none_of(
            "a new centre deactivates its ball, earlier centres apart", step.deactivated ^ fresh, (v,)
        )
        if turn is Turn.CENTRE:
            centres[v] = None
            taken |= ball | {v}


@checks("def-scan", printed=True)
def printed_balls_hold_no_centre(run: Run) -> Iterator[Comparison]:
    """What the printed scan takes for granted. Erratum G1 does without it."""
    centres = set(run.phase_2.centres)
    for v in run.phase_2.centres:
        yield none_of(
            "no centre lies in a ball, so none is deactivated",
            centres.intersection(run.geometry.ball(v)),
            (v,),
        )


@checks("eq-3.2", defines=True)
def u_is_the_union(run: Run) -> Iterator[Comparison]:
    union: set[Vertex] = set()
    for step in run.phase_2.steps:
        v = step.vertex
        own = {Turn.CENTRE: {v, *run.geometry.ball(v)}, Turn.ASSIGNED: {v}, Turn.SKIPPED: set()}[step.turn]
        yield none_of("U_i is U_{i−1} with S'_{v_i}", step.added ^ (own - union), (v,))
        union |= own


@checks("def-p-2")
def v_2_i_and_p_2_are_as_defined(run: Run) -> Iterator[Comparison]:
    phase = run.phase_2
    centres = [step.vertex for step in phase.steps if step.turn is Turn.CENTRE]
    covered = {x for v in centres for x in run.geometry.ball(v)}
    attached = [
        (s.vertex, s.parent) for s in phase.steps if s.turn is Turn.ASSIGNED and s.vertex not in covered
    ]
    yield same("V_2 is the centres up to i*", phase.centres, centres)
    yield same("I is the assigned vertices in no centre's ball", phase.attached, attached)
    yield same("P_2 is P_1 within V_2", phase.p_2, list(filter(set(centres).__contains__, run.phase_1.p_1)))
