// @ts-check
// One student's way through a lesson: predict, try, answer, and hear what happened.

import { known } from "../../record/entry.js";
import { markOf } from "./readings.js";
import { judgeAnswer, replyTo, verdictsOn } from "./replies.js";
import { offeredBy, parsed, sceneOf } from "./scenes.js";
import { Trial } from "./trial.js";
import { contradicts, isDone } from "./tries.js";

/** @import { Progress } from "./progress.js" */
/** @import { Bench, Lesson, Measured, Readings, Reply, Try } from "./types.js" */

/**
 * @typedef {object} Listeners
 * @property {() => void} changed The step, its stage or its try.
 * @property {(attempt: Try) => void} tried A try has gained something.
 */

const TAKEN_BACK = "You took this prediction back before the result was measured.";

export class Walk {
  /** @type {Try[][]} For each step, oldest first. */ tries = [];
  /** @type {Try[]} At steps that the lesson no longer has. */ retired = [];
  /** @type {Trial | null} None while a step sets the controls: those changes are not the student's. */
  #trial = null;

  /**
   * @param {Progress} progress
   * @param {Bench} bench
   * @param {Listeners} listeners
   */
  constructor(progress, bench, listeners) {
    this.progress = progress;
    this.lesson = progress.lesson;
    this.seed = progress.seed;
    this.bench = bench;
    this.listeners = listeners;
    this.at = this.#load();
  }

  /** Undefined at the ending. */
  get step() {
    return this.lesson.steps[this.at];
  }

  /** The latest try at this step. */
  get attempt() {
    return this.#attemptAt(this.at);
  }

  /** For each step, whether it is done. */
  get done() {
    return this.tries.map(isDone);
  }

  /** Of the ramps made while the map was hidden, whether they counted as tries or not. */
  get marks() {
    return this.progress.marks;
  }

  get hint() {
    return this.#trial?.hint ?? {};
  }

  get stage() {
    const { step, attempt: { choice, reply, measured } } = this;
    if (!step) return "ending";
    if (reply) return reply.failed ? "failed" : "reply";
    if (step.choices.length && !choice) return "predict";
    return step.task && !measured ? "try" : "answer";
  }

  /** Whether the page's own conclusions would give an answer away. */
  get holdsBack() {
    const waiting = ["predict", "try", "answer"].includes(this.stage);
    return waiting && (this.seed !== null || Boolean(this.step.ask));
  }

  get disturbed() {
    return Boolean(this.#trial?.disturbed);
  }

  /** Open a step from its own start, or as it was left if it was measured. @param {number} index */
  open(index) {
    [this.at, this.#trial] = [Math.max(0, Math.min(index, this.lesson.steps.length)), null];
    const values = this.attempt.measured?.values ?? this.attempt.values;
    this.bench.setScene({ ...sceneOf(this.lesson, this.at, this.seed), ...values });
    this.#begin();
    if (values && this.step.watch !== "live") this.bench.perform(this.step);
  }

  /** A step with no set-up takes the ring over, with the controls as they were measured. */
  next() {
    const [{ measured, reply }, following] = [this.attempt, this.#attemptAt(this.at + 1)];
    const goesOn = reply && !reply.failed && (measured || !this.step.task) &&
      !this.lesson.steps[this.at + 1]?.setup && !following.reply && !following.measured;
    if (!goesOn) return this.open(this.at + 1);
    [this.at, this.#trial] = [this.at + 1, null];
    if (this.step) this.bench.set(measured?.values ?? {});
    this.#begin();
  }

  /** Take in what another tab, or a class, has stored. */
  catchUp() {
    const state = () => JSON.stringify([this.attempt.id, this.stage]);
    const before = state();
    this.#load();
    if (state() === before) this.listeners.changed();
    else this.open(this.at);
  }

  /** After a failure the prediction stands. */
  again() {
    const { prediction, reply } = this.attempt;
    const choice = 1 + this.step.choices.indexOf(prediction ?? "");
    this.#start(this.at);
    if (reply?.failed && choice) this.#note(this.#predicted(choice));
    this.open(this.at);
  }

  startOver() {
    this.tries.forEach((tries, index) => tries.length && this.#start(index, { afresh: true }));
    this.open(0);
  }

  /** @param {number | undefined} choice Undefined takes the prediction back. */
  choose(choice) {
    this.#note(choice ? this.#predicted(choice) : { verdict: TAKEN_BACK });
    if (!choice) this.#start(this.at);
    this.bench.forget("grabs");
    this.#advance();
  }

  /** "Do it for me". An experiment has no other way to start, so that is no help. */
  help() {
    if (this.stage === "try" && this.step.watch !== "experiment") this.#note({ helped: true });
    this.#trial?.help();
  }

  /** Look at the controls and the live ring. @param {number[]} samples Of r, since the last look. */
  look(samples = []) {
    if (this.stage === "try") this.#trial?.look(samples);
  }

  /** Offer a job's result, or a guess. @param {Readings} readings */
  offer(readings) {
    const mark = this.step.hide_map && this.step.watch === "ramp" && markOf(readings);
    if (mark) this.progress.addMark(mark);
    if (this.stage === "try" || this.#isRepeat(readings)) this.#trial?.offer(readings);
  }

  /** Returns the problem with the answer, if it has one. @param {string} text */
  answer(text) {
    if (this.stage !== "answer" || !this.step.ask) return;
    const { problem, ...judged } = judgeAnswer(this.step.ask, text, this.attempt.measured?.asked);
    if (!problem) this.#conclude(judged);
    return problem;
  }

  /** Hear the reply without answering, which an assignment does not allow. */
  pass() {
    if (this.stage !== "answer" || this.seed !== null) return;
    this.#conclude({ answer_shown: true, help: "Just show me" });
  }

  /** A step that asks nothing replies to every ramp with another setting. @param {Readings} readings */
  #isRepeat(readings) {
    const { step, attempt } = this;
    const [before, now] = [attempt.measured?.values ?? attempt.values ?? {}, readings].map(parsed);
    return step.watch === "ramp" && !step.question && !step.ask &&
      (offeredBy(step) ?? []).some((name) => name in now && now[name] !== before[name]);
  }

  /** Returns the step at which the student was last. */
  #load() {
    const { at, tries, retired } = this.progress.place;
    [this.tries, this.retired] = [tries, retired];
    return at;
  }

  /** @param {number} index @returns {Partial<Try>} */
  #attemptAt(index) {
    const latest = this.tries[index]?.at(-1) ?? /** @type {Partial<Try>} */ ({});
    if (latest.reply) return latest;
    // A class keeps what was measured, and not the words of the reply.
    if (latest.done && (latest.choice || latest.answer || latest.measurement)) {
      return { ...latest, reply: { outcome: 0, text: this.#wordsFor(index, latest) } };
    }
    // A prediction for a question that has since been changed does not answer the new one.
    const { question, choices = [] } = this.lesson.steps[index] ?? {};
    const fits = latest.question === question &&
      latest.prediction === choices[(latest.choice ?? 0) - 1];
    return latest.choice && !fits ? {} : latest;
  }

  /** @param {number} index @param {Partial<Try>} attempt */
  #wordsFor(index, { measurement }) {
    if (measurement) return `You measured ${measurement}.`;
    const step = this.lesson.steps[index];
    return step.task ? "" : replyWithoutTask(step).text;
  }

  #begin() {
    const { step, bench } = this;
    this.#trial = step ? new Trial(step, bench, (measured) => this.#take(measured)) : null;
    bench.forget("grabs");
    this.#advance();
  }

  #advance() {
    if (this.stage === "answer" && !this.step.ask) return this.#conclude({});
    this.look(); // First, or the task would be shown before its hint.
    this.progress.moveTo(this.at);
    this.listeners.changed();
  }

  /** @param {number} choice @returns {Partial<Try>} */
  #predicted(choice) {
    return { question: this.step.question, prediction: this.step.choices[choice - 1], choice };
  }

  /** @param {Measured} measured */
  #take(measured) {
    if (this.attempt.reply) this.#start(this.at);
    // In one write, or another tab would see a measured try, and conclude it too.
    if (measured.reply.failed || !this.step.ask) return this.#conclude({ measured });
    this.#note({ measured });
    this.#advance();
  }

  /** What was measured is told only now, since it could give the answer away. @param {Partial<Try>} news */
  #conclude(news) {
    const [step, { choice, measured, helped }] = [this.step, { ...this.attempt, ...news }];
    const reply = measured?.reply ?? replyWithoutTask(step);
    const asked = !reply.failed && step.ask;
    /** @type {Partial<Try>} */
    const result = {
      prediction_right: choice && reply.choice && !reply.failed ? choice === reply.choice : null,
      ...(asked && { prompt: asked.prompt, answer_kind: asked.within ? "number" : "sentence" }),
      measurement: measured?.words,
      help: helped ? "Do it for me" : null,
      ...news,
      reply,
      done: !reply.failed || null,
    };
    const verdicts = verdictsOn(step, { ...this.attempt, ...result });
    this.#note({ ...result, verdict: verdicts.filter(Boolean).join(" ") || null });
    this.#advance();
  }

  /**
   * Add to the present try. If it is not ours to add to, because another tab has taken it elsewhere
   * or it came from another device, what this tab knows of it goes on as a new one.
   * @param {Partial<Try>} more
   */
  #note(more) {
    const { id, inherited, question, prediction, choice, helped, measured } = this.attempt;
    const whole = { ...known({ question, prediction, choice, helped, measured }), ...known(more) };
    this.#load();
    const stored = this.tries[this.at].at(-1);
    const isOurs = stored && stored.id === id && !inherited && !stored.reply &&
      !contradicts(stored, whole);
    const attempt = isOurs
      ? this.progress.add({ ...stored, ...whole })
      : this.#start(this.at, whole);
    this.#load();
    this.listeners.tried(attempt);
  }

  /** Begin another try. @param {number} index @param {Partial<Try>} fields */
  #start(index, fields = {}) {
    const attempt = this.progress.begin(index, fields);
    this.#load();
    return attempt;
  }
}

/** @param {Lesson["steps"][number]} step @returns {Reply} */
const replyWithoutTask = (step) =>
  step.outcomes.length ? replyTo(step, {}, {}, []) : { outcome: 0, text: "" };
