// @ts-check
// A student's place in a class. It has no DOM, and the tests run it against the real server.
//
// A message leaves the outbox only when our server names it as stored. The key is forgotten only
// when the student asks, or when our server says that this very class was deleted.

import { Kept } from "./kept.js";
import { lettersOfVersion1, Outbox } from "./outbox.js";

/** @import { Member, Message, Whereabouts, Post, Store, StudentState } from "./types.js" */

export const MEMBERSHIP = "kuramoto-class";
const LEFT = "kuramoto-class-left";
const AWAY = "The server is not answering.";
const PASSWORD = "The server wants the class password again. Reload the page.";
const BUSY = "The server is busy.";
const KEY_ECHOED = 8;
const [MOST_AT_ONCE, MOST_BYTES] = [40, 60_000];
const [RETRY_SECONDS, LONGEST_HOLD_SECONDS, PATIENCE_MS] = [2, 30, 20_000];

export class Membership {
  /** Why the last request failed, or "". */
  problem = "";
  /** What our server called that failure, such as "unknown" or "deleted". */
  refusal = "";
  /** @type {Map<string, string>} Letters that the server would not take. A reload tries again. */
  refused = new Map();
  /** @type {Whereabouts | null} Where the student has moved to, until the server has heard. */
  place = null;

  /** @param {Store} store @param {Post} post */
  constructor(store, post) {
    this.kept = new Kept(store);
    this.post = post;
    this.#upgrade();
  }

  /** @returns {Member | null} */
  get member() {
    return this.kept.read(MEMBERSHIP);
  }

  /** The seeds of those who have left a class in this browser, the latest last. @returns {number[]} */
  get formerSeeds() {
    return this.kept.read(LEFT) ?? [];
  }

  get unsent() {
    const member = this.member;
    return member ? new Outbox(this.kept, member.key).letters : [];
  }

  /** What the header says. */
  get delivery() {
    const { unsent, problem, refusal } = this;
    if (refusal === "removed") return "you were removed";
    if (!unsent.length && refusal === "unknown") return "not found";
    if (!unsent.length) return problem ? "not connected" : "all sent";
    if (unsent.every(({ name }) => this.refused.has(name))) return `${unsent.length} not accepted`;
    return problem ? "not sent yet" : "sending…";
  }

  /** The server has taken this key in. @param {string} key @param {StudentState} state */
  begin(key, state) {
    if (this.member) return; // Another tab has joined, and may have work.
    this.kept.write(MEMBERSHIP, { key, state });
    this.problem = this.refusal = "";
  }

  leave() {
    const member = this.member;
    if (!member) return;
    const outbox = new Outbox(this.kept, member.key);
    this.kept.write(MEMBERSHIP, null);
    for (const { name } of outbox.letters) outbox.remove(name);
    this.kept.write(LEFT, [...this.formerSeeds, member.state.seed]);
  }

  /** @param {Message} message */
  send(message) {
    const member = this.member;
    if (member) new Outbox(this.kept, member.key).add(message);
  }

  /** @param {Partial<Member>} changes */
  change(changes) {
    const member = this.member;
    const changed = { ...member, ...changes };
    if (member && JSON.stringify(changed) !== JSON.stringify(member)) {
      this.kept.write(MEMBERSHIP, changed);
    }
  }

  /** Send what waits, and hear the state of the class. Gives the seconds to wait after it. */
  async sync() {
    const [key, place] = [this.member?.key, this.place];
    if (!key) return RETRY_SECONDS;
    const { reply, problem, refusal, hold } = await this.ask("sync", {
      messages: this.#batch(),
      place,
    });
    if (this.member?.key !== key) return 0;
    Object.assign(this, { problem, refusal });
    if (refusal === "deleted") this.leave();
    if (!reply) return Math.max(RETRY_SECONDS, hold);
    this.change({ state: reply.state });
    for (const name of reply.stored) new Outbox(this.kept, key).remove(name);
    for (const [name, reason] of Object.entries(reply.refused)) this.refused.set(name, reason);
    if (this.place === place) this.place = null;
    return Object.keys(this.#batch()).length ? 0 : reply.wait + hold;
  }

  /**
   * A reply counts as our server's only if it names the key that was sent.
   * @param {string} route
   * @param {object} content
   * @returns {Promise<{ reply?: any, problem: string, refusal: string, hold: number }>}
   */
  async ask(route, content = {}, patienceMs = PATIENCE_MS) {
    const key = this.member?.key ?? "";
    const response = await this.post(route, { key, ...content }, patienceMs);
    const hold = Math.min(LONGEST_HOLD_SECONDS, response?.holdSeconds ?? 0);
    const reply = parsed(response?.text);
    if (!key || reply?.for !== key.slice(0, KEY_ECHOED)) {
      const known = { 401: PASSWORD, 413: "It is too large for the server.", 429: BUSY };
      return { problem: Object(known)[response?.status ?? 0] ?? AWAY, refusal: "", hold };
    }
    const { problem = "", refusal = "" } = reply;
    return { problem, refusal, hold, ...(!refusal && { reply }) };
  }

  #batch() {
    const waiting = this.unsent.filter(({ name }) => !this.refused.has(name));
    /** @type {Record<string, Message>} */
    const batch = {};
    let bytes = 0;
    for (const { name, message } of waiting.slice(0, MOST_AT_ONCE)) {
      const size = new TextEncoder().encode(JSON.stringify([name, message])).length;
      if (size > MOST_BYTES) this.refused.set(name, "It is too long.");
      else if ((bytes += size) > MOST_BYTES) break;
      else batch[name] = message;
    }
    return batch;
  }

  /** Two tabs may do this at once, since they write the same. */
  #upgrade() {
    const old = this.kept.read(MEMBERSHIP, 1);
    if (!old) return;
    const { key, state: { ramps, ...state }, obeyed } = old;
    for (const letter of lettersOfVersion1(old)) new Outbox(this.kept, key).add(...letter);
    const member = { key, obeyed, state: { ...state, task: ramps.at(-1) } };
    // With no room for the letters, version 1 stays stored, and so a reload loses nothing.
    if (this.kept.isDurable) this.kept.write(MEMBERSHIP, member);
    else this.kept.keepForThisVisit(MEMBERSHIP, member);
  }
}

/** @param {string} [text] */
function parsed(text = "") {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}
