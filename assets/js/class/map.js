// @ts-check
// The class's map: where order was lost and regained, the guesses of the star, and the atlas.

import { config, element, fixed } from "../core/dom.js";
import { Plot } from "../core/plots.js";
import { answer, get } from "../core/server.js";
import { counted } from "./parts.js";

/** @import { Place, Point } from "./types.js" */
/** @typedef {{ points: Point[], guesses: Place[], revealed: boolean, chosen?: Point }} Content */

const CLICK_STEP = 0.005;
const SAME_PLACE = 0.03; // Edges this close are one step of a ramp apart, and no loop.
const LEGEND = { orientation: "v", x: 1, xanchor: "right", y: 0.02, yanchor: "bottom" };
const narrow = matchMedia("(max-width: 720px)");

export class ClassMap {
  root = element("figure", { class: "plot class-map" });
  #blank = answer(get("_class/blank-map"));

  /** @param {{ onPoint?: (ramp: number) => void, onPlace?: (place: Place) => void }} listeners */
  constructor({ onPoint, onPlace }) {
    this.takesPlaces = Boolean(onPlace);
    this.plot = new Plot(this.root, {
      plotly_click: (/** @type {any} */ { points: [{ x, y, customdata }] }) =>
        onPlace ? onPlace({ sigma: x, K: y }) : customdata && onPoint?.(customdata),
    });
  }

  /** @param {Content} content */
  async draw({ points, guesses, revealed, chosen }) {
    const { layout, looks, atlas } = await this.#blank;
    const placed = points.filter(({ lost }) => lost !== null);
    const known = revealed ? atlas.data : [];
    const data = [
      ...(this.takesPlaces ? [clickable(layout)] : []),
      ...known.filter((/** @type {any} */ { mode }) => mode !== "markers"),
      ...loops(placed),
      guesses.length > 1
        ? { ...markers("guesses", guesses, "cross-thin-open", 6), opacity: 0.6 }
        : markers("guess", guesses, "cross-thin-open", 12),
      ...Object.entries(looks).map(([verdict, look]) =>
        edges(placed.filter((point) => point.verdict === verdict), `it ${verdict}`, look)
      ),
      markers("", chosen?.lost ? [{ sigma: chosen.lost, K: chosen.K }] : [], "circle-open", 17),
      ...known.filter((/** @type {any} */ { mode }) => mode === "markers"),
    ];
    const meta = { ...layout.meta, summary: summary(placed) };
    const annotations = revealed ? atlas.labels : [];
    const key = { legend: narrow.matches ? {} : LEGEND, showlegend: true };
    this.plot.draw({ data, layout: { ...layout, ...key, meta, annotations } });
  }

  /** @param {Place[]} guesses */
  async verdictOn(guesses) {
    const { atlas: { star } } = await this.#blank;
    const published = `The published star is at ${placeInWords(star)}.`;
    if (!guesses.length) return published;
    const middle = {
      sigma: median(guesses.map(({ sigma }) => sigma)),
      K: median(guesses.map(({ K }) => K)),
    };
    const whose = guesses.length === 1 ? "The guess" : "The median guess";
    return `${published} ${whose} was ${placeInWords(middle)}.`;
  }
}

/** @param {Place} place */
export const placeInWords = ({ sigma, K }) => `σ = ${fixed(sigma)}, K = ${fixed(K)}`;

/** @param {number[]} values */
function median(values) {
  const [sorted, middle] = [[...values].sort((a, b) => a - b), (values.length - 1) / 2];
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** @param {Point[]} points */
function summary(points) {
  const parts = ["faded", "jumped"].map((verdict) => {
    const Ks = points.filter((point) => point.verdict === verdict).map(({ K }) => K);
    const span = ` for K from ${fixed(Math.min(...Ks), 3)} to ${fixed(Math.max(...Ks), 3)}`;
    return `${verdict} in ${counted(Ks.length, "ramp")}${Ks.length ? span : ""}`;
  });
  return `A map of where order was lost. It ${parts.join(", and ")}.`;
}

/**
 * @param {string} name
 * @param {Place[]} places
 * @param {string} symbol
 * @param {number} size
 */
const markers = (name, places, symbol, size) => ({
  type: "scatter",
  mode: "markers",
  name,
  showlegend: Boolean(name),
  x: places.map(({ sigma }) => sigma),
  y: places.map(({ K }) => K),
  hoverinfo: "skip",
  marker: { symbol, size, line: { width: 1.5 } },
});

/**
 * @param {Point[]} points
 * @param {string} name
 * @param {object} look
 */
const edges = (points, name, look) => ({
  ...markers(name, points.map(({ lost, K }) => ({ sigma: lost ?? 0, K })), "", 0),
  meta: "points",
  marker: { ...look, size: 7, opacity: 0.85 },
  customdata: points.map(({ ramp }) => ramp),
  hoverinfo: points[0]?.ramp ? "x+y" : "skip",
});

/**
 * A line from where order was lost to where it returned, or to σ = 0 if it never did.
 * @param {Point[]} points
 */
function loops(points) {
  const open = points.filter(({ lost, regained }) => (lost ?? 0) - (regained ?? 0) > SAME_PLACE);
  const closed = open.flatMap(({ regained: sigma, K }) => (sigma === null ? [] : [{ sigma, K }]));
  const line = { color: config.colours.faint, width: 1 };
  return [{
    ...markers("hysteresis", [], "", 0),
    mode: "lines",
    line,
    x: open.flatMap(({ lost, regained }) => [lost, regained ?? 0, null]),
    y: open.flatMap(({ K }) => [K, K, null]),
  }, {
    ...markers("order returned", closed, "", 0),
    marker: { symbol: "triangle-left", size: 7, color: line.color },
  }];
}

/**
 * plotly reports clicks only on data, so this covers the map, unseen.
 * @param {any} layout
 */
function clickable({ xaxis, yaxis }) {
  const [x, y] = [xaxis.range, yaxis.range].map(([low, high]) =>
    Array.from(
      { length: Math.round((high - low) / CLICK_STEP) + 1 },
      (_, i) => Number((low + i * CLICK_STEP).toFixed(3)),
    )
  );
  const z = y.map(() => x.map(() => 0));
  return { type: "heatmap", x, y, z, opacity: 0, showscale: false, hoverinfo: "none" };
}
