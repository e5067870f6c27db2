// The live ring's path across a ramp's axes, which lets a student walk a loop by hand.

import { config } from "../core/dom.js";

const LONGEST = 400;
const PAUSE_MS = 400;
const VISIBLE_CHANGE = 0.03;

/** The parameters, other than the varied one, in which two set-ups differ. */
export const differences = (one, other, vary, names = config.setup) =>
  names.filter((name) => name !== vary && one[name] !== other?.[name]);

export class Trail {
  #points = [];
  #extendedAt = 0;

  /** It grows while only the varied parameter changes. Returns whether it has changed. */
  extend({ setup, r }, vary, restarted) {
    const [first, last] = [this.#points[0], this.#points.at(-1)];
    const afresh = restarted || !last || differences(setup, last.setup, vary).length > 0;
    const moved = afresh || last.setup[vary] !== setup[vary] ||
      Math.abs(last.r - r) > VISIBLE_CHANGE;
    if (!restarted && (!moved || performance.now() < this.#extendedAt + PAUSE_MS)) return false;
    // Until the first steering it is a single dot, so that the first transient leaves no line.
    const steered = !afresh && (this.#points.length > 1 || first.setup[vary] !== setup[vary]);
    this.#points = [...(steered ? this.#points : []), { setup, r }].slice(-LONGEST);
    this.#extendedAt = performance.now();
    return true;
  }

  trace(vary) {
    const size = this.#points.map((point) => (point === this.#points.at(-1) ? 9 : 0));
    return {
      type: "scatter",
      mode: "lines+markers",
      name: "live",
      hoverinfo: "skip",
      x: this.#points.map(({ setup }) => setup[vary]),
      y: this.#points.map(({ r }) => r),
      line: { color: config.colours.faint, width: 1 },
      marker: { size, color: config.colours.synchrony, opacity: 1, line: { width: 0 } },
    };
  }
}
