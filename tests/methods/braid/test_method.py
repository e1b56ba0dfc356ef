"""`method="braid"` from end to end, the start that it gives `improved`, and the hint that names it."""

import csv
import json
import random
from dataclasses import replace
from fractions import Fraction
from statistics import mean

import networkx as nx
import pytest

import klsubgraph
from builders import line_costs
from kl_invariants import Status, check_braid
from kl_reference.braid import BraidTrace, factor
from klsubgraph import CheckFailed, from_points, solve, verify
from klsubgraph.methods.braid import method
from klsubgraph.methods.improved import method as improved
from klsubgraph.moats.k_tree import near_tree
from samples import every_kind, sample

STREET = line_costs([0, 2, 3, 7, 9, 10, 14, 15, 19, 22, 90])


def braid(data, k, lam, **options):
    return solve(data, k, lam, **{"method": "braid", "bound_time": 0, **options})


def random_points(n):
    rng = random.Random(0)
    return from_points([(rng.randrange(10**5), rng.randrange(10**5)) for _ in range(n)])


@pytest.fixture
def near(as_if_large, monkeypatch):
    monkeypatch.setattr(method, "LITERAL_UP_TO", 0)


@pytest.mark.claim("braid-own-factor")
@pytest.mark.parametrize(("lam", "stated"), [(1, 2), (2, 2), (3, 8 / 3), (4, 3), (5, 3.6)])
def test_the_saved_result_confirms_the_factor(lam, stated):
    result = braid(STREET, 8, lam, connectivity="node")
    assert result.guarantee == pytest.approx(stated)
    assert result.guarantee >= factor(lam)
    assert nx.node_connectivity(result.graph) >= lam
    assert "no outside review" in result.summary()
    assert verify(STREET, json.loads(json.dumps(result.to_dict())), strict=True)


def test_the_summary_names_the_theorem_for_a_factor_that_no_float_holds():
    assert "the optimum, by our braid theorem;" in braid(STREET, 8, 3).summary()


@pytest.mark.claim("bound-garg-witness")
def test_the_duals_are_the_witness_where_they_are_the_best(examples):
    towns = klsubgraph.read(examples / "towns.csv")
    saved = braid(towns, 16, 3).to_dict()
    assert saved["witnesses"][0]["kind"] == "garg"
    assert verify(towns, saved, strict=True)
    saved["witnesses"][0]["duals"][0]["moats"][-1][2] *= 3
    assert verify(towns, saved).failures[0].kind == "witness"


def test_a_literal_run_is_the_references_at_any_size(monkeypatch):
    monkeypatch.setattr(method, "LITERAL_UP_TO", 0)
    literal, near = braid(STREET, 8, 3, literal=True), braid(STREET, 8, 3)
    assert literal.trace_of(BraidTrace).certificate is not None
    assert [each.id for each in literal.departures] == ["method"]
    assert [each.id for each in near.departures] == ["method", "tree"]


def test_the_guarantee_is_multiplied_by_the_stretch():
    assert braid([[0, 1, 4], [1, 0, 1], [4, 1, 0]], 3, 2).guarantee == 4


def test_the_claims_with_opt_are_checked_against_an_optimum():
    def status(**options):
        outcomes = braid(STREET, 5, 2, **options).report.outcomes
        return next(outcome.status for outcome in outcomes if outcome.check.claim == "braid-theorem")

    assert status() is Status.NOT_APPLICABLE
    assert status(optimum="exact") is Status.HOLDS


@pytest.mark.parametrize("literal_up_to", [100, 0])
def test_a_false_step_is_caught(monkeypatch, literal_up_to):
    monkeypatch.setattr(method, "LITERAL_UP_TO", literal_up_to)
    monkeypatch.setattr("kl_reference.braid.algorithm.choose_root", lambda walk, h: walk[0])
    with pytest.raises(CheckFailed, match="braid-order"):
        braid(STREET, 10, 3)


def test_each_component_has_its_own_witness():
    graph = nx.disjoint_union(nx.cycle_graph(6), nx.wheel_graph(7))
    result = braid(graph, 5, 3, weight=None)
    assert len(result.to_dict()["witnesses"]) == 2
    assert verify(graph, result, weight=None, strict=True)


@pytest.mark.claim("braid-theorem")
@pytest.mark.usefixtures("near")
@pytest.mark.parametrize(("kind", "shape"), every_kind()[::2])
def test_at_size_the_steps_are_the_references_and_the_bound_confirms_the_guarantee(kind, shape):
    instance = sample(kind, shape, 40)
    for k, lam in ((22, 2), (30, 5)):
        result = braid(instance, k, lam, connectivity="node")
        assert check_braid(result.trace_of(BraidTrace)).ok
        assert not any("too weak" in notice for notice in result.notices)
        assert verify(instance, result.to_dict(), strict=True)


@pytest.mark.usefixtures("near")
def test_an_unconfirmed_tree_gives_way_to_the_references(monkeypatch):
    instance = from_points([(x, 0) for x in range(6)] + [(1000 * x, 10**4) for x in range(6)])
    dear = frozenset({(6, 7), (7, 8), (8, 9), (9, 10)})
    monkeypatch.setattr(method, "near_tree", lambda *a, **o: replace(near_tree(*a, **o), edges=dear))
    result = braid(instance, 5, 2)
    assert result.guarantee == 2
    assert result.trace_of(BraidTrace).certificate is not None
    monkeypatch.setattr("klsubgraph.methods.ours.MAX_NODES_LITERAL", 0)
    result = braid(instance, 5, 2)
    assert result.guarantee == pytest.approx(result.cost / result.lower_bound)
    assert "too weak to confirm the factor 2" in result.notices[-1]


def test_large_coordinates_get_no_matrix(monkeypatch):
    monkeypatch.setattr(klsubgraph.Instance, "matrix", lambda _: pytest.fail("the matrix was built"))
    instance = random_points(310)
    lines = []
    result = braid(instance, 100, 4, progress=lines.append)
    assert result.guarantee == 3
    assert any(line.startswith("Garg's tree: growth 2") for line in lines)
    assert verify(instance, result, strict=True)


@pytest.mark.parametrize("lam", [1, 2, 3])
def test_explain_tells_and_draws_each_step(cli, examples, tmp_path, lam):
    arguments = "explain", examples / "depots.csv", "--lambda", lam, "--method", "braid"
    told = cli(*arguments, "--full", "--plot", tmp_path / "braid.svg").stdout
    assert "It has had no outside review" in told
    assert "braid-connectivity: holds" in told
    assert ("there is no ring" in told) == (lam == 1)
    assert ("there are no chords" in told) == (lam == 2)
    assert "<svg" in (tmp_path / "braid.svg").read_text()


class TestImproved:
    @pytest.mark.parametrize("connectivity", ["edge", "node"])
    @pytest.mark.parametrize("n", [20, 110])
    def test_it_starts_from_the_best_of_the_methods(self, n, connectivity):
        instance, options = random_points(n), {"connectivity": connectivity, "bound_time": 0}
        names = ["anchored", "braid"] + (["paper"] if connectivity == "edge" else [])
        others = [solve(instance, 12, 3, method=name, **options) for name in names]
        result = solve(instance, 12, 3, method="improved", effort=0, **options)
        assert result.guarantee == min(other.guarantee for other in others)
        assert result.cost <= min(other.cost for other in others)
        assert result.lower_bound >= max(other.lower_bound for other in others)
        assert verify(instance, result, strict=True)

    def test_above_lambda_30_it_inherits_the_anchored_factor(self):
        result = solve(random_points(33), 32, 31, method="improved", time_limit=0, connectivity="node")
        assert result.guarantee == 16
        assert "our anchored theorem" in result.summary()

    @pytest.mark.parametrize(("lam", "is_the_braid"), [(30, True), (31, False)])
    def test_on_very_many_nodes_only_the_smaller_factor_starts(self, monkeypatch, lam, is_the_braid):
        monkeypatch.setattr(improved, "_BOTH_OF_OURS_UP_TO", 0)
        result = solve(random_points(33), 32, lam, method="improved", time_limit=0, connectivity="node")
        assert (result.trace_of(BraidTrace) is not None) == is_the_braid
        assert (result.anchored_trace is None) == is_the_braid

    def test_a_slow_start_does_not_weaken_its_bound(self, monkeypatch):
        """The start takes all the time, as it does on a large sparse graph."""
        instance = random_points(310)
        monkeypatch.setattr(improved.Task, "seconds_left", lambda task: 0 if task.settings.time_limit else 99)
        result = solve(
            instance, 200, 2, method="improved", time_limit=10, connectivity="node", bound_time=0.3
        )
        other = solve(instance, 200, 2, method="anchored", bound_time=0.3)
        assert other.to_dict()["witnesses"][0]["kind"] == "laminar"
        assert result.lower_bound >= other.lower_bound

    def test_ctrl_c_keeps_the_starts_that_are_done(self, monkeypatch):
        def interrupted(task):
            raise KeyboardInterrupt

        monkeypatch.setattr(improved, "run_braid", interrupted)
        result = solve(STREET, 8, 2, method="improved")
        assert result.stopped == "interrupted"
        assert result.guarantee == 16


@pytest.mark.parametrize(
    ("name", "lam", "hint"),
    [
        ("paper", 3, "the method braid has the smaller factor 8/3 (ours"),
        ("anchored", 29, "the method braid has the smaller factor 450/29"),
        ("braid", 31, "the method anchored has the smaller factor 16 (ours"),
        ("braid", 3, None),
        ("braid", 30, None),
        ("anchored", 30, None),
    ],
)
def test_a_summary_names_a_method_with_a_smaller_factor(name, lam, hint):
    roots = {"roots": "certified"} if name == "paper" else {}
    result = solve(random_points(34), lam + 3, lam, method=name, bound_time=0, check=False, **roots)
    hints = [line.split(maxsplit=1)[1] for line in result.summary().splitlines() if line.startswith("  hint")]
    assert len(hints) == (hint is not None)
    assert all(line.startswith(hint) for line in hints)


@pytest.mark.slow
def test_on_the_known_optima_the_mean_ratio_is_within_1_35(data_dir):
    ratios = []
    with (data_dir / "tsplib" / "subgraph_optima.csv").open(newline="") as file:
        for line in csv.DictReader(file):
            lam = int(line["lambda"])
            result = braid(klsubgraph.read(data_dir / "tsplib" / f"{line['name']}.tsp"), int(line["k"]), lam)
            assert nx.node_connectivity(result.graph) >= lam
            ratios.append(Fraction(result.cost, int(line["cost"])))
    assert mean(ratios) <= Fraction(135, 100)


@pytest.mark.slow
def test_on_usa13509_the_runs_own_bound_confirms_the_factor(data_dir):
    result = braid(klsubgraph.read(data_dir / "tsplib" / "usa13509.tsp"), 4503, 2)
    assert result.guarantee == 2
    assert result.to_dict()["witnesses"][0]["kind"] == "garg"
