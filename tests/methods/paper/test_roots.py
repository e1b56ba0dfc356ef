"""`roots="certified"` from end to end."""

import multiprocessing
import random
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from dataclasses import replace
from itertools import pairwise

import networkx as nx
import pytest

import klsubgraph
from kl_invariants import Status, check_trace
from kl_invariants.geometry import Geometry
from kl_invariants.paper.phase_1 import g_prime_has_pendants
from kl_invariants.paper.phase_2 import centres_are_far_apart
from kl_invariants.paper.run import Run
from kl_invariants.paper.scan import each_turn_follows_the_rule
from kl_reference import Declaration, Lagrangian, Problem
from kl_reference.augmentation import best_ball, minimum_matching
from kl_reference.balls import nearest_balls
from kl_reference.phase_2 import cluster_balls
from klsubgraph import InputError, from_points, solve, verify
from klsubgraph.instances.costs.base import Costs
from klsubgraph.instances.near.point_space import PointSpace
from klsubgraph.methods.geometry import FastGeometry
from klsubgraph.methods.lower_bound import default_bound_time
from klsubgraph.methods.paper import shortlists
from klsubgraph.methods.paper.g_prime import GPrime
from samples import SHAPES, every_kind, sample


def certified(data, k, lam, **options):
    return solve(data, k, lam, **{"roots": "certified", "bound_time": 0, **options})


def uncertifiable(n=14):
    """Each node has two free edges, and they connect all, so both bounds are 0. No triangle is free."""
    rng = random.Random(n)
    costs = [[0] * n for _ in range(n)]
    for u in range(n):
        for v in range(u == n - 1, u - 1):
            costs[u][v] = costs[v][u] = rng.randint(1, 99)
    return costs


@pytest.mark.claim("theorem-4.5")
@pytest.mark.usefixtures("as_if_large")
@pytest.mark.parametrize(("kind", "shape"), every_kind()[1::2])
def test_a_run_passes_the_plain_checks_and_verifies(kind, shape, monkeypatch):
    monkeypatch.setattr(shortlists, "_FEW_CENTRES", 1)
    instance = sample(kind, shape, 40)
    for k, lam in ((22, 2), (30, 15)):
        result = certified(instance, k, lam)
        trace = result.trace
        assert check_trace(trace).ok
        literal = cluster_balls(trace.problem, trace.balls, trace.root, trace.algorithm_1.phase_1.p_1)
        assert trace.algorithm_1.phase_2 == literal
        assert result.exact_cost <= result.guarantee * result.exact_lower_bound
        assert verify(instance, result.to_dict())


@pytest.mark.parametrize("shape", SHAPES)
def test_the_shortlists_of_algorithm_2_lose_nothing(shape):
    space, rng = PointSpace(sample("euclidean", shape, 36).costs), random.Random(shape)
    for missing in (1, 2, 4):
        problem = Problem(space, 18 + missing, 5)
        inside = rng.sample(range(36), 18)
        h, balls = problem.subgraph(pairwise(inside)), nearest_balls(problem)
        vertices, pairs = shortlists.for_algorithm_2(space, problem, balls, h)
        assert best_ball(problem, balls, h, vertices) == best_ball(problem, balls, h)
        short, full = minimum_matching(problem, h, pairs), minimum_matching(problem, h)
        assert problem.subgraph(short).cost == problem.subgraph(full).cost


def test_the_fast_checks_still_fail_on_a_false_record(monkeypatch):
    monkeypatch.setattr(shortlists, "_FEW_CENTRES", 1)
    monkeypatch.setattr("klsubgraph.methods.geometry._FEW", 1)
    trace = certified(sample("euclidean", "uniform", 70), 60, 2).trace
    space, first = trace.problem.metric, trace.algorithm_1
    geometry = FastGeometry(trace.problem, space, lists_all_pairs=False)

    def holds(check, **changes):
        return all(
            c.holds for c in check(Run(replace(trace, algorithm_1=replace(first, **changes)), geometry))
        )

    greedy = cluster_balls(trace.problem, trace.balls, trace.root, first.phase_1.p_1, lambda v, centres: ())
    for check in (each_turn_follows_the_rule, centres_are_far_apart):
        assert holds(check)
        assert not holds(check, phase_2=greedy)
    dearer = replace(first.phase_1.steiner_problem, graph=GPrime(space, 3, [b.s for b in trace.balls]))
    assert holds(g_prime_has_pendants)
    assert not holds(g_prime_has_pendants, phase_1=replace(first.phase_1, steiner_problem=dearer))
    plain, among = Geometry(trace.problem), frozenset(range(3, 70))
    for u in range(6):
        assert geometry.nearest(u, among, 3) == plain.nearest(u, among, 3)
        assert geometry.distance(u, among) == plain.distance(u, among)


@pytest.mark.usefixtures("as_if_large")
def test_a_shortlist_that_omits_a_close_centre_is_caught(monkeypatch):
    monkeypatch.setattr(shortlists, "_FEW_CENTRES", 1)
    monkeypatch.setattr("klsubgraph.methods.geometry._FEW", 1)
    instance = sample("euclidean", "uniform", 70)
    assert certified(instance, 60, 2).report.ok
    monkeypatch.setattr(PointSpace, "within", lambda space, u, limit: [])
    with pytest.raises(klsubgraph.CheckFailed, match="the turn and p"):
        certified(instance, 60, 2)


def test_large_coordinates_get_no_matrix(monkeypatch):
    monkeypatch.setattr(Costs, "matrix", lambda _: pytest.fail("the matrix was built"))
    monkeypatch.setattr(GPrime, "edges", property(lambda _: pytest.fail("G' was written out")))
    rng = random.Random(0)
    instance = from_points([(rng.randrange(10**5), rng.randrange(10**5)) for _ in range(310)])
    result = solve(instance, 100, 8, bound_time=0)
    assert (result.settings.roots, result.roots_tried, result.guarantee) == ("certified", 1, 450)
    status = {outcome.check.name: outcome.status for outcome in result.report.outcomes}
    assert status["kernel_dual_certifies_ratio_5"] is status["h_is_connected"] is Status.HOLDS
    assert verify(instance, result.to_dict())


@pytest.mark.usefixtures("as_if_large")
def test_far_clusters_are_certified_at_the_first_root():
    """The densest cluster is too small, and where the answer must span two, the degree bound is 0."""
    instance = from_points([(0, 0)] * 6 + [(10**9 + x, 0) for x in range(10)] + [(0, 10**9)] * 7)
    for k in (9, 12):
        result = certified(instance, k, 2)
        assert (result.roots_tried, result.guarantee, result._bounds[0].witness.kind) == (1, 450, "tree")
        assert (result.cost < 100) == (k == 9)


def test_a_sparse_graph_is_solved():
    graph = nx.grid_2d_graph(18, 18)
    nx.set_edge_attributes(graph, {e: 1 + i % 7 for i, e in enumerate(graph.edges)}, "weight")
    result = certified(graph, 60, 3)
    assert result.cost <= 450 * result.lower_bound
    assert verify(graph, result.to_dict())


def test_without_a_certificate_all_roots_are_tried_and_nothing_is_promised():
    result = certified(uncertifiable(), 5, 2)
    assert (result.lower_bound, result.roots_tried, result.guarantee) == (0, 14, None)
    assert "the stretch is unbounded" in result.notices[-1]


def test_the_stretch_enters_only_where_the_bound_is_too_weak():
    near = certified(
        [[1 + c if u != v else 0 for v, c in enumerate(r)] for u, r in enumerate(uncertifiable())], 5, 2
    )
    assert near.guarantee == 450
    assert "the lower bound proves the guarantee" in near.notices[-1]
    costs = [[1 + 10**6 * c if u != v else 0 for v, c in enumerate(r)] for u, r in enumerate(uncertifiable())]
    far = certified(costs, 5, 2)
    assert far.guarantee == solve(costs, 5, 2, roots="all", bound_time=0).guarantee > 450
    assert "multiplied by the stretch" in far.notices[-1]


def test_another_st_algorithm_is_used_and_without_rho_all_roots_are_tried():
    class Mine:
        declaration = Declaration("mine", None, None)
        roots = ()

        def __call__(self, problem):
            self.roots += (problem.root,)
            return Lagrangian()(problem)

    mine, instance = Mine(), sample("euclidean", "uniform", 8)
    assert certified(instance, 5, 2, steiner=mine).guarantee is None
    assert sorted(mine.roots) == list(range(8, 16))
    exact = certified(instance, 5, 2, steiner="exact")
    assert (exact.guarantee, exact.trace.algorithm_1.phase_1.declaration.name) == (126, "exact")


def test_a_time_limit_ends_the_root_loop():
    result = certified(uncertifiable(), 5, 2, method="improved", time_limit=0)
    assert (result.roots_tried, result.stopped, result.guarantee) == (1, "time limit", None)
    result = solve(sample("euclidean", "uniform", 20), 9, 2, method="improved", roots="all", time_limit=0)
    assert (result.roots_tried, result.stopped, result.guarantee) == (1, "time limit", 2)
    assert "no time for all roots" in result.notices[-1]


@pytest.mark.parametrize(
    ("time_limit", "n", "seconds"), [(60, 1002, 15), (60, 300, 2), (600, 13509, 15), (None, 1002, 2)]
)
def test_improved_gives_the_lp_more_time_where_it_needs_it(time_limit, n, seconds):
    assert default_bound_time(n, time_limit) == seconds


@pytest.mark.slow
def test_improved_works_on_large_coordinates():
    rng = random.Random(0)
    instance = from_points([(rng.randrange(10**5), rng.randrange(10**5)) for _ in range(310)])
    result = solve(instance, 12, 1, method="improved", time_limit=600, bound_time=1)
    assert result.lower_bound <= result.cost < result.paper_cost
    assert verify(instance, result.to_dict())


def test_ctrl_c_in_the_root_loop_keeps_the_best_of_improved_only():
    def progress(line):
        if line.startswith("root 3"):
            raise KeyboardInterrupt

    result = certified(uncertifiable(), 5, 2, method="improved", progress=progress)
    assert (result.roots_tried, result.stopped) == (2, "interrupted")
    with pytest.raises(KeyboardInterrupt):
        certified(uncertifiable(), 5, 2, progress=progress)


@pytest.mark.parametrize(("n", "steiner"), [(100_001, "lagrangian"), (1_001, "garg")])
def test_sizes_past_a_limit_are_refused(n, steiner):
    def stop(_line):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        solve(from_points([(x,) for x in range(n - 1)]), 3, 2, steiner=steiner, progress=stop)
    with pytest.raises(InputError, match=f"limited to {n - 1:,} nodes"):
        solve(from_points([(x,) for x in range(n)]), 3, 2, steiner=steiner)


def assert_same_as_alone(executor):
    for data, roots in ((uncertifiable(), "certified"), (sample("euclidean", "grid", 9), "all")):
        alone, shared = (certified(data, 5, 2, roots=roots, executor=e) for e in (None, executor))
        assert alone.roots_tried > 1
        assert (shared.to_dict(), shared.report, shared.trace.root) == (
            alone.to_dict(),
            alone.report,
            alone.trace.root,
        )


@pytest.mark.parametrize("workers", [1, 3])
def test_threads_do_not_change_the_result(workers):
    with ThreadPoolExecutor(workers) as executor:
        assert_same_as_alone(executor)


@pytest.mark.slow
def test_processes_do_not_change_the_result():
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as executor:
        assert_same_as_alone(executor)


@pytest.mark.slow
def test_a_dask_cluster_does_not_change_the_result():
    distributed = pytest.importorskip("distributed")
    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "scheduler_port": 0}
    quiet = {
        "dashboard_address": None,
        "scheduler_kwargs": {"dashboard": False, "dashboard_address": "127.0.0.1:0"},
    }
    with distributed.LocalCluster(**options, **quiet) as cluster, distributed.Client(cluster) as client:
        assert_same_as_alone(client.get_executor(pure=False))


@pytest.mark.slow
@pytest.mark.parametrize("lam", [3, 8])
def test_pr1002_is_certified_at_its_first_root(data_dir, lam):
    instance = klsubgraph.read(data_dir / "tsplib" / "pr1002.tsp")
    result = solve(instance, 501, lam)
    assert (result.roots_tried, result.guarantee) == (1, 450)
    assert verify(instance, result.to_dict())
