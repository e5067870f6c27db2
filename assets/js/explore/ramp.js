// The plot of the Hysteresis card, which only this script draws: a ramp from `explore/ramp.py`,
// or else empty axes, and over either the states in which the live ring has settled.

import { brief, byId, config, onAction, toggle } from "../core/dom.js";
import { on } from "../core/events.js";
import { propsOf, setProps, store } from "../dash/bridge.js";
import { jobCalled } from "../dash/job.js";
import { dot } from "../dash/overlay.js";
import { plotCalled } from "../dash/plot.js";
import { numberIn } from "../model/typed.js";
import { differences, Trail } from "./trail.js";

const AXIS_CONTROLS = ["vary", "start", "stop"];
const MOST_KEPT = 5;
const GOLD = config.colours.synchrony;

export class Ramp {
  plot = plotCalled("ramp");
  /** Whether the traces of each optional role are shown. */
  #shown = { earlier: false, atlas: true };
  #earlier = [];
  #arrived = null;
  #trail = new Trail();
  #areAxesStale = false;

  /** A link may set up a walk by hand, for which the example's axes will not do. */
  constructor(explore, firstVisit) {
    Object.assign(this, { explore, setup: explore.setup, firstVisit });
    this.job = jobCalled("ramp").following(this.setup);
    this.job.onNews(() => this.#drawNews());
    onAction("keep-ramps", (pressed) => this.#show({ earlier: toggle(pressed) }));
    on("map-hidden", (hidden) => this.#show({ atlas: !hidden }));
    on("result", ({ slot, view }) => slot === this.job.name && this.#remember(view));
    this.setup.onChange(({ names, loaded }) => (loaded ? this.#clear() : this.#follow(names)));
    this.setup.aroundLessons(() => this.#setAside());
    // At a later tick, clearing would also wipe out what a refused start has said.
    on("job-start", () => this.#renewAxes());
    on("tick", ({ restarted }) => {
      if (!explore.controls.dragging) this.#renewAxes();
      this.#trail.follow(explore.ring, explore.behaviour, this.#vary, restarted);
      this.#placeLive();
    });
  }

  start() {
    this.job.start();
  }

  get view() {
    return this.job.view;
  }

  /** Of the ramp that is drawn, if any. */
  get parameters() {
    return this.plot.figure.layout.meta.parameters;
  }

  get #vary() {
    return this.parameters?.vary ?? this.setup.values.vary;
  }

  get #isOffItsLine() {
    const [ramp, { setup }] = [this.parameters, this.explore.ring];
    return ramp && differences(ramp, setup, ramp.vary, config.setup).length > 0;
  }

  #follow(names) {
    const { vary } = this.setup.values;
    if (names.length === 1 && names[0] === "vary") {
      const [start, stop] = config.usual[vary];
      this.setup.set({ start, stop });
    }
    const walks = !this.firstVisit && (this.#isOffItsLine || vary !== this.#vary);
    const shaping = [...AXIS_CONTROLS, ...(!this.parameters ? heldBy(vary) : walks ? [vary] : [])];
    this.#areAxesStale ||= names.some((name) => shaping.includes(name));
  }

  #renewAxes() {
    if (this.#areAxesStale && !this.job.active && !this.view) this.#clear();
  }

  #clear() {
    this.#areAxesStale = false;
    this.job.clear(config.ramp.hint);
    if (this.parameters) setProps("ramp-key", { children: config.ramp.key });
    this.plot.draw(blankFigure(this.setup.values));
  }

  #setAside() {
    const [{ figure }, { children }] = [this.plot, propsOf("ramp-key")];
    const bringBack = this.job.setAside();
    return () => {
      bringBack();
      setProps("ramp-key", { children });
      this.#draw(figure);
    };
  }

  #remember({ parameters, own, figures }) {
    const branch = (way) => {
      const { x, y } = figures.r.data.find(({ meta }) => meta === way);
      return { x, y };
    };
    const isSame = (other) =>
      other.own === own && JSON.stringify(other.parameters) === JSON.stringify(parameters);
    const newest = { parameters, own, forward: branch("forward"), backward: branch("backward") };
    this.#earlier = [...this.#earlier.filter((other) => !isSame(other)), newest].slice(-MOST_KEPT);
    store("ramp-earlier", this.#earlier);
  }

  #show(changes) {
    if (Object.keys(changes).every((role) => changes[role] === this.#shown[role])) return;
    Object.assign(byId("ramp-key").dataset, Object.assign(this.#shown, changes));
    this.#draw(this.plot.figure);
  }

  #drawNews() {
    const { data: figure } = propsOf("ramp-figure");
    if (this.view && figure && figure !== this.#arrived) this.#draw(this.#arrived = figure);
  }

  #draw({ data, layout }) {
    const traces = data.map((trace) => ({ ...trace, visible: this.#shown[trace.meta] }));
    this.plot.draw({ data: traces, layout });
  }

  /** The present state is hollow until it has settled. It is left out of another set-up's ramp. */
  #placeLive() {
    const [vary, { marks, now }] = [this.#vary, this.#trail];
    const place = ({ setup, r }, radius, name, filled) =>
      dot(setup[vary], r, radius, {
        name,
        line: { color: GOLD },
        ...(filled && { fillcolor: GOLD }),
      });
    this.plot.setShapes(
      this.#isOffItsLine || now.setup[vary] === null ? [] : [
        ...marks.map((mark) => place(mark, 2, "settled", true)),
        place(now, 4.5, "live", now.settled),
      ],
    );
  }
}

const heldBy = (vary) => ["sigma", "K"].filter((name) => name !== vary);

function blankFigure({ vary, start, stop, ...others }) {
  const { layout } = config.ramp.blanks[vary];
  const ends = [start, stop].map((text) => numberIn(text))
    .map((end, index) => (Number.isNaN(end) ? config.usual[vary][index] : end));
  const held = heldBy(vary).filter((name) => !Number.isNaN(numberIn(others[name])))
    .map((name) => `${config.symbols[name]} = ${brief(numberIn(others[name]))}`);
  const title = { text: [layout.xaxis.title.text, held.join(", ")].filter(Boolean).join(", at ") };
  const xaxis = { ...layout.xaxis, title, range: ends.sort((a, b) => a - b) };
  return { data: [], layout: { ...layout, xaxis, uirevision: `${vary} ${ends}` } };
}
