// @ts-check
// The Lessons page: it fetches the lessons, and joins a walk through one to the simulator.

import { config, element } from "../core/dom.js";
import { announce, on } from "../core/events.js";
import { dismiss, notify } from "../core/notices.js";
import { answer, get } from "../core/server.js";
import { drawFor } from "../live/draws.js";
import { FIRST, people, record } from "../record/open.js";
import { followAssignmentLink } from "./assignment.js";
import { Bench } from "./bench.js";
import { Card } from "./card.js";
import { ending, lessonList, signposts } from "./contents.js";
import { offerGrabbing } from "./handful.js";
import { Progress } from "./logic/progress.js";
import { jobReadings } from "./logic/readings.js";
import { ringsOf } from "./logic/scenes.js";
import { Walk } from "./logic/walk.js";
import { announceProgress, attachResult } from "./notes.js";
import { fetchPictures } from "./words.js";
// These arrive now, so that work can be handed in, and the next student begin, without the server.
import "../book/dialog.js";
import "../record/not-you.js";

/**
 * @typedef {object} Wish What the address and the class ask for. `page.js` keeps it.
 * @property {any} explore
 * @property {boolean} shown
 * @property {import("../shell/address.js").Address} address
 * @property {number | null} step
 * @property {boolean} assigned
 */

export class Course {
  /** @type {any[] | undefined} */ lessons;
  /** @type {string[]} */ broken = [];
  /** @type {Walk | null} */ walk = null;
  /** @type {unknown[]} While they are held, a step has its full height at once. */ pictures = [];
  /** @type {Progress[]} What the list of lessons shows. */ #listed = [];

  /** @param {Wish} wish */
  constructor(wish) {
    this.wish = wish;
    this.bench = new Bench(wish.explore, () => this.walk?.help());
    this.card = new Card(this.bench);
    offerGrabbing(wish.explore.ring);
    on("tick", (/** @type {any} */ { samples }) => this.#look(samples));
    on("ring-status", () => this.#look());
    on("setup", () => this.#look());
    on("lesson-left", () => (this.walk = null));
    // A change may come from within a step, which must finish first.
    on("record", (/** @type {any} */ change) => queueMicrotask(() => this.#follow(change)));
    on("result", (/** @type {any} */ { view }) => {
      const { walk } = this;
      const isOwn = wish.shown && walk?.step && view === this.bench.jobOf(walk.step)?.view;
      if (isOwn) walk.offer(jobReadings(view));
    });
  }

  /** Bring the page into line with the wish. */
  async refresh() {
    const { wish } = this;
    if (!wish.shown) {
      this.card.close();
      return announceProgress(null);
    }
    // The lessons that have arrived open at once, and so also without the server.
    const before = JSON.stringify([this.lessons, this.broken]);
    if (this.lessons) this.#open(wish.address.lesson);
    const { lessons, broken, error } = await answer(get("_lessons"));
    if (!lessons) return this.lessons || notify("lesson", error);
    if (people.called(FIRST).fact("old progress")) {
      (await import("../migrations/progress.js")).takeInOldProgress(people.called(FIRST), lessons);
    }
    Object.assign(this, { lessons, broken });
    if (wish.shown && JSON.stringify([lessons, broken]) !== before) this.#open(wish.address.lesson);
  }

  /** Show another person's work, or tries that came from elsewhere. @param {import("../record/record.js").Change} change */
  #follow({ kind, isNews }) {
    const { walk, wish } = this;
    const hasTries = isNews && kind === "try";
    if (!wish.shown || !this.lessons || !(hasTries || ["fact", "assignment"].includes(kind))) {
      return;
    }
    const isCurrent = (/** @type {Progress} */ old) => old.isLike(new Progress(record, old.lesson));
    const shown = walk ? [walk.progress] : this.#listed;
    if (!shown.every(isCurrent) || (hasTries && !walk)) this.#open(wish.address.lesson);
    else if (hasTries) walk?.catchUp();
  }

  /** @param {string | null} id */
  #open(id) {
    const { wish, walk: before, bench } = this;
    const lesson = this.lessons?.find((each) => each.id === id);
    if (lesson) dismiss("lesson");
    else if (id) notify("lesson", `There is no lesson called ${id}.`);
    if (!lesson) announce("page-query", { page: "lessons", query: "" });
    if (wish.assigned) followAssignmentLink(id);
    const progress = lesson && new Progress(record, lesson);
    const [step, { setup }] = [wish.step, wish.explore];
    Object.assign(wish, { step: null, assigned: false });
    const goesOn = before && progress?.isLike(before.progress) &&
      (step ?? before.at) === before.at &&
      JSON.stringify(before.lesson) === JSON.stringify(lesson) && !before.disturbed;
    if (goesOn) return before.catchUp();
    bench.seed = progress?.seed ?? null;
    if (lesson) setup.lend();
    else setup.takeBack();
    this.walk = !progress ? null : new Walk(progress, bench, {
      changed: () => this.#show(),
      tried: (attempt) => this.walk && attachResult(this.walk, bench, attempt),
    });
    if (!this.walk) return this.#show();
    // Every ring that the lesson will start is fetched now, so that it can go on without the server.
    for (const values of ringsOf(lesson, bench.seed)) drawFor({ ...config.explore, ...values });
    this.pictures = fetchPictures(lesson);
    this.walk.open(step ?? this.walk.at);
  }

  /** @param {number[]} [samples] */
  #look(samples) {
    if (!this.wish.shown || !this.walk) return;
    this.walk.look(samples);
    this.card.task.follow(this.walk);
  }

  #show() {
    const { walk, card } = this;
    const lessons = (this.lessons ?? []).filter(({ listed }) => listed);
    const open = (/** @type {string | null} */ id) => this.wish.address.goToLesson(id);
    announceProgress(walk);
    if (!walk) {
      this.#listed = lessons.map((lesson) => new Progress(record, lesson));
      const broken = this.broken.map((text) => element("p", { class: "problem" }, text));
      return card.showPage([...lessonList(this.#listed, open), ...broken], "circle");
    }
    const signs = signposts(walk, () => open(null));
    if (walk.step) return card.showStep(walk, signs);
    const following = lessons.find((_, index) => lessons[index - 1]?.id === walk.lesson.id);
    const look = /** @type {any} */ (walk.lesson).ending_look;
    card.showPage([...signs, ...ending(walk, following, open)], look);
  }
}
