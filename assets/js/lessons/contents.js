// @ts-check
// Finding the way: the list of lessons, a lesson's steps, and its ending.

import { button, element, row } from "../core/dom.js";
import { paragraphs } from "./step.js";

/** @import { Place } from "./logic/progress.js" */
/** @import { Walk } from "./logic/walk.js" */

/** @param {string} title */
export const heading = (title) => element("h2", { tabindex: -1 }, title);

/** @param {any[]} lessons @param {(lesson: any) => Place} placeIn @param {(id: string) => void} open */
export function lessonList(lessons, placeIn, open) {
  const entries = lessons.map((lesson, index) => {
    const { id, title, summary, minutes, steps } = lesson;
    const done = placeIn(lesson).attempts.filter((attempt) => attempt.done).length;
    const begun = done ? `${done} of ${steps.length} steps done` : `${minutes} min`;
    const state = done === steps.length ? "finished" : begun;
    const lines = [
      element("strong", {}, `${index + 1}. ${title}`),
      element("span", { class: "note" }, `${summary} (${state})`),
    ];
    return button(lines, () => open(id), { "data-lesson": id });
  });
  return [heading("Lessons"), element("div", { class: "answers" }, entries)];
}

/** @param {Walk} walk @param {() => void} leave */
export function signposts(walk, leave) {
  const { lesson, at, attempts, seed } = walk;
  const own = seed === null ? "" : ` · assignment, seed ${seed}`;
  const steps = lesson.steps.map(({ title }, index) =>
    button(String(index + 1), () => walk.open(index), {
      class: attempts[index].done && "done",
      "aria-current": index === at && "step",
      "aria-label": `Step ${index + 1}: ${title}${attempts[index].done ? " (done)" : ""}`,
      title,
    })
  );
  const back = button("Back", () => walk.open(at - 1), { class: "quiet", disabled: !at });
  return [
    element(
      "div",
      { class: "card-head" },
      element("p", { class: "note" }, lesson.title + own),
      button("All lessons", leave, { class: "quiet" }),
    ),
    element("div", { class: "steps", role: "group", "aria-label": "Steps" }, steps, back),
  ];
}

/** @param {Walk} walk @param {any} following The next lesson. @param {(id: string) => void} open */
export function ending(walk, following, open) {
  const lesson = /** @type {any} */ (walk.lesson);
  const left = walk.lesson.steps.flatMap(({ title }, index) =>
    walk.attempts[index].done ? [] : [button(`${index + 1}. ${title}`, () => walk.open(index))]
  );
  const next = following &&
    button(`Next: ${following.title}`, () => open(following.id), {
      class: !left.length && "primary",
    });
  const withheld = left.length && walk.seed !== null;
  return [
    heading(left.length ? "Not finished yet" : "Finished"),
    left.length && element("p", {}, "These steps are still to do:"),
    left.length && element("div", { class: "answers" }, left),
    !withheld && element("div", { class: "reply" }, paragraphs(lesson.ending)),
    element("p", { class: "note" }, "Your predictions, answers and plots are in your lab book."),
    row(
      next,
      element("button", { type: "button", "data-action": "lab-book" }, "Open the lab book"),
      button("Start again", () => walk.startOver()),
    ),
  ];
}
