// The ramp's card: the job, earlier ramps, and the live ring's settled states on the same axes.

import { brief, byId, config, onAction, toggle } from "../core/dom.js";
import { announce, on } from "../core/events.js";
import { Job } from "../core/job.js";
import { dot, Plot } from "../core/plots.js";
import { openSave } from "../shell/save.js";
import { showKey } from "./key.js";
import { differences, Trail } from "./trail.js";

const OWN_CONTROLS = ["vary", "start", "stop", "points", "dwell"];
const MOST_EARLIER = 4;
const GOLD = config.colours.synchrony;
const LIVE_IN_KEY = { name: "live", marker: { color: GOLD } };

export class Ramp {
  #earlier = [];
  #keep = false;
  #trail = new Trail();

  constructor(explore) {
    Object.assign(this, { explore, form: explore.form, plot: new Plot(byId("ramp-plot")) });
    this.job = new Job("explore-ramp", {
      status: byId("explore-ramp-status"),
      trigger: byId("ramp"),
      onView: (view) => this.#show(view),
      onProblems: (problems) => this.form.flag(problems, [...OWN_CONTROLS, ...config.setup]),
    });
    onAction("ramp", () => (this.job.active ? this.job.cancel() : this.start()));
    onAction("keep-ramps", (pressed) => {
      this.#keep = toggle(pressed);
      this.#draw();
    });
    onAction("save-ramp", () => openSave(this.view, [this.plot]));
    this.form.onChange((names) => this.#follow(names));
    on("scene", () => this.#clear());
    on("map-hidden", () => this.#draw());
    on("tick", ({ restarted }) => {
      this.#trail.follow(explore.ring, explore.behaviour, this.#vary, restarted);
      this.#placeLive();
    });
    this.#draw();
  }

  start() {
    this.job.start("ramp", this.explore.values(...OWN_CONTROLS));
  }

  #follow(names) {
    if (names.length === 1 && names[0] === "vary") {
      const [start, stop] = config.usual[this.form.values.vary];
      this.form.set({ start, stop });
    }
    if (!this.view && heldBy(this.#vary).some((name) => names.includes(name))) this.#draw();
    if (!names.some((name) => OWN_CONTROLS.includes(name))) return;
    this.form.flag({}, OWN_CONTROLS);
    this.#draw();
  }

  #show(view) {
    if (this.view && JSON.stringify(this.view.parameters) !== JSON.stringify(view.parameters)) {
      this.#retire();
    }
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

  #draw() {
    const [vary, ramp, live] = [this.#vary, this.view?.parameters, this.explore.ring.setup];
    const figure = this.view?.figures.r ?? blankFigure(this.form.values);
    const earlier = this.#earlier.filter((view) => this.#keep && view.parameters.vary === vary);
    const data = [
      ...earlier.flatMap((view, index) => fadedTraces(view, ramp ?? live, index)),
      ...figure.data.filter(({ meta }) => meta !== "atlas" || !this.explore.map.hidden),
    ];
    const xaxis = { ...figure.layout.xaxis, ...(earlier.length && { range: undefined }) };
    const layout = { ...figure.layout, xaxis, showlegend: false, margin: { t: 4 } };
    showKey(byId("ramp-key"), [...data, LIVE_IN_KEY]);
    this.plot.draw({ data, layout }, `${JSON.stringify(ramp)} ${earlier.length}`);
    announce("ramp-path", ramp);
  }

  /** The present state is hollow until it has settled. It is left out of another set-up's ramp. */
  #placeLive() {
    const [vary, ramp, { marks, now }] = [this.#vary, this.view?.parameters, this.#trail];
    const offItsLine = ramp && differences(ramp, now.setup, vary, config.setup).length > 0;
    const place = ({ setup, r }, radius, name, filled) =>
      dot(setup[vary], r, radius, {
        name,
        line: { color: GOLD },
        ...(filled && { fillcolor: GOLD }),
      });
    this.plot.setShapes(
      offItsLine || now.setup[vary] === null ? [] : [
        ...marks.map((mark) => place(mark, 2, "settled", true)),
        place(now, 4.5, "live", now.settled),
      ],
    );
  }
}

const heldBy = (vary) => ["sigma", "K"].filter((name) => name !== vary);

function blankFigure({ vary, start, stop, ...others }) {
  const { layout } = config.figures.ramps[vary];
  const ends = [start, stop].map(parseFloat).map((
    end,
    i,
  ) => (Number.isNaN(end) ? config.usual[vary][i] : end));
  const held = heldBy(vary).filter((name) => Number.isFinite(+others[name]))
    .map((name) => `${config.symbols[name]} = ${brief(+others[name])}`);
  const title = { text: [layout.xaxis.title.text, held.join(", ")].filter(Boolean).join(", at ") };
  const xaxis = { ...layout.xaxis, title, range: ends.sort((a, b) => a - b) };
  const meta = {
    ...layout.meta,
    summary: "No ramp has been run yet. A dot follows the live ring.",
  };
  return { data: [], layout: { ...layout, meta, xaxis } };
}

/** An earlier ramp, named by how it differs from the `present` parameters. */
function fadedTraces({ parameters, figures }, present, index) {
  const differing = differences(parameters, present, parameters.vary, [...config.setup, "dwell"]);
  const shown = (value) => (typeof value === "number" ? brief(value) : (value ?? "auto"));
  const settings = differing.map((name) => `${config.symbols[name]} = ${shown(parameters[name])}`);
  const color = config.colours.family[(2 * index + 1) % 5];
  return figures.r.data
    .filter(({ meta }) => meta === "forward" || meta === "backward")
    .map((trace) => ({
      ...trace,
      name: settings.slice(0, 2).join(", ") || "earlier",
      meta: "earlier",
      mode: "lines",
      opacity: 0.7,
      legendgroup: `earlier ${index}`,
      showlegend: trace.meta === "forward",
      line: { ...trace.line, color, width: 1.3 },
    }));
}
