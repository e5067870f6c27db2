// @ts-check
// A stretch of the ring as beads on a thread. A bead lies outside the circle if its phase leans to
// one side of the mean's arrow, and inside if to the other, so that a zigzag is drawn as one.

import { clamp, fixed } from "../core/dom.js";
import { sampleSites } from "../live/record.js";
import { meanDirection, TAU, ZIGZAG } from "./palette.js";

/** @import { Ring } from "../live/ring.js" */
/** @import { Themed } from "./surface.js" */

const MOST_BEADS = 72;
const TOP = -TAU / 4;
/** The farthest lean, as a share of the circle's radius. */
const REACH = 0.3;
/** Leans are smoothed over this much of the model's time, so that only a lasting zigzag shows. */
const MEMORY = 18;
/** On the clock, a shorter memory would flicker, and a longer one would lag. */
const MEMORY_SECONDS = { least: 0.1, most: 0.9 };
/** With less order than this, the mean's direction is only noise. */
const LEAST_ORDER = 0.06;
/** A bead is in a zigzag, faintly or plainly, if its neighbours and it all lean by this much. */
const DEPTHS = [0.3, 0.42];

export class Necklace {
  moves = true;
  #smoothed = new Float64Array();
  #drawn = { time: -Infinity, first: 0 };
  #axis = 0;
  /** @type {number[]} The sites whose mean the beads lean from. */ #sample = [];

  /** @param {Ring} ring @param {{ first: number }} dials They choose the stretch. */
  constructor(ring, dials) {
    this.ring = ring;
    this.dials = dials;
  }

  reset() {
    this.#smoothed = new Float64Array(Math.min(this.ring.omega.length, MOST_BEADS));
    this.#drawn.time = -Infinity;
    this.#sample = sampleSites(this.ring.omega.length);
  }

  /** @param {Themed} surface @param {{ phaseOf: (site: number) => number }} moment */
  draw(surface, { phaseOf }) {
    const [x, y] = [surface.width / 2, surface.height / 2];
    const radius = Math.max(10, (Math.min(x, y) - 5) / (1 + REACH));
    const leans = this.#leans(phaseOf);
    const whole = leans.length === this.ring.omega.length;
    const gap = whole ? 0 : 2;
    const beads = leans.map((lean, index) => {
      const place = TOP + (TAU * (index + (gap + 1) / 2)) / (leans.length + gap);
      const distance = radius * (1 + REACH * lean);
      const depth = depthAt(leans, index, whole);
      return { x: x + distance * Math.cos(place), y: y + distance * Math.sin(place), depth };
    });
    surface.stroke(surface.line, 1, (pen) => pen.arc(x, y, radius, 0, TAU));
    drawThread(surface, whole ? [...beads, beads[0]] : beads, radius / 85);
    if (!whole) surface.text("⋯", x, y - radius);
    surface.text("zigzag", x, y - 11);
    surface.reading("Z", fixed(this.ring.Z), x, y + 7);
  }

  /** Each bead's sin(θ − ψ). @param {(site: number) => number} phaseOf */
  #leans(phaseOf) {
    const [{ omega, r }, share] = [this.ring, this.#forget()];
    const phases = Array.from(
      this.#smoothed,
      (_, n) => phaseOf((this.dials.first + n) % omega.length),
    );
    this.#axis = r > LEAST_ORDER
      ? meanDirection(this.#sample.map(phaseOf))
      : axisAcross(phases, this.#axis, share);
    return phases.map((phase, n) =>
      this.#smoothed[n] += share * (Math.sin(phase - this.#axis) - this.#smoothed[n])
    );
  }

  /** The share of the last picture that is now out of date. */
  #forget() {
    const [{ time, age, speed, playing }, { first }, last] = [this.ring, this.dials, this.#drawn];
    this.#drawn = { time, first };
    if (first !== last.first || (!playing && age === 0)) return 1;
    const memory = clamp(MEMORY, MEMORY_SECONDS.least * speed, MEMORY_SECONDS.most * speed);
    return 1 - Math.exp(-Math.abs(time - last.time) / memory);
  }

  /** @param {Themed} surface */
  describe(surface) {
    const caption = "Dots ahead of the mean phase lie outside the ring. Zigzags are purple.";
    surface.describe(caption, `The ring as beads. Its zigzag Z is ${fixed(this.ring.Z)}.`);
  }
}

/**
 * Without a mean to lean from, turn a `share` of the way to the axis that shows the most.
 * @param {number[]} phases @param {number} axis @param {number} share
 */
function axisAcross(phases, axis, share) {
  const sum = (/** @type {(angle: number) => number} */ part) =>
    phases.reduce((total, phase) => total - part(2 * (phase - axis)), 0);
  return axis + (share * Math.atan2(sum(Math.sin), sum(Math.cos))) / 2;
}

/**
 * The least lean among a bead and its two neighbours if they alternate, and otherwise below 0.
 * @param {number[]} leans @param {number} index @param {boolean} whole
 */
function depthAt(leans, index, whole) {
  const at = (/** @type {number} */ n) => leans[whole ? (n + leans.length) % leans.length : n] ?? 0;
  const side = Math.sign(leans[index]);
  return Math.min(side * leans[index], -side * at(index - 1), -side * at(index + 1));
}

/** @param {Themed} surface @param {{ x: number, y: number, depth: number }[]} beads @param {number} scale */
function drawThread(surface, beads, scale) {
  const gradeOf = (/** @type {number} */ depth) => DEPTHS.filter((least) => depth > least).length;
  const looks = [[surface.edge, 1], [`${ZIGZAG}80`, 1.5], [ZIGZAG, 2.2]];
  looks.forEach(([colour, width], grade) => {
    surface.stroke(colour, Number(width) * scale, (pen) => {
      beads.slice(1).forEach((bead, before) => {
        if (gradeOf(Math.max(bead.depth, beads[before].depth)) !== grade) return;
        pen.moveTo(beads[before].x, beads[before].y);
        pen.lineTo(bead.x, bead.y);
      });
    });
  });
  beads.forEach(({ x, y, depth }, index) => {
    const deepest = Math.max(depth, beads[index - 1]?.depth ?? 0, beads[index + 1]?.depth ?? 0);
    surface.disc(x, y, 2.4 * scale, gradeOf(deepest) ? ZIGZAG : surface.muted);
  });
}
