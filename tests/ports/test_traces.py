"""Traces as data: `check --trace` and `check --vectors`."""

import json
import random
from copy import deepcopy
from dataclasses import fields

import pytest
from hypothesis import given
from hypothesis import strategies as st
from jsonschema import Draft202012Validator

from builders import line_costs
from kl_invariants.arbitrary import GivenPath
from kl_invariants.paper.boundary_cases import OF_A_TRACE
from kl_invariants.strategies import cases, problems
from kl_reference import Problem, run
from klsubgraph import InputError
from klsubgraph.ports.checking import check_steps
from klsubgraph.ports.demands import WrongStep
from klsubgraph.ports.record import SavedTrace, from_document, schema_text, to_document
from klsubgraph.ports.vectors import write_vectors
from klsubgraph.ports.writing import saved_trace
from ports import port

SCHEMA = Draft202012Validator(json.loads(schema_text()))


def as_json(document):
    return json.loads(json.dumps(document))


def first_wrong_step(document):
    try:
        check_steps(from_document(as_json(document)))
    except WrongStep as wrong:
        return wrong.place
    return None


@pytest.fixture(scope="module")
def vectors(tmp_path_factory):
    folder = tmp_path_factory.mktemp("vectors")
    write_vectors(str(folder))
    return [json.loads(file.read_text()) for file in sorted(folder.glob("vector-*.json"))]


@pytest.fixture
def ported():
    """Two far groups on a line. The centres are 1 and 6, and 3 is attached to 1. The vertex 7 is not used."""
    return as_json(port.algorithm_1(line_costs([0, 1, 2, 4, 50, 52, 51, 200]), k=7, lam=2, root=1))


@pytest.fixture
def check(cli, tmp_path):
    def check(document, *options, status):
        (tmp_path / "t.json").write_text(json.dumps(document))
        return cli("check", "--trace", tmp_path / "t.json", *options, status=status)

    return check


def test_the_vectors_pass_and_meet_every_boundary_case(cli, tmp_path):
    folder = tmp_path / "new" / "vectors"
    cli("check", "--vectors", folder)
    verdicts = json.loads(cli("check", "--trace", folder, "--json").stdout)["traces"]
    assert {verdict["checked"] for verdict in verdicts} == {"the whole run"}
    notes = [json.loads(file.read_text()).get("note", "") for file in folder.glob("vector-*.json")]
    assert {name for note in notes for name in note.split("; ") if name} == set(OF_A_TRACE)
    assert (folder / "trace.schema.json").read_text("utf-8") == schema_text()


def test_the_vectors_replace_no_other_content(cli, tmp_path):
    (tmp_path / "vector-02.json").write_text("mine")
    assert "exists with other content" in cli("check", "--vectors", tmp_path, status=2).stderr
    assert [file.read_text() for file in tmp_path.iterdir()] == ["mine"]
    assert "cannot write" in cli("check", "--vectors", tmp_path / "vector-02.json", status=2).stderr


def test_the_schema_describes_the_vectors_and_the_port(vectors, ported):
    Draft202012Validator.check_schema(SCHEMA.schema)
    for document in (*vectors, ported):
        SCHEMA.validate(document)
    keys = [field.metadata.get("key", field.name) for field in fields(SavedTrace)]
    assert list(SCHEMA.schema["properties"]) == ["format", "format_version", *keys]


def test_a_second_implementation_passes_with_other_tie_breaks(vectors, cli, tmp_path):
    differing = set()
    for number, ours in enumerate(vectors):
        theirs = as_json(
            port.algorithm_1(ours["costs"], ours["k"], ours["lambda"], ours["root"], ours["tree"])
        )
        (tmp_path / f"{number}.json").write_text(json.dumps(theirs))
        differing.update(key for key in ("walk", "p_1", "order", "p_2") if theirs[key] != ours[key])
        if any(
            set(a["members"]) != set(b["members"])
            for a, b in zip(theirs["balls"], ours["balls"], strict=True)
        ):
            differing.add("balls")
        if sorted(map(sorted, theirs["h"]["edges"])) != ours["h"]["edges"]:
            differing.add("h")
    assert differing == {"balls", "walk", "p_1", "order", "p_2", "h"}
    text = cli("check", "--trace", tmp_path).stdout
    assert text.count("each step of Algorithm 1 is allowed") == len(vectors)


@given(problems(max_n=20), st.integers(0, 99))
def test_any_tie_break_passes(problem, seed):
    chance = random.Random(seed)

    def shuffled(vertices):
        return sorted(vertices, key=lambda _: chance.random())

    root = chance.randrange(problem.n)
    assert (
        first_wrong_step(port.algorithm_1(problem.metric.rows, problem.k, problem.lam, root, None, shuffled))
        is None
    )


@given(cases(problems(max_n=20)))
def test_our_own_traces_pass_and_come_back_as_they_were(case):
    saved = saved_trace(case.trace())
    assert from_document(as_json(to_document(saved))) == saved
    check_steps(saved)


def test_other_ties_in_algorithm_2_pass(vectors):
    """With the vertices numbered backwards, the reference breaks each tie the other way."""

    def backwards(value, n, key=None):
        if isinstance(value, dict):
            return {name: backwards(item, n, name) for name, item in value.items()}
        if key == "costs":
            return [row[::-1] for row in value[::-1]]
        if isinstance(value, list):
            return [backwards(item, n) for item in (value[::-1] if key == "balls" else value)]
        is_vertex = isinstance(value, int) and key not in ("format_version", "k", "lambda", "s", "cost")
        return n - 1 - value if is_vertex else value

    differing = 0
    for vector in (vector for vector in vectors if "h_2" in vector):
        mirrored = backwards(vector, len(vector["costs"]))
        assert first_wrong_step(mirrored) is None
        problem = Problem.from_matrix(mirrored["costs"], vector["k"], vector["lambda"])
        ours = run(problem, mirrored["root"], GivenPath(tuple(mirrored["p_1"])))
        differing += ours.result.edges != {tuple(sorted(ends)) for ends in mirrored["result"]["edges"]}
    assert differing > 0


def put(document, path, value):
    *steps, last = path
    for step in steps:
        document = document[step]
    document[last] = value


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        (("balls", 0, "members"), [1, 3], "balls[0].members (def-ball): 2 at cost 2 is nearer to 0 than 3"),
        (("balls", 3, "s"), 6, "balls[3].s (def-ball): the cost from 3 to its ball is 5, but the file has 6"),
        (("balls", 4, "core"), [6], "balls[4].core (def-core): 5 is in the part of the ball within 2μ, but"),
        (("tree", "edges", 1), [2, 1], "tree.edges (def-t-0): the edges form no tree"),
        (("tree", "terminals", 6), 7, "tree.terminals (def-t-0): 7 is not a vertex of the tree"),
        (("walk", 1), 0, "walk (lemma-3.2): the edge 0–6 is not in the tree"),
        (("p_1",), [1, 0, 2, 3, 4, 5, 6], "p_1 (lemma-3.2): the walk does not come to 5 after 4"),
        (("order",), [1, 6, 3, 5, 4, 2, 0], "order (def-order): 3 with s = 5 comes before 5 with s = 3"),
        (("scan", 1, "turn"), "assigned", 'scan[1] (def-scan): the turn of 6 is "centre", since it'),
        (("scan", 6, "parent"), 6, "scan[6] (def-scan): the parent is 1, but the file has 6"),
        (("scan", 0, "deactivated"), [0], "scan[0] (def-scan): 2 is in what this turn deactivates"),
        (("scan", 2, "added"), [5], "scan[2] (eq-3.2): 5 is not in what this turn adds to U"),
        (("attached",), [], "attached (def-p-2): 3 is in I"),
        (("p_2",), [6, 1], "p_2 (def-p-2): P_1 within the centres is [1, 6], but the file has [6, 1]"),
        (("cliques", 0, "edges", 0), [6, 3], "cliques[0] (figure-3.1-line-5): the edge 3–6 is not"),
        (("attachments", 0, "edges", 0), [1, 3], "attachments[0] (figure-3.1-line-7): the edge 1–3 is not"),
        (("matchings", 0), [[0, 2], [4, 5]], "matchings[0] (figure-3.1-line-11): 0 and 2 lie in the same"),
        (("h", "cost"), 1, "h (figure-3.1-line-13): the cost is 114, but the file has 1"),
    ],
    ids=lambda value: value.split()[0] if isinstance(value, str) and "(" in value else "",
)  # fmt: skip
def test_a_single_edit_is_named(ported, check, path, value, message):
    check(ported, status=0)
    put(ported, path, value)
    assert f"t.json: WRONG at {message}" in check(ported, status=1).stdout


def test_the_first_of_two_wrong_steps_is_named(ported, check):
    ported["h"]["cost"] += 1
    ported["scan"].append(ported["scan"][-1])
    (verdict,) = json.loads(check(ported, "--json", status=1).stdout)["traces"]
    assert (verdict["step"], verdict["claim"]) == ("scan[7]", "def-scan")
    assert "G2" in verdict["reason"]


def places(value, path=()):
    """Each part of a JSON value, with the path to it."""
    items = value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
    for key, item in items:
        yield (*path, key), item
        yield from places(item, (*path, key))


def richest(vectors):
    """The smallest vector with an attached vertex, with a matching, and with each kind of H_1."""
    kinds = "I is not empty", "two centres are close", "S_u meets H", "S_u misses H", "no vertex suits"
    return [next(vector for vector in vectors if kind in vector.get("note", "")) for kind in kinds]


def is_half_an_edge(items):
    return len(items) == 1 and type(items[0]) is int


def test_whatever_is_dropped_or_out_of_range_is_named_at_its_own_step(vectors):
    chance = random.Random(0)
    for vector in richest(vectors):
        for key in list(vector)[list(vector).index("balls") :]:
            edits = [
                (path, item[:-1]) for path, item in places({key: vector[key]}) if item and type(item) is list
            ]
            edits = [(path, item) for path, item in edits if not is_half_an_edge(item)]
            numbers = [path for path, item in places({key: vector[key]}) if type(item) is int]
            edits += [(path, wrong) for path in numbers for wrong in (-1, 10**6)]
            for path, value in chance.sample(edits, min(len(edits), 8)):
                edited = deepcopy(vector)
                put(edited, path, value)
                assert (first_wrong_step(edited) or "").startswith(key), (path, value)


def test_each_wrong_choice_of_algorithm_2_is_named(vectors):
    def having(note):
        return deepcopy(next(vector for vector in vectors if note in vector.get("note", "")))

    for key in ("h_1", "h_2", "result"):
        assert first_wrong_step(having("H_1 beats H_2") | {key: None}) == key
    for note, loser in (("H_1 beats H_2", "h_2"), ("H_2 beats H_1", "h_1")):
        assert first_wrong_step(having(note) | {"result": having(note)[loser]["graph"]}) == "result"
    tied = having("H_1 and H_2 tie")
    assert first_wrong_step(tied | {"result": tied["h_2"]["graph"]}) is None
    assert first_wrong_step(vectors[0] | {"h_1": tied["h_1"]}) == "h_1"
    assert first_wrong_step(vectors[0] | {"h_2": tied["h_2"]}) == "h_2"

    joined, meeting = having("S_u misses H"), having("S_u meets H")
    joined["h_1"]["join"], meeting["h_1"]["join"] = None, joined["h_1"]["join"]
    assert first_wrong_step(joined) == "h_1.join"
    assert first_wrong_step(meeting) == "h_1.join"

    scored = having("neither the least s_u")
    inside = {v for ends in scored["h"]["edges"] for v in ends}
    outside = set(range(len(scored["costs"]))) - inside
    qualified = [u for u in outside if len(inside.union(scored["balls"][u]["members"])) >= scored["k"]]
    scored["h_1"]["u"] = min(qualified, key=lambda u: scored["balls"][u]["s"])
    assert first_wrong_step(scored) == "h_1.u"

    matched = having("S_u misses H")
    inside = {v for ends in matched["h"]["edges"] for v in ends}
    for join, step in ((matched["h_2"]["joins"][0], "h_2.joins"), (matched["h_1"]["join"], "h_1.join")):
        join["anchor"] = max(inside, key=lambda v: matched["costs"][join["u"]][v])
        assert first_wrong_step(matched) == step


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"format": "other"}, "not a trace"),
        ({"format_version": 2}, "has format_version 2, and this program reads 1"),
        ({"lambda": "2"}, "trace.lambda: expected an integer"),
        ({"note": 1}, "trace.note: expected a string"),
        ({"P_1": []}, "but found 'P_1'"),
        (
            {"h": {"edges": []}},
            "the keys edges, cost, but 'cost' is missing",
        ),
        ({"matchings": [[[0, 1, 2]]]}, "trace.matchings[0][0]: expected 2 items"),
    ],
)
def test_a_wrong_form_is_refused_by_the_command_and_by_the_schema(ported, check, change, message):
    assert message in check(ported | change, status=2).stderr
    assert not SCHEMA.is_valid(ported | change)


def test_the_schema_and_the_reader_need_the_same_keys(vectors):
    for vector in richest(vectors)[3:4]:
        for path, _ in places(vector):
            if isinstance(path[-1], str) and all(step == 0 for step in path if isinstance(step, int)):
                edited = parent = deepcopy(vector)
                for step in path[:-1]:
                    parent = parent[step]
                del parent[path[-1]]
                if SCHEMA.is_valid(edited):
                    from_document(edited)
                else:
                    with pytest.raises(InputError):
                        from_document(edited)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"root": 8}, "the root 8 is not one of the vertices 0 to 7"),
        ({"k": 9}, "need 1 ≤ λ < k ≤ n"),
        ({"costs": [[0, 1, 3], [1, 0, 1], [3, 1, 0]]}, "breaks the triangle inequality"),
        ({"costs": [[0, 1], [1]]}, "row 1 must hold 2"),
    ],
)
def test_an_instance_that_the_paper_does_not_take_is_refused(ported, check, change, message):
    assert message in check(ported | change, status=2).stderr


def test_other_mistakes_are_refused(cli, ported, check, tmp_path):
    assert "holds no trace" in cli("check", "--trace", tmp_path, status=2).stderr
    assert "damaged or truncated" in cli("check", "--trace", "-", stdin="{", status=2).stderr
    assert "not a trace" in cli("check", "--trace", "-", stdin="[]", status=2).stderr
    assert "give --trace or --seed, not both" in check(ported, "--seed", 1, status=2).stderr
    ported["scan"][0]["turn"] = "center"
    assert "trace.scan[0].turn: expected one of centre, assigned" in check(ported, status=2).stderr
