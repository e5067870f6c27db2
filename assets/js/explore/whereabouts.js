// @ts-check
// The map's caption. The map is a very large ring's, so it never speaks for the live one unchecked.

import { wobbles } from "./behaviour.js";

/** @import { Behaviour } from "./behaviour.js" */

/** What a ring's r can be in each region: at least, and at most. */
const EXPECTED = { incoherent: [0, 0.15], synchronized: [0.1, 1], both: [0, 1] };
const IN_WORDS = {
  incoherent: "incoherent",
  synchronized: "synchronized",
  both: "synchronized or incoherent, depending on its past",
  oscillating: "oscillating (our finding)",
};

/** @typedef {keyof typeof IN_WORDS} Region */

/** @param {Region | null} region */
export const regionInWords = (region) => (region ? IN_WORDS[region] : "beyond the map");

/** @param {Region | null} region @param {Behaviour} ring */
export function whereabouts(region, ring) {
  const { kind, r, low, high } = ring;
  if (!region) return "You are beyond the map.";
  const agreed = `You are at ◎: ${IN_WORDS[region]}.`;
  const expected = `At ◎ a very large ring ${
    region === "both" ? "has two states" : `is ${region}`
  }.`;
  if (kind === "swinging" || (region === "oscillating" && wobbles(ring))) {
    const range = `swings from ${low.toFixed(2)} to ${high.toFixed(2)}`;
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
