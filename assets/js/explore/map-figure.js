// The phase diagram as plotly data. Nothing here keeps any state.

import { config, element } from "../core/dom.js";
import { dot } from "../core/plots.js";

const STAR_VIEW = { sigma: 0.13, K: 0.055 };
const GLYPHS = {
  "circle": "●",
  "circle-open": "○",
  "square": "■",
  "diamond-open": "◇",
  "star": "★",
  "star-open": "☆",
  "x-thin-open": "×",
  "cross-thin-open": "+",
};

const ink = () => config.templates[document.documentElement.dataset.theme].layout.colorway[0];

const isStar = ({ marker }) => marker?.symbol.startsWith("star");

/** The map with the phases' names, and the student's own `marks` and `guess`. */
export function annotated({ data, layout }, marks, guess) {
  const [incoherent] = layout.annotations;
  const corner = { x: 0.05, y: 0.96, xanchor: "left", font: { color: ink() } };
  const annotations = [incoherent, { ...incoherent, ...corner, text: "synchronized" }];
  const traces = [
    ...data.filter((trace) => !isStar(trace)),
    ...markers("yours", marks, "x-thin-open", 7),
    ...markers("your guess", guess ? [guess] : [], "cross-thin-open", 13),
    ...data.filter(isStar),
  ];
  return plain({ data: traces, layout }, { annotations });
}

export const faded = ({ data, layout }) =>
  plain({ data: data.map((trace) => ({ ...trace, opacity: 0.3 })), layout });

/** The student's ramps alone. The shading stays, unseen: plotly reports clicks only on data. */
export function concealed({ data: [shading], layout }, marks) {
  const meta = { title: "Phase diagram", summary: "The map is hidden until you guess." };
  const data = [
    { ...shading, opacity: 0, showscale: false },
    ...markers("your ramps with a loop", marks.filter(({ loop }) => loop), "square", 6),
    ...markers("without one", marks.filter(({ loop }) => loop === false), "circle", 6),
  ];
  return plain({ data, layout }, { meta });
}

/** Without plotly's legend and hover labels, which would cover a third of so small a map. */
export function plain({ data: [shading, ...others], layout }, changes = {}) {
  return {
    data: [{ ...shading, hoverinfo: "none", hovertemplate: null }, ...others],
    layout: { ...layout, annotations: [], hoverdistance: 5, showlegend: false, ...changes },
  };
}

export const isNear = (star, place) =>
  Object.entries(STAR_VIEW).every(([name, reach]) => Math.abs(place[name] - star[name]) < reach);

export function zoomedTo(star, { data, layout }) {
  const around = (name) => [star[name] - STAR_VIEW[name], star[name] + STAR_VIEW[name]];
  const xaxis = { ...layout.xaxis, range: around("sigma") };
  const yaxis = { ...layout.yaxis, range: around("K") };
  return { data, layout: { ...layout, xaxis, yaxis } };
}

export function keyEntries({ data }) {
  return data.filter(({ name }) => name).map(({ name, marker: { symbol, color } }) => {
    const look = { style: `color:${color ?? "var(--ink)"}`, "aria-hidden": "true" };
    const help = config.glossary[GLYPHS[symbol].replace("☆", "★")];
    return element("span", { "data-help": help }, element("span", look, GLYPHS[symbol]), name);
  });
}

export function positionShapes({ sigma, K, J }) {
  if (!J) return [];
  return [
    dot(sigma / J, K / J, 8, { name: "position", line: { width: 1.5 } }),
    dot(sigma / J, K / J, 2.5, { name: "position", fillcolor: ink() }),
  ];
}

export function pathShapes(ramp) {
  if (!ramp?.J || !["sigma", "K"].includes(ramp.vary)) return [];
  const [usualStart, usualStop] = config.usual[ramp.vary];
  const from = { ...ramp, [ramp.vary]: ramp.start ?? usualStart };
  const to = { ...ramp, [ramp.vary]: ramp.stop ?? usualStop };
  const { J } = ramp;
  const ends = { x0: from.sigma / J, y0: from.K / J, x1: to.sigma / J, y1: to.K / J };
  return [{ type: "line", name: "ramp", ...ends, opacity: 0.6, line: { width: 1.6, dash: "dot" } }];
}

export function phaseAt({ figure, names, phases }, sigma, K) {
  const { x, y } = figure.data[0];
  const index = (axis, value) => Math.round((value - axis[0]) / (axis[1] - axis[0]));
  return names[phases[index(y, K)]?.[index(x, sigma)]] ?? "beyond the map";
}

/** A list of one trace, or of none if there are no places. */
function markers(name, places, symbol, size) {
  if (!places.length) return [];
  return [{
    type: "scatter",
    mode: "markers",
    name,
    x: places.map(({ sigma }) => sigma),
    y: places.map(({ K }) => K),
    text: places.map(({ label }) => label ?? name),
    hoverinfo: "text",
    marker: { symbol, size, line: { width: 1.6 } },
  }];
}
