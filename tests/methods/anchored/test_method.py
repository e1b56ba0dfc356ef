"""`method="anchored"` and node connectivity, from end to end."""

import json
import random
from dataclasses import replace

import networkx as nx
import pytest

import klsubgraph
from builders import line_costs
from kl_invariants import Status, check_anchored
from kl_invariants.anchored.cases import tree_metric
from kl_reference.anchored.algorithm import run_round
from klsubgraph import CheckFailed, InputError, from_points, solve, verify
from klsubgraph.methods import geometry
from klsubgraph.methods.anchored import method
from klsubgraph.methods.anchored.shortlists import NearLists
from klsubgraph.methods.table import METHODS
from samples import every_kind, sample

BOWTIE = line_costs([-10] * 3 + [0] + [10] * 3)
TWO_ROUNDS = tree_metric([(0, 0)] * 6 + [(0, 21)] + [(7, 10)] * 6)


def anchored(data, k, lam, **options):
    return solve(data, k, lam, **{"method": "anchored", "bound_time": 0, **options})


@pytest.fixture
def quick(as_if_large, monkeypatch):
    always_quick = replace(method.ANCHORED, run=lambda task: method.run_anchored(task, literal_up_to=0))
    monkeypatch.setitem(METHODS, "anchored", always_quick)
    monkeypatch.setattr(geometry, "_FEW", 0)


def test_the_guarantee_is_16_and_the_saved_result_confirms_it():
    result = anchored(BOWTIE, 7, 3)
    assert (result.guarantee, result.paper_cost, result.trace, result.settings.roots) == (
        16,
        None,
        None,
        None,
    )
    assert nx.node_connectivity(result.graph) >= 3
    assert "no outside review" in result.summary()
    assert verify(BOWTIE, json.loads(json.dumps(result.to_dict())), connectivity="node", strict=True)


def test_the_guarantee_is_multiplied_by_the_stretch():
    assert anchored([[0, 1, 4], [1, 0, 1], [4, 1, 0]], 3, 2).guarantee == 32


def test_the_claims_with_opt_are_checked_against_an_optimum():
    def statuses(**options):
        outcomes = anchored(BOWTIE, 5, 2, **options).report.outcomes
        return {outcome.status for outcome in outcomes if outcome.check.claim == "anchored-theorem"}

    assert (statuses(), statuses(optimum="exact")) == ({Status.NOT_APPLICABLE}, {Status.HOLDS})


def test_for_nodes_the_default_is_anchored_and_the_paper_is_refused():
    result = solve(BOWTIE, 7, 3, connectivity="node")
    assert (result.method, result.connectivity, result.to_dict()["connectivity"]) == (
        "anchored",
        "node",
        "node",
    )
    with pytest.raises(InputError, match="edge connectivity only"):
        solve(BOWTIE, 7, 3, method="paper", connectivity="node")
    with pytest.raises(InputError, match="unknown connectivity 'vertex'"):
        solve(BOWTIE, 7, 3, connectivity="vertex")


@pytest.mark.claim("anchored-theorem")
@pytest.mark.usefixtures("quick")
@pytest.mark.parametrize(("kind", "shape"), every_kind()[::2])
def test_the_quick_path_takes_the_steps_of_the_reference(kind, shape):
    instance = sample(kind, shape, 40)
    for k, lam in ((22, 2), (30, 9)):
        result = anchored(instance, k, lam)
        trace = result.anchored_trace
        assert check_anchored(trace).ok
        for each in trace.rounds:
            assert each == run_round(trace.problem, trace.balls, each.sigma, lambda *_, tree=each.tree: tree)
        assert verify(instance, result.to_dict(), connectivity="node", strict=True)


@pytest.mark.usefixtures("quick")
def test_the_quick_path_makes_a_second_round():
    trace = anchored(TWO_ROUNDS, 8, 6).anchored_trace
    assert (len(trace.rounds), trace.lower_bound, check_anchored(trace).ok) == (2, None, True)


@pytest.mark.usefixtures("quick")
@pytest.mark.parametrize(
    ("name", "faulty", "claim"),
    [
        ("anchors", lambda self, u, anchors: [u], "anchored-prices"),
        ("centres", lambda self, x, centres: [p for p in centres if p == x], "anchored-scan"),
        ("neighbours", lambda self, u, inside: sorted(inside)[:3], "anchored-graph"),
    ],
)
def test_a_shortlist_that_omits_a_vertex_is_caught(monkeypatch, name, faulty, claim):
    monkeypatch.setattr(NearLists, name, faulty)
    with pytest.raises(CheckFailed, match=claim):
        anchored(sample("euclidean", "line", 60), 50, 3)


@pytest.mark.usefixtures("quick")
def test_an_unconfirmed_quick_tree_gives_way_to_garg_s(monkeypatch):
    instance = from_points([(x, 0) for x in range(6)] + [(1000 * x, 10**4) for x in range(6)])
    monkeypatch.setattr(method.QuickTree, "_window", lambda self, part, w, k: range(12 - k, 12))
    result = anchored(instance, 5, 2)
    assert (result.guarantee, result.anchored_trace.lower_bound is None) == (16, False)
    monkeypatch.setattr("klsubgraph.methods.ours.MAX_NODES_LITERAL", 0)
    result = anchored(instance, 5, 2)
    assert result.guarantee == pytest.approx(result.cost / result.lower_bound)
    assert "too weak to confirm the factor 16" in result.notices[-1]


def test_large_coordinates_get_no_matrix(monkeypatch):
    monkeypatch.setattr(klsubgraph.Instance, "matrix", lambda _: pytest.fail("the matrix was built"))
    rng = random.Random(0)
    instance = from_points([(rng.randrange(10**5), rng.randrange(10**5)) for _ in range(310)])
    result = anchored(instance, 100, 4)
    assert (result.guarantee, verify(instance, result, strict=True).ok) == (16, True)


@pytest.mark.slow
def test_usa13509_has_the_guarantee_16(data_dir):
    result = anchored(klsubgraph.read(data_dir / "tsplib" / "usa13509.tsp"), 4503, 4)
    assert (result.guarantee, result.report.ok) == (16, True)
