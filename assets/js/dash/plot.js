// @ts-check
// A script's handle on one of the page's plots, which `components/plots.py` makes.

import { config, download, element, setText } from "../core/dom.js";
import { announce, on } from "../core/events.js";
import { propsOf, setProps } from "./bridge.js";
import { Overlay } from "./overlay.js";

/** @import { Shape } from "./overlay.js" */

const RETRY_MS = 2000;
/** A picture is laid out small and then enlarged, so that its text can be read on a slide. */
const PICTURE = { width: 600, height: 400 }, SHARPNESS = 4;

/** @type {any} */
const page = window;
/** @type {Map<string, Plot>} */
const handles = new Map();

/** @param {string} name */
export const plotCalled = (name) => handles.get(name) ?? new Plot(name);

class Plot {
  /** @type {Shape[]} What moves with the live ring. */
  shapes = [];
  #overlay = new Overlay();

  /** @param {string} name */
  constructor(name) {
    this.name = name;
    handles.set(name, this);
  }

  get area() {
    return /** @type {HTMLElement} */ (document.getElementById(`${this.name}-plot`));
  }

  /** plotly's own element, once it has drawn. @returns {any} */
  get drawn() {
    return this.area?.querySelector(".js-plotly-plot");
  }

  get figure() {
    return propsOf(`${this.name}-graph`)?.figure;
  }

  /** @param {object} figure */
  draw(figure) {
    setProps(`${this.name}-graph`, { figure });
  }

  /** They show at once, at almost no cost. @param {any[]} shapes */
  setShapes(shapes) {
    this.shapes = shapes;
    this.#overlay.show(shapes);
  }

  /** @param {"afterplot" | "relayout" | "click" | "doubleclick" | "hover" | "unhover"} event @param {(detail: any) => void} listener */
  on(event, listener) {
    on(`${this.name}-plot ${event}`, listener);
  }

  /** Give it a caption for those who cannot see it, and pass on plotly's events. */
  wire() {
    const { area, drawn } = this;
    const caption = area.querySelector("figcaption") ??
      area.appendChild(element("figcaption", { class: "unseen" }));
    drawn.setAttribute("aria-hidden", "true");
    drawn.after(this.#overlay.root);
    const refresh = () => {
      setText(caption, drawn.layout?.meta?.summary ?? "");
      this.#overlay.fit(drawn);
      announce("plot drawn", drawn);
    };
    for (const event of ["afterplot", "relayout", "click", "doubleclick", "hover", "unhover"]) {
      drawn.on(`plotly_${event}`, (/** @type {unknown} */ detail) => {
        if (event === "afterplot" || event === "relayout") refresh();
        announce(`${this.name}-plot ${event}`, detail);
      });
    }
    refresh();
    announce(`${this.name}-plot afterplot`);
  }

  /**
   * @param {string} file Its name ends in .png or .svg.
   * @param {string} title
   * @param {boolean} withExtras Whether to include what follows the live ring, and the crosses.
   */
  async save(file, title, withExtras) {
    const [figure, format] = [structuredClone(this.figure), file.slice(-3)];
    const isWanted = (/** @type {{ meta?: unknown }} */ { meta }) => withExtras || meta !== "extra";
    const data = figure.data.filter(isWanted);
    const layout = {
      ...figure.layout,
      shapes: [...(figure.layout.shapes ?? []), ...this.shapes.filter(isWanted)],
      title: { text: title, x: 0.02, y: 0.97, font: { size: 15 } },
      // A picture cannot use the page's own font, and its labels must be measured in the one it has.
      font: { size: 13, family: "Helvetica, Arial, sans-serif" },
      showlegend: undefined,
      margin: { t: 68, l: 64, b: 50, r: 16 },
    };
    const scale = format === "png" ? SHARPNESS : 1;
    const options = { ...PICTURE, format, imageDataOnly: true, scale };
    const image = await (await page.Plotly).toImage({ data, layout }, options);
    const bytes = () => Uint8Array.from(atob(image), (letter) => letter.charCodeAt(0));
    download(file, format === "svg" ? image : bytes());
  }
}

on("mounted", () => {
  for (const drawn of document.querySelectorAll(".plot .js-plotly-plot:not([aria-hidden])")) {
    plotCalled(drawn.closest(".plot")?.id.replace(/-plot$/, "") ?? "").wire();
  }
});

// A finger must be able to scroll past a plot. A tap still arrives, as a click.
document.addEventListener("touchstart", (event) => {
  if (/** @type {Element} */ (event.target).closest?.(".plot")) event.stopPropagation();
}, { capture: true, passive: true });

// plotly looks under the pointer at most every 50 ms, and finds nothing while a button is down. A
// quick click would be lost, unless it is made to look again.
// During a press, plotly covers the page with an element of its own, so the event's target is no help.
document.addEventListener("mouseup", () => {
  const plots = /** @type {any[]} */ ([...document.querySelectorAll(".plot .js-plotly-plot")]);
  const drawn = plots.find((each) => each._dragging);
  if (drawn && !drawn._hoverdata) page.Plotly.Fx.unhover(drawn);
}, true);

/** @type {(plotly: unknown) => void} */
let arrived;
// Dash would fetch plotly.js at once, and give up after 30 s. It waits for this promise instead.
page.Plotly = new Promise((resolve) => (arrived = resolve));

/** plotly.js is large, so the page calls this once the oscillators are moving. */
export function loadPlotly() {
  const script = element("script", { src: config.prefix + config.plotly });
  const retry = () => setTimeout(loadPlotly, RETRY_MS);
  script.onerror = retry;
  script.onload = async () => {
    if (!page.Plotly.react) return retry(); // A proxy sent a page of its own.
    await document.fonts.ready;
    arrived(page.Plotly);
  };
  document.head.append(script);
}
