// The phase circle: a dot for each oscillator, and their mean as an arrow.

import { fixed } from "../core/dom.js";
import { sampleSites } from "../live/record.js";
import { drawHalo, opacityOf } from "./glow.js";
import { COS, directionOf, meanDirection, PHASES, shadeOf, SIN, TAU } from "./palette.js";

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

  draw(surface, moment) {
    if (this.sites.length <= HANDFUL) return this.#drawHandful(surface, moment);
    const [{ phaseOf, glowOf }, { sites }] = [moment, this];
    const [x, y] = [surface.width / 2, surface.height / 2];
    const radius = Math.max(10, Math.min(x, y) - 8);
    const count = sites.length;
    surface.dots(count, (rank, put) => {
      const phase = phaseOf(sites[rank]);
      const direction = directionOf(phase);
      const distance = radius * (INNER + ((1 - INNER) * (rank + 0.5)) / count);
      const opacity = opacityOf(glowOf(sites[rank]));
      put(x + distance * COS[direction], y - distance * SIN[direction], shadeOf(phase), opacity);
    });
    surface.stroke(surface.line, 1, (pen) => pen.arc(x, y, radius + 3, 0, TAU));
    this.#drawMean(surface, x, y, radius, meanDirection(sites.map(phaseOf)));
  }

  #drawHandful(surface, { phaseOf, glowOf }) {
    const { held, omega } = this.ring;
    const { x, y, radius, size, distance } = handfulLayout(surface.width, surface.height, omega);
    const dots = this.sites.map((site) => {
      const phase = site === held?.site ? held.angle : phaseOf(site);
      const [cos, sin] = [Math.cos(phase), Math.sin(phase)];
      return { site, phase, at: [x + distance(site) * cos, y - distance(site) * sin] };
    });
    surface.stroke(surface.line, 1, (pen) => {
      pen.arc(x, y, radius, 0, TAU);
      for (const { at } of dots) {
        pen.moveTo(x, y);
        pen.lineTo(...at);
      }
    });
    for (const { site, at } of dots) drawHalo(surface, ...at, size + 1.5, glowOf(site));
    for (const { site, phase, at } of dots) {
      surface.disc(...at, size + (site === held?.site ? 4 : 1.5), surface.ink);
      surface.disc(...at, size, surface.paper);
      surface.disc(...at, size, PHASES.css[shadeOf(phase)], opacityOf(glowOf(site)));
    }
    this.#drawMean(surface, x, y, radius, meanDirection(dots.map(({ phase }) => phase)));
  }

  #drawMean(surface, x, y, radius, psi) {
    const length = this.ring.r * radius;
    const head = Math.min(9, length / 2);
    surface.arrow(x, y, psi, length, head, surface.paper, 5);
    surface.arrow(x, y, psi, length, head, surface.ink, 2.2);
    // The reading keeps to the half that the arrow has left free.
    const row = y + (Math.sin(psi) < -0.3 && this.ring.r > 0.15 ? -1 : 1) * 0.33 * radius;
    surface.reading("r", fixed(this.ring.r), x, row);
  }

  describe(surface) {
    const { r, setup } = this.ring;
    const state = r > 0.7
      ? "Most are bunched together"
      : r > 0.25
      ? "Some are bunched together"
      : "They are scattered";
    const summary = `The phases of ${setup.L} oscillators on a circle. ${state}: r is ${fixed(r)}.`;
    const keys = "← and → grab a dot and move it. Enter releases it.";
    const caption = "Phases, with higher ω further out. The arrow is their mean.";
    const byKeyboard = this.sites.length <= HANDFUL && surface.canvas.matches(":focus-visible");
    surface.describe(byKeyboard ? keys : caption, byKeyboard ? `${summary} ${keys}` : summary);
  }
}
