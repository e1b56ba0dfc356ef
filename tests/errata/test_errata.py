from dataclasses import replace
from functools import cache
from itertools import product
from pathlib import Path
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner
from hypothesis import given

from kl_invariants import Report
from kl_invariants.geometry import Geometry
from kl_invariants.paper.evaluate import check_run
from kl_invariants.strategies import cases, problems
from kl_proofs.errata import ERRATA, SCENARIOS, scenarios
from kl_proofs.errata.__main__ import main as write_pages
from kl_proofs.errata.document import files
from kl_proofs.errata.printed_scan import printed_scan
from kl_proofs.errata.scenario import ChosenTree
from kl_proofs.errata.sites import Site, SitePlan, adjacency, line
from kl_reference import ExactSteiner, run
from klsubgraph._base.demand import Demand
from klsubgraph.methods.exact.solver import solve_exact

DOCS = Path(__file__).resolve().parents[2] / "docs" / "generated"
NAMES = {value: name for name, value in vars(scenarios).items() if name.isupper() and value in SCENARIOS}
SPEAKS_ONLY_OF = {
    "scan-past-i-star-3.5": ("def-scan", "observation-3.5"),
    "scan-past-i-star-3.9": ("def-scan", "lemma-3.4", "eq-3.9"),
    "claim-3.8-cheap-core": ("claim-3.8", "eq-3.9", "eq-3.10"),
    "lemma-3.13-root-parent": ("lemma-3.13",),
    "odd-lambda": ("bound-tree",),
    "pi-misses-a-core": ("def-pi",),
    "last-vertex-is-the-root": ("eq-3.9", "eq-3.11"),
    "no-inner-centre": ("eq-3.10",),
    "neighbours-in-g": ("lemma-4.2",),
}
"""The examples that compare the statements of fewer records than their erratum touches."""
EXAMPLES = [
    pytest.param(c, id=f"{e.id}-{c.name}", marks=pytest.mark.claim(*SPEAKS_ONLY_OF.get(c.name, e.claims)))
    for e in ERRATA
    for c in e.counterexamples
]
each_scenario = pytest.mark.parametrize("scenario", SCENARIOS, ids=NAMES.get)


@cache
def report(scenario):
    return check_run(scenario.examined())


@pytest.mark.parametrize("example", EXAMPLES)
def test_the_printed_form_fails_and_the_repair_holds(example):
    replay = example.replay()
    assert replay.printed_fails, replay.printed
    assert replay.repair_holds, (replay.repaired, replay.report.failures)
    assert example.scenario in SCENARIOS


@each_scenario
def test_the_optimum_is_one_and_the_root_suits_it(scenario):
    examined, problem = scenario.examined(), scenario.problem
    exact = solve_exact(scenario.layout.costs(), Demand(problem.k, problem.lam))
    assert exact.optimal
    assert examined.opt == exact.cost  # reading `opt` raises unless the root has the least s in the optimum
    assert report(scenario).ok  # this includes that the optimum is feasible
    assert sorted(examined.phase_1.p_1) == sorted(scenario.v_1)


def best_steiner_cost(scenario):
    """A site's vertices are alike, so a tree takes some number of them as terminals, or passes one."""
    steiner = scenario.trace().algorithm_1.phase_1.steiner_problem
    options = []
    for members in scenario.layout.members:
        first = tuple(sorted(members, key=lambda v: v != scenario.root))
        unused = [] if scenario.root in members else [((), ()), ((), first[:1])]
        options.append([(first[:count], ()) for count in range(1, len(first) + 1)] + unused)
    trees = (ChosenTree(*(sum(parts, ()) for parts in zip(*c, strict=True)), 1) for c in product(*options))
    return min(steiner.graph.cost(tree(steiner).edges) for tree in trees if len(tree.terminals) == steiner.k)


@each_scenario
def test_the_tree_is_within_the_stated_ratio_of_the_best(scenario):
    examined, best = scenario.examined(), best_steiner_cost(scenario)
    assert (scenario.rho - 1) * best < examined.a + examined.b <= scenario.rho * best
    if scenario.problem.n <= 9:
        phase = run(scenario.problem, scenario.root, ExactSteiner()).algorithm_1.phase_1
        assert phase.steiner_problem.graph.cost(phase.t_prime) == best


@pytest.mark.claim("lemma-3.13")
@pytest.mark.parametrize("scenario", [scenarios.DEAR_ROOT, scenarios.ROOT_ALONE], ids=NAMES.get)
def test_the_exchange_of_g5_bounds_the_best_tree(scenario):
    examined = scenario.examined()
    x = sum(max(0, examined.s_r - examined.geometry.s(v)) for v in scenario.v_1)  # at least the X of G5
    assert x > 0
    assert best_steiner_cost(scenario) <= 4 * examined.opt + examined.a - x


def test_costs_of_zero_are_used_only_where_they_are_the_point():
    with_zeros = [s for s in SCENARIOS if any(row.count(0) > 1 for row in s.layout.costs())]
    assert with_zeros == [scenarios.TWINS]


def test_each_printed_check_fails_on_a_counterexample_of_an_erratum_that_names_its_claim():
    printed = {outcome.check for outcome in report(SCENARIOS[0]).outcomes if outcome.check.printed}
    explained = {
        outcome.check
        for erratum in ERRATA
        for example in erratum.counterexamples
        for outcome in report(example.scenario).printed_failures
        if outcome.check.claim in erratum.claims
    }
    # G5 leaves Lemma 3.13's total open for a tree of which only (3.1) is known.
    assert {check.claim for check in printed - explained} <= {"lemma-3.13"}
    assert "lemma-3.13" in {check.claim for check in explained}


@pytest.mark.claim("claim-3.8", "lemma-4.4", "eq-3.6", "eq-4.1")
def test_the_scenarios_reach_the_rare_cases():
    outcomes = [o for o in sum(map(report, SCENARIOS), Report()).outcomes if not o.check.printed]
    rare = [o for o in outcomes if o.check.claim in ("claim-3.8", "lemma-4.4", "eq-3.6", "eq-4.1")]
    assert all(outcome.evaluated for outcome in rare)
    statements = [c.what for outcome in rare for c in outcome.comparisons]
    of_claim_3_8 = ("x not yet scanned", "x assigned earlier", "x skipped for v_ℓ", "x skipped for r")
    for start in (*of_claim_3_8, "c(H_2) ≤ 6·OPT", "c(H_2) ≤ 12·OPT", "c(H_1) ≤ 13·OPT"):
        assert any(statement.startswith(start) for statement in statements), start


@pytest.mark.claim("def-scan")
@given(cases(problems(max_n=14, max_lam=6)))
def test_the_printed_scan_makes_the_same_centres_up_to_the_repaired_i_star(case):
    phase = case.trace().algorithm_1.phase_2
    scan = printed_scan(Geometry(case.problem), phase.order)
    assert scan.centres.intersection(phase.order[: phase.i_star]) == set(phase.centres)
    if scan.centres == set(phase.centres) and scan.centres <= scan.active:  # neither G1 nor G2 arises
        assert (scan.i_star, scan.u(scan.i_star)) == (phase.i_star, phase.u(phase.i_star))
        assert scan.i_set == {v for v, _ in phase.attached}


def test_a_replay_is_not_ok_unless_both_sides_behave():
    replay = ERRATA[0].counterexamples[0].replay()
    assert not replace(replay, printed=replay.repaired).ok
    assert not replace(replay, repaired=replay.printed).ok
    assert not replace(replay, printed=()).ok
    assert not replace(replay, repaired=()).ok
    not_an_optimum = replace(scenarios.TWO_PAIRS, optimum=frozenset({(0, 1)}))
    assert not replace(replay, report=report(not_an_optimum)).ok


def test_descriptions_give_the_costs_and_edges_meant():
    assert line(0, 1, 3).costs() == [[0, 1, 3], [1, 0, 2], [3, 2, 0]]
    assert SitePlan((Site(2, (0, 0), within=3), Site(1, (1, 0))), ((0, 1, 5),)).costs()[0] == [0, 3, 5]
    assert adjacency("0: 1-2 5; 2: 1") == {(0, 1), (0, 2), (0, 5), (1, 2)}


def test_ids_run_on_and_names_are_distinct():
    assert [e.id for e in ERRATA] == [f"G{i + 1}" for i in range(len(ERRATA))]
    assert len({c.name for e in ERRATA for c in e.counterexamples}) == len(EXAMPLES)
    assert all(set(e.corrects) <= set(e.claims) for e in ERRATA)


@pytest.mark.parametrize("erratum", ERRATA, ids=lambda e: e.id)
def test_each_picture_is_self_contained_and_shows_every_vertex_or_misprint(erratum):
    svg = ElementTree.fromstring(erratum.svg())
    assert {e.tag.rpartition("}")[2] for e in svg.iter()} <= {
        "svg",
        "title",
        "rect",
        "line",
        "circle",
        "text",
        "tspan",
    }
    shown = [str(v) for c in erratum.counterexamples[:1] for v in range(c.scenario.problem.n)]
    shown += [words for row in erratum.misprints for words in row]
    assert shown
    labels = {"".join(element.itertext()) for element in svg}
    assert {words.translate(str.maketrans("", "", "_{}")) for words in shown} <= labels


def test_the_generated_pages_are_not_stale(tmp_path):
    assert CliRunner().invoke(write_pages, [str(tmp_path)]).exit_code == 0
    for name in files():
        assert (DOCS / name).read_text("utf-8") == (tmp_path / name).read_text("utf-8"), (
            "run `python -m kl_proofs.errata docs/generated`"
        )
    assert {f"errata/{file.name}" for file in (DOCS / "errata").iterdir()} <= set(files())
