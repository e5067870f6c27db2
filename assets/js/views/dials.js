// The ring site by site: a stretch of it as arrows, round a band that shows the whole.

import { fixed } from "../core/dom.js";
import { neighbourAgreement, sampleSites } from "../live/record.js";
import { drawHalo, opacityOf } from "./glow.js";
import { EVEN_PHASES, shadeOf, TAU } from "./palette.js";

const MOST_ARROWS = 30;
const BAND_SITES = 160;
/** The directions in which an arrow can be drawn. */
const BEARINGS = 192;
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

  draw(surface, { phaseOf, glowOf }) {
    const [x, y] = [surface.width / 2, surface.height / 2];
    const radius = Math.max(10, 0.87 * Math.min(x, y));
    const whole = this.count === this.L;
    const slots = whole ? this.count : this.count + 1;
    const size = radius * Math.min(0.097, Math.PI / slots);
    const gap = whole ? 0 : TAU / slots;
    if (!whole) this.#drawBand(surface, x, y, radius, { phaseOf, glowOf });
    if (size < 0.8 * radius * (Math.PI / slots)) {
      surface.stroke(surface.line, 1, (pen) => pen.arc(x, y, radius, 0, TAU));
    }
    const dials = Array.from({ length: this.count }, (_, index) => {
      const place = TOP + gap + (TAU * index) / slots;
      const at = [x + radius * Math.cos(place), y + radius * Math.sin(place)];
      return { site: (this.first + index) % this.L, at };
    });
    for (const { site, at } of dials) drawHalo(surface, ...at, size, glowOf(site));
    for (const { site, at } of dials) drawDial(surface, ...at, size, phaseOf(site), glowOf(site));
    surface.text("neighbours", x, y - 12);
    const font = `600 ${Math.min(15, Math.round(0.15 * radius))}px Inter, sans-serif`;
    surface.text(this.verdict ?? "", x, y + 6, { colour: surface.ink, font });
  }

  #drawBand(surface, x, y, radius, { phaseOf, glowOf }) {
    const band = 0.66 * radius;
    if (this.pixels?.image !== surface.image) {
      this.pixels = bandPixels(surface, x, y, band, 0.05 * radius, this.band.length);
    }
    const opacities = this.band.map((site) => opacityOf(glowOf(site)));
    const colours = this.band.map((site) => EVEN_PHASES.pixels[shadeOf(phaseOf(site))] & 0xffffff);
    surface.paintPixels((pixels) => {
      const { list } = this.pixels;
      for (let n = 0; n < list.length; n += 3) {
        const slice = list[n + 1];
        pixels[list[n]] = colours[slice] | ((opacities[slice] * list[n + 2]) << 24);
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
      ? "Each oscillator is a firefly, whose arrow shows its phase."
      : `Oscillators ${this.first + 1}–${last}. Click the inner ring to see other ones.`;
    const summary = `The ring. Neighbours ${word}: the mean cosine between them is ${
      fixed(agreement)
    }.`;
    surface.describe(caption, `${summary} The arrow keys move along the ring.`);
  }
}

function drawDial(surface, x, y, size, phase, glow) {
  const bearing = Math.floor(BEARINGS * (phase / TAU - Math.floor(phase / TAU)));
  surface.stamp(bearing, x, y, size, opacityOf(glow), () => {
    const [angle, reach] = [(TAU * (bearing + 0.5)) / BEARINGS, 0.62 * size];
    surface.disc(0, 0, size, EVEN_PHASES.css[shadeOf(angle)]);
    const tail = [-reach * Math.cos(angle), reach * Math.sin(angle)];
    surface.arrow(...tail, angle, 2 * reach, 0.55 * size, "#141822", size / 7);
  });
}

/** Three numbers for each pixel of the band: its place in the image, its slice, and its opacity. */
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
    list.push(index, slice, Math.round(255 * cover));
  }
  return { image, list: Int32Array.from(list) };
}
