// @ts-check
// The path that r and the zigzag Z trace together. Where r swings, it is a loop.

import { clamp, config, fixed } from "../core/dom.js";
import { TAU } from "./palette.js";

/** @import { Reading } from "../live/gauge.js" */
/** @import { Record } from "../live/record.js" */
/** @import { Ring } from "../live/ring.js" */
/** @import { Swings } from "../live/swings.js" */
/** @import { Themed } from "./surface.js" */
/**
 * @typedef {{ toX: (r: number) => number, toY: (Z: number) => number, top: number, bottom: number }} Box
 */

// As on the landscape, where order grows and decays.
const { synchrony: RISING, decay: FALLING } = config.colours;
/** The trail's opacity, from its newest stretch to its oldest. */
const FADES = ["ff", "b0", "70", "38"];
const READINGS_IN_A_FADE = 100;
/** r is rising if it is higher than this many readings earlier. */
const LOOK_BACK = 3;
/** A smaller deviation of r is jitter. */
const LEAST_SWING = 0.05;
const GRID = 0.05;
const BOLD = "600 11.5px Inter, sans-serif";

export class Loop {
  moves = true;
  /** @type {Swings | null} */ #swings = null;

  /** @param {Ring} ring @param {Record} record */
  constructor(ring, record) {
    this.ring = ring;
    this.record = record;
  }

  reset() {
    this.#swings = null;
  }

  /** @param {Themed} surface */
  draw(surface) {
    const { r, Z, untold } = this.ring;
    const trail = [...this.record.path.slice(-FADES.length * READINGS_IN_A_FADE), ...untold, {
      r,
      Z,
    }];
    const { low, high } = rangeOf(trail);
    surface.axes(
      { title: "order parameter r", low: -0.03, high: 1.03, ticks: [0, 0.5, 1].map((n) => [n, n]) },
      { title: "zigzag Z", low, high, ticks: [low, high].map((n) => [n, fixed(n)]) },
      (/** @type {Box} */ box) => {
        drawTrail(surface, box, trail);
        if (this.#swings) drawGap(surface, box, this.#swings, trail);
        surface.disc(box.toX(r), box.toY(Z), 5.5, surface.ink);
        surface.disc(
          box.toX(r),
          box.toY(Z),
          4,
          isRising(trail, trail.length - 1) ? RISING : FALLING,
        );
      },
    );
  }

  /** @param {Themed} surface */
  describe(surface) {
    const { swings } = this.record;
    this.#swings = swings && swings.deviation > LEAST_SWING ? swings : null;
    const caption = this.#swings
      ? gapInWords(this.#swings)
      : "The path of r and Z. It is gold as r rises, and blue as r falls.";
    surface.describe(caption, `A plot of the zigzag Z against r. ${caption}`);
  }
}

/** Round limits of Z, with room for the labels. @param {Reading[]} trail */
function rangeOf(trail) {
  const values = trail.map(({ Z }) => Z);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  // With no zigzag, Z is often a hair below 0.
  const low = Math.abs(least) < GRID / 5 ? 0 : GRID * Math.floor(least / GRID - 0.2);
  return { low, high: Math.max(low + 3 * GRID, GRID * Math.ceil(most / GRID + 0.4)) };
}

/** @param {Swings} swings */
const gapInWords = ({ r, rising, falling }) =>
  `At r = ${fixed(r)}, Z is ${fixed(rising)} on the way up and ${fixed(falling)} on the way down.`;

/** @param {Reading[]} trail @param {number} index */
const isRising = (trail, index) =>
  trail[Math.min(trail.length - 1, index + LOOK_BACK)].r > trail[Math.max(0, index - LOOK_BACK)].r;

/** @param {Themed} surface @param {Box} box @param {Reading[]} trail */
function drawTrail(surface, { toX, toY }, trail) {
  for (let age = FADES.length - 1; age >= 0; age -= 1) {
    const end = trail.length - age * READINGS_IN_A_FADE;
    for (const rising of [true, false]) {
      surface.stroke((rising ? RISING : FALLING) + FADES[age], age ? 1 : 2.4, (pen) => {
        for (let n = Math.max(1, end - READINGS_IN_A_FADE), joined = false; n < end; n += 1) {
          const wanted = isRising(trail, n) === rising;
          if (wanted && !joined) pen.moveTo(toX(trail[n - 1].r), toY(trail[n - 1].Z));
          if (wanted) pen.lineTo(toX(trail[n].r), toY(trail[n].Z));
          joined = wanted;
        }
      });
    }
  }
}

/**
 * The two values of Z at one r, each named from outside the trail.
 * @param {Themed} surface @param {Box} box @param {Swings} swings @param {Reading[]} trail
 */
function drawGap(surface, { toX, toY, top, bottom }, { r, rising, falling }, trail) {
  const x = toX(r);
  surface.stroke(surface.ink, 1, (pen) => {
    pen.moveTo(x, toY(rising));
    pen.lineTo(x, toY(falling));
  });
  const label = clamp(x, toX(0) + 26, toX(1) - 26);
  const near = trail.filter((each) => Math.abs(toX(each.r) - label) < 30).map(({ Z }) => toY(Z));
  const over = Math.max(top + 8, Math.min(toY(rising), toY(falling), ...near) - 11);
  const under = Math.min(bottom - 8, Math.max(toY(rising), toY(falling), ...near) + 11);
  /** @type {[number, string, string, number][]} */
  const ways = [[rising, "r rises", RISING, 1], [falling, "r falls", FALLING, -1]];
  for (const [Z, words, colour, way] of ways) {
    const row = way * (falling - rising) > 0 ? under : over;
    surface.disc(x, toY(Z), 4, surface.ink);
    surface.disc(x, toY(Z), 2.8, colour);
    surface.text(words, label - 8 * way, row, { colour: surface.ink, font: BOLD });
    surface.arrow(label + 14 * way, row, way > 0 ? 0 : TAU / 2, 13, 5, colour, 2);
  }
}
