// The live ring's r(t) and P(r). Once a long run has arrived, the plots are its own.

import { brief, byId, config, fixed, onAction } from "../core/dom.js";
import { on } from "../core/events.js";
import { jobCalled } from "../dash/job.js";
import { polyline } from "../dash/overlay.js";
import { plotCalled } from "../dash/plot.js";

// A drawing by plotly takes a frame or two, so it is rare, and never comes while a slider is held.
const TRACE_MS = 4000, DISTRIBUTION_MS = 2000;
const WINDOW_SECONDS = 10, AHEAD_SECONDS = 6;
const { blanks, hint } = config.series;
const HELD = "While you are zoomed in, r(t) is not updated.";
const LINE_WIDTH = blanks.series.data[0].line.width;

export class Series {
  plots = [plotCalled("series"), plotCalled("distribution")];
  #due = [0, 0];
  #starts = 0;
  #range = [0, 0];
  #isWaiting = false;
  /** For each plot, the axes that the reader has zoomed, with their ranges. */
  #zooms = [{}, {}];

  constructor(explore) {
    this.explore = explore;
    this.job = jobCalled("run").following(explore.setup);
    onAction("show-live", () => this.#backToLive());
    explore.setup.onChange(({ loaded }) => loaded && this.#backToLive());
    explore.setup.aroundLessons(() => this.#setAside());
    on("tick", (tick) => this.#follow(tick));
    this.plots[0].on("afterplot", () => this.#drawNewest());
    this.plots.forEach((plot, index) => plot.on("relayout", (to) => this.#noteZoom(index, to)));
  }

  start() {
    this.job.start();
  }

  #backToLive() {
    this.job.clear(hint);
    if (this.explore.ring.setup) this.#follow({ restarted: true });
  }

  #setAside() {
    const [figures, bringBack] = [this.plots.map(({ figure }) => figure), this.job.setAside()];
    return () => {
      bringBack();
      if (this.job.view) this.plots.forEach((plot, index) => plot.draw(figures[index]));
    };
  }

  /** A drag names the ends of a range one by one, and a double click gives it whole. */
  #noteZoom(index, changes) {
    if (this.job.view || !Object.keys(changes).some((name) => /^[xy]axis/.test(name))) return;
    const dragged = ["xaxis", "yaxis"].filter((axis) =>
      `${axis}.range[0]` in changes || `${axis}.range[1]` in changes
    );
    if (!dragged.length) return this.#follow({ restarted: true });
    for (const axis of dragged) {
      this.#zooms[index][axis] = [...this.plots[index].drawn.layout[axis].range];
    }
    this.#drawNewest();
  }

  /** A zoom in time holds r(t) still, since the stretch that it shows would soon be forgotten. */
  get #isHeld() {
    return Boolean(this.job.view || this.#zooms[0].xaxis);
  }

  #draw(index, { data, layout }) {
    const zoomed = Object.entries(this.#zooms[index])
      .map(([axis, range]) => [axis, { ...layout[axis], range: [...range] }]);
    const uirevision = `live ${this.#starts}`;
    this.plots[index].draw({
      data,
      layout: { ...layout, ...Object.fromEntries(zoomed), uirevision },
    });
  }

  #follow({ restarted, elapsed }) {
    const [{ ring, controls }, now] = [this.explore, performance.now()];
    if (restarted) [this.#starts, this.#zooms] = [this.#starts + 1, [{}, {}]];
    if (restarted || !elapsed) this.#due = [0, 0];
    this.#drawNewest();
    if (this.job.view) return;
    const isOffTheAxis = !this.#isHeld && ring.time > this.#range[1];
    if (controls.dragging && !isOffTheAxis) return;
    if (isOffTheAxis || (!this.#isHeld && now > this.#due[0])) this.#drawTrace(now);
    else if (now > this.#due[1]) this.#drawDistribution(now);
    if (!elapsed) this.#drawDistribution(now);
  }

  #drawTrace(now) {
    const figure = traceFigure(this.explore);
    [this.#due[0], this.#range] = [now + TRACE_MS, figure.layout.xaxis.range];
    this.#draw(0, figure);
  }

  #drawDistribution(now) {
    const { statistics } = this.explore.record;
    if (!statistics && this.#isWaiting && this.#due[1]) return;
    [this.#due[1], this.#isWaiting] = [statistics ? now + DISTRIBUTION_MS : now, !statistics];
    this.#draw(1, distributionFigure(statistics));
  }

  /** What has happened since plotly last drew is laid over its line. */
  #drawNewest() {
    const [{ t, r }, plot, isLive] = [this.explore.record, this.plots[0], !this.#isHeld];
    const isPlain = isLive && !this.#zooms.some((zoom) => zoom.xaxis || zoom.yaxis);
    if (byId("show-live").hidden !== isPlain) byId("show-live").hidden = isPlain;
    this.job.rephrase(...(isLive ? [HELD, hint] : [hint, HELD]));
    const { data, layout } = plot.drawn ?? {};
    const last = isLive && layout?.uirevision === `live ${this.#starts}` ? data[0].x.at(-1) : NaN;
    const from = t.findIndex((time) => time >= last);
    const look = { line: { width: LINE_WIDTH } };
    plot.setShapes(from < 0 ? [] : [polyline(t.slice(from), r.slice(from), look)]);
  }
}

function filled(blank, points, summary, layout) {
  return {
    data: [{ ...blank.data[0], ...points }],
    layout: { ...blank.layout, meta: { ...blank.layout.meta, summary }, ...layout },
  };
}

function traceFigure({ ring, record: { t, r } }) {
  // The axis moves on in strides, and leaves room for what comes before the next drawing.
  const share = 2 ** Math.round(Math.log2(Math.max(ring.pace.share, 1e-6)));
  const stride = AHEAD_SECONDS * ring.speed * share;
  const end = stride * Math.ceil(ring.time / stride + 0.7);
  const start = stride * Math.floor(t[0] / stride);
  const range = [start, Math.max(end, start + (stride * WINDOW_SECONDS) / AHEAD_SECONDS)];
  const [low, high] = [Math.min(...r), Math.max(...r)].map((value) => fixed(value));
  const summary = `r is ${fixed(ring.r)} at t = ${
    brief(ring.time)
  }. It has lately been from ${low} to ${high}.`;
  const xaxis = { ...blanks.series.layout.xaxis, range };
  return filled(blanks.series, { x: [...t], y: [...r] }, summary, { xaxis });
}

function distributionFigure(statistics) {
  const blank = blanks.distribution;
  const xaxis = { ...blank.layout.xaxis, range: [0, 1], dtick: 0.5 };
  if (!statistics) {
    const note = {
      text: "Waiting for<br>r to settle",
      xref: "paper",
      yref: "paper",
      x: 0.5,
      y: 0.5,
    };
    const yaxis = { ...blank.layout.yaxis, range: [0, 10] };
    return filled(blank, {}, "P(r) will be shown once the transient has passed.", {
      xaxis,
      yaxis,
      annotations: [note],
    });
  }
  const { centres, density, mean, deviation } = statistics;
  const summary = `P(r) has mean ${fixed(mean, 3)} and standard deviation ${fixed(deviation, 3)}.`;
  const yaxis = { ...blank.layout.yaxis, range: [0, 1.08 * Math.max(...density)] };
  return filled(blank, { x: centres, y: density }, summary, { xaxis, yaxis });
}
