// @ts-check
// The reply that fits what was measured, and the verdict on a student's number.

import { numberIn } from "../../model/setup.js";
import { allHold, nameOf, shown } from "./conditions.js";

/** @import { Attempt, Readings, Reply, Step } from "./types.js" */

export const LONGEST_SENTENCE = 2000;

/** @param {string} name @param {Readings} readings */
function inReply(name, readings) {
  const value = readings[name];
  if (typeof value !== "number") return shown(value);
  if (name === "locked") return `${Math.round(100 * value)}%`;
  if (/(^|_)(r|neighbours)$/.test(name)) {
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
  const text = says.replace(/\{(\w+)\}/g, (_, name) => inReply(name, readings));
  const guess = { sigma: readings.guess_sigma, K: readings.guess_K };
  return { outcome, text, choice, failed: retry, ...(step.watch === "guess" && { guess }) };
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
 * What to keep of an answer, or the `problem` with it.
 * @param {NonNullable<Step["ask"]>} ask
 * @param {string} text
 * @param {Readings} readings
 * @returns {Pick<Attempt, "answer" | "right" | "verdict"> & { problem?: string }}
 */
export function judgeAnswer({ reading, within }, text, readings) {
  if (!reading) {
    const answer = text.trim().slice(0, LONGEST_SENTENCE);
    return answer ? { answer } : { problem: "Write a sentence first." };
  }
  const bare = text.replace(/^.*[=≈~]/, "").replace(/[–—]/, "-").trim();
  const answer = numberIn(bare.replace(/%$/, "")) / (bare.endsWith("%") ? 100 : 1);
  if (!Number.isFinite(answer)) return { problem: "Type one number, such as 0.25 or −0.1." };
  const measured = readings[reading];
  if (measured == null) return { answer, verdict: "Your run gave no such number to compare with." };
  const agrees = (/** @type {number} */ value) => Math.abs(value - measured) <= within + 1e-9;
  const [yours, ours] = [shown(answer), shown(Number(measured), 3)];
  const sign = agrees(-answer) ? " Mind the sign." : "";
  const verdict = agrees(answer)
    ? `Your ${yours} agrees with your measurement, ${ours}.`
    : `Your ${yours} is more than ${shown(within)} from your measurement, ${ours}.${sign}`;
  return { answer, right: agrees(answer), verdict };
}

/** Whether the choice was borne out, in words, or "". @param {Step} step @param {Attempt} attempt */
export function choiceVerdict({ task, choices }, { choice, reply }) {
  if (!choice || !reply?.choice || reply.failed) return "";
  if (task) return choice === reply.choice ? "As you predicted." : "Not what you predicted.";
  return choice === reply.choice ? "Yes." : `Not quite. It is: ${choices[reply.choice - 1]}.`;
}
