// @ts-check
// The fields of an entry of a student's record: a try, a kept result, a draft, and so on.

import { TRY_FIELDS } from "./try-fields.js";

const ANY_TABLE = /** @type {Record<string, any>} */ ({});
/** What the page said to a try. `outcome` is the index of the one that held, or −1. */
const REPLY = {
  text: "",
  typeset: ANY_TABLE,
  outcome: 0,
  failed: false,
  choice: 0,
  guess: { sigma: 0, K: 0 },
};

/** Every field that a lab book's file carries, each with a value of its type. */
export const FIELDS = {
  ...TRY_FIELDS,
  kind: "",
  time: "",
  lesson_title: "",
  /** The page on which a result was kept. */
  source: "",
  /** For what was made in a class: the class's code and the student's number, as "CDF346/7". */
  member: "",
  task: "",
  /** The forms of its texts that have formulas, as `core/typeset.js` reads them. */
  typeset: ANY_TABLE,
  reply: REPLY,
  /** What the step found, the controls at that moment, and the reading that it asks for. */
  measured: { reply: REPLY, values: ANY_TABLE, words: "", asked: 0 },
  /** The controls, in a try from version 2 of the progress. */
  values: ANY_TABLE,
  /** The part of the verdict that is about the number. */
  answer_verdict: "",
  /** The student pressed "Do it for me". */
  helped: false,
  /** The lesson was begun again, so earlier successes do not count. */
  afresh: false,
  note: "",
  note_edits: ANY_TABLE,
  /** Where a ramp fell, on a lesson's hidden map. */
  mark: { sigma: 0, K: 0, fall: 0, label: "" },
};

/** @template T @typedef {{ [field in keyof T]?: T[field] | null }} Some */
/** @typedef {Some<typeof REPLY> & { text: string, outcome: number }} Reply */
/** @typedef {Some<Omit<typeof FIELDS.measured, "reply">> & { reply: Reply }} Measured */
/**
 * @typedef {object} Local The fields that stay in this browser.
 * @property {boolean} attached It has a plot or a set-up, which `book/store.js` keeps.
 * @property {boolean} inherited It was made on another device, or in an earlier version.
 * @property {any} value Of a fact, or of a message to a class.
 */
/**
 * @typedef {Some<Omit<typeof FIELDS, "reply" | "measured"> & Local> &
 *   Some<{ reply: Reply, measured: Measured }> & { id: string, kind: string }} Entry
 */

/**
 * The fields of `given` that `model` has too, with the same type. An empty model takes them all.
 * @param {any} given @param {Record<string, any>} model @returns {any}
 */
export function fitted(given, model) {
  if (!Object.keys(model).length) return given;
  const fields = Object.entries(model).flatMap(([name, like]) => {
    if (given[name]?.constructor !== like.constructor) return [];
    return [[name, like.constructor === Object ? fitted(given[name], like) : given[name]]];
  });
  return Object.fromEntries(fields);
}
