// One dot for each oscillator: its mean frequency against its natural one, or its (θ, p).

import { brief, config, fixed } from "../core/dom.js";
import { sampleSites } from "../live/record.js";
import { fromHex, palette, shadeOf, TAU } from "./palette.js";

const LOCKED_BY_CHANCE = 0.1;
const DRIFTING_OR_LOCKED = palette([config.colours.faint, config.colours.synchrony].map(fromHex));

/** A round limit that holds all but the farthest few values. */
function limitOf(values, share) {
  const sizes = Float64Array.from(values, Math.abs).sort();
  const reach = Math.max(0.05, 1.2 * sizes[Math.floor(share * (sizes.length - 1))]);
  const unit = 10 ** Math.floor(Math.log10(reach));
  return unit * [1, 1.5, 2, 3, 5, 7, 10].find((step) => step * unit >= reach * (1 - 1e-9));
}

const symmetric = (title, limit) => ({
  title,
  low: -limit,
  high: limit,
  ticks: [-limit, 0, limit].map((value) => [value, brief(value)]),
});

class Scatter {
  constructor(ring, record) {
    Object.assign(this, { ring, record });
  }

  reset() {
    this.sites = sampleSites(this.ring.omega.length);
    this.limit = 0;
  }

  excuse(surface, words) {
    surface.text(words, surface.width / 2 + 16, surface.height / 2 - 12);
  }
}

export class Frequencies extends Scatter {
  draw(surface) {
    const natural = this.sites.map((site) => this.ring.setup.sigma * this.ring.omega[site]);
    const limit = limitOf(natural, 0.93);
    const found = this.record.frequencies(this.sites);
    surface.axes(
      symmetric("natural frequency σω", limit),
      symmetric("mean frequency", limit),
      ({ toX, toY }) => {
        if (!found) return this.excuse(surface, "Waiting for the transient to pass");
        const inside = (i) => Math.max(Math.abs(natural[i]), Math.abs(found.mean[i])) <= limit;
        const place = (i, put) =>
          inside(i) && put(toX(natural[i]), toY(found.mean[i]), Number(found.locked[i]));
        surface.dots(this.sites.length, place, DRIFTING_OR_LOCKED);
      },
    );
  }

  describe(surface) {
    const share = this.record.frequencies(this.sites)?.share;
    const locked = share === undefined ? "Those" : `The ${Math.round(100 * share)}%`;
    const caption = share < LOCKED_BY_CHANCE
      ? "Nearly all drift. A few match the common frequency by chance."
      : `${locked} on the flat part are locked; the rest drift.`;
    surface.describe(caption, `A plot of mean frequency against natural frequency. ${caption}`);
  }
}

export class Momenta extends Scatter {
  draw(surface) {
    const { theta, momentum } = this.ring;
    const needed = momentum.length
      ? limitOf(
        this.sites.map((site) => momentum[site]),
        this.ring.setup.distribution === "lorentzian" ? 0.95 : 0.999,
      )
      : 1;
    // A steady axis is easier to read.
    if (needed > this.limit || needed < this.limit / 3) this.limit = needed;
    const ticks = [[-Math.PI, "−π"], [0, "0"], [Math.PI, "π"]];
    surface.axes(
      { ...symmetric("phase θ", Math.PI), ticks },
      symmetric("momentum p", this.limit),
      ({ toX, toY }) => {
        if (!momentum.length) return this.excuse(surface, "Add inertia to see momenta");
        surface.dots(this.sites.length, (index, put) => {
          const [phase, p] = [theta[this.sites[index]], momentum[this.sites[index]]];
          if (Math.abs(p) <= this.limit) {
            put(toX(phase - TAU * Math.round(phase / TAU)), toY(p), shadeOf(phase));
          }
        });
      },
    );
  }

  describe(surface) {
    const caption = rotorsInWords(this.ring) ||
      "Momentum needs inertia. Set it under “Noise and inertia”.";
    surface.describe(caption, `The plane of phase and momentum. ${caption}`);
  }
}

export function rotorsInWords({ rotors: { energy, kinetic_temperature: kinetic } }) {
  if (energy === undefined) return "";
  return `Energy ε = ${fixed(energy, 3)}, kinetic temperature ${fixed(kinetic, 3)}.`;
}
