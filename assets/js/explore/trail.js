// @ts-check
// The live ring on a ramp's axes, which lets a student walk a loop by hand.
//
// A ring lags behind a slider, so its path would show a loop where there is none. Only the states
// in which it has settled leave a mark, and the marks are not joined.

/** @import { Setup } from "../model/types.js" */
/** @import { Behaviour } from "./behaviour.js" */

const MOST_MARKS = 80;

/**
 * Those of `names`, other than the varied one, in which two set-ups differ.
 * @param {Record<string, unknown>} one
 * @param {Record<string, unknown> | null} other
 * @param {string} vary
 * @param {string[]} names
 */
export const differences = (one, other, vary, names) =>
  names.filter((name) => name !== vary && one[name] !== other?.[name]);

export class Trail {
  /** @type {{ setup: Setup, r: number, since: number }[]} One for each stay that settled. */
  marks = [];
  /** @type {{ setup: Setup, r: number, settled: boolean } | null} */
  now = null;

  /**
   * The marks last while only the varied parameter changes.
   * @param {{ setup: Setup, changedAt: number }} ring
   * @param {Behaviour} behaviour
   * @param {keyof Setup} vary
   * @param {boolean} restarted
   */
  follow({ setup, changedAt: since }, { kind, r }, vary, restarted) {
    const afresh = restarted ||
      differences(setup, this.now?.setup ?? null, vary, Object.keys(setup)).length > 0;
    const settled = kind !== "settling";
    const earlier = afresh ? [] : this.marks.filter((mark) => mark.since !== since);
    this.marks = [...earlier, ...(settled ? [{ setup, r, since }] : [])].slice(-MOST_MARKS);
    this.now = { setup, r, settled };
  }
}
