// @ts-check
// What stands between the student and a measurement, in words that follow what they did.

import { holds, nameOf, rangeOf, shown } from "./conditions.js";
import { offeredBy, parsed, strays } from "./scenes.js";

/** @import { Bench, Condition, Readings, Step, Values } from "./types.js" */
/** @typedef {{ task?: string, note?: string }} Hint `task` takes the place of the step's own. */

/**
 * Null if nothing is in the way.
 * @param {Step} step
 * @param {Values} began The controls as the step began.
 * @param {Readings} now A condition on something that is not among these is left for later.
 * @param {Pick<Bench, "symbols" | "problems">} bench
 * @returns {Hint | null}
 */
export function obstacle(step, began, now, { symbols, problems }) {
  const [problem] = Object.values(problems);
  if (problem) return { task: problem };
  const before = parsed(began);
  const [stray] = offeredBy(step) ? strays(step, began, now) : [];
  if (stray) {
    const moved = `${nameOf(stray, symbols)} is ${shown(now[stray])}`;
    const task = `${moved}, and this step needs ${shown(before[stray])}.`;
    return { task, note: "“Do it for me” puts it back." };
  }
  const unmet = step.ready.filter((each) => each[0] in now && !holds(each, now));
  // A condition that held at first was broken by the student, so the task no longer fits.
  const broken = unmet.find((each) => holds(each, before));
  if (broken) return { task: correction(step, broken, now, symbols) };
  if (!unmet.length) return null;
  const [[name]] = unmet;
  if (now[name] === before[name] || name === "kicks" || name === "grabs") return {};
  const state = `${nameOf(name, symbols)} is ${shown(now[name], 3)}`;
  return { note: `So far ${state}. It needs to be ${rangeOf(step.ready, name)}.` };
}

/**
 * @param {Step} step
 * @param {Condition} condition
 * @param {Readings} now
 * @param {Record<string, string>} symbols
 */
function correction({ ready }, [name, sign, value], now, symbols) {
  const high = sign === "==" ? now[name] > value : sign.startsWith("<");
  const [fault, move] = high ? ["high", "Lower"] : ["low", "Raise"];
  const state = `${nameOf(name, symbols)} is ${shown(now[name])}, which is too ${fault}.`;
  return `${state} ${move} it until it is ${rangeOf(ready, name)}.`;
}
