// @ts-check
// The lesson's card, and the panels beside it, for wherever the student is.

import { button, byId, element } from "../core/dom.js";
import { heading } from "./contents.js";
import { guessReadings } from "./logic/readings.js";
import { offeredBy } from "./logic/scenes.js";
import { showPanels, StepControls } from "./stage.js";
import { asking, explanation, prediction, replying, Task } from "./step.js";
import { line } from "./words.js";

/** @import { Bench } from "./bench.js" */
/** @import { Walk } from "./logic/walk.js" */

const root = document.documentElement;

export class Card {
  #above = element("div", { class: "lesson-part" });
  #below = element("div", { class: "lesson-part" });
  /** @type {unknown} */ #step;
  /** @type {HTMLElement | undefined} */ #action;

  /** @param {Bench} bench */
  constructor(bench) {
    this.bench = bench;
    this.controls = new StepControls(bench.explore.setup);
    this.task = new Task(this.controls.root);
    byId("lesson")?.replaceChildren(this.#above, this.task.root, this.#below);
  }

  /** Give Explore its panels and controls back. */
  close() {
    this.showPage([], null);
  }

  /** Show something that is not a step. @param {any[]} content @param {string | null} panel */
  showPage(content, panel) {
    this.#enter(null);
    showPanels(panel ? [panel] : null);
    Object.assign(root.dataset, { stage: "", watch: "", held: false, steering: !panel });
    this.bench.explore.map.hide(false);
    this.controls.show([]);
    this.task.root.hidden = true;
    this.#fill(content, []);
    if (panel) this.#focusOn(this.#above, true);
  }

  /** @param {Walk} walk @param {HTMLElement[]} signposts */
  showStep(walk, signposts) {
    const { step, stage } = walk;
    const isNew = this.#enter(step);
    this.#frame(walk);
    const offered = offeredBy(step);
    const usable = offered && stage !== "predict";
    const paused = step.watch === "live" && step.task ? ["play"] : [];
    this.controls.show(usable ? [...offered, ...paused] : [], step.picks);
    this.task.root.hidden = stage === "predict" || !(step.task || offered?.length);
    this.#action?.remove();
    if (stage === "try") this.controls.buttons.append(this.#action = this.#actionFor(walk));
    this.task.follow(walk);
    const above = [
      ...signposts,
      heading(line(walk.lesson, step, step.title)),
      ...explanation(walk),
      ...prediction(walk),
    ];
    this.#fill(above, this.#closing(walk));
    const next = stage === "try" ? this.task.root : this.#below;
    this.#focusOn(isNew || stage === "predict" ? this.#above : next, isNew);
    if (isNew && stage === "try" && walk.attempt.choice) next.scrollIntoView({ block: "nearest" });
  }

  /** Returns whether it is another step than before. @param {unknown} step */
  #enter(step) {
    if (step === this.#step) return false;
    this.#step = step;
    this.bench.clearExperiment();
    return true;
  }

  /** @param {Walk} walk */
  #frame(walk) {
    const { stage, attempt: { reply } } = walk;
    const step = /** @type {any} */ (walk.step);
    const isExperiment = step.watch === "experiment";
    // No ramp can be run before the prediction, so the ring stands in for the empty plot.
    const panels = step.panels?.map((/** @type {string} */ name) =>
      name === "ramp" && stage === "predict" ? "circle" : name
    );
    if (isExperiment) showPanels(["experiment"], "experiment");
    else showPanels(panels, step.look);
    const steering = !isExperiment && !offeredBy(step);
    Object.assign(root.dataset, { stage, watch: step.watch, held: walk.holdsBack, steering });
    root.dataset.reading = String(!step.task);
    const revealed = reply && !reply.failed && step.watch === "guess";
    this.bench.explore.map.hide(step.hide_map && !revealed, reply?.guess, walk.marks);
  }

  /** @param {Walk} walk */
  #closing(walk) {
    if (walk.stage === "predict" || walk.stage === "try") return [];
    return walk.stage === "answer" ? asking(walk) : replying(walk);
  }

  /** The button that does the task, or ends it. @param {Walk} walk */
  #actionFor(walk) {
    if (walk.step.watch === "experiment") return this.bench.trigger;
    if (walk.step.watch !== "guess") return button("Do it for me", () => walk.help());
    const { ring, map } = this.bench.explore;
    const place = () => ring.setup?.J && walk.offer(guessReadings(ring.setup, map.star));
    return button("Place my guess here", place, { class: "primary" });
  }

  /** @param {any[]} above @param {any[]} below */
  #fill(above, below) {
    this.#above.replaceChildren(...above.filter(Boolean));
    this.#below.replaceChildren(...below.filter(Boolean));
  }

  /** Bring a part into view, and the focus too unless it is in use. @param {HTMLElement} part @param {boolean} fromTop */
  #focusOn(part, fromTop) {
    if (fromTop) {
      scrollTo(0, 0);
      document.querySelector("#explore .side")?.scrollTo(0, 0);
    } else part.scrollIntoView({ block: "nearest" });
    if (!fromTop && document.activeElement !== document.body) return;
    const target = part === this.#above ? part.querySelector("h2") : part;
    if (target) target.tabIndex = -1;
    target?.focus({ preventScroll: true });
  }
}
