// @ts-check
// The map's caption. The map is a very large ring's, so it never speaks for the live one unchecked.

import { wobbles } from "./behaviour.js";

/** @import { Behaviour } from "./behaviour.js" */

/** What a ring's r can be in each region: at least, and at most. */
const EXPECTED = { incoherent: [0, 0.15], synchronized: [0.1, 1], both: [0, 1] };
const IN_WORDS = {
  incoherent: "incoherent",
  synchronized: "synchronized",
  both: "bistable (synchronized or incoherent, depending on history)",
  oscillating: "oscillating (our finding)",
};

/** @typedef {keyof typeof IN_WORDS} Region */

/** @param {Region | null} region */
export const regionInWords = (region) => (region ? IN_WORDS[region] : "outside the map");

/** @param {Region | null} region @param {Behaviour} ring */
export function whereabouts(region, ring) {
  const { kind, r, low, high } = ring;
  if (!region) return "You are outside the map.";
  const agreed = `You are at ◎: ${IN_WORDS[region]}.`;
  const expected = `At ◎ a very large ring ${
    region === "both" ? "has two stable states" : `is ${region}`
  }.`;
  if (kind === "swinging" || (region === "oscillating" && wobbles(ring))) {
    const range = `varies from ${low.toFixed(2)} to ${high.toFixed(2)}`;
    return region === "oscillating"
      ? `${agreed} r ${range}.`
      : `${expected} This one's r ${range}.`;
  }
  const [least, most] = region === "oscillating" ? [1, 0] : EXPECTED[region];
  const calm = kind === "steady" || high - low < 0.2;
  if (calm && least <= r && r <= most) return agreed;
  const doing = kind === "steady" ? `'s r stays near ${r.toFixed(2)}` : " has not settled yet";
  return `${expected} This one${doing}.`;
}

/**
 * Null beyond the map. The outlines are sharper than the grid, in a layer that has them.
 * @param {any} figure The map's. @param {number} sigma @param {number} K
 * @returns {Region | null}
 */
export function regionAt({ data, layout: { meta: { ground } } }, sigma, K) {
  const [{ x, y }] = data;
  /** @type {(axis: number[], value: number) => number} */
  const index = (axis, value) => Math.round((value - axis[0]) / (axis[1] - axis[0]));
  const onGrid = ground?.regions[ground.cells[index(y, K)]?.[index(x, sigma)]] ?? null;
  /** @type {any[]} */
  const outlines = data.filter((/** @type {any} */ { meta }) => meta?.region);
  const inland = x[0] < sigma && sigma < x.at(-1) && K < y.at(-1);
  if (!onGrid || !outlines.length || !inland) return onGrid;
  return outlines.findLast((outline) => encloses(outline, sigma, K))?.meta.region ?? "incoherent";
}

/**
 * A line leftwards from a point inside crosses the outline an odd number of times.
 * @param {{ x: number[], y: number[] }} outline @param {number} sigma @param {number} K
 */
function encloses({ x, y }, sigma, K) {
  const crossings = x.filter((_, i) => {
    const before = (i || x.length) - 1;
    const [x0, y0] = [x[before], y[before]];
    return y0 > K !== y[i] > K && x0 + ((K - y0) * (x[i] - x0)) / (y[i] - y0) < sigma;
  });
  return crossings.length % 2 === 1;
}
