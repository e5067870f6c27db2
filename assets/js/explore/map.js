// The phase diagram: where the ring is, where its ramp goes, and what has been measured.

import { brief, byId, onAction, setText } from "../core/dom.js";
import { on } from "../core/events.js";
import { Plot } from "../core/plots.js";
import { answer, get } from "../core/server.js";
import { openSave } from "../shell/save.js";
import { CoarseMap } from "./coarse-map.js";
import * as figures from "./map-figure.js";

const MOST_MARKS = 60;
const MOVE_MS = 120;
const LONG_PHASE_NAME = 30;

export class PhaseMap {
  hidden = false;
  #atlases = new Map();
  #atlas;
  #route;
  #marks = [];
  #guess;
  #zoomed = false;
  #path;
  #pointer;
  #moving;

  constructor(explore) {
    this.explore = explore;
    this.coarse = new CoarseMap(explore, () => this.#draw());
    this.plot = new Plot(byId("map-plot"), {
      plotly_click: ({ points: [{ x, y }] }) => this.#click(x, y),
      plotly_hover: ({ points: [{ x, y }] }) => this.#point([x, y]),
      plotly_unhover: () => this.#point(null),
    });
    onAction("zoom-star", () => {
      this.#zoom(!this.#zoomed);
      this.#draw();
    });
    onAction("save-map", () => openSave(this.coarse.view, [this.plot]));
    explore.form.onChange((names) => names.includes("layer") && this.#load());
    on("tick", ({ changed }) => changed && this.#follow());
    on("ramp-path", (path) => this.#showPath(path));
    on("appearance", () => this.#draw());
    on("result", ({ view }) => this.#addMarks(view.marks));
  }

  /** A good `guess` would cover the star, so the map zooms in for as long as it is shown. */
  hide(hidden, guess = null) {
    if (guess || this.#guess) {
      this.#zoom(Boolean(guess && this.#atlas && figures.isNear(this.star, guess)));
    }
    this.hidden = hidden;
    this.#guess = guess;
    this.#draw();
  }

  get star() {
    return this.#atlas.star;
  }

  get #setup() {
    return this.explore.ring.setup;
  }

  #zoom(zoomed) {
    this.#zoomed = zoomed;
    document.querySelector('[data-action="zoom-star"]').setAttribute("aria-pressed", zoomed);
  }

  #follow() {
    if (this.coarse.follow()) return this.#load();
    this.#moving ??= setTimeout(() => {
      this.#moving = null;
      this.#place();
    }, MOVE_MS);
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

  get #figure() {
    const shipped = this.#atlas.figure;
    const marks = this.#marks.filter((mark) => mark.distribution === this.#setup.distribution);
    if (this.hidden) return figures.concealed(shipped, marks);
    if (this.coarse.view) return figures.plain(this.coarse.view.figures.r);
    if (this.coarse.misfit) return figures.faded(shipped);
    return figures.annotated(shipped, marks, this.#guess);
  }

  #draw() {
    if (!this.#atlas) return;
    const zoomed = this.#zoomed && !this.hidden;
    const figure = zoomed ? figures.zoomedTo(this.star, this.#figure) : this.#figure;
    this.plot.draw(figure, `${zoomed} ${this.hidden}`);
    byId("map-key").replaceChildren(...figures.keyEntries(figure));
    this.#place();
  }

  #place() {
    if (!this.#atlas) return;
    this.plot.setShapes([
      ...figures.pathShapes(this.#path),
      ...figures.positionShapes(this.#setup),
    ]);
    this.#point(this.#pointer);
  }

  #point(pointer) {
    this.#pointer = pointer;
    const { sigma, K, J } = this.#setup;
    const [x, y] = pointer ?? [sigma / J, K / J];
    const phase = this.hidden ? "the map is hidden" : figures.phaseAt(this.#atlas, x, y);
    const place = pointer ? `At σ/J = ${brief(x)}, K/J = ${brief(y)}` : "You are at ◎";
    const invitation = pointer || phase.length > LONG_PHASE_NAME ? "" : " Click to move.";
    setText(byId("map-caption"), `${place}: ${phase}.${invitation}`);
  }

  #click(sigma, K) {
    const J = this.#setup.J || 1;
    const rounded = (value) => Number((value * J).toFixed(3));
    this.explore.form.set({ sigma: rounded(sigma), K: rounded(K) });
  }
}
