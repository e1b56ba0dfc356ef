"""The exact search for a prize t at which one tie decides whether pruning leaves k terminals.

The search keeps a short growth and one with enough. They share their first events, and then the short one
takes an event a and the other an event b. Each turn tries the t at which a and b are due together.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from kl_reference.garg.levels import Trial, grow, neighbouring_levels
from kl_reference.garg.problem import KTreeProblem
from kl_reference.growth import Event, foresee, spending
from kl_reference.links import implements
from kl_reference.moats import Run, prune
from kl_reference.problem import Edge


@dataclass(frozen=True)
class Threshold:
    """A growth at the prize t, and a tree in its forest with at least k terminals priced up to `level`."""

    t: Fraction
    run: Run
    tree: frozenset[Edge]
    level: int
    filled: bool
    """True for a fill: the tree is pruned, and needs terminals of the price t to reach k. False for a tie:
    the growth is short, and each spent cluster that hangs from the tree holds one of two vertices."""


@implements("garg-threshold", "garg-priced")
def find_threshold(problem: KTreeProblem) -> Threshold:
    """A fill at the lower of two neighbouring levels, or else a tie between them. This needs k ≥ 2."""
    low, high = neighbouring_levels(problem)
    between = replace(problem, level=low)
    bottom = grow(between, Fraction(low))
    if bottom.anchor is not None:
        return Threshold(bottom.t, bottom.run, prune(bottom.run.moats, bottom.anchor), low, True)
    short, enough = _narrow(between, low, high, bottom, grow(between, Fraction(high)))
    short, kept = _deciding_swap(between, low, high, short, enough)
    vertices = sorted({v for ends in kept for v in ends})
    return Threshold(short.t, short.run, prune(short.run.moats, *vertices), low, False)


def _narrow(problem: KTreeProblem, low: int, high: int, short: Trial, enough: Trial) -> tuple[Trial, Trial]:
    """Only for speed: a short growth and one with enough that lie closer together, and so differ less.

    The way from `low` to `high` is measured in equal parts. The threshold is mostly near its start, so the
    gap is cut at a sixteenth until a cut is short. Then it is halved.
    """
    parts = 16**32
    below = 0
    above = parts
    for _ in range(32):
        gap = above - below
        if 256 * gap <= below:
            break
        cut = below + gap // (16 if below == 0 else 2)
        trial = grow(problem, Fraction(low * parts + (high - low) * cut, parts))
        if trial.anchor is None:
            short = trial
            below = cut
        else:
            enough = trial
            above = cut
    return short, enough


@implements("garg-threshold")
def _deciding_swap(
    problem: KTreeProblem, low: int, high: int, short: Trial, enough: Trial
) -> tuple[Trial, frozenset[Edge]]:
    """A short growth, and the tree with k terminals of a growth that only swaps two of its tied events.

    Each turn either lengthens the shared events, or leaves fewer events that can come before both a and b.
    """
    while True:
        shared = _shared_start(short.run.events, enough.run.events)
        place = len(shared)
        a = short.run.events[place]
        b = enough.run.events[place]
        t, union = _crossing(problem, low, high, short.t, shared, a, b)
        b_first = grow(problem, t, [*shared, b, a, union, *enough.run.events])
        if b_first.run.events[place] != b:  # a third event comes before both
            short, enough = (b_first, enough) if b_first.anchor is None else (short, b_first)
        elif b_first.anchor is None:
            short, enough = _skip_ties(problem, b_first, enough, place) if t == short.t else (b_first, enough)
        else:
            a_first = grow(problem, t, [*shared, a, b, union, *enough.run.events])
            if a_first.anchor is None:
                return a_first, prune(b_first.run.moats, b_first.anchor)
            enough, short = _skip_ties(problem, a_first, short, place) if t == enough.t else (a_first, short)


def _shared_start(first: Sequence[Event], second: Sequence[Event]) -> Sequence[Event]:
    """The events before the first difference. There is one, since the events decide the outcome."""
    place = 0
    while first[place] == second[place]:
        place += 1
    return first[:place]


def _crossing(
    problem: KTreeProblem, low: int, high: int, short_t: Fraction, shared: Sequence[Event], a: Event, b: Event
) -> tuple[Fraction, Event]:
    """A t at which a and b are due together after the shared events, and the spending of all they touch.

    The lag of a behind b is affine in t. It is at most 0 at `short_t`, and at least 0 at a t no lower.
    """
    lag_low, union = foresee(problem.graph, problem.region, problem.prizes(Fraction(low)), shared, a, b)
    lag_high, _ = foresee(problem.graph, problem.region, problem.prizes(Fraction(high)), shared, a, b)
    if lag_high <= lag_low:
        return short_t, union
    return Fraction(low * lag_high - high * lag_low, lag_high - lag_low), union


def _skip_ties(problem: KTreeProblem, trial: Trial, guide: Trial, place: int) -> tuple[Trial, Trial]:
    """Only for speed, where many events tie at one t: two growths with these outcomes that differ less.

    The two agree up to the event at `place`. Bisect for how far the trial can follow the guide's order before
    its outcome changes. A short trial then prefers to spend the guide's clusters. Its own order does not name
    them, so it would go on merging, and each bisection would gain only a few events.
    """
    stops = [spending(members) for members in guide.run.moats.members] if trial.anchor is None else []
    like_trial = trial
    like_guide = guide
    low = place + 1
    high = len(guide.run.events)
    while high - low > 1:
        middle = (low + high) // 2
        attempt = grow(problem, trial.t, [*guide.run.events[:middle], *stops, *trial.run.events])
        if (attempt.anchor is None) == (trial.anchor is None):
            like_trial = attempt
            low = middle
        else:
            like_guide = attempt
            high = middle
    return like_trial, like_guide
