// @ts-check
// Read Explore's set-up, and a talk, from the query of a link.
//
// A bad value is reported and dropped, and the rest of the link still loads. It needs no server,
// and does not touch the page, so `tests/js` runs it under Deno.

import { judge, valuesOf } from "../model/setup.js";

/** @import { Declaration } from "../model/setup.js" */
/** @import { Scene, State } from "../projector/talk.js" */

/**
 * @typedef {object} Rules The parts of the page's configuration that a link is read by.
 * @property {Record<string, unknown>} explore The default of every control.
 * @property {Declarations} declarations Those of the ring's parameters.
 * @property {{ version: string, laterVersion: string, ignored: string[], declarations: Declarations }} link
 * @property {{ talk: Talk, actions: string[], mostScenes: number, longestTitle: number }} projector
 *
 * @typedef {Record<string, Declaration>} Declarations
 * @typedef {Omit<State, "isShown">} Talk
 * @typedef {Record<string, string>} Texts
 * @typedef {{ values: Record<string, unknown>, problems: string[], talk?: Talk }} Link
 */

const OF_A_SCENE = /^([1-9]\d{0,3})\.(.+)$/s;
const CUT_SHORT = "The link may have been cut short.";

/** @param {string | null | undefined} text */
const wholeNumberIn = (text) => (/^\d{1,4}$/.test(text ?? "") ? Number(text) : 0);
/** @param {string} text @param {number} most */
const shortened = (text, most) => [...text].slice(0, most).join("");

/**
 * `scene=2` says which scene of the talk is shown. If the link holds no set-up of its own, it gets
 * that scene's.
 * @param {string} search @param {Rules} rules @returns {Link}
 */
export function readLink(search, rules) {
  // Some mail programs and course sites write & as &amp;.
  const query = [...new URLSearchParams(search.replace(/&amp(;|%3B)/gi, "&"))];
  const isOfTalk = (/** @type {string[]} */ [name]) => name === "scenes" || OF_A_SCENE.test(name);
  const ofTalk = new URLSearchParams(query.filter(isOfTalk));
  const others = query.filter((pair) => !isOfTalk(pair) && !rules.link.ignored.includes(pair[0]));
  const { v = rules.link.version, experiment, scene: shown, ...given } = firstOfEach(others);
  const problems = v === rules.link.version ? [] : [rules.link.laterVersion];
  if (experiment !== undefined) {
    problems.push(`There is no experiment called ${shortened(experiment, 40)}.`);
  }
  const values = usableValues(given, rules, problems);
  const written = String(ofTalk);
  if (!written && shown === undefined) return { values, problems };

  const scenes = written
    ? scenesIn(ofTalk, rules, problems)
    : new Map(rules.projector.talk.scenes.map((scene, index) => [index + 1, scene]));
  const number = wholeNumberIn(shown);
  if (shown !== undefined && !scenes.has(number)) {
    problems.push(`The talk has no scene ${shortened(shown, 20)}.`);
  }
  const position = [...scenes.keys()].indexOf(number) + 1;
  return {
    values: Object.keys(values).length
      ? values
      : { view: "projector", ...scenes.get(number)?.values },
    problems,
    talk: { scenes: [...scenes.values()], query: written, position },
  };
}

/** @param {string[][]} pairs @returns {Texts} */
const firstOfEach = (pairs) =>
  Object.fromEntries(pairs.filter(([name], at) => pairs.findIndex(([n]) => n === name) === at));

/**
 * Drop invalid values until the rest are valid, and add the reasons to `problems`.
 * @param {Texts} given @param {Rules} rules @param {string[]} problems
 */
function usableValues(given, { explore, declarations, link }, problems) {
  const all = { ...declarations, ...link.declarations };
  /** @type {Record<string, unknown>} */
  const values = {};
  for (const [name, text] of Object.entries(given)) {
    const read = Object.hasOwn(all, name) && valuesOf({ [name]: all[name] }, { [name]: text });
    if (!read) problems.push(noSuchParameter(name, Object.keys(all)));
    else if (read.problems) problems.push(read.problems[name]);
    else values[name] = read.values[name];
  }
  const clashWithout = (/** @type {string} */ left) => {
    const textOf = (/** @type {string} */ name) =>
      String((name in values && name !== left ? values : explore)[name] ?? "");
    return judge(declarations, Object.fromEntries(Object.keys(all).map((n) => [n, textOf(n)])))
      .problems;
  };
  for (let clash; (clash = clashWithout(""));) {
    const [[blamed, reason], names] = [Object.entries(clash)[0], Object.keys(values)];
    problems.push(reason);
    // A clash may be blamed on a parameter that the link leaves out.
    const culprit = blamed in values ? blamed : names.findLast((name) => !clashWithout(name));
    for (const name of culprit ? [culprit] : names) delete values[name];
  }
  return values;
}

/** It suggests a name with the same letters, in any case or order. @param {string} name @param {string[]} known */
function noSuchParameter(name, known) {
  const lettersOf = (/** @type {string} */ word) => [...word.toLowerCase()].sort().join("");
  const meant = known.find((each) => lettersOf(each) === lettersOf(name));
  const hint = meant ? ` Did you mean ${meant}?` : "";
  return `There is no parameter called ${shortened(name, 40)}.${hint}`;
}

/**
 * The scenes that can be used, by their numbers in the link. `web/pages/talk/link.py` writes them.
 * @param {URLSearchParams} query @param {Rules} rules @param {string[]} problems
 */
function scenesIn(query, rules, problems) {
  /** @type {Map<number, string[][]>} */
  const parts = new Map();
  for (const [key, text] of query) {
    const [, number, name] = OF_A_SCENE.exec(key) ?? [];
    if (name) parts.set(Number(number), [...parts.get(Number(number)) ?? [], [name, text]]);
  }
  const [count, { mostScenes }] = [query.get("scenes"), rules.projector];
  const last = Math.max(wholeNumberIn(count), ...parts.keys());
  if (last > mostScenes) {
    problems.push(`A talk can have at most ${mostScenes} scenes, so the rest are left out.`);
  }
  const numbers = Array.from({ length: Math.min(last, mostScenes) }, (_, index) => index + 1);
  /** @type {Map<number, Scene>} */
  const scenes = new Map();
  for (const number of numbers) {
    const pairs = parts.get(number);
    if (pairs) scenes.set(number, sceneIn(firstOfEach(pairs), number, rules, problems));
  }
  const missing = numbers.filter((number) => !scenes.has(number)).map(String);
  const listed = new Intl.ListFormat("en-GB").format(missing);
  if (missing.length > 1) problems.push(`Scenes ${listed} are missing. ${CUT_SHORT}`);
  else if (missing.length) problems.push(`Scene ${listed} is missing. ${CUT_SHORT}`);
  else if (!last && count !== "0") problems.push(`The talk's scenes are missing. ${CUT_SHORT}`);
  return scenes;
}

/** @param {Texts} parts @param {number} number @param {Rules} rules @param {string[]} problems @returns {Scene} */
function sceneIn({ title, action = "", ...given }, number, rules, problems) {
  const { actions, longestTitle } = rules.projector;
  /** @type {string[]} */
  const faults = [];
  // A talk is always projected, so a scene has no view.
  const stated = Object.entries(usableValues(given, rules, faults))
    .filter(([name, value]) => name !== "view" && value !== rules.explore[name]);
  const isAction = actions.includes(action);
  if (!isAction) faults.push(`There is no action called ${shortened(action, 40)}.`);
  if (title === undefined) {
    faults.push("Its title is missing, and some of its values may be missing too.");
  } else if (shortened(title, longestTitle) !== title) {
    faults.push(`Its title has been shortened to ${longestTitle} characters.`);
  }
  if (faults.length) problems.push(`Scene ${number}: ${faults.join(" ")}`);
  return {
    title: shortened(title ?? `Scene ${number}`, longestTitle),
    action: /** @type {Scene["action"]} */ (isAction ? action : ""),
    values: Object.fromEntries(stated.map(([name, value]) => [name, String(value ?? "")])),
  };
}
