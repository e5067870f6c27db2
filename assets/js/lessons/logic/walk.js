// @ts-check
// One student's way through a lesson: predict, try, answer, and hear what happened.

import { allHold, holds, nameOf, rangeOf } from "./conditions.js";
import { obstacle } from "./hints.js";
import { needsAverages, widened } from "./readings.js";
import { judgeAnswer, replyTo } from "./replies.js";
import { parsed, sceneOf, strays } from "./scenes.js";

/** @import { Hint } from "./hints.js" */
/** @import { Progress } from "./progress.js" */
/** @import { Attempt, Bench, Lesson, Readings, Reply, Values } from "./types.js" */

/**
 * @typedef {object} Listeners
 * @property {() => void} changed The step, its stage or its attempt.
 * @property {(measured: boolean) => void} attempted There is something new for the lab book.
 */

const MOST_WAITS = 3;

export class Walk {
  /** @type {Hint & { share?: number, preparing?: boolean }} How the try is going. */
  hint = {};
  /** @type {Values} */ #began = {};
  /** @type {Readings} */ #extremes = {};
  /** @type {Hint} */ #refusal = {};
  /** @type {Set<string>} Controls that were moved at some time, and are no part of the task. */
  #moved = new Set();
  #prepared = false;
  #waitsJudged = 0;
  #helpWhenPrepared = false;
  /** While a step sets the controls, their changes are not the student's. */
  #entering = false;
  /** @type {{ readings: Readings, reply: Reply, values: Values } | null} Until it is answered. */
  #measured = null;

  /**
   * @param {Lesson} lesson
   * @param {number | null} seed An assignment's.
   * @param {Bench} bench
   * @param {Progress} progress
   * @param {Listeners} listeners
   */
  constructor(lesson, seed, bench, progress, listeners) {
    this.lesson = lesson;
    this.seed = seed;
    this.bench = bench;
    this.progress = progress;
    this.listeners = listeners;
    const { at, attempts } = progress.placeIn(lesson, seed);
    this.at = at;
    this.attempts = attempts;
  }

  /** Undefined at the ending. */
  get step() {
    return this.lesson.steps[this.at];
  }

  get attempt() {
    return this.attempts[this.at] ?? {};
  }

  get stage() {
    const { step, attempt: { choice, reply } } = this;
    if (!step) return "ending";
    if (reply) return reply.failed ? "failed" : "reply";
    if (step.choices.length && !choice) return "predict";
    return step.task && !this.#measured ? "try" : "answer";
  }

  /** Whether the page's own conclusions would give an answer away. */
  get holdsBack() {
    const waiting = ["predict", "try", "answer"].includes(this.stage);
    return waiting && (this.seed !== null || Boolean(this.step.ask));
  }

  /** Whether something has been changed that the step does not offer. */
  get disturbed() {
    return Boolean(this.step) && strays(this.step, this.#began, this.bench.values).length > 0;
  }

  /** Open a step from its own start, or as it was left if it has a reply. @param {number} index */
  open(index) {
    this.at = Math.max(0, Math.min(index, this.lesson.steps.length));
    const { values, reply } = this.attempt;
    const isLive = this.step?.watch === "live";
    this.#entering = true;
    if (this.step) this.bench.setScene({ ...this.#scene, ...(reply && values) });
    this.#begin();
    if (values && reply && !isLive) this.bench.perform(this.step);
  }

  /** A step with no set-up takes the ring over, with the controls as they were measured. */
  next() {
    const [{ values, reply }, following] = [this.attempt, this.lesson.steps[this.at + 1]];
    const goesOn = reply && !reply.failed && !following?.setup &&
      !this.attempts[this.at + 1]?.reply;
    if (!goesOn) return this.open(this.at + 1);
    [this.at, this.#entering] = [this.at + 1, true];
    if (this.step) this.bench.set(values ?? {});
    this.#begin();
  }

  /** After a failure the prediction stands. */
  again() {
    const { choice, done, reply } = this.attempt;
    this.attempts[this.at] = { done, ...(reply?.failed && { choice }) };
    this.open(this.at);
  }

  startOver() {
    this.attempts = this.attempts.map(() => ({}));
    this.open(0);
  }

  /** @param {number | undefined} choice Undefined takes the prediction back. */
  choose(choice) {
    this.attempts[this.at] = { done: this.attempt.done, choice };
    if (choice) this.#note({}, false);
    this.bench.forget("grabs");
    this.#advance();
  }

  /** "Do it for me". It also puts back whatever else is in the way. */
  help() {
    const { step, bench } = this;
    if (this.hint.preparing) return this.#helpLater();
    const awaited = step.ready.map(([name]) => name).filter((name) => name in bench.defaults);
    const names = [
      ...awaited,
      ...Object.keys(bench.problems),
      ...strays(step, this.#began, bench.values),
    ];
    const restored = names.filter((name) => name in this.#began).map((n) => [n, this.#began[n]]);
    bench.set({ ...Object.fromEntries(restored), ...step.do });
    this.#refusal = {};
    bench.perform(step);
  }

  /** Look at the controls and the live ring. @param {number[]} samples Of r, since the last look. */
  look(samples = []) {
    if (this.stage !== "try" || this.#entering) return;
    const { step, bench } = this;
    const controls = parsed(bench.values);
    for (const name of strays(step, this.#began, controls)) this.#moved.add(name);
    const paused = bench.playing ? {} : { note: "The ring is paused: press Play." };
    this.hint = step.watch === "live"
      ? { ...this.#lookAtRing(controls, samples), ...paused }
      : this.#lookAtJob(controls);
    if (!(this.#helpWhenPrepared && this.#prepared)) return;
    this.#helpWhenPrepared = false;
    this.help();
  }

  /** Offer a job's result, or a guess. @param {Readings} readings */
  offer(readings) {
    if (this.stage !== "try") return;
    const ownControls = this.step.watch !== "experiment";
    const bench = { symbols: this.bench.symbols, problems: {} };
    const hint = obstacle(this.step, ownControls ? this.#began : {}, parsed(readings), bench);
    if (!hint && allHold(this.step.ready, readings)) return this.#take(readings);
    this.#refusal = { note: `That result does not count for this step.${this.#need(readings)}` };
    this.look();
  }

  /** Returns the problem with the answer, if it has one. @param {string} text */
  answer(text) {
    if (this.stage !== "answer" || !this.step.ask) return;
    const { problem, ...judged } = judgeAnswer(this.step.ask, text, this.#measured?.readings ?? {});
    if (!problem) this.#conclude(judged);
    return problem;
  }

  /** Hear the reply without answering, which an assignment does not allow. */
  pass() {
    if (this.stage === "answer" && this.seed === null) this.#conclude({});
  }

  /** The ring gets ready only as the step set it, and only while it runs. */
  #helpLater() {
    this.#helpWhenPrepared = true;
    this.bench.set(this.#began);
    this.bench.perform({ ...this.step, press: null });
  }

  /** @param {Readings} controls @param {number[]} samples @returns {Walk["hint"]} */
  #lookAtRing(controls, samples) {
    const { step, bench } = this;
    // What was done to a ring that was not ready has had its effect unmeasured.
    if (step.first.length && !this.#prepared) bench.forget("kicks", "grabs");
    const live = bench.read();
    this.#prepared ||= !step.first.length || Boolean(live && allHold(step.first, live));
    if (!this.#prepared) return { task: "Wait: the ring is getting ready.", preparing: true };
    this.#extremes = widened(this.#extremes, live ?? controls, live ? samples : []);
    const readings = { kicks: 0, grabs: 0, ...live, ...this.#extremes };
    const hint = this.#obstacle({ ...readings, ...controls });
    if (hint || !live || !allHold(step.ready, readings)) return { ...hint };
    if (live.locked !== undefined || !needsAverages(step)) this.#judgeIfDue(readings);
    const share = Math.min(1, bench.age / step.wait);
    return { share, note: "Good. Leave it so while the ring is measured…" };
  }

  /**
   * A slow transient is no surprise, so it gets more time. The ring is judged only after whole
   * waits, or a passing flicker of r could bear an outcome out.
   * @param {Readings} readings
   */
  #judgeIfDue(readings) {
    const { step, bench } = this;
    const waits = Math.floor(bench.age / step.wait);
    const isDue = waits > 0 && waits !== this.#waitsJudged;
    this.#waitsJudged = waits;
    if (!isDue) return;
    const foreseen = replyTo(step, readings, bench.symbols, []).outcome >= 0;
    if (foreseen || waits >= MOST_WAITS) this.#take(readings);
  }

  /** A job begun with the wrong setting is called off in words, before it is waited for. @param {Readings} controls */
  #lookAtJob(controls) {
    const hint = this.#obstacle(controls);
    const wasted = hint && this.bench.isRunning(this.step) &&
      { note: `This one will not count.${this.#need(controls)} Cancel it, and start again.` };
    return { ...this.#refusal, ...hint, ...wasted };
  }

  /** The first unmet condition, as a further sentence. @param {Readings} readings */
  #need(readings) {
    const { ready } = this.step;
    const [name] = ready.find((each) => !holds(each, readings)) ?? [];
    return name
      ? ` It needs ${nameOf(name, this.bench.symbols)} to be ${rangeOf(ready, name)}.`
      : "";
  }

  get #scene() {
    return sceneOf(this.lesson, this.at, this.seed);
  }

  /** @param {Readings} now */
  #obstacle(now) {
    return obstacle(this.step, this.#began, now, this.bench);
  }

  #begin() {
    this.#began = { ...this.bench.values };
    this.bench.forget("grabs");
    [this.#extremes, this.#refusal, this.hint] = [{}, {}, {}];
    [this.#measured, this.#prepared, this.#entering] = [null, false, false];
    [this.#moved, this.#helpWhenPrepared, this.#waitsJudged] = [new Set(), false, 0];
    this.#advance();
  }

  /** @param {Readings} readings */
  #take(readings) {
    const { step, bench } = this;
    const used = Object.keys(bench.defaults).filter((name) => name in readings);
    const measuredAt = step.watch === "experiment" ? [] : used.map((n) => [n, readings[n] ?? ""]);
    const { view: _view, panel: _panel, second_panel: _second, ...controls } = bench.values;
    const values = { ...controls, ...Object.fromEntries(measuredAt) };
    const reply = replyTo(step, readings, bench.symbols, [...this.#moved]);
    this.#measured = { readings, reply, values };
    this.#note({}, true);
    if (reply.failed) this.#conclude({});
    else this.#advance();
  }

  #advance() {
    if (this.stage === "answer" && !this.step.ask) return this.#conclude({});
    this.look(); // First, or the task would be shown before its hint.
    this.#save();
  }

  /** @param {Attempt} answered */
  #conclude(answered) {
    const { step } = this;
    const unmeasured = step.outcomes.length ? replyTo(step, {}, {}, []) : { outcome: 0, text: "" };
    const { reply = /** @type {Reply} */ (unmeasured), values = undefined } = this.#measured ?? {};
    const result = { ...answered, reply, values, done: this.attempt.done || !reply.failed };
    if (step.task || step.question || step.ask) this.#note(result, false);
    else this.attempts[this.at] = result;
    this.#save();
  }

  /** @param {Attempt} more @param {boolean} measured */
  #note(more, measured) {
    const id = this.attempt.id ?? `${Date.now()}-${Math.random().toString(36).slice(2)}`;
    this.attempts[this.at] = { ...this.attempt, id, ...more };
    this.listeners.attempted(measured);
  }

  #save() {
    this.progress.save(this.lesson, this.seed, { at: this.at, attempts: this.attempts });
    this.listeners.changed();
  }
}
