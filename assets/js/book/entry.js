// @ts-check
// One entry of the lab book, and how it reads.

import { reworded, typesetIn, withQuoteTypeset } from "../core/typeset.js";

/** @import { Piece } from "../core/typeset.js" */

/**
 * @typedef {object} Picture
 * @property {string} title
 * @property {string} summary
 * @property {string} [png] As a data URL.
 * @property {any} [figure] For plotly, until the book is next opened.
 *
 * @typedef {object} Recipe How a result is redone.
 * @property {string} experiment Its name, or "live".
 * @property {Record<string, any>} values The parameters, or the live ring's at its start.
 * @property {any[]} [moves] What was done to the live ring, as in `live/moves.js`.
 * @property {number} [until] The live ring's time at the end.
 * @property {Record<string, any>} [summary] What the experiment found.
 *
 * @typedef {{ setup?: string, command?: string, recipe?: Recipe, pictures?: Picture[] }} Attachment
 * @typedef {import("../record/entry.js").Entry & Attachment} BookEntry
 *
 * @typedef {object} Book
 * @property {string} name
 * @property {string} student_id
 * @property {string} owner The random id of the person whose record it came from.
 * @property {string} member Their place in a class, as an entry's `member` gives it.
 * @property {string} lacks What could not be read from the browser's store, in words.
 * @property {BookEntry[]} entries
 * @property {import("../record/entry.js").Entry[]} progress The rest of what restores the lessons.
 */

/** What a try was made for, in the order in which a printed book shows them. */
export const PURPOSES = { assignment: "Assignment", class: "Class", practice: "Practice" };

/** What the student did. */
const WORK = {
  question: "Question",
  prediction: "I chose",
  measurement: "I measured",
  prompt: "Asked",
  answer: "My answer",
  verdict: "Verdict",
  help: "I pressed",
};
/** What the page said, and how to do it again. */
const BACKGROUND = {
  task: "Task",
  reply: "The page said",
  setup: "Set-up",
  command: "Command",
};

const SMALL_NUMBER = /−?\b(\d(?:\.\d+)?)e[−-](\d+)\b/g;
const ROUNDING_DUST = 9; // A mean over oscillators that is below 10⁻⁸ is zero but for rounding.

/** @param {BookEntry} entry @returns {Piece[]} */
export const headingOf = (entry) => [
  ...piecesOf(entry, "title"),
  (entry.number ?? 1) > 1 ? `, try ${entry.number}` : "",
];

/** "Assignment", "Class" or "Practice" for a try, and otherwise "". @param {BookEntry} entry @returns {string} */
export const purposeOf = ({ made_for }) =>
  Object.entries(PURPOSES).find(([name]) => name === made_for)?.[1] ?? "";

/** @param {BookEntry} entry */
export function originOf(entry) {
  const { source, lesson, lesson_title, step, seed, time } = entry;
  const title = lesson_title ?? lesson;
  const place = source ?? (step == null ? title : `${title}, step ${step + 1}`);
  const purpose = purposeOf(entry) + (seed == null ? "" : `, seed ${seed}`);
  const date = new Date(time ?? NaN);
  const options = /** @type {const} */ ({ dateStyle: "medium", timeStyle: "short" });
  const when = date.getTime() && date.toLocaleString("en-GB", options);
  return [place, purpose, when].filter(Boolean).join(" · ");
}

/** The page's words, with 1.96e−16 as 0, and 2e−5 as 2×10⁻⁵. @param {string} text */
export const readable = (text) =>
  text.replace(SMALL_NUMBER, (whole, digits, power) => {
    if (Number(power) >= ROUNDING_DUST) return "0";
    return `${whole.startsWith("−") ? "−" : ""}${digits}×10⁻${"⁰¹²³⁴⁵⁶⁷⁸"[Number(power)]}`;
  });

/** A field of an entry with its formulas. The student's own answer is never typeset. @param {BookEntry} entry @param {string} field @returns {Piece[]} */
export function piecesOf(entry, field) {
  const text = field === "reply" ? entry.reply?.text : Object(entry)[field];
  if (!text || field === "answer") return text ? [text] : [];
  const pieces = field === "verdict"
    ? withQuoteTypeset(entry, text)
    : typesetIn(field === "reply" ? entry.reply : entry, text) ?? [text];
  return ["measurement", "verdict", "reply"].includes(field) ? reworded(pieces, readable) : pieces;
}

/** @param {BookEntry} entry @param {Record<string, string>} labels @returns {[string, Piece[]][]} */
const linesOf = (entry, labels) =>
  Object.entries(labels).flatMap(([field, label]) => {
    const pieces = piecesOf(entry, field);
    return pieces.length ? [[label, pieces]] : [];
  });

/** A result from outside the lessons has nothing but the page's conclusion to show. @param {BookEntry} entry */
export function partsOf(entry) {
  const { reply, ...recipe } = BACKGROUND;
  const [shown, folded] = entry.kind === "try" ? [WORK, BACKGROUND] : [{ ...WORK, reply }, recipe];
  return { shown: linesOf(entry, shown), folded: linesOf(entry, folded) };
}
