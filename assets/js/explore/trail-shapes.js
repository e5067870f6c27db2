// @ts-check
// Draw the live ring's trail on a ramp's axes, as shapes for the plot's overlay.

import { config } from "../core/dom.js";
import { dot, polyline } from "../dash/overlay.js";

/** @import { Shape } from "../dash/overlay.js" */
/** @import { Setup } from "../model/types.js" */
/** @import { Trail } from "./trail.js" */

const GOLD = config.colours.synchrony;
const DASHED = { dash: "dash" };

/**
 * The lines of a live ramp, the marks, and the present state, which is hollow until it has settled.
 * @param {Trail} trail
 * @param {keyof Setup} vary
 * @param {string | undefined} heading The direction in which a live ramp is going, if one runs.
 * @param {{ isMeasured: boolean, isComparing: boolean }} plot Whether it shows a server's ramp, and
 *   whether it shows kept curves. In a comparison, both directions have the same colour.
 */
export function shapesOf(trail, vary, heading, { isMeasured, isComparing }) {
  const { marks, now } = trail;
  if (!now) return [];
  const colourOf = (/** @type {string} */ way) => config.colours[isComparing ? "forward" : way];
  const lines = (isMeasured ? [] : ["forward", "backward"]).flatMap((way) => {
    const { x, y } = trail.branch(way, vary);
    if (way === heading) [x[x.length], y[y.length]] = [Number(now.setup[vary]), now.r];
    const line = { color: colourOf(way), width: 2.4, ...(way === "backward" && DASHED) };
    return x.length > 1 ? [polyline(x, y, { name: way, line })] : [];
  });
  const dots = marks.filter(({ way }) => !(way && isMeasured)).map(({ setup, r, way }) => {
    const color = way ? colourOf(way) : GOLD;
    /** @type {Partial<Shape>} A saved picture of a ramp leaves out the marks made by hand. */
    const role = !way && (isMeasured || marks[0].way) ? { meta: "extra" } : {};
    const look = { name: "settled", line: { color }, fillcolor: color, ...role };
    return dot(Number(setup[vary]), r, 2, look);
  });
  const fill = now.settled && { fillcolor: GOLD };
  const live = { name: "live", line: { color: GOLD }, ...fill };
  return [...lines, ...dots, dot(Number(now.setup[vary]), now.r, 4.5, { ...live, meta: "extra" })];
}
