// @ts-check
// The shapes that the model's modules share.

/**
 * @typedef {object} Setup
 * @property {number} sigma
 * @property {number} K
 * @property {number} J
 * @property {number} L
 * @property {string} distribution
 * @property {string} sampling
 * @property {string} initial
 * @property {number} seed
 * @property {number | null} dt
 * @property {string} scheme
 * @property {number} temperature
 * @property {number} inertia
 * @property {number} friction
 * @property {number | null} energy
 *
 * @typedef {Record<string, string>} Problems The reason for each parameter at fault.
 *
 * @typedef {object} Spread What the time step must know of the ωᵢ, as in `model/frequencies.py`.
 * @property {number} bulk How far from their centre most of them lie.
 * @property {number} fastest How far lies the fastest that could move r.
 *
 * @typedef {object} Draw The random numbers that the server makes from a seed.
 * @property {Float64Array} omega
 * @property {Float64Array} theta
 * @property {Float64Array} momenta Of unit variance.
 * @property {Spread | null} spread Null for the user's own frequencies.
 * @property {boolean} [isDrawnHere] Whether the browser drew them in the server's place.
 */

export {};
