// @ts-check
// A student's place in a class. A message waits in the outbox until the server has stored it.

import { announce } from "../core/events.js";
import { notify } from "../core/notices.js";
import { MEMBERSHIP } from "../shell/joined.js";
import { Kept } from "./kept.js";
import { ask, Loop, newKey } from "./requests.js";

/** @import { Message, StudentState } from "./types.js" */

/**
 * @typedef {object} Member
 * @property {string} key
 * @property {StudentState} state as the server last gave it
 * @property {Message[]} outbox
 * @property {number} [obeyed] the number of the last summons
 * @property {string[]} [finished] the steps whose outcome has been seen
 */

const SYNC_MS = 2000;

/** @param {Message} message */
const onlyAPlace = ({ kind, choice, answer }) =>
  kind === "progress" && choice == null && answer == null;

/** Announces "class" whenever what it knows may have changed. */
export class Membership {
  /** Why the last request failed, or "". */
  problem = "";
  /** When the server last answered. */
  heard = -Infinity;
  /** @type {Kept<Member>} */
  #kept = new Kept(MEMBERSHIP);
  #joiningKey = newKey();
  #made = 0;
  #requests = 0;
  #loop = new Loop(() => this.#sync(), SYNC_MS);

  constructor() {
    addEventListener("online", () => this.#loop.now());
    document.addEventListener("visibilitychange", () => this.#loop.now());
  }

  get member() {
    return this.#kept.read();
  }

  get isDurable() {
    return this.#kept.isDurable;
  }

  /**
   * @param {string} code
   * @param {string} name
   */
  async join(code, name) {
    const key = this.#joiningKey;
    const outcome = await ask("join", { key, code, name });
    if (outcome.reply) {
      this.#joiningKey = newKey();
      this.#kept.write({ key, state: outcome.reply, outbox: [] });
      this.#take(key, outcome.reply);
    }
    return outcome;
  }

  /** Asks the student first. */
  offerToLeave() {
    const unsent = this.member?.outbox.length ? " What is not sent yet never will be." : "";
    if (confirm(`Leave this class? What you have sent stays.${unsent}`)) this.#leave();
  }

  #leave() {
    this.#kept.write(null);
    announce("class");
  }

  /** @param {Pick<Message, "kind"> & Record<string, unknown>} content */
  send(content) {
    const outbox = this.member?.outbox ?? [];
    this.#made = Math.max(Date.now(), this.#made + 1, (outbox.at(-1)?.made ?? 0) + 1);
    const rest = outbox.filter((older) => !(content.kind === "progress" && onlyAPlace(older)));
    this.change({ outbox: [...rest, { ...content, made: this.#made }] });
    announce("class");
    this.#loop.now();
  }

  /**
   * A request that is of no use offline, and so is not kept for later.
   * @param {string} route
   */
  async request(route) {
    const key = this.member?.key;
    const outcome = await ask(route, { key });
    if (key && outcome.reply?.ramps) {
      this.#requests++;
      this.#take(key, outcome.reply);
    }
    return outcome;
  }

  /** @param {Partial<Member>} changes */
  change(changes) {
    const member = this.member;
    if (member) this.#kept.write({ ...member, ...changes });
  }

  async #sync() {
    if (!this.member) return announce("class"); // Another tab may have left.
    const { key, outbox: [message] } = this.member;
    const requests = this.#requests;
    const { reply, problem = "", final, status } = await ask("sync", { key, message });
    if (this.member?.key !== key) return;
    if (message && (reply || final)) {
      this.change({ outbox: this.member.outbox.filter(({ made }) => made !== message.made) });
      if (final) notify("class", `This was not sent to your teacher. ${problem}`);
      if (final || this.member.outbox.length) this.#loop.now();
    } else if (final && status === 404) {
      notify("class", "Your class has ended. Nothing more is sent.");
      return this.#leave();
    }
    if (requests !== this.#requests) return; // A newer state has overtaken this one.
    if (reply) return this.#take(key, reply);
    this.problem = problem;
    announce("class");
  }

  /**
   * @param {string} key
   * @param {StudentState} state
   */
  #take(key, state) {
    if (this.member?.key !== key) return;
    if (JSON.stringify(state) !== JSON.stringify(this.member.state)) this.change({ state });
    Object.assign(this, { problem: "", heard: performance.now() });
    announce("class");
  }
}
