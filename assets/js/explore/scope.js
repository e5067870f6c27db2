// @ts-check
// Where the atlas and the gain hold, by the rules of `experiments/scope.py`.

import { config } from "../core/dom.js";

/**
 * The first thing in the way, or null.
 * @param {import("../model/types.js").Setup} setup
 * @param {{ frequencies?: Float64Array }} own
 */
export function misfitOf(setup, { frequencies }) {
  /** @type {Record<string, unknown>} */
  const values = { ...setup, frequencies };
  /** @type {[string, boolean, string][]} */
  const rules = config.atlasMisfits;
  const broken = rules.find(([name, whenPresent]) => Boolean(values[name]) === whenPresent);
  return broken ? { parameter: broken[0], reason: broken[2] } : null;
}
