// @ts-check
// The thread that integrates the live ring. It answers each order with a snapshot, and then waits.

import { Simulation } from "../model/simulation.js";
import { State } from "../model/state.js";
import { dtWarning } from "../model/timestep.js";
import { Gauge } from "./gauge.js";

/** @import { Draw, Problems, Setup } from "../model/types.js" */
/** @import { Hold } from "../model/simulation.js" */
/** @import { Reading } from "./gauge.js" */

/**
 * @typedef {object} Order
 * @property {Setup | null} setup New parameters, if they have changed.
 * @property {Draw | null} draw To start again from.
 * @property {number} kick The share of the phases to scramble.
 * @property {Hold | null} held The oscillator that is in the student's hand.
 * @property {boolean} letGo Whether it is released there.
 * @property {number} span The time to advance by, in whole steps.
 * @property {number} fewestSteps
 *
 * @typedef {object} Snapshot
 * @property {Float64Array} theta
 * @property {Float64Array} momentum
 * @property {number[]} samples Of r, through the time that has elapsed.
 * @property {Reading[]} path Of r and the zigzag, through the same time.
 * @property {number} Z The zigzag.
 * @property {number} psi The direction of the mean.
 * @property {number} elapsed
 * @property {number} dt
 * @property {string} warning About a dt that was set by hand.
 * @property {{ energy?: number, kinetic_temperature?: number }} rotors
 *
 * @typedef {Snapshot | { problems: Problems }} Reply
 */

const LONGEST_TURN_MS = 20; // A slider's next order waits for no longer than this.

/** @type {Simulation} */
let simulation;
const gauge = new Gauge();

/** @param {Order} order @returns {Reply} */
function obey({ setup, draw, kick, held, letGo, span, fewestSteps }) {
  const deadline = performance.now() + LONGEST_TURN_MS;
  if (setup && draw) {
    const state = new State(setup, draw);
    const problems = state.refusal(setup);
    if (problems) return { problems };
    simulation = new Simulation(state, setup);
  } else if (setup) simulation.steer(setup);
  if (kick) simulation.kick(kick);
  simulation.hold(held);
  if (letGo) simulation.hold(null);
  const { state, dt } = simulation;
  const steps = Math.max(fewestSteps, Math.floor(span / dt));
  return {
    ...gauge.advance(simulation, steps, () => performance.now() > deadline),
    psi: Math.atan2(state.phasors.sumSin, state.phasors.sumCos),
    theta: state.theta,
    momentum: state.momentum,
    dt,
    warning: dtWarning(simulation.setup, state.spread),
    rotors: state.rotorReadings(simulation.setup),
  };
}

self.onmessage = ({ data }) => self.postMessage(obey(data));
