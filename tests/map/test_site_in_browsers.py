"""The audit site in Chromium and Firefox, opened from disk and offline."""

import json
import os
import re
import shutil
import subprocess

import pytest

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def browser():
    playwright = pytest.importorskip("playwright.sync_api")
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if program is None:
        pytest.skip("Chromium is not installed")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=program, timeout=0)


@pytest.fixture
def visit(browser, site):
    """Opens a page of the site, and fails afterwards on any error or request for something else."""
    troubles, pages = [], []

    def open_page(address, width=1366, scheme="light"):
        page = browser.new_page(viewport={"width": width, "height": 768}, color_scheme=scheme, offline=True)
        page.set_default_timeout(120_000)
        page.on("pageerror", troubles.append)
        page.on("console", troubles.append)
        page.on("request", lambda r: r.url.startswith((site.as_uri(), "data:")) or troubles.append(r.url))
        page.goto(f"{site.as_uri()}/{address}")
        pages.append(page)
        return page

    yield open_page
    for page in pages:
        page.close()
    assert troubles == []


def follow(page, link, address):
    link.click()
    page.wait_for_url(address)


def found(page, query):
    page.fill("[role=search] input", query)
    return page.locator("#results a").all_inner_texts()


def test_the_front_page_is_one_screen(visit):
    assert visit("index.html").evaluate("document.documentElement.scrollHeight") <= 768


def test_links_lead_from_the_graph_to_a_lemma_and_on_to_its_definitions(visit):
    page = visit("pages/part-paper.html")
    box = page.locator('.graph a[data-id="lemma-3.7"]')
    box.hover()
    lit = set(page.eval_on_selector_all(".tracing a.lit", "all => all.map(a => a.dataset.id)"))
    assert {"eq-3.9", "def-ball", "theorem-4.5"} <= lit
    assert "lemma-4.1" not in lit
    follow(page, box, "**/lemma-3.7.html")
    coq, checks = (page.locator(panel).bounding_box() for panel in (".coq", ".checks"))
    assert coq["x"] + coq["width"] <= checks["x"]
    for panel, name, words in ((".coq", "feasible", "feasible"), (".checks", "weight", "def weight(")):
        follow(page, page.locator(panel).get_by_role("link", name=name, exact=True), "**/file-*")
        target = page.locator(".line:target")
        assert 0 <= target.bounding_box()["y"] < 768
        assert words in "".join(page.locator(".line:target, .line:target + .line").all_inner_texts())
        page.go_back()
    follow(page, page.locator('.statement a[title^="the centres"]'), "**/def-p-2.html")


@pytest.mark.parametrize(("old", "new"), [("lemma-3.7", "lemma-3.7.html"), ("G4", "errata.html#G4")])
def test_an_address_of_the_single_page_leads_to_its_new_place(visit, old, new):
    page = visit(f"index.html#{old}")
    page.wait_for_url(f"**/pages/{new}")
    assert 0 <= page.locator(f'article[id="{old}"]').bounding_box()["y"] < 200


def test_the_search_finds_statements_symbols_and_whole_numbers(visit):
    page = visit("pages/search.html")
    titles = found(page, "G1")
    assert titles[0].startswith("G1.")
    assert not any(title.startswith(("G10.", "G12.")) for title in titles)
    assert page.inner_text("#count") == f"{len(titles)} results for “G1”."
    assert page.locator("#results li").first.bounding_box()["y"] < 250
    assert found(page, "V_2") == found(page, "V₂")
    assert "Lemma 3.7" in found(page, "V₂")
    assert found(page, "lemma 3.1").count("Lemma 3.11") == 0
    assert found(page, "lemma 3.7")[0] == "Lemma 3.7"
    assert "Claim 3.3" in found(page, "pairwise disjoint")
    assert found(page, "weight_is_cheap")[0] == "weight_is_cheap"
    assert found(page, "<b>([zebra") == []
    assert page.inner_text("#count") == "Nothing found for “<b>([zebra”."


def test_back_returns_to_the_search(visit):
    page = visit("pages/search.html?q=other")
    titles = found(page, "lemma 3.7")
    follow(page, page.locator("#results a").first, "**/lemma-3.7.html")
    page.go_back()
    page.wait_for_selector("#results a")
    assert page.input_value("[role=search] input") == "lemma 3.7"
    assert page.locator("#results a").all_inner_texts() == titles


def test_the_keyboard_reaches_the_search_and_the_content(visit):
    page = visit("index.html")
    for _ in range(3):
        page.keyboard.press("Tab")
    page.keyboard.type("theorem 4.5\n")
    page.wait_for_selector("#results a")
    for key in ("Tab", "Enter", "Tab", "Enter"):  # the link that skips to the content, then the first result
        page.keyboard.press(key)
    page.wait_for_url("**/theorem-4.5.html")
    page.keyboard.press("/")
    assert page.evaluate("document.activeElement.name") == "q"


def test_a_reader_steps_through_the_run(visit):
    page = visit("pages/run.html#step-3")
    assert page.locator(".step:visible h2").all_inner_texts() == ["3. The tree"]
    page.keyboard.press("ArrowRight")
    page.wait_for_selector("#step-4:visible")
    assert "Lemma 3.2" in page.locator(".step:visible table").inner_text()
    page.get_by_text("← Back").click()
    page.wait_for_selector("#step-3:visible")
    assert page.locator(".step:visible").count() == 1


def test_no_page_overflows_a_narrow_screen(visit, site):
    page = visit("index.html", width=320)
    names = [file.name for file in (site / "pages").glob("*.html") if not file.name.startswith("file-")]
    names += ["../index.html", "search.html?q=tree", "file-reference-kl_reference-phase_2.py.html"]
    too_wide = []
    for name in sorted(set(names) - {"print.html"}):
        page.goto(f"{site.as_uri()}/pages/{name}")
        if page.evaluate("document.documentElement.scrollWidth") > 320:
            too_wide.append(name)
    assert too_wide == []


def test_on_a_narrow_screen_the_graph_fits_until_it_is_enlarged(visit):
    page = visit("pages/part-paper.html", width=320)
    assert page.locator(".graph svg").bounding_box()["width"] < 320
    page.check(".enlarge input")
    assert page.locator(".graph svg").bounding_box()["width"] > 1000


def test_print_has_every_record_every_step_and_whole_graphs(visit, real_map):
    page = visit("pages/print.html", width=700)
    page.emulate_media(media="print")
    assert page.locator("article.record:visible").count() == len(real_map.entries)
    assert page.locator("article.erratum:visible").count() == len(real_map.errata)
    assert page.locator(".step:visible").count() == page.locator(".step").count() > 10
    assert page.evaluate("document.documentElement.scrollWidth") <= 700
    box = page.locator('#part-paper .graph a[data-id="theorem-4.5"]').bounding_box()
    assert 0 < box["x"] < box["x"] + box["width"] < 700


def test_folds_open_for_print_and_close_again(visit):
    page = visit("pages/lemma-3.7.html")
    page.evaluate(
        """addEventListener("beforeprint", () => {
          window.closedInPrint = document.querySelectorAll("details:not([open])").length;
        })"""
    )
    page.pdf()
    assert page.evaluate("window.closedInPrint") == 0
    assert page.locator("details").count() > page.locator("details[open]").count() == 0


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
  };
}"""


@pytest.mark.parametrize("scheme", ["dark", "light"])
def test_the_graph_is_legible(visit, scheme):
    seen = visit("pages/part-paper.html", scheme=scheme).evaluate(LEGIBILITY)
    assert seen["dark"] == (scheme == "dark")
    assert min(box["contrast"] for box in seen["boxes"]) >= 4.5
    assert min(box["pixels"] for box in seen["boxes"]) >= 11
    assert min(box["spare"] for box in seen["boxes"]) > 0


FORMULAS = """() => {
  const box = (element) => element.getBoundingClientRect();
  const scripts = [...document.querySelectorAll(".statement msub")].map(({children: [base, index]}) => ({
    lower: box(index).bottom > box(base).top + box(base).height / 2,
    after: box(index).left > box(base).left,
    smaller: parseFloat(getComputedStyle(index).fontSize) < parseFloat(getComputedStyle(base).fontSize),
  }));
  return {scripts, links: [...document.querySelectorAll(".statement math a")].map((a) => box(a).width)};
}"""
QUIET_FIREFOX = {
    "browser.dom.window.dump.enabled": True,
    "network.dns.disabled": True,
    "network.proxy.type": 0,
    "network.manage-offline-status": False,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "datareporting.policy.dataSubmissionEnabled": False,
}


def assert_typeset(seen):
    assert len(seen["scripts"]) > 100
    assert all(all(script.values()) for script in seen["scripts"])
    assert min(seen["links"]) > 2


def test_chromium_typesets_every_statement(visit):
    assert_typeset(visit("pages/print.html").evaluate(FORMULAS))


def test_firefox_typesets_every_statement(site, tmp_path):
    """Playwright cannot drive Debian's Firefox, so the page measures itself and prints what it finds."""
    program = shutil.which("firefox-esr") or shutil.which("firefox")
    if program is None:
        pytest.skip("Firefox is not installed")
    statements = re.findall(r'<p class="statement">.*?</p>', (site / "pages/print.html").read_text("utf-8"))
    script = f'<script>onload = () => dump("seen " + JSON.stringify(({FORMULAS})()) + "\\n")</script>'
    head = '<!DOCTYPE html><meta charset="utf-8"><link rel="stylesheet" href="site.css">'
    shutil.copy(site / "pages/site.css", tmp_path)
    (tmp_path / "page.html").write_text(head + "".join(statements) + script, encoding="utf-8")
    settings = (f'user_pref("{name}", {json.dumps(value)});\n' for name, value in QUIET_FIREFOX.items())
    (tmp_path / "user.js").write_text("".join(settings))
    options = ["--headless", "--offline", "--profile", tmp_path, "--screenshot", tmp_path / "page.png"]
    command = [program, *options, (tmp_path / "page.html").as_uri()]
    environment = os.environ | {"HOME": str(tmp_path)}
    done = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=300, check=True)
    assert_typeset(json.loads(re.search(r"^seen (.*)", done.stdout, re.M)[1]))
