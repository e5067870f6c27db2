// The ramp's card: the job, earlier ramps, and the live ring's own path across the same axes.

import { brief, byId, facts, onAction, toggle } from "../core/dom.js";
import { announce, on } from "../core/events.js";
import { Job } from "../core/job.js";
import { Plot } from "../core/plots.js";
import { openSave } from "../shell/save.js";

const OWN_CONTROLS = ["vary", "start", "stop", "points", "dwell"];
const MOST_EARLIER = 4;
const LONGEST_TRAIL = 400;
const TRAIL_MS = 400;

export class Ramp {
  #earlier = [];
  #keep = false;
  #trail = [];

  constructor(explore) {
    Object.assign(this, { explore, form: explore.form, plot: new Plot(byId("ramp-plot")) });
    this.job = new Job("explore-ramp", {
      status: byId("explore-ramp-status"),
      trigger: byId("ramp"),
      onView: (view) => this.#show(view),
      onProblems: (problems) => this.form.flag(problems, [...OWN_CONTROLS, ...facts.setup]),
    });
    onAction("ramp", () => (this.job.active ? this.job.cancel() : this.start()));
    onAction("keep-ramps", (pressed) => ((this.#keep = toggle(pressed)), this.#draw()));
    onAction("save-ramp", () => openSave(this.view, [this.plot]));
    this.form.onChange((names) => this.#follow(names));
    on("scene", () => this.#clear());
    on("tick", (tick) => this.#extendTrail(tick));
    this.#draw();
  }

  start() {
    this.job.start("ramp", this.explore.values(...OWN_CONTROLS));
  }

  #follow(names) {
    if (names.length === 1 && names[0] === "vary") {
      const [start, stop] = facts.usual[this.form.values.vary];
      this.form.set({ start, stop });
    }
    if (!names.some((name) => OWN_CONTROLS.includes(name))) return;
    this.form.flag({}, OWN_CONTROLS);
    this.#draw();
  }

  #show(view) {
    if (this.view && JSON.stringify(this.view.parameters) !== JSON.stringify(view.parameters)) this.#retire();
    this.view = view;
    this.#draw();
  }

  #retire() {
    this.#earlier = [...this.#earlier, this.view].filter(Boolean).slice(-MOST_EARLIER);
    this.view = null;
  }

  #clear() {
    this.job.cancel();
    this.job.say();
    this.#retire();
    this.#draw();
  }

  get #vary() {
    return this.view?.parameters.vary ?? this.form.values.vary;
  }

  /** The trail grows while only the varied parameter changes. It is hidden off the ramp's own line. */
  #extendTrail({ restarted }) {
    const [{ setup, r }, vary, last] = [this.explore.ring, this.#vary, this.#trail.at(-1)];
    const elsewhere = (other) => facts.setup.some((name) => name !== vary && other[name] !== setup[name]);
    const afresh = restarted || !last || elsewhere(last.setup);
    const moved = !last || (afresh && this.view) || last.setup[vary] !== setup[vary] || Math.abs(last.r - r) > 0.03;
    if (!restarted && (!moved || performance.now() < this.drawnAt + TRAIL_MS)) return;
    const steered = !afresh && this.#trail[0].setup[vary] !== setup[vary];
    const kept = steered || this.#trail.length > 1 ? this.#trail : [];
    this.#trail = [...(afresh ? [] : kept), { setup, r }].slice(-LONGEST_TRAIL);
    this.#draw();
  }

  get #offLine() {
    const [ramp, live] = [this.view?.parameters, this.explore.ring.setup];
    return ramp && facts.setup.some((name) => name !== this.#vary && ramp[name] !== live?.[name]);
  }

  #draw() {
    const figure = this.view?.figures.r ?? this.#blank();
    const earlier = this.#keep ? this.#earlier.filter((view) => view.parameters.vary === this.#vary) : [];
    const xaxis = { ...figure.layout.xaxis, ...(earlier.length && { range: undefined }) };
    const faded = earlier.flatMap((view, index) => this.#faded(view, index));
    const allowed = ({ meta }) => meta !== "atlas" || !this.explore.map.hidden;
    const data = [...faded, ...figure.data.filter(allowed), ...(this.#offLine ? [] : [this.#trailTrace()])];
    const layout = { ...figure.layout, xaxis, showlegend: true, margin: { t: 8 } };
    this.plot.draw({ data, layout }, `${JSON.stringify(this.view?.parameters)} ${earlier.length}`);
    this.drawnAt = performance.now();
    announce("ramp-path", this.view?.parameters);
  }

  #blank() {
    const { vary, start, stop } = this.form.values;
    const { layout } = facts.figures.ramps[vary];
    const ends = [start, stop].map((end, i) => (Number.isNaN(parseFloat(end)) ? facts.usual[vary][i] : parseFloat(end)));
    const meta = { ...layout.meta, summary: "No ramp has been run yet. A dot follows the live ring." };
    return { data: [], layout: { ...layout, meta, xaxis: { ...layout.xaxis, range: ends.sort((a, b) => a - b) } } };
  }

  #trailTrace() {
    const size = this.#trail.map((_, index) => (index === this.#trail.length - 1 ? 9 : 0));
    return {
      ...{ type: "scatter", mode: "lines+markers", name: "live", hoverinfo: "skip" },
      x: this.#trail.map(({ setup }) => setup[this.#vary]),
      y: this.#trail.map(({ r }) => r),
      line: { color: facts.colours.faint, width: 1 },
      marker: { size, color: facts.colours.synchrony, opacity: 1, line: { width: 0 } },
    };
  }

  #faded({ parameters, figures }, index) {
    const now = this.view?.parameters ?? this.explore.ring.setup;
    const differing = [...facts.setup, "dwell"].filter((n) => n !== this.#vary && parameters[n] !== now[n]);
    const setting = (name) => `${facts.symbols[name]} = ${typeof parameters[name] === "number" ? brief(parameters[name]) : (parameters[name] ?? "auto")}`;
    const name = differing.slice(0, 2).map(setting).join(", ") || "earlier";
    const color = facts.colours.family[(2 * index + 1) % 5];
    return figures.r.data
      .filter(({ meta }) => meta === "forward" || meta === "backward")
      .map((trace) => ({
        ...trace,
        ...{ name, mode: "lines", opacity: 0.7, legendgroup: `earlier ${index}`, meta: "earlier" },
        ...{ showlegend: trace.meta === "forward", line: { ...trace.line, color, width: 1.3 } },
      }));
  }
}
