// @ts-check
// The reply that fits what was measured, and the verdict on a student's number.

import { reworded, typesetIn } from "../../core/typeset.js";
import { numberIn, whyNoNumber } from "../../model/typed.js";
import { allHold, nameOf, shown } from "./conditions.js";

/** @import { Ask, Readings, Reply, Step, Try } from "./types.js" */

export const LONGEST_SENTENCE = 2000;
const FRACTION_DIGITS = 8;

/** @param {string} name @param {Readings} readings */
function inReply(name, readings) {
  const value = readings[name];
  if (typeof value !== "number") return shown(value);
  if (name === "locked") return `${Math.round(100 * value)}%`;
  if (/(^|_)(r|neighbours|drop)$|^Z/.test(name)) {
    return (Number(value.toFixed(2)) + 0).toFixed(2).replace("-", "−");
  }
  return shown(value, /(^|_)(K|sigma|L|edge)$/.test(name) ? 3 : 2);
}

/**
 * The first outcome that holds and whose readings are all known.
 * @param {Step} step
 * @param {Readings} readings
 * @param {Record<string, string>} symbols
 * @param {string[]} moved Controls that are no part of the task, and were changed.
 * @returns {Reply}
 */
export function replyTo(step, readings, symbols, moved) {
  const known = (/** @type {string} */ says) =>
    [...says.matchAll(/\{(\w+)\}/g)].every(([, name]) => readings[name] != null);
  const outcome = step.outcomes.findIndex(({ when, says }) =>
    allHold(when, readings) && known(says)
  );
  if (outcome < 0) return { outcome, failed: true, text: surprise(step, readings, symbols, moved) };
  const { says, retry, choice } = step.outcomes[outcome];
  const filled = (/** @type {string} */ text) =>
    text.replace(/\{(\w+)\}/g, (_, name) => inReply(name, readings));
  const [text, pieces] = [filled(says), typesetIn(step.outcomes[outcome], says)];
  const typeset = pieces && { typeset: { [text]: reworded(pieces, filled) } };
  const guess = { sigma: readings.guess_sigma, K: readings.guess_K };
  return {
    outcome,
    text,
    choice,
    failed: retry,
    ...typeset,
    ...(step.watch === "guess" && { guess }),
  };
}

/** @param {Step} step @param {Readings} readings @param {Record<string, string>} symbols @param {string[]} moved */
function surprise(step, readings, symbols, moved) {
  const names = new Set(step.outcomes.flatMap(({ when }) => when.map(([name]) => name)));
  const list = (/** @type {string[]} */ some) =>
    some.map((name) => `${nameOf(name, symbols)}: ${inReply(name, readings)}`).join("; ");
  const found = names.size ? ` (${list([...names])})` : "";
  const others = moved.map((name) => nameOf(name, symbols)).join(" and ");
  const cause = others && ` You also changed ${others}. Trying again starts afresh.`;
  return `The simulation gave something that this step did not foresee${found}.${cause}`;
}

/**
 * The readings that the question or the reply rests on, such as "r = 0.93, lowest r = 0.41".
 * @param {Step} step
 * @param {Reply} reply
 * @param {Readings} readings
 * @param {Record<string, string>} symbols
 */
export function measurementIn({ ask, outcomes, watch }, { outcome }, readings, symbols) {
  const { says = "", when = [] } = outcomes[outcome] ?? { when: outcomes[0]?.when };
  const quoted = [...says.matchAll(/\{(\w+)\}/g)].map(([, name]) => name);
  const names = watch === "guess"
    ? ["guess_sigma", "guess_K", "miss"]
    : [ask?.reading ?? "", ...(quoted.length ? quoted : when.map(([name]) => name))];
  const words = [...new Set(names)].filter((name) => readings[name] != null)
    .map((name) => `${nameOf(name, symbols).replace(/^the /, "")} = ${inReply(name, readings)}`);
  return words.join(", ") || null;
}

/**
 * What to keep of an answer, or the `problem` with it.
 * @param {Ask} ask
 * @param {string} text
 * @param {number | null | undefined} measured The student's own reading.
 * @returns {Pick<Try, "answer" | "answer_right" | "answer_verdict"> & { problem?: string }}
 */
export function judgeAnswer({ expect, within }, text, measured) {
  const answer = text.trim().slice(0, LONGEST_SENTENCE);
  if (!within) return answer ? { answer } : { problem: "Write a sentence first." };
  // "K = −0.2", "about 0.6.", "21%" and "−1/4" each hold one number.
  const bare = answer.replace(/^.*([=≈~]|\babout\b)/i, "").replace(/(\d)\.$/, "$1").trim();
  const [, digits = bare, divisor = "1"] = bare.replace(/%$/, "/100").match(/^(.*?)\s*\/(.*)$/) ??
    [];
  const quotient = numberIn(digits) / numberIn(divisor);
  const value = divisor === "1" ? quotient : Number(quotient.toPrecision(FRACTION_DIGITS));
  if (!Number.isFinite(value)) {
    return { problem: whyNoNumber(Number.isNaN(numberIn(digits)) ? digits : bare) };
  }
  const source = expect == null ? "your measurement" : "the calculated value";
  return { answer: String(value), ...judgeNumber(value, expect ?? measured, within, source) };
}

/** @param {number} value @param {number | null | undefined} right @param {number} within @param {string} source Where `right` comes from. */
function judgeNumber(value, right, within, source) {
  if (right == null) return { answer_verdict: "Your run gave no such number to compare with." };
  // Enough digits to show a difference of `within`.
  const digits = Math.min(15, Math.max(3, 1 + Math.ceil(Math.log10(Math.abs(right) / within))));
  const [yours, ours] = [shown(value, digits + 1), `${source}, ${shown(Number(right), digits)}`];
  if (Math.abs(value - right) <= within * (1 + 1e-9)) {
    return { answer_right: true, answer_verdict: `Your ${yours} agrees with ${ours}.` };
  }
  const sign = value * right < 0 ? " Mind the sign." : "";
  const answer_verdict = `Your ${yours} is more than ${shown(within)} from ${ours}.${sign}`;
  return { answer_right: false, answer_verdict };
}

/**
 * The verdicts on a try's prediction and on its number. Either may be "".
 * @param {Step} step
 * @param {Partial<Try>} attempt
 */
export function verdictsOn({ task, choices, outcomes }, attempt) {
  const { reply, prediction_right: right, answer_verdict: number = "" } = attempt;
  if (reply?.failed) return ["This try does not count.", ""];
  if (right == null) return ["", number];
  if (task) return [right ? "As you predicted." : "Not what you predicted.", number];
  const best = choices[(outcomes[0]?.choice ?? 0) - 1];
  return [right ? "Yes." : `Not quite.${best ? ` It is: ${best}.` : ""}`, number];
}
