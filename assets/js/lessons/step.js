// @ts-check
// One step on screen. Its explanation stays, and under it come the prediction, task and reply.

import { button, element, row, setText } from "../core/dom.js";
import { keptBox } from "../record/boxes.js";
import { equationUpTo } from "./equation.js";
import { LONGEST_SENTENCE, verdictsOn } from "./logic/replies.js";
import { sketch } from "./sketches.js";

/** @import { Walk } from "./logic/walk.js" */

/**
 * Attributes for a lesson's own words. The page's words round them stay English.
 * @param {{ language: string }} lesson
 */
export const spokenIn = ({ language }) => ({ lang: language, dir: "auto" });

/** @param {string} text @param {{ language: string }} lesson */
export const paragraphs = (text, lesson) =>
  text.trim().split(/\n\s*\n/).map((part) => element("p", spokenIn(lesson), part));

/** @param {any} walk */
export const explanation = ({ step: { text, equation, picture }, lesson }) => [
  ...paragraphs(text, lesson),
  equation && equationUpTo(equation),
  picture && sketch(picture),
];

/** @param {Walk} walk */
export function prediction(walk) {
  const { step: { question, choices, task }, attempt, stage } = walk;
  const spoken = spokenIn(walk.lesson);
  if (stage === "predict") {
    const group = { class: "answers", role: "group", "aria-labelledby": "lesson-question" };
    const buttons = choices.map((text, index) =>
      button(text, () => walk.choose(index + 1), spoken)
    );
    return [
      element("p", { class: "question", id: "lesson-question", ...spoken }, question),
      element("div", group, buttons),
    ];
  }
  if (!attempt.choice) return [];
  const chosen = attempt.prediction ?? choices[attempt.choice - 1];
  const said = [
    element("span", spoken, attempt.question ?? question),
    ` You ${task ? "predicted" : "chose"}: `,
    element("span", spoken, `${chosen}. `),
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
    setText(this.#task, task ?? "");
    const lang = task === step?.task ? lesson.language : "en";
    if (this.#task.lang !== lang) this.#task.lang = lang;
    setText(this.#note, note);
    Object.assign(this.#bar, { hidden: !share, value: share });
    for (const control of this.controls.children) {
      control.toggleAttribute("inert", preparing && !control.matches(".row"));
    }
  }
}

/** @param {Walk} walk */
export function asking(walk) {
  const { prompt, reading } = /** @type {NonNullable<Walk["step"]["ask"]>} */ (walk.step.ask);
  const box = reading
    ? element("input", { type: "text", id: "lesson-answer", autocomplete: "off", maxlength: 40 })
    : element("textarea", { id: "lesson-answer", rows: 4, maxlength: LONGEST_SENTENCE });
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
    element("label", { class: "question", for: "lesson-answer", ...spokenIn(walk.lesson) }, prompt),
    box,
    problem,
    row(element("button", { class: "primary" }, "Answer"), pass),
  )];
}

/** @param {Walk} walk */
export function replying(walk) {
  const { step, attempt } = walk;
  const { text = "", outcome = 0, failed = false } = attempt.reply ?? {};
  const [onPrediction, onNumber] = verdictsOn(step, attempt);
  const isSentence = attempt.answer_kind === "sentence";
  const own = (attempt.prompt || attempt.answer) && element(
    "blockquote",
    {},
    element(
      "span",
      { class: "note", ...spokenIn(walk.lesson) },
      attempt.prompt ?? step.ask?.prompt,
    ),
    onNumber || element("span", spokenIn(walk.lesson), attempt.answer),
  );
  const heading = onPrediction || (isSentence ? "Here is our answer." : "");
  const reply = text && element(
    "div",
    { class: failed ? "reply failed" : "reply", "data-outcome": outcome },
    heading && element("strong", {}, heading),
    paragraphs(text, outcome < 0 ? { language: "en" } : walk.lesson),
  );
  const next = button(failed ? "Skip for now" : "Next", () => walk.next(), {
    class: failed ? "" : "primary",
  });
  const again = (step.task || step.question || step.ask) &&
    button("Try this step again", () => walk.again(), { class: failed ? "primary" : "" });
  return [own, reply, row(failed ? [again, next] : [next, again])];
}
