// The live ring on the phase diagram. `explore/map_figure.py` draws the map that is asked for here.

import { brief, byId, config, onAction, setText } from "../core/dom.js";
import { announce, on } from "../core/events.js";
import { propsOf, setProps, store } from "../dash/bridge.js";
import { jobCalled } from "../dash/job.js";
import { dot } from "../dash/overlay.js";
import { plotCalled } from "../dash/plot.js";
import { withMarks } from "./map-marks.js";
import { misfitOf } from "./scope.js";
import { regionAt, regionInWords, whereabouts } from "./whereabouts.js";

const MOST_MARKS = 60;
const SHORT_CAPTION = 30;
/** A view this many times as wide as the close-up still gets its detail. */
const WIDEST_CLOSE_UP = 2;
const DYNAMICS = ["J", "temperature", "inertia", "friction", "distribution"];

export class PhaseMap {
  plot = plotCalled("map");
  coarse = jobCalled("coarse-map");
  #lesson = { hidden: false, guess: null, marks: [] };
  #isConcealed = false;
  #marks = [];
  #view = { zoom: "", revision: 0 };
  #dynamics = [];
  #misfit = "";
  #asked;
  /** The map as Python drew it last, without the user's marks. */
  #drawing = { figure: unshared(this.plot.figure), key: propsOf("map-key").children };
  #isAwaited = false;
  #added;
  #ground = this.plot.figure.layout.meta.ground;
  #pointer;

  constructor(explore) {
    this.explore = explore;
    this.#asked = JSON.stringify(this.#stateFor("gaussian", config.explore.layer));
    this.#added = JSON.stringify(this.#additionsFor("gaussian"));
    on("map-drawing.data", (drawing) => {
      [this.#drawing, this.#isAwaited] = [drawing, false];
      this.#draw();
    });
    this.plot.on("click", ({ points: [{ x, y }] }) => this.#click(x, y));
    this.plot.on("hover", ({ points: [{ x, y }] }) => this.#point([x, y]));
    this.plot.on("unhover", () => this.#point(null));
    this.plot.on("relayout", (changes) => movesAnAxis(changes) && this.#followDrag());
    this.plot.on("doubleclick", () => this.#zoomBy(""));
    this.plot.on("afterplot", () => this.#place());
    onAction("zoom-star", () => this.#zoomBy(this.#view.zoom ? "" : "button"));
    explore.setup.onChange(({ names }) => {
      this.#pointer = null; // plotly tells when a mouse leaves the plot, but not a finger.
      if (names.includes("layer")) this.#ask();
    });
    on("tick", ({ changed }) => (changed ? this.#follow() : this.#place()));
    new ResizeObserver(() => this.#ask()).observe(this.plot.area);
    on("result", ({ view }) => this.#addMarks(view.marks));
    on("transitions", (marks) => this.#addMarks(marks));
    on("conceal-star", (concealed) => {
      if (concealed === this.#isConcealed) return;
      document.documentElement.dataset.concealed = this.#isConcealed = concealed;
      this.#zoomBy("");
      announce("map-hidden", this.hidden);
    });
  }

  /** A lesson shows only its own `marks`, on the hidden map or beside the student's `guess`. */
  hide(hidden, guess = null, marks = []) {
    const lesson = { hidden: Boolean(hidden), guess, marks };
    if (JSON.stringify(lesson) === JSON.stringify(this.#lesson)) return;
    this.#lesson = lesson;
    this.#zoomBy("");
    announce("map-hidden", this.hidden);
  }

  get hidden() {
    return this.#lesson.hidden || this.#isConcealed;
  }

  get star() {
    return this.#ground.star;
  }

  get #setup() {
    return this.explore.ring.setup;
  }

  #zoomBy(zoom) {
    this.#view = { zoom, revision: this.#view.revision + 1 };
    this.#ask();
  }

  /** The detail comes and goes with a view that the reader drags out, and the view is kept. */
  #followDrag() {
    const [{ xaxis, yaxis }, near] = [this.plot.drawn.layout, this.#ground.close_up];
    const overlaps = ([low, high], [from, to]) => low < to && from < high;
    const width = ([low, high]) => high - low;
    const close = overlaps(xaxis.range, near.x) && overlaps(yaxis.range, near.y) &&
      width(xaxis.range) < WIDEST_CLOSE_UP * width(near.x);
    if (this.#view.zoom !== "button") this.#view.zoom = close ? "drag" : "";
    this.#ask();
  }

  #follow() {
    const { frequencies } = this.explore.setup.own.numbers;
    const dynamics = [frequencies, ...DYNAMICS.map((name) => this.#setup[name])];
    if (dynamics.some((value, index) => value !== this.#dynamics[index])) {
      if (this.coarse.view) this.#view.revision += 1; // It was made for other dynamics.
      this.#dynamics = dynamics;
      this.#misfit = misfitOf(this.#setup, { frequencies })?.reason ?? "";
      this.coarse.clear(this.#misfit, "caution");
      byId("map-offer").hidden = !this.#misfit;
      byId("map-caption").hidden = Boolean(this.#misfit);
      this.#ask();
    }
    this.#place();
  }

  #addMarks(marks) {
    const all = [...this.#marks, ...marks].map((mark) => [JSON.stringify(mark), mark]);
    this.#marks = [...new Map(all).values()];
    this.#ask();
  }

  /** What Python needs to know to draw the map. */
  #stateFor(distribution, layer) {
    const { zoom } = this.#view;
    return { distribution, layer, applies: !this.#misfit, hidden: this.hidden, zoom };
  }

  /** What is added to that drawing here. A new `revision` discards a zoom made by dragging. */
  #additionsFor(distribution) {
    const { hidden, guess, marks: lessons } = this.#lesson;
    const own = this.#marks.filter((mark) => mark.distribution === distribution);
    const marks = (hidden || guess ? lessons : own).slice(-MOST_MARKS);
    return { marks, guess, revision: this.#view.revision };
  }

  #draw() {
    const { marks, guess, revision } = JSON.parse(this.#added);
    const { figure, key } = withMarks(this.#drawing, marks, guess);
    const { data, layout } = unshared(figure);
    this.plot.draw({ data, layout: { ...layout, uirevision: String(revision) } });
    setProps("map-key", { children: key });
    setText(byId("map-detail"), layout.meta.sentence ?? "");
  }

  #ask() {
    const { distribution, layer } = { ...this.explore.setup.values, ...this.#setup };
    const state = this.#stateFor(distribution, layer);
    const [asked, added] = [state, this.#additionsFor(distribution)].map((s) => JSON.stringify(s));
    if (asked === this.#asked && added === this.#added) return;
    if (this.plot.area.clientWidth) { // A hall that joins would ask for 300 maps, and see none.
      if (this.coarse.view) this.coarse.clear(this.#misfit, "caution"); // It is drawn over.
      if (asked !== this.#asked) {
        this.#isAwaited = true;
        store("map-state", state);
      }
      [this.#asked, this.#added] = [asked, added];
      if (!this.#isAwaited) this.#draw();
    }
    document.querySelector('[data-action="zoom-star"]')
      .setAttribute("aria-pressed", Boolean(state.zoom));
    this.#place();
  }

  #place() {
    this.#ground = this.plot.figure.layout.meta.ground ?? this.#ground;
    // Until the hidden map has been drawn, the one before it would give the star away.
    const isBehind = this.hidden && !this.plot.drawn?.layout?.meta.hidden;
    this.plot.area.closest(".card").classList.toggle("veiled", isBehind);
    if (!this.#setup) return;
    const { sigma, K, J } = this.#setup;
    const ring = (radius, look) =>
      dot(sigma / J, K / J, radius, { name: "position", meta: "extra", ...look });
    const here = [ring(8, { line: { width: 1.5 } }), ring(1.5, { line: { width: 3 } })];
    const shapes = [...pathOf(this.explore.ramp?.parameters), ...(J ? here : [])];
    if (JSON.stringify(shapes) !== JSON.stringify(this.plot.shapes)) this.plot.setShapes(shapes);
    this.#caption();
  }

  #point(pointer) {
    this.#pointer = pointer;
    if (this.#setup) this.#caption();
  }

  #caption() {
    if (this.#misfit) return;
    const { sigma, K, J } = this.#setup;
    const [x, y] = this.#pointer ?? [sigma / J, K / J];
    const region = regionAt(this.plot.figure, x, y);
    const there = this.hidden ? "the map is hidden" : regionInWords(region);
    const until = this.#lesson.hidden ? "you have guessed" : "your teacher reveals it";
    const here = this.hidden
      ? `You are at ◎. The map is hidden until ${until}.`
      : whereabouts(region, this.explore.behaviour);
    const words = this.#pointer
      ? `At σ/J = ${brief(x)}, K/J = ${brief(y)}: ${there}.`
      : `${here}${this.hidden || here.length < SHORT_CAPTION ? " Click to move." : ""}`;
    setText(byId("map-caption"), words);
  }

  #click(sigma, K) {
    const J = this.#setup.J || 1;
    const rounded = (value) => Number((value * J).toFixed(3));
    this.explore.setup.set({ sigma: rounded(sigma), K: rounded(K) });
    this.#point(null);
  }
}

/** plotly writes a zoom into the layout that it is given, and ours may be drawn again. */
const unshared = ({ data, layout }) => ({ data, layout: structuredClone(layout) });

/** A resize is a relayout too, and must not bring back a zoom that is being undone. */
const movesAnAxis = (changes) => Object.keys(changes).some((name) => /^[xy]axis/.test(name));

function pathOf(ramp) {
  if (!ramp?.J || !["sigma", "K"].includes(ramp.vary)) return [];
  const [usualStart, usualStop] = config.usual[ramp.vary];
  const from = { ...ramp, [ramp.vary]: ramp.start ?? usualStart };
  const to = { ...ramp, [ramp.vary]: ramp.stop ?? usualStop };
  const { J } = ramp;
  const ends = { x0: from.sigma / J, y0: from.K / J, x1: to.sigma / J, y1: to.K / J };
  const look = { meta: "extra", opacity: 0.6, line: { width: 1.6, dash: "dot" } };
  return [{ type: "line", name: "ramp", ...ends, ...look }];
}
