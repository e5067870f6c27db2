// The phase circle: a dot for each oscillator, and their mean as an arrow.

import { fixed } from "../core/dom.js";
import { sampleSites } from "../live/record.js";
import { shadeOf, TAU } from "./palette.js";

// Slow oscillators sit here and fast ones at the rim, so that dots do not hide each other.
const INNER = 0.66;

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
    surface.describe("Phases, slow inside and fast outside. The arrow is their mean.", summary);
  }
}
