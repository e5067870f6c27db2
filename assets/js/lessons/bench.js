// @ts-check
// Explore's own ring, controls and jobs, as a lesson's steps handle them.

import { byId, config } from "../core/dom.js";
import { on } from "../core/events.js";
import { propsOf, setProps, store } from "../dash/bridge.js";
import { jobCalled } from "../dash/job.js";
import { play } from "../explore/steering.js";
import { liveReadings } from "./logic/readings.js";

/** @import { Step, Values } from "./logic/types.js" */

const TUG = 2.6; // How far "Do it for me" pulls an oscillator, in radians.

export class Bench {
  defaults = config.explore;
  symbols = config.symbols;
  /** @type {Record<string, string>} */ problems = {};
  /** @type {number | null} An assignment's, for the experiments. */ seed = null;
  job = jobCalled("lesson-run");
  #hint = propsOf("lesson-run-line").children;

  /** @param {any} explore @param {() => void} runExperiment */
  constructor(explore, runExperiment) {
    this.explore = explore;
    // The step puts this button beside its task, and chooses the experiment that it runs.
    this.trigger = /** @type {HTMLElement} */ (byId(this.job.name));
    this.trigger.remove();
    this.trigger.hidden = false;
    this.trigger.addEventListener("click", (event) => (event.stopPropagation(), runExperiment()));
    on("ring-status", (/** @type {any} */ { problems }) => (this.problems = problems ?? {}));
  }

  get values() {
    return this.explore.setup.values;
  }

  get playing() {
    return this.explore.ring.playing;
  }

  get age() {
    return this.explore.ring.age;
  }

  read() {
    const { ring, record, why } = this.explore;
    return ring.current && ring.setup ? liveReadings(ring, record, why.landscape) : null;
  }

  /** @param {Values} changes */
  set(changes) {
    this.explore.setup.set(changes);
  }

  /** @param {Values} values */
  setScene(values) {
    this.explore.setup.loadScene(values);
  }

  /** The job that a step watches, if any. @param {Step} step */
  jobOf({ watch }) {
    const { series, ramp } = this.explore;
    return {
      run: series.job,
      ramp: ramp.job,
      experiment: this.job,
      live: null,
      guess: null,
    }[watch];
  }

  /** @param {Step} step */
  isRunning(step) {
    return Boolean(this.jobOf(step)?.active);
  }

  /** @param {("kicks" | "grabs")[]} counts */
  forget(...counts) {
    for (const name of counts) this.explore.ring[name] = 0;
  }

  clearExperiment() {
    if (this.job.view) setProps("lesson-gallery", { children: null });
    this.job.clear(this.#hint);
  }

  /** @param {Step} step */
  perform({ watch, press, experiment }) {
    const { ring, ramp, series } = this.explore;
    if (watch === "live" && !ring.playing) play(this.explore, true);
    if (press === "grab" && ring.setup) {
      ring.hold(0, ring.theta[0] + TUG);
      ring.letGo();
    } else if (press) {
      /** @type {HTMLElement} */ (document.querySelector(`[data-action="${press}"]`)).click();
    }
    if (watch === "ramp") ramp.start();
    if (watch === "run") series.start();
    if (!experiment) return;
    const { name, ...values } = experiment;
    const seeded = this.seed !== null && "seed" in config.experiments[name].defaults;
    store("lesson-recipe", {
      experiment: name,
      values: { ...values, ...(seeded && { seed: this.seed }) },
    });
    this.job.start();
  }
}
