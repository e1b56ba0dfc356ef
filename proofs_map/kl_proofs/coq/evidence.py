"""The duals that bound the trees of a run, as terms for DualChecker.v. Coq trusts none of them."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from math import lcm

from kl_proofs.coq.terms import listed, numbers
from kl_reference.garg import Dual, GargPriced, PricedDuals
from kl_reference.lagrangian import PenaltyDual
from kl_reference.problem import Vertex
from kl_reference.trace import Solution, Trace

PENALTY_FACTOR = 382
"""22 + 96ρ for ρ = 15/4."""


@dataclass(frozen=True)
class WithFactor:
    """The runs from all roots, whose trees are to be compared with duals, so that their factor is proved too.

    Without `rho`, those are the runs' own penalty duals. With it, each tree must be within ρ of a bound of
    Garg's algorithm with prices: the run's own, or else one that is computed for the purpose.
    """

    solution: Solution
    rho: int | None

    @property
    def factor(self) -> int:
        """What acceptance proves: the result costs at most this many times OPT."""
        return PENALTY_FACTOR if self.rho is None else 22 + 96 * self.rho


def evidence_term(runs: Sequence[Trace], rho: int | None) -> str:
    """An `evidence` of Certificate.v, for runs in the order of their roots."""
    if rho is None:
        terms = [_penalty_term(run) for run in runs]
        nothing = f"(0%num, fun _ => 0%num, {_dual_term(Dual(frozenset({0}), Fraction(0), ()), 1)})"
        return f"Penalty (by_vertex {nothing} {listed(terms)})"
    return f"@Priced inst {rho} (by_vertex [::] {listed(_priced_term(run, rho) for run in runs)})"


def duals_term(duals: Sequence[Dual], weight: int, scale: int = 1) -> str:
    """Garg's duals, times `scale`. If the tree weighs 0, their values may be negative, and zeros serve."""
    if weight == 0:
        duals = [Dual(dual.region, Fraction(0), ()) for dual in duals[:1]]
    return listed("\n  " + _dual_term(dual, scale) for dual in duals)


def _weight(run: Trace) -> int:
    first = run.algorithm_1.phase_1
    return first.steiner_problem.graph.cost(first.found.edges)


def _priced_term(run: Trace, rho: int) -> str:
    first = run.algorithm_1.phase_1
    certificate = first.found.certificate
    if not isinstance(certificate, PricedDuals):
        certificate = GargPriced()(first.steiner_problem).certificate
    assert isinstance(certificate, PricedDuals)
    return duals_term(certificate.duals, _weight(run), rho)


def _penalty_term(run: Trace) -> str:
    """The n, the w and the dual of `within_penalty`, from a dual on G'.

    A dummy's own moat becomes a price. The moats around r that leave r' out sum to at most s_r, its price.
    """
    n, dual = run.problem.n, run.algorithm_1.phase_1.found.certificate
    if not isinstance(dual, PenaltyDual):
        raise ValueError(f"the tree at root {run.root} has no penalty dual")
    t, y = Fraction(_weight(run)), Counter[frozenset[Vertex]]()
    unit = lcm(dual.penalty.denominator, dual.moats.denominator) if dual.moats else 1
    if dual.moats:  # otherwise fewer than k terminals are in play, and a large t is a dual by itself
        t = dual.penalty
        for members, width in zip(dual.moats.members, dual.moats.y, strict=True):
            y[frozenset(v for v in members if v < n) or members] += width * unit // dual.moats.denominator
    prices = [Fraction(y[frozenset({n + v})], unit) if n + v in dual.in_play else t for v in range(n)]
    prices[run.root] = Fraction(run.balls[run.root].s)
    moats = tuple((m, Fraction(y[m], unit)) for m in y if y[m] and max(m) < n and run.root not in m)
    scale = 5 * _denominator([t, *prices, *(width for _, width in moats)])
    w = numbers(int(scale * price) for price in prices)
    folded = _dual_term(Dual(frozenset(range(n)), t, moats), scale)
    return f"\n  ({scale // 5}%num, by_vertex 0%num {w}, {folded})"


def _denominator(values: Iterable[Fraction]) -> int:
    return lcm(*(value.denominator for value in values))


def _dual_term(dual: Dual, scale: int) -> str:
    """A `listed_dual`. Each moat takes in the parts that it meets, the smaller moats first."""
    unit = _denominator(scale * value for value in (dual.t, *(y for _, y in dual.moats)))
    parts = {frozenset({v}): f"Alone v{v}" for v in sorted(dual.region)}

    def gathered(members: frozenset[Vertex]) -> str:
        return reduce("Both ({}) ({})".format, [parts.pop(part) for part in list(parts) if part & members])

    for members, y in sorted(dual.moats, key=lambda moat: len(moat[0])):
        parts[members] = f"Moat {unit * scale * y}%num ({gathered(members)})"
    return f"ListedDual {unit}%num {unit * scale * dual.t}%num ({gathered(dual.region)})"
