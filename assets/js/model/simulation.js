// @ts-check
// One ring that can be steered, kicked and advanced. It knows neither the page nor the worker.

import { Adams, Heun, RungeKutta } from "./overdamped.js";
import { Baoab } from "./rotors.js";
import { automaticDt, stiffness } from "./timestep.js";

/** @import { Setup } from "./types.js" */
/** @import { State } from "./state.js" */
/** @typedef {{ site: number, angle: number }} Hold */

// Stored sines may be turned by short series while both of these hold.
const LARGEST_TURN = 0.5;
const LARGEST_RESPONSE = 0.5;
const MOST_SAMPLES = 64;

export class Simulation {
  /** @type {Hold | null} */ #held = null;
  /** A jolt heals within a few steps, so r is sampled before the first. */
  #jolted = false;

  /** @param {State} state @param {Setup} setup */
  constructor(state, setup) {
    this.state = state;
    this.fastest = state.omega.reduce((most, omega) => Math.max(most, Math.abs(omega)), 0);
    this.setup = setup;
    this.dt = setup.dt ?? automaticDt(setup, state.spread);
    this.scheme = this.#chooseScheme();
  }

  /** Go on from the same state with other parameters. @param {Setup} setup */
  steer(setup) {
    const { state } = this;
    if (!setup.inertia !== !this.setup.inertia) {
      state.momentum = new Float64Array(setup.inertia ? setup.L : 0);
    }
    state.nudge();
    this.setup = setup;
    this.dt = setup.dt ?? automaticDt(setup, state.spread);
    this.scheme = this.#chooseScheme();
  }

  /** @param {number} share */
  kick(share) {
    this.state.kick(share);
    this.#jolted = true;
    this.scheme = this.#chooseScheme(); // The old one remembers forces.
  }

  /** Keep one oscillator at an angle while the rest go on, or let it go. @param {Hold | null} held */
  hold(held) {
    const released = this.#held && !held;
    this.#held = held;
    if (held) this.state.put(held.site, held.angle);
    if (released) [this.scheme, this.#jolted] = [this.#chooseScheme(), true];
  }

  /**
   * Take whole steps, and fewer if `mustStop()`. Returns the time taken, and evenly spaced r.
   * @param {number} steps
   * @param {() => boolean} mustStop
   */
  advance(steps, mustStop = () => false) {
    const stride = Math.max(1, Math.floor(Math.min(steps, 1e9) / MOST_SAMPLES));
    /** @type {number[]} */
    const samples = this.#jolted ? [this.state.phasors.r] : [];
    this.#jolted = false;
    let done = 0;
    while (done < steps && !(done && mustStop())) {
      this.scheme.step();
      if (this.#held) this.state.put(this.#held.site, this.#held.angle);
      if (++done % stride === 0) samples.push(this.state.phasors.r);
    }
    if (done % stride || !done) samples.push(this.state.phasors.r);
    return { elapsed: done * this.dt, samples };
  }

  /** @returns {{ step(): void }} */
  #chooseScheme() {
    const { state, setup, dt } = this;
    if (setup.inertia > 0) return new Baoab(state, setup, dt);
    if (setup.temperature > 0) return new Heun(state, setup, dt);
    const time = dt / setup.friction;
    const speed = setup.sigma * this.fastest + setup.J + 2 * Math.abs(setup.K);
    const exact = (time / 2) * speed > LARGEST_TURN || time * stiffness(setup) > LARGEST_RESPONSE;
    return new (setup.scheme === "adams" ? Adams : RungeKutta)(state, setup, dt, exact);
  }
}
