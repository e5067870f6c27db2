// @ts-check
// Where a student is in each lesson, kept in this browser.
//
// Version 2 knows a step by its title, so that a teacher can add steps. Version 1 kept only the
// number of the step that was reached, and each lesson's entry is migrated when it is next read.

/** @import { Attempt, Lesson } from "./types.js" */
/** @typedef {{ at: number, attempts: Attempt[] }} Place `at` counts from 0, and may be the ending. */

export const STORAGE_KEY = "kuramoto-lessons";
const VERSION = 2;
const EVERY_LESSON = "*";

export class Progress {
  /** @type {any} What could not be stored lasts for this visit. */
  #unsaved = null;

  /** @param {() => Pick<Storage, "getItem" | "setItem">} storage It throws if switched off. */
  constructor(storage) {
    this.storage = storage;
  }

  /** @param {Lesson} lesson @param {number | null} seed @returns {Place} */
  placeIn(lesson, seed) {
    const stored = this.#read().lessons[keyOf(lesson, seed)] ?? {};
    if (Number.isInteger(stored.step)) return fromVersion1(lesson, stored);
    const names = stepNames(lesson);
    const attempts = names.map((name) => fitted(lesson, names.indexOf(name), stored.steps?.[name]));
    const at = stored.at === null ? names.length : names.indexOf(stored.at);
    return { at: at < 0 ? firstUnfinished(attempts) : at, attempts };
  }

  /** @param {Lesson} lesson @param {number | null} seed @param {Place} place */
  save(lesson, seed, { at, attempts }) {
    const [all, names] = [this.#read(), stepNames(lesson)];
    const steps = Object.fromEntries(names.map((name, index) => [name, attempts[index]]));
    const entry = { at: names[at] ?? null, steps };
    this.#write({ ...all, lessons: { ...all.lessons, [keyOf(lesson, seed)]: entry } });
  }

  /** Make a lesson, or all of them, an assignment. @param {string | null} id @param {number} seed */
  assign(id, seed) {
    const all = this.#read();
    this.#write({
      ...all,
      seeds: { [id ?? EVERY_LESSON]: this.seedFor(id) ?? seed, ...all.seeds },
    });
  }

  /** @param {string | null} id @returns {number | null} */
  seedFor(id) {
    const { seeds } = this.#read();
    return [seeds[id ?? EVERY_LESSON], seeds[EVERY_LESSON]].find(Number.isInteger) ?? null;
  }

  erase() {
    this.#write({ lessons: {}, seeds: {} });
  }

  #read() {
    try {
      const stored = this.#unsaved ?? JSON.parse(this.storage().getItem(STORAGE_KEY) ?? "{}");
      // What a later version has stored is neither read nor overwritten.
      if (stored.version > VERSION) this.#unsaved = {};
      else return { lessons: { ...stored.lessons }, seeds: { ...stored.seeds } };
    } catch {
      // Storage is switched off, or holds something else.
    }
    return { lessons: {}, seeds: {} };
  }

  /** @param {object} all */
  #write(all) {
    try {
      if (this.#unsaved) this.#unsaved = all;
      else this.storage().setItem(STORAGE_KEY, JSON.stringify({ version: VERSION, ...all }));
    } catch {
      this.#unsaved = all;
    }
  }
}

/** An assignment is kept apart from practice. @param {Lesson} lesson @param {number | null} seed */
const keyOf = ({ id }, seed) => (seed === null ? id : `${id}/${seed}`);

/** @param {Lesson} lesson */
const stepNames = ({ steps }) =>
  steps.map(({ title }, index) => {
    const earlier = steps.slice(0, index).filter((step) => step.title === title).length;
    return `${title}/${earlier}`;
  });

/** @param {Attempt[]} attempts */
export const firstUnfinished = (attempts) => [...attempts, {}].findIndex((each) => !each.done);

/**
 * A choice that the step no longer has is forgotten.
 * @param {Lesson} lesson
 * @param {number} index
 * @param {Attempt | undefined} attempt
 * @returns {Attempt}
 */
const fitted = ({ steps }, index, attempt) =>
  (attempt?.choice ?? 0) > steps[index].choices.length ? { done: attempt?.done } : { ...attempt };

/** @param {Lesson} lesson @param {{ step: number, choice?: number, reply?: Attempt["reply"] }} stored */
function fromVersion1(lesson, { step: reached, choice, reply }) {
  const rewritten = lesson.steps.some(({ was }) => was);
  const numbers = lesson.steps.map(({ was }, index) => (rewritten ? (was ?? NaN) - 1 : index));
  /** @type {Attempt[]} */
  const attempts = numbers.map((number) => ({ done: number < reached }));
  const at = reached || !rewritten ? numbers.indexOf(reached) : 0;
  if (at < 0) return { at: firstUnfinished(attempts), attempts };
  if (!rewritten) {
    const [failed, outcome] = [
      reply?.outcome === -1,
      lesson.steps[at].outcomes[reply?.outcome ?? -1],
    ];
    const kept = reply && { reply: { ...reply, failed, choice: outcome?.choice }, done: !failed };
    attempts[at] = fitted(lesson, at, { choice, ...kept });
  }
  return { at, attempts };
}
