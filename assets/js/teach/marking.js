// @ts-check
// The keys and the highlight of Teach's Marks board, which never wait for the server. It has no DOM.

import { numberIn } from "../model/typed.js";

/** @import { UnsavedMarks } from "./unsaved-marks.js" */

/**
 * @typedef {object} Answer
 * @property {number} student
 * @property {string} try_id
 * @property {string} name
 * @property {string} words
 * @property {string | null} measurement
 * @property {number | null} automatic
 * @property {number | null} points The teacher's.
 *
 * @typedef {object} Pile One question and the answers to it.
 * @property {string} item
 * @property {boolean} is_chosen
 * @property {{ item: string, label: string, left: number }[]} items
 * @property {string} kind
 * @property {string} question
 * @property {string} model_answer
 * @property {number} points
 * @property {Answer[]} answers
 * @property {number} revision
 *
 * @typedef {object} Page
 * @property {(hasMoved?: boolean) => void} draw
 * @property {() => void} takeFocus
 * @property {() => void} send The marks that wait.
 * @property {(store: string, data: unknown) => void} tell It starts one of Python's callbacks.
 */

const NO_MARK =
  "is not a mark, so marking has stopped. Press Backspace or click an answer to go on.";

export class Marking {
  /** @type {Pile | null} */ pile = null;
  /** @type {number | null} The student whose answer is highlighted. Null is past the last one. */
  student = null;
  /** While there is one, keys mark nothing: the 5 of "1,5" is no mark for the next student. */
  problem = "";
  /** @type {number[]} The students who have been marked at this question, in order. */
  #justMarked = [];

  /** @param {UnsavedMarks} marks @param {Page} page */
  constructor(marks, page) {
    this.marks = marks;
    this.page = page;
  }

  /** The answers, with the marks that the server's list does not have yet. */
  get answers() {
    const { answers = [], kind = "", revision = 0 } = this.pile ?? {};
    return answers.map((answer) => {
      const item = { student: answer.student, try_id: answer.try_id, kind };
      const { points } = this.marks.newerThan(item, revision) ?? answer;
      return {
        ...answer,
        item,
        points: points ?? answer.automatic,
        isUnsaved: this.marks.isWaiting(item),
      };
    });
  }

  /** The position of the highlight. */
  get at() {
    const { answers = [] } = this.pile ?? {};
    const found = answers.findIndex(({ student }) => student === this.student);
    return found < 0 ? answers.length : found;
  }

  /** @param {Pile | null} pile */
  show(pile) {
    const isAnother = pile?.item !== this.pile?.item;
    this.pile = pile;
    // Or the server would move on by itself when the last answer is marked.
    if (pile && !pile.is_chosen && isAnother) this.page.tell("mark-wish", pile.item);
    if (!isAnother) return this.page.draw();
    this.#justMarked = [];
    this.moveTo(Math.max(0, this.answers.findIndex(({ points }) => points === null)));
    this.page.takeFocus();
  }

  /** Nothing is highlighted until its answers have come, so no key can mark the wrong one. @param {string} item */
  choose(item) {
    this.page.tell("mark-wish", item);
    this.moveTo(Infinity);
  }

  /** @param {number} at */
  moveTo(at) {
    [this.student, this.problem] = [this.answers[Math.max(0, at)]?.student ?? null, ""];
    this.page.draw(true);
  }

  /** Mark the highlighted answer. @param {number | null} points Null takes its mark back, and stays there. */
  give(points) {
    const answer = this.answers[this.at];
    if (!answer) return;
    this.marks.give(answer.item, points);
    if (points !== null) this.#justMarked.push(answer.student);
    this.page.send();
    this.moveTo(this.at + (points === null ? 0 : 1));
  }

  /** Returns whether they were points. @param {string} typed */
  giveTyped(typed) {
    const [points, most] = [numberIn(typed), this.pile?.points ?? 0];
    if (points >= 0 && points <= most) this.give(points);
    else this.#complain(`Give a number from 0 to ${most}.`);
    return !this.problem;
  }

  /** Returns whether the key has a meaning here. @param {string} key */
  press(key) {
    const most = this.pile?.points ?? 0;
    const move = { ArrowUp: -1, ArrowDown: 1, " ": 1, Home: -Infinity, End: Infinity }[key];
    const points = /^\d$/.test(key) ? Number(key) : { h: most / 2, f: most }[key.toLowerCase()];
    if (key === "Backspace" && this.problem) this.moveTo(this.at);
    else if (this.problem) return key.length === 1;
    else if (move) this.moveTo(Math.min(this.at + move, this.answers.length - (move > 1 ? 1 : 0)));
    else if (points !== undefined && points <= most) this.give(points);
    else if (key === "Backspace") this.#stepBack();
    else if (key === "Delete") this.give(null);
    else if (key === "Enter") this.#goOn();
    else if (key.length === 1) this.#complain(`“${key}” ${NO_MARK}`);
    else return false;
    return true;
  }

  showTries() {
    const { student, try_id } = this.answers[this.at] ?? {};
    if (student) this.page.tell("mark-student", { student, try_id, asked: Date.now() });
  }

  /** An answer that was only passed over keeps its mark. */
  #stepBack() {
    this.moveTo(this.at - 1);
    if (this.#justMarked.at(-1) !== this.student) return;
    this.#justMarked.pop();
    this.give(null);
  }

  /** To the next answer that has no mark, here or in another question. */
  #goOn() {
    const { items = [], item } = this.pile ?? {};
    const unmarked = this.answers.flatMap(({ points }, at) => points === null ? [at] : []);
    const here = items.findIndex((each) => each.item === item);
    const next = [...items.slice(here + 1), ...items.slice(0, here)].find(({ left }) => left);
    const later = unmarked.find((at) => at > this.at);
    if (later === undefined && next) this.choose(next.item);
    else this.moveTo(later ?? unmarked[0] ?? this.at);
  }

  /** @param {string} problem */
  #complain(problem) {
    this.problem = problem;
    this.page.draw();
  }
}
