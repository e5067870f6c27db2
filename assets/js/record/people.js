// @ts-check
// The records in one browser, and the rules for which of them a person gets. It has no DOM.

import { newId } from "../core/store.js";
import { recordIdsIn, StudentRecord } from "./record.js";

/** @import { StudentState } from "../class/types.js" */
/** @import { Store } from "../core/store.js" */
/** @import { Change } from "./record.js" */

/** As `teaching/classes/keys.py` reads a code. @param {string} code */
const bare = (code) => code.normalize("NFKC").replace(/[^a-z0-9]/gi, "").toUpperCase();

/** The name for the header. A nickname in a class comes first, since answers are filed under it. @param {StudentRecord} someone */
export const nameOf = ({ name, member }) =>
  member?.state.name || name.trim() || (member ? `Student ${member.state.student}` : "Guest");

/** A few words by which a person may know their record again. @param {StudentRecord} someone */
export function summaryOf(someone) {
  const { work } = someone;
  const last = new Date(work.at(-1)?.time ?? NaN);
  const when = last.getTime() ? `, the last on ${last.toLocaleDateString("en-GB")}` : "";
  return `${nameOf(someone)}, ${work.length} ${work.length === 1 ? "entry" : "entries"}${when}`;
}

export class People {
  /** @type {Map<string, StudentRecord>} Each is made once, since it may hold unsaved entries. */
  #records = new Map();

  /** @param {Store} store @param {(change: Change) => void} [onChange] */
  constructor(store, onChange) {
    this.store = store;
    this.onChange = onChange;
  }

  /** The records that hold something. */
  get all() {
    return this.#every().filter(({ isBlank }) => !isBlank);
  }

  /** The records that have a place in a class. */
  get members() {
    return this.#every().filter(({ member }) => member);
  }

  /** @param {string} id */
  called(id) {
    const record = this.#records.get(id) ?? new StudentRecord(this.store, id, this.onChange);
    this.#records.set(id, record);
    return record;
  }

  /** A record for somebody new. @param {StudentRecord} [open] It serves if it is blank. */
  forNewcomer(open) {
    return open?.isBlank ? open : this.called(newId());
  }

  /** The class member who has this personal code, which is the only way to them. @param {string} typed */
  withPersonalCode(typed) {
    const fits = (/** @type {string} */ code) => code && bare(code) === bare(typed);
    return this.members.find(({ member }) => Object.values(member?.codes ?? {}).some(fits));
  }

  /** The record of the student whom a class has just let in. @param {StudentState} state @param {StudentRecord} open */
  forMember({ code, personal_code: own = "" }, open) {
    const earlier = this.withPersonalCode(own);
    if (earlier?.member?.state.code === code) return earlier;
    // A record that holds only a name is cleared, so that the joining student can have it.
    if (!open.isUsed) open.erase();
    return this.forNewcomer(open);
  }

  /** The record in which a lab book's author goes on. @param {{ owner?: string }} book */
  forAuthor({ owner }) {
    const earlier = this.all.find((each) => !each.member && owner && each.fact("owner") === owner);
    return earlier ?? this.forNewcomer();
  }

  /** The records outside a class whose work has all been added to this one. @param {StudentRecord} record */
  copiedInto(record) {
    const isCopied = (/** @type {StudentRecord} */ { member, work }) =>
      !member && work.length && work.every(({ kind, id }) => record.entry(kind, id)?.inherited);
    return this.all.filter((other) => other !== record && isCopied(other));
  }

  #every() {
    const ids = new Set([...recordIdsIn(this.store), ...this.#records.keys()]);
    return [...ids].map((id) => this.called(id));
  }
}
