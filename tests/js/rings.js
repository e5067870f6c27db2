// Small rings for the unit tests.

import { Random } from "../../assets/js/model/random.js";
import { Simulation } from "../../assets/js/model/simulation.js";
import { State } from "../../assets/js/model/state.js";

const USUAL = { sigma: 0.1, K: 0, J: 1, L: 400, seed: 0, dt: null, scheme: "standard" };
const PLAIN = { temperature: 0, inertia: 0, friction: 1, energy: null };

/** `phase(site)` gives the start, which by default is exactly aligned. */
export function ringOf(values = {}, phase = () => 0) {
  const setup = { ...USUAL, ...PLAIN, ...values };
  const [omega, momenta] = [new Float64Array(setup.L), new Float64Array(setup.L)];
  const random = new Random(1);
  [omega, momenta].forEach((numbers) => random.fillNormal(numbers, 1));
  const draw = { omega, momenta, theta: omega.map((_, site) => phase(site)), spread: null };
  return new Simulation(new State(setup, draw), setup);
}

/** Change some parameters, wait, and return r. */
export function after(ring, time, changes) {
  if (changes) ring.steer({ ...ring.setup, ...changes });
  return ring.advance(Math.round(time / ring.dt)).samples.at(-1);
}
