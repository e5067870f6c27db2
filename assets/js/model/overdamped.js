// @ts-check
// Steps of dθ/dt = F + noise. Each follows its namesake in `model/kernels`, which derives it.

/** @import { Setup } from "./types.js" */
/** @import { State } from "./state.js" */

const STEPS_BETWEEN_FULL_SINES = 16;

export class RungeKutta {
  #steps = 0;

  /**
   * @param {State} state
   * @param {Setup} setup
   * @param {number} dt
   * @param {boolean} exact Whether a stage may turn too far for a short series.
   */
  constructor(state, setup, dt, exact) {
    this.state = state;
    this.setup = setup;
    this.exact = exact;
    this.scale = dt / setup.friction / 2;
    const scratch = () => new Float64Array(state.theta.length);
    this.a1 = scratch();
    this.a2 = scratch();
    this.a3 = scratch();
    this.angles = scratch();
  }

  /** With the force times dt/2 as a₁…a₄, the stages are at θ + a₁, θ + a₂ and θ + 2a₃. */
  step() {
    const { state: { theta, omega, phasors }, setup, scale, exact, a1, a2, a3, angles } = this;
    const L = theta.length;
    phasors.force(a1, omega, setup, scale);
    if (exact) this.#placeAt(a1, 1);
    else phasors.turn(a1, 8);

    phasors.force(a2, omega, setup, scale);
    if (exact) this.#placeAt(a2, 1);
    else {
      for (let i = 0; i < L; i++) angles[i] = a2[i] - a1[i];
      phasors.turn(angles, 5);
    }

    phasors.force(a3, omega, setup, scale);
    if (exact) this.#placeAt(a3, 2);
    else {
      for (let i = 0; i < L; i++) angles[i] = 2 * a3[i] - a2[i];
      phasors.turn(angles, 8);
    }

    phasors.force(angles, omega, setup, scale);
    for (let i = 0; i < L; i++) {
      const change = (a1[i] + 2 * (a2[i] + a3[i]) + angles[i]) * (1 / 3);
      theta[i] += change;
      angles[i] = change - 2 * a3[i];
    }
    if (exact || ++this.#steps % STEPS_BETWEEN_FULL_SINES === 0) phasors.place(theta);
    else phasors.turn(angles, 3);
  }

  /** @param {Float64Array} offsets @param {number} factor */
  #placeAt(offsets, factor) {
    const { state: { theta, phasors }, angles } = this;
    for (let i = 0; i < theta.length; i++) angles[i] = theta[i] + factor * offsets[i];
    phasors.place(angles);
  }
}

const REMEMBERED = 5;
const STARTING_SUBSTEPS = 2;
const PREDICTOR = [4277, -7923, 9982, -7298, 2877, -475].map((n) => n / 1440);
const CORRECTOR = 19087 / 60480;

/** Adams–Bashforth–Moulton. It gathers its first forces by short Runge–Kutta steps. */
export class Adams {
  #steps = 0;

  /** @param {State} state @param {Setup} setup @param {number} dt @param {boolean} exact */
  constructor(state, setup, dt, exact) {
    this.starter = new RungeKutta(state, setup, dt / STARTING_SUBSTEPS, exact);
    this.scale = dt / setup.friction;
    /** The latest first. */
    this.forces = PREDICTOR.map(() => state.theta.slice());
  }

  step() {
    const { state, setup } = this.starter;
    this.forces.unshift(...this.forces.splice(-1));
    state.phasors.force(this.forces[0], state.omega, setup, this.scale);
    if (this.#steps >= REMEMBERED) this.#predictAndCorrect();
    else for (let n = 0; n < STARTING_SUBSTEPS; n++) this.starter.step();
    if (this.#steps++ % STEPS_BETWEEN_FULL_SINES === 0) state.phasors.place(state.theta);
  }

  #predictAndCorrect() {
    const { state: { theta, omega, phasors }, setup, exact, angles, a1: expected } = this.starter;
    const [f0, f1, f2, f3, f4, f5] = this.forces;
    const [b0, b1, b2, b3, b4, b5] = PREDICTOR;
    for (let i = 0; i < theta.length; i++) {
      angles[i] = b5 * f5[i] + b4 * f4[i] + b3 * f3[i] + b2 * f2[i] + b1 * f1[i] + b0 * f0[i];
      theta[i] += angles[i];
      expected[i] = 20 * f2[i] - f5[i] - 15 * (f1[i] + f3[i]) + 6 * (f0[i] + f4[i]);
    }
    if (exact) phasors.place(theta);
    else phasors.turn(angles, 8);

    phasors.force(angles, omega, setup, this.scale);
    for (let i = 0; i < theta.length; i++) {
      theta[i] += angles[i] = CORRECTOR * (angles[i] - expected[i]);
    }
    if (exact) phasors.place(theta);
    else phasors.turn(angles, 3);
  }
}

export class Heun {
  /** @param {State} state @param {Setup} setup @param {number} dt */
  constructor(state, setup, dt) {
    this.state = state;
    this.setup = setup;
    this.scale = dt / setup.friction / 2;
    this.deviation = Math.sqrt((2 * setup.temperature * dt) / setup.friction);
    this.force = new Float64Array(state.theta.length);
    this.kicks = new Float64Array(state.theta.length);
  }

  /** With the force times dt/2 as a, the predictor is θ + 2a + ξ. */
  step() {
    const { state: { theta, omega, phasors, random }, setup, scale, force, kicks } = this;
    random.fillNormal(kicks, this.deviation);
    phasors.force(force, omega, setup, scale);
    for (let i = 0; i < theta.length; i++) {
      theta[i] += force[i] + kicks[i];
      force[i] += theta[i];
    }
    phasors.place(force);
    phasors.force(force, omega, setup, scale);
    for (let i = 0; i < theta.length; i++) theta[i] += force[i];
    phasors.place(theta);
  }
}
