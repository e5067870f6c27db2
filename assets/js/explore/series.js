// r(t) and P(r): live, or from a long run.

import { brief, byId, config, fixed, onAction } from "../core/dom.js";
import { on } from "../core/events.js";
import { Job } from "../core/job.js";
import { Plot, polyline } from "../core/plots.js";
import { openSave } from "../shell/save.js";

const REDRAW_MS = 1000;
const WINDOW_SECONDS = 10, AHEAD_SECONDS = 4;
const LINE_WIDTH = config.figures.series.data[0].line.width;

export class Series {
  #live = true;
  #drawnAt = 0;
  #starts = 0;

  constructor(explore) {
    this.explore = explore;
    this.plots = [new Plot(byId("series-plot")), new Plot(byId("distribution-plot"))];
    this.job = new Job("explore-run", {
      status: byId("explore-run-status"),
      trigger: byId("run"),
      onView: (view) => this.#showRun(view),
      onProblems: (problems) => explore.form.flag(problems, ["duration", ...config.setup]),
    });
    onAction("run", () => (this.job.active ? this.job.cancel() : this.start()));
    onAction("show-live", () => this.#backToLive());
    onAction(
      "save-series",
      () => openSave(this.#live ? explore.liveRequest() : this.job.view, this.plots),
    );
    on("scene", () => this.#backToLive());
    on("tick", (tick) => this.#follow(tick));
  }

  start() {
    this.job.start("trajectory", this.explore.values("duration"));
  }

  #showRun({ figures }) {
    this.#live = false;
    this.plots[0].setShapes([]);
    byId("show-live").hidden = false;
    this.plots[0].draw(figures.r, this.job.token);
    this.plots[1].draw(figures.distribution, this.job.token);
  }

  #backToLive() {
    this.job.cancel();
    this.job.say();
    this.#live = byId("show-live").hidden = true;
    if (this.explore.ring.setup) this.#drawLive(true);
  }

  #follow({ restarted, elapsed }) {
    if (!this.#live) return;
    const due = performance.now() > this.#drawnAt + REDRAW_MS;
    if (due || restarted || !elapsed) this.#drawLive(restarted);
    this.#drawNewest();
  }

  #drawLive(afresh) {
    const { ring, record } = this.explore;
    this.#drawnAt = performance.now();
    if (afresh) this.#starts += 1;
    this.plots[0].draw(traceFigure(ring, record), `live ${this.#starts}`);
    const { statistics } = record;
    if (!afresh && !statistics && this.waiting) return;
    this.waiting = !statistics;
    this.plots[1].draw(distributionFigure(statistics), "live");
  }

  /** plotly draws about once a second. What has happened since is laid over it. */
  #drawNewest() {
    const [{ t, r }, plot] = [this.explore.record, this.plots[0]];
    const last = plot.painted?.data[0].x.at(-1);
    const from = plot.urgent ? -1 : t.findIndex((time) => time >= last);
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

function traceFigure(ring, { t, r }) {
  const blank = config.figures.series;
  // The axis moves on in strides, and leaves room for what comes before the next drawing.
  const share = 2 ** Math.round(Math.log2(Math.max(ring.pace.share, 1e-6)));
  const stride = AHEAD_SECONDS * ring.speed * share;
  const end = stride * Math.ceil(ring.time / stride + 0.6);
  const start = stride * Math.floor(t[0] / stride);
  const range = [start, Math.max(end, start + (stride * WINDOW_SECONDS) / AHEAD_SECONDS)];
  const [low, high] = [Math.min(...r), Math.max(...r)].map((value) => fixed(value));
  const summary = `r is ${fixed(ring.r)} at t = ${
    brief(ring.time)
  }. It has lately been from ${low} to ${high}.`;
  return filled(blank, { x: [...t], y: [...r] }, summary, {
    xaxis: { ...blank.layout.xaxis, range },
  });
}

function distributionFigure(statistics) {
  const blank = config.figures.distribution;
  const xaxis = { ...blank.layout.xaxis, range: [0, 1], dtick: 0.5 };
  if (!statistics) {
    const note = {
      text: "Waiting for r to settle",
      xref: "paper",
      yref: "paper",
      x: 0.5,
      y: 0.5,
    };
    const yaxis = { ...blank.layout.yaxis, range: [0, 10] };
    return filled(blank, {}, "P(r) is waiting for the transient to pass.", {
      xaxis,
      yaxis,
      annotations: [note],
    });
  }
  const { centres, density, mean, deviation } = statistics;
  const summary = `P(r) has the mean ${fixed(mean, 3)} and the deviation ${fixed(deviation, 3)}.`;
  const yaxis = { ...blank.layout.yaxis, range: [0, 1.08 * Math.max(...density)] };
  return filled(blank, { x: centres, y: density }, summary, { xaxis, yaxis });
}
