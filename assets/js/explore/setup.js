// @ts-check
// The one owner of the set-up: the value of every control of Explore, and the user's own data.
//
// The controls, the ring, Dash's stores and the address all follow it, and keep no copy of their
// own. It is not Dash that owns it, because a round through Dash's store would take two frames
// from each move of a slider. It has no DOM, and `tests/js` runs it under Deno.

import { announce, on } from "../core/events.js";
import { NO_DATA } from "./own-data.js";

/** @import { List, OwnData } from "./own-data.js" */

/**
 * @typedef {Record<string, string>} Texts Values as typed, for the ring or the server to judge.
 *
 * @typedef {object} Hint What a preset or a teacher says of a set-up.
 * @property {string} text
 * @property {string[]} controls Those that it talks about. It stays true while only they move.
 * @property {Texts} values The set-up that it describes.
 *
 * @typedef {{ values: Texts, own: OwnData, hint: Hint | null }} State
 *
 * @typedef {object} Change
 * @property {string[]} names The controls that have changed, and "own" if the own data has.
 * @property {boolean} loaded Whether the whole set-up was replaced, so that the ring starts again.
 * @property {List[]} dropped The lists of own data that have gone out of use.
 * @property {State} before The last valid set-up.
 */

/** These choose the layout and not the ring, so a preset or a lesson leaves them as they are. */
const OF_THE_SCREEN = ["view", "panel", "second_panel"];

/** @param {Record<string, unknown>} values @returns {Texts} */
const asTexts = (values) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, String(value ?? "")]));

export class SetupOwner {
  /** @type {State} */ #state;
  /** @type {State} The same, but with the last values that were valid. */ #valid;
  /** @type {State | null} Explore's own set-up, while a lesson has the ring. */ #waiting = null;
  #isValid;

  /**
   * @param {Record<string, unknown>} defaults A value for every control.
   * @param {(values: Texts) => boolean} isValid Whether a ring can run with these.
   * @param {{ values: Record<string, unknown>, own?: OwnData }} first
   */
  constructor(defaults, isValid, { values, own = NO_DATA }) {
    this.defaults = asTexts(defaults);
    this.#isValid = isValid;
    this.#state = this.#valid = { values: this.#completed(values, own), own, hint: null };
  }

  get values() {
    return this.#state.values;
  }

  get own() {
    return this.#state.own;
  }

  get hint() {
    return this.#state.hint;
  }

  /**
   * The set-up to come back to: Explore's own, even while a lesson has the ring, and without a
   * value that is half typed or mistyped.
   * @returns {State}
   */
  get exploreState() {
    if (!this.#waiting) return this.#valid;
    return { ...this.#waiting, values: { ...this.#waiting.values, ...this.pick(OF_THE_SCREEN) } };
  }

  /** @param {string[]} names */
  pick(names) {
    return Object.fromEntries(names.map((name) => [name, this.values[name]]));
  }

  /** Listen for every change, whoever makes it. @param {(change: Change) => void} listener */
  onChange(listener) {
    return on("setup", listener);
  }

  /** Change some values, and keep the rest. @param {Record<string, unknown>} changes */
  set(changes) {
    this.#become({ ...this.#state, values: { ...this.values, ...changes } }, false);
  }

  /** @param {OwnData} own */
  useData(own) {
    this.#become({ ...this.#state, own }, false);
  }

  /**
   * Replace the whole set-up, as a link does. A control that is not named takes its default.
   * @param {{ values: Record<string, unknown>, own?: OwnData, hint?: Hint | null }} setup
   */
  load({ values, own = NO_DATA, hint = null }) {
    this.#become({ values, own, hint }, true);
  }

  /**
   * Load the set-up of a preset, a lesson's step, a teacher or the lab book.
   * @param {Record<string, unknown>} changes
   * @param {{ text?: string, controls?: string[], own?: OwnData }} [extras] The hint, and own data.
   */
  loadScene(changes, { text = "", controls = [], own = NO_DATA } = {}) {
    const values = this.#completed({ ...this.pick([...OF_THE_SCREEN, "layer"]), ...changes }, own);
    this.load({ values, own, hint: { text, controls, values } });
  }

  /** Whether loading this would change nothing. @param {Record<string, unknown>} values */
  is(values, own = NO_DATA) {
    const other = this.#completed(values, own);
    return own.id === this.own.id && !this.#differences(other).length;
  }

  /** Let a lesson have the ring. Explore's set-up waits for `takeBack`. */
  lend() {
    if (this.#waiting) return;
    this.#waiting = this.#valid;
    announce("lesson-begun");
  }

  takeBack() {
    if (!this.#waiting) return;
    const waiting = this.exploreState;
    this.#waiting = null;
    announce("lesson-left");
    this.load(waiting);
    announce("explore-resumed");
  }

  /**
   * For a card whose result belongs to Explore. As a lesson begins, `setAside` is called, and
   * the function that it returns is called once Explore has its set-up back.
   * @param {() => () => void} setAside
   */
  aroundLessons(setAside) {
    let bringBack = () => {};
    on("lesson-begun", () => (bringBack = setAside()));
    on("explore-resumed", () => bringBack());
  }

  /** Own data sets L. @param {Record<string, unknown>} values @param {OwnData} own */
  #completed(values, own) {
    return { ...this.defaults, ...asTexts(values), ...(own.size > 0 && { L: String(own.size) }) };
  }

  /** @param {Texts} values */
  #differences(values) {
    return Object.keys(values).filter((name) => values[name] !== this.values[name]);
  }

  /**
   * Every change passes through here.
   * @param {Omit<State, "values"> & { values: Record<string, unknown> }} state
   * @param {boolean} loaded
   */
  #become({ values: given, own, hint }, loaded) {
    const [before, values] = [this.#valid, this.#completed(given, own)];
    const names = [...this.#differences(values), ...(own.id === before.own.id ? [] : ["own"])];
    if (!names.length && !loaded) return;
    this.#state = { values, own, hint };
    const valid = this.#isValid(values) ? values : this.#completed(this.#valid.values, own);
    this.#valid = { values: valid, own, hint };
    const isKept = (/** @type {List} */ list) => own.has(list) || this.exploreState.own.has(list);
    const dropped = names.includes("own") ? before.own.lists.filter((list) => !isKept(list)) : [];
    announce("setup", { names, loaded, dropped, before });
  }
}
