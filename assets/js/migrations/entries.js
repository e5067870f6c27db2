// @ts-check
// The entries of lab books of versions 1 and 2, as the entries of a record.
//
// Those versions kept some facts only as English sentences, and this is the one script that reads
// them. `teaching/marking/old_books.py` is its counterpart in Python.

import { hashOf } from "../core/store.js";
import { known } from "../record/entry.js";

/** @import { StudentRecord } from "../record/record.js" */
/** @typedef {(seed: number | null | undefined) => { made_for: string, member?: string }} PurposeOf */

const STEP = /^(.*), step (\d+)(?: \(assignment, seed (\d+)\))?$/s;

/** Only an assignment or a class gave a student a seed of their own. @type {PurposeOf} */
const purposeOfSeed = (seed) => ({ made_for: seed == null ? "practice" : "assignment" });

/** The same, in a browser that knows which seeds were its classes'. @param {StudentRecord} record @returns {PurposeOf} */
export const purposeIn = (record) => (seed) => {
  const member = record.fact("class seeds")?.[seed ?? ""];
  return member === undefined ? purposeOfSeed(seed) : { made_for: "class", member };
};

/** The fields that a try of any earlier version lacks. @param {any} old @param {PurposeOf} purposeOf */
export const filingOf = ({ title, seed, help }, purposeOf) => ({
  kind: "try",
  step_id: title,
  ...purposeOf(seed),
  ...(help === "Just show me" && { answer_shown: true }),
});

/** @param {any} old @param {PurposeOf} [purposeOf] */
export function upgradedEntry(old, purposeOf = purposeOfSeed) {
  const [, lessonTitle, step, seedInWords] = String(old.source).match(STEP) ?? [];
  const entry = known({
    ...old,
    reply: old.reply ? { text: old.reply, ...(old.lesson && { failed: !old.done }) } : null,
    // Two copies of one note get the same count, and any two that differ are both kept.
    note_edits: old.note ? { [hashOf(String(old.note))]: 1 } : null,
  });
  if (!step && !old.lesson) return { ...entry, kind: "result", source: old.source ?? "Explore" };
  const seed = old.seed ?? (seedInWords && Number(seedInWords));
  const source = step && `${lessonTitle}, step ${step}`;
  return known({
    answer_verdict: String(old.verdict).match(/\bYour .*/s)?.[0],
    ...(!old.lesson && verdictsOfVersion1(old)),
    ...{ ...entry, seed, source, lesson_title: lessonTitle },
    ...filingOf({ ...old, seed }, purposeOf),
  });
}

/** @param {any} old */
function verdictsOfVersion1({ prediction, answer, verdict = "" }) {
  const isNumber = /your measurement|no such number/.test(verdict);
  return {
    prediction_right: prediction ? /^(As you predicted|Yes)\./.test(verdict) : null,
    answer_kind: answer ? (isNumber ? "number" : "sentence") : null,
  };
}
