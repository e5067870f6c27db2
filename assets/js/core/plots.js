// Draw plotly figures in the current theme, one in a frame, so that the animation stays smooth.

import { config, download, element, setText } from "./dom.js";
import { announce, on } from "./events.js";
import { Overlay } from "./overlay.js";

const CONFIG = { displayModeBar: false, showSendToCloud: false, showTips: false };
const USUAL_FONT_PX = 13;
const SHARE_OF_TIME = 0.2;
const LONGEST_REST_MS = 200;
// A drawing takes a frame or two, which a hand on a slider would feel.
const STEERING_MS = 300, REST_WHILE_STEERING_MS = 2000;
const RETRY_MS = 2000;
const touchOnly = matchMedia("(hover: none)");
const all = new Set();
const waiting = new Set();

export class Plot {
  #caption = element("figcaption", { class: "unseen" });
  #loading = element("p", { class: "loading" }, "Loading the plot…");
  #overlay = new Overlay();
  #wired = false;

  /** `events` maps plotly's event names to listeners. */
  constructor(figure, events = {}) {
    this.area = element("div", { class: "area", "aria-hidden": "true" });
    this.events = events;
    figure.append(this.area, this.#overlay.root, this.#caption, this.#loading);
    this.observer = new ResizeObserver(([{ contentRect }]) => {
      this.size = { width: contentRect.width, height: Math.max(contentRect.height, 80) };
      this.refresh();
    });
    this.observer.observe(figure);
    all.add(this);
  }

  /** A reader's zoom is kept for as long as `revision` stays the same. A new one is drawn first. */
  draw(figure, revision = "kept") {
    this.urgent ||= revision !== this.revision;
    Object.assign(this, { figure, revision });
    setText(this.#caption, figure.layout.meta.summary);
    this.refresh();
  }

  refresh() {
    waiting.add(this);
  }

  /** Replace the shapes that move. They show at once, at almost no cost. */
  setShapes(shapes) {
    this.shapes = shapes;
    this.#overlay.show(shapes);
  }

  paint() {
    this.urgent = false;
    if (!this.figure || !this.size?.width) return;
    const scale = parseFloat(getComputedStyle(this.area).fontSize) / USUAL_FONT_PX;
    const { data, layout } = this.#dressed(document.documentElement.dataset.theme, scale);
    const dragmode = touchOnly.matches ? false : "zoom"; // A finger must be able to scroll.
    Plotly.react(
      this.area,
      data,
      { ...layout, ...this.size, dragmode, uirevision: this.revision },
      CONFIG,
    );
    this.painted = this.figure;
    this.scale = scale;
    if (this.#wired) return;
    this.#wired = true;
    this.#loading.remove();
    Object.entries(this.events).forEach((pair) => this.area.on(...pair));
    const fit = () => this.#overlay.fit(this.area, this.scale);
    for (const name of ["plotly_afterplot", "plotly_relayout"]) this.area.on(name, fit);
    fit();
  }

  async save(name, format) {
    const { data, layout } = this.#dressed("light", 1.3);
    const title = { text: layout.meta.title, x: 0.02, y: 0.975 };
    const figure = structuredClone({
      data,
      layout: {
        ...layout,
        shapes: [...(layout.shapes ?? []), ...(this.shapes ?? [])],
        title,
        showlegend: undefined,
        margin: { t: 84, l: 70 },
      },
    });
    const size = { width: 800, height: 520, scale: format === "png" ? 2 : 1 };
    const image = await Plotly.toImage(figure, { format, imageDataOnly: true, ...size });
    const bytes = () => Uint8Array.from(atob(image), (letter) => letter.charCodeAt(0));
    download(`${name}.${format}`, format === "svg" ? image : bytes());
  }

  remove() {
    [all, waiting].forEach((set) => set.delete(this));
    this.observer.disconnect();
    window.Plotly?.purge(this.area);
  }

  /** A copy of the layout, because plotly writes the reader's zoom into what it is given. */
  #dressed(theme, scale) {
    const layout = structuredClone(this.figure.layout);
    if (scale === 1) {
      return { data: this.figure.data, layout: { ...layout, template: config.templates[theme] } };
    }
    const template = enlarged(config.templates[theme], scale);
    return {
      data: enlarged(this.figure.data, scale),
      layout: { ...enlarged(layout, scale), template },
    };
  }
}

const LENGTHS = new Set(["size", "width", "thickness", "l", "r", "t", "b", "ax", "ay"]);

function enlarged(part, scale) {
  if (Array.isArray(part)) {
    return part[0]?.constructor === Object ? part.map((item) => enlarged(item, scale)) : part;
  }
  if (part?.constructor !== Object) return part;
  const grow = (key, value) =>
    LENGTHS.has(key) && typeof value === "number" && !part[`${key}ref`]
      ? value * scale
      : enlarged(value, scale);
  return Object.fromEntries(Object.entries(part).map(([key, value]) => [key, grow(key, value)]));
}

/** A dot of fixed size at a point of a plot. */
export const dot = (x, y, radius, look) => ({
  type: "circle",
  xsizemode: "pixel",
  ysizemode: "pixel",
  xanchor: x,
  yanchor: y,
  x0: -radius,
  x1: radius,
  y0: -radius,
  y1: radius,
  ...look,
});

export const polyline = (x, y, look) => ({
  type: "path",
  path: x.map((_, index) => `${index ? "L" : "M"}${x[index]},${y[index]}`).join(""),
  ...look,
});

let restUntil = 0, paintedAt = 0, steeredAt = -Infinity;
document.addEventListener("input", ({ target }) => {
  if (target.matches(".slider > input")) steeredAt = performance.now();
});

function paintOne(now) {
  requestAnimationFrame(paintOne);
  if (now < steeredAt + STEERING_MS && now < paintedAt + REST_WHILE_STEERING_MS) return;
  const next = [...waiting].find(({ urgent }) => urgent) ?? (now > restUntil && [...waiting][0]);
  if (!next) return;
  waiting.delete(next);
  paintedAt = now;
  next.paint();
  restUntil = now + Math.min(LONGEST_REST_MS, (performance.now() - now) / SHARE_OF_TIME);
}

/** plotly.js is large, so the page calls this once the oscillators are moving. */
export function loadPlotly() {
  const script = element("script", { src: `${config.prefix}_plotly.js?v=${config.plotly}` });
  const retry = () => setTimeout(loadPlotly, RETRY_MS);
  script.onerror = retry;
  script.onload = async () => {
    if (!window.Plotly) return retry(); // A proxy sent a page of its own.
    announce("plotly");
    await document.fonts.ready;
    requestAnimationFrame(paintOne);
  };
  document.head.append(script);
}

on("appearance", () => all.forEach((plot) => plot.refresh()));
