// @ts-check
// What a step adds to its try for the lab book, and what it tells a class of the student's place.

import { jobResult, liveResult, picturesOf, visiblePlots } from "../book/capture.js";
import { bookOf } from "../book/store.js";
import { announce } from "../core/events.js";

/** @import { Bench } from "./bench.js" */
/** @import { Try } from "./logic/types.js" */
/** @import { Walk } from "./logic/walk.js" */

/** Attach the plots and the set-up to a try, once it has been measured. @param {Walk} walk @param {Bench} bench @param {Try} attempt */
export function attachResult({ step, progress }, bench, { kind, id, measured, attached }) {
  if (!measured || attached) return;
  const [view, { explore }] = [bench.jobOf(step)?.view, bench];
  const live = () => ({ ...liveResult(explore), pictures: picturesOf(visiblePlots(explore)) });
  bookOf(progress.record).keep({ kind, id }, view ? jobResult(view) : live());
}

/** @param {Walk | null} walk */
export function announceProgress(walk) {
  if (!walk) return announce("lesson-progress", { lesson: null });
  const { lesson, at, step, done, attempt: { choice, answer, answer_right: right } } = walk;
  announce("lesson-progress", {
    lesson: lesson.id,
    step: at,
    steps: lesson.steps.length,
    title: step?.title ?? lesson.title,
    choice,
    answer,
    right,
    done: step ? done[at] : done.every(Boolean),
  });
}
