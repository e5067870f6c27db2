// @ts-check
// One step on screen. Its explanation stays, and under it come the prediction, task and reply.

import { button, element, row, setText } from "../core/dom.js";
import { fragmentOf, withQuoteTypeset } from "../core/typeset.js";
import { keptBox } from "../record/boxes.js";
import { equationUpTo } from "./equation.js";
import { LONGEST_SENTENCE, verdictsOn } from "./logic/replies.js";
import { sketch } from "./sketches.js";
import { calledBy, line, paragraphs, spokenIn } from "./words.js";

/** @import { Walk } from "./logic/walk.js" */

/** @param {any} walk */
export const explanation = ({ step, lesson }) => [
  paragraphs(lesson, step, step.text),
  step.equation && equationUpTo(step.equation),
  step.picture && sketch(step.picture),
];

/** @param {Walk} walk */
export function prediction(walk) {
  const { lesson, step, step: { question, choices, task }, attempt, stage } = walk;
  if (stage === "predict") {
    const group = { class: "answers", role: "group", ...calledBy(lesson, question) };
    const buttons = choices.map((text, index) =>
      button(line(lesson, step, text), () => walk.choose(index + 1), calledBy(lesson, text))
    );
    return [
      element("p", { class: "question", dir: "auto" }, line(lesson, step, question)),
      element("div", group, buttons),
    ];
  }
  if (!attempt.choice) return [];
  const said = [
    line(lesson, step, attempt.question ?? question),
    ` You ${task ? "predicted" : "chose"}: `,
    line(lesson, step, attempt.prediction ?? choices[attempt.choice - 1]),
    ". ",
  ];
  const change = stage === "try" &&
    button("Change", () => walk.choose(undefined), { class: "link" });
  return [element("p", { class: "note" }, said, change)];
}

/** The task with its controls. It stays in the document, so that a drag outlasts a reply. */
export class Task {
  #task = element("p", { class: "question", role: "status", dir: "auto" });
  #bar = element("progress", { max: 1, value: 0, "aria-label": "Measuring" });
  #note = element("p", { class: "note", role: "status" });
  /** @type {unknown} Unchanged text is left alone, or a screen reader would repeat it. */ #shown;

  /** @param {HTMLElement} controls */
  constructor(controls) {
    this.controls = controls;
    this.root = element("div", { class: "task" }, this.#task, controls, this.#bar, this.#note);
  }

  /** @param {Walk} walk */
  follow({ stage, step, hint, lesson }) {
    const { task = step?.task, note = "", share = 0, preparing = false } = stage === "try"
      ? hint
      : { task: "" };
    const isOwn = task && task === step.task; // And not a hint.
    const shown = isOwn ? step : task;
    if (shown !== this.#shown) {
      this.#task.replaceChildren(isOwn ? line(lesson, step, task) : task ?? "");
    }
    this.#shown = shown;
    setText(this.#note, note);
    Object.assign(this.#bar, { hidden: !share, value: share });
    for (const control of this.controls.children) {
      control.toggleAttribute("inert", preparing && !control.matches(".row"));
    }
  }
}

/** @param {Walk} walk */
export function asking(walk) {
  const ask = /** @type {NonNullable<Walk["step"]["ask"]>} */ (walk.step.ask);
  const named = { id: "lesson-answer", ...calledBy(walk.lesson, ask.prompt) };
  const box = ask.within
    ? element("input", { type: "text", ...named, autocomplete: "off", maxlength: 40 })
    : element("textarea", { ...named, rows: 4, maxlength: LONGEST_SENTENCE });
  const label = { class: "question", for: named.id, dir: "auto" };
  const { read, write } = walk.progress.draftAt(walk.at);
  keptBox(box, read, write);
  const problem = element("p", { class: "problem", role: "alert" });
  const onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    setText(problem, walk.answer(box.value) ?? "");
  };
  const pass = walk.seed === null && button("Just show me", () => walk.pass(), { class: "quiet" });
  return [element(
    "form",
    { class: "ask", onsubmit },
    element("label", label, line(walk.lesson, ask, ask.prompt)),
    box,
    problem,
    row(element("button", { class: "primary" }, "Answer"), pass),
  )];
}

/** @param {Walk} walk */
export function replying(walk) {
  const { lesson, step, attempt } = walk;
  const { text = "", outcome = 0, failed = false } = attempt.reply ?? {};
  const [onPrediction, onNumber] = verdictsOn(step, attempt);
  const isSentence = attempt.answer_kind === "sentence";
  const own = (attempt.prompt || attempt.answer) && element(
    "blockquote",
    {},
    element("span", { class: "note" }, line(lesson, step.ask, attempt.prompt ?? step.ask?.prompt)),
    onNumber || element("span", spokenIn(lesson), attempt.answer),
  );
  const heading = onPrediction || (isSentence ? "Here is our answer." : "");
  const reply = text && element(
    "div",
    { class: failed ? "reply failed" : "reply", "data-outcome": outcome },
    heading && element("strong", {}, fragmentOf(withQuoteTypeset(step, heading))),
    paragraphs(outcome < 0 ? { ...lesson, language: "en" } : lesson, attempt.reply, text),
  );
  const next = button(failed ? "Skip for now" : "Next", () => walk.next(), {
    class: failed ? "" : "primary",
  });
  const again = (step.task || step.question || step.ask) &&
    button("Try this step again", () => walk.again(), { class: failed ? "primary" : "" });
  return [own, reply, row(failed ? [again, next] : [next, again])];
}
