// @ts-check
// A script's handle on one of the page's jobs, which `components/job.py` makes.

import { byId, config, setText } from "../core/dom.js";
import { announce, on } from "../core/events.js";
import { propsOf, setProps, store } from "./bridge.js";
import { originInWords } from "./origin.js";
import { abandon, isRunning } from "./polls.js";

/** @import { SetupOwner } from "../explore/setup.js" */
/** @import { Inputs } from "./origin.js" */

const CANCELLED = "Cancelled. The results so far are kept. Start again to continue from there.";
const AFTER_DRAWING_MS = 100;

/** @type {Map<string, Job>} */
const handles = new Map();

/** @param {string} name */
export const jobCalled = (name) => handles.get(name) ?? new Job(name);

class Job {
  /** @type {Inputs | null} What its controls say now. */ #inputs = null;
  /** @type {[string, string]} The status and its tone, from before the last start. */
  #said = ["", ""];

  /** @param {string} name */
  constructor(name) {
    this.name = name;
    handles.set(name, this);
    // Removing the line about an earlier set-up resizes the plot, so the new points are drawn first.
    this.onNews(() => setTimeout(() => this.#sayOrigin(), AFTER_DRAWING_MS));
    on(`${name}-finished.data`, (/** @type {boolean} */ succeeded) => {
      announce(`${name} news`);
      if (succeeded && this.view) announce("result", { slot: name, view: this.view });
    });
  }

  get active() {
    return isRunning(this.name);
  }

  /** What has arrived, or null. It has its figures once it is complete. */
  get view() {
    const view = propsOf(`${this.name}-view`)?.data;
    return view && !view.example ? view : null;
  }

  /** Call the listener whenever more of the result may have arrived. @param {() => void} listener */
  onNews(listener) {
    on(`${this.name} news`, listener);
  }

  start() {
    this.prepare();
    setProps(this.name, { n_clicks: 1 });
  }

  /** What comes before a start, whether a script or the button makes it. */
  prepare() {
    announce("job-start", this.name);
    const { children = "", className = "" } = this.#line ?? {};
    if (!["problem", "pending"].includes(className)) this.#said = [children, className];
    this.say("Starting…", "pending");
  }

  cancel() {
    if (!this.active) return;
    abandon(this.name);
    setProps(`${this.name}-cancel`, { n_clicks: 1 });
    this.say(CANCELLED);
    this.#sayOrigin();
  }

  /** Stop, and forget the result. @param {string} words @param {string} [tone] */
  clear(words, tone) {
    this.cancel();
    if (propsOf(`${this.name}-view`)?.data) store(`${this.name}-view`, null);
    this.say(words, tone);
    this.#said = [words, tone ?? ""];
    this.#sayOrigin();
  }

  /** Stop, and return a function that brings the result and its status back after a `clear`. */
  setAside() {
    this.cancel();
    const [{ data }, { children, className }] = [propsOf(`${this.name}-view`), this.#line];
    return () => {
      store(`${this.name}-view`, data);
      this.say(children, className);
      this.#sayOrigin();
    };
  }

  /** @param {string} words @param {string} tone */
  say(words, tone = "") {
    if (this.#line?.children === words) return;
    setProps(`${this.name}-line`, { "children": words, "className": tone, "aria-busy": "false" });
  }

  /** Replace the status only if it is this one. @param {string} before @param {string} words */
  rephrase(before, words) {
    if (this.#line?.children === before) this.say(words);
  }

  /**
   * Take note that its controls have changed. An error was about their old values, so it goes.
   * @param {Inputs} inputs
   */
  follow(inputs) {
    this.#inputs = inputs;
    if (this.#line?.className === "problem") this.say(...this.#said);
    this.#sayOrigin();
  }

  /** Follow Explore's controls. @param {SetupOwner} setup */
  following(setup) {
    const follow = () => this.follow({ parameters: setup.values, own: setup.own.id });
    on("controls-rest", follow);
    follow();
    return this;
  }

  get #line() {
    return propsOf(`${this.name}-line`);
  }

  #sayOrigin() {
    const [{ view }, inputs, line] = [this, this.#inputs, byId(`${this.name}-origin`)];
    if (line) setText(line, view && inputs ? originInWords(view, inputs, config.symbols) : "");
  }
}

// One button starts and cancels, so that the keyboard's focus stays on it.
document.addEventListener("click", (event) => {
  const name = /** @type {Element} */ (event.target).closest?.("[data-job]")?.getAttribute(
    "data-job",
  );
  if (!name) return;
  const [job, isSecondOfDoubleClick] = [jobCalled(name), event.detail > 1];
  if (!job.active && !isSecondOfDoubleClick) return job.prepare();
  event.stopPropagation();
  if (!isSecondOfDoubleClick) job.cancel();
}, true);

on("cancel-job", (/** @type {string} */ name) => jobCalled(name).cancel());
on("job-inputs", (/** @type {Inputs & { job: string }} */ { job, ...inputs }) => {
  jobCalled(job).follow(inputs);
});
