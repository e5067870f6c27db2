// The lessons: their list, and the walk through one. They drive the Explore page's own ring.

import { button, byId, config, element, row, sleep } from "../core/dom.js";
import { announce } from "../core/events.js";
import { Gallery } from "../core/gallery.js";
import { Job, jobStatus } from "../core/job.js";
import { notify } from "../core/notices.js";
import { Plot } from "../core/plots.js";
import { answer, get } from "../core/server.js";
import { setScene } from "../explore/steering.js";
import { drawFor } from "../live/draws.js";
import { progressIn, saveProgress } from "./progress.js";
import { predicting, replying, trying } from "./step.js";
import { replyTo } from "./watch.js";

const PATIENCE_MS = 500;

export class Lessons {
  #stop = () => {};

  constructor(explore, linkedId) {
    Object.assign(this, { explore, id: linkedId });
    const [gallery, status] = [new Gallery(), jobStatus("")];
    const trigger = button("Run the experiment", () => this.#runExperiment(), { class: "primary" });
    const onView = (view) => gallery.show(view.figures, this.lab.job.token);
    const card = element(
      "section",
      { class: "card", "data-panel": "experiment", "aria-label": "Experiment" },
      status,
      gallery.root,
    );
    document.querySelector("#explore .cards").append(card);
    this.lab = { trigger, gallery, job: new Job("lesson", { status, trigger, onView }) };
  }

  async setShown(shown) {
    this.shown = shown;
    if (!shown) return this.#frame(null);
    // With the server gone, the lessons that have arrived still open.
    const arrival = answer(get("_lessons")).then((reply) => Object.assign(this, reply));
    await (this.lessons ? Promise.race([arrival, sleep(PATIENCE_MS)]) : arrival);
    if (!this.lessons) return notify("lesson", this.error);
    if (this.id && !this.#lesson) notify("lesson", `There is no lesson called ${this.id}.`);
    if (this.shown) this.#open(this.#lesson?.id, this.id !== this.openedId);
  }

  get #lesson() {
    return this.lessons.find(({ id }) => id === this.id);
  }

  get #step() {
    return this.#lesson.steps[progressIn(this.id).step];
  }

  #open(id, prepare = true) {
    this.id = this.openedId = id;
    announce("address");
    if (id) this.#drawAhead();
    if (id && prepare && this.#step) setScene(this.explore, this.scene);
    this.#render();
  }

  /** Fetch every ring that the lesson will start, so that it can go on without the server. */
  #drawAhead() {
    let values = config.explore;
    for (const step of this.#lesson.steps) {
      if (step.setup) drawFor(values = { ...config.explore, ...step.setup });
      drawFor(values = { ...values, ...step.do });
    }
  }

  /** The controls as the step begins, after the steps before it that it builds on. */
  get scene() {
    const steps = this.#lesson.steps.slice(0, progressIn(this.id).step + 1);
    const from = Math.max(0, steps.findLastIndex(({ setup }) => setup));
    const done = steps.slice(from, -1).map((step) => step.do);
    return Object.assign({}, steps[from].setup, ...done);
  }

  #go(progress, prepare = false) {
    saveProgress(this.id, progress);
    if (this.#step && prepare) setScene(this.explore, this.scene);
    this.#render();
    byId("lesson").querySelector("h2").focus({ preventScroll: !progress.reply && progress.choice });
  }

  #render() {
    const step = this.id && this.#step;
    this.#frame(step, this.#lesson?.ending_look);
    byId("lesson").replaceChildren(
      ...(!this.id ? this.#list() : step ? this.#stepContent(step) : this.#ending()),
    );
  }

  /** Point at the panel that the step is about, and hide the map if it would give things away. */
  #frame(step, lookWithoutStep) {
    this.#stop();
    const { reply } = step ? progressIn(this.id) : {};
    const look = step?.watch === "experiment" ? "experiment" : step?.look ?? lookWithoutStep;
    document.documentElement.dataset.look = look ?? "";
    for (const card of document.querySelectorAll("[data-panel]")) {
      card.classList.toggle("look", card.dataset.panel === look);
    }
    this.explore.map.hide(
      Boolean(step?.hide_map && !(reply && step.watch === "guess")),
      reply?.guess,
    );
    if (step === this.framed) return;
    this.framed = step;
    this.lab.job.cancel();
    this.lab.job.say("The experiment's figures will appear here.");
    this.lab.gallery.show({});
  }

  #heading(title, place) {
    const back = button("All lessons", () => this.#open(null), { class: "quiet" });
    return [
      element("div", { class: "card-head" }, element("p", { class: "note" }, place), back),
      element("h2", { tabindex: -1 }, title),
    ];
  }

  #stepContent(step) {
    const progress = progressIn(this.id);
    const { step: index, choice, reply } = progress;
    const heading = this.#heading(
      step.title,
      `${this.#lesson.title}, ${index + 1} of ${this.#lesson.steps.length}`,
    );
    const choose = (chosen) => this.#go({ step: index, choice: chosen });
    if (!choice) return [...heading, ...predicting(step, this.#picture(step), choose)];
    if (reply) {
      const next = () =>
        this.#go({ step: index + 1 }, Boolean(this.#lesson.steps[index + 1]?.setup));
      return [
        ...heading,
        ...replying(step, choice, reply, next, () => this.#go({ step: index }, true)),
      ];
    }
    const done = (readings) => {
      const guess = step.watch === "guess"
        ? { sigma: readings.guess_sigma, K: readings.guess_K }
        : undefined;
      this.#go({ ...progress, reply: { ...replyTo(step, readings), guess } });
    };
    const [content, stop] = trying(step, choice, this, done);
    this.#stop = stop;
    return [...heading, ...content];
  }

  #picture({ picture }) {
    if (!picture) return [];
    const frame = element("figure", { class: "plot" });
    const [plot, { data, layout }] = [new Plot(frame), config.figures[picture]];
    const beside = {
      legend: { orientation: "v", x: 1, y: 0.5, yanchor: "middle" },
      margin: { l: 0, t: 0, b: 0 },
    };
    plot.draw({ data, layout: { ...layout, ...beside } });
    this.#stop = () => plot.remove();
    return [frame];
  }

  #ending() {
    const following = this.lessons[this.lessons.indexOf(this.#lesson) + 1];
    const next = following &&
      button(`Next: ${following.title}`, () => this.#open(following.id), { class: "primary" });
    const buttons = row(next, button("Start again", () => this.#go({ step: 0 }, true)));
    return [
      ...this.#heading(this.#lesson.title, "Finished"),
      element("p", { class: "reply" }, this.#lesson.ending),
      buttons,
    ];
  }

  #list() {
    const entry = ({ id, title, summary, minutes, steps }, index) => {
      const { step } = progressIn(id);
      const state = step >= steps.length
        ? "finished"
        : step
        ? `at step ${step + 1} of ${steps.length}`
        : `${minutes} min`;
      const lines = [
        element("strong", {}, `${index + 1}. ${title}`),
        element("span", { class: "note" }, `${summary} (${state})`),
      ];
      return button(lines, () => this.#open(id), { "data-lesson": id });
    };
    const broken = this.broken.map((text) => element("p", { class: "problem" }, text));
    return [
      element("h2", { tabindex: -1 }, "Lessons"),
      element("div", { class: "answers" }, this.lessons.map(entry)),
      ...broken,
    ];
  }

  #runExperiment() {
    const { name, ...values } = this.#step.experiment;
    if (this.lab.job.active) this.lab.job.cancel();
    else this.lab.job.start(name, values);
  }
}
