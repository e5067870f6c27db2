// @ts-check
// The model's equation, as far as the student has met it.

import { element } from "../core/dom.js";

// Underscores enclose subscripts.
const TERMS = [
  ["", "dθ_i_/dt", "actual frequency"],
  ["pace", "= σω_i_", "natural frequency"],
  ["crowd", "+ Jr sin(ψ − θ_i_)", "mean field"],
  ["neighbours", "+ K [sin(θ_i+1_ − θ_i_) + sin(θ_i−1_ − θ_i_)]", "two neighbours"],
];

/** @param {string} newest The last term to show, which stands out. */
export function equationUpTo(newest) {
  const met = TERMS.slice(0, 1 + TERMS.findIndex(([name]) => name === newest));
  const terms = met.map(([name, formula, meaning]) => {
    const parts = formula.split("_").map((part, i) => (i % 2 ? element("sub", {}, part) : part));
    return element(
      "span",
      { class: name === newest ? "term newest" : "term" },
      element("span", { class: "symbol" }, parts),
      element("span", { class: "note" }, meaning),
    );
  });
  return element("p", { class: "terms" }, terms);
}
