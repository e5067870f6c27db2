// @ts-check
// What the server read from a user's file: its columns to choose from, and the chosen numbers.

import { brief, button, element, row } from "../core/dom.js";

/** @typedef {{ position: number, label: string, first: string[] }} Column */
/** @typedef {(kind: "frequencies" | "phases", values: number[]) => void} Use */
/**
 * @typedef {object} Reading
 * @property {number[]} values
 * @property {string[]} notes What was skipped or assumed.
 * @property {string[]} doubts The notes that deserve a second look.
 * @property {string | null} degrees Why the numbers, as phases, seem to be in degrees.
 */

const PREVIEWED = 8;
const BARS = 30;

/**
 * @param {{ columns?: Column[], column?: number }} reply `column` is the one that was read, if any.
 * @param {(position: number) => void} choose
 */
export function columnChoice({ columns = [], column }, choose) {
  if (columns.every(({ position }) => position === column)) return [];
  const options = columns.map(({ position, label, first }) => {
    const radio = { type: "radio", name: "column", checked: position === column };
    return element(
      "label",
      {},
      element("input", { ...radio, onchange: () => choose(position) }),
      element("strong", {}, label),
      element("span", { class: "note" }, `${first.map((cell) => cell || "empty").join(" · ")} …`),
    );
  });
  const question = element("legend", {}, "Which numbers do you mean?");
  return [element("fieldset", {}, question, element("div", {}, options))];
}

/**
 * @param {string} name
 * @param {Reading} reading
 * @param {Use} use
 */
export function previewOf(name, { values, notes, doubts, degrees }, use) {
  const first = values.slice(0, PREVIEWED).map((value) => brief(value, 6)).join(", ");
  const scaling = scalingOf(values);
  const radians = () => values.map((value) => value * Math.PI / 180);
  const warning = degrees && `If these are phases, they seem to be in degrees: ${degrees}.`;
  return [
    element("h3", {}, `${name}: ${values.length} numbers`),
    element("p", {}, `${first}${values.length > PREVIEWED ? ", …" : ""}`),
    histogram(values),
    element("p", { class: "note" }, notes.filter((note) => !doubts.includes(note)).join(" ")),
    element("p", { class: "caution" }, doubts.join(" ")),
    scaling.offer,
    element("p", { class: "caution" }, warning),
    row(
      button("Use as frequencies", () => use("frequencies", scaling.apply()), { class: "primary" }),
      button("Use as phases in radians", () => use("phases", values)),
      button("Use as phases in degrees", () => use("phases", radians())),
    ),
  ];
}

/** @param {number[]} values */
function scalingOf(values) {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const deviation = Math.sqrt(
    values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length,
  );
  const box = element("input", { type: "checkbox", disabled: !deviation });
  const words = deviation
    ? `Centre and scale frequencies: subtract their mean, ${brief(mean, 4)}, and divide by their ` +
      `standard deviation, ${brief(deviation, 4)}. The σ slider then sets their true spread.`
    : "All of these are equal, so they cannot be scaled.";
  return {
    offer: element("label", { class: "check" }, box, words),
    apply: () => box.matches(":checked") ? values.map((v) => (v - mean) / deviation) : values,
  };
}

/** @param {number[]} values */
function histogram(values) {
  const [low, high] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
  const counts = Array(BARS).fill(0);
  for (const value of values) {
    counts[Math.min(BARS - 1, Math.floor((BARS * (value - low)) / (high - low || 1)))] += 1;
  }
  const bars = counts.map((count) =>
    element("span", { style: `height:${(100 * count) / Math.max(...counts)}%` })
  );
  const caption = element(
    "figcaption",
    { class: "note" },
    `They range from ${brief(low, 4)} to ${brief(high, 4)}.`,
  );
  return element("figure", {}, element("div", { class: "bars" }, bars), caption);
}
