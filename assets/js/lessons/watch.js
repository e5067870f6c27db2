// Measure what the simulation really does in a step, and choose the reply that fits.

import { brief, config } from "../core/dom.js";
import { on } from "../core/events.js";
import { neighbourAgreement, sampleSites } from "../live/record.js";

const COMPARE = {
  "<": (a, b) => a < b,
  ">": (a, b) => a > b,
  "<=": (a, b) => a <= b,
  ">=": (a, b) => a >= b,
  "==": (a, b) => a === b,
};
const SIGNS = { "<=": "≤", ">=": "≥", "==": "=" };
const SLOTS = { run: "explore-run", ramp: "explore-ramp", experiment: "lesson" };

const hold = (conditions, readings) =>
  conditions.every(([name, sign, value]) =>
    readings[name] != null && COMPARE[sign](Number(readings[name]), value)
  );

export const inWords = (conditions) =>
  conditions
    .map(([name, sign, value]) =>
      `${config.symbols[name] ?? name} ${SIGNS[sign] ?? sign} ${brief(value, 4)}`
    )
    .join(" and ");

/** Call `done(readings)` once, and `waiting(share)` until then. Returns a function that stops. */
export function watch(step, { ring, record }, done, waiting) {
  if (step.watch in SLOTS) {
    return on("result", ({ slot, view }) => {
      const readings = { ...view.parameters, ...view.summary };
      if (slot !== SLOTS[step.watch]) return;
      if (hold(step.ready, readings)) done(readings);
      else waiting(null);
    });
  }
  return on("tick", () => {
    const readings = ring.current && liveReadings(ring, record);
    const ready = readings && hold(step.ready, readings);
    if (ready && ring.age >= step.wait && readings.locked !== undefined) done(readings);
    else waiting(ready ? ring.age / step.wait : 0);
  });
}

function liveReadings(ring, record) {
  const statistics = record.statistics;
  return {
    ...ring.setup,
    r: statistics?.mean ?? ring.r,
    std_r: statistics?.deviation,
    neighbours: neighbourAgreement(ring.theta),
    locked: record.frequencies(sampleSites(ring.setup.L))?.share,
    kicks: ring.kicks,
  };
}

export function guessReadings({ ring, map }) {
  const [setup, star] = [ring.setup, map.star];
  const guess = { guess_sigma: setup.sigma / setup.J, guess_K: setup.K / setup.J };
  const miss = Math.hypot(guess.guess_sigma - star.sigma, guess.guess_K - star.K);
  return { ...setup, ...guess, miss, star_sigma: star.sigma, star_K: star.K };
}

/** `outcome` is the index of the first that holds, or −1 if the lesson did not foresee this. */
export function replyTo(step, readings) {
  const outcome = step.outcomes.findIndex(({ when }) => hold(when, readings));
  const shown = (name) => {
    if (typeof readings[name] !== "number") return String(readings[name] ?? "unknown");
    return name === "locked"
      ? `${Math.round(100 * readings[name])}%`
      : brief(readings[name], name === "K" || name === "L" ? 3 : 2);
  };
  if (outcome >= 0) {
    return {
      outcome,
      text: step.outcomes[outcome].says.replace(/\{(\w+)\}/g, (_, name) => shown(name)),
    };
  }
  const names = new Set(step.outcomes.flatMap(({ when }) => when.map(([name]) => name)));
  const found = [...names].map((name) => `${name} = ${shown(name)}`).join(", ");
  const text = `The simulation gave ${found}, which this step did not foresee. ` +
    "Perhaps another control was moved: try the step again.";
  return { outcome, text };
}
