// @ts-check
// The gain as ground on which r rolls: downhill is the way that r goes.
//
// The slope is asinh((1 − G) / GENTLE), rounded off at r = 0. That keeps every valley and hilltop
// in its place, and lets one picture hold gains of 1.02 and of 10. Depths mean nothing.

import { interpolate } from "./gain.js";

/** @import { Gain, State } from "./gain.js" */

/** The ground runs a little past both ends, so that a valley there has two sides. */
export const SPAN = [-0.07, 1.07];
const STEP = 0.005;
const GENTLE = 0.04;
const ROUNDING = 0.1;
const LARGEST_GAIN = 3;
/** Flatter ground than this is drawn as flat, and not magnified. */
const LEAST_RELIEF = 0.25;
/** Valleys closer than this are one to a ring of ordinary size, whose r jitters. */
const DISTINCT = 0.3;
/** Next to incoherence, only a huge ring can keep an order as faint as this. */
const FAINT = 0.15;
/** Less than this is called no order. */
export const NO_ORDER = 0.05;

const PLACES = Array.from(
  { length: Math.round((SPAN[1] - SPAN[0]) / STEP) + 1 },
  (_, index) => SPAN[0] + index * STEP,
);

export class Landscape {
  places = PLACES;

  /** @param {Gain} gain */
  constructor(gain) {
    /** From 0 to below 1, at each of `places`. */
    this.heights = heightsOf(gain);
    /** Those that a ring of ordinary size can tell apart, in rising r. */
    this.states = this.#withoutRipples(gain.states)
      .filter((_, index, all) =>
        index > 0 || !(all[1]?.r < NO_ORDER && all[0].kind === "unstable")
      );
    this.valleys = this.states.filter(({ kind }) => kind !== "unstable");
  }

  /** @param {number} r */
  height(r) {
    return interpolate(this.places, this.heights, r);
  }

  /** The valley that a ring at r rolls into. @param {number} r */
  valleyOf(r) {
    const passed = this.states.filter((state) => state.kind === "unstable" && state.r > 0)
      .filter((hilltop) => hilltop.r < r);
    return this.valleys[passed.length];
  }

  /** The stretches of r between the states, and whether order grows along each. */
  get stretches() {
    const ends = [0, ...this.states.map(({ r }) => r), 1];
    const growsUpTo = [...this.states.map(({ kind }) => kind !== "unstable"), false];
    return growsUpTo.map((grows, index) => ({ from: ends[index], to: ends[index + 1], grows }))
      .filter(({ from, to }) => from < to);
  }

  /**
   * Of two valleys that are not `DISTINCT`, one stands for both.
   * @param {State[]} states
   * @returns {State[]}
   */
  #withoutRipples(states) {
    const first = states.findIndex(({ r, kind }, index) =>
      kind !== "unstable" && states[index + 2]?.r - r < DISTINCT
    );
    if (first < 0) return states;
    const [left, right] = [states[first], states[first + 2]];
    const keepLeft = right.r < FAINT || this.height(left.r) <= this.height(right.r);
    const others = [states.slice(0, first), states.slice(first + 3)];
    return this.#withoutRipples([...others[0], keepLeft ? left : right, ...others[1]]);
  }
}

/** @param {Gain} gain */
function heightsOf(gain) {
  const slope = (/** @type {number} */ r) =>
    Math.tanh(r / ROUNDING) *
    Math.asinh((1 - Math.min(gain.at(Math.abs(r)), LARGEST_GAIN)) / GENTLE);
  let sum = 0;
  const heights = PLACES.map((r) => (sum += STEP * slope(r - STEP / 2)));
  const [low, high] = [Math.min(...heights), Math.max(...heights)];
  return heights.map((height) => (height - low) / Math.hypot(high - low, LEAST_RELIEF));
}
