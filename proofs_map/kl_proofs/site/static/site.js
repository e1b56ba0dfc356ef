"use strict";

// The ids that can be reached from `start`, following each curve from its `from` end to its `to` end.
function reach(curves, start, from, to) {
  const found = new Set([start]);
  for (const id of found) {
    for (const curve of curves) if (curve.dataset[from] === id) found.add(curve.dataset[to]);
  }
  return found;
}

// Pointing at a box lights all that it rests on, and all that it supports.
function traceGraph(svg) {
  const curves = [...svg.querySelectorAll("path")];
  const boxes = [...svg.querySelectorAll("a")];
  const light = (id) => {
    const sides = [reach(curves, id, "tail", "head"), reach(curves, id, "head", "tail")];
    const within = (...ids) => sides.some((side) => ids.every((one) => side.has(one)));
    for (const box of boxes) box.classList.toggle("lit", within(box.dataset.id));
    for (const curve of curves) curve.classList.toggle("lit", within(curve.dataset.tail, curve.dataset.head));
    svg.classList.add("tracing");
  };
  for (const box of boxes) {
    for (const event of ["mouseenter", "focus"]) box.addEventListener(event, () => light(box.dataset.id));
    for (const event of ["mouseleave", "blur"]) box.addEventListener(event, () => svg.classList.remove("tracing"));
  }
}

// Shows only the step that the address names. The arrow keys go back and on.
function stepThrough(stepper) {
  const steps = [...document.querySelectorAll(".step")];
  const [back, next, ...numbers] = stepper.querySelectorAll("a");
  const point = (link, step) => {
    link.hidden = false;
    if (step) link.href = `#${step.id}`;
    else link.removeAttribute("href");
  };
  const show = () => {
    const at = Math.max(0, steps.findIndex((step) => `#${step.id}` === location.hash));
    steps.forEach((step, i) => step.classList.toggle("elsewhere", i !== at));
    numbers.forEach((number, i) => (number.ariaCurrent = i === at ? "step" : null));
    point(back, steps[at - 1]);
    point(next, steps[at + 1]);
  };
  addEventListener("hashchange", show);
  addEventListener("keydown", (event) => {
    if (isPlain(event)) ({ ArrowLeft: back, ArrowRight: next })[event.key]?.click();
  });
  show();
}

// Whether a key press is meant for the page, and not for a field or for the browser.
function isPlain(event) {
  return !(event.target.matches("input") || event.altKey || event.ctrlKey || event.metaKey);
}

// The report was once a single page, so an address such as index.html#lemma-3.7 leads on to its new place.
function followOldAddress(front) {
  const name = location.hash.slice(1);
  if (front.dataset.moved.split(" ").includes(name)) location.replace(`${name}.html`);
  else if (/^(G\d+|errata)$/.test(name)) location.replace(`errata.html#${name}`);
}

document.querySelectorAll(".graph svg").forEach(traceGraph);
document.querySelectorAll("main > .stepper").forEach(stepThrough);
document.querySelectorAll("main > .front").forEach(followOldAddress);

addEventListener("keydown", (event) => {
  if (event.key !== "/" || !isPlain(event)) return;
  event.preventDefault();
  document.querySelector("[role=search] input").focus();
});

// Paper has no folds.
addEventListener("beforeprint", () => {
  const closed = [...document.querySelectorAll("details:not([open])")];
  for (const fold of closed) fold.open = true;
  addEventListener("afterprint", () => closed.forEach((fold) => (fold.open = false)), { once: true });
});
