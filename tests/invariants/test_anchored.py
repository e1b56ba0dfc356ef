"""The anchored algorithm's claims on generated runs, the generators themselves, and the test of Lemma 1."""

import random
from collections import Counter
from itertools import combinations

import networkx as nx
import pytest
from hypothesis import Phase, find, given, settings

from faults.anchored import examined, two_rounds
from kl_invariants import Status, check_anchored
from kl_invariants.anchored.branches import ANCHORED_BRANCHES, anchored_branches_taken
from kl_invariants.anchored.cases import GENERATORS, with_choices
from kl_invariants.anchored.run import round_checks
from kl_invariants.separators import _block, separator
from kl_invariants.strategies import anchored_cases, problems
from klsubgraph._base.demand import Demand
from klsubgraph.methods.exact.solver import solve_exact

LEMMAS = ("anchored-lemma-1", "anchored-costs", "anchored-bills", "anchored-lemma-2")


def seeded(family, seed):
    rng = random.Random(seed)

    def pick(top):
        return rng.randint(0, top)

    return with_choices(pick, GENERATORS[family](pick)).trace()


@pytest.mark.claim(*LEMMAS)
@pytest.mark.parametrize(
    ("family", "branches"),
    [
        ("scattered", ["a joined vertex", "a joined opener"]),
        ("stepping-stones", ["a fill", "a centre outside K"]),
        ("hidden-clump", ["a recursion", "a recursion into fewer than k terminals"]),
        ("second-round", ["a second round"]),
    ],
)
def test_each_generator_reaches_its_branches_and_the_claims_hold_there(family, branches):
    taken = Counter()
    for trace in (seeded(family, seed) for seed in range(40)):
        assert check_anchored(trace, trace.result.edges).failures == ()
        taken.update(anchored_branches_taken(trace))
    assert all(taken[branch] >= 2 for branch in branches), taken


@pytest.mark.parametrize("branch", ANCHORED_BRANCHES)
def test_the_strategy_reaches(branch):
    search = settings(max_examples=1000, derandomize=True, phases=[Phase.generate], database=None)
    assert find(
        anchored_cases(), lambda case: branch in anchored_branches_taken(case.trace()), settings=search
    )


@pytest.mark.claim(*LEMMAS, "anchored-own-factor")
@given(anchored_cases() | anchored_cases(problems(max_n=24)))
def test_claims_hold_for_any_tree_and_any_matchings(case):
    assert check_anchored(case.trace()).failures == ()


@pytest.mark.claim("anchored-lemma-3", "anchored-duals", "anchored-theorem", "anchored-sharper")
@given(anchored_cases() | anchored_cases(problems(max_n=12)))
@settings(max_examples=settings().max_examples // 2)
def test_claims_hold_against_the_optimum(case):
    problem = case.problem
    report = check_anchored(
        case.trace(), solve_exact(problem.metric.rows, Demand(problem.k, problem.lam)).edges
    )
    assert report.failures == ()
    assert all(o.evaluated for o in report.outcomes if o.check.claim == "anchored-lemma-3")


@pytest.mark.claim("anchored-lemma-3")
@pytest.mark.parametrize(("edge", "good"), [((7, 8), False), ((0, 1), True)])
def test_lemma_3_speaks_only_of_good_rounds(edge, good):
    """The second round dropped s = 60. At λ = 6 that is cheap from D = 180 on."""
    rival = [(8, 9), (9, 10), (10, 11), (11, 12), edge]
    outcomes = round_checks.evaluate(examined(two_rounds().trace, rival).rounds[1]).outcomes
    statuses = [o.status for o in outcomes if o.check.claim in ("anchored-lemma-3", "anchored-duals")]
    assert [status is not Status.NOT_APPLICABLE for status in statuses] == [good, good]


@pytest.mark.claim("anchored-lemma-1")
class TestSeparator:
    def test_it_agrees_with_networkx(self):
        rng = random.Random(0)
        for _ in range(150):
            n = rng.randint(4, 14)
            degree = rng.choice([d for d in range(2, min(n, 6)) if n * d % 2 == 0])
            graph = nx.random_regular_graph(degree, n, rng) if rng.random() < 0.5 else nx.Graph()
            for _ in range(rng.randint(0 if graph else 2, 5)):
                graph.add_edges_from(combinations(rng.sample(range(n), min(n, rng.randint(2, 6))), 2))
            size = nx.node_connectivity(graph)
            assert size == 0 or separator(graph.edges, size) is None
            if size + 1 < len(graph):
                found = separator(graph.edges, size + 1)
                assert len(found) == size
                assert not nx.is_connected(graph.subgraph(set(graph) - found))

    def test_a_vertex_that_a_rerouted_path_gives_up_is_free_again(self):
        # The first path is 0-1-2-3-4. The second enters it at 3 and leaves at 1, and the third needs 2.
        graph = nx.path_graph(5)
        for path in ([0, 10, 11, 12, 3], [1, *range(20, 25)], [0, *range(30, 39), 2, *range(40, 49)]):
            nx.add_path(graph, path)
        near = {v: set(graph[v]) for v in graph}
        assert [_block(near, 0, {4, 24, 48}, size) for size in (3, 4)] == [None, {1, 10, 30}]
