// A small lesson, and walks through it on a bench that simulates nothing.

import { messageOf } from "../../assets/js/class/outbox.js";
import { Progress } from "../../assets/js/lessons/logic/progress.js";
import { Walk } from "../../assets/js/lessons/logic/walk.js";
import { isWork } from "../../assets/js/record/entry.js";
import { memoryStorage, recordIn } from "./records.js";

export const symbols = { sigma: "σ", K: "K", L: "L" };
const BARE = { controls: null, picks: {}, do: {}, choices: [], first: [], ready: [], outcomes: [] };
export const stepOf = (title, more) => ({
  ...BARE,
  title,
  watch: "live",
  ask: null,
  wait: 10,
  ...more,
});
export const RAISE = stepOf("Raise", {
  setup: { sigma: 0.2 },
  controls: ["sigma"],
  question: "Which?",
  choices: ["a", "b"],
  task: "Raise σ.",
  do: { sigma: 0.5 },
  ready: [["sigma", ">=", 0.45], ["sigma", "<=", 0.55]],
  ask: { prompt: "r?", reading: "r", within: 0.05 },
  outcomes: [{ when: [["r", ">", 0.5]], choice: 2, says: "r is {r}.", retry: false }],
});
export const lessonOf = (...steps) => ({ id: "one", title: "One", steps });

/** A tab that has just opened. Its `told` lists each state of a try as a class would hear it. */
export function walkThrough(lesson, storage, seed = null, r = 0.7) {
  const bench = {
    symbols,
    defaults: { sigma: 0.3, K: 0, seed: 0 },
    problems: {},
    playing: true,
    age: 99,
    ring: { r, kicks: 0, grabs: 0 },
    read: () => ({ ...bench.values, ...bench.ring }),
    set: (changes) => (bench.values = { ...bench.values, ...changes }),
    setScene: (values) => (bench.values = { ...bench.defaults, ...values }),
    perform: () => (bench.running = true),
    isRunning: () => bench.running,
    forget: (...counts) => counts.forEach((name) => (bench.ring[name] = 0)),
  };
  const told = [];
  const listeners = {
    changed() {},
    tried: (attempt) => isWork(attempt) && told.push(messageOf(attempt)),
  };
  const walk = new Walk(new Progress(recordIn(storage, seed), lesson), bench, listeners);
  walk.open(walk.at);
  return Object.assign(walk, { told });
}

export const walkWith = (r, seed = null, storage = memoryStorage(), first = RAISE) =>
  walkThrough(lessonOf(first, stepOf("Read")), storage, seed, r);

export function measure(walk) {
  if (walk.stage === "predict") walk.choose(2);
  walk.help();
  walk.look();
  return walk;
}
