"use strict";

// The ids that can be reached from `start`, following each curve from its `from` end to its `to` end.
function reach(curves, start, from, to) {
  const found = new Set([start]);
  for (const id of found) {
    for (const curve of curves) if (curve.dataset[from] === id) found.add(curve.dataset[to]);
  }
  return found;
}

for (const svg of document.querySelectorAll(".graph svg")) {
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
  // Where the graph is wider than the screen, start at its topmost box.
  const height = (box) => box.querySelector("rect").y.baseVal.value;
  const top = boxes.reduce((best, box) => (height(box) < height(best) ? box : best)).getBoundingClientRect();
  svg.parentElement.scrollLeft += top.left + top.width / 2 - innerWidth / 2;
}

document.getElementById("filter").addEventListener("input", (event) => {
  const words = event.target.value.toLowerCase().split(/\s+/);
  for (const row of document.querySelectorAll(".overview tbody tr")) {
    const text = `${row.dataset.id} ${row.textContent}`.toLowerCase();
    row.hidden = !words.every((word) => text.includes(word));
  }
});
