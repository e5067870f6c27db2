// @ts-check
// The landscape in words. The live ring has the last word: where it disagrees, that is said.

import { wobbles } from "../explore/behaviour.js";
import { NO_ORDER } from "./landscape.js";

/** @import { Behaviour } from "../explore/behaviour.js" */
/** @import { State } from "./gain.js" */
/** @import { Landscape } from "./landscape.js" */
/** @typedef {[headline: string, reason: string]} Words */

const STRONG_ORDER = 0.5;
/** How far from a valley's floor a ring may be, and still be in it. */
const NEAR = 0.15;
/** A jump can be over before its caption has been read. */
const READING_MS = 4000;

// With valleys at least 0.3 apart there is room for four. Three are found, next to the star.
const HEADLINES = [
  "One valley.",
  "Two valleys: the ring is bistable.",
  ...["Three", "Four"].map((n) => `${n} valleys, so history decides.`),
];

/** @type {Record<string, string>} */
const MISFITS = {
  J: "With J = 0 there is no mean field, so order cannot reinforce itself.",
  temperature: "It was measured without noise. Set T to 0 to see it.",
  inertia: "It was measured without inertia. Set I to 0 to see it.",
  distribution: "It was measured for Gaussian and Lorentzian frequencies only.",
  frequencies: "It was measured for generated frequencies, but this ring uses your own.",
};

/** @param {State} state */
export function nameOf({ r, kind }) {
  if (kind === "unstable") return "unstable";
  if (kind === "oscillating") return "oscillating";
  return r < NO_ORDER ? "incoherent" : r < STRONG_ORDER ? "weak order" : "synchronized";
}

/** @param {string} parameter The one that is in the way. @returns {Words} */
export const misfitInWords = (parameter) => [
  "The landscape does not apply now.",
  MISFITS[parameter] ?? "",
];

/**
 * @param {Landscape} landscape
 * @param {Behaviour} ring
 * @param {{ K: number, J: number }} setup
 * @param {boolean} stranded Whether the valley that the ring was in has just vanished.
 * @returns {Words}
 */
export function inWords(landscape, ring, setup, stranded) {
  const valley = landscape.valleyOf(ring.r);
  const headline = HEADLINES[landscape.valleys.length - 1];
  const objection = objectionOf(ring, valley, landscape.valleys);
  if (objection) {
    return ["This ring deviates.", `${objection} The landscape is for a very large ring.`];
  }
  if (valley.kind === "oscillating") {
    return [
      "In this valley r oscillates.",
      "A change in r reinforces itself at once, but the neighbours undo it slowly. " +
      "We think that is why r overshoots.",
    ];
  }
  if (stranded) {
    return [
      "The ring's valley has vanished.",
      "The next one is far away, so r must go all the way there. That is the jump.",
    ];
  }
  return [headline, reasonFor(landscape, setup)];
}

/** @param {Landscape} landscape @param {{ K: number, J: number }} setup */
function reasonFor({ valleys }, { K, J }) {
  if (valleys.length > 1) {
    return "Repelling neighbours form a zigzag that only strong order can break. " +
      "So weak order decays, and strong order lasts.";
  }
  if (valleys[0].r >= NO_ORDER) {
    return "Order creates a mean field, which creates more order, until r levels off.";
  }
  return 4 * K < -J
    ? "Even at r = 1, the neighbours' repulsion beats the mean field, so all order decays."
    : "Order creates a mean field, but the field is too weak to sustain it, so the order decays.";
}

/** @param {Behaviour} ring @param {State} valley @param {State[]} valleys */
function objectionOf(ring, valley, valleys) {
  const { kind, r, low, high } = ring;
  if (valley.kind === "oscillating" && wobbles(ring)) return "";
  if (kind === "swinging") {
    return `Its r varies from ${low.toFixed(2)} to ${high.toFixed(2)}, which can happen ` +
      "by chance on a flat landscape or in a small ring.";
  }
  const atHome = valleys.some((each) => each.kind === "steady" && isNear(each, r));
  return kind === "steady" && !atHome ? `Its r stays near ${r.toFixed(2)} for now.` : "";
}

/** @param {State} valley @param {number} r */
const isNear = (valley, r) => Math.abs(valley.r - r) < NEAR;

/** Whether to speak of a jump: from the loss of the ring's valley until just after it has landed. */
export class Jump {
  #stranded = false;
  #spokenUntil = -Infinity;

  /** @param {Landscape | null} before @param {Landscape | null} after @param {number} r */
  noteChange(before, after, r) {
    this.#stranded = after ? isStranded(before, after, r, this.#stranded) : false;
    if (!before || !after || !leadsToSameValley(before, after, r)) this.#spokenUntil = -Infinity;
  }

  /** @param {Landscape} landscape @param {number} r @param {number} now In milliseconds. */
  isNews(landscape, r, now) {
    if (this.#stranded) this.#spokenUntil = now + READING_MS;
    if (isNear(landscape.valleyOf(r), r)) this.#stranded = false;
    return now < this.#spokenUntil;
  }
}

/**
 * Whether the ring is bound for the same valley, and none has come back.
 * @param {Landscape} before @param {Landscape} after @param {number} r
 */
const leadsToSameValley = (before, after, r) =>
  after.valleys.length <= before.valleys.length && isNear(before.valleyOf(r), after.valleyOf(r).r);

/**
 * Whether a change took away the ring's valley, or it is still on its way from one that was taken.
 * @param {Landscape | null} before
 * @param {Landscape} after
 * @param {number} r
 * @param {boolean} already
 */
export function isStranded(before, after, r, already) {
  if (!before) return false;
  const [own, next] = [before.valleyOf(r), after.valleyOf(r)];
  if (isNear(next, r)) return false;
  if (already) return leadsToSameValley(before, after, r);
  return after.valleys.length < before.valleys.length && isNear(own, r) &&
    before.valleys.some((other) => other !== own && isNear(other, next.r));
}
