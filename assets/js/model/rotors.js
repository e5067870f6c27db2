// @ts-check
// Steps with inertia, as in `model/kernels/baoab.py`.

import { rotorStep } from "./timestep.js";

/** @import { Setup } from "./types.js" */
/** @import { State } from "./state.js" */

/** Half a push (B), half a drift (A), friction and noise (O), then A and B again. */
export class Baoab {
  /** @param {State} state @param {Setup} setup @param {number} dt */
  constructor(state, setup, dt) {
    const decay = (setup.friction * dt) / setup.inertia;
    this.state = state;
    this.setup = setup;
    this.scale = rotorStep(setup, dt) / 2;
    this.retention = Math.exp(-decay);
    this.deviation = Math.sqrt(-Math.expm1(-2 * decay) * setup.inertia * setup.temperature);
    this.kicks = new Float64Array(state.theta.length);
    this.push = state.theta.slice();
    state.phasors.force(this.push, state.omega, setup, this.scale);
  }

  step() {
    const { state: { theta, omega, momentum, phasors, random }, retention, kicks, push } = this;
    const drift = this.scale / this.setup.inertia;
    if (this.deviation > 0) random.fillNormal(kicks, this.deviation);
    for (let i = 0; i < theta.length; i++) {
      const before = momentum[i] + push[i];
      momentum[i] = retention * before + kicks[i];
      theta[i] += drift * (before + momentum[i]);
    }
    phasors.place(theta);
    phasors.force(push, omega, this.setup, this.scale);
    for (let i = 0; i < theta.length; i++) momentum[i] += push[i];
  }
}
