// @ts-check
// Finding the way: the list of lessons, a lesson's steps, and its ending.

import { button, element, row } from "../core/dom.js";
import { purposeLine } from "./assignment.js";
import { isDone } from "./logic/tries.js";
import { line, paragraphs, spokenIn } from "./words.js";

/** @import { Progress } from "./logic/progress.js" */
/** @import { Walk } from "./logic/walk.js" */

/** @param {string | HTMLElement} title */
export const heading = (title) => element("h2", { tabindex: -1, dir: "auto" }, title);

/** @param {string} summary @param {HTMLElement[]} content */
const folded = (summary, content) =>
  content.length > 0 &&
  element("details", { class: "note" }, element("summary", {}, summary), content);

/** @param {Walk} walk */
function retiredAnswers({ retired, lesson }) {
  const answered = retired.filter(({ choice, answer, reply }) => choice || answer || reply?.text);
  return answered.map((attempt) => {
    const { title, question, prediction, prompt, answer, reply } = attempt;
    const asked = [[question, prediction], [prompt, answer]].filter((pair) => pair.some(Boolean));
    const lines = asked.map((pair) => {
      const [ours, theirs] = pair.map((text) => line(lesson, attempt, text));
      return element("p", {}, ours, " ", element("strong", {}, theirs));
    });
    const said = reply?.text && paragraphs(lesson, reply, reply.text);
    return element("blockquote", spokenIn(lesson), element("em", {}, title), lines, said);
  });
}

/** @param {Progress[]} all In each lesson. @param {(id: string) => void} open */
export function lessonList(all, open) {
  const entries = all.map(({ lesson, place, madeFor, purposes }, index) => {
    const { id, title, summary, minutes, steps } = /** @type {any} */ (lesson);
    const done = place.tries.filter(isDone).length;
    const begun = done ? `${done} of ${steps.length} steps done` : `${minutes} min`;
    const purpose = purposes.length > 1 ? `${madeFor}, ` : "";
    const state = purpose + (done === steps.length ? "finished" : begun);
    const lines = [
      element("strong", {}, `${index + 1}. `, line(lesson, lesson, title)),
      element(
        "span",
        { class: "note" },
        line(lesson, lesson, summary),
        " ",
        element("span", { class: "lesson-state" }, `(${state})`),
      ),
    ];
    return button(lines, () => open(id), { "data-lesson": id });
  });
  const purpose = purposeLine(all.find(({ purposes }) => purposes.length > 1) ?? all[0]);
  return [heading("Lessons"), purpose, element("div", { class: "answers" }, entries)];
}

/** @param {Walk} walk @param {() => void} leave */
export function signposts(walk, leave) {
  const { lesson, at, done, progress } = walk;
  const steps = lesson.steps.map(({ title }, index) =>
    button(String(index + 1), () => walk.open(index), {
      class: done[index] && "done",
      "aria-current": index === at && "step",
      "aria-label": `Step ${index + 1}: ${title}${done[index] ? " (done)" : ""}`,
      title,
    })
  );
  const back = button("Back", () => walk.open(at - 1), { class: "quiet", disabled: !at });
  return [
    element(
      "div",
      { class: "card-head" },
      element("p", { class: "note" }, line(lesson, lesson, lesson.title)),
      button("All lessons", leave, { class: "quiet" }),
    ),
    purposeLine(progress),
    element("div", { class: "steps", role: "group", "aria-label": "Steps" }, steps, back),
    folded("Your answers to steps that are gone", retiredAnswers(walk)),
  ];
}

/** @param {Walk} walk @param {any} following The next lesson. @param {(id: string) => void} open */
export function ending(walk, following, open) {
  const lesson = /** @type {any} */ (walk.lesson);
  const left = walk.lesson.steps.flatMap(({ title }, index) =>
    walk.done[index] ? [] : [button(`${index + 1}. ${title}`, () => walk.open(index))]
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
    !withheld && element("div", { class: "reply" }, paragraphs(lesson, lesson, lesson.ending)),
    element("p", { class: "note" }, "Your predictions, answers and plots are in your lab book."),
    row(
      next,
      element("button", { type: "button", "data-action": "lab-book" }, "Open the lab book"),
      button("Start again", () => walk.startOver()),
    ),
    folded("Sources", walk.lesson.sources.map((source) => paragraphs(lesson, lesson, source))),
  ];
}
