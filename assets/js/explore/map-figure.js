// The phase diagram as plotly data. Nothing here keeps any state.

import { config } from "../core/dom.js";
import { dot } from "../core/plots.js";

const STAR_VIEW = { sigma: 0.13, K: 0.055 };
/** A view this many times as wide as the close-up still gets its detail. */
const WIDEST_CLOSE_UP = 2;

const ink = () => config.templates[document.documentElement.dataset.theme].layout.colorway[0];

const isStar = ({ marker }) => marker?.symbol?.startsWith("star");

/** The map with the student's own `marks` and `guess`. */
export function annotated({ data, layout }, marks, guess) {
  const traces = [
    ...data.filter((trace) => !isStar(trace)),
    ...markers("yours", marks, "x-thin-open", 7),
    ...markers("your guess", guess ? [guess] : [], "cross-thin-open", 13),
    ...data.filter(isStar),
  ];
  const inInk = (label) => ({ ...label, font: { color: ink(), ...label.font } });
  return plain({ data: traces, layout }, { annotations: layout.annotations.map(inInk) });
}

export const faded = ({ data, layout }) =>
  plain({ data: data.map((trace) => ({ ...trace, opacity: 0.3 })), layout });

/** The student's ramps alone. The shading stays, unseen: plotly reports clicks only on data. */
export function concealed({ data: [shading], layout }, marks) {
  const meta = { title: "Phase diagram", summary: "The map is hidden until you guess." };
  const data = [
    { ...shading, opacity: 0, showscale: false },
    ...markers("your ramps with a loop", marks.filter(({ loop }) => loop), "square", 6),
    ...markers(
      "your ramps without a loop",
      marks.filter(({ loop }) => loop === false),
      "circle",
      6,
    ),
  ];
  // One layer opens on the star, which would give it away.
  const whole = (axis, cells) => ({ ...axis, range: [cells[0] - 0.02, cells.at(-1) + 0.02] });
  const [xaxis, yaxis] = [whole(layout.xaxis, shading.x), whole(layout.yaxis, shading.y)];
  return plain({ data, layout }, { meta, xaxis, yaxis });
}

/** Without plotly's legend and hover labels, which would cover a third of so small a map. */
export function plain({ data: [shading, ...others], layout }, changes = {}) {
  return {
    data: [{ ...shading, hoverinfo: "none", hovertemplate: null }, ...others],
    layout: { ...layout, annotations: [], hoverdistance: 5, showlegend: false, ...changes },
  };
}

/** The ranges round the star. */
export function closeUpOf({ figure, star }) {
  const around = (name) => [star[name] - STAR_VIEW[name], star[name] + STAR_VIEW[name]];
  const { x = around("sigma"), y = around("K") } = figure.layout.meta.zoom ?? {};
  return { x, y };
}

/** Whether a reader who has dragged out this view is looking closely at the star. */
export function isCloseUp(view, atlas) {
  const [near, width] = [closeUpOf(atlas), ([low, high]) => high - low];
  const overlaps = (on) => view[on][0] < near[on][1] && near[on][0] < view[on][1];
  return overlaps("x") && overlaps("y") && width(view.x) < WIDEST_CLOSE_UP * width(near.x);
}

export function within({ x, y }, { data, layout }) {
  const [xaxis, yaxis] = [{ ...layout.xaxis, range: x }, { ...layout.yaxis, range: y }];
  return { data, layout: { ...layout, xaxis, yaxis } };
}

/** With the close-up's labels and finer structure. */
export function closer({ data: [shading, ...others], layout }) {
  const { zoom } = layout.meta;
  if (!zoom) return { data: [shading, ...others], layout };
  const data = [
    zoom.hides_shading ? { ...shading, opacity: 0 } : shading,
    ...others,
    ...zoom.data,
  ];
  const summary = `${layout.meta.summary} ${zoom.sentence}`;
  const meta = { ...layout.meta, summary };
  return { data, layout: { ...layout, meta, annotations: zoom.annotations } };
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

/** Null beyond the map. The outlines are sharper than the grid, in a layer that has them. */
export function regionAt({ figure: { data }, regions, phases }, sigma, K) {
  const [{ x, y }] = data;
  const index = (axis, value) => Math.round((value - axis[0]) / (axis[1] - axis[0]));
  const onGrid = regions[phases[index(y, K)]?.[index(x, sigma)]] ?? null;
  const outlines = data.filter(({ meta }) => meta?.region);
  const inland = x[0] < sigma && sigma < x.at(-1) && K < y.at(-1);
  if (!onGrid || !outlines.length || !inland) return onGrid;
  return outlines.findLast((outline) => encloses(outline, sigma, K))?.meta.region ?? "incoherent";
}

/** A line leftwards from a point inside crosses the outline an odd number of times. */
function encloses({ x, y }, sigma, K) {
  const crosses = (_, i) => {
    const [x0, y0] = [x.at(i - 1), y.at(i - 1)];
    return y0 > K !== y[i] > K && x0 + ((K - y0) * (x[i] - x0)) / (y[i] - y0) < sigma;
  };
  return x.filter(crosses).length % 2 === 1;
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
