// @ts-check
// Turn what is on screen into a lab book's entry: its pictures, its set-up and how to redo it.

import { brief, config, element, fixed } from "../core/dom.js";
import { hashOf, newId } from "../core/store.js";
import { record } from "../record/open.js";
import { bookOf } from "./store.js";

/** @import { Picture } from "./entry.js" */

const PICTURE = { width: 440, height: 280, scale: 1.8 }; // Small, so that its labels print legibly.
const WIDEST_CANVAS_PX = 640;
const ALWAYS_STATED = ["sigma", "K", "L", "seed"];
const MOST_MOVES_IN_WORDS = 8;

/** @param {Element} part */
const isDisplayed = (part) => part.getClientRects().length > 0;

/** Explore's canvases and plots that can be seen. @param {any} explore */
export function visiblePlots({ series, map, ramp }) {
  const canvases = [...document.querySelectorAll("#explore .cards canvas")].filter(isDisplayed);
  const plots = [...series.plots, map.plot, ramp.plot].filter(({ area }) => isDisplayed(area));
  return [...canvases, ...plots];
}

/** @param {any[]} plots Each a canvas or a `Plot`. @returns {Picture[]} */
export const picturesOf = (plots) =>
  plots.flatMap((plot) => {
    if (plot instanceof HTMLCanvasElement) return plot.width ? [copyOf(plot)] : [];
    if (!plot.figure) return [];
    const { data, layout } = plot.figure;
    return [sketched({ data, layout: { ...layout, shapes: plot.shapes ?? layout.shapes } })];
  });

/** Drawing it would stall the ring, so that waits for `develop`. @param {any} figure @returns {Picture} */
const sketched = (figure) => ({ ...figure.layout.meta, figure: structuredClone(figure) });

/** @param {HTMLCanvasElement} canvas @returns {Picture} */
function copyOf(canvas) {
  const scale = Math.min(1, WIDEST_CANVAS_PX / canvas.width);
  const [width, height] = [canvas.width, canvas.height].map((side) => Math.ceil(scale * side));
  const copy = element("canvas", { width, height });
  const pen = copy.getContext("2d");
  pen.fillStyle = getComputedStyle(canvas).getPropertyValue("--paper");
  pen.fillRect(0, 0, width, height);
  pen.drawImage(canvas, 0, 0, width, height);
  const title = canvas.closest(".card")?.querySelector("h2")?.textContent ?? "";
  const summary = document.getElementById(`${canvas.id}-caption`)?.textContent ?? "";
  return { title, summary, png: copy.toDataURL() };
}

/** The same picture as a PNG, once plotly is there. @param {Picture} picture @returns {Promise<Picture>} */
export async function develop(picture) {
  const { figure, title, summary } = picture;
  const { Plotly } = /** @type {any} */ (window);
  if (!figure || !Plotly.toImage) return picture;
  // On the page a key stands beside the plot. A picture must carry its own.
  const alone = { showlegend: undefined, margin: { t: 44, l: 60 }, paper_bgcolor: "white" };
  const layout = {
    ...figure.layout,
    ...alone,
    template: config.series.blanks.series.layout.template,
  };
  return { title, summary, png: await Plotly.toImage({ data: figure.data, layout }, PICTURE) };
}

/** @param {Record<string, any>} values @param {Record<string, any>} [defaults] Those are left out. */
function inWords(values, defaults) {
  const shown = (/** @type {any} */ value) =>
    Array.isArray(value) && value.length > 12
      ? `${value.length} of my own`
      : [value ?? "auto"].flat().map((x) => (typeof x === "number" ? brief(x, 5) : x)).join(" ");
  const stated = (/** @type {string} */ name) =>
    !defaults || (ALWAYS_STATED.includes(name) && name in defaults && name !== values.vary) ||
    String(values[name] ?? "") !== String(defaults[name] ?? "");
  return Object.keys(values).filter(stated)
    .map((name) => `${config.symbols[name] ?? name} = ${shown(values[name])}`).join(", ");
}

/** @param {any} view A job's. */
export function jobResult({ experiment, document: saved, summary, figures, code }) {
  const stated = Object.entries(JSON.parse(saved).parameters);
  const values = Object.fromEntries(stated.filter(([, value]) => value !== null));
  return {
    setup: inWords(values, config.experiments[experiment]?.defaults ?? {}),
    command: code.command,
    recipe: { experiment, values, summary },
    pictures: Object.values(figures).map(sketched),
  };
}

/** @param {any} explore */
export function liveResult({ ring, setup }) {
  const { start, list: moves } = ring.moves;
  const { numbers } = setup.own;
  const values = { ...start, ...setup.pick(["speed", "show"]), ...numbers };
  const course = movesInWords(moves);
  const began = inWords({ ...start, ...numbers }, config.explore);
  return {
    setup: `${began}. ${course}At t = ${brief(ring.time)}, r = ${fixed(ring.r)}.`,
    recipe: { experiment: "live", values, moves: structuredClone(moves), until: ring.time },
  };
}

/** A drag is told by where it came to rest. @param {any[]} moves */
function movesInWords(moves) {
  const rests = moves.filter(({ time, set }, index) => {
    const next = moves[index + 1];
    return !(set && next?.set && next.time < time + 20 &&
      String(Object.keys(set)) === String(Object.keys(next.set)));
  });
  const words = rests.map(({ set, kick }) =>
    kick ? "a kick" : set ? inWords(set) : "one oscillator moved by hand"
  );
  const last = words.slice(-MOST_MOVES_IN_WORDS).join("; ");
  return words.length ? `Then ${words.length > MOST_MOVES_IN_WORDS ? "… " : ""}${last}. ` : "";
}

/**
 * Keep a job's result, or else the live ring with these plots.
 * @param {any} explore
 * @param {any} subject
 * @param {any[]} plots
 */
export function keepResult(explore, subject, plots) {
  const source = document.documentElement.dataset.page === "experiments"
    ? "Experiments"
    : "Explore";
  if (!subject?.document) {
    const entry = { kind: "result", id: newId(), title: "The live ring", source };
    return bookOf(record).keep(entry, { ...liveResult(explore), pictures: picturesOf(plots) });
  }
  const { experiment, example, parameters, summary, complete, conclusion } = subject;
  const name = config.experiments[experiment]?.title ?? experiment;
  const title = example ? `${name} (an example, not my own run)` : name;
  // The same job has the same id, so running it twice keeps it once.
  const id = hashOf(JSON.stringify([Boolean(example), experiment, parameters, summary]));
  const text = complete ? conclusion : "This was kept before it had finished.";
  const reply = /** @type {import("../record/fields.js").Reply} */ ({ text });
  return bookOf(record).keep({ kind: "result", id, title, source, reply }, jobResult(subject));
}
