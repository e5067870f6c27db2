// @ts-check
// What has been done to the live ring since it started, so that it can be done again.

/** @import { Setup } from "../model/types.js" */
/** @import { Hold } from "../model/simulation.js" */
/** @typedef {{ time: number, set?: Partial<Setup>, kick?: number, put?: Hold }} Move */

const MOST_MOVES = 400;

export class Moves {
  /** @type {Setup | null} */ start = null;
  /** @type {Move[]} */ list = [];
  /** @type {Setup | null} */ #last = null;

  /**
   * @param {number} time
   * @param {{ setup: Setup | null, draw: unknown, kick: number, held: Hold | null, letGo: boolean }} order
   */
  add(time, { setup, draw, kick, held, letGo }) {
    if (draw) [this.start, this.#last, this.list] = [setup, setup, []];
    if (setup && !draw) {
      const before = new Map(Object.entries(this.#last ?? {}));
      const changed = Object.entries(setup).filter(([name, value]) => value !== before.get(name));
      this.list.push({ time, set: Object.fromEntries(changed) });
      this.#last = setup;
    }
    if (kick) this.list.push({ time, kick });
    if (held && letGo) this.list.push({ time, put: held });
    if (this.list.length > MOST_MOVES) this.#joinClosest();
  }

  /** A drag leaves a move in every frame, so the two nearest in time become one. */
  #joinClosest() {
    const gaps = this.list.slice(1).map(({ time }, index) => time - this.list[index].time);
    const at = gaps.indexOf(Math.min(...gaps));
    const [earlier, later] = this.list.slice(at);
    this.list.splice(at, 2, { ...earlier, ...later, set: { ...earlier.set, ...later.set } });
  }
}
