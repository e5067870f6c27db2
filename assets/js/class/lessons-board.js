// @ts-check
// Lessons together: who is on which step, the spread of predictions, and the written answers.

import { brief, button, element, row, setText } from "../core/dom.js";
import { on } from "../core/events.js";
import { answer, get } from "../core/server.js";
import { counted, field, setOptions, whenChanged } from "./parts.js";

/** @import { Room } from "./room.js" */
/** @import { AnswerRow } from "./types.js" */
/** @typedef {{ title: string, question?: string, choices?: string[], ask?: any }} Step */
/** @typedef {{ id: string, title: string, steps: Step[] }} Lesson */

/** @type {Step} */
const ENDING = { title: "Finished" };

export class LessonsBoard {
  /** @type {Lesson[]} */
  #lessons = [];
  #step = 0;
  #ifNews = whenChanged();
  #list = element("select", { id: "class-lesson", onchange: () => this.#showLesson() });
  #elsewhere = element("p", { class: "note" });
  #steps = element("ol", { id: "class-steps" });
  #question = element("p", { class: "question" });
  #predictions = fold("class-predictions");
  #answers = fold("class-answers");
  #bring = button("Bring everyone to this step", () => this.#summon(), { class: "primary" });

  /** @param {Room} room */
  constructor(room) {
    this.room = room;
    const parts = [this.#question, row(this.#bring), this.#predictions, this.#answers];
    this.root = element(
      "section",
      { id: "lessons-board", "aria-label": "Lessons" },
      element("div", {}, field("Lesson", this.#list), this.#steps, this.#elsewhere),
      element("div", {}, parts),
    );
    answer(get("_lessons")).then(({ lessons = [] }) => {
      this.#lessons = lessons;
      setOptions(this.#list, this.#lessons.map(({ id, title }, i) => [id, `${i + 1}. ${title}`]));
      this.#showLesson();
    });
    on("room", () => {
      this.#ifNews([room.key, room.state.revision, room.showsNames], () => this.#render());
    });
  }

  get #lesson() {
    return this.#lessons.find(({ id }) => id === this.#list.value);
  }

  #summon() {
    this.room.act("direct", {
      summons: { to: "step", lesson: this.#list.value, step: this.#step },
    });
  }

  #showLesson() {
    const entry = (/** @type {Step} */ { title }, /** @type {number} */ index) => {
      const content = [element("span", {}, title), element("strong")];
      const who = element("p", { class: "note" });
      return element("li", {}, button(content, () => this.#showStep(index)), who);
    };
    this.#steps.replaceChildren(...[...(this.#lesson?.steps ?? []), ENDING].map(entry));
    this.#showStep(0);
  }

  /**
   * Its predictions and answers start folded, so that the projector sways nobody.
   * @param {number} index
   */
  #showStep(index) {
    this.#step = index;
    this.#predictions.open = this.#answers.open = false;
    this.#render();
  }

  #render() {
    if (!this.#lesson) return;
    const { id, steps } = this.#lesson;
    const step = steps[this.#step] ?? ENDING;
    const given = [...this.room.answers.values()]
      .filter((each) => each.lesson === id && each.step === this.#step);
    this.#showPlaces(id);
    setText(this.#question, step.question ?? step.ask?.prompt ?? step.title);
    this.#bring.hidden = step === ENDING;
    this.#showPredictions(step.choices ?? [], given);
    this.#showAnswers(step, given.filter((each) => each.answer !== null));
  }

  /** @param {string} id */
  #showPlaces(id) {
    const students = [...this.room.students.values()];
    const here = students.filter(({ lesson }) => lesson === id);
    [...this.#steps.children].forEach(({ children: [choice, who] }, index) => {
      const names = here.filter(({ step }) => step === index)
        .map(({ student }) => this.room.nameOf(student));
      choice.setAttribute("aria-pressed", index === this.#step);
      setText(choice.lastChild, names.length ? counted(names.length, "student") : "");
      setText(who, this.room.showsNames ? names.join(", ") : "");
    });
    const others = this.#lessons.filter((lesson) => lesson.id !== id).map((other) => ({
      where: `in “${other.title}”`,
      count: students.filter(({ lesson }) => lesson === other.id).length,
    }));
    others.push({ where: "in no lesson", count: students.filter(({ lesson }) => !lesson).length });
    const parts = others.filter(({ count }) => count).map(({ count, where }) =>
      `${count} ${where}`
    );
    setText(this.#elsewhere, parts.length ? `Elsewhere: ${parts.join(", ")}.` : "");
  }

  /**
   * @param {string[]} choices
   * @param {AnswerRow[]} given
   */
  #showPredictions(choices, given) {
    const counts = choices.map((_, i) => given.filter(({ choice }) => choice === i + 1).length);
    const total = counts.reduce((sum, count) => sum + count, 0);
    const bar = (/** @type {string} */ text, /** @type {number} */ i) =>
      element(
        "li",
        { style: `--share:${(100 * counts[i]) / (total || 1)}%` },
        element("span", {}, text),
        element("strong", {}, String(counts[i])),
      );
    this.#predictions.hidden = !choices.length;
    fill(this.#predictions, `Predictions (${total})`, choices.map(bar));
  }

  /**
   * @param {Step} step
   * @param {AnswerRow[]} given
   */
  #showAnswers({ ask, question }, given) {
    const entry = (/** @type {AnswerRow} */ { student, answer }) =>
      element(
        "li",
        {},
        element("span", { dir: "auto" }, typeof answer === "number" ? brief(answer, 6) : answer),
        element("bdi", { class: "note" }, this.room.nameOf(student)),
      );
    const prompt = question && ask ? `: ${ask.prompt}` : "";
    this.#answers.hidden = !ask && !given.length;
    fill(this.#answers, `Answers (${given.length})${prompt}`, given.map(entry));
  }
}

/** @param {string} id */
const fold = (id) => element("details", { id, class: "fold" }, element("summary"), element("ul"));

/**
 * @param {HTMLElement} details
 * @param {string} title
 * @param {HTMLElement[]} items
 */
function fill({ children: [summary, list] }, title, items) {
  setText(summary, title);
  list.replaceChildren(...items);
}
