"""`certify --result`: Coq accepts what `verify --strict` accepts, and rejects what it rejects."""

import copy
import json
import random
import re
from fractions import Fraction
from functools import cache
from pathlib import Path
from types import SimpleNamespace

import networkx as nx
import pytest

import klsubgraph
from brute import clustered, twins, two_wings
from builders import line_costs
from coq.samples import needs_coq
from kl_proofs.coq.export import report_line
from kl_proofs.coq.toolchain import compile_text, compiled_library
from kl_reference import anchored
from klsubgraph import as_instance, solve, verify
from klsubgraph._base.demand import Demand
from klsubgraph.coq import proof
from klsubgraph.coq.proof import CHECK, HEADER, ProofFile
from klsubgraph.coq.statement import NotProved
from klsubgraph.methods.anchored.method import anchored_bound
from klsubgraph.methods.braid import method as braid_method
from klsubgraph.methods.task import Task, metric_problem
from klsubgraph.problem import SubgraphProblem
from klsubgraph.verification.failures import FailureKind
from klsubgraph.verification.witnesses import from_json
from klsubgraph.verification.witnesses.degree import DegreeWitness
from klsubgraph.verification.witnesses.scan import Scan, source_of
from klsubgraph.verification.witnesses.witness import Bound, checked_value

SAVED = Path(__file__).parents[1] / "released" / "saved"
LINE = line_costs([0, 2, 5, 9, 40, 41, 43, 70])
WINGS = line_costs([-10, -10, -10, 0, 10, 10, 10])
ISLANDS = nx.Graph()
ISLANDS.add_weighted_edges_from(
    [
        ("a", "b", 1),
        ("p", "q", 1),
        ("b", "c", 2),
        ("x", "y", 0.5),
        ("c", "d", 7),
        ("y", "z", 0.25),
        ("z", "w", 9),
    ]
)
WHEEL = nx.wheel_graph(7)
nx.set_edge_attributes(WHEEL, {(u, v): 1 + 5 * u + v * v for u, v in WHEEL.edges}, "weight")


def faults(cases):
    """For each pair of data and result, the causes for which Coq rejects it. One Coq process serves all."""
    files = [ProofFile(as_instance(data), document) for data, document in cases]
    lines = [HEADER]
    for i, file in enumerate(files):
        reports = (report_line(i, str(j), check) for j, check in enumerate([*file.causes, CHECK]))
        lines += [f"Module Case{i}.", file.definitions, "Goal True.", *reports, f"Abort. End Case{i}."]
    printed = re.findall(
        r"<(\d+)\|(\d+)\| (true|false) >",
        compile_text("\n".join(lines), compiled_library(modules=["ResultChecker"])),
    )
    holds = {(int(i), int(j)): value == "true" for i, j, value in printed}
    found = [
        [c for j, c in enumerate(file.causes.values()) if not holds[i, j]] for i, file in enumerate(files)
    ]
    assert [holds[i, len(file.causes)] for i, file in enumerate(files)] == [not causes for causes in found]
    return found


def saved(data, k, lam, **options):
    return solve(data, k, lam, **({"method": "exact", "check": False} | options)).to_dict()


def random_costs(rng, n):
    """Seldom metric, with zeros and ties."""
    top = rng.choice([4, 50, 10**20])
    half = [[rng.randrange(top) for _ in range(u)] for u in range(n)]
    return [[half[max(u, v)][min(u, v)] if u != v else 0 for v in range(n)] for u in range(n)]


def stating(document, bound, **changes):
    """The result with this lower bound as its only claim about the optimum."""
    modest = {"gap": None, "guarantee": None, "optimal": False, "lower_bound": 0}
    return document | modest | {"exact_lower_bound": str(bound)} | changes


def anchored_witness(data, k, lam):
    instance = as_instance(data)
    trace = anchored.approximate(metric_problem(SubgraphProblem.checked(instance, k, lam))[0])
    return anchored_bound(trace, Scan(source_of(instance))).witness.to_json()


@needs_coq
@pytest.mark.claim("bound-cut-lp", "bound-exact")
def test_optima_are_proved_with_every_family_of_inequalities():
    rng = random.Random(1)
    cases = [(costs := clustered(12, lam + 1), saved(costs, 9, lam)) for lam in (1, 2, 3)]
    cases += [(costs := two_wings(9, lam), saved(costs, 8, lam, connectivity="node")) for lam in (1, 2, 3)]
    cases += [(costs := random_costs(rng, 7), saved(costs, 5 + lam % 3, lam)) for lam in (1, 2, 3, 4)]
    cases += [(ISLANDS, saved(ISLANDS, 3, 2)), (WHEEL, saved(WHEEL, 6, 2, own_edges=True))]
    cases += [genuine()["twins"]]
    trees = [w for _, document in cases for w in document["witnesses"] if w["kind"] == "cut-lp"]
    families = "vertex-count edge-count connected link cut node-cut parity subtour parent at-least at-most"
    assert {row[0] for tree in trees for row in tree["inequalities"]} == set(families.split())
    assert {len(d) for tree in trees for case in tree["cases"] for d in case["decisions"]} == {1, 2, 3}
    assert all(document["optimal"] for _, document in cases)
    assert faults(cases) == [[]] * len(cases)


@needs_coq
@pytest.mark.claim("bound-degree-witness", "bound-tree-witness", "bound-anchored-witness")
def test_a_witness_proves_in_coq_exactly_the_value_that_verify_gives_it():
    rng, cases, kinds = random.Random(2), [], set()
    for i in range(8):
        lam = 1 + i % 3
        costs, k = random_costs(rng, 7) if i % 2 else clustered(7, i), rng.randint(lam + 1, 7)
        instance, quick = as_instance(costs), saved(costs, k, lam, method="paper", bound_time=0)
        for document in (quick, quick | {"witnesses": [anchored_witness(costs, k, lam)]}):
            value = instance.unit * checked_value(
                instance.matrix(), Demand(k, lam), from_json(document["witnesses"][0])
            )
            cases += [(costs, stating(document, value + more)) for more in (0, Fraction(1, 10**9))]
            kinds |= {document["witnesses"][0]["kind"]} if value else set()
    assert kinds == {"degree", "tree", "anchored"}
    assert list(map(len, faults(cases))) == [0, 1] * (len(cases) // 2)


@needs_coq
@pytest.mark.claim("bound-garg-witness")
def test_gargs_witness_proves_its_value_and_no_more(monkeypatch):
    """The duals are the reference's, and then those from near neighbours."""
    monkeypatch.setattr(Task, "quick_bound", Bound(0, DegreeWitness((0,) * 7)))
    rng, cases = random.Random(3), []
    for i in range(8):
        monkeypatch.setattr(braid_method, "LITERAL_UP_TO", 7 if i < 4 else 0)
        lam = 1 + i % 3
        costs = random_costs(rng, 7) if i % 2 else clustered(7, i)
        document = saved(costs, rng.randint(5, 7), lam, method="braid", bound_time=0)
        assert document["witnesses"][0]["kind"] == "garg"
        value = Fraction(document["exact_lower_bound"])
        cases += [(costs, document), (costs, stating(document, value + Fraction(1, 10**9)))]
    assert list(map(len, faults(cases))) == [0, 1] * (len(cases) // 2)


def laminar_witness(**changes):
    """On LINE, with k = 5 and λ = 2: moats around the two clusters, an empty one, and two shares."""
    moats = {"parents": [8, 8, 8, 8, 9, 9, 9, 11, 11, 11, 11], "widths": [3, 3, 3, 4, 1, 1, 3, 24, 28, 27, 0]}
    return (
        {"kind": "laminar", "denominator": 2, "prize": 24, "shares": [[0, 1, 1], [1, 0, 1]]} | moats | changes
    )


@needs_coq
@pytest.mark.claim("bound-laminar-witness")
def test_a_laminar_witness_proves_its_value_and_no_more():
    document, value = genuine()["paper"][1], checked_value(LINE, Demand(5, 2), from_json(laminar_witness()))
    claims = [
        (value, laminar_witness()),
        (value + 1, laminar_witness()),
        (1, laminar_witness(shares=[[0, 1, 1]])),
        (1, laminar_witness(shares=[[0, 1, 2], [0, 7, -1]])),
        (1, laminar_witness(parents=[8, 8, 8, 8, 9, 9, 9, 11, 10, 10, 11])),
    ]
    found = faults([(LINE, stating(document, bound, witnesses=[witness])) for bound, witness in claims])
    assert list(map(len, found)) == [0, 1, 1, 1, 1]


@cache
def genuine():
    return {
        "paper": (LINE, saved(LINE, 5, 2, method="paper", bound_time=0)),
        "exact": (costs := clustered(12, 3), saved(costs, 9, 3)),
        "twins": (twins(), saved(twins(), 11, 3)),
        "edge": (WINGS, saved(WINGS, 7, 3)),
        "node": (WINGS, saved(WINGS, 7, 3, connectivity="node")),
        "islands": (ISLANDS, saved(ISLANDS, 3, 2)),
        "own": (WHEEL, saved(WHEEL, 6, 2, own_edges=True)),
    }


def forged(name, key, change):
    data, document = genuine()[name]
    return data, document | {key: change(copy.deepcopy(document[key])) if callable(change) else change}


def in_search(key, change):
    return forged("exact", "witnesses", lambda witnesses: [witnesses[0] | {key: change(witnesses[0][key])}])


def in_counts(key, change):
    return forged("twins", "witnesses", lambda witnesses: [witnesses[0] | {key: change(witnesses[0][key])}])


def with_a_count_left_out(rows):
    return [[*row[:5], row[5] - 1] if row[0] == "at-most" else row for row in rows]


def without_the_decisions(cases):
    return [case | {"decisions": []} for case in cases]


def with_row(*row):
    return in_search("inequalities", lambda rows: [*rows, list(row)])


def with_witness(**witness):
    return forged("paper", "witnesses", [witness])


def with_anchors(key, change):
    data, document = genuine()["paper"]
    witness = anchored_witness(data, 5, 2)
    return data, stating(document, 1, witnesses=[witness | {key: change(witness[key])}])


def scaled_weights(factor):
    return lambda cases: [case | {"weights": [[i, w * factor] for i, w in case["weights"]]} for case in cases]


def forgeries():
    """Each with the kind of `verify`'s failure, and a part of Coq's cause."""
    return [
        (FailureKind.LOOP, "loop", forged("paper", "edges", lambda edges: [*edges, [0, 0]])),
        (FailureKind.REPEAT, "repeated", forged("paper", "edges", lambda edges: [*edges, edges[0][::-1]])),
        (FailureKind.NO_PATH, "no path", forged("islands", "edges", lambda edges: [*edges, ["x", "a"]])),
        (FailureKind.NO_PATH, "not in the graph", forged("own", "edges", lambda edges: [*edges, [1, 3]])),
        (FailureKind.SIZE, "fewer than k = 8", forged("paper", "k", 8)),
        (FailureKind.CUT, "not 3-edge-connected", forged("exact", "edges", lambda edges: edges[2:])),
        (FailureKind.SEPARATOR, "not 3-node-connected", forged("edge", "connectivity", "node")),
        (FailureKind.NODES, '"nodes"', forged("paper", "nodes", lambda nodes: nodes[1:])),
        (
            FailureKind.PATH,
            '"paths"',
            forged("islands", "paths", lambda paths: [p[:1] + p[-1:] for p in paths]),
        ),
        (FailureKind.COST, '"cost"', forged("paper", "cost", lambda cost: cost - 1)),
        (FailureKind.COST, '"cost"', forged("islands", "cost", lambda cost: cost + 1e-15)),
        (FailureKind.COST, '"exact_cost"', forged("paper", "exact_cost", "1/3")),
        (FailureKind.BOUND, '"lower_bound" needs', forged("paper", "lower_bound", lambda bound: bound + 1)),
        (FailureKind.BOUND, '"gap" needs', forged("paper", "gap", 0.001)),
        (FailureKind.OPTIMAL, '"optimal" needs', forged("paper", "optimal", True)),
        (FailureKind.GUARANTEE, '"guarantee" needs', forged("paper", "guarantee", 1.01)),
        (FailureKind.GUARANTEE, '"guarantee" is false', forged("paper", "guarantee", -1)),
        (
            FailureKind.WITNESS,
            "has no witness",
            forged("islands", "witnesses", lambda witnesses: witnesses[:1]),
        ),
        (FailureKind.WITNESS, "cut-lp", forged("node", "connectivity", "edge")),
        (FailureKind.WITNESS, "degree", with_witness(kind="degree", sums=[99] * 8)),
        (FailureKind.WITNESS, "tree", with_witness(kind="tree", order=list(range(8)), heights=[40] * 7)),
        (
            FailureKind.WITNESS,
            "tree",
            with_witness(kind="tree", order=[0, 4, 7, 7, 7, 7, 7, 7], heights=[30] * 7),
        ),
        (FailureKind.WITNESS, "anchored", with_anchors("prices", lambda prices: [w + 1 for w in prices])),
        (FailureKind.WITNESS, "anchored", with_anchors("duals", lambda duals: [])),
        (
            FailureKind.WITNESS,
            "cut-lp",
            in_search("cases", lambda cases: sorted(cases, key=lambda c: c["decisions"])[:-1]),
        ),
        (FailureKind.WITNESS, "cut-lp", in_search("cases", scaled_weights(-1))),
        (FailureKind.BOUND, "cut-lp", in_search("cases", scaled_weights(2))),
        (FailureKind.WITNESS, "cut-lp", in_search("denominator", lambda _: 0)),
        (FailureKind.WITNESS, "cut-lp", with_row("cut", list(range(9)), [0], [], [])),
        (FailureKind.WITNESS, "cut-lp", with_row("cut", [0, 1], [0, 1], [], [])),
        (FailureKind.WITNESS, "cut-lp", in_counts("inequalities", with_a_count_left_out)),
        (FailureKind.WITNESS, "cut-lp", in_counts("cases", without_the_decisions)),
        (FailureKind.WITNESS, "cut-lp", with_row("subtour", [0, 1, 2], [0], [], [])),
        (FailureKind.WITNESS, "cut-lp", with_row("parity", [0], [], [[0, 1], [0, 1]], [])),
    ]


@needs_coq
def test_coq_rejects_each_kind_of_forgery_for_the_right_cause():
    kinds, causes, cases = zip(*forgeries(), strict=True)
    found = faults([*cases, *genuine().values()])
    assert found[len(cases) :] == [[]] * len(genuine())
    for kind, cause, case, named in zip(kinds, causes, cases, found, strict=False):
        assert kind in [failure.kind for failure in verify(*case, strict=True).failures], (kind, cause)
        assert cause in "\n".join(named), (kind, cause)
    assert set(FailureKind) - set(kinds) == {
        FailureKind.INSTANCE,
        FailureKind.METHOD,
        FailureKind.SHAPE,
        FailureKind.UNCHECKED,
    }


@pytest.mark.parametrize(
    ("case", "message"),
    [
        (lambda: (WINGS, genuine()["paper"][1]), "another instance"),
        (lambda: forged("paper", "k", 9), "need 1 ≤ λ < k ≤ 8"),
        (lambda: forged("paper", "edges", [[0, 8]]), "no node 8"),
        (lambda: forged("paper", "witnesses", lambda witnesses: witnesses * 2), "more witnesses"),
        (lambda: with_row("cut", [12], [12], [], []), "vertex 12"),
        (lambda: with_row("comb", [0], [], [], []), "no family"),
        (lambda: with_witness(**laminar_witness(parents=[0] * 11)), "not nested"),
        (lambda: with_anchors("prices", lambda prices: [-1] * 8), "negative"),
    ],
)
def test_what_cannot_be_put_to_coq_is_rejected(case, message):
    data, document = case()
    with pytest.raises(NotProved, match=message):
        ProofFile(as_instance(data), document)


def test_a_witness_without_a_proof_is_not_passed(monkeypatch):
    monkeypatch.setattr(proof, "from_json", lambda _: SimpleNamespace(kind="novel"))
    with pytest.raises(klsubgraph.InputError, match='"novel" lacks a proof'):
        ProofFile(as_instance(LINE), genuine()["paper"][1])


@pytest.mark.parametrize(
    ("arguments", "limits", "message"),
    [
        (["--result", SAVED / "cables.csv.k-tsp.v1.json"], {}, "is for results of solve"),
        (["--result", SAVED / "cables.csv"], {}, "not a result saved by solve"),
        (["--result", SAVED / "cables.csv.v1.json", "-k", 3], {}, "goes with none of"),
        (["--result", SAVED / "cables.csv.v1.json"], {"MAX_NODES": 3}, "limited to 3 nodes"),
        (["--result", SAVED / "cables.csv.v1.json"], {"MAX_CHARACTERS": 100}, "100 characters"),
        (["--result", SAVED / "cables.csv.v1.json"], {}, "apt-get install"),
        ([], {}, "give --result"),
    ],
)
def test_a_refusal_names_its_cause(cli, tmp_path, monkeypatch, arguments, limits, message):
    monkeypatch.setenv("PATH", str(tmp_path))
    for name, value in limits.items():
        monkeypatch.setattr(proof, name, value)
    assert message in cli("certify", SAVED / "cables.csv", *arguments, status=2).stderr


@needs_coq
def test_the_command_proves_a_result_of_format_1_and_saves_the_proof(cli, tmp_path):
    files = SAVED / "ring12.tsp", "--result", SAVED / "ring12.tsp.paper.v1.json"
    said, document = (
        cli("certify", *files, "-o", tmp_path / "Ring.v").stdout,
        json.loads(files[2].read_bytes()),
    )
    for words in (f"costs {document['cost']};", f"at least {document['lower_bound']};", "× the optimum."):
        assert words in said
    assert "Theorem certified : true_result" in (tmp_path / "Ring.v").read_text("utf-8")


@needs_coq
def test_the_command_fails_on_an_optimum_without_a_certificate(cli, tmp_path):
    files = SAVED / "cables.csv", "--result", SAVED / "cables.csv.exact.v1.json"
    said = cli("certify", *files, "-o", tmp_path / "Out.v", status=1).stderr
    assert "does not prove OPT" in said
    assert "without the witness" in said
    assert not (tmp_path / "Out.v").exists()


def test_a_record_that_contradicts_itself_is_rejected_though_its_claims_are_proved(monkeypatch):
    monkeypatch.setattr(proof, "prove", lambda text, *_: text)
    with pytest.raises(NotProved, match="the settings say"):
        proof.certify_result(as_instance(LINE), forged("paper", "method", "exact")[1], print)


@needs_coq
def test_each_method_s_result_is_proved():
    costs = clustered(10, 1)
    cases = [(costs, saved(costs, 7, 2, method=m, bound_time=0.1)) for m in ("paper", "anchored", "improved")]
    assert faults(cases) == [[]] * 3


def test_paths_are_refused_where_coq_would_not_see_them():
    with pytest.raises(NotProved, match="no edge stands for one"):
        ProofFile(as_instance(LINE), solve(LINE, 5, 2, bound_time=0).to_dict() | {"paths": [[7, 7]]})


@pytest.mark.parametrize("region", [[0, 1, 2, 3, 4], [0, 1, 1, 2, 2, 3, 0, 1]])
def test_moats_that_cross_are_refused(region):
    starts = (0, 1, 2, 0) if len(region) == 5 else (0, 2, 4, 6)
    dual = {"region": region, "denominator": 1, "t": 0, "moats": [[i, i + 2, 1] for i in starts]}
    witness = {"kind": "anchored", "sigma": None, "prices": [0] * 8, "duals": [dual]}
    with pytest.raises(NotProved, match="anchored witness"):
        ProofFile(as_instance(LINE), solve(LINE, 5, 2, bound_time=0).to_dict() | {"witnesses": [witness]})
