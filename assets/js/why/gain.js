// @ts-check
// The shipped gain, read at any σ and K. `atlas/gain/table.py` is the reference: change both.

/**
 * @typedef {object} GainTable
 * @property {number[]} rays Values of 4K / (σ + 4|K|), rising.
 * @property {number[]} fields Values of h / (σ + 4|K|), rising.
 * @property {number[][]} need h/m on each ray, in each field.
 * @property {{ rays: number[], lowest: number[], highest: number[] }} swinging
 *   On each of these rays, the fields between which a state oscillates.
 *
 * @typedef {{ r: number, kind: "steady" | "unstable" | "oscillating" }} State
 */

const LEAST_REACH = 2e-6;

/** How much order comes back from the pull that an order r makes, at one σ/J and K/J. */
export class Gain {
  /** @param {GainTable} table @param {number} sigma @param {number} K */
  constructor(table, sigma, K) {
    this.table = table;
    this.reach = Math.max(sigma + 4 * Math.abs(K), LEAST_REACH);
    this.ray = (4 * K) / this.reach;
    const [index, share] = locate(table.rays, this.ray);
    const [below, above] = [table.need[index], table.need[index + 1]];
    this.need = below.map((need, field) => this.reach * (need + share * (above[field] - need)));
  }

  /** The order that comes back, over r. Order grows where this is above 1. @param {number} r */
  at(r) {
    return 1 / interpolate(this.table.fields, this.need, r / this.reach);
  }

  /** Every stationary state, in rising r. Stable and unstable ones take turns. */
  get states() {
    const [{ fields }, { need }] = [this.table, this];
    /** @type {State[]} */
    const found = [{ r: 0, kind: need[0] < 1 ? "unstable" : "steady" }];
    for (let index = 1; index < fields.length; index += 1) {
      const [before, after] = [need[index - 1], need[index]];
      if (before < 1 === after < 1) continue;
      const step = fields[index] - fields[index - 1];
      const field = fields[index - 1] + (step * (1 - before)) / (after - before);
      const kind = after < 1 ? "unstable" : this.#swings(field) ? "oscillating" : "steady";
      found.push({ r: Math.min(1, field * this.reach), kind });
    }
    return found;
  }

  /** @param {number} field */
  #swings(field) {
    const [{ rays, lowest, highest }, { ray }] = [this.table.swinging, this];
    return rays.length > 1 && rays[0] <= ray && ray <= rays[rays.length - 1] &&
      interpolate(rays, lowest, ray) < field && field < interpolate(rays, highest, ray);
  }
}

/**
 * The interval of a rising axis that holds `value`, and how far along it that lies.
 * @param {number[]} axis @param {number} value
 */
function locate(axis, value) {
  let index = 0;
  while (index < axis.length - 2 && axis[index + 1] <= value) index += 1;
  const share = (value - axis[index]) / (axis[index + 1] - axis[index]);
  return [index, Math.min(1, Math.max(0, share))];
}

/** Linear, and constant beyond the ends. @param {number[]} xs @param {number[]} ys @param {number} x */
export function interpolate(xs, ys, x) {
  const [index, share] = locate(xs, x);
  return ys[index] + share * (ys[index + 1] - ys[index]);
}
