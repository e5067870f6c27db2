// @ts-check
// The tries at a lesson's steps: their order, and what they are filed under.

import { known } from "../../record/entry.js";

/** @import { Entry } from "../../record/entry.js" */
/** @import { Lesson, Try } from "./types.js" */

/**
 * A try from a lab book of version 1 has no place in a lesson.
 * @param {Entry} entry
 * @returns {entry is Try}
 */
export const isTry = (entry) => Boolean(entry.lesson && entry.step_id) && entry.number != null;

/** Whether `more` would change a field. @param {Partial<Try>} attempt @param {Partial<Try>} more */
export const contradicts = (attempt, more) =>
  Object.entries(known(attempt)).some(([name, value]) => {
    const other = more[/** @type {keyof Try} */ (name)];
    return other != null && JSON.stringify(other) !== JSON.stringify(value);
  });

/** Oldest first, and the same in every tab. @param {Try} a @param {Try} b */
export const inOrder = (a, b) => a.number - b.number || (a.id < b.id ? -1 : 1);

/** Whether a step has succeeded since the lesson was last begun. @param {Try[]} tries In order. */
export const isDone = (tries) =>
  tries.slice(Math.max(0, tries.findLastIndex(({ afresh }) => afresh))).some(({ done }) => done);

/** What tries are filed under, as in `teaching/lesson.py`. @param {Lesson} lesson */
export const stepIdsOf = (lesson) =>
  titlesOf(lesson).map((title, n) => lesson.steps[n].id ?? title);

/** Each step's title, numbered if it is a repeat. @param {Lesson} lesson */
export const titlesOf = ({ steps }) =>
  steps.map(({ title }, index) => {
    const earlier = steps.slice(0, index).filter((step) => step.title === title).length;
    return earlier ? `${title} (${earlier + 1})` : title;
  });
