"""The kernel against the reference, and its acceptance against false certificates."""

import random
from dataclasses import replace
from fractions import Fraction

import pytest

from kl_invariants import CheckFailed
from kl_invariants.trees import laminar
from kl_invariants.trees.run import SteinerRun
from kl_invariants.trees.steiner import dual_certifies_ratio_5
from kl_reference import ExactSteiner, Lagrangian, SteinerProblem
from kl_reference.lagrangian import PenaltyDual
from kl_reference.moats import grow_moats
from kl_reference.phase_1 import pendant_graph
from klsubgraph import from_points, solve
from klsubgraph._base.demand import Demand
from klsubgraph.instances.near.point_space import PointSpace
from klsubgraph.instances.working import working_metric
from klsubgraph.methods.paper import rooted as rooted_module
from klsubgraph.methods.paper.acceptance import acceptance_report, overloaded_edges
from klsubgraph.methods.paper.kernel import Growths, Kernel
from klsubgraph.methods.paper.rooted import Rooted
from samples import SHAPES, every_kind, sample

pytestmark = pytest.mark.claim("st-lagrangian")


def prepared(instance, k, lam, root=0):
    space, n = working_metric(instance, PointSpace(instance.costs)).space, instance.n
    rooted = Rooted(space, Demand(k, lam), Lagrangian(), space.spanning_edges)
    return rooted, SteinerProblem(rooted.graph, frozenset(range(n, 2 * n)), n + root, k)


def failed(rooted, problem, tree):
    (outcome,) = acceptance_report(rooted.graph, problem, tree).outcomes
    return " ".join(c.what for c in outcome.comparisons if not c.holds)


@pytest.mark.parametrize(("kind", "shape"), every_kind()[::2])
def test_the_checker_of_the_reference_accepts_the_dual_on_all_of_g_prime(kind, shape):
    for k, lam in ((3, 1), (13, 3), (30, 2)):
        rooted, problem = prepared(sample(kind, shape, 30), k, lam)
        tree = rooted.st_algorithm(problem)
        assert not failed(rooted, problem, tree)
        written = replace(problem, graph=pendant_graph(rooted.problem, rooted.balls))
        assert rooted.graph.edges == written.graph.edges
        run = SteinerRun(written, replace(tree, certificate=PenaltyDual(**vars(tree.certificate))))
        assert all(comparison.holds for comparison in dual_certifies_ratio_5(run))


@pytest.mark.parametrize("shape", SHAPES)
def test_the_lower_bound_is_below_the_best_tree(shape):
    for k in range(3, 10, 2):
        rooted, problem = prepared(sample("euclidean", shape, 9), k, 2, root=k - 1)
        written = replace(problem, graph=pendant_graph(rooted.problem, rooted.balls))
        best = written.graph.cost(ExactSteiner()(written).edges)
        assert rooted.st_algorithm(problem).certificate.lower_bound <= best


@pytest.mark.parametrize("seed", range(4))
def test_a_growth_that_starts_from_a_tree_ends_as_the_reference_on_all_edges(seed):
    rng = random.Random(seed)
    instance = from_points([(rng.random(), rng.random()) for _ in range(40)])
    rooted, problem = prepared(instance, 20, 3)
    growths = Growths(Kernel(rooted.graph, rooted.space.spanning_edges))
    penalty, before = Fraction(2 * sorted(rooted.s)[20]), len(growths.links)
    probe = growths.on_all_edges(problem, growths.probe(problem, penalty), Fraction(0))
    expected = grow_moats(rooted.graph, [Fraction(0)] * 40 + [penalty] * 40, problem.root)
    assert len(growths.links) > before
    assert set(probe.moats.forest) == set(expected.forest)
    assert sum(probe.moats.y) / probe.moats.denominator == pytest.approx(
        sum(expected.y) / expected.denominator
    )


@pytest.mark.parametrize("shape", SHAPES)
def test_exactly_the_overloaded_edges_are_found(shape):
    rng, count = random.Random(shape), 0
    rooted, problem = prepared(sample("EUC_2D", shape, 30), 20, 3)
    moats = Growths(rooted.st_algorithm).probe(problem, Fraction(60)).moats
    for _ in range(8):
        wider = replace(moats, y=tuple(y + rng.choice([1, 999]) * (rng.random() < 0.1) for y in moats.y))
        found = sorted(overloaded_edges(rooted.graph, wider))
        assert found == sorted(laminar.overloaded_edges(rooted.graph, wider))
        count += len(found)
    assert count


def test_each_false_certificate_is_refused():
    rooted, problem = prepared(sample("euclidean", "uniform", 30), 20, 3)
    tree = rooted.st_algorithm(problem)
    dual, moats = tree.certificate, tree.certificate.moats
    around_root = tuple(y + (c == problem.root) for c, y in enumerate(moats.y))
    false = {
        "the stated lower bound": replace(dual, lower_bound=dual.lower_bound + 1),
        "within its penalties": replace(dual, penalty=dual.penalty / 9),
        "5 × the lower bound": replace(dual, penalty=dual.penalty * 99),
        "0 ≤ the penalty": replace(dual, penalty=Fraction(-1)),
        "only terminals": replace(dual, in_play=dual.in_play | {0}),
        "without a dual": replace(dual, moats=None),
        "within its cost": replace(dual, moats=replace(moats, denominator=moats.denominator // 9)),
        "the denominator": replace(dual, moats=replace(moats, denominator=0)),
        "surrounds the root": replace(dual, moats=replace(moats, y=around_root)),
        "y ≥ 0": replace(dual, moats=replace(moats, y=(-1, *moats.y[1:]))),
        "the vertices and the merges": replace(dual, moats=replace(moats, y=(*moats.y, 0))),
        "twice the merges": replace(dual, moats=replace(moats, parts=(*moats.parts[:-1], moats.parts[0]))),
        "earlier clusters": replace(dual, moats=replace(moats, parts=moats.parts[::-1])),
        "dual solutions": None,
    }
    for reason, certificate in false.items():
        assert reason in failed(rooted, problem, replace(tree, certificate=certificate))
    assert "k ≤ the terminals" in failed(rooted, problem, replace(tree, edges=frozenset()))


def test_a_kernel_that_lies_is_caught_even_with_the_checks_off(monkeypatch):
    class Lying(Kernel):
        def __call__(self, problem):
            tree = super().__call__(problem)
            return replace(tree, certificate=replace(tree.certificate, penalty=Fraction(0)))

    monkeypatch.setattr(rooted_module, "Kernel", Lying)
    with pytest.raises(CheckFailed, match="within its penalties"):
        solve(sample("euclidean", "uniform", 30), 20, 3, roots="certified", check=False)
