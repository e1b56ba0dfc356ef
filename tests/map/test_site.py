"""The audit site, read as text."""

import re
from collections import Counter
from dataclasses import replace
from functools import cache
from itertools import combinations
from pathlib import Path
from unicodedata import normalize

import pytest

from kl_invariants.paper.charging import repaired_pi
from kl_proofs.coq import Proof
from kl_proofs.defects import find_defects
from kl_proofs.record import Part
from kl_proofs.site import example, front, record_page, symbols, words
from kl_proofs.site.coq_text import CoqText
from kl_proofs.site.formulas import formula, symbols_used
from kl_proofs.site.layout import lay_out
from kl_proofs.site.pages import site_files
from kl_proofs.site.python_names import Module
from kl_proofs.site.python_text import PythonText
from kl_reference import Garg, GargPriced, Lagrangian
from kl_reference.algorithm import stated_factor
from klsubgraph.results.departures import DEPARTURES
from klsubgraph.testing.algorithms import optimum_of

ROOT = Path(__file__).resolve().parents[2]


@cache
def text_of(file):
    return file.read_text(encoding="utf-8")


@cache
def ids_in(file):
    return Counter(re.findall(r' id="([^"]+)"', text_of(file)))


@pytest.fixture
def page(site):
    return lambda name: text_of(site / ("" if name == "index" else "pages") / f"{name}.html")


def test_every_link_leads_to_a_place_within_the_site(site):
    pages = site / "pages"
    targets = {(None, href) for href in re.findall(r'"href": "([^"]+)"', text_of(pages / "search-index.js"))}
    for file in site.rglob("*.html"):
        assert max(ids_in(file).values()) == 1, file
        for href in re.findall(r'<(?!base)\w+ [^<>]*?(?:href|src|action)="([^"]*)"', text_of(file)):
            targets.add((file if href.startswith("#") else None, href))
    assert len(targets) > 2000
    for file, href in targets:
        name, _, anchor = href.partition("#")
        if not href.startswith("data:"):
            assert (file or pages / name).is_file(), href
            assert not anchor or anchor in ids_in(file or pages / name), href
    assert not re.search(r"@import|url\(", text_of(pages / "site.css"))


def test_each_part_has_its_own_graph_and_table(page, real_map):
    for part, entries in real_map.parts.items():
        text = page(f"part-{part.value}")
        assert re.findall(r'<tr data-id="([^"]+)"', text) == [entry.claim.id for entry in entries]
        own = re.findall(r'data-id="([^"]+)"\s+class="\w+"', text)
        assert set(own) == {entry.claim.id for entry in entries if entry.claim.part_of is None}
    assert "ours, unreviewed</h1>" in page("part-anchored")
    assert 'data-tail="st-algorithm" data-head="st-lagrangian"' in page("part-paper")


def about(index):
    """What the front page says that each theorem is about."""
    rows = re.findall(r'<tr data-id="([^"]+)">(.*?)</tr>', index, re.S)
    return {name: re.sub("<.*?>", "", row.split("<td>")[2]).strip() for name, row in rows}


def test_the_front_page_says_what_each_theorem_is_about(page):
    expected = {headline.record: "the source" for headline in front.HEADLINES}
    qualified = {"theorem-4.5": "the source, given ρ", "st-lagrangian": "a model, in part"}
    assert about(page("index")) == expected | qualified


def test_the_headline_factors_of_the_papers_algorithm_are_those_that_results_state():
    factors = {headline.record: headline.factor for headline in front.HEADLINES}
    trees = {"theorem-1.1": Garg(), "st-garg-priced": GargPriced(), "st-lagrangian": Lagrangian()}
    assert all(factors[name] == str(stated_factor(tree)) for name, tree in trees.items())


def test_the_other_headline_factors_are_in_their_records(real_map):
    for headline in front.HEADLINES:
        if headline.record in ("theorem-4.5", "anchored-theorem", "braid-theorem"):
            statement = real_map.entries[headline.record].claim.statement
            assert re.sub("[ ·]", "", headline.factor) in re.sub("[ ·]", "", statement)


def test_theorem_1_1_has_no_hypothesis_and_theorem_4_5_has_one(page):
    header = {name: page(f"theorem-{name}").partition('class="summary"')[0] for name in ("1.1", "4.5")}
    assert "✓ proved<" in header["1.1"]
    assert "✓ proved if<" in header["4.5"]
    assert "<dt>Hypothesis" not in page("theorem-1.1")


def test_each_argument_is_a_link_to_its_place_in_the_site(page, real_map):
    for claim in (claim for claim in real_map.claims if claim.argument):
        assert re.search(r'<dt>Argued in</dt><dd><a href="[^"]+#', page(claim.id)), claim.id
        assert not re.search(r"docs/\w", page(claim.id).partition('class="panel checks"')[0]), claim.id
    assert 'src="data:image/png' in page("argument-trees")
    assert 'id="argued-st-lagrangian"' in page("print")


def test_a_page_explains_just_the_words_and_coq_names_that_it_uses(real_map):
    entries = real_map.entries
    assert {"ball", "scan", "centre", "active"} <= {
        word.written for word in words.words_in(entries["lemma-3.7"].claim)
    }

    def names(record):
        return {word.written: word.meaning for word in words.coq_names_in(entries[record])}

    assert names("lemma-3.7")["a, b"].startswith("ρ is")
    assert names("anchored-theorem")["a, b"].startswith("F is")
    assert list(names("braid-theorem")) == ["Instance", "#|V|", "returns_within"]


def test_the_trusted_lines_are_counted(page):
    groups = {group.id: group for group in (*front.trusted_by_theorems(), *front.trusted_by_runs())}
    lines = sum(text_of(file).count("\n") for file in (ROOT / "proofs_map/coq/theories/Spec").glob("*.v"))
    assert f">{lines:,}<" in page("index")
    assert all(group.files for group in groups.values())
    assert sum(len(group.files) for group in front.trusted_by_theorems()) == len(front.trusted_digests())
    assert "kl_proofs/coq/export.py" in page("trusted")


@pytest.mark.slow
def test_a_broken_map_says_so_its_marks_fall_and_its_text_stays_text(real_map):
    first = replace(real_map.claims[0], statement="<em>no</em> & so", rests_on=(real_map.claims[0].id,))
    kept = first, real_map.entries["theorem-4.5"].claim
    erratum = replace(real_map.errata[0], claims=(), why="<em>no</em> is **false**")
    proofs = {first.id: real_map.proofs[first.id]}
    broken = replace(real_map, claims=kept, errata=(erratum,), proofs=proofs, source_proofs={})
    files = site_files(broken, find_defects(broken), "0", {"x": "<em>no</em>"}, ROOT)
    assert about(files["index.html"]) == {"theorem-1.1": "a model", "theorem-4.5": "nothing"}
    assert "The map is broken" in files["index.html"]
    assert "no Coq lemma" in files["pages/theorem-4.5.html"]
    assert "cycle: theorem-1.1 rests on theorem-1.1" in files["pages/reading.html"]
    assert "&lt;em&gt;no&lt;/em&gt; &amp; so" in files["pages/theorem-1.1.html"]
    assert "&lt;em&gt;no&lt;/em&gt; is <strong>false</strong>" in files["pages/errata.html"]
    assert not any("<em>no" in text for name, text in files.items() if name.endswith(".html"))


def test_lemma_3_7_can_be_followed(page):
    text = page("lemma-3.7")
    statement = re.search(r'<p class="statement">(.*?)</p>', text)[1]
    assert {"def-p-2", "def-ball", "def-optimum", "claim-3.1"} <= set(
        re.findall(r'"([^"]+)\.html"', statement)
    )
    assert "<code>lemma_3_7</code>" in text
    assert "<summary><code>cluster_balls</code>" in text
    assert "<summary><code>Geometry.total_s</code>" in text
    assert "test_claims_hold_against_the_optimum(case):" in text
    assert "needs the optimum" in text
    assert "needs the optimum" not in page("lemma-3.11")


def test_a_lemma_about_centres_shows_the_scan(page):
    assert "<summary><code>scan</code>" in page("lemma-3.6")
    assert "<summary><code>scan</code>" not in page("bound-degree")


def test_a_qualified_mark_differs_from_a_whole_one(page):
    for name, qualified in ("theorem-1.1", False), ("theorem-4.5", True), ("lemma-3.13", True):
        assert ("mark qualified" in page(name).partition('class="summary"')[0]) == qualified


def test_a_check_that_compares_with_opt_is_said_to_need_the_optimum(real_map):
    for evidence in (each for entry in real_map.entries.values() for each in entry.checks):
        if any("OPT" in extreme.comparison.what for extreme in evidence.extremes):
            assert record_page.needs_optimum(evidence), evidence.check.name


def test_each_record_of_the_paper_has_a_planted_fault_of_its_own(real_map):
    for entry in real_map.parts[Part.PAPER]:
        faults = [test for test in record_page.linked_tests(entry) if test.is_fault]
        assert bool(faults) == (entry.claim.part_of is None), entry.claim.id
        assert all(f'"{entry.claim.id}"' in fault.definition.text for fault in faults)


def test_the_source_of_every_linked_test_is_found(real_map):
    tests = (test for entry in real_map.entries.values() for test in record_page.linked_tests(entry))
    assert [test.id for test in tests if test.definition is None and not test.is_fault] == []


def test_links_mean_what_they_say(real_map):
    entries = real_map.entries
    assert entries["garg-priced"].replacements == ()
    assert "garg_tree" in {function.name for function in entries["anchored-path"].code}
    checked = {evidence.check.name for evidence in entries["figure-3.1-line-1"].checks}
    assert {"p_1_follows_the_euler_walk", "v_2_i_and_p_2_are_as_defined"} <= checked
    assert not any(entries[f"figure-3.1-line-{line}"].checks for line in (8, 9, 12))


def test_each_line_of_both_figures_stands_beside_its_code(page, real_map):
    lines = dict(re.findall(r'data-id="([^"]+)">(.*?)\n</div>\n</div>', page("algorithms"), re.S))
    assert list(lines) == [name for name in real_map.entries if name.startswith("figure-")]
    without_code = [name.removeprefix("figure-") for name, text in lines.items() if "<pre>" not in text]
    assert without_code == ["3.1-line-8", "3.1-line-9", "3.1-line-12", "4.1-line-4"]
    assert "# line 7" in lines["figure-3.1-line-7"]
    assert "# line 5" not in lines["figure-3.1-line-7"]


def test_the_example_steps_show_every_record_of_one_run(real_map):
    steps, report = example.worked_example()
    assert report.ok
    shown = [name for step in steps for name in step.records.split()]
    records = {entry.claim.id for entry in real_map.parts[Part.PAPER] if entry.claim.part_of is None}
    assert sorted(shown) == sorted(records - {"theorem-1.1", "def-every-root"})
    evaluated = {outcome.check.claim for outcome in report.outcomes if outcome.evaluated}
    # That line is for a run in which H_1 = H.
    assert {name for name in shown if name.startswith(("figure-", "theorem-"))} - evaluated == {
        "figure-4.1-line-3"
    }


def test_the_optimum_of_the_example_is_one():
    problem = example.PROBLEM
    assert problem.subgraph(example.OPTIMUM).cost == problem.subgraph(optimum_of(problem)).cost


def test_one_page_has_every_departure_and_erratum(site, real_map):
    wanted = {f"departure-{name}" for name in DEPARTURES} | {erratum.id for erratum in real_map.errata}
    assert wanted <= set(ids_in(site / "pages/errata.html"))


def test_no_picture_shows_a_raw_subscript(real_map):
    pictures = [e.svg() for e in real_map.errata] + [
        c.svg() for e in real_map.errata for c in e.counterexamples
    ]
    for picture in pictures:
        assert "_" not in "".join(re.findall("<text.*?</text>", picture))


def test_a_symbol_links_to_the_record_of_its_own_part(real_map):
    paper, braid = symbols.symbols_of(Part.PAPER), symbols.symbols_of(Part.BRAID)
    assert [each.record for each in symbols_used("B_u, B, H_1, H", paper)] == [
        "def-core",
        "eq-3.1",
        "figure-4.1-line-1",
        "figure-3.1-line-13",
    ]
    assert [each.record for each in symbols_used("H", braid)] == ["braid-graph"]
    assert "d" not in symbols.symbols_in(real_map.entries["claim-3.8"].claim)


def test_a_python_name_links_to_its_definition_unless_it_is_local(tmp_path):
    file = tmp_path / "m.py"
    file.write_text(
        "from kl_invariants.paper.charging import last, repaired_pi\n"
        "from kl_invariants.paper.run import Run\n"
        "def f(run: Run, last):\n"
        "    geometry = run.geometry\n"
        "    return 'λ<', geometry.s(last), repaired_pi(run)\n",
        encoding="utf-8",
    )
    line = PythonText().file(Module("m.py", file)).lines[-1]
    links = {name: href for href, name in re.findall(r'<a href="(.*?)">(\w+)</a>', line)}
    assert list(links) == ["s", "repaired_pi"]
    assert links["repaired_pi"].endswith(f"charging.py.html#L{repaired_pi.__code__.co_firstlineno}")
    assert "λ&lt;" in line


def test_a_coq_name_links_to_its_definition_unless_it_is_bound():
    statement = "forall (s : nat) cost, feasible G -> Scan.attached st < s + cost -> phase_2'scan"
    (line,) = CoqText(PythonText()).statement(Proof("lemma", "Main.v", 1, statement))
    files = re.findall(r'href="[^"]*-([\w.]+)\.html', line)
    assert files == ["Statement.v", "Scan.v", "phase_2.py"]


def test_formulas_become_mathml_and_prose_does_not():
    assert formula("so s_u.") == "so <math><msub><mi>s</mi><mrow><mi>u</mi></mrow></msub></math>."
    assert "<mrow><msub><mi>V</mi><mrow><mn>2</mn></mrow></msub>" in formula("λ·Σ_{V_2−r} s")
    assert formula("A + B").count("<math>") == 3
    for prose in ("all_roots", "A tree, by (3.1) and G1, is a path", "Garg's Lemma 3.7"):
        assert "<math>" not in formula(prose)


def test_typesetting_loses_nothing(real_map):
    for claim in real_map.claims:
        typeset = formula(claim.statement, symbols.symbols_in(claim)).striptags()
        texts = [
            normalize("NFKC", text) for text in (typeset.replace("∗", "*").replace("′", "'"), claim.statement)
        ]
        assert len({re.sub(r"[\s_{}]", "", text) for text in texts}) == 1, claim.id


def test_a_layout_points_down_without_overlap_or_needless_crossing():
    widths = dict.fromkeys("abcdef", 40) | {"c": 200}
    arcs = [("a", "d"), ("b", "c"), ("c", "e"), ("d", "e"), ("a", "e")]
    layout = lay_out(widths, arcs)
    at = layout.nodes
    for u, v in arcs:
        assert [layer for _, layer in layout.arcs[u, v]] == list(range(at[u][1], at[v][1] + 1))
        assert at[u][1] < at[v][1]
    for u, v in combinations(widths, 2):
        assert at[u][1] != at[v][1] or abs(at[u][0] - at[v][0]) > (widths[u] + widths[v]) / 2
    assert (at["a"][0] < at["b"][0]) == (at["d"][0] < at["c"][0])
    assert all(widths[v] / 2 <= x <= layout.width - widths[v] / 2 for v, (x, _) in at.items())
