// @ts-check
// Judge the controls' text as `model/parameters.py` does, and in its words.

import { general } from "./format.js";
import { largestStableDt } from "./timestep.js";
import { NOT_A_NUMBER, numberIn, whyNoNumber } from "./typed.js";

/** @import { Problems, Setup } from "./types.js" */

/**
 * @typedef {object} Declaration One parameter, as `web/pages/config.py` sends it.
 * @property {string} name
 * @property {string} accepted What it takes, in words.
 * @property {string[]} choices
 * @property {boolean} optional
 * @property {boolean} whole
 * @property {number} low
 * @property {number} high
 */

const SMALLEST_POSITIVE = 1e-6;

/**
 * @param {Record<string, Declaration>} declarations
 * @param {Record<string, string>} texts
 * @returns {{ setup: Setup, problems?: undefined } | { setup?: undefined, problems: Problems }}
 */
export function judge(declarations, texts) {
  const { values, problems } = valuesOf(declarations, texts);
  if (problems) return { problems };
  const setup = /** @type {Setup} */ (values);
  const clash = clashIn(setup);
  return clash ? { problems: clash } : { setup };
}

/**
 * Read each text by its own declaration, without asking whether the values go together.
 * @param {Record<string, Declaration>} declarations
 * @param {Record<string, string>} texts
 */
export function valuesOf(declarations, texts) {
  /** @type {Record<string, any>} */
  const values = {};
  /** @type {Problems} */
  const problems = {};
  for (const [key, field] of Object.entries(declarations)) {
    const text = texts[key];
    values[key] = text.trim() ? valueOf(field, text) : null;
    if (values[key] === null && !field.optional) {
      problems[key] = `${field.name} is empty. It must be ${field.accepted}.`;
    } else if (values[key] === undefined) {
      const shown = [...text].slice(0, 40).join("");
      const reason = field.choices.length ? "" : whyNoNumber(text).replace(NOT_A_NUMBER, "");
      problems[key] = `${field.name} must be ${field.accepted}, not ${shown}. ${reason}`.trim();
    }
  }
  return { values, problems: Object.keys(problems).length ? problems : null };
}

/** @param {Declaration} field @param {string} text */
function valueOf({ choices, whole, low, high }, text) {
  if (choices.length) return choices.find((choice) => choice === text);
  const value = numberIn(text);
  return low <= value && value <= high && (!whole || Number.isInteger(value)) ? value : undefined;
}

/** @param {Setup} setup @returns {Problems | undefined} */
function clashIn(setup) {
  const { inertia, friction, temperature, dt, K, J } = setup;
  for (const [name, value] of Object.entries({ inertia, friction })) {
    if (value > 0 && value < SMALLEST_POSITIVE) {
      return { [name]: `The ${name} must be 0 or at least ${general(SMALLEST_POSITIVE)}.` };
    }
  }
  if (!friction && !inertia) {
    return { friction: "The ring needs friction or inertia. Raise one of them above 0." };
  }
  if (!friction && temperature) {
    return {
      temperature: "A temperature acts only through friction. Add friction, " +
        "or set the temperature to 0 and choose a starting energy.",
    };
  }
  if (setup.scheme === "adams" && (temperature || inertia)) {
    return { scheme: "Adams allows neither noise nor inertia. Choose Standard." };
  }
  if (setup.energy !== null && !inertia) {
    return { energy: "A starting energy needs inertia above 0." };
  }
  const limit = largestStableDt(setup);
  if (dt !== null && dt >= limit) {
    return {
      dt: `dt = ${general(dt)} is unstable at K = ${general(K)} and J = ${general(J)}. ` +
        `Keep it below ${general(limit, 3)}, or leave it empty.`,
    };
  }
}
