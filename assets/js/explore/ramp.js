// The plot of the Hysteresis card, which only this script draws. It shows a ramp from
// `explore/ramp.py`, or else empty axes, with the kept curves and the marks of the live ring.

import { brief, byId, config, onAction } from "../core/dom.js";
import { announce, on } from "../core/events.js";
import { propsOf, setProps } from "../dash/bridge.js";
import { jobCalled } from "../dash/job.js";
import { plotCalled } from "../dash/plot.js";
import { numberIn } from "../model/typed.js";
import { branchesIn, KeptCurves, keyOf, waysInKey } from "./kept-curves.js";
import { LiveRamp, planOf } from "./live-ramp.js";
import { play } from "./steering.js";
import { shapesOf } from "./trail-shapes.js";
import { differences, Trail } from "./trail.js";

const AXIS_CONTROLS = ["vary", "start", "stop"];
const WAYS = ["forward", "backward"];
const LIVE_FINISHED = "The live ramp has finished. Press Ramp to measure the same curve.";
const LIVE_STOPPED = "The live ramp was stopped. The sliders are yours again.";

const buttonFor = (action) => document.querySelector(`[data-action="${action}"]`);

export class Ramp {
  plot = plotCalled("ramp");
  kept = new KeptCurves();
  trail = new Trail();
  /** The figure without the kept curves. */
  #figure = this.plot.figure;
  /** The ramp that the figure or the trail shows, if it is the user's own. */
  #curve = null;
  #arrived = null;
  #isAtlasHidden = false;
  #areAxesStale = false;
  #isComparing = false;

  /** A link may set up a walk by hand, for which the example's axes will not do. */
  constructor(explore, firstVisit) {
    Object.assign(this, { explore, setup: explore.setup, firstVisit });
    this.job = jobCalled("ramp").following(this.setup);
    this.live = new LiveRamp(explore, (...ending) => this.#endLive(...ending));
    this.job.onNews(() => this.#drawNews());
    on("ramp-finished.data", (succeeded) => succeeded || this.#removeExample());
    onAction("ramp-live", () => this.startLive());
    onAction("keep-curve", () => this.keep(this.curve, !this.kept.has(this.curve)));
    onAction("remove-curves", () => {
      this.kept = new KeptCurves();
      this.#draw();
    });
    on("map-hidden", (hidden) => {
      if (hidden === this.#isAtlasHidden) return;
      this.#isAtlasHidden = hidden;
      this.#draw();
    });
    this.setup.onChange(({ names, loaded }) => (loaded ? this.#clear() : this.#follow(names)));
    this.setup.aroundLessons(() => this.#setAside());
    // At a later tick, clearing would also wipe out what a refused start has said.
    on("job-start", (name) => {
      this.#renewAxes();
      if (name !== this.job.name) return;
      this.live.stop();
      announce("look-at", ["ramp"]);
    });
    on("tick", ({ restarted }) => {
      const { ring, behaviour, controls } = explore;
      if (!controls.dragging) this.#renewAxes();
      this.trail.follow(ring, behaviour, this.#vary, restarted, this.live.stay);
      this.live.follow(restarted);
      if (this.#curve?.live && !this.trail.marks[0]?.way) this.#show(this.#figure, null);
      this.#placeLive();
    });
  }

  start() {
    this.job.start();
  }

  /** Ramp the live ring. Unless it should `wait`, a paused ring starts to play. */
  startLive({ wait = false } = {}) {
    announce("look-at", ["ramp"]);
    this.#renewAxes();
    const { plan, problem } = planOf(this.setup.values);
    if (!plan) return this.job.say(problem, "problem");
    // A slider's thumb that has the focus would report each move as the user's own.
    document.activeElement?.closest("[role=slider]")?.blur();
    this.live.start(plan);
    this.#clear("live");
    const { vary, points, dwell } = plan;
    const course = `${points} points, with a dwell of ${brief(dwell)}`;
    this.job.say(`The live ring ramps ${config.symbols[vary]} there and back: ${course}.`);
    if (!wait) play(this.explore, true);
  }

  /** The finished ramp that is shown, or null. */
  get curve() {
    return this.#curve?.backward ? this.#curve : null;
  }

  /** Keep a curve on the plot, or remove it. */
  keep(curve, isWanted) {
    if (isWanted) this.kept.add(curve);
    else this.kept.remove(curve);
    this.#draw();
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

  #clear(key = "hand") {
    this.#areAxesStale = false;
    this.job.clear(config.ramp.hint);
    const children = config.ramp.keys[key];
    if (propsOf("ramp-key").children !== children) setProps("ramp-key", { children });
    // The overlay draws a live ramp, but a saved picture needs its legend.
    const data = key === "live" ? waysInKey((way) => config.colours[way]) : [];
    this.#show({ data, layout: blankLayout(this.setup.values) }, null);
  }

  /** A refusal replaces the words that call the plot an example, so it would pass for a result. */
  #removeExample() {
    if (!propsOf("ramp-view").data?.example) return;
    const { children, className } = propsOf("ramp-line");
    this.#clear();
    this.job.say(children, className);
  }

  #setAside() {
    this.live.stop();
    const [figure, curve, { kept }] = [this.#figure, this.#curve, this];
    const [{ children }, bringBack] = [propsOf("ramp-key"), this.job.setAside()];
    this.kept = new KeptCurves();
    return () => {
      bringBack();
      setProps("ramp-key", { children });
      this.kept = kept;
      this.#show(figure, curve);
    };
  }

  #drawNews() {
    const [{ data: figure }, { view }] = [propsOf("ramp-figure"), this];
    if (!view || !figure || figure === this.#arrived) return;
    this.#arrived = figure;
    const branches = view.complete ? branchesIn(figure) : {};
    this.#show(figure, { parameters: view.parameters, own: view.own, ...branches });
    if (view.complete) announce("curve-finished");
  }

  #endLive({ vary, points, dwell }, finished) {
    this.job.say(finished ? LIVE_FINISHED : LIVE_STOPPED);
    if (!finished) return;
    const parameters = { ...this.explore.ring.setup, vary, points, dwell };
    const branches = Object.fromEntries(WAYS.map((way) => [way, this.trail.branch(way, vary)]));
    this.#show(this.#figure, { parameters, own: this.setup.own.id, live: true, ...branches });
    announce("curve-finished");
  }

  #show(figure, curve) {
    [this.#figure, this.#curve] = [figure, curve];
    this.#draw();
  }

  #draw() {
    const { kept, curve, setup } = this;
    const { plan } = this.live;
    const parameters = { ...setup.values, ...(plan && { dwell: plan.dwell }) };
    const present = this.#curve ?? { parameters, own: setup.own.id, live: Boolean(plan) };
    const figure = kept.addedTo(this.#figure, present);
    this.#isComparing = figure !== this.#figure;
    const atlas = !this.#isAtlasHidden;
    const data = figure.data.map((trace) => ({
      ...trace,
      visible: atlas || trace.meta !== "atlas",
    }));
    this.plot.draw({ data, layout: figure.layout });
    byId("ramp-key").dataset.atlas = atlas;
    byId("compared-key").replaceChildren(...(this.#isComparing ? keyOf(data) : []));
    buttonFor("keep-curve").hidden = !curve;
    buttonFor("keep-curve").setAttribute("aria-pressed", Boolean(curve) && kept.has(curve));
    buttonFor("remove-curves").hidden = !kept.list.length;
  }

  /** The live ring is left out of another set-up's ramp. */
  #placeLive() {
    const [vary, { trail }] = [this.#vary, this];
    const isShown = !this.#isOffItsLine && trail.now.setup[vary] !== null;
    const look = { isMeasured: Boolean(this.parameters), isComparing: this.#isComparing };
    this.plot.setShapes(isShown ? shapesOf(trail, vary, this.live.stay?.way, look) : []);
  }
}

const heldBy = (vary) => ["sigma", "K"].filter((name) => name !== vary);

function blankLayout({ vary, start, stop, ...others }) {
  const { layout } = config.ramp.blanks[vary];
  const ends = [start, stop].map((text) => numberIn(text))
    .map((end, index) => (Number.isNaN(end) ? config.usual[vary][index] : end));
  const held = heldBy(vary).filter((name) => !Number.isNaN(numberIn(others[name])))
    .map((name) => `${config.symbols[name]} = ${brief(numberIn(others[name]))}`);
  const title = { text: [layout.xaxis.title.text, held.join(", ")].filter(Boolean).join(", at ") };
  const [low, high] = ends.sort((a, b) => a - b);
  const margin = 0.03 * (high - low);
  const xaxis = { ...layout.xaxis, title, range: [low - margin, high + margin] };
  return { ...layout, xaxis, uirevision: `${vary} ${ends}` };
}
