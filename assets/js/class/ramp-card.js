// @ts-check
// A student's ramp for the shared map: run it, say whether order faded or jumped, and send it in.

import { button, config, element, fixed, row, setText } from "../core/dom.js";
import { on } from "../core/events.js";
import { Job, jobStatus } from "../core/job.js";
import { Plot } from "../core/plots.js";
import { card, inWords, measuredOnly, whenChanged } from "./parts.js";

/** @import { Membership } from "./membership.js" */
/** @import { Task, Verdict } from "./types.js" */

const HINT = "Press Run. The disorder σ rises in steps and falls again, and r is measured at each.";
const QUESTION = "Follow the solid line. Did r fade away over several steps, or jump down in one?";

export class RampCard {
  /** @type {Verdict | null} */
  #verdict = null;
  /** @type {any} */
  #view = null;
  #ifNewTask = whenChanged();
  #ifChanged = whenChanged();
  #brief = element("p", { class: "question" });
  #reading = element("p", { role: "status", id: "class-reading" });
  #run = button("Run", () => (this.job.active ? this.job.cancel() : this.#start()), {
    class: "primary",
  });
  #choices = /** @type {Verdict[]} */ (["faded", "jumped"]).map((verdict) =>
    button(`It ${verdict}`, () => this.#choose(verdict), { "data-verdict": verdict })
  );
  #send = button("Send it in", () => this.#sendPoint(), { class: "primary" });
  #another = button("Take another K", () => this.#takeAnother(), { class: "primary" });

  /** @param {Membership} membership */
  constructor(membership) {
    this.membership = membership;
    const [frame, status] = [element("figure", { class: "plot" }), jobStatus(HINT)];
    const buttons = row(this.#run, this.#choices, this.#send, this.#another);
    const content = [this.#brief, frame, status, this.#reading, buttons];
    this.root = card("class-ramp", "Your part of the class's map", ...content);
    this.plot = new Plot(frame);
    const onView = (/** @type {any} */ view) => this.#show(view);
    /** @type {any} */
    this.job = new Job("class-ramp", { status, trigger: this.#run, onView });
    on("class", () => this.#follow());
  }

  get #task() {
    return this.membership.member?.state.ramps.at(-1);
  }

  /** The verdict that has been given, whether or not it has arrived. */
  get #given() {
    const task = this.#task;
    const waiting = this.membership.member?.outbox.find(({ ramp }) => ramp === task?.ramp);
    return task?.verdict ?? waiting?.verdict ?? null;
  }

  #follow() {
    const task = this.#task;
    if (!task) return;
    this.#ifNewTask([this.membership.member?.key, task.ramp], () => this.#begin(task));
    this.#ifChanged([task, this.#given], () => this.#render());
  }

  /** @param {Task} task */
  #begin({ K, seed, ran }) {
    [this.#view, this.#verdict] = [null, null];
    this.job.cancel();
    this.job.say();
    const own = `Your ring has K = ${fixed(K, 4)} and seed ${seed}, and nobody else's does.`;
    setText(this.#brief, `${own} Where does it lose its order?`);
    if (ran) this.#start(); // The server has kept it.
  }

  #start() {
    this.job.start("ramp", { key: this.membership.member?.key, ramp: this.#task?.ramp });
  }

  /** @param {any} view */
  #show(view) {
    const wasAtRun = document.activeElement === this.#run;
    this.#view = view;
    view.conclusion = ""; // It would answer the question that is about to be asked.
    this.#render();
    if (view.readings && wasAtRun) this.#choices[0].focus();
  }

  /** @param {Verdict} verdict */
  #choose(verdict) {
    this.#verdict = verdict;
    this.#render();
  }

  #sendPoint() {
    this.membership.send({ kind: "point", ramp: this.#task?.ramp, verdict: this.#verdict });
    this.#another.focus();
  }

  async #takeAnother() {
    if (!this.#task?.verdict) return;
    const { problem } = await this.membership.request("another-ramp");
    if (problem) return this.job.say(problem, "problem");
    this.#start();
    this.#run.focus();
  }

  #render() {
    const [given, readings] = [this.#given, this.#view?.readings];
    const verdict = given ?? this.#verdict;
    const reading = verdict && readings && { verdict, ...readings[verdict] };
    this.#run.hidden = Boolean(readings);
    for (const choice of this.#choices) {
      choice.hidden = !readings || Boolean(given);
      choice.setAttribute("aria-pressed", choice.dataset.verdict === verdict);
    }
    this.#send.hidden = !reading || Boolean(given);
    this.#another.hidden = !given;
    this.#another.setAttribute("aria-disabled", !this.#task?.verdict);
    const delivery = this.#task?.verdict ? " Sent: find it on the map." : " Not sent yet.";
    const said = reading ? inWords(reading) + (given ? delivery : "") : QUESTION;
    setText(this.#reading, readings ? said : "");
    this.#draw(reading ? [reading.lost, reading.regained] : []);
  }

  /** @param {(number | null)[]} edges */
  #draw(edges) {
    const blank = config.figures.ramps.sigma.layout;
    const meta = { ...blank.meta, summary: "No ramp has been run yet." };
    const xaxis = { ...blank.xaxis, range: config.usual.sigma };
    const { data, layout } = measuredOnly(
      this.#view?.figures.r ?? { data: [], layout: { ...blank, meta, xaxis } },
    );
    const line = { width: 1.5, dash: "dot" };
    const shapes = edges.filter((x) => x !== null)
      .map((x) => ({ type: "line", x0: x, x1: x, yref: "paper", y0: 0, y1: 1, line }));
    this.plot.draw({ data, layout: { ...layout, shapes } }, `${this.#view?.parameters.seed}`);
  }
}
