// @ts-check
// A teacher's marks on their way to the server. They wait in the browser, so a dropped connection
// or a reload loses none. It has no DOM.
//
// Each mark names its student and its answer, and only the latest for an answer is kept. Its serial
// number lets the server ignore an earlier request that arrives late.

import { AWAY, replyFor } from "../class/replies.js";
import { ifPossible, newId } from "../core/store.js";

/** @import { Post } from "../class/types.js" */
/** @import { Store } from "../core/store.js" */
/** @typedef {{ student: number, try_id: string, kind: string }} Item */
/** @typedef {Item & { points: number | null, page: string, serial: number }} Mark */

const [VERSION, MOST_AT_ONCE, PATIENCE_MS] = [1, 100, 10_000];

/** @param {Item} item */
const nameOf = ({ student, try_id, kind }) => `${student} ${kind} ${try_id}`;

export class UnsavedMarks {
  /** Why the last request failed, or "". */
  problem = "";
  /** @type {Map<string, Mark>} */
  #waiting = new Map();
  /** @type {Map<string, Mark & { revision: number }>} Saved, but perhaps newer than the list on show. */
  #saved = new Map();
  #page = newId();
  #serial = 0;

  /** @param {Store} store @param {string} key The teacher's. @param {Post} post */
  constructor(store, key, post) {
    this.store = store;
    this.key = key;
    this.post = post;
    this.start = `kuramoto-teaching-mark-${VERSION} ${key} `;
    for (const name of ifPossible(() => store.keys(this.start)) ?? []) {
      const mark = ifPossible(() => JSON.parse(store.getItem(name) ?? ""));
      if (mark) this.#waiting.set(nameOf(mark), mark);
    }
  }

  get size() {
    return this.#waiting.size;
  }

  /** @param {Item} item @param {number | null} points Null takes the mark back. */
  give(item, points) {
    const mark = { ...item, points, page: this.#page, serial: ++this.#serial };
    this.#waiting.set(nameOf(item), mark);
    ifPossible(() => this.store.setItem(this.start + nameOf(item), JSON.stringify(mark)));
  }

  /** @param {Item} item */
  isWaiting(item) {
    return this.#waiting.has(nameOf(item));
  }

  /** The mark that this page has given, if a list of this revision may lack it. @param {Item} item @param {number} revision */
  newerThan(item, revision) {
    const saved = this.#saved.get(nameOf(item));
    return this.#waiting.get(nameOf(item)) ?? (saved && saved.revision > revision ? saved : null);
  }

  /** Send what waits. Returns whether the server took it. */
  async send() {
    const marks = [...this.#waiting.values()].slice(0, MOST_AT_ONCE);
    const response = await this.post("marks", { key: this.key, marks }, PATIENCE_MS);
    const reply = replyFor(response, this.key);
    this.problem = reply ? reply.problem ?? "" : AWAY;
    const isSettled = !this.problem || reply?.refusal === "deleted";
    for (const mark of isSettled ? marks : []) {
      this.#saved.set(nameOf(mark), { ...mark, revision: reply.revision });
      if (this.#waiting.get(nameOf(mark)) !== mark) continue;
      this.#waiting.delete(nameOf(mark));
      ifPossible(() => this.store.removeItem(this.start + nameOf(mark)));
    }
    return !this.problem;
  }
}
