// The phase circle: a dot for each oscillator, and their mean as an arrow.

import { fixed } from "../core/dom.js";
import { sampleSites } from "../live/record.js";
import { PHASES, shadeOf, TAU } from "./palette.js";

// Slow oscillators sit here and fast ones at the rim, so that dots do not hide each other.
const INNER = 0.66;
/** Up to this many are drawn large, each on its own spoke. */
export const HANDFUL = 12;
const handfulDot = (radius) => Math.max(9, 0.055 * radius);

/** Where a handful is drawn in a frame of this size: the centre, and each site's distance from it. */
export function handfulLayout(width, height, omega) {
  const outer = Math.max(10, Math.min(width, height) / 2 - 8);
  const size = handfulDot(outer);
  const radius = outer - size - 2;
  const order = [...omega.keys()].sort((a, b) => omega[a] - omega[b]);
  const distance = (site) =>
    radius * (INNER + ((1 - INNER) * order.indexOf(site)) / (omega.length - 1));
  return { x: width / 2, y: height / 2, radius, size, distance };
}

export class Circle {
  moves = true;

  constructor(ring) {
    this.ring = ring;
  }

  reset() {
    const { omega } = this.ring;
    this.sites = sampleSites(omega.length).sort((a, b) => omega[a] - omega[b]);
  }

  draw(surface, phaseOf) {
    if (this.sites.length <= HANDFUL) return this.#drawHandful(surface, phaseOf);
    const [x, y] = [surface.width / 2, surface.height / 2];
    const radius = Math.max(10, Math.min(x, y) - 8);
    const count = this.sites.length;
    const sum = { x: 0, y: 0 };
    surface.dots(count, (rank, put) => {
      const phase = phaseOf(this.sites[rank]);
      const cos = Math.cos(phase);
      const sin = Math.sin(phase);
      const distance = radius * (INNER + ((1 - INNER) * (rank + 0.5)) / count);
      put(x + distance * cos, y - distance * sin, shadeOf(phase));
      sum.x += cos;
      sum.y += sin;
    });
    surface.stroke(surface.line, 1, (pen) => pen.arc(x, y, radius + 3, 0, TAU));
    this.#drawMean(surface, x, y, radius, Math.atan2(sum.y, sum.x));
  }

  #drawHandful(surface, phaseOf) {
    const { held, omega } = this.ring;
    const { x, y, radius, size, distance } = handfulLayout(surface.width, surface.height, omega);
    const dots = this.sites.map((site) => {
      const phase = site === held?.site ? held.angle : phaseOf(site);
      const [cos, sin] = [Math.cos(phase), Math.sin(phase)];
      return { site, phase, cos, sin, at: [x + distance(site) * cos, y - distance(site) * sin] };
    });
    surface.stroke(surface.line, 1, (pen) => {
      pen.arc(x, y, radius, 0, TAU);
      for (const { at } of dots) {
        pen.moveTo(x, y);
        pen.lineTo(...at);
      }
    });
    for (const { site, phase, at } of dots) {
      surface.disc(...at, size + (site === held?.site ? 4 : 1.5), surface.ink);
      surface.disc(...at, size, PHASES.css[shadeOf(phase)]);
    }
    const sum = (part) => dots.reduce((total, dot) => total + dot[part], 0);
    this.#drawMean(surface, x, y, radius, Math.atan2(sum("sin"), sum("cos")));
  }

  #drawMean(surface, x, y, radius, psi) {
    const length = this.ring.r * radius;
    const head = Math.min(9, length / 2);
    surface.arrow(x, y, psi, length, head, surface.paper, 5);
    surface.arrow(x, y, psi, length, head, surface.ink, 2.2);
    // The reading keeps to the half that the arrow has left free.
    const row = y + (Math.sin(psi) < -0.3 && this.ring.r > 0.15 ? -1 : 1) * 0.33 * radius;
    surface.symbol("r", x - 26, row);
    const font = "600 15px Inter, sans-serif";
    surface.text(`= ${fixed(this.ring.r)}`, x - 18, row, {
      align: "left",
      colour: surface.ink,
      font,
    });
  }

  describe(surface) {
    const { r, setup } = this.ring;
    const state = r > 0.7
      ? "Most are bunched together"
      : r > 0.25
      ? "Some are bunched together"
      : "They are scattered";
    const summary = `The phases of ${setup.L} oscillators on a circle. ${state}: r is ${fixed(r)}.`;
    const keys = "← and → take hold of a dot and move it. Enter lets go.";
    const caption = "Phases, slow inside and fast outside. The arrow is their mean.";
    const byKeyboard = this.sites.length <= HANDFUL && surface.canvas.matches(":focus-visible");
    surface.describe(byKeyboard ? keys : caption, byKeyboard ? `${summary} ${keys}` : summary);
  }
}
