"""The neighbouring problems, from the reference, the public functions and the command line."""

import csv
import json
import random
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, permutations, product

import networkx as nx
import pytest
from click.testing import CliRunner

from garg.instances import generate, grid_points, optimum, problem
from kl_reference import ProblemError
from kl_reference import neighbours as reference
from klsubgraph import CheckFailed, InputError, from_points, read, solve
from klsubgraph.cli import main
from klsubgraph.neighbours import MAX_NODES, k_mst, k_multigraph, k_steiner_tree, k_tsp

SPLIT = problem({(0, 1): 1, (2, 3): 5, (3, 4): 7}, 1).graph


def network(edges, weight="weight"):
    graph = nx.Graph()
    graph.add_weighted_edges_from(edges, weight)
    return graph


ROADS = network([("a", "b", 4.5), ("b", "c", 1), ("c", "d", 2), ("x", "y", 0.5)])


def small_metric(seed, n):
    costs = grid_points(random.Random(seed), n)
    return [[costs.get((min(u, v), max(u, v)), 0) for v in range(n)] for u in range(n)]


class TestReference:
    @pytest.mark.parametrize(
        ("k", "root", "edges"), [(2, None, {(0, 1)}), (3, None, {(2, 3), (3, 4)}), (2, 4, {(3, 4)})]
    )
    def test_a_graph_in_pieces(self, k, root, edges):
        assert reference.k_mst(SPLIT, k, root).edges == edges

    @pytest.mark.parametrize(("k", "root", "most"), [(0, None, 3), (4, None, 3), (3, 0, 2), (1, 5, 0)])
    def test_k_must_be_within_reach(self, k, root, most):
        with pytest.raises(ProblemError, match=f"^need 1 ≤ k ≤ {most}, the most .* can reach, but k = {k}$"):
            reference.k_mst(SPLIT, k, root)

    def test_the_root_counts_only_as_a_terminal(self):
        assert reference.k_steiner_tree(SPLIT, frozenset({2, 4}), 1, root=3).edges == {(2, 3)}
        assert reference.k_steiner_tree(SPLIT, frozenset({3, 4}), 1, root=3).vertices == {3}

    def test_a_tour_starts_at_the_root_or_the_lowest_vertex(self):
        assert [reference.k_tsp(SPLIT, 3, root).order for root in (None, 3)] == [(2, 3, 4), (3, 2, 4)]

    def test_a_multigraph_needs_a_copy(self):
        found = reference.k_multigraph(SPLIT, 2, 1, root=2)
        assert (found.copies, found.tree.edges) == (1, {(2, 3)})
        with pytest.raises(ProblemError, match=r"^need 1 ≤ λ, but λ = 0$"):
            reference.k_multigraph(SPLIT, 2, 0)


@pytest.mark.claim("problem-k-mst")
class TestKMst:
    def test_labels_and_costs_are_the_users(self):
        result = k_mst(ROADS, 3)
        assert (result.nodes, result.edges) == (("b", "c", "d"), (("b", "c"), ("c", "d")))
        assert (result.cost, result.lower_bound, result.guarantee, result.copies) == (3, 2.5, 2, 1)
        assert result.gap == pytest.approx(0.2)
        assert [o.check.claim for o in result.report.outcomes] == ["problem-k-mst"]
        assert repr(result) == "<NeighbourResult k-mst: 3 nodes, cost 3>"

    def test_a_root_and_a_named_weight(self):
        result = k_mst(network([(0, 1, 9), (1, 2, 1)], "km"), 2, root=0, weight="km")
        assert (result.root, result.edges, result.exact_cost) == (0, ((0, 1),), 9)

    def test_one_node_and_all_nodes(self):
        assert (k_mst([[0]], None).nodes, k_mst(ROADS, 1, root="y").nodes) == ((0,), ("y",))
        matrix = small_metric(3, 12)
        complete = network((u, v, matrix[u][v]) for u, v in combinations(range(12), 2))
        assert k_mst(matrix, None).cost == nx.minimum_spanning_tree(complete).size("weight")

    def test_published_optima(self, data_dir):
        folder = data_dir / "kmst_tuwien"
        for row in list(csv.DictReader((folder / "optima.csv").read_text().splitlines()))[:10]:
            result = k_mst(read(folder / f"{row['name']}.dat"), int(row["k"]))
            assert result.lower_bound <= int(row["cost"]) <= result.cost <= 2 * result.lower_bound

    def test_a_faulty_answer_is_not_returned(self, monkeypatch):
        sound = reference.k_mst
        monkeypatch.setattr(reference, "k_mst", lambda *args: replace(sound(*args), edges=frozenset()))
        with pytest.raises(CheckFailed, match="problem-k-mst"):
            k_mst(ROADS, 3)


@pytest.mark.claim("problem-k-steiner")
class TestKSteiner:
    def test_it_passes_through_other_nodes(self):
        result = k_steiner_tree(ROADS, iter("bdd"), None, root="a")
        assert (result.k, result.nodes, result.cost) == (2, ("a", "b", "c", "d"), 7.5)

    @pytest.mark.parametrize("seed", range(30))
    def test_graphs_in_pieces_against_brute_force(self, seed):
        case = generate(seed, 9)
        edges = [(u, v, cost) for cost, u, v in case.graph.edges if (u + v + seed) % 4]
        graph = network(edges)
        graph.add_nodes_from(range(case.graph.n))
        reach = max(
            len(case.terminals & c) for c in nx.connected_components(graph) if case.root in (None, *c)
        )
        k = min(case.k, reach)
        cut = replace(case.graph, edges=tuple((cost, u, v) for u, v, cost in edges))
        result = k_steiner_tree(graph, case.terminals, k, root=case.root)
        assert result.lower_bound <= optimum(replace(case, graph=cut, k=k)) <= result.cost


@pytest.mark.claim("problem-k-tsp")
class TestKTsp:
    @pytest.mark.parametrize("seed", range(24))
    def test_against_brute_force(self, seed):
        matrix, k, root = small_metric(seed, 6), 1 + seed % 6, (None, 0)[seed // 12]
        tours = (t for t in permutations(range(6), k) if root in (None, t[0]))
        best = min(sum(matrix[t[i - 1]][t[i]] for i in range(k)) for t in tours)
        result = k_tsp(matrix, k, root=root)
        assert result.lower_bound <= best <= result.cost <= 2 * best
        assert sum(matrix[u][v] for u, v in result.edges) == result.cost
        assert (len(result.nodes), result.guarantee, result.paths) == (k, 2, None)
        assert result.notices == result.instance.notices

    def test_steps_of_a_sparse_graph_are_paths(self):
        result = k_tsp(ROADS, 3, root="d")
        assert result.edges == (("d", "c"), ("c", "b"), ("b", "d"))
        assert (result.cost, result.paths[-1]) == (6, ("b", "c", "d"))

    @pytest.mark.parametrize(
        ("short", "guarantee", "words"), [(1, 9, "stretch, 4.5"), (0, None, "no guarantee")]
    )
    def test_costs_that_are_not_metric(self, short, guarantee, words):
        result = k_tsp([[0, short, 9], [short, 0, short], [9, short, 0]], 3)
        assert (result.cost, result.guarantee) == (9 + 2 * short, guarantee)
        assert words in result.notices[-1]
        assert ("guarantee    none" in result.summary()) == (guarantee is None)


@pytest.mark.claim("problem-multigraph")
@pytest.mark.parametrize("seed", range(8))
def test_multigraphs_against_brute_force(seed):
    matrix, k, lam = small_metric(seed, 4), 3 + seed % 2, 2 + seed // 4
    pairs = list(combinations(range(4), 2))

    def is_feasible(counts):
        used = {v for ends, count in zip(pairs, counts, strict=True) if count for v in ends}
        sides = (side for size in range(1, len(used)) for side in combinations(used, size))
        cuts = (
            sum(c for (u, v), c in zip(pairs, counts, strict=True) if (u in s) != (v in s)) for s in sides
        )
        return len(used) >= k and all(cut >= lam for cut in cuts)

    designs = filter(is_feasible, product(range(lam + 1), repeat=6))
    best = min(sum(c * matrix[u][v] for (u, v), c in zip(pairs, counts, strict=True)) for counts in designs)
    result = k_multigraph(matrix, k, lam)
    assert result.lower_bound <= best <= result.cost <= 2 * best
    assert (result.copies, result.cost) == (lam, lam * sum(matrix[u][v] for u, v in result.edges))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: k_mst(ROADS, 0), "k must be at least 1"),
        (lambda: k_tsp(ROADS, 2.0), "k must be a whole number"),
        (lambda: k_mst(ROADS, 7), "k = 7 is more than the 6 nodes"),
        (lambda: k_mst(ROADS, 5), "no component has more than 4 nodes, fewer than k = 5"),
        (lambda: k_mst(ROADS, 3, root="x"), "the component of 'x' has only 2 nodes"),
        (lambda: k_mst(ROADS, 2, root="z"), "the root 'z' is not a node"),
        (lambda: k_mst(ROADS, 2, root=["a"]), r"the root \['a'\] is not a node"),
        (lambda: k_multigraph(ROADS, 2, 0), "λ must be at least 1"),
        (lambda: k_steiner_tree(ROADS, "ab", 1), "must be a collection of nodes, not str"),
        (lambda: k_steiner_tree(ROADS, 3, 1), "must be a collection of nodes, not int"),
        (lambda: k_steiner_tree(ROADS, [], 1), "there are no terminals"),
        (lambda: k_steiner_tree(ROADS, ["a", 1], 1), "the terminal 1 is not a node"),
        (lambda: k_steiner_tree(ROADS, ["a", "b"], 3), "k = 3 is more than the 2 terminals"),
        (lambda: k_steiner_tree(ROADS, ["a"], 1, root="x"), "has only 0 terminals"),
        (lambda: k_mst(from_points((i,) for i in range(MAX_NODES + 1)), 2), "limited to 2,000 nodes"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(InputError, match=message):
        call()


@pytest.mark.claim("st-garg", "st-garg-weighted")
@pytest.mark.parametrize(("name", "factor"), [("garg", 450), ("garg-weighted", 234)])
def test_the_papers_algorithm_with_garg(name, factor):
    result = solve(small_metric(5, 8), 5, 2, steiner=name, bound_time=0)
    assert (result.guarantee, result.report.ok) == (factor, True)
    assert [o.evaluated for o in result.report.outcomes if o.check.claim == f"st-{name}"] == [8]


class TestCommands:
    @pytest.fixture
    def invoke(self, tmp_path):
        file = tmp_path / "roads.csv"
        file.write_text('source,target,weight\na,b,4.5\nb,c,1\nc,"d, e",2\n')
        return lambda command, *args: CliRunner().invoke(main, [command, str(file), *args])

    def test_the_summary(self, invoke):
        assert invoke("multigraph", "-k", "3", "--lambda", "4", "--root", "b").stdout.splitlines() == [
            "roads: n = 4, k = 3",
            "  problem      multigraph, with the root b",
            "  answer       3 nodes, 2 edges, 4 copies of each",
            "  nodes        b, c, d, e",
            "  cost         12",
            "  lower bound  10 (the cost is 20.00% above it)",
            "  guarantee    at most 2 × the optimum, by the lower bound, which proves 1.2",
            "  checks       1 passed",
            "  read as      edges (source, target, weight): 4 nodes, 3 edges",
        ]

    @pytest.mark.parametrize(
        ("args", "cost", "nodes"),
        [
            (["k-mst"], "15/2", ["a", "b", "c", "d, e"]),
            (["k-tsp", "-k", "2", "--root", "a"], "9", ["a", "b"]),
            (["k-steiner", "--terminals", 'b, "d, e"'], "3", ["b", "c", "d, e"]),
        ],
    )
    def test_json(self, invoke, args, cost, nodes):
        document = json.loads(invoke(*args, "--json").stdout)
        assert (document["problem"], document["exact_cost"], document["nodes"]) == (args[0], cost, nodes)
        assert Fraction(cost) <= document["guarantee"] * Fraction(document["exact_lower_bound"])
        assert [check["status"] for check in document["checks"]] == ["holds"]

    def test_an_unknown_node(self, invoke):
        result = invoke("k-steiner", "--terminals", "a,d")
        assert (result.exit_code, result.stderr) == (
            2,
            "error: the terminal 'd' is not a node of the instance\n",
        )

    def test_a_name_that_two_nodes_share(self, tmp_path):
        file = tmp_path / "graph.json"
        file.write_text(json.dumps(nx.node_link_data(network([(1, "1", 3)]), edges="edges")))
        result = CliRunner().invoke(main, ["k-mst", str(file), "--root", "1"])
        assert result.exit_code == 2
        assert "could be any of the nodes [1, '1']" in result.stderr
