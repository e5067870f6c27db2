// @ts-check
// Ramp the live ring itself, by moving a slider there and back as a hand would.
//
// The ring starts again, and spends exactly the dwell at each point, as it does in the server's
// ramp. Only the speed at which the model's time is shown is chosen here.

import { config } from "../core/dom.js";
import { on } from "../core/events.js";
import { judge, valuesOf } from "../model/setup.js";

/** @import { Ring } from "../live/ring.js" */
/** @import { SetupOwner, Texts } from "./setup.js" */
/** @import { Stay } from "./trail.js" */

/**
 * @typedef {object} Plan
 * @property {string} vary
 * @property {number[]} values There and back, so the last point of the range comes twice.
 * @property {number} points
 * @property {number} dwell
 * @property {number} speed In units of the model's time a second.
 */

const SECONDS = 26; // Slow motion adds about four.
const MOST_POINTS = 41;
/** A longer dwell would need a speed that a laptop cannot hold, so it is shortened. */
const LONGEST_TIME = 21_000;
/** At full speed a jump is over in a few frames. So once in each direction, time slows down. */
const SLOW_MOTION = { changeOfR: 0.12, share: 1 / 12, seconds: 2.2 };

/**
 * The live ramp that the controls describe, or the reason why there is none.
 * @param {Texts} texts
 * @returns {{ plan: Plan, problem?: undefined } | { plan?: undefined, problem: string }}
 */
export function planOf(texts) {
  const { values: given, problems } = valuesOf(config.ramp.declarations, texts);
  if (problems) return { problem: Object.values(problems).join(" ") };
  const { vary } = texts;
  const [start, stop] = [given.start, given.stop].map((end, n) => end ?? config.usual[vary][n]);
  if (start === stop) {
    return { problem: `The range has no length: it starts and ends at ${start}. Change one end.` };
  }
  for (const end of [start, stop]) {
    const { problems } = judge(config.declarations, { ...texts, [vary]: String(end) });
    if (problems) return { problem: Object.values(problems).join(" ") };
  }
  const points = Math.min(given.points, MOST_POINTS);
  const dwell = Math.min(given.dwell, Math.floor(LONGEST_TIME / (2 * points)));
  const there = Array.from({ length: points }, (_, index) => {
    return Number((start + ((stop - start) * index) / (points - 1)).toFixed(6));
  });
  const values = [...there, ...[...there].reverse()];
  return { plan: { vary, values, points, dwell, speed: (values.length * dwell) / SECONDS } };
}

export class LiveRamp {
  /** @type {Plan | null} Null unless it is running. */
  plan = null;
  /** The point that the ring is at, or −1 until the ring has started again. */
  #index = -1;
  #rBefore = NaN;
  /** @type {Record<string, number>} For each direction, the time at which its slow motion ends. */
  #slowUntil = {};
  #isStepping = false;

  /**
   * @param {{ ring: Ring, setup: SetupOwner }} explore
   * @param {(plan: Plan, finished: boolean) => void} ended
   */
  constructor({ ring, setup }, ended) {
    this.ring = ring;
    this.setup = setup;
    this.ended = ended;
    const interrupting = [...config.setup, ...Object.keys(config.ramp.declarations), "own"];
    setup.onChange(({ names, loaded }) => {
      const byHand = !this.#isStepping && names.some((name) => interrupting.includes(name));
      if (loaded || byHand) this.stop();
    });
    on("control-taken", (/** @type {string} */ name) => interrupting.includes(name) && this.stop());
  }

  /** @returns {Stay | null} */
  get stay() {
    if (!this.plan || this.#index < 0) return null;
    const way = this.#index < this.plan.points ? "forward" : "backward";
    return { id: `point ${this.#index}`, way, isOver: this.ring.hasArrived };
  }

  /** @param {Plan} plan */
  start(plan) {
    [this.plan, this.#index, this.#rBefore, this.#slowUntil] = [plan, -1, NaN, {}];
    this.ring.course = null;
    this.#moveTo(plan, 0);
    this.ring.restart();
  }

  stop(finished = false) {
    const { plan } = this;
    [this.plan, this.ring.course] = [null, null];
    if (plan) this.ended(plan, finished);
  }

  /** Call this at each tick. Restarting the ring restarts the ramp. @param {boolean} restarted */
  follow(restarted) {
    const { plan, ring } = this;
    if (!plan) return;
    if (restarted) return this.#index > 0 ? this.start(plan) : this.#begin(plan, 0);
    if (!ring.hasArrived) return;
    if (this.#index + 1 === plan.values.length) return this.stop(true);
    this.#rBefore = ring.r;
    this.#begin(plan, this.#index + 1);
  }

  /** @param {Plan} plan @param {number} index */
  #begin(plan, index) {
    this.#index = index;
    this.ring.course = { until: (index + 1) * plan.dwell, speed: () => this.#speed(plan) };
    this.#moveTo(plan, index);
  }

  /** @param {Plan} plan @param {number} index */
  #moveTo({ vary, values }, index) {
    this.#isStepping = true;
    this.setup.set({ [vary]: values[index] });
    this.#isStepping = false;
  }

  /** @param {Plan} plan */
  #speed({ speed }) {
    const [{ r, time }, way] = [this.ring, this.stay?.way ?? ""];
    const slow = SLOW_MOTION.share * speed;
    if (Math.abs(r - this.#rBefore) > SLOW_MOTION.changeOfR) {
      this.#slowUntil[way] ??= time + SLOW_MOTION.seconds * slow;
    }
    return time < this.#slowUntil[way] ? slow : speed;
  }
}
