// @ts-check
// The time step, chosen as in `model/timestep.py`, which gives the reasons.

import { general } from "./format.js";

/** @import { Setup, Spread } from "./types.js" */

const [RK4_SHARE, RK4_LIMIT] = [0.3, 2.78];
const [HEUN_SHARE, HEUN_LIMIT] = [0.1, 2.0];
const [ROTOR_SHARE, ROTOR_LIMIT] = [0.15, 2.0];
const HAMILTONIAN_SHARE = 0.05;
const ADAMS_LIMIT = 0.75;
const OUTLIER_ALLOWANCE = 3;
const OWN_SPARING = 1000;
const COARSE_DT = 3;

/** @param {Setup} setup */
export const stiffness = ({ J, K }) => J + 4 * Math.abs(K);

/** @param {Float64Array} omega @returns {Spread} */
export function ownSpread(omega) {
  const [sorted, L] = [omega.slice().sort(), omega.length];
  const median = (sorted[(L - 1) >> 1] + sorted[L >> 1]) / 2;
  const distances = sorted.map((value) => Math.abs(value - median)).sort();
  const fastest = distances[L - 1 - Math.floor(L / OWN_SPARING)];
  return { bulk: 2 * distances[(3 * L - 1) >> 2], fastest };
}

/** @param {Setup} setup @param {Spread} spread */
export const automaticDt = (setup, spread) =>
  1 / Math.ceil(Math.max(1, stepsPerTime(setup, spread)));

/** @param {Setup} setup @param {Spread} spread */
function stepsPerTime(setup, { bulk, fastest }) {
  const torque = setup.sigma * Math.max(bulk, fastest / OUTLIER_ALLOWANCE);
  if (setup.inertia > 0) return 1 / rotorDt(setup, torque);
  const share = setup.temperature > 0 ? HEUN_SHARE : RK4_SHARE;
  const rate = Math.max(stiffness(setup), torque, 2 * setup.temperature);
  return rate / setup.friction / share;
}

/** What is wrong with a step set by hand, or "". @param {Setup} setup @param {Spread} spread */
export function dtWarning(setup, spread) {
  const [{ dt, sigma, friction }, accurate] = [setup, automaticDt(setup, spread)];
  if (dt === null || dt * stepsPerTime(setup, spread) <= COARSE_DT) return "";
  const turn = friction > 0 ? (sigma * spread.fastest * dt) / friction : 0;
  if (turn <= 1) {
    return `dt = ${general(dt)} is coarse here. For accuracy, use ${general(accurate, 3)}.`;
  }
  return `dt = ${general(dt)} is too coarse for these frequencies: a fast oscillator gains ` +
    `${turn.toFixed(1)} radians on the rest in one step, so r may be wrong. ` +
    `Leave dt empty, or use ${general(accurate, 3)}.`;
}

/** @param {Setup} setup */
export function largestStableDt(setup) {
  const rate = stiffness(setup);
  if (rate === 0) return Infinity;
  if (setup.inertia > 0) return dtWithin(setup, ROTOR_LIMIT * Math.sqrt(setup.inertia / rate));
  const noiseless = setup.scheme === "adams" ? ADAMS_LIMIT : RK4_LIMIT;
  return ((setup.temperature > 0 ? HEUN_LIMIT : noiseless) * setup.friction) / rate;
}

/** The step that BAOAB's pushes and drifts take. @param {Setup} setup @param {number} dt */
export function rotorStep({ friction, inertia }, dt) {
  const x = (friction * dt) / (2 * inertia);
  return x > 0 ? dt * Math.sqrt(Math.tanh(x) / x) : dt;
}

/** @param {Setup} setup @param {number} step */
const dtWithin = ({ friction, inertia }, step) =>
  step * Math.max(1, (friction * step) / (2 * inertia));

/** @param {Setup} setup @param {number} torque */
function rotorDt(setup, torque) {
  const kinetic = setup.energy === null ? 0 : 2 * (setup.energy + Math.abs(setup.K));
  const scale = Math.max(stiffness(setup), setup.temperature, kinetic, torque, 1e-12);
  const share = setup.friction > 0 ? ROTOR_SHARE : HAMILTONIAN_SHARE;
  const dt = dtWithin(setup, share * Math.sqrt(setup.inertia / scale));
  const drags = torque > 0 && setup.friction > 0;
  return drags ? Math.min(dt, (RK4_SHARE * setup.friction) / torque) : dt;
}
