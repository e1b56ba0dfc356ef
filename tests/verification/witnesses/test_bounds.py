import copy
import random
from contextlib import nullcontext, suppress
from dataclasses import replace
from functools import cache
from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from brute import clustered
from klsubgraph._base.demand import Demand
from klsubgraph._base.errors import InputError
from klsubgraph.bounds.cut_lp.search import cut_witness
from klsubgraph.bounds.quick import nearest_sums, single_linkage
from klsubgraph.instances.near.space import MatrixSpace
from klsubgraph.methods.exact.solver import solve_exact
from klsubgraph.verification.witnesses import from_json
from klsubgraph.verification.witnesses.cut_lp import CutCase, CutWitness
from klsubgraph.verification.witnesses.degree import DegreeWitness
from klsubgraph.verification.witnesses.inequalities import FAMILIES, Inequality, linear_form
from klsubgraph.verification.witnesses.tree import TreeWitness
from klsubgraph.verification.witnesses.witness import WitnessError, checked_value

TRIANGLE = [[0, 1, 5], [1, 0, 2], [5, 2, 0]]
N = 5


@cache
def connectivities():
    """Every connected graph within N vertices, with its edge connectivity."""
    pairs = list(combinations(range(N), 2))
    graphs = [nx.Graph(list(edges)) for size in range(len(pairs)) for edges in combinations(pairs, size + 1)]
    return [(graph, nx.stoer_wagner(graph)[0]) for graph in graphs if nx.is_connected(graph)]


@cache
def subgraphs(k, lam, connectivity):
    """Every feasible subgraph on N vertices as a list of arcs. For λ = 1, every tree from every root."""
    graphs = [graph for graph, least_cut in connectivities() if len(graph) >= k and least_cut >= lam]
    if connectivity == "node" and lam > 1:
        graphs = [graph for graph in graphs if nx.node_connectivity(graph) >= lam]
    if lam > 1:
        return [list(graph.edges) for graph in graphs]
    return [list(nx.bfs_edges(tree, root)) for tree in filter(nx.is_tree, graphs) for root in tree]


def left_side(form, arcs):
    total = sum(form.y.get(v, 0) for v in {v for arc in arcs for v in arc})
    for t, h in arcs:
        total -= form.minus.count((t, h)) + form.minus.count((h, t))
        for members, tail, head, both in form.terms:
            total += tail * (t in members) + head * (h in members) + both * (t in members and h in members)
    return total


def random_inequality(rng, kind):
    def some(most):
        return tuple(rng.sample(range(N), rng.randint(0, most)))

    if kind != "parity":
        return Inequality(kind, some(N - 2 if kind == "node-cut" else N), some(2), removed=some(2))
    edges = tuple(tuple(rng.sample(range(N), 2)) for _ in range(rng.randint(0, 4)))
    parts = tuple(
        random_inequality(rng, rng.choice(["cut", "vertex-count"])) for _ in range(rng.randint(0, 2))
    )
    return Inequality(kind, some(N), some(N), edges, parts)


@pytest.mark.claim("bound-cut-lp")
@pytest.mark.parametrize("kind", FAMILIES)
def test_every_accepted_inequality_holds_for_every_feasible_subgraph(kind):
    rng, tight = random.Random(0), 0
    connectivity = "node" if kind == "node-cut" else "edge"
    for _ in range(
        {"parity": 1000, "node-cut": 1000, "cut": 200, "subtour": 150, "parent": 100}.get(kind, 25)
    ):
        k, lam = rng.choice([(4, 1), (3, 2), (4, 2), (5, 2), (4, 3), (5, 3), (5, 4)])
        row = random_inequality(rng, kind)
        try:
            form = linear_form(row, N, Demand(k, lam, connectivity))
        except WitnessError:
            continue
        least = min(left_side(form, arcs) for arcs in subgraphs(k, lam, connectivity))
        assert least >= form.rhs, (row, k, lam)
        tight += least == form.rhs
    assert tight


@cache
def genuine(k, lam):
    """A matrix, its optimum, and a witness of each kind as JSON."""
    costs = clustered(10, 5)
    witnesses = [
        cut_witness(costs, Demand(k, lam), None, float("inf"), float("inf")),
        single_linkage(MatrixSpace(costs)),
        DegreeWitness(tuple(nearest_sums(MatrixSpace(costs), lam))),
    ]
    return costs, solve_exact(costs, Demand(k, lam)).cost, [witness.to_json() for witness in witnesses]


SIZES = [(6, 1), (10, 1), (5, 2), (7, 3), (10, 3), (7, 5)]


def places(data):
    """Every (container, key) within JSON data."""
    for key in data if isinstance(data, dict) else range(len(data)):
        yield data, key
        if isinstance(data[key], dict | list):
            yield from places(data[key])


def corrupt(data, rng):
    container, key = rng.choice(list(places(data)))
    value = container[key]
    if rng.random() < 0.15:
        del container[key]
    elif rng.random() < 0.1:
        container[key] = rng.choice([None, True, 1.5, "1", [], {}, [[]]])
    elif isinstance(value, int):
        container[key] = rng.choice([value + 1, value - 1, 2 * value, value // 2, -value, 0, 10**30])
    elif isinstance(value, list):
        value.append(copy.deepcopy(rng.choice([*value, rng.randrange(10)])))
    else:
        container[key] = rng.choice([*FAMILIES, "degree", "tree"])


@pytest.mark.claim("bound-degree-witness", "bound-tree-witness", "bound-cut-lp", "bound-exact")
@given(st.sampled_from(SIZES), st.sampled_from([0, 0, 0, 1, 2]), st.integers(0, 3), st.integers(0, 2**32))
@settings(max_examples=max(600, settings().max_examples))
def test_no_corrupted_witness_gives_a_false_bound(size, which, changes, seed):
    costs, optimum, witnesses = genuine(*size)
    data, rng = copy.deepcopy(witnesses[which]), random.Random(seed)
    if "target" in data:  # At the optimum, it would hide any fault.
        data["target"] = optimum + rng.choice([1, 5, 10**6])
    for _ in range(changes):
        if data:
            corrupt(data, rng)
    try:
        value = checked_value(costs, Demand(*size), from_json(data))
    except (InputError, WitnessError):
        return
    assert value <= optimum


@pytest.mark.claim("bound-cut-lp")
def test_the_genuine_witnesses_leave_no_room_and_use_cases_and_parity():
    found = [(genuine(*size), size) for size in SIZES]
    assert all(
        checked_value(c, Demand(*size), from_json(w[0])) >= 0.99 * optimum for (c, optimum, w), size in found
    )
    assert any(len(w[0]["cases"]) > 1 for (_, _, w), _ in found)
    assert any(row[0] == "parity" for (_, _, w), _ in found for row in w[0]["inequalities"])


@pytest.mark.claim("bound-degree-witness", "bound-tree-witness", "bound-cut-lp")
@pytest.mark.parametrize("used_for", SIZES)
def test_a_witness_for_other_sizes_gives_no_false_bound(used_for):
    costs, optimum, _ = genuine(*used_for)
    for made_for in SIZES:
        for data in genuine(*made_for)[2]:
            with nullcontext() if made_for == used_for else suppress(WitnessError):
                assert checked_value(costs, Demand(*used_for), from_json(data)) <= optimum


@cache
def certificate():
    """A finished search that splits on vertices and on numbers of edges, with its costs and its optimum."""
    costs = clustered(14, 4)
    outcome = solve_exact(costs, Demand(11, 3))
    assert {len(step) for case in outcome.proof.witness.cases for step in case.decisions} == {1, 2}
    return costs, outcome.cost, outcome.proof.witness


@pytest.mark.claim("bound-exact")
def test_a_certificate_needs_each_leaf_and_its_multipliers():
    costs, optimum, witness = certificate()
    assert checked_value(costs, Demand(11, 3), witness) == optimum
    assert checked_value(costs, Demand(11, 3), replace(witness, target=optimum + 1)) <= optimum
    inner = {case.decisions[:-1] for case in witness.cases if case.decisions}
    for i, case in enumerate(witness.cases):
        before, after = witness.cases[:i], witness.cases[i + 1 :]
        if case.decisions not in inner:
            with pytest.raises(WitnessError, match="no decision tree"):
                checked_value(costs, Demand(11, 3), replace(witness, cases=before + after))
            spoilt = CutCase(case.decisions, tuple((row, weight // 2) for row, weight in case.weights))
            assert (
                checked_value(costs, Demand(11, 3), replace(witness, cases=(*before, spoilt, *after)))
                < optimum
            )


@pytest.mark.claim("bound-exact")
@pytest.mark.parametrize(("target", "value"), [(None, 0), (5, 5), (6, 0)])
def test_an_edge_is_ruled_out_just_if_it_lifts_the_bound_to_the_target(target, value):
    """The first case gives 0, or 5 with a dear edge. The second gives 0, or 14 without the dear edges."""
    path = [[0, 1, 5, 5], [1, 0, 1, 5], [5, 1, 0, 5], [5, 5, 5, 0]]
    witness = CutWitness(1, (Inequality("edge-count"),), (CutCase((), ()), CutCase((), ((0, 12),))), target)
    assert checked_value(path, Demand(3, 2), witness) == value


def cases(*paths):
    return CutWitness(1, (), tuple(CutCase(path, ()) for path in paths))


def one_row(row, weight=1, index=0):
    return CutWitness(1, (row,), (CutCase((), ((index, weight),)),))


@pytest.mark.claim("bound-degree-witness", "bound-tree-witness", "bound-cut-lp")
@pytest.mark.parametrize(
    ("witness", "message"),
    [
        (DegreeWitness((6, 4, 7)), "vertex 1: .* sum = 4 and s_u = 3"),
        (DegreeWitness((-1, 3, 7)), "vertex 0: .* sum = -1"),
        (DegreeWitness((6, 3)), "2 sums"),
        (TreeWitness((0, 1, 2), (1, 3)), r"edge \(1, 2\): .* 3 > 2"),
        (TreeWitness((0, 1, 1), (1, 2)), "each of the vertices"),
        (TreeWitness((0, 1, 2), (1,)), "1 heights"),
        (TreeWitness((0, 1, 2), (1, -1)), "-1"),
        (CutWitness(0, (), ()), "denominator"),
        (cases(), "decision tree"),
        (cases(((0, 1),)), "decision tree"),
        (cases(((0, 1),), ((1, 0),)), "decision tree"),
        (cases(((0, 1),), ((0, 1),)), "decision tree"),
        (cases(((0, 0),), ((0, 1), (1, 1))), "decision tree"),
        (cases(((0, 2),), ((0, -1),)), "0 or 1"),
        (one_row(Inequality("vertex-count"), weight=-1), "weight ≥ 0, but it is -1"),
        (one_row(Inequality("vertex-count"), index=-1), "inequality -1"),
        (one_row(Inequality("cut", (0, 1, 2), (0,))), r"\|S\| = 3 and k = 3"),
        (one_row(Inequality("cut", (0, -1), (0,))), "vertex -1"),
        (one_row(Inequality("parent", (0,))), "λ = 2"),
        (one_row(Inequality("comb")), "unknown"),
        (one_row(Inequality("node-cut", (0,), (0,), removed=(1,))), "needs node connectivity"),
        (cases(((1, 0, 0),), ((1, 0, 1),)), "in order"),
        (cases(((0, 3, 0),), ((0, 3, 1),)), "in order"),
        (cases(((),)), "in order"),
        (cases((), ((0, 1, 1),)), "decision tree"),
    ],
)
def test_a_false_witness_is_named(witness, message):
    with pytest.raises(WitnessError, match=message):
        checked_value(TRIANGLE, Demand(3, 2), witness)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ([], "kind"),
        ({"kind": ["degree"]}, "kind"),
        ({"kind": "degree"}, "exactly the keys"),
        ({"kind": "degree", "sums": [1, True]}, r"sums\[1\]: expected an integer"),
        ({"kind": "tree", "order": "012", "heights": []}, "order: expected a list"),
        ({"kind": "cut-lp", "denominator": 1.0, "inequalities": [], "cases": []}, "denominator"),
        ({"kind": "cut-lp", "denominator": 1, "inequalities": [["cut"]], "cases": []}, "expected 5 items"),
    ],
)
def test_malformed_json_is_refused(data, message):
    with pytest.raises(InputError, match=message):
        from_json(data)
