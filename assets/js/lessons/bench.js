// @ts-check
// Explore's own ring, controls and jobs, as a lesson's steps handle them.

import { button, config, element } from "../core/dom.js";
import { on } from "../core/events.js";
import { Gallery } from "../core/gallery.js";
import { Job, jobStatus } from "../core/job.js";
import { play, setScene } from "../explore/steering.js";
import { liveReadings } from "./logic/readings.js";

/** @import { Step, Values } from "./logic/types.js" */

const TUG = 2.6; // How far "Do it for me" pulls an oscillator, in radians.

export class Bench {
  defaults = config.explore;
  symbols = config.symbols;
  /** @type {Record<string, string>} */ problems = {};
  /** @type {number | null} An assignment's, for the experiments. */ seed = null;
  gallery = new Gallery();

  /** @param {any} explore @param {() => void} runExperiment */
  constructor(explore, runExperiment) {
    this.explore = explore;
    const status = jobStatus("The experiment's figures will appear here.");
    const attributes = { class: "card", "data-panel": "experiment", "aria-label": "Experiment" };
    const card = element("section", attributes, status, this.gallery.root);
    document.querySelector("#explore .cards")?.append(card);
    const toggle = () => (this.job.active ? this.job.cancel() : runExperiment());
    this.trigger = button("Run the experiment", toggle, { class: "primary" });
    const onView = (/** @type {any} */ view) => this.gallery.show(view.figures, this.job.token);
    /** @type {any} */
    this.job = new Job("lesson", { status, trigger: this.trigger, onView });
    on("ring-status", (/** @type {any} */ { problems }) => (this.problems = problems ?? {}));
    on("redo", () => this.job.cancel());
  }

  get values() {
    return this.explore.form.values;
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
    this.explore.form.set(changes);
  }

  /** @param {Values} values */
  setScene(values) {
    setScene(this.explore, values, "");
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
    this.job.cancel();
    this.job.say();
    this.gallery.show({});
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
    this.job.start(name, seeded ? { ...values, seed: this.seed } : values);
  }
}
