// @ts-check
// The ramps that the user has kept, and how they are drawn and labelled beside the present one.

import { config } from "../core/dom.js";
import { canonical, settingInWords } from "../dash/origin.js";

/**
 * @typedef {{ x: number[], y: number[] }} Branch
 *
 * @typedef {object} Curve A ramp. Until it has finished, it has no branches.
 * @property {Record<string, any>} parameters
 * @property {string} own The id of the user's own data, or "".
 * @property {boolean} [live] Whether the live ring drew it.
 * @property {Branch} [forward]
 * @property {Branch} [backward]
 */

/** They differ from the orange and violet of the present ramp, and set how many can be kept. */
const COLOURS = [2, 3, 0, 4].map((index) => config.colours.family[index]);
const MOST_IN_A_LABEL = 3;
/** The values of r at which labels stand, so that they do not cover each other. */
const LABEL_HEIGHTS = [0.62, 0.46, 0.78, 0.3, 0.14];

/** @param {Curve} curve */
const idOf = ({ parameters, own, live }) => JSON.stringify([parameters, own, live]);

export class KeptCurves {
  /** @type {Curve[]} */
  list = [];

  /** @param {Curve} curve */
  has(curve) {
    return this.list.some((other) => idOf(other) === idOf(curve));
  }

  /** Returns whether there was room for it. @param {Curve} curve */
  add(curve) {
    this.remove(curve);
    return this.list.length < COLOURS.length && Boolean(this.list.push(curve));
  }

  /** @param {Curve} curve */
  remove(curve) {
    this.list = this.list.filter((other) => idOf(other) !== idOf(curve));
  }

  /**
   * The figure of the present ramp, with those kept curves that vary the same parameter.
   * If there are none, the figure itself is returned.
   * @param {any} figure
   * @param {Curve} present
   */
  addedTo(figure, present) {
    const { vary } = present.parameters;
    const others = this.list
      .map((curve, index) => ({ ...curve, colour: COLOURS[index] }))
      .filter((curve) => curve.parameters.vary === vary && idOf(curve) !== idOf(present));
    if (!others.length) return figure;
    const curves = [{ ...present, colour: config.colours.forward }, ...others];
    const labels = labelsOf(curves, vary);
    const xs = others.flatMap(({ forward }) => forward?.x ?? []);
    const margin = 0.03 * (Math.max(...xs) - Math.min(...xs));
    const { xaxis, meta } = figure.layout;
    const range = [
      Math.min(xaxis.range[0], Math.min(...xs) - margin),
      Math.max(xaxis.range[1], Math.max(...xs) + margin),
    ];
    const layout = {
      ...figure.layout,
      xaxis: { ...config.ramp.blanks[vary].layout.xaxis, range },
      annotations: curves.flatMap((curve, n) => labelOn(curve, labels[n], LABEL_HEIGHTS[n], range)),
      meta: { ...meta, summary: `${meta.summary} Kept curves: ${labels.slice(1).join("; ")}.` },
    };
    const traces = others.flatMap((curve, index) => tracesOf(curve, labels[index + 1]));
    return { data: [...traces, ...figure.data], layout };
  }
}

/**
 * Name each curve by the fixed one of σ and K, and by whatever else differs between the curves.
 * @param {Curve[]} curves @param {string} vary
 */
function labelsOf(curves, vary) {
  const differ = (/** @type {(curve: Curve) => unknown} */ read) =>
    new Set(curves.map(read)).size > 1;
  const held = { sigma: "K", K: "sigma" }[vary];
  const names = [...config.setup, "dwell"].filter((name) =>
    name === held || (name !== vary && differ(({ parameters }) => canonical(parameters[name])))
  );
  return curves.map(({ parameters, own, live }) =>
    [
      ...(own && differ((curve) => curve.own) ? ["own data"] : []),
      ...names.map((name) => settingInWords(name, parameters[name], config.symbols)),
      ...(live && differ((curve) => curve.live) ? ["live"] : []),
    ].slice(0, MOST_IN_A_LABEL).join(", ") || "kept"
  );
}

/** @param {Curve & { colour: string }} curve @param {string} name */
function tracesOf({ forward, backward, colour }, name) {
  const look = { type: "scatter", mode: "lines", meta: "kept", name, showlegend: false };
  const line = { color: colour, width: 3 };
  return [{ ...look, ...forward, line }, { ...look, ...backward, line: { ...line, dash: "dash" } }];
}

/**
 * A label beside the place where the curve passes the given height. It stands under the curve's
 * ordered part, clear of both branches, unless that is too near the edge of the plot.
 * @param {Curve & { colour: string }} curve
 * @param {string} text @param {number} height @param {number[]} range
 */
function labelOn({ forward, backward, colour }, text, height, [low, high]) {
  if (!forward || !backward) return [];
  const { x, y } = forward;
  const ordered = Math.sign((x[x.length - 1] - x[0]) * (y[y.length - 1] - y[0])) || 1;
  const places = [forward, backward].map((branch) => placeAt(branch, height));
  const crossing = places.filter((place) => place.y === height);
  const [left, right] = [0, -1].map((end) =>
    (crossing.length ? crossing : places).sort((a, b) => a.x - b.x).at(end) ?? places[0]
  );
  const room = 0.25 * (high - low);
  const onRight = ordered > 0 ? right.x < high - room : left.x < low + room;
  const isBelow = crossing.length ? onRight === ordered > 0 : y[0] > height;
  return [{
    ...(onRight ? right : left),
    text: `<b>${text}</b>`,
    font: { color: colour, size: 13 },
    xanchor: onRight ? "left" : "right",
    yanchor: isBelow ? "top" : "bottom",
    xshift: onRight ? 5 : -5,
  }];
}

/** Where a branch crosses a height, or else its point nearest to it. @param {Branch} branch @param {number} height */
function placeAt({ x, y }, height) {
  const after = y.findIndex((r, index) => index > 0 && r > height !== y[index - 1] > height);
  const nearest = y.indexOf((y[0] > height ? Math.min : Math.max)(...y));
  if (after < 0) return { x: x[nearest], y: y[nearest] };
  const share = (height - y[after - 1]) / (y[after] - y[after - 1]);
  return { x: x[after - 1] + share * (x[after] - x[after - 1]), y: height };
}
