// One slot for a background job: start, follow or cancel it, and ask again if it is lost.

import { store } from "./dash.js";
import { config, element, setLabel, setText } from "./dom.js";
import { announce, on } from "./events.js";
import { complaint, tooLarge } from "./server.js";

const LOST_AFTER_MS = 600;
const MOST_RESENDS = 5;
const COMPILING = "Compiling the integrator. This happens only on the first start.";
let lastToken = 0;

export const jobStatus = (hint) =>
  element(
    "div",
    { class: "job-status" },
    element("progress", { max: 1, hidden: true, "aria-label": "Progress" }),
    element("p", { role: "status", "data-hint": hint }),
  );

export class Job {
  active = false;
  view = null;
  #resends = 0;

  /** `parts` has the elements `status` and `trigger`, and listeners `onView` and `onProblems`. */
  constructor(slot, parts) {
    Object.assign(this, { slot, label: parts.trigger.textContent, ...parts });
    on(`${slot}-progress`, (message) => this.#progress(message));
    on(`${slot}-result`, (message) => this.#finish(message));
    on(`${slot}-running`, (running) => running || this.#suspectLoss());
    this.say();
  }

  start(experiment, values) {
    Object.assign(this, { request: { experiment, values }, began: null });
    this.#resends = 0;
    if (JSON.stringify(values).length > config.largest.request) {
      return this.#end(tooLarge("This job's data", config.largest.request), "problem");
    }
    this.#setActive(true);
    this.say("Starting…");
    this.#send();
  }

  cancel() {
    if (!this.active) return;
    this.#end("Cancelled. What had arrived is kept, and the same job will go on from there.");
    this.#sendCancel();
  }

  show(view) {
    this.view = view;
    this.onView(view);
    if (!view.complete) return;
    this.say(view.conclusion, "conclusion");
    announce("result", { slot: this.slot, view });
  }

  /** With no text, the status goes back to its hint. */
  say(text, tone = "") {
    const line = this.status.querySelector("p");
    setText(line, text ?? line.dataset.hint ?? "");
    line.className = tone;
  }

  #send() {
    this.token = ++lastToken;
    store(`${this.slot}-request`, { ...this.request, token: this.token });
  }

  #sendCancel() {
    store(`${this.slot}-cancel`, ++lastToken);
  }

  #progress(message) {
    if (message?.token !== this.token) return;
    // A Cancel that overtook the start found no job to stop.
    if (!this.active) return this.#sendCancel();
    if (message.view) this.show(message.view);
    this.#resends = 0;
    this.status.querySelector("progress").value = message.fraction;
    if (message.compiling) return this.say(COMPILING);
    const waiting = `Waiting for a free core: number ${message.place} in the queue.`;
    this.say(message.place ? waiting : this.#pace(message.fraction));
  }

  #pace(fraction) {
    this.began ??= { time: performance.now(), fraction };
    const seconds = (performance.now() - this.began.time) / 1000;
    const gained = fraction - this.began.fraction;
    const left = Math.ceil((seconds * (1 - fraction)) / gained);
    const rest = left < 90 ? `${left} s` : `${Math.round(left / 60)} min`;
    const done = `${Math.floor(100 * fraction)}% done`;
    return seconds > 2 && gained > 0 ? `${done}, about ${rest} to go.` : `${done}.`;
  }

  #finish(message) {
    if (!this.active || message?.token !== this.token || message.stopped) return;
    const homeless = this.onProblems?.(message.problems ?? {}) ?? complaint(message);
    const problem = message.error ?? (homeless || undefined);
    if (!message.view) return this.#end(problem, problem ? "problem" : "");
    this.#setActive(false);
    this.show(message.view);
  }

  /** A callback that ends with no result met a restarted server, which has cached its units. */
  #suspectLoss() {
    const token = this.token;
    setTimeout(() => {
      if (!this.active || this.token !== token) return;
      if (++this.#resends <= MOST_RESENDS) return this.#send();
      this.#end("The server keeps losing this job. Try again later.", "problem");
    }, LOST_AFTER_MS);
  }

  #end(text, tone) {
    this.#setActive(false);
    this.say(text, tone);
  }

  #setActive(active) {
    this.active = active;
    setLabel(this.trigger, active ? "Cancel" : this.label);
    this.trigger.classList.toggle("busy", active);
    // Percentages would otherwise be read out several times a second.
    this.status.querySelector("p").setAttribute("aria-busy", active);
    Object.assign(this.status.querySelector("progress"), { hidden: !active, value: 0 });
  }
}
