// @ts-check
// Keeps one record in step with its class. It has no DOM, and the tests run it against the server.
//
// An entry leaves the outbox only when our server names it as stored. The student's key is dropped
// only when our server says that this very class was deleted, or when a removed student leaves.

import { memberIn } from "../record/entry.js";
import { confirm, isHandIn, messageOf, unsentIn } from "./outbox.js";
import { AWAY, replyFor } from "./replies.js";

/** @import { Entry } from "../record/entry.js" */
/** @import { StudentRecord } from "../record/record.js" */
/** @import { Post, StudentState, LessonPosition } from "./types.js" */

const FROM_A_PROXY = {
  401: "The server needs the class password again. Reload the page.",
  413: "It is too large for the server.",
  429: "The server is busy.",
};
const [MOST_AT_ONCE, MOST_BYTES] = [40, 60_000];
const [RETRY_SECONDS, LONGEST_HOLD_SECONDS, PATIENCE_MS] = [2, 30, 20_000];

/** The server has let this key in. @param {StudentRecord} record @param {string} key @param {StudentState} state */
export function enrol(record, key, state) {
  record.setFact("last active", Date.now());
  // A latecomer is not moved on unasked, or they would never see their personal code.
  noteState(record, state, { key, obeyed: state.summons?.number });
}

/**
 * Let a student who was removed, and has joined again, send the work from their earlier record.
 * This applies only to what they made in the same class.
 * @param {StudentRecord} record @param {StudentRecord} earlier
 */
export function carryOver(record, earlier) {
  const { member } = record;
  const former = Object.entries(earlier.fact("former codes") ?? {})
    .filter(([who]) => who.startsWith(`${member?.state.code}/`));
  record.setFact(
    "member",
    member && { ...member, codes: { ...Object.fromEntries(former), ...member.codes } },
  );
}

/** @param {StudentRecord} record @param {StudentState} state */
function noteState(record, state, more = {}) {
  const codes = { ...record.member?.codes, [memberIn(state)]: state.personal_code ?? "" };
  record.setFact("member", { ...record.member, ...more, state, codes });
}

export class Membership {
  /** Why the last request failed, or "". */
  problem = "";
  /** What our server called that failure, such as "unknown" or "deleted". */
  refusal = "";
  /** @type {Map<string, string>} The entries that the server would not take. A reload tries again. */
  refused = new Map();
  /** @type {LessonPosition | null} Where the student has moved to, until the server has heard. */
  place = null;
  /** @type {string[]} The digests of the lab books that the server holds of this student. */
  books = [];
  /** The member whose tries have been compared with the server's. */
  #compared = "";

  /** @param {StudentRecord} record @param {Post} post */
  constructor(record, post) {
    this.record = record;
    this.post = post;
  }

  get unsent() {
    return unsentIn(this.record);
  }

  /** What has not been sent, and has not been refused. */
  get due() {
    return this.unsent.filter(({ id }) => !this.refused.has(id));
  }

  /** What the header says. */
  get delivery() {
    const { unsent, problem, refusal } = this;
    if (refusal === "removed") return "you were removed";
    if (!unsent.length && refusal === "unknown") return "not found";
    if (!unsent.length) return problem ? "not connected" : "all sent";
    if (!this.due.length) return `${unsent.length} not accepted`;
    return problem ? "not sent yet" : "sending…";
  }

  /** Send what waits, and hear the state of the class. Gives the seconds to wait after it. */
  async sync() {
    const [{ record, place }, batch] = [this, this.#batch()];
    const messages = Object.fromEntries(batch.map(messageOf).entries());
    const { reply, problem, refusal, hold } = await this.ask("sync", { messages, place });
    Object.assign(this, { problem, refusal });
    if (refusal === "deleted") this.end();
    if (!reply) {
      this.#compared = ""; // The server may come back from a backup.
      return Math.max(RETRY_SECONDS, hold);
    }
    noteState(record, reply.state);
    for (const at of reply.stored) confirm(record, batch[at]);
    for (const [at, why] of Object.entries(reply.refused)) this.refused.set(batch[+at].id, why);
    if (this.place === place) this.place = null;
    if (this.#compared !== memberIn(reply.state)) await this.compare();
    return this.#batch().length ? 0 : reply.wait + hold;
  }

  /** Take in the tries that the server holds, and send again any that it lacks. False if it is away. */
  async compare() {
    const [{ record }, { reply }] = [this, await this.ask("tries")];
    if (!reply || !record.member) return false;
    const member = this.#compared = memberIn(record.member.state);
    /** @type {Entry[]} */
    const held = reply.tries.map((/** @type {any} */ { received, ...fields }) => (
      { ...fields, kind: "try", member, time: new Date(1000 * received).toISOString() }
    ));
    const ids = new Set([...held.map(({ id }) => id), ...reply.struck]);
    const lacking = record.entries("try").filter(({ id }) => !ids.has(id));
    for (const { id } of lacking) record.remove({ kind: "confirmed", id });
    for (const copy of held) confirm(record, copy);
    record.takeIn(held);
    record.setFact("struck tries", reply.struck);
    this.books = reply.books;
    return true;
  }

  /**
   * Make a request as this student. `reply` is missing if it failed or was refused.
   * @param {string} route
   * @param {object} content
   * @returns {Promise<{ reply?: any, problem: string, refusal: string, hold: number }>}
   */
  async ask(route, content = {}, patienceMs = PATIENCE_MS) {
    const key = this.record.member?.key;
    const response = key ? await this.post(route, { key, ...content }, patienceMs) : null;
    const hold = Math.min(LONGEST_HOLD_SECONDS, response?.holdSeconds ?? 0);
    // The record may have been erased meanwhile.
    const reply = key && this.record.member && replyFor(response, key);
    if (!reply) {
      const problem = Object(FROM_A_PROXY)[response?.status ?? 0] ?? AWAY;
      return { problem, refusal: response?.status === 413 ? "limit" : "", hold };
    }
    const { problem = "", refusal = "" } = reply;
    return { problem, refusal, hold, ...(!refusal && { reply }) };
  }

  /** The class is gone, or has removed the student. The record stays, and no longer takes a code. */
  end() {
    const { record, record: { name, studentId } } = this;
    record.setFact("former codes", record.member?.codes);
    record.setFact("name", name);
    record.setFact("student ID", studentId);
    record.setFact("member", undefined);
  }

  /** A lab book is too large for a batch, and `book-exchange.js` sends it. */
  #batch() {
    const [batch, due] = [/** @type {Entry[]} */ ([]), this.due.filter((e) => !isHandIn(e))];
    let bytes = 0;
    for (const entry of due.slice(0, MOST_AT_ONCE)) {
      const size = new TextEncoder().encode(JSON.stringify(messageOf(entry))).length;
      if (size > MOST_BYTES) this.refused.set(entry.id, "It is too long.");
      else if ((bytes += size) > MOST_BYTES) break;
      else batch.push(entry);
    }
    return batch;
  }
}
