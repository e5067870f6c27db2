// @ts-check
// The Lessons page: it fetches the lessons, and joins a walk through one to the simulator.

import { config, element } from "../core/dom.js";
import { announce, on } from "../core/events.js";
import { dismiss, notify } from "../core/notices.js";
import { answer, get } from "../core/server.js";
import { onStored, stored } from "../core/storage.js";
import { drawFor } from "../live/draws.js";
import { Bench } from "./bench.js";
import { Card } from "./card.js";
import { ending, lessonList, signposts } from "./contents.js";
import { offerGrabbing } from "./handful.js";
import { Progress, TRIES } from "./logic/progress.js";
import { jobReadings } from "./logic/readings.js";
import { ringsOf } from "./logic/scenes.js";
import { Walk } from "./logic/walk.js";
import { announceProgress, noteTry } from "./notes.js";
import "../book/dialog.js"; // It arrives now, so that work can be handed in without the server.

/**
 * @typedef {object} Wish What the address and the class ask for. `page.js` keeps it.
 * @property {any} explore
 * @property {boolean} shown
 * @property {import("../shell/address.js").Address} address
 * @property {number | null} step
 * @property {number | null} seed
 * @property {boolean} assigned
 */

export class Course {
  /** @type {any[] | undefined} */ lessons;
  /** @type {string[]} */ broken = [];
  /** @type {Walk | null} */ walk = null;
  progress = new Progress(stored);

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
    onStored(TRIES, () => this.catchUp());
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
    Object.assign(this, { lessons, broken });
    if (wish.shown && JSON.stringify([lessons, broken]) !== before) this.#open(wish.address.lesson);
  }

  /** Show the tries that another tab, or a class, has stored. */
  catchUp() {
    if (!this.wish.shown) return;
    if (this.walk) this.walk.catchUp();
    else if (this.lessons) this.#show();
  }

  /** @param {string | null} id */
  #seedFor(id) {
    return this.wish.seed ?? this.progress.seedFor(id);
  }

  /** @param {string | null} id */
  #open(id) {
    const { wish, walk: before, bench } = this;
    const lesson = this.lessons?.find((each) => each.id === id);
    if (lesson) dismiss("lesson");
    else if (id) notify("lesson", `There is no lesson called ${id}.`);
    if (!lesson) announce("page-query", { page: "lessons", query: "" });
    if (wish.assigned) this.progress.assign(id, 1 + Math.floor(Math.random() * 999_999));
    const [seed, step, { setup }] = [this.#seedFor(id), wish.step, wish.explore];
    Object.assign(wish, { step: null, assigned: false });
    const goesOn = before && before.seed === seed && (step ?? before.at) === before.at &&
      JSON.stringify(before.lesson) === JSON.stringify(lesson) && !before.disturbed;
    if (goesOn) return before.catchUp();
    bench.seed = seed;
    if (lesson) setup.lend();
    else setup.takeBack();
    this.walk = !lesson ? null : new Walk(lesson, seed, bench, this.progress, {
      changed: () => this.#show(),
      tried: (attempt, measured) => this.walk && noteTry(this.walk, bench, attempt, measured),
    });
    if (!this.walk) return this.#show();
    // Every ring that the lesson will start is fetched now, so that it can go on without the server.
    for (const values of ringsOf(lesson, seed)) drawFor({ ...config.explore, ...values });
    this.walk.open(step ?? this.walk.at);
  }

  /** @param {number[]} [samples] */
  #look(samples) {
    if (!this.wish.shown || !this.walk) return;
    this.walk.look(samples);
    this.card.task.follow(this.walk);
  }

  #show() {
    const { walk, card, lessons = [] } = this;
    const open = (/** @type {string | null} */ id) => this.wish.address.goToLesson(id);
    announceProgress(walk);
    if (!walk) {
      const placeIn = (/** @type {any} */ lesson) =>
        this.progress.placeIn(lesson, this.#seedFor(lesson.id));
      const broken = this.broken.map((text) => element("p", { class: "problem" }, text));
      return card.showPage([...lessonList(lessons, placeIn, open), ...broken], "circle");
    }
    const signs = signposts(walk, () => open(null));
    if (walk.step) return card.showStep(walk, signs);
    const following = lessons[lessons.findIndex(({ id }) => id === walk.lesson.id) + 1];
    const look = /** @type {any} */ (walk.lesson).ending_look;
    card.showPage([...signs, ...ending(walk, following, open)], look);
  }
}
