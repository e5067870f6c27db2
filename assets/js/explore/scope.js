// @ts-check
// Where the atlas and the gain hold, by the rules of `experiments/scope.py`.

import { config } from "../core/dom.js";

/**
 * The first thing in the way, or null.
 * @param {import("../model/types.js").Setup} setup
 * @param {{ frequencies?: number[] }} own
 */
export function misfitOf(setup, { frequencies }) {
  /** @type {Record<string, unknown>} */
  const values = { ...setup, frequencies };
  /** @type {Record<string, [unknown[] | "positive", string]>} */
  const allowances = config.atlasAllows;
  for (const [parameter, [allowed, reason]] of Object.entries(allowances)) {
    const value = values[parameter] ?? null;
    const fits = allowed === "positive" ? Number(value) > 0 : allowed.includes(value);
    if (!fits) return { parameter, reason };
  }
  return null;
}
