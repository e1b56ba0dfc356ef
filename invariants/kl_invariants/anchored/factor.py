"""The anchored algorithm's factor: Lemma 3, the duals, a run's own bound L, and the theorem."""

from collections.abc import Iterator
from fractions import Fraction

from kl_invariants.anchored.run import AnchoredRun, RoundRun, anchored_checks, round_checks
from kl_invariants.comparison import Comparison, at_most, equal, same
from kl_invariants.framework import NotApplicable
from kl_invariants.trees.moat_duals import are_feasible


@round_checks("garg-priced")
def weight_is_within_the_duals(run: RoundRun) -> Iterator[Comparison]:
    certificate = run.certificate
    yield from are_feasible(run.priced_problem, certificate.duals)
    yield equal("the stated B = the one that the duals give", certificate.lower_bound, run.b)
    yield at_most("weight(T) ≤ B", run.weight, run.b)


def _require_good(run: RoundRun) -> None:
    if not run.is_good:
        raise NotApplicable("a cheap vertex has been dropped")


@round_checks("anchored-lemma-3")
def prices_are_within_4_s_star(run: RoundRun) -> Iterator[Comparison]:
    _require_good(run)
    for u, s_star in run.s_star.items():
        yield at_most("w_u ≤ 4·s*_u", run.record.prices.w[u], 4 * s_star, (u,))
    yield at_most("w(G*) ≤ 8·OPT", sum(run.record.prices.w[u] for u in run.s_star), 8 * run.opt)


@round_checks("anchored-duals")
def dual_bound_is_within_12_opt(run: RoundRun) -> Iterator[Comparison]:
    _require_good(run)
    cheapest = sum(sorted(run.record.prices.w[u] for u in run.s_star)[: run.k])
    yield at_most("B ≤ 4·OPT + w(K*)", run.b, 4 * run.opt + cheapest)
    yield at_most("B ≤ 12·OPT", run.b, 12 * run.opt)


def _own_bound(run: AnchoredRun) -> Fraction:
    """L. Each σ is read from the anchors that its round lacks, and not from the record."""
    geometry, vertices = run.geometry, frozenset(range(run.geometry.problem.n))
    bounds = []
    for each in run.rounds:
        dropped = (Fraction(run.lam * geometry.s(x), 4) for x in vertices.difference(each.record.anchors))
        bounds.append(min([each.b / 12, *dropped]))
    return max(bounds)


@anchored_checks("anchored-own-factor")
def run_proves_its_factor(run: AnchoredRun) -> Iterator[Comparison]:
    stated = run.trace.lower_bound
    has_duals = all(record.tree.certificate is not None for record in run.trace.rounds)
    if stated is None and not has_duals:
        raise NotApplicable("a tree comes without duals")
    bound = _own_bound(run) if has_duals else None
    yield same("the stated L is the one that the rounds give", [stated], [bound])
    yield at_most("c(result) ≤ 16·L", run.cost, 16 * (bound or 0))
    if run.optimum is not None:
        yield at_most("L ≤ OPT", bound or 0, run.opt)


@anchored_checks("anchored-theorem")
def result_is_within_4_opt_of_a_good_weight(run: AnchoredRun) -> Iterator[Comparison]:
    """This holds for any tree step."""
    good = [each.weight for each in run.rounds if each.is_good]
    yield at_most("c(result) ≤ weight(T) of the last good round + 4·OPT", run.cost, good[-1] + 4 * run.opt)


def _require_duals(run: AnchoredRun) -> None:
    if run.trace.lower_bound is None:
        raise NotApplicable("a tree comes without duals")


@anchored_checks("anchored-theorem")
def result_is_within_16_opt(run: AnchoredRun) -> Iterator[Comparison]:
    _require_duals(run)
    yield at_most("c(result) ≤ 16·OPT", run.cost, 16 * run.opt)


@anchored_checks("anchored-sharper")
def some_threshold_saves_half_an_opt(run: AnchoredRun) -> Iterator[Comparison]:
    """M is the m vertices of G* with the largest s, and θ the largest s of the rest."""
    geometry, lam = run.geometry, run.lam
    falling = sorted(run.g_star.vertices, key=lambda u: (-geometry.s(u), u))
    totals = []
    for m in range(lam):
        theta, heavy = geometry.s(falling[m]), set(falling[:m])
        leaving = geometry.cost((u, v) for u, v in run.g_star.edges if (u in heavy) != (v in heavy))
        allowed = Fraction(lam * (4 * geometry.total_s(falling[m:]) + 2 * leaving), lam - m)
        last = [record for record in run.trace.rounds if record.sigma is None or theta < record.sigma][-1]
        paid = sum(last.prices.w[u] for u in falling)
        yield at_most(
            "while X holds every s ≤ θ, w(G*) ≤ (4·C + 2·c(edges leaving M))/(1 − m/λ)", paid, allowed
        )
        totals.append(allowed + lam * theta)
    rest = min(Fraction(8 + lam), Fraction(23, 2)) * run.opt
    yield at_most("for some m, that bound + λθ ≤ min(8 + λ, 11.5)·OPT", min(totals), rest)
    _require_duals(run)
    yield at_most("c(result) ≤ min(12 + λ, 15.5)·OPT", run.cost, 4 * run.opt + rest)
