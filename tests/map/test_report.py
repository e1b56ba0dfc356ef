"""The HTML report: its text, and how it behaves in Chromium."""

import re
import shutil
from dataclasses import replace
from itertools import combinations

import pytest
from click.testing import CliRunner

from kl_proofs.defects import find_defects
from kl_proofs.views.definitions import CoqDefinitions
from kl_proofs.views.formulas import formula
from kl_proofs.views.html import report
from kl_proofs.views.layout import lay_out
from klsubgraph.cli import main


@pytest.fixture(scope="module")
def index(tmp_path_factory):
    folder = tmp_path_factory.mktemp("audit") / "new" / "report"
    CliRunner().invoke(main, ["audit", "--html", str(folder)], catch_exceptions=False)
    assert [file.name for file in folder.iterdir()] == ["index.html"]
    return folder / "index.html"


def test_the_page_refers_only_to_itself(index, real_map):
    page = index.read_text(encoding="utf-8")
    ids = re.findall(r'(?<![\w-])id="([^"]+)"', page)
    assert len(ids) == len(set(ids))
    assert {*real_map.entries, *(erratum.id for erratum in real_map.errata)} <= set(ids)
    for target in re.findall(r'(?:href|src)="([^"]*)"', page):
        assert target.startswith("data:") or (target[0] == "#" and target[1:] in ids), target
    assert "@import" not in page
    assert "url(" not in page


def test_each_part_has_its_own_graph_table_and_records(index, real_map):
    sections = dict(
        re.findall(r'<section id="(\w+)" class="part">(.*?)</section>', index.read_text("utf-8"), re.S)
    )
    assert "ours, unreviewed</h2>" in sections["anchored"]
    anchored = {claim.id for claim in real_map.claims if claim.part.value == "anchored"}
    for part, entries in real_map.parts.items():
        text, names = sections[part.value], [entry.claim.id for entry in entries]
        assert (
            re.findall(r'<article id="([^"]+)"', text) == re.findall(r'<tr data-id="([^"]+)"', text) == names
        )
        boxes = re.findall(r'data-id="([^"]+)"\s+class="\w+( borrowed)?"', text)
        assert {name for name, borrowed in boxes if not borrowed} == {
            entry.claim.id for entry in entries if entry.claim.part_of is None
        }
        mentioned = set(re.findall(r"[\w-]+", text)) & anchored
        rested_on = {name for entry in entries for name in entry.claim.rests_on}
        allowed = {"anchored": anchored, "witnesses": anchored & rested_on}
        assert mentioned == allowed.get(part.value, set())
    assert re.search(r'data-tail="st-algorithm" data-head="st-lagrangian"', sections["paper"])


def test_a_broken_map_is_reported_and_its_text_stays_text(real_map):
    first = replace(real_map.claims[0], statement="<em>no</em> & so", rests_on=(real_map.claims[0].id,))
    erratum = replace(real_map.errata[0], claims=(), why="<em>no</em> is **false**")
    broken = replace(real_map, claims=(first,), errata=(erratum,))
    page = report(broken, find_defects(broken), "0")
    assert "cycle: theorem-1.1 rests on theorem-1.1" in page
    assert "&lt;em&gt;no&lt;/em&gt; &amp; so" in page
    assert "&lt;em&gt;no&lt;/em&gt; is <strong>false</strong>" in page
    assert "<em>no" not in page


def test_formulas_become_mathml_and_prose_does_not():
    assert formula("so s_u.") == "so <math><msub><mi>s</mi><mrow><mi>u</mi></mrow></msub></math>."
    assert "<mrow><msub><mi>V</mi><mrow><mn>2</mn></mrow></msub>" in formula("λ·Σ_{V_2−r} s")
    assert formula("A + B").count("<math>") == 3
    for prose in ("all_roots", "A tree, by (3.1) and G1, is a path", "Garg's Lemma 3.7"):
        assert "<math>" not in formula(prose)


def test_typesetting_loses_nothing(real_map):
    for claim in real_map.claims:
        texts = formula(claim.statement).striptags().replace("∗", "*").replace("′", "'"), claim.statement
        assert len({re.sub(r"[\s_{}]", "", text) for text in texts}) == 1, claim.id


def test_a_coq_name_links_to_its_definition_unless_it_is_bound():
    definitions = CoqDefinitions()
    html = definitions.linked("forall (s : nat), feasible G -> Scan.attached st < s + lam", "Main.v")
    links = ["coq-Statement-feasible", "coq-Scan-attached", "coq-Statement-Instance"]
    assert re.findall('href="#(.*?)"', html) == links
    assert {"edge_connected", "cut"} <= {definition.name for definition, _ in definitions.used()}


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


@pytest.fixture(scope="module")
def browser():
    playwright = pytest.importorskip("playwright.sync_api")
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if program is None:
        pytest.skip("Chromium is not installed")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=program, timeout=0)


@pytest.fixture
def visit(browser, index):
    """Opens the report from file://, offline, and fails afterwards on any error or request for more."""
    troubles, pages = [], []

    def open_page(width, scheme):
        page = browser.new_page(viewport={"width": width, "height": 900}, color_scheme=scheme, offline=True)
        page.set_default_timeout(300_000)
        page.on("pageerror", troubles.append)
        page.on("console", troubles.append)
        page.on("request", lambda r: r.url.startswith((index.as_uri(), "data:")) or troubles.append(r.url))
        page.goto(index.as_uri())
        pages.append(page)
        return page

    yield open_page
    for page in pages:
        page.close()
    assert troubles == []


@pytest.mark.slow
def test_a_click_in_the_graph_opens_the_record(visit, real_map):
    page = visit(1400, "light")
    assert set(page.eval_on_selector_all(".graph a", "all => all.map(a => a.dataset.id)")) == {
        c.id for c in real_map.claims if c.part_of is None
    }
    box = page.locator('.graph a[data-id="lemma-3.7"]')
    box.hover()
    lit = set(page.eval_on_selector_all(".tracing a.lit", "all => all.map(a => a.dataset.id)"))
    assert {"eq-3.9", "def-ball", "theorem-4.5"} <= lit
    assert "lemma-4.1" not in lit
    box.click()
    record = page.locator("article:target")
    assert record.get_attribute("id") == "lemma-3.7"
    assert 0 < record.bounding_box()["y"] < 100
    coq, checks = (record.locator(part).bounding_box() for part in (".coq", ".checks"))
    assert coq["x"] + coq["width"] <= checks["x"]
    assert "def weight_is_cheap" in record.locator(".checks").inner_text()
    base, index = (
        part.bounding_box() for part in record.locator(".statement msub").first.locator("> *").all()
    )
    assert index["y"] > base["y"]
    record.locator(".coq").get_by_role("link", name="feasible").click()
    assert "Definition feasible" in page.locator(".definition:target").inner_text()
    page.go_back()
    record.get_by_role("link", name="G4").click()
    assert page.locator("article:target img").first.evaluate("image => image.naturalWidth") > 0
    page.fill("#filter", "lemma 3.7")
    assert page.locator(".overview tbody tr:visible").count() == 1


LEGIBILITY = """() => {
  const canvas = new OffscreenCanvas(1, 1).getContext("2d", {willReadFrequently: true});
  const luminance = (colour) => {
    canvas.fillStyle = colour;
    canvas.fillRect(0, 0, 1, 1);
    const [r, g, b] = [...canvas.getImageData(0, 0, 1, 1).data].map(v => ((v / 255 + 0.055) / 1.055) ** 2.4);
    return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
  };
  const boxes = [...document.querySelectorAll(".graph a")].map(a => {
    const [text, rect] = [a.querySelector("text"), a.querySelector("rect")];
    const [ink, ground] = [text, rect].map(part => luminance(getComputedStyle(part).fill));
    return {
      contrast: Math.max(ink / ground, ground / ink),
      pixels: parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a,
      spare: rect.getBBox().width - text.getBBox().width,
    };
  });
  return {
    boxes,
    dark: luminance(getComputedStyle(document.body).backgroundColor) < 0.2,
    overflow: document.documentElement.scrollWidth - document.documentElement.clientWidth,
  };
}"""


@pytest.mark.slow
@pytest.mark.parametrize(("width", "scheme"), [(360, "dark"), (1024, "light")])
def test_the_page_fits_the_screen_and_the_graph_is_legible(visit, width, scheme):
    seen = visit(width, scheme).evaluate(LEGIBILITY)
    assert seen["dark"] == (scheme == "dark")
    assert seen["overflow"] == 0
    assert min(box["contrast"] for box in seen["boxes"]) >= 4.5
    assert min(box["pixels"] for box in seen["boxes"]) >= 11
    assert min(box["spare"] for box in seen["boxes"]) > 0
