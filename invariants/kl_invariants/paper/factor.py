"""The factor that a run states, derived again from the ST-Algorithm's certificate and the theorem."""

from collections.abc import Iterator
from typing import NamedTuple

from kl_invariants import counts
from kl_invariants.comparison import Comparison, at_most
from kl_invariants.framework import NotApplicable
from kl_invariants.paper.run import Run, checks


class _Promise(NamedTuple):
    """The tree costs at most `ratio` times a bound, and the bound is at most `reach`·OPT."""

    ratio: int
    reach: int
    certified: bool = True
    """Whether the bound comes with the tree. If not, it is the cost of the best tree."""


_PROMISES = {
    "lagrangian": _Promise(5, 3),
    "garg": _Promise(4, 4),
    "garg-weighted": _Promise(2, 4),
    "garg-priced": _Promise(2, 2),
    "exact": _Promise(1, 4, certified=False),
}
"""By (2.1), any bound on the best tree is at most 4·OPT. docs/trees.md argues the smaller reaches."""


def _promise(run: Run) -> _Promise:
    if run.phase_1.declaration.name not in _PROMISES:
        raise NotApplicable("the ST-Algorithm is not one of the reference's, so what it declares is trusted")
    return _PROMISES[run.phase_1.declaration.name]


@checks("st-algorithm")
def certificate_backs_the_declared_ratio(run: Run) -> Iterator[Comparison]:
    """Without this, a lost certificate would make the checks that read it not applicable."""
    ratio, found = run.phase_1.declaration.ratio, run.phase_1.found
    if not _promise(run).certified or ratio is None:
        raise NotApplicable("the ST-Algorithm promises no certificate")
    yield counts.equal("certificates with the tree", int(found.certificate is not None), 1)
    if found.certificate is not None:
        cost, bound = run.phase_1.steiner_problem.graph.cost(found.edges), found.certificate.lower_bound
        yield at_most("the tree's cost ≤ the declared ratio × its bound", cost, ratio * bound)


@checks("claim-3.1")
def rho_follows_from_the_certificate(run: Run) -> Iterator[Comparison]:
    """c(T') ≤ ratio × reach × OPT, and Claim 3.1 asks for 4ρ·OPT."""
    (ratio, reach, _), declared = _promise(run), run.phase_1.declaration
    yield counts.equal(
        "the declared ratio = the one that this algorithm's bound gives", declared.ratio or 0, ratio
    )
    yield counts.equal("the declared ρ = ⌈ratio × reach / 4⌉", declared.rho or 0, -(-ratio * reach // 4))


@checks("theorem-4.5")
def factor_follows_from_rho(run: Run) -> Iterator[Comparison]:
    """Theorem 3.14's factor for H, put into Lemma 4.4."""
    rho, stated = run.phase_1.declaration.rho, run.trace.factor
    if stated is None:
        raise NotApplicable("the run states no factor")
    yield counts.equal("declared values of ρ behind the stated factor", int(rho is not None), 1)
    if rho is not None:
        h = 2 + 36 * rho
        derived = max(12 + 3 * h, 13 + 2 * h)
        yield counts.equal("the stated factor = max(12 + 3h, 13 + 2h), for h = 2 + 36ρ", stated, derived)


FACTOR_CHECKS = (
    certificate_backs_the_declared_ratio,
    rho_follows_from_the_certificate,
    factor_follows_from_rho,
)
