// @ts-check
// Versions 1 and 2 of the stored progress, as tries.
//
// Version 1 holds the number of the step reached, and version 2 each step's last try, by title.
// Neither holds a question's words, so those come from the lesson's steps, present or retired.

import { stepIdsOf } from "../lessons/logic/tries.js";
import { known } from "../record/entry.js";
import { filingOf, purposeIn } from "./entries.js";

/** @import { Lesson, Retired } from "../lessons/logic/types.js" */
/** @import { StudentRecord } from "../record/record.js" */
/** @typedef {{ at?: string | null, steps: Record<string, any> }} Entry By the titles of tries. */

/** Progress in a lesson that the server does not have just now waits. @param {StudentRecord} record @param {Lesson[]} lessons */
export function takeInOldProgress(record, lessons) {
  const left = Object.entries(record.fact("old progress") ?? {}).filter(([name, stored]) => {
    const [id, seed] = name.split("/");
    const lesson = lessons.find((each) => each.id === id);
    if (!lesson || !stored) return stored;
    const { at, tries } = oldPlace(lesson, seed ? Number(seed) : null, stored);
    for (const old of tries) record.add({ ...old, ...filingOf(old, purposeIn(record)) });
    const folder = `${id}/${purposeIn(record)(seed ? Number(seed) : null).made_for}`;
    record.add(known({ kind: "place", id: folder, step_id: at, done: at === null }));
  });
  record.setFact("old progress", left.length ? Object.fromEntries(left) : undefined);
}

/**
 * @param {Lesson} lesson
 * @param {number | null} seed
 * @param {any} stored One lesson's entry.
 * @returns {{ at?: string | null, tries: any[] }} `at` is a title, or null at the ending.
 */
function oldPlace(lesson, seed, stored) {
  const titles = stepIdsOf(lesson);
  const present = lesson.steps.map((step, index) => ({
    ...step,
    title: titles[index],
    prompt: step.ask?.prompt,
  }));
  const { retired = [] } = lesson;
  const isVersion1 = Number.isInteger(stored.step);
  // The first of a title gives the words. A retired step with a `was` has those of version 1.
  const steps = [
    ...retired.filter(({ was }) => Boolean(was) === isVersion1),
    ...present,
    ...retired,
  ];
  const entry = isVersion1 ? version1(steps, stored) : version2(stored);
  const filing = { lesson: lesson.id, lesson_title: lesson.title, seed };
  const tries = Object.entries(entry.steps)
    .filter(([, old]) => old?.done || old?.choice || old?.reply)
    .map(([title, old]) => {
      const step = steps.find((each) => each.title === title);
      return {
        id: old.id ?? `old ${lesson.id}/${seed} ${title}`,
        ...filing,
        title,
        ...asTry(step, old),
      };
    });
  return { at: entry.at, tries };
}

/** @param {Retired | undefined} step @param {any} old */
function asTry(step, { choice, answer, right, verdict, reply, values, done }) {
  const answered = answer != null && {
    prompt: step?.prompt,
    answer: String(answer),
    answer_kind: typeof answer === "number" ? "number" : "sentence",
    answer_right: right,
    answer_verdict: verdict,
  };
  const predicted = choice && {
    question: step?.question,
    prediction: step?.choices[choice - 1] ?? `choice ${choice}`,
    choice,
    prediction_right: reply?.choice && !reply.failed ? reply.choice === choice : null,
  };
  const shown = { reply, values, done: done || null };
  return { number: 1, inherited: true, ...predicted, ...answered, ...shown };
}

/** Its steps are named "title/how many of that title came before". @param {any} stored @returns {Entry} */
function version2({ at, steps }) {
  const titleOf = (/** @type {string} */ name) =>
    name.replace(/\/(\d+)$/, (_, earlier) => (+earlier ? ` (${+earlier + 1})` : ""));
  const filed = Object.entries(steps ?? {}).map(([name, old]) => [titleOf(name), old]);
  return { at: typeof at === "string" ? titleOf(at) : at, steps: Object.fromEntries(filed) };
}

/** @param {Retired[]} steps @param {{ step: number, choice?: number, reply?: any }} stored @returns {Entry} */
function version1(steps, { step: reached, choice, reply }) {
  const rewritten = steps.some(({ was }) => was);
  const numbers = steps.map(({ was }, index) => (rewritten ? (was ?? NaN) - 1 : index));
  const passed = steps.filter((_, index) => numbers[index] < reached);
  const filed = passed.map(({ title }) => [title, { done: true }]);
  const open = steps[numbers.indexOf(reached)];
  if (!open) return { steps: Object.fromEntries(filed) };
  const failed = reply?.outcome === -1;
  const borneOut = rewritten ? null : open.outcomes?.[reply?.outcome]?.choice;
  const replied = reply && { reply: { ...reply, failed, choice: borneOut }, done: !failed };
  const last = { [open.title]: { choice, ...replied } };
  const begun = reached || choice || reply;
  return {
    at: begun ? open.title : undefined,
    steps: { ...Object.fromEntries(filed), ...last },
  };
}
