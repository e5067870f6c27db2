// @ts-check
// Progress is a view of a record: the tries at one lesson, and the student's place in it.
//
// Practice, an assignment and a class each have their own, and the record says which is on show.

import { newId } from "../../core/store.js";
import { memberIn } from "../../record/entry.js";
import { inOrder, isDone, isTry, stepIdsOf, titlesOf } from "./tries.js";

/** @import { StudentRecord } from "../../record/record.js" */
/** @import { Lesson, Try } from "./types.js" */

/**
 * @typedef {object} Place
 * @property {number} at From 0, and may be the ending.
 * @property {Try[][]} tries For each step, oldest first.
 * @property {Try[]} retired At steps that the lesson no longer has.
 */

export const EVERY_LESSON = "*";
const MOST_SEEDS = 999_999;

/**
 * Make a lesson an assignment, and show that. A student who has a seed for it keeps it.
 * @param {StudentRecord} record @param {string} id The lesson's, or `EVERY_LESSON`.
 */
export function assign(record, id) {
  const seed = assignedSeed(record, id) ?? 1 + Math.floor(Math.random() * MOST_SEEDS);
  record.add({ kind: "assignment", id, seed });
  record.setFact("practising", undefined);
}

/** @param {StudentRecord} record @param {string} id @returns {number | null} */
function assignedSeed(record, id) {
  // A lab book of version 2 tells of an assignment only through its tries.
  const tried = () =>
    record.entries("try").find((t) => t.lesson === id && t.made_for === "assignment");
  const found = record.entry("assignment", id) ?? record.entry("assignment", EVERY_LESSON);
  return (found ?? tried())?.seed ?? null;
}

export class Progress {
  /** @type {"practice" | "assignment" | "class"} */ madeFor;
  /** @type {number | null} The student's own, which practice does without. */ seed;

  /** @param {StudentRecord} record @param {Lesson} lesson */
  constructor(record, lesson) {
    const [state, assigned] = [record.member?.state, assignedSeed(record, lesson.id)];
    this.record = record;
    this.lesson = lesson;
    /** Whether the student may choose between an assignment and practice. */
    this.isAssigned = !state && assigned !== null;
    if (state) [this.madeFor, this.seed] = ["class", state.seed];
    else if (assigned === null || record.fact("practising")) {
      [this.madeFor, this.seed] = ["practice", null];
    } else [this.madeFor, this.seed] = ["assignment", assigned];
    this.folder = `${lesson.id}/${this.madeFor}`;
  }

  /** Whether it shows the same work as the other. @param {Progress} other */
  isLike(other) {
    return this.record === other.record && this.folder === other.folder && this.seed === other.seed;
  }

  /** @returns {Place} */
  get place() {
    const { record, lesson, madeFor } = this;
    const isOurs = (/** @type {Try} */ each) =>
      each.lesson === lesson.id && each.made_for === madeFor &&
      (madeFor !== "class" || record.isForClass(each));
    const all = record.entries("try").filter(isTry).filter(isOurs).sort(inOrder);
    const ids = stepIdsOf(lesson);
    const tries = ids.map((id) => all.filter(({ step_id }) => step_id === id));
    const last = record.entry("place", this.folder);
    const at = last?.done ? ids.length : ids.indexOf(last?.step_id ?? "");
    return {
      at: at < 0 ? [...tries, []].findIndex((each) => !isDone(each)) : at,
      tries,
      retired: all.filter(({ step_id }) => !ids.includes(step_id)),
    };
  }

  /** @param {number} at */
  moveTo(at) {
    const step_id = stepIdsOf(this.lesson)[at];
    this.record.put({ kind: "place", id: this.folder, step_id, done: !step_id });
  }

  /** Store a new try at a step. @param {number} step @param {Partial<Try>} fields */
  begin(step, fields) {
    const { record, lesson, madeFor, seed } = this;
    const state = madeFor === "class" ? record.member?.state : null;
    return this.add({
      ...fields,
      ...{ kind: "try", id: newId(), lesson: lesson.id, lesson_title: lesson.title },
      ...{ step, step_id: stepIdsOf(lesson)[step], title: titlesOf(lesson)[step] },
      ...{
        made_for: madeFor,
        seed,
        member: state && memberIn(state),
        task: lesson.steps[step].task,
      },
      number: 1 + (this.place.tries[step].at(-1)?.number ?? 0),
    });
  }

  /** Add to a try. Returns the whole. @param {Try} attempt */
  add(attempt) {
    return /** @type {Try} */ (this.record.add(attempt));
  }

  /** Where the student's ramps fell, for the hidden map. */
  get marks() {
    const own = this.record.entries("mark").filter(({ id }) => id.startsWith(`${this.folder} `));
    return own.flatMap(({ mark }) => mark ?? []);
  }

  /** @param {{ sigma: number, K: number, fall: number, label: string }} mark */
  addMark(mark) {
    this.record.put({ kind: "mark", id: `${this.folder} ${mark.sigma} ${mark.K}`, mark });
  }

  /** How to read and to write what is half typed at a step. @param {number} step */
  draftAt(step) {
    const id = `${this.folder} ${stepIdsOf(this.lesson)[step]}`;
    return {
      read: () => this.record.entry("draft", id)?.note ?? "",
      write: (/** @type {string} */ text) => this.record.setNote("draft", id, text),
    };
  }
}
