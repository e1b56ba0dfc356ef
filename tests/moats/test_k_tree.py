"""Garg's tree from near neighbours: its duals hold on all pairs, and mostly show that it is within 2."""

from dataclasses import replace

import networkx as nx
import pytest
from hypothesis import given

from brute import brute_force, problems
from builders import line_costs
from kl_invariants.anchored.cases import tree_metric
from klsubgraph import CheckFailed, k_mst, k_multigraph, k_tsp, neighbours, verify
from klsubgraph.instances.convert import as_instance
from klsubgraph.instances.near.spaces import user_space
from klsubgraph.moats import checked, k_tree
from klsubgraph.moats.k_tree import near_tree
from klsubgraph.verification.witnesses.moats import TreeProblem, moat_value
from klsubgraph.verification.witnesses.scan import Scan
from klsubgraph.verification.witnesses.tree_edges import AllPairs
from samples import every_kind, sample

pytestmark = pytest.mark.claim("garg-recursion")


def cost_and_bound(space, k, root=None):
    """The tree must be one on k vertices, and the verifier must accept the duals."""
    found = near_tree(space, k, root)
    graph = nx.Graph(list(found.edges))
    assert nx.is_tree(graph)
    assert len(graph) == k
    assert root is None or root in graph
    trees = TreeProblem(AllPairs(Scan(space.costs)), dict.fromkeys(range(space.n), 0), k, root)
    return sum(space.cost(u, v) for u, v in found.edges), moat_value(trees, found.duals)


@given(problems(max_n=6))
def test_the_optimum_lies_between_the_bound_and_the_cost(problem):
    instance, k = as_instance(problem[0]), problem[1]
    cost, bound = cost_and_bound(user_space(instance), k)
    assert bound <= brute_force(instance.matrix(), k, 1) <= cost


@pytest.mark.usefixtures("as_if_large")
@pytest.mark.parametrize(("kind", "shape"), every_kind()[1::2])
def test_it_is_within_2_of_its_bound(kind, shape):
    space = user_space(sample(kind, shape, 40))
    for k, root in ((2, None), (17, None), (17, 3), (40, None)):
        cost, bound = cost_and_bound(space, k, root)
        assert cost <= 2 * bound


def test_a_moat_of_low_value_becomes_a_region(monkeypatch):
    space = user_space(as_instance(line_costs([0, 3, 9, 9, 50, 51, 53, 56, 70])))
    assert len(near_tree(space, 5).duals) > 1
    cost, bound = cost_and_bound(space, 5)
    assert cost <= 2 * bound
    monkeypatch.setattr(k_tree, "_MOST_REGIONS", 1)
    cost, bound = cost_and_bound(space, 5)
    assert cost > 2 * bound


def test_a_pair_that_the_moats_overload_joins_the_edges(monkeypatch):
    monkeypatch.setattr(k_tree, "_NEIGHBOURS", 1)
    space = user_space(sample("euclidean", "uniform", 60))
    assert len(near_tree(space, 30).graph.edges) > space.n
    cost, bound = cost_and_bound(space, 30)
    assert cost <= 2 * bound


def test_a_tree_too_large_for_the_table_is_cut_down_first(monkeypatch):
    monkeypatch.setattr(k_tree, "_TABLE_ENTRIES", 0)
    star = user_space(as_instance(tree_metric([(0, 1)] * 9)))
    cost, _ = cost_and_bound(star, 4, root=7)
    assert cost == 3


class TestNeighbouringProblems:
    POINTS = sample("euclidean", "uniform", 40)

    @pytest.fixture(autouse=True)
    def near(self, monkeypatch):
        monkeypatch.setattr(neighbours, "NEAR_ABOVE", 0)

    def spoil(self, monkeypatch, change):
        def spoilt(*arguments):
            found = near_tree(*arguments)
            return replace(found, duals=tuple(map(change, found.duals)))

        monkeypatch.setattr(checked, "near_tree", spoilt)

    def test_they_take_the_tree_and_report_its_growths(self):
        lines = []
        options = {"root": 3, "progress": lines.append}
        points = self.POINTS
        for result in (
            k_mst(points, 20, **options),
            k_tsp(points, 20),
            k_multigraph(points, 20, 3, **options),
        ):
            assert result.guarantee == 2
            assert verify(points, result, strict=True)
        assert lines
        assert all(line.startswith("Garg's tree: growth") for line in lines)

    def test_weak_duals_give_way_to_the_reference(self, monkeypatch):
        self.spoil(monkeypatch, lambda dual: replace(dual, t=0, moats=()))
        lines = []
        result = k_mst(self.POINTS, 20, progress=lines.append)
        assert lines[-1] == "Garg's algorithm on 780 edges"
        assert verify(self.POINTS, result, strict=True)

    def test_false_duals_are_a_failed_check(self, monkeypatch):
        self.spoil(monkeypatch, lambda dual: replace(dual, denominator=1))
        with pytest.raises(CheckFailed, match="need the moats that it crosses"):
            k_mst(self.POINTS, 20)
