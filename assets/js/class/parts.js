// @ts-check
// Pieces that both of a class's pages use.

import { element, fixed } from "../core/dom.js";

/** @import { Point } from "./types.js" */

/**
 * A labelled input or list.
 * @param {string} label
 * @param {HTMLElement} control
 */
export const field = (label, control) =>
  element("div", { class: "field" }, element("label", { for: control.id }, label), control);

/**
 * @param {string} id
 * @param {string} title
 * @param {...unknown} content
 */
export const card = (id, title, ...content) =>
  element(
    "section",
    { id, class: "card", "aria-labelledby": `${id}-title` },
    element("h2", { id: `${id}-title`, tabindex: -1 }, title),
    ...content,
  );

/**
 * @param {number} count
 * @param {string} one
 */
export const counted = (count, one, many = `${one}s`) => `${count} ${count === 1 ? one : many}`;

/** @param {Omit<Point, "K">} point */
export function inWords({ verdict, lost, regained }) {
  if (lost === null) return "Order was not lost in this range.";
  const back = regained === null ? "not regained" : `regained at ${fixed(regained)}`;
  return `It ${verdict}. Order was lost at σ = ${fixed(lost)}, and ${back}.`;
}

/**
 * A ramp without the atlas's prediction, which would give the answer away.
 * @param {any} figure
 */
export const measuredOnly = ({ data, layout }) => ({
  data: data.filter((/** @type {{ meta?: string }} */ { meta }) => meta !== "atlas"),
  layout: { ...layout, showlegend: true, margin: { t: 8 } },
});

/**
 * Calls `draw` only when `inputs` have changed, so that polling disturbs neither focus nor plots.
 * @returns {(inputs: unknown, draw: () => void) => void}
 */
export function whenChanged() {
  let last = "";
  return (inputs, draw) => {
    const text = JSON.stringify([inputs]);
    if (text === last) return;
    last = text;
    draw();
  };
}

/**
 * Replace the options of a list, and keep its choice.
 * @param {HTMLSelectElement} list
 * @param {[unknown, string][]} options
 */
export function setOptions(list, options) {
  const chosen = list.value;
  list.replaceChildren(...options.map(([value, text]) => new Option(text, String(value))));
  if (options.some(([value]) => String(value) === chosen)) list.value = chosen;
}
