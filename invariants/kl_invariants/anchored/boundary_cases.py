"""The boundaries at which a slip of one character changes an anchored run."""

from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction

from kl_invariants.anchored.branches import ANCHORED_BRANCHES
from kl_reference.anchored import AnchoredTrace, Round


def _closeness_margins(trace: AnchoredTrace) -> Iterator[list[int]]:
    """For each turn, 2·δ(x, p) − 3·s_x − 3·s_p over the earlier centres with 0 < s_p ≠ s_x."""
    problem, s = trace.problem, [ball.s for ball in trace.balls]
    for record in trace.rounds:
        for j, turn in enumerate(record.turns):
            x, centres = record.prices.anchor[turn.vertex], {t.centre for t in record.turns[:j]}
            rivals = (p for p in centres if 0 < s[p] != s[x])
            yield [2 * problem.lam * problem.metric.cost(x, p) - 3 * s[x] - 3 * s[p] for p in rivals]


def _in_some_round(taken: Callable[[Round], bool]) -> Callable[[AnchoredTrace], bool]:
    return lambda trace: any(map(taken, trace.rounds))


def _sigma_limits_the_bound(trace: AnchoredTrace) -> bool:
    return any(
        r.sigma and trace.lower_bound == Fraction(trace.problem.lam * r.sigma, 4) for r in trace.rounds
    )


OF_AN_ANCHORED_TRACE: Mapping[str, Callable[[AnchoredTrace], bool]] = {
    f"anchored: {name}": met
    for name, met in {
        **{name: _in_some_round(taken) for name, taken in ANCHORED_BRANCHES.items()},
        "2δ = 3s_x + 3s_p decides a turn": lambda t: any(
            min(m, default=1) == 0 for m in _closeness_margins(t)
        ),
        "2δ just above 3s_x + 3s_p decides a turn": lambda t: any(
            min(m, default=0) == 1 for m in _closeness_margins(t)
        ),
        "two centres are close to an anchor": lambda t: any(
            sum(x <= 0 for x in m) > 1 for m in _closeness_margins(t)
        ),
        "c(H) = weight(T)": _in_some_round(lambda record: record.h.cost == record.weight),
        "a later round is cheaper": lambda t: t.result.cost < t.rounds[0].h.cost,
        "the last round is dearer": lambda t: t.result.cost < t.rounds[-1].h.cost,
        "L = λσ/4": _sigma_limits_the_bound,
    }.items()
}
