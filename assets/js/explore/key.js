// @ts-check
// A plot's key as a line of text. plotly's legend would take a third of so small a card.

import { config, element } from "../core/dom.js";

/**
 * @typedef {object} Trace
 * @property {string} [name]
 * @property {string} [mode]
 * @property {boolean} [showlegend]
 * @property {number} [legendrank]
 * @property {{ color?: string, dash?: string }} [line]
 * @property {{ color?: string, symbol?: string | string[] }} [marker]
 */

/** @type {Record<string, string>} */
const GLYPHS = {
  "circle": "●",
  "circle-open": "○",
  "square": "■",
  "diamond-open": "◇",
  "triangle-left": "◄",
  "triangle-right": "►",
  "triangle-left-open": "◁",
  "triangle-right-open": "▷",
  "star": "★",
  "star-open": "☆",
  "x-thin-open": "×",
  "cross-thin-open": "+",
};
/** @type {Record<string, string>} */
const BORDERS = { dash: "dashed", dot: "dotted" };

/** @param {HTMLElement} key @param {Trace[]} traces */
export function showKey(key, traces) {
  const named = traces.filter(({ name, showlegend }) => name && showlegend !== false)
    .sort((one, other) => (one.legendrank ?? 0) - (other.legendrank ?? 0));
  const entries = named.map((trace) =>
    element("span", { "data-help": config.keyHelp[trace.name ?? ""] }, signOf(trace), trace.name)
  );
  // An entry that is replaced would lose its tip.
  if (entries.map((entry) => entry.outerHTML).join("") !== key.innerHTML) {
    key.replaceChildren(...entries);
  }
}

/** @param {Trace} trace */
function signOf({ mode, line, marker }) {
  const colour = `color:${line?.color ?? marker?.color ?? "var(--ink)"}`;
  if (mode === "lines") {
    const style = `${colour};border-top-style:${BORDERS[line?.dash ?? ""] ?? "solid"}`;
    return element("span", { class: "line", style, "aria-hidden": "true" });
  }
  const glyph = GLYPHS[String(marker?.symbol)] ?? GLYPHS.circle;
  return element("span", { style: colour, "aria-hidden": "true" }, glyph);
}
