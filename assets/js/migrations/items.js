// @ts-check
// The keys of earlier releases, as the entries of a record: progress of version 3, a place in a
// class of versions 1 and 2 with its unsent work, drafts, and the name on the lab book.

import { confirm } from "../class/outbox.js";
import { ifPossible } from "../core/store.js";
import { known, memberIn } from "../record/entry.js";
import { filingOf, purposeIn } from "./entries.js";

/** @import { Entry } from "../record/entry.js" */
/** @import { StudentRecord } from "../record/record.js" */

/** Under such keys stood the title of each entry of the lab book. */
export const LISTED = "kuramoto-lab-book-entry ";
const AUTHOR = { name: "kuramoto-lab-book-name", "student ID": "kuramoto-lab-book-student-id" };
const PROGRESS = "kuramoto-lessons-3";

/** It may be done twice, as by two tabs. @param {StudentRecord} record @param {Map<string, string>} items */
export function takeInItems(record, items) {
  const parsed = (/** @type {string} */ key) => ifPossible(() => JSON.parse(items.get(key) ?? ""));
  /** The rest of each key that begins so, with its value. @param {string} start @returns {[string, any][]} */
  const under = (start) =>
    [...items.keys()].filter((key) => key.startsWith(start) && parsed(key) != null)
      .map((key) => [key.slice(start.length), parsed(key)]);
  for (const [fact, key] of Object.entries(AUTHOR)) {
    if (items.has(key) && !record.fact(fact)) record.setFact(fact, items.get(key));
  }
  if ([...items.keys()].some((key) => key.startsWith(LISTED))) record.setFact("old book", true);
  const place = parsed("kuramoto-class");
  takeInClass(record, place, parsed("kuramoto-class-left")?.value ?? []);
  const letters = under(`kuramoto-class-outbox ${place?.value?.key} `).map(([, it]) => it.value);
  const unsent = takeInLetters(record, [...lettersOfVersion1(place), ...letters]);
  takeInTries(record, under(`${PROGRESS} try `).map(([, old]) => old), unsent);
  takeInPlaces(record, under);
  const { seeds = {}, lessons = {} } = parsed("kuramoto-lessons") ?? {};
  for (const [id, seed] of [...under(`${PROGRESS} seed `), ...Object.entries(seeds)]) {
    if (Number.isInteger(seed)) record.add({ kind: "assignment", id, seed });
  }
  // Versions 1 and 2 need the lessons' words, so `progress.js` takes them in later.
  const left = Object.entries(lessons).filter(([name]) =>
    !items.has(`${PROGRESS} place ${name.includes("/") ? name : `${name}/practice`}`)
  );
  if (left.length) record.setFact("old progress", Object.fromEntries(left));
}

/** @param {StudentRecord} record @param {any} place @param {number[]} formerSeeds */
function takeInClass(record, place, formerSeeds) {
  const seeds = Object.fromEntries(formerSeeds.map((seed) => [seed, null]));
  if (place?.value?.state) {
    const { key, obeyed, state: { ramps, ...state } } = place.value;
    const codes = { [memberIn(state)]: state.personal_code ?? "" };
    const member = { key, obeyed, codes, state: { task: ramps?.at(-1), ...state } };
    if (!record.member) record.setFact("member", member);
    Object.assign(seeds, { [state.seed]: memberIn(state) });
  }
  if (!Object.keys(seeds).length) return;
  record.setFact("class seeds", { ...record.fact("class seeds"), ...seeds });
}

/** Returns the ids of the tries among them. @param {StudentRecord} record @param {any[]} letters */
function takeInLetters(record, letters) {
  const member = record.member && memberIn(record.member.state);
  for (const { name, message } of letters.sort((a, b) => a.order - b.order)) {
    const asTry = { ...message, ...filingOf(message, () => ({ made_for: "class", member })) };
    const other = { kind: "message", id: name, member, value: message };
    record.add(message.kind === "try" ? asTry : other);
  }
  return new Set(letters.map(({ message }) => message.id));
}

/** @param {StudentRecord} record @param {any[]} olds @param {Set<string>} unsent */
function takeInTries(record, olds, unsent) {
  /** @type {Entry[]} */
  const tries = olds.filter((old) => typeof old.id === "string")
    .map((old) => ({ ...old, ...filingOf(old, purposeIn(record)) }));
  // After a teacher's merge, a try was stored twice, and the copy with the class's seed is right.
  for (const each of tries.sort((a, b) => Number(!a.member) - Number(!b.member))) {
    const whole = record.add(each);
    if (whole.member && !unsent.has(whole.id)) confirm(record, whole);
  }
}

/** @param {StudentRecord} record @param {(start: string) => [string, any][]} under */
function takeInPlaces(record, under) {
  /** @param {string} start @param {string} kind @param {(old: any) => object} fieldsOf */
  const move = (start, kind, fieldsOf) => {
    for (const [name, old] of under(start)) {
      const [, lesson, seed, rest] = name.match(/^(.*?)\/(\d+|practice|null)[ /]?(.*)$/s) ?? [];
      const { made_for, member } = purposeIn(record)(/^\d/.test(seed) ? Number(seed) : null);
      if (!lesson || (made_for === "class" && !member)) continue; // That class has been left.
      record.add(known({ kind, id: `${lesson}/${made_for} ${rest}`.trim(), ...fieldsOf(old) }));
    }
  };
  move(`${PROGRESS} place `, "place", ({ at }) => ({ step_id: at, done: at === null }));
  move(`${PROGRESS} mark `, "mark", (mark) => ({ mark }));
  move("kuramoto-draft ", "draft", (note) => ({ note }));
}

/** What version 1 had not sent. Its clock serves only to name each. @param {any} place */
function lettersOfVersion1(place) {
  const { state, outbox = [] } = place?.value ?? {};
  return outbox.flatMap((/** @type {any} */ { made, ...old }, /** @type {number} */ order) => {
    const letter = { name: `v1 ${made}`, order };
    if (old.kind !== "progress") return { ...letter, message: { ...old, number: order + 1 } };
    const { lesson, step, title, choice, answer } = old;
    if (!lesson || (choice ?? answer ?? null) === null) return [];
    const given = (answer ?? null) !== null &&
      { answer: String(answer), answer_kind: typeof answer === "number" ? "number" : "sentence" };
    const filing = { id: letter.name, number: order + 2, lesson, step, title, seed: state.seed };
    return { ...letter, message: { kind: "try", ...filing, choice, ...given } };
  });
}
