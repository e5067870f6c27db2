// @ts-check
// A class as its teacher's page knows it, kept up to date by asking for what has changed.

import { announce } from "../core/events.js";
import { dismiss, notify } from "../core/notices.js";
import { ask, Loop } from "./requests.js";

/** @import { AnswerRow, GuessRow, PointRow, Stage, StudentRow } from "./types.js" */

const NEWS_MS = 600;
const GONE = "That class has been deleted, or its private link is not whole.";

/** Announces "room" after each piece of news, and "room-gone" if the class no longer exists. */
export class Room {
  key = "";
  showsNames = false;
  state = blankState();
  /** @type {Map<number, StudentRow>} */
  students = new Map();
  /** @type {Map<string, AnswerRow>} */
  answers = new Map();
  /** @type {Map<number, PointRow>} */
  points = new Map();
  /** @type {Map<number, GuessRow>} */
  guesses = new Map();
  #loop = new Loop(() => this.#listen(), NEWS_MS);

  /** @param {string} key "" closes it. */
  open(key) {
    Object.assign(this, { key, showsNames: false, state: blankState() });
    for (const rows of [this.students, this.answers, this.points, this.guesses]) rows.clear();
    this.#loop.now();
  }

  /**
   * What the projector calls a student.
   * @param {number} student
   */
  nameOf(student) {
    return (this.showsNames && this.students.get(student)?.name) || `Student ${student}`;
  }

  /**
   * The reply, or nothing if it failed, which the teacher is then told.
   * @param {string} route
   * @param {object} [content]
   * @param {number} [patienceMs]
   */
  async act(route, content = {}, patienceMs = undefined) {
    const { reply, problem } = await ask(route, { key: this.key, ...content }, patienceMs);
    if (problem) notify("teach", `That was not done. ${problem}`);
    else dismiss("teach");
    this.#loop.now();
    return reply;
  }

  async #listen() {
    const { key, state: { revision: since } } = this;
    if (!key) return;
    const { reply, problem, status } = await ask("news", { key, since });
    if (key !== this.key) return;
    if (status === 404 || status === 400) return announce("room-gone", GONE);
    if (!reply) return notify("room", `${problem} Trying again.`, { dismissable: false });
    dismiss("room");
    if (reply.revision < since) return this.open(key); // The server was restored from a backup.
    const { students, answers, points, guesses, ...state } = reply;
    for (const row of students) this.students.set(row.student, row);
    for (const row of answers) this.answers.set(`${row.student} ${row.step} ${row.lesson}`, row);
    for (const row of points) this.points.set(row.ramp, row);
    for (const row of guesses) this.guesses.set(row.student, row);
    this.state = state;
    announce("room");
  }
}

const blankState = () => ({
  code: "",
  revision: 0,
  stage: /** @type {Stage} */ ("ramps"),
  paused: 0,
  present: 0,
  started: 0,
  expires: 0,
});
