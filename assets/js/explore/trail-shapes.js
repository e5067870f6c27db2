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
 * @param {boolean} isMeasured Whether the plot shows a server's ramp. The trail is then an extra.
 */
export function shapesOf(trail, vary, heading, isMeasured) {
  const { marks, now } = trail;
  if (!now) return [];
  /** @type {Partial<Shape>} */
  const role = isMeasured ? { meta: "extra" } : {};
  const lines = (isMeasured ? [] : ["forward", "backward"]).flatMap((way) => {
    const { x, y } = trail.branch(way, vary);
    if (way === heading) [x[x.length], y[y.length]] = [Number(now.setup[vary]), now.r];
    const line = { color: config.colours[way], width: 2.4, ...(way === "backward" && DASHED) };
    return x.length > 1 ? [polyline(x, y, { name: way, showlegend: true, line })] : [];
  });
  const dots = marks.filter(({ way }) => !(way && isMeasured)).map(({ setup, r, way }) => {
    const color = way ? config.colours[way] : GOLD;
    const look = { name: "settled", line: { color }, fillcolor: color, ...role };
    return dot(Number(setup[vary]), r, 2, look);
  });
  const fill = now.settled && { fillcolor: GOLD };
  const live = { name: "live", line: { color: GOLD }, ...fill };
  return [...lines, ...dots, dot(Number(now.setup[vary]), now.r, 4.5, { ...live, meta: "extra" })];
}
