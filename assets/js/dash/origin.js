// @ts-check
// The sentence under a result that says which set-up made it, once the controls have moved on.

import { idInWords } from "../explore/own-data.js";
import { numberIn } from "../model/typed.js";

/**
 * @typedef {object} Inputs The values that a job has run with, or would run with.
 * @property {Record<string, unknown>} parameters As numbers, lists or typed text.
 * @property {string} own The id of the user's own data, or "".
 */

const MOST_NAMED = 3;
const NO_BREAK = "\xa0";

/** Numbers that are equal get the same text, however they were typed. @param {unknown} value */
export const canonical = (value) =>
  [value ?? ""].flat().map((part) => {
    const number = numberIn(String(part));
    return Number.isNaN(number) ? String(part).trim() : String(number).replace(/^-/, "−");
  }).join(", ");

/** As "σ = 0.1". @param {string} name @param {unknown} given @param {Record<string, string>} symbols */
export function settingInWords(name, given, symbols) {
  const [symbol, value] = [symbols[name] ?? name, canonical(given)];
  const label = symbol.length > 1 ? symbol.toLowerCase().replaceAll("_", " ") : symbol;
  return [label, "=", symbols[value] ?? (value || "auto")].join(NO_BREAK);
}

/**
 * Name the values in which a result differs from the controls, or return "" if there are none.
 * @param {Inputs} result @param {Inputs} now @param {Record<string, string>} symbols
 */
export function originInWords({ parameters, own }, now, symbols) {
  // A parameter that is varied has no single value, so its control does not matter.
  const varied = [parameters.vary, parameters.family];
  const settings = Object.keys(parameters)
    .filter((name) => name in now.parameters && !varied.includes(name))
    .filter((name) => canonical(parameters[name]) !== canonical(now.parameters[name]))
    .map((name) => settingInWords(name, parameters[name], symbols));
  if (own && own !== now.own) settings.unshift(`your ${idInWords(own)}`);
  if (settings.length > MOST_NAMED) settings.splice(MOST_NAMED, Infinity, "and more");
  const clauses = [
    ...(settings.length ? [`with ${settings.join(", ")}`] : []),
    ...(now.own && !own ? ["without your own data"] : []),
  ];
  return clauses.length ? `This result is from an earlier set-up, ${clauses.join(", ")}.` : "";
}
