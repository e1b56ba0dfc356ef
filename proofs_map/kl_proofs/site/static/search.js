"use strict";

const MOST_SHOWN = 100;
const SPELLED = { lambda: "λ", rho: "ρ", mu: "μ", pi: "π", sigma: "σ", delta: "δ" };

// V_2, V₂, V_{2} and v2 all become v2.
function plain(text) {
  return text.normalize("NFKC").toLowerCase().replace(/[_{}]/g, "").replace(/[′’]/g, "'").replace(/−/g, "-");
}

// A number or a short word matches only as a whole, so that G1 does not find G10, nor 3.1 find 3.10.
function pattern(word) {
  const literal = word.replace(/[.*+?^$()|[\]\\]/g, "\\$&");
  const short = /^[a-z]{1,2}$/.test(word);
  const before = short || /^[a-z]?\d/.test(word) ? "(?<![a-z\\d]|\\d\\.)" : "";
  const after = short ? "(?![a-z\\d])" : /\d$/.test(word) ? "(?!\\.?\\d)" : "";
  const whole = before + literal + after;
  return new RegExp(Object.hasOwn(SPELLED, word) ? `${SPELLED[word]}|${whole}` : whole);
}

const ITEMS = SEARCH_INDEX.map((item) => ({ ...item, name: plain(item.title), all: plain(`${item.title} ${item.text}`) }));

// The very title comes first, then titles with all the words. Source code comes after the map.
function search(query) {
  const words = plain(query).split(/\s+/).filter(Boolean);
  const patterns = words.map(pattern);
  const rank = (item) => {
    if (item.name === words.join(" ")) return 0;
    const inTitle = patterns.every((each) => each.test(item.name));
    return (["Python", "Coq"].includes(item.kind) ? 3 : 1) + (inTitle ? 0 : 1);
  };
  const found = words.length ? ITEMS.filter((item) => patterns.every((each) => each.test(item.all))) : [];
  return { found: found.sort((a, b) => rank(a) - rank(b)), patterns };
}

// An element with this text, in which what follows a single letter and an underscore is a subscript.
function element(tag, text) {
  const made = document.createElement(tag);
  text.split(/(?<=(?<![\p{L}_])\p{L})_(\{[^}]*\}|[\p{L}\d]{1,2}\*?(?![\p{L}_]))/u).forEach((piece, i) => {
    made.append(i % 2 ? element("sub", piece.replace(/[{}]/g, "")) : piece);
  });
  return made;
}

function row(item, patterns) {
  const sentences = item.text.split(/(?<=\.)\s+/);
  const inTitle = patterns.every((each) => each.test(item.name));
  const sentence = sentences.find((text) => !inTitle && patterns.some((each) => each.test(plain(text))));
  const link = Object.assign(element("a", item.title), { href: item.href });
  const kind = Object.assign(element("span", ` ${item.kind}`), { className: "faint" });
  const made = document.createElement("li");
  made.append(link, kind, element("div", (sentence ?? sentences[0]).slice(0, 300)));
  return made;
}

function summary(query, count) {
  if (!query) return "Type a number, a symbol, a name or some words into the search field.";
  if (!count) return `Nothing found for “${query}”.`;
  const shown = count > MOST_SHOWN ? ` The first ${MOST_SHOWN} are shown.` : "";
  return `${count} ${count === 1 ? "result" : "results"} for “${query}”.${shown}`;
}

function showResults(query) {
  const { found, patterns } = search(query);
  document.getElementById("count").textContent = summary(query.trim(), found.length);
  document.getElementById("results").replaceChildren(...found.slice(0, MOST_SHOWN).map((item) => row(item, patterns)));
}

// The query is kept in the address, so Back returns to it.
const field = document.querySelector("[role=search] input");
field.addEventListener("input", () => {
  history.replaceState(null, "", `?${new URLSearchParams({ q: field.value })}`);
  showResults(field.value);
});
addEventListener("pageshow", () => {
  field.value = new URLSearchParams(location.search).get("q") ?? "";
  showResults(field.value);
});
