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
/** @typedef {"practice" | "assignment" | "class"} Purpose */

/**
 * Make a lesson an assignment, and show that. A student who has a seed for it keeps it.
 * @param {StudentRecord} record @param {string} id The lesson's, or `EVERY_LESSON`.
 */
export function assign(record, id) {
  const seed = assignedSeed(record, id) ?? 1 + Math.floor(Math.random() * MOST_SEEDS);
  record.add({ kind: "assignment", id, seed });
  record.setFact("showing", "assignment");
}

/** @param {StudentRecord} record @param {string} id */
function assignedSeed(record, id) {
  const link = record.entry("assignment", id) ?? record.entry("assignment", EVERY_LESSON);
  // Tries that came from a class, or from an older lab book, bring no link with them.
  return (link ?? latestTry(record, id, "assignment"))?.seed;
}

/**
 * A lesson may offer only the seeds from 1 to `seeds`. A student then keeps the one that they have
 * begun with, even if that number changes, for as long as it is offered.
 * @param {StudentRecord} record @param {Lesson} lesson
 */
function seedInPool(record, { id, seeds }) {
  const seed = assignedSeed(record, id);
  if (!seed || !seeds) return seed;
  const begun = latestTry(record, id, "assignment")?.seed;
  return begun && begun <= seeds ? begun : 1 + (seed - 1) % seeds;
}

/** @param {StudentRecord} record @param {string} id The lesson's. @param {Purpose} purpose */
const triesAt = (record, id, purpose) =>
  record.entries("try").filter(isTry).filter((each) =>
    each.lesson === id && each.made_for === purpose && !record.isOfAnotherClass(each)
  );

/** @param {StudentRecord} record @param {string} id @param {Purpose} purpose */
const latestTry = (record, id, purpose) => triesAt(record, id, purpose).at(-1);

export class Progress {
  /** @param {StudentRecord} record @param {Lesson} lesson */
  constructor(record, lesson) {
    const [state, inClass] = [record.member?.state, latestTry(record, lesson.id, "class")];
    const seeds = {
      class: state?.seed ?? inClass?.seed,
      assignment: seedInPool(record, lesson),
      practice: state && !latestTry(record, lesson.id, "practice") ? undefined : null,
    };
    /** @type {Purpose[]} */
    const order = state ? ["class", "assignment", "practice"] : ["assignment", "class", "practice"];
    const purposes = order.filter((purpose) => seeds[purpose] !== undefined);
    this.record = record;
    this.lesson = lesson;
    /** What the student may take this lesson for. The first is shown unless they have chosen. */
    this.purposes = purposes;
    this.madeFor = purposes.find((each) => each === record.fact("showing")) ?? purposes[0];
    /** The student's own seed, which practice does without. */
    this.seed = seeds[this.madeFor] ?? null;
    /** Whom a new try is sent as. Practice is never sent. */
    this.member = this.madeFor === "class" ? inClass?.member : null;
    if (state && this.madeFor !== "practice") this.member = memberIn(state);
    this.folder = `${lesson.id}/${this.madeFor}`;
  }

  /** Whether it shows the same work as the other. @param {Progress} other */
  isLike(other) {
    const shown = (/** @type {Progress} */ { record, folder, seed, member, purposes }) =>
      [record.id, folder, seed, member, purposes].join();
    return shown(this) === shown(other);
  }

  /** @returns {Place} */
  get place() {
    const { record, lesson, madeFor } = this;
    const all = triesAt(record, lesson.id, madeFor).sort(inOrder);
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
    const { lesson, madeFor, seed, member } = this;
    const { text, task, ask, typeset: all } = lesson.steps[step];
    // The lab book shows every text of the step but its explanation.
    const { [text]: _explanation, ...typeset } = { ...all, ...ask?.typeset };
    return this.add({
      ...fields,
      ...{ kind: "try", id: newId(), lesson: lesson.id, lesson_title: lesson.title },
      ...{ step, step_id: stepIdsOf(lesson)[step], title: titlesOf(lesson)[step] },
      ...{ made_for: madeFor, seed, member },
      ...{ task, typeset: Object.keys(typeset).length ? typeset : null },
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
