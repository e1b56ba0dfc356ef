"""Garg's duals as witnesses."""

import math
from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction

from kl_reference.garg.problem import Dual
from klsubgraph.verification.witnesses.moats import MoatDual


def laid_out(duals: Iterable[Dual]) -> tuple[MoatDual, ...]:
    """Each region in an order in which every moat is a run."""
    return tuple(map(_laid_out, duals))


def _laid_out(dual: Dual) -> MoatDual:
    moats = sorted(dual.moats, key=lambda moat: (-len(moat[0]), min(moat[0])))
    order = sorted(
        dual.region, key=lambda v: ([i for i, (members, _) in enumerate(moats) if v in members], v)
    )
    position = {v: i for i, v in enumerate(order)}
    scale = math.lcm(dual.t.denominator, *(y.denominator for _, y in moats))
    starts = [min(map(position.__getitem__, members)) for members, _ in moats]
    runs = ((i, i + len(members), int(y * scale)) for i, (members, y) in zip(starts, moats, strict=True))
    return MoatDual(tuple(order), scale, int(dual.t * scale), tuple(runs))


def scaled(dual: MoatDual, rate: int) -> MoatDual:
    """The same dual for costs that are `rate` times as large."""
    moats = tuple((start, stop, rate * y) for start, stop, y in dual.moats)
    return replace(dual, t=rate * dual.t, moats=moats)


def with_sets(dual: MoatDual) -> Dual:
    """The inverse of `laid_out`, for one dual."""
    region, unit = dual.region, Fraction(1, dual.denominator)
    moats = tuple((frozenset(region[start:stop]), y * unit) for start, stop, y in dual.moats)
    return Dual(frozenset(region), dual.t * unit, moats)
