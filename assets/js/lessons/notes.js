// @ts-check
// What a step tells the lab book and the class.

import { jobResult, liveResult, picturesOf, visiblePlots } from "../book/capture.js";
import { keep } from "../book/store.js";
import { announce } from "../core/events.js";
import { choiceVerdict } from "./logic/replies.js";

/** @import { Bench } from "./bench.js" */
/** @import { Walk } from "./logic/walk.js" */

/** @type {{ id?: string, result?: object }} Held until the reply, which it could give away. */
let measured = {};

/** @param {Walk} walk @param {Bench} bench @param {boolean} justMeasured */
export function noteAttempt(walk, bench, justMeasured) {
  const { lesson, step, attempt, at, seed } = walk;
  const { id = "", choice, answer, reply } = attempt;
  if (justMeasured) measured = { id, result: resultOf(walk, bench) };
  keep({
    id,
    title: step.title,
    source: `${lesson.title}, step ${at + 1}${seed === null ? "" : ` (assignment, seed ${seed})`}`,
    question: step.question,
    prediction: choice ? step.choices[choice - 1] : null,
    task: step.task,
    prompt: step.ask?.prompt,
    answer: answer === undefined ? null : String(answer),
    verdict: [
      reply?.failed && "This try did not count.",
      choiceVerdict(step, attempt),
      attempt.verdict,
    ]
      .filter(Boolean).join(" "),
    reply: reply?.text,
    ...(reply && measured.id === id && measured.result),
  });
}

/** @param {Walk} walk @param {Bench} bench */
function resultOf({ step }, bench) {
  const view = bench.jobOf(step)?.view;
  if (view) return jobResult(view);
  return { ...liveResult(bench.explore), pictures: picturesOf(visiblePlots(bench.explore)) };
}

/** @param {Walk | null} walk */
export function announceProgress(walk) {
  if (!walk) return announce("lesson-progress", { lesson: null });
  const { lesson, at, step, attempts, attempt: { choice, answer, right, done } } = walk;
  announce("lesson-progress", {
    lesson: lesson.id,
    step: at,
    steps: lesson.steps.length,
    title: step?.title ?? lesson.title,
    choice,
    answer,
    right,
    done: step ? Boolean(done) : attempts.every((each) => each.done),
  });
}
