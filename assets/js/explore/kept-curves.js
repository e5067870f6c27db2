// @ts-check
// The ramps that the user has kept, and how they are drawn and labelled beside the present one.

import { config, element } from "../core/dom.js";
import { canonical, settingInWords } from "../dash/origin.js";

/**
 * @typedef {{ x: number[], y: number[] }} Branch
 * @typedef {{ color: string, symbol: string }} Look
 *
 * @typedef {object} Curve A ramp. Until it has finished, it has no branches.
 * @property {Record<string, any>} parameters
 * @property {string} own The id of the user's own data, or "".
 * @property {boolean} [live] Whether the live ring drew it.
 * @property {Branch} [forward]
 * @property {Branch} [backward]
 */

/** Each of plotly's markers that a curve can have, with its sign in the key. */
const SIGNS = { "circle": "●", "square": "■", "diamond": "◆", "triangle-up": "▲", "star": "★" };
const { forward: ORANGE, family: FAMILY } = config.colours;
/** The markers tell the curves apart without their colours. There is one look for each kept curve. */
const [PRESENT_LOOK, ...LOOKS] = [ORANGE, FAMILY[2], FAMILY[3], FAMILY[0], FAMILY[4]]
  .map((color, index) => ({ color, symbol: Object.keys(SIGNS)[index], size: 7 }));
const MOST_IN_A_LABEL = 3;
const DASHES = { forward: "solid", backward: "dash" };

/** A ramp does not depend on the earlier value of the parameter that it varies. @param {Curve} curve */
const idOf = ({ parameters, own, live }) =>
  JSON.stringify([{ ...parameters, [parameters.vary]: null }, own, live]);

export class KeptCurves {
  /** @type {(Curve & { look: Look })[]} */
  list = [];

  /** @param {Curve} curve */
  has(curve) {
    return this.list.some((other) => idOf(other) === idOf(curve));
  }

  /** If every look is in use, the oldest curve is removed. @param {Curve} curve */
  add(curve) {
    this.remove(curve);
    this.list = this.list.slice(1 - LOOKS.length);
    const [look] = LOOKS.filter((each) => !this.list.some((other) => other.look === each));
    this.list.push({ ...curve, look });
  }

  /** @param {Curve} curve */
  remove(curve) {
    this.list = this.list.filter((other) => idOf(other) !== idOf(curve));
  }

  /**
   * The figure of the present ramp, with those kept curves that vary the same parameter.
   * If there are none, the figure itself is returned. Otherwise its predicted states are left
   * out, because they belong to one curve alone and would confuse the comparison.
   * @param {any} figure
   * @param {Curve} present
   */
  addedTo(figure, present) {
    const { vary } = present.parameters;
    const others = this.list
      .filter((curve) => curve.parameters.vary === vary && idOf(curve) !== idOf(present));
    if (!others.length) return figure;
    const branches = branchesIn(figure);
    const isDrawn = present.live || branches.forward;
    // The overlay draws the live ring's curve, so here it needs only its entry in the key.
    const drawn = { ...present, forward: undefined, backward: undefined, ...branches };
    const curves = isDrawn ? [...others, { ...drawn, look: PRESENT_LOOK }] : others;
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
      meta: { ...meta, summary: `${meta.summary} The curves: ${labels.join("; ")}.` },
    };
    const data = curves.flatMap((curve, index) => tracesOf(curve, labels[index]));
    return { data: [...data, ...waysInKey(() => config.colours.faint)], layout };
  }
}

/** The two branches of a ramp's figure, as far as they have come. @param {any} figure */
export function branchesIn({ data }) {
  const branches = data.filter((/** @type {any} */ { meta }) => Object.hasOwn(DASHES, meta));
  return Object.fromEntries(branches.map((/** @type {any} */ { meta, x, y }) => [meta, { x, y }]));
}

/** Traces with no points, which name the two directions in a legend. @param {(way: string) => string} colourOf */
export const waysInKey = (colourOf) =>
  Object.entries(DASHES).map(([way, dash]) => lineOf(undefined, way, colourOf(way), dash));

/** The entries of a key to these lines, like those of Python's `key_of`. @param {any[]} traces */
export const keyOf = (traces) =>
  traces.filter(({ showlegend }) => showlegend).map(({ name, marker, line: { color, dash } }) => {
    const style = `--sign: ${color}; --dash: ${dash === "dash" ? "dashed" : "solid"}`;
    const sign = marker ? SIGNS[/** @type {keyof SIGNS} */ (marker.symbol)] : "";
    return element("span", { style, "data-sign": sign, "class": marker && "curve" }, name);
  });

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
    ].slice(0, MOST_IN_A_LABEL).join(", ") || "the same ring"
  );
}

/** @param {Curve & { look: Look }} curve @param {string} name */
const tracesOf = ({ forward, backward, look }, name) => [
  { ...lineOf(forward, name, look.color, DASHES.forward), mode: "lines+markers", marker: look },
  { ...lineOf(backward, name, look.color, DASHES.backward), showlegend: false },
];

/** @param {Branch | undefined} branch @param {string} name @param {string} color @param {string} dash */
function lineOf(branch, name, color, dash) {
  const points = branch?.x.length ? { x: branch.x, y: branch.y } : { x: [null], y: [null] };
  const line = { color, dash, width: 3 };
  return { type: "scatter", mode: "lines", name, showlegend: true, line, ...points };
}
