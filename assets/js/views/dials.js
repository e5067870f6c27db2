// The ring site by site: a stretch of it as arrows, round a band that shows the whole.

import { fixed } from "../core/dom.js";
import { neighbourAgreement, sampleSites } from "../live/record.js";
import { PHASES, shadeOf, TAU } from "./palette.js";

const MOST_ARROWS = 30;
const BAND_SITES = 160;
const TOP = -TAU / 4;

export class Dials {
  moves = true;
  /** The first site shown. */
  first = 0;

  constructor(ring) {
    this.ring = ring;
  }

  reset() {
    this.L = this.ring.omega.length;
    this.count = Math.min(this.L, MOST_ARROWS);
    this.band = sampleSites(this.L, BAND_SITES);
    this.first %= this.L;
    this.pixels = null;
  }

  /** Show the stretch at this angle from the centre, measured clockwise from the top. */
  pointAt(angle) {
    this.first = 0;
    this.step(Math.round((angle / TAU) * this.L - this.count / 2));
  }

  step(sites) {
    if (this.count < this.L) this.first = (((this.first + sites) % this.L) + this.L) % this.L;
  }

  draw(surface, phaseOf) {
    const [x, y] = [surface.width / 2, surface.height / 2];
    const radius = Math.max(10, 0.91 * (Math.min(x, y) - 2));
    const whole = this.count === this.L;
    const slots = whole ? this.count : this.count + 1;
    const size = radius * Math.min(0.097, Math.PI / slots);
    const gap = whole ? 0 : TAU / slots;
    if (!whole) this.#drawBand(surface, x, y, radius, phaseOf);
    if (size < 0.8 * radius * (Math.PI / slots)) {
      surface.stroke(surface.line, 1, (pen) => pen.arc(x, y, radius, 0, TAU));
    }
    for (let index = 0; index < this.count; index += 1) {
      const place = TOP + gap + (TAU * index) / slots;
      const phase = phaseOf((this.first + index) % this.L);
      this.#drawDial(
        surface,
        x + radius * Math.cos(place),
        y + radius * Math.sin(place),
        size,
        phase,
      );
    }
    surface.text("neighbours", x, y - 12);
    const font = `600 ${Math.min(15, Math.round(0.15 * radius))}px Inter, sans-serif`;
    surface.text(this.verdict ?? "", x, y + 6, { colour: surface.ink, font });
  }

  #drawDial(surface, x, y, size, phase) {
    surface.disc(x, y, size, PHASES.css[shadeOf(phase)]);
    const reach = 0.62 * size;
    const tail = [x - reach * Math.cos(phase), y + reach * Math.sin(phase)];
    surface.arrow(...tail, phase, 2 * reach, 0.55 * size, "#141822", size / 7);
  }

  #drawBand(surface, x, y, radius, phaseOf) {
    const band = 0.66 * radius;
    if (this.pixels?.image !== surface.image) {
      this.pixels = bandPixels(surface, x, y, band, 0.05 * radius, this.band.length);
    }
    const colours = this.band.map((site) => PHASES.pixels[shadeOf(phaseOf(site))] & 0xffffff);
    surface.paintPixels((pixels) => {
      for (const { index, slice, alpha } of this.pixels.list) {
        pixels[index] = colours[slice] | alpha;
      }
    });
    const [from, to] = [this.first, this.first + this.count].map((s) => TOP + (TAU * s) / this.L);
    surface.stroke(surface.ink, 1.5, (outline) => {
      outline.arc(x, y, band + 0.08 * radius, from - 0.02, to + 0.02);
      outline.arc(x, y, band - 0.08 * radius, to + 0.02, from - 0.02, true);
      outline.closePath();
    });
    surface.text("⋯", x, y - radius);
  }

  describe(surface) {
    const agreement = neighbourAgreement(this.ring.theta);
    const word = agreement > 0.25 ? "agree" : agreement < -0.25 ? "oppose" : "are mixed";
    this.verdict = `${word.replace("are ", "")} ${fixed(agreement)}`;
    const last = ((this.first + this.count - 1) % this.L) + 1;
    const caption = this.count === this.L
      ? "Every site of the ring, with its phase as an arrow."
      : `Sites ${this.first + 1}–${last} as arrows. Click the inner ring to see others.`;
    const summary = `The ring. Neighbours ${word}: the mean cosine between them is ${
      fixed(agreement)
    }.`;
    surface.describe(caption, `${summary} The arrow keys move along the ring.`);
  }
}

/** Each pixel of the band: its place in the image, its slice of the ring, and its smoothed edge. */
function bandPixels({ image, density }, x, y, radius, halfWidth, slices) {
  const list = [];
  for (let index = 0; index < image.width * image.height; index += 1) {
    const across = ((index % image.width) + 0.5) / density - x;
    const down = (Math.floor(index / image.width) + 0.5) / density - y;
    const cover = Math.min(
      1,
      (halfWidth - Math.abs(Math.sqrt(across ** 2 + down ** 2) - radius)) * density + 0.5,
    );
    if (cover <= 0) continue;
    const slice = Math.floor(slices * (Math.atan2(across, -down) / TAU + 1)) % slices;
    list.push({ index, slice, alpha: Math.round(255 * cover) << 24 });
  }
  return { image, list };
}
