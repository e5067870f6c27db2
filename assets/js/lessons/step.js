// @ts-check
// One step on screen. Its explanation stays, and under it come the prediction, task and reply.

import { button, config, element, row, setText } from "../core/dom.js";
import { Plot } from "../core/plots.js";
import { equationUpTo } from "./equation.js";
import { choiceVerdict, LONGEST_SENTENCE } from "./logic/replies.js";
import { sketch } from "./sketches.js";

/** @import { Walk } from "./logic/walk.js" */

/** @param {string} text */
export const paragraphs = (text) =>
  text.trim().split(/\n\s*\n/).map((part) => element("p", {}, part));

/** @type {HTMLElement | undefined} */
let couplingScheme;

function coupling() {
  if (couplingScheme) return couplingScheme;
  couplingScheme = element("figure", { class: "plot" });
  const { data, layout } = config.figures.coupling;
  const legend = { orientation: "v", x: 1, y: 0.5, yanchor: "middle" };
  const beside = { ...layout, legend, margin: { l: 0, t: 0, b: 0 } };
  new Plot(couplingScheme).draw({ data, layout: beside });
  return couplingScheme;
}

/** @param {any} step */
export const explanation = ({ text, equation, picture }) => [
  ...paragraphs(text),
  equation && equationUpTo(equation),
  picture && (picture === "coupling" ? coupling() : sketch(picture)),
];

/** @param {Walk} walk */
export function prediction(walk) {
  const { step: { question, choices, task }, attempt: { choice }, stage } = walk;
  if (stage === "predict") {
    const group = { class: "answers", role: "group", "aria-labelledby": "lesson-question" };
    const buttons = choices.map((text, index) => button(text, () => walk.choose(index + 1)));
    return [
      element("p", { class: "question", id: "lesson-question" }, question),
      element("div", group, buttons),
    ];
  }
  if (!choice) return [];
  const said = `${question} You ${task ? "predicted" : "chose"}: ${choices[choice - 1]}. `;
  const change = stage === "try" &&
    button("Change", () => walk.choose(undefined), { class: "link" });
  return [element("p", { class: "note" }, said, change)];
}

/** The task with its controls. It stays in the document, so that a drag outlasts a reply. */
export class Task {
  #task = element("p", { class: "question", role: "status" });
  #bar = element("progress", { max: 1, value: 0, "aria-label": "Measuring" });
  #note = element("p", { class: "note", role: "status" });

  /** @param {HTMLElement} controls */
  constructor(controls) {
    this.controls = controls;
    this.root = element("div", { class: "task" }, this.#task, controls, this.#bar, this.#note);
  }

  /** @param {Walk} walk */
  follow({ stage, step, hint }) {
    const { task = step?.task, note = "", share = 0, preparing = false } = stage === "try"
      ? hint
      : { task: "" };
    setText(this.#task, task ?? "");
    setText(this.#note, note);
    Object.assign(this.#bar, { hidden: !share, value: share });
    for (const control of this.controls.children) {
      control.toggleAttribute("inert", preparing && !control.matches(".row"));
    }
  }
}

/** @type {Map<string, string>} What has been typed outlasts a look at another step or page. */
const drafts = new Map();

/** @param {Walk} walk */
export function asking(walk) {
  const { prompt, reading } = /** @type {NonNullable<Walk["step"]["ask"]>} */ (walk.step.ask);
  const box = reading
    ? element("input", { type: "text", id: "lesson-answer", autocomplete: "off", maxlength: 40 })
    : element("textarea", { id: "lesson-answer", rows: 4, maxlength: LONGEST_SENTENCE });
  const place = `${walk.lesson.id} ${walk.at}`;
  box.value = drafts.get(place) ?? "";
  box.oninput = () => drafts.set(place, box.value);
  const problem = element("p", { class: "problem", role: "alert" });
  const onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    setText(problem, walk.answer(box.value) ?? "");
  };
  const pass = walk.seed === null && button("Just show me", () => walk.pass(), { class: "quiet" });
  return [element(
    "form",
    { class: "ask", onsubmit },
    element("label", { class: "question", for: "lesson-answer" }, prompt),
    box,
    problem,
    row(element("button", { class: "primary" }, "Answer"), pass),
  )];
}

/** @param {Walk} walk */
export function replying(walk) {
  const { step, attempt } = walk;
  const { text = "", outcome = 0, failed = false } = attempt.reply ?? {};
  const prompt = step.ask && !failed && element("span", { class: "note" }, step.ask.prompt);
  const own = typeof attempt.answer === "string"
    ? element("blockquote", {}, prompt, attempt.answer)
    : prompt;
  const verdict = failed ? "This try does not count." : choiceVerdict(step, attempt);
  const heading = verdict || (step.ask && !step.ask.reading ? "Here is our answer." : "");
  const reply = (text || attempt.verdict) && element(
    "div",
    { class: failed ? "reply failed" : "reply", "data-outcome": outcome },
    heading && element("strong", {}, heading),
    attempt.verdict && element("p", {}, attempt.verdict),
    paragraphs(text),
  );
  const next = button(failed ? "Skip for now" : "Next", () => walk.next(), {
    class: failed ? "" : "primary",
  });
  const again = (step.task || step.question || step.ask) &&
    button("Try this step again", () => walk.again(), { class: failed ? "primary" : "" });
  return [own, reply, row(failed ? [again, next] : [next, again])];
}
