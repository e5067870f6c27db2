// @ts-check
// Draw a landscape, with the live ring as a ball on it.

import { clamp, config, element } from "../core/dom.js";
import { TAU } from "../views/palette.js";
import { SPAN } from "./landscape.js";
import { nameOf } from "./story.js";

/** @import { Behaviour } from "../explore/behaviour.js" */
/** @import { Landscape } from "./landscape.js" */
/**
 * @typedef {import("../views/surface.js").Surface
 *   & Record<"ink" | "muted" | "paper", string>
 *   & { canvas: HTMLCanvasElement & { painted?: unknown }, caption: HTMLElement }} Surface
 */

const { synchrony: GROWS, decay: DECAYS, oscillating: SWINGS } = config.colours;
const BOLD = "600 11.5px Inter, sans-serif";
const PLAIN = "11px Inter, sans-serif";
const TICKS = [0, 0.2, 0.4, 0.6, 0.8, 1];
/** Heights of the rows under the ground, from the foot up. */
const ROW = { ticks: 17, flow: 17, names: 25 };

export class Terrain {
  /** All but the ball, which is drawn far more often. */
  #backdrop = element("canvas");
  /** @type {Landscape | null} */
  #landscape = null;

  /** @param {Surface} surface */
  constructor(surface) {
    this.surface = surface;
  }

  get #radius() {
    return clamp(this.surface.height / 22, 7, 12);
  }

  /** The foot of the ground. */
  get #base() {
    return this.surface.height - ROW.ticks - ROW.flow;
  }

  /** @param {number} r */
  x(r) {
    return (this.surface.width * (r - SPAN[0])) / (SPAN[1] - SPAN[0]);
  }

  /** @param {number} r */
  y(r) {
    const [top, bottom] = [2 * this.#radius + 14, this.#base - ROW.names];
    return bottom - (this.#landscape?.height(r) ?? 0.3) * (bottom - top);
  }

  /** @param {Landscape | null} landscape With none, the ball is on a bare line. */
  drawGround(landscape) {
    const { surface } = this;
    this.#landscape = landscape;
    surface.clear();
    if (landscape) {
      for (const stretch of landscape.stretches) this.#drawStretch(stretch);
      this.#drawOutline(landscape);
      this.#drawStates(landscape);
    } else this.#dotted(this.x(0), this.y(0), this.x(1), this.y(1));
    for (const r of TICKS) surface.text(String(r), this.x(r), surface.height - 7);
    surface.symbol("r", this.x(0.5), surface.height - 8);
    Object.assign(this.#backdrop, { width: surface.canvas.width, height: surface.canvas.height });
    this.#backdrop.getContext("2d").drawImage(surface.canvas, 0, 0);
  }

  /** @param {number} r @param {Behaviour} behaviour */
  drawBall(r, { kind, low, high }) {
    const { surface, surface: { pen } } = this;
    surface.clear();
    pen.drawImage(this.#backdrop, 0, 0, surface.width, surface.height);
    if (kind === "swinging") {
      surface.stroke(`${SWINGS}55`, 7, () => this.#trace(low, high, -5));
    }
    const [x, radius] = [this.x(r), this.#radius];
    const y = this.#lowestClear(r, radius, (dx) => Math.sqrt(radius ** 2 - dx ** 2)) - 1;
    surface.disc(x, y, radius, surface.ink);
    surface.disc(x, y, radius - 2, GROWS);
    surface.disc(x - 0.28 * radius, y - 0.3 * radius, 0.22 * radius, "#ffffffb0");
    const row = Math.max(6, Math.min(y - radius, this.#lowestClear(r, 25, () => 0)) - 9);
    surface.text("this ring", clamp(x, 25, surface.width - 25), row, { colour: surface.ink });
  }

  /**
   * The lowest that a shape over r can come without cutting the ground.
   * @param {number} r
   * @param {number} reach Half of its width.
   * @param {(dx: number) => number} depth Its underside, below its centre.
   */
  #lowestClear(r, reach, depth) {
    const perPixel = 1 / (this.x(1) - this.x(0));
    const offsets = Array.from({ length: 17 }, (_, index) => reach * (index / 8 - 1));
    return Math.min(...offsets.map((dx) => this.y(r + dx * perPixel) - depth(dx)));
  }

  /** @param {number} from @param {number} to */
  #trace(from, to, lift = 0) {
    const between = this.#landscape?.places.filter((r) => from < r && r < to) ?? [];
    for (const r of [from, ...between, to]) this.surface.pen.lineTo(this.x(r), this.y(r) + lift);
  }

  /** @param {Landscape["stretches"][0]} stretch */
  #drawStretch({ from, to, grows }) {
    const { pen } = this.surface;
    const [left, right, base] = [this.x(from), this.x(to), this.#base];
    const colour = grows ? GROWS : DECAYS;
    const top = Math.min(this.y(from), this.y(to));
    pen.fillStyle = pen.createLinearGradient(0, top, 0, base);
    pen.fillStyle.addColorStop(0, `${colour}a0`);
    pen.fillStyle.addColorStop(1, `${colour}1c`);
    pen.beginPath();
    this.#trace(from, to);
    pen.lineTo(right, base);
    pen.lineTo(left, base);
    pen.fill();
    pen.fillStyle = `${colour}58`;
    pen.fillRect(left, base, right - left, ROW.flow);
    this.#drawFlow(left, right, grows);
  }

  /** As much of "order grows →" as there is room for. @param {number} left @param {number} right @param {boolean} grows */
  #drawFlow(left, right, grows) {
    const { surface } = this;
    const verb = grows ? "grows" : "decays";
    const words = [`order ${verb}`, verb, ""].find((each) =>
      this.#widthOf(each, PLAIN) + 24 < right - left
    );
    if (words === undefined) return;
    const [way, y] = [grows ? 1 : -1, this.#base + ROW.flow / 2];
    const middle = (left + right) / 2 - 9 * way;
    surface.text(words, middle, y, { colour: surface.ink });
    const tail = middle + way * (this.#widthOf(words, PLAIN) / 2 + 4);
    surface.arrow(tail, y, grows ? 0 : TAU / 2, 13, 4.5, surface.ink, 1.2);
  }

  /** It fades beyond 0 and 1, where r cannot go. @param {Landscape} landscape */
  #drawOutline({ places }) {
    const { pen, ink, width } = this.surface;
    const fading = pen.createLinearGradient(0, 0, width, 0);
    const stops = [0, this.x(0) / width, this.x(1) / width, 1];
    const clear = `${ink.trim()}10`;
    [clear, ink, ink, clear].forEach((colour, index) => fading.addColorStop(stops[index], colour));
    this.surface.stroke(fading, 2.2, () => this.#trace(places[0], places[places.length - 1]));
  }

  /** Valleys are filled dots, and hilltops hollow ones. @param {Landscape} landscape */
  #drawStates({ states }) {
    const { surface } = this;
    const widths = states.map((state) => this.#widthOf(nameOf(state), BOLD) + 8);
    const centres = spreadOut(states.map(({ r }) => this.x(r)), widths, surface.width);
    states.forEach((state, index) => {
      const [x, y, row] = [this.x(state.r), this.y(state.r), this.#base - 9];
      const stable = state.kind !== "unstable";
      const colour = state.kind === "oscillating" ? SWINGS : surface.ink;
      this.#dotted(x, y, x, row - 8);
      surface.disc(x, y, 4.2, colour);
      if (!stable) surface.disc(x, y, 2.6, surface.paper);
      surface.text(nameOf(state), centres[index], row, { colour, font: stable ? BOLD : PLAIN });
    });
  }

  /** @param {number} x0 @param {number} y0 @param {number} x1 @param {number} y1 */
  #dotted(x0, y0, x1, y1) {
    const { pen, muted } = this.surface;
    pen.setLineDash([1, 4]);
    this.surface.stroke(muted, 1.2, () => {
      pen.moveTo(x0, y0);
      pen.lineTo(x1, y1);
    });
    pen.setLineDash([]);
  }

  /** @param {string} words @param {string} font */
  #widthOf(words, font) {
    this.surface.pen.font = font;
    return this.surface.pen.measureText(words).width;
  }
}

/**
 * Centres as near as can be to those `wanted`, at which labels neither overlap nor leave the room.
 * @param {number[]} wanted @param {number[]} widths @param {number} room
 */
function spreadOut(wanted, widths, room) {
  const centres = [...wanted];
  for (let index = 0, edge = 0; index < centres.length; index += 1) {
    centres[index] = Math.max(centres[index], edge + widths[index] / 2);
    edge = centres[index] + widths[index] / 2;
  }
  for (let index = centres.length - 1, edge = room; index >= 0; index -= 1) {
    centres[index] = Math.min(centres[index], edge - widths[index] / 2);
    edge = centres[index] - widths[index] / 2;
  }
  return centres;
}
