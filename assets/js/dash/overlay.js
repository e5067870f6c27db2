// @ts-check
// Shapes that move, drawn over a plot. Asking plotly to move them would take a whole frame or two.

/**
 * @typedef {object} Shape One of plotly's: a `line`, a `dot` or a `polyline`.
 * @property {string} type
 * @property {string} [name]
 * @property {"extra"} [meta] A saved picture leaves an extra out, unless the user asks for it.
 * @property {number} x0
 * @property {number} x1
 * @property {number} y0
 * @property {number} y1
 * @property {number} xanchor
 * @property {number} yanchor
 * @property {string} path
 * @property {string} [fillcolor]
 * @property {number} [opacity]
 * @property {{ color?: string, width?: number, dash?: string }} [line]
 */

const SVG = "http://www.w3.org/2000/svg";

export class Overlay {
  root = document.createElementNS(SVG, "svg");
  /** @type {Shape[]} */
  #shapes = [];
  /** @type {{ toX(x: number): number, toY(y: number): number } | null} */
  #axes = null;

  constructor() {
    this.root.setAttribute("aria-hidden", "true");
    this.root.style.cssText = "position:absolute;color:var(--ink);pointer-events:none";
  }

  /**
   * Lie over the axes as they now are, after each drawing or zoom. They must be linear.
   * @param {any} area A plotly element.
   */
  fit(area) {
    const frame = area.querySelector(".nsewdrag");
    if (!frame || !area.layout?.xaxis?.range || !area.layout.yaxis?.range) return;
    const [left, top, width, height] = ["x", "y", "width", "height"].map((name) =>
      Number(frame.getAttribute(name))
    );
    for (const [name, length] of Object.entries({ left, top, width, height })) {
      this.root.style.setProperty(name, `${length}px`);
    }
    const [[x0, x1], [y0, y1]] = [area.layout.xaxis.range, area.layout.yaxis.range];
    this.#axes = {
      toX: (x) => (width * (x - x0)) / (x1 - x0),
      toY: (y) => (height * (y1 - y)) / (y1 - y0),
    };
    this.show(this.#shapes);
  }

  /** @param {Shape[]} shapes */
  show(shapes) {
    this.#shapes = shapes;
    this.root.replaceChildren(...shapes.flatMap((shape) => this.#drawn(shape)));
  }

  /** @param {Shape} shape */
  #drawn(shape) {
    if (!this.#axes) return [];
    const { toX, toY } = this.#axes;
    const { color = "currentColor", width = 2, dash } = shape.line ?? {};
    const path = shape.path ?? `M${shape.x0},${shape.y0}L${shape.x1},${shape.y1}`;
    const place = shape.type === "circle"
      ? { cx: toX(shape.xanchor), cy: toY(shape.yanchor), r: shape.x1 }
      : { d: path.replace(/([^ML,]+),([^ML,]+)/g, (_, x, y) => `${toX(+x)},${toY(+y)}`) };
    const attributes = {
      ...place,
      "data-name": shape.name ?? "",
      "fill": shape.fillcolor ?? "none",
      "opacity": shape.opacity ?? 1,
      "stroke": color,
      "stroke-width": width,
      "stroke-linejoin": "round",
      "stroke-dasharray": dash ? 2 * width : "none",
    };
    const made = document.createElementNS(SVG, shape.type === "circle" ? "circle" : "path");
    for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
    return [made];
  }
}

/**
 * A dot of fixed size at a point of a plot.
 * @param {number} x @param {number} y @param {number} radius @param {Partial<Shape>} look
 */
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

/** @param {number[]} x @param {number[]} y @param {Partial<Shape>} look */
export const polyline = (x, y, look) => ({
  type: "path",
  path: x.map((_, index) => `${index ? "L" : "M"}${x[index]},${y[index]}`).join(""),
  ...look,
});
