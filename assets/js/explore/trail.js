// @ts-check
// The live ring on a ramp's axes, which lets a student walk a loop by hand.
//
// A ring lags behind a slider, so its path would show a loop where there is none. Only the states
// in which it has settled leave a mark, and the marks are not joined.

/** @import { Setup } from "../model/types.js" */
/** @import { Behaviour } from "./behaviour.js" */

const MOST_MARKS = 200;
const PAUSE_MS = 400;
const VISIBLE_CHANGE = 0.02;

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
  /** @type {Trail["now"]} */
  #shown = null;
  #shownAt = -Infinity;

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
    if (restarted) [this.#shown, this.#shownAt] = [null, -Infinity];
  }

  /** Whether it is worth drawing again, which plotly does slowly. @param {number} clock In ms. */
  isDue(clock) {
    const [now, shown] = [this.now, this.#shown];
    if (!now || clock < this.#shownAt + PAUSE_MS) return false;
    const same = shown?.setup === now.setup && shown.settled === now.settled &&
      Math.abs(shown.r - now.r) < VISIBLE_CHANGE;
    if (!same) [this.#shown, this.#shownAt] = [now, clock];
    return !same;
  }

  /**
   * The present state is hollow until it has settled.
   * @param {keyof Setup} vary
   * @param {string} color
   */
  trace(vary, color) {
    const points = [...this.marks, ...(this.now ? [this.now] : [])];
    const symbol = this.now?.settled ? "circle" : "circle-open";
    return {
      type: "scatter",
      mode: "markers",
      name: "live",
      meta: "live",
      hoverinfo: "skip",
      x: points.map(({ setup }) => setup[vary]),
      y: points.map(({ r }) => r),
      marker: {
        size: [...this.marks.map(() => 6), 10],
        symbol: [...this.marks.map(() => "circle"), symbol],
        color,
        opacity: 1,
        line: { width: [...this.marks.map(() => 0), 2], color },
      },
    };
  }
}
