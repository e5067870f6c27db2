// @ts-check
// The state of a ring: how it starts, which follows `model/state.py`, and the ways to disturb it.

import { general } from "./format.js";
import { Phasors } from "./phasors.js";
import { Random } from "./random.js";
import { ownSpread, stiffness } from "./timestep.js";

/** @import { Draw, Problems, Setup } from "./types.js" */

export const JITTER = 1e-3;

/** @param {ArrayBuffer} bytes As `web/draws.py` writes them. @returns {Draw} */
export function readDraw(bytes) {
  const numbers = new Float64Array(bytes);
  const L = (numbers.length - 2) / 3;
  const [omega, theta, momenta] = [0, 1, 2].map((n) => numbers.slice(n * L, (n + 1) * L));
  return { omega, theta, momenta, spread: { bulk: numbers[3 * L], fastest: numbers[3 * L + 1] } };
}

export class State {
  /** @param {Setup} setup @param {Draw} draw */
  constructor(setup, { omega, theta, momenta, spread }) {
    this.omega = omega;
    this.spread = spread ?? ownSpread(omega);
    /** Never wrapped, so that differences give mean frequencies. */
    this.theta = theta.slice();
    this.phasors = new Phasors(theta);
    this.random = new Random(setup.seed);
    /** Empty without inertia. */
    this.momentum = setup.inertia ? this.#firstMomenta(setup, momenta) : new Float64Array();
  }

  /** Why this start cannot be, if it cannot. @param {Setup} setup @returns {Problems | null} */
  refusal(setup) {
    const potential = this.#potentialEnergy(setup);
    const slack = 1e-4 * stiffness(setup); // The jitter alone must not rule out the ground state.
    if (setup.energy === null || setup.energy >= potential - slack) return null;
    return {
      energy: `The starting energy must be at least ${general(potential, 4)}, which these ` +
        "starting phases already have. Raise it, or choose another start.",
    };
  }

  /** The energy per rotor, and ⟨p²⟩/I. Empty without inertia. @param {Setup} setup */
  rotorReadings(setup) {
    if (!setup.inertia) return {};
    const kinetic = meanSquare(this.momentum) / setup.inertia;
    return { energy: kinetic / 2 + this.#potentialEnergy(setup), kinetic_temperature: kinetic };
  }

  /** Give a random share of the oscillators new random phases. @param {number} share */
  kick(share) {
    const { theta, random } = this;
    for (let i = 0; i < theta.length; i++) {
      if (random.uniform() < share) theta[i] += Math.PI * (2 * random.uniform() - 1);
    }
    this.phasors.place(theta);
  }

  /**
   * Bring one oscillator to rest at an angle, the short way round.
   * @param {number} site
   * @param {number} angle
   */
  put(site, angle) {
    const turn = angle - this.theta[site];
    this.theta[site] += Math.atan2(Math.sin(turn), Math.cos(turn));
    if (this.momentum.length) this.momentum[site] = 0;
    this.phasors.place(this.theta);
  }

  /**
   * Renew the jitter of a ring that has contracted onto a symmetric fixed point, where it would
   * stay even once that is unstable.
   */
  nudge() {
    const { theta } = this;
    for (let i = 0; i < theta.length; i += Math.max(1, theta.length >> 6) | 1) {
      if (Math.abs(Math.sin(theta[i] - theta[0])) > JITTER / 10) return;
    }
    const jitter = new Float64Array(theta.length);
    this.random.fillNormal(jitter, JITTER);
    jitter.forEach((angle, i) => (theta[i] += angle));
    this.phasors.place(theta);
  }

  /** @param {Setup} setup */
  #potentialEnergy({ J, K }) {
    return (J * (1 - this.phasors.r ** 2)) / 2 - K * this.phasors.bonds;
  }

  /** @param {Setup} setup @param {Float64Array} draws */
  #firstMomenta(setup, draws) {
    const { inertia, temperature, energy } = setup;
    if (energy === null) return draws.map((draw) => draw * Math.sqrt(inertia * temperature));
    const mean = draws.reduce((sum, draw) => sum + draw) / draws.length;
    const centred = draws.map((draw) => draw - mean);
    const kinetic = Math.max(0, energy - this.#potentialEnergy(setup));
    const scale = Math.sqrt((2 * inertia * kinetic) / meanSquare(centred));
    return centred.map((draw) => scale * draw);
  }
}

/** @param {Float64Array} values */
const meanSquare = (values) => values.reduce((sum, x) => sum + x * x, 0) / values.length;
