// The phase diagram: where the ring is, where its ramp goes, and what has been measured.

import { brief, byId, onAction, setText } from "../core/dom.js";
import { announce, on } from "../core/events.js";
import { Plot } from "../core/plots.js";
import { answer, get } from "../core/server.js";
import { openSave } from "../shell/save.js";
import { CoarseMap } from "./coarse-map.js";
import { showKey } from "./key.js";
import * as figures from "./map-figure.js";
import { regionInWords, whereabouts } from "./whereabouts.js";

const MOST_MARKS = 60;
const SHORT_CAPTION = 30;

export class PhaseMap {
  hidden = false;
  #atlases = new Map();
  #atlas;
  #route;
  #marks = [];
  #guess = null;
  /** What took the view to the star: "button", "drag", or nothing. */
  #zoom = "";
  /** A new one discards whatever view the reader has dragged out. */
  #revision = 0;
  #path;
  #pointer;

  constructor(explore) {
    this.explore = explore;
    this.coarse = new CoarseMap(explore, () => this.#draw());
    this.plot = new Plot(byId("map-plot"), {
      plotly_click: ({ points: [{ x, y }] }) => this.#click(x, y),
      plotly_hover: ({ points: [{ x, y }] }) => this.#point([x, y]),
      plotly_unhover: () => this.#point(null),
      plotly_relayout: () => this.#followDrag(),
      plotly_doubleclick: () => this.#zoomBy(""),
    });
    onAction("zoom-star", () => this.#zoomBy(this.#zoom ? "" : "button"));
    onAction("save-map", () => openSave(this.coarse.view, [this.plot]));
    explore.form.onChange((names) => names.includes("layer") && this.#load());
    on("tick", ({ changed }) => (changed ? this.#follow() : this.#caption()));
    on("ramp-path", (path) => this.#showPath(path));
    on("appearance", () => this.#draw());
    on("result", ({ view }) => this.#addMarks(view.marks));
  }

  /** Lessons keep the paper's picture, so a `guess` is shown on the whole map. */
  hide(hidden, guess = null) {
    const changed = JSON.stringify(guess) !== JSON.stringify(this.#guess) || hidden !== this.hidden;
    [this.hidden, this.#guess] = [hidden, guess];
    if (!changed) return;
    this.#zoomBy("");
    announce("map-hidden", hidden);
  }

  get star() {
    return this.#atlas.star;
  }

  get #setup() {
    return this.explore.ring.setup;
  }

  #zoomBy(cause) {
    this.#zoom = cause;
    this.#revision += 1;
    this.#draw();
  }

  /** The detail comes and goes with a view that the reader drags out, and the view is kept. */
  #followDrag() {
    const { xaxis, yaxis } = this.plot.area.layout;
    const close = figures.isCloseUp({ x: xaxis.range, y: yaxis.range }, this.#atlas);
    const dragged = !this.#zoom && close ? "drag" : this.#zoom === "drag" && !close ? "" : null;
    if (dragged === null) return;
    this.#zoom = dragged;
    this.#draw();
  }

  #follow() {
    if (this.coarse.follow()) this.#load();
    this.#place();
  }

  async #load() {
    if (!this.#setup) return;
    const route = `_atlas/${this.#setup.distribution}/${this.explore.form.values.layer}`;
    this.#route = route;
    if (!this.#atlases.has(route)) this.#atlases.set(route, answer(get(route)));
    const atlas = await this.#atlases.get(route);
    if (route !== this.#route) return;
    this.#atlas = atlas;
    this.#draw();
  }

  #showPath(path) {
    if (path === this.#path) return;
    this.#path = path;
    this.#place();
  }

  #addMarks(marks) {
    const all = [...this.#marks, ...marks].map((mark) => [JSON.stringify(mark), mark]);
    this.#marks = [...new Map(all).values()].slice(-MOST_MARKS);
    if (marks.length) this.#draw();
  }

  get #detailed() {
    return Boolean(this.#zoom) && !this.hidden && !this.coarse.misfit;
  }

  get #figure() {
    const shipped = this.#atlas.figure;
    const marks = this.#marks.filter((mark) => mark.distribution === this.#setup.distribution);
    if (this.hidden) return figures.concealed(shipped, marks);
    if (this.coarse.view) return figures.plain(this.coarse.view.figures.r);
    if (this.coarse.misfit) return figures.faded(shipped);
    const shown = this.#zoom ? figures.closer(shipped) : shipped;
    return figures.annotated(shown, marks, this.#guess);
  }

  #draw() {
    if (!this.#atlas) return;
    const framed = this.#zoom === "button" && !this.hidden;
    const figure = framed
      ? figures.within(figures.closeUpOf(this.#atlas), this.#figure)
      : this.#figure;
    this.plot.draw(figure, `view ${this.#revision}`);
    // The close-up's sentence is the key to its own marks.
    const explained = figure.layout.meta.zoom?.data ?? [];
    showKey(byId("map-key"), figure.data.filter((trace) => !explained.includes(trace)));
    setText(byId("map-detail"), (this.#detailed && figure.layout.meta.zoom?.sentence) || "");
    document.querySelector('[data-action="zoom-star"]')
      .setAttribute("aria-pressed", Boolean(this.#zoom));
    this.#place();
  }

  #place() {
    if (!this.#atlas) return;
    this.plot.setShapes([
      ...figures.pathShapes(this.#path),
      ...figures.positionShapes(this.#setup),
    ]);
    this.#caption();
  }

  #point(pointer) {
    this.#pointer = pointer;
    this.#caption();
  }

  #caption() {
    if (!this.#atlas) return;
    const { sigma, K, J } = this.#setup;
    const [x, y] = this.#pointer ?? [sigma / J, K / J];
    const region = figures.regionAt(this.#atlas, x, y);
    const there = this.hidden ? "the map is hidden" : regionInWords(region);
    const here = this.hidden
      ? `You are at ◎: ${there}.`
      : whereabouts(region, this.explore.behaviour);
    const words = this.#pointer
      ? `At σ/J = ${brief(x)}, K/J = ${brief(y)}: ${there}.`
      : `${here}${this.hidden || here.length < SHORT_CAPTION ? " Click to move." : ""}`;
    setText(byId("map-caption"), words);
  }

  #click(sigma, K) {
    const J = this.#setup.J || 1;
    const rounded = (value) => Number((value * J).toFixed(3));
    this.explore.form.set({ sigma: rounded(sigma), K: rounded(K) });
  }
}
