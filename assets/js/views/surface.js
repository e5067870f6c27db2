// A canvas that fills its frame, is sharp on any screen, and knows the theme.

import { byId, element, setText } from "../core/dom.js";
import { on } from "../core/events.js";
import { PHASES, TAU } from "./palette.js";

/**
 * @typedef {Surface & Record<"ink" | "muted" | "line" | "edge" | "paper", string>} Themed
 *   Once it has been fitted to its frame.
 */

const USUAL_FONT_PX = 13;
const MOST_ROUND_DOTS = 700;

export class Surface {
  width = 0;
  height = 0;
  /** @type {Map<unknown, HTMLCanvasElement>} */
  #stamps = new Map();

  /** `redraw` draws its whole content at once, which a saved picture needs. */
  constructor(id, redraw) {
    this.canvas = byId(id);
    this.caption = byId(`${id}-caption`);
    this.pen = this.canvas.getContext("2d");
    new ResizeObserver(() => this.#fit()).observe(this.canvas.parentElement);
    on("appearance", () => this.#fit());
    document.fonts.ready.then(() => this.#fit());
    on(`${id} copy`, ({ width, height, sharpness, use }) => {
      this.#resize(width, height, sharpness);
      redraw();
      use();
      this.#fit();
    });
  }

  /** Its units grow with the page's type, so a projector enlarges everything. */
  #fit() {
    const { clientWidth, clientHeight } = this.canvas.parentElement;
    const scale = parseFloat(getComputedStyle(this.canvas).fontSize) / USUAL_FONT_PX;
    this.#resize(clientWidth / scale, clientHeight / scale, devicePixelRatio * scale);
  }

  /** The size is in the units in which it is drawn, and `density` is the pixels in one unit. */
  #resize(width, height, density) {
    const style = getComputedStyle(this.canvas);
    Object.assign(this, { width, height, density });
    this.canvas.width = Math.round(width * density);
    this.canvas.height = Math.round(height * density);
    this.pen.scale(this.density, this.density);
    this.image = new ImageData(this.canvas.width || 1, this.canvas.height || 1);
    for (const name of ["ink", "muted", "line", "edge", "paper"]) {
      this[name] = style.getPropertyValue(`--${name}`);
    }
    this.#stamps = new Map();
    this.stale = true;
  }

  clear() {
    this.pen.clearRect(0, 0, this.width, this.height);
  }

  describe(caption, summary) {
    setText(this.caption, caption);
    if (this.canvas.getAttribute("aria-label") === summary) return;
    this.canvas.setAttribute("aria-label", summary);
  }

  text(
    words,
    x,
    y,
    { align = "center", colour = this.muted, font = "11px Inter, sans-serif" } = {},
  ) {
    Object.assign(this.pen, { font, fillStyle: colour, textAlign: align, textBaseline: "middle" });
    this.pen.fillText(words, x, y);
  }

  symbol(letter, x, y) {
    this.text(letter, x, y, { colour: this.ink, font: 'italic 16px "STIX Two Text", serif' });
  }

  /** As "r = 0.95", about a centre. */
  reading(letter, value, x, y) {
    this.symbol(letter, x - 27, y);
    const font = "600 15px Inter, sans-serif";
    this.text(`= ${value}`, x - 18, y, { align: "left", colour: this.ink, font });
  }

  /** @param {(pen: CanvasRenderingContext2D) => void} trace */
  stroke(colour, width, trace) {
    Object.assign(this.pen, {
      strokeStyle: colour,
      lineWidth: width,
      lineCap: "round",
      lineJoin: "round",
    });
    this.pen.beginPath();
    trace(this.pen);
    this.pen.stroke();
  }

  /** Angles run anticlockwise, as on paper. */
  arrow(x, y, angle, length, head, colour, width) {
    const along = (
      from,
      turn,
      distance,
    ) => [from[0] + distance * Math.cos(turn), from[1] - distance * Math.sin(turn)];
    const tip = along([x, y], angle, length);
    this.stroke(colour, width, (pen) => {
      pen.moveTo(x, y);
      pen.lineTo(...tip);
      pen.moveTo(...along(tip, angle + 0.45, -head));
      pen.lineTo(...tip);
      pen.lineTo(...along(tip, angle - 0.45, -head));
    });
  }

  /**
   * Put down what `draw()` draws within `radius` of the origin. It is drawn once for each `key`,
   * and after that copied pixel for pixel, which is far cheaper than its shapes.
   */
  stamp(key, x, y, radius, opacity, draw) {
    const { pen, density } = this;
    const half = Math.ceil(radius * density) + 1;
    if (this.#stamps.get(key)?.width !== 2 * half) {
      const sheet = element("canvas", { width: 2 * half, height: 2 * half });
      this.pen = sheet.getContext("2d");
      this.pen.setTransform(density, 0, 0, density, half, half);
      draw();
      this.pen = pen;
      this.#stamps.set(key, sheet);
    }
    pen.resetTransform();
    pen.globalAlpha = opacity;
    pen.drawImage(
      this.#stamps.get(key),
      Math.round(x * density) - half,
      Math.round(y * density) - half,
    );
    pen.globalAlpha = 1;
    pen.scale(density, density);
  }

  /** Replace the picture by what `paint(pixels, width)` writes: far cheaper than many shapes. */
  paintPixels(paint) {
    paint(new Uint32Array(this.image.data.buffer).fill(0), this.image.width);
    this.pen.putImageData(this.image, 0, 0);
  }

  /** `place(index, put)` calls `put(x, y, shade, opacity)` for each dot. Draw these first. */
  dots(count, place, colours = PHASES) {
    const each = (put) => {
      for (let index = 0; index < count; index += 1) place(index, put);
    };
    const size = Math.min(11, Math.max(2, 75 / Math.sqrt(count)));
    if (count <= MOST_ROUND_DOTS) {
      return each((x, y, shade, opacity) => this.disc(x, y, size / 2, colours.css[shade], opacity));
    }
    const [{ density }, packed] = [this, colours.pixels];
    const side = Math.round(size * density);
    this.paintPixels((pixels, width) =>
      each((x, y, shade, opacity = 1) => {
        const colour = (packed[shade] & 0xffffff) | ((255 * opacity) << 24);
        const corner = ((y * density - side / 2 + 0.5) | 0) * width +
          ((x * density - side / 2 + 0.5) | 0);
        for (let row = 0; row < side; row += 1) {
          for (let column = 0; column < side; column += 1) {
            pixels[corner + row * width + column] = colour;
          }
        }
      })
    );
  }

  disc(x, y, radius, colour, opacity = 1) {
    this.pen.fillStyle = colour;
    this.pen.globalAlpha = opacity;
    this.pen.beginPath();
    this.pen.arc(x, y, radius, 0, TAU);
    this.pen.fill();
    this.pen.globalAlpha = 1;
  }

  /** Draw axes round whatever `fill(box)` draws. Its `toX` and `toY` turn values into places. */
  axes(x, y, fill) {
    const box = { left: 44, top: 8, right: this.width - 12, bottom: this.height - 32 };
    const share = ({ low, high }, value) => (value - low) / (high - low);
    const toX = (value) => box.left + share(x, value) * (box.right - box.left);
    const toY = (value) => box.bottom - share(y, value) * (box.bottom - box.top);
    fill({ ...box, toX, toY });
    this.stroke(
      this.line,
      1,
      (pen) => pen.rect(box.left, box.top, box.right - box.left, box.bottom - box.top),
    );
    for (const [value, label] of x.ticks) this.text(label, toX(value), box.bottom + 10);
    for (const [value, label] of y.ticks) {
      this.text(label, box.left - 4, toY(value), { align: "right" });
    }
    this.text(x.title, (box.left + box.right) / 2, box.bottom + 25);
    this.pen.save();
    this.pen.rotate(-TAU / 4);
    this.text(y.title, -(box.top + box.bottom) / 2, 7);
    this.pen.restore();
  }
}
