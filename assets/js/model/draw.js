// @ts-check
// Draw a ring's random numbers in the browser, when Python's are not to be had.
//
// They have the same distributions as those of `web/draws.py`, but a seed gives other numbers.

import { Random } from "./random.js";
import { JITTER } from "./state.js";

/** @import { Draw } from "./types.js" */

/**
 * @typedef {object} QuantileTable As `quantile_table` in `web/export/stand_ins.py` makes it.
 * @property {number[]} quantiles Spaced evenly in log(level / (1 − level)), from −reach to reach.
 * @property {number} reach
 * @property {number} bulk
 * @property {number} tailMattersBelow In a smaller ring, the time step must resolve the tail.
 * @property {number} sparing
 */

/** Each use has its own stream, and none is the one that gives the same seed's noise and kicks. */
const STREAMS = [0x1f83d9ab, 0x5be0cd19, 0x3c6ef372];

/** @param {QuantileTable} table @param {Record<string, string>} ring @returns {Draw} */
export function drawFrom(table, { L: sites, seed, sampling, initial }) {
  const L = Number(sites);
  const [forOmega, forTheta, forMomenta] = STREAMS.map((key) => new Random(Number(seed) ^ key));
  const levels = sampling === "random"
    ? Float64Array.from({ length: L }, () => forOmega.uniform())
    : shuffled(L, forOmega).map((rank) => (rank + 0.5) / L);
  const omega = levels.map((level) => quantileAt(level, table));
  const momenta = new Float64Array(L);
  forMomenta.fillNormal(momenta, 1);
  const theta = firstPhases(L, initial, forTheta);
  return { omega, theta, momenta, spread: spreadOf(omega, table), isDrawnHere: true };
}

/** The numbers from 0 to L − 1 in a random order. @param {number} L @param {Random} random */
function shuffled(L, random) {
  const ranks = new Float64Array(L);
  for (let i = 0; i < L; i++) {
    const other = Math.floor(random.uniform() * (i + 1));
    ranks[i] = ranks[other];
    ranks[other] = i;
  }
  return ranks;
}

/** @param {number} level @param {QuantileTable} table */
function quantileAt(level, { quantiles, reach }) {
  const last = quantiles.length - 1;
  const share = (Math.log(level / (1 - level)) + reach) / (2 * reach);
  const place = last * Math.min(1, Math.max(0, share));
  const below = Math.min(last - 1, Math.floor(place));
  return quantiles[below] + (place - below) * (quantiles[below + 1] - quantiles[below]);
}

/** @param {number} L @param {string} initial @param {Random} random */
function firstPhases(L, initial, random) {
  const theta = new Float64Array(L);
  if (initial === "random") return theta.map(() => Math.PI * (2 * random.uniform() - 1));
  random.fillNormal(theta, JITTER);
  return initial === "alternating" ? theta.map((jitter, i) => jitter + Math.PI * (i % 2)) : theta;
}

/** The rule of `frequency_spread` in `model/frequencies.py`. @param {Float64Array} omega @param {QuantileTable} table */
function spreadOf(omega, { bulk, tailMattersBelow, sparing }) {
  const L = omega.length;
  if (L >= tailMattersBelow) return { bulk, fastest: bulk };
  return { bulk, fastest: omega.map(Math.abs).sort()[L - 1 - Math.floor(L ** 2 / sparing ** 2)] };
}
