// @ts-check
// Conditions on readings, and readings in words.

/** @import { Condition, Readings } from "./types.js" */

/** @type {Record<string, (a: number, b: number) => boolean>} */
const COMPARE = {
  "<": (a, b) => a < b,
  ">": (a, b) => a > b,
  "<=": (a, b) => a <= b,
  ">=": (a, b) => a >= b,
  "==": (a, b) => a === b,
};

/** @type {Record<string, string>} */
const READINGS = {
  std_r: "the deviation of r",
  mean_r: "the mean of r",
  neighbours: "the neighbours' agreement",
  locked: "the locked share",
  kicks: "the number of kicks",
  grabs: "the number of oscillators let go",
  chi: "χ",
  hysteresis: "a loop",
  forward_edge: "the transition on the way forward",
  backward_edge: "the transition on the way back",
  drop: "the largest step in r",
  drop_at: "its place",
  Z_up: "Z while r rises",
  Z_down: "Z while r falls",
  Z_gap: "their difference",
  valley: "the r of the ring's valley",
  highest_valleys: "the most valleys",
  guess_sigma: "the guessed σ",
  guess_K: "the guessed K",
  miss: "the distance from the tricritical point",
  gamma_over_nu: "γ/ν",
  sigma_c: "σc",
};

/** @param {Condition} condition @param {Readings} readings */
export const holds = ([name, sign, value], readings) =>
  readings[name] != null && COMPARE[sign](Number(readings[name]), value);

/** @param {Condition[]} conditions @param {Readings} readings */
export const allHold = (conditions, readings) => conditions.every((each) => holds(each, readings));

/** @param {string} name @param {Record<string, string>} symbols */
export const nameOf = (name, symbols) =>
  symbols[name] ?? READINGS[name] ??
    name.replaceAll("_", " ").replace("sigma", "σ");

/** @param {unknown} value */
export function shown(value, digits = 4) {
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value !== "number") return String(value ?? "unknown") || "empty";
  const large = Math.abs(value) >= 10 ** digits;
  return String(large ? Math.round(value) : Number(value.toPrecision(digits))).replace("-", "−");
}

/**
 * What the conditions ask of one name, such as "between 0.45 and 0.56".
 * @param {Condition[]} conditions
 * @param {string} name
 */
export function rangeOf(conditions, name) {
  const own = conditions.filter(([other]) => other === name);
  const [low, high, exact] = [">", "<", "="].map((way) => own.find(([, sign]) => sign[0] === way));
  if (exact) return shown(exact[2]);
  if (low && high) return `between ${shown(low[2])} and ${shown(high[2])}`;
  const [[, sign, value]] = own;
  if (sign.length === 1) return `${low ? "above" : "below"} ${shown(value)}`;
  return `${shown(value)} or ${low ? "higher" : "lower"}`;
}
