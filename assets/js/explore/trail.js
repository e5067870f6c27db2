// @ts-check
// The live ring on a ramp's axes, which lets a student walk a loop by hand.
//
// A ring lags behind a slider, so its path would show a loop where there is none. Only the states
// in which it has settled leave a mark, and the marks are not joined. A live ramp gives the ring
// the same time at every point, so there each stay leaves a mark, which names its direction.

/** @import { Setup } from "../model/types.js" */
/** @import { Behaviour } from "./behaviour.js" */

/** @typedef {{ id: string, way: string, isOver: boolean }} Stay At one point of a live ramp. */

const MOST_MARKS = 160;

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
  /** @type {{ setup: Setup, r: number, id: number | string, way?: string }[]} One for each stay. */
  marks = [];
  /** @type {{ setup: Setup, r: number, settled: boolean } | null} */
  now = null;

  /**
   * The marks last while only the varied parameter changes.
   * @param {{ setup: Setup, changedAt: number }} ring
   * @param {Behaviour} behaviour
   * @param {keyof Setup} vary
   * @param {boolean} restarted
   * @param {Stay | null} stay
   */
  follow({ setup, changedAt }, { kind, r }, vary, restarted, stay = null) {
    const afresh = restarted ||
      differences(setup, this.now?.setup ?? null, vary, Object.keys(setup)).length > 0;
    const settled = kind !== "settling";
    const mark = { setup, r, id: stay?.id ?? changedAt, way: stay?.way };
    const earlier = afresh ? [] : this.marks.filter(({ id }) => id !== mark.id);
    this.marks = [...earlier, ...(settled || stay?.isOver ? [mark] : [])].slice(-MOST_MARKS);
    this.now = { setup, r, settled };
  }

  /** One direction of a live ramp, as points of a plot. @param {string} way @param {keyof Setup} vary */
  branch(way, vary) {
    const marks = this.marks.filter((mark) => mark.way === way);
    return { x: marks.map(({ setup }) => Number(setup[vary])), y: marks.map(({ r }) => r) };
  }
}
