// The phase diagram: where the ring is, where its ramp goes, and what has been measured.

import { brief, byId, element, facts, onAction, setText, toggle } from "../core/dom.js";
import { on } from "../core/events.js";
import { Job } from "../core/job.js";
import { Plot, dot } from "../core/plots.js";
import { answer, get } from "../core/server.js";
import { openSave } from "../shell/save.js";

const STAR_VIEW = { sigma: 0.13, K: 0.055 };
const GLYPHS = {
  ...{ circle: "●", "circle-open": "○", square: "■", "diamond-open": "◇" },
  ...{ star: "★", "star-open": "☆", "x-thin-open": "×", "cross-thin-open": "+" },
};
const MOST_MARKS = 60;
const COARSE_MAP_L = 800;
const MOVE_MS = 120;

export class PhaseMap {
  hidden = false;
  #marks = [];
  #atlases = new Map();

  constructor(explore) {
    Object.assign(this, { explore, form: explore.form });
    this.plot = new Plot(byId("map-plot"), {
      plotly_click: ({ points: [{ x, y }] }) => this.#click(x, y),
      plotly_hover: ({ points: [{ x, y }] }) => this.#point([x, y]),
      plotly_unhover: () => this.#point(null),
    });
    const parts = { status: byId("explore-map-status"), trigger: byId("coarse-map") };
    this.job = new Job("explore-map", { ...parts, onView: () => this.#draw() });
    onAction("coarse-map", () => (this.job.active ? this.job.cancel() : this.#mapThese()));
    onAction("zoom-star", (pressed) => ((this.zoomed = toggle(pressed)), this.#draw()));
    onAction("save-map", () => openSave(this.#coarse, [this.plot]));
    this.form.onChange((names) => names.includes("layer") && this.#load());
    on("tick", ({ changed }) => changed && this.#follow());
    on("ramp-path", (path) => path !== this.path && ((this.path = path), this.#place()));
    on("appearance", () => this.#draw());
    on("result", ({ view }) => this.#addMarks(view.marks));
  }

  hide(hidden, guess = null) {
    [this.hidden, this.guess] = [hidden, guess];
    this.#draw();
  }

  get #setup() {
    return this.explore.ring.setup;
  }

  /** Why the shipped map does not hold, or "". */
  get #misfit() {
    const { J, temperature, inertia } = this.#setup;
    if (!J) return "The map's axes are σ/J and K/J, so it does not apply at J = 0.";
    if (temperature || inertia) return "This map holds for T = 0 and no inertia, so it does not apply now.";
    return this.explore.own.frequencies ? "This map is for drawn frequencies, so it may not apply to yours." : "";
  }

  /** The coarse map, if there is one for the present values. */
  get #coarse() {
    return this.mappedFor === this.dynamics ? this.job.view : null;
  }

  #follow() {
    const { J, temperature, inertia, friction, distribution } = this.#setup;
    const dynamics = [J, temperature, inertia, friction, distribution, this.explore.own.frequencies?.slice(0, 3)].join();
    if (dynamics === this.dynamics) {
      this.moving ??= setTimeout(() => ((this.moving = null), this.#place()), MOVE_MS);
      return;
    }
    this.dynamics = dynamics;
    this.job.cancel();
    this.job.say(this.#misfit, "caution");
    byId("map-offer").hidden = !this.#misfit;
    byId("map-caption").hidden = Boolean(this.#misfit);
    this.#load();
  }

  async #load() {
    if (!this.#setup) return;
    const route = (this.route = `_atlas/${this.#setup.distribution}/${this.form.values.layer}`);
    if (!this.#atlases.has(route)) this.#atlases.set(route, answer(get(route)));
    const atlas = await this.#atlases.get(route);
    if (route !== this.route) return;
    this.atlas = atlas;
    this.#draw();
  }

  #mapThese() {
    [this.mappedFor, this.job.view] = [this.dynamics, null];
    const size = Math.min(this.#setup.L, COARSE_MAP_L);
    this.job.start("map", { ...this.explore.values(), L: size, phases: null });
  }

  #addMarks(marks) {
    const all = [...this.#marks, ...marks].map((mark) => [JSON.stringify(mark), mark]);
    this.#marks = [...new Map(all).values()].slice(-MOST_MARKS);
    if (marks.length) this.#draw();
  }

  #draw() {
    if (!this.atlas) return;
    const { data, layout } = this.#coarse?.figures.r ?? this.atlas.figure;
    const quiet = (trace) => (trace.type === "heatmap" ? { ...trace, hoverinfo: "none", hovertemplate: null } : trace);
    const faded = (trace) => (this.#misfit && !this.#coarse ? { ...trace, opacity: 0.3 } : trace);
    const traces = this.hidden ? [{ ...data[0], opacity: 0, showscale: false }] : data.map(faded);
    const marks = this.hidden || this.#misfit ? [] : this.#markTraces();
    const meta = this.hidden ? { title: "Phase diagram", summary: "The map is hidden until you guess." } : layout.meta;
    const annotations = this.hidden || this.#misfit ? [] : this.#names(layout);
    const changes = { meta, annotations, hoverdistance: 5, showlegend: false, ...this.#zoom(layout) };
    const figure = { data: [...traces.map(quiet), ...marks], layout: { ...layout, ...changes } };
    this.plot.draw(figure, `${this.zoomed} ${this.hidden}`);
    byId("map-key").replaceChildren(...figure.data.filter(({ name }) => name).map(keyEntry));
    this.#place();
  }

  #names({ annotations: [incoherent] }) {
    const color = facts.templates[document.documentElement.dataset.theme].layout.colorway[0];
    return [incoherent, { ...incoherent, text: "synchronized", x: 0.05, y: 0.96, xanchor: "left", font: { color } }];
  }

  #zoom({ xaxis, yaxis }) {
    if (!this.zoomed || this.hidden) return {};
    const around = (name) => [-1, 1].map((side) => this.atlas.star[name] + side * STAR_VIEW[name]);
    return { xaxis: { ...xaxis, range: around("sigma") }, yaxis: { ...yaxis, range: around("K") } };
  }

  #markTraces() {
    const marks = this.#marks.filter(({ distribution }) => distribution === this.#setup.distribution);
    const column = (name) => marks.map((mark) => mark[name]);
    const traces = [];
    const look = (symbol, size) => ({ type: "scatter", mode: "markers", marker: { symbol, size, line: { width: 1.6 } } });
    if (marks.length) {
      const points = { x: column("sigma"), y: column("K"), text: column("label"), hoverinfo: "text" };
      traces.push({ ...look("x-thin-open", 7), ...points, name: "yours" });
    }
    if (this.guess) traces.push({ ...look("cross-thin-open", 13), x: [this.guess.sigma], y: [this.guess.K], name: "your guess" });
    return traces;
  }

  #place() {
    if (!this.atlas) return;
    const { sigma, K, J } = this.#setup;
    const ink = facts.templates[document.documentElement.dataset.theme].layout.colorway[0];
    const here = J ? [dot(sigma / J, K / J, 8, { line: { width: 1.5 } }), dot(sigma / J, K / J, 2.5, { fillcolor: ink })] : [];
    this.plot.setShapes([...pathShapes(this.path), ...here.map((shape) => ({ ...shape, name: "position" }))]);
    this.#point(this.pointer);
  }

  #point(pointer) {
    this.pointer = pointer;
    const { sigma, K, J } = this.#setup;
    const [x, y] = pointer ?? [sigma / J, K / J];
    const phase = this.hidden ? "the map is hidden" : this.#phaseAt(x, y);
    const place = pointer ? `At σ/J = ${brief(x)}, K/J = ${brief(y)}` : "You are at ◎";
    setText(byId("map-caption"), `${place}: ${phase}.${pointer || phase.length > 30 ? "" : " Click to move."}`);
  }

  #phaseAt(sigma, K) {
    const { x, y } = this.atlas.figure.data[0];
    const index = (axis, value) => Math.round((value - axis[0]) / (axis[1] - axis[0]));
    return this.atlas.names[this.atlas.phases[index(y, K)]?.[index(x, sigma)]] ?? "beyond the map";
  }

  #click(sigma, K) {
    const J = this.#setup.J || 1;
    const rounded = (value) => Number((value * J).toFixed(3));
    this.form.set({ sigma: rounded(sigma), K: rounded(K) });
  }
}

/** plotly's own legend would cover a third of so small a map. */
function keyEntry({ name, marker: { symbol, color } }) {
  const glyph = element("span", { style: `color:${color ?? "var(--ink)"}`, "aria-hidden": "true" }, GLYPHS[symbol]);
  return element("span", { "data-help": symbol.startsWith("star") && facts.glossary["★"] }, glyph, name);
}

function pathShapes(ramp) {
  if (!ramp?.J || !["sigma", "K"].includes(ramp.vary)) return [];
  const [from, to] = [ramp.start, ramp.stop].map((end, i) => ({ ...ramp, [ramp.vary]: end ?? facts.usual[ramp.vary][i] }));
  const ends = { x0: from.sigma / ramp.J, y0: from.K / ramp.J, x1: to.sigma / ramp.J, y1: to.K / ramp.J };
  return [{ type: "line", name: "ramp", ...ends, opacity: 0.6, line: { width: 1.6, dash: "dot" } }];
}
