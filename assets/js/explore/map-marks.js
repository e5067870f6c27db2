// @ts-check
// Add the user's own marks to the phase diagram: their transitions, ramps' falls and guess.

import { clamp, config } from "../core/dom.js";

/**
 * @typedef {object} Mark A point (σ, K), in units of J.
 * @property {number} sigma
 * @property {number} K
 * @property {string} [label]
 * @property {number} [fall] From a lesson's ramp, the fall of r in its steepest step.
 *
 * @typedef {{ figure: any, key: object[] }} Drawing As `explore/phase_map.py` makes it.
 */

const LONGEST_LABEL = 40;
const GROWTH = 12; // How many pixels larger a mark is for a fall of r from 1 to 0.

/** @param {Drawing} drawing @param {Mark[]} marks @param {Mark | null} guess @returns {Drawing} */
export function withMarks({ figure: { data, layout }, key }, marks, guess) {
  /** @type {Record<string, Mark[]>} */
  const points = {
    transitions: marks.filter(({ fall }) => fall === undefined),
    falls: marks.filter(({ fall }) => fall !== undefined),
    guess: guess ? [guess] : [],
  };
  const kinds = Object.keys(points)
    .filter((kind) => points[kind].length && layout.meta.marks.includes(kind));
  const traces = kinds.map((kind) => traceOf(config.mapMarks[kind].trace, points[kind]));
  // The stars come last, and stay on top.
  const under = 1 +
    data.findLastIndex((/** @type {any} */ { marker }) => !/star/.test(marker?.symbol));
  return {
    figure: { data: [...data.slice(0, under), ...traces, ...data.slice(under)], layout },
    key: [...key, ...kinds.flatMap((kind) => config.mapMarks[kind].key)],
  };
}

/** @param {any} empty @param {Mark[]} marks */
const traceOf = (empty, marks) => ({
  ...empty,
  x: marks.map(({ sigma }) => sigma),
  y: marks.map(({ K }) => K),
  // plotly reads text as HTML, and a mark may come from anybody's lab book.
  text: marks.map(({ label }) =>
    String(label || empty.name).replace(/[<>]/g, "").slice(0, LONGEST_LABEL)
  ),
  marker: {
    ...empty.marker,
    size: marks.map(({ fall = 0 }) => empty.marker.size + GROWTH * clamp(fall, 0, 1)),
  },
});
