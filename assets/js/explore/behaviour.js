// @ts-check
// What the live ring has been doing since the last change. Captions are checked against this.

/** @import { Setup } from "../model/types.js" */
/**
 * @typedef {object} Behaviour
 * @property {"settling" | "steady" | "swinging"} kind
 * @property {number} r The mean of r, or its present value while it is settling.
 * @property {number} low
 * @property {number} high
 */

const SHORTEST_WAIT = 60; // in units of the model's own time scale
const LARGEST_DRIFT = 0.015;
const SWING = 0.2;
const WOBBLE = 0.08;
const FEWEST_POINTS = 6;

/**
 * The first third of the time since the change is left out, as P(r) leaves it out.
 * @param {{ t: number[], r: number[] }} record
 * @param {{ time: number, age: number, r: number, setup: Setup }} ring
 * @returns {Behaviour}
 */
export function behaviourOf(record, { time, age, r, setup }) {
  const lately = record.r.filter((_, index) => record.t[index] > time - (2 / 3) * age);
  const [low, high] = [Math.min(r, ...lately), Math.max(r, ...lately)];
  if (age * rateOf(setup) < SHORTEST_WAIT || lately.length < FEWEST_POINTS) {
    return { kind: "settling", r, low, high };
  }
  if (swingsIn(lately) > 1) return { kind: "swinging", r: mean(lately), low, high };
  // A small ring's jitter moves the mean too, but by little beside its range.
  const half = lately.length >> 1;
  const drift = Math.abs(mean(lately.slice(half)) - mean(lately.slice(0, half)));
  const steady = high - low < 1.5 * SWING && drift < Math.max(LARGEST_DRIFT, (high - low) / 6);
  return steady
    ? { kind: "steady", r: mean(lately), low, high }
    : { kind: "settling", r, low, high };
}

/** Whether r moves enough to bear out a predicted oscillation, which is small near its edge. @param {Behaviour} ring */
export const wobbles = ({ kind, low, high }) => kind !== "settling" && high - low > WOBBLE;

/** How fast the model's own clock runs. Heavy rotors forget slowly. @param {Setup} setup */
function rateOf({ J, K, sigma, friction, inertia }) {
  const pull = Math.max(0.1, J, Math.abs(K), sigma);
  return friction ? 1 / (friction / pull + inertia / friction) : Math.sqrt(pull / inertia);
}

/** @param {number[]} values */
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The number of rises and falls, in turn, of more than `SWING`. @param {number[]} values */
function swingsIn(values) {
  let [count, direction, low, high] = [0, 0, Infinity, -Infinity];
  for (const value of values) {
    [low, high] = [Math.min(low, value), Math.max(high, value)];
    const turn = value - low > SWING ? 1 : high - value > SWING ? -1 : 0;
    if (!turn) continue;
    if (turn !== direction) count += 1;
    direction = turn;
    [low, high] = turn > 0 ? [value - SWING, high] : [low, value + SWING];
  }
  return count;
}
