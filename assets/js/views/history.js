// Space and time: a stretch of the ring across, and its recent past below.

import { brief, element } from "../core/dom.js";
import { PHASES, shadeOf } from "./palette.js";

const MOST_SITES = 64;
const ROWS = 120;

export class History {
  #times = [];

  constructor(ring, dials) {
    Object.assign(this, { ring, dials });
  }

  reset() {
    this.first = this.dials.first;
    this.count = Math.min(this.ring.omega.length, MOST_SITES);
    this.image = new ImageData(this.count, ROWS);
    this.sheet = element("canvas", { width: this.count, height: ROWS });
    this.#times = [];
  }

  tick({ elapsed }) {
    if (this.first !== this.dials.first) this.reset();
    if (!elapsed && this.#times.length) return;
    const { theta, time } = this.ring;
    const pixels = new Uint32Array(this.image.data.buffer).copyWithin(this.count, 0);
    for (let column = 0; column < this.count; column += 1) {
      pixels[column] = PHASES.pixels[shadeOf(theta[(this.first + column) % theta.length])];
    }
    this.#times = [time, ...this.#times].slice(0, ROWS);
  }

  draw(surface) {
    const [low, high] = [this.first + 1, this.first + this.count];
    const last = this.#times.length - 1;
    const past = last > 20 ? [[ROWS - last, brief(this.#times[last] - this.#times[0], 2)]] : [];
    const sites = {
      low,
      high,
      title: "site",
      ticks: [[low, low], [high, ((high - 1) % this.ring.omega.length) + 1]],
    };
    const times = { low: 0, high: ROWS, title: "time", ticks: [[ROWS, "now"], ...past] };
    this.sheet.getContext("2d").putImageData(this.image, 0, 0);
    surface.pen.imageSmoothingEnabled = false;
    surface.axes(
      sites,
      times,
      ({ left, top, right, bottom }) =>
        surface.pen.drawImage(this.sheet, left, top, right - left, bottom - top),
    );
  }

  describe(surface) {
    const look = this.ring.r > 0.5 ? "Most columns share a colour" : "The columns differ in colour";
    const summary = `The recent phases of ${this.count} adjacent sites. ${look}.`;
    surface.describe("Colour is phase. Plain columns are locked, and striped ones drift.", summary);
  }
}
