// @ts-check
// A record: all that one person has done in this browser. Lesson progress, the lab book and a
// class's outbox are views of it, and store nothing themselves.
//
// Each entry has a key of its own, and every use reads it afresh, so tabs overwrite nothing.

import { ifPossible, newId } from "../core/store.js";
import { isWork, merged } from "./entry.js";

/** @import { Member } from "../class/types.js" */
/** @import { Store } from "../core/store.js" */
/** @import { Entry } from "./entry.js" */
/** @typedef {{ kind: string, isNews: boolean }} Change It is news if it came from outside this tab. */

/** The number is the version of the format. A key goes on with the record, the kind and the id. */
export const RECORDS = "kuramoto-record-1 ";

/** @param {Store} store */
export const recordIdsIn = (store) =>
  new Set(ifPossible(() => store.keys(RECORDS))?.map((key) => key.split(" ")[1]));

export class StudentRecord {
  /** @type {Map<string, string | null>} What storage has refused. Every write tries it again. */
  #unsaved = new Map();

  /** @param {Store} store @param {string} id @param {(change: Change) => void} [onChange] */
  constructor(store, id, onChange = () => {}) {
    this.store = store;
    this.id = id;
    this.onChange = onChange;
  }

  /** False if a reload would forget something. */
  get isDurable() {
    return [...this.#unsaved.values()].every((text) => text === null);
  }

  /** The student's place in a class, if they have one. @returns {Member | undefined} */
  get member() {
    return this.fact("member");
  }

  /** @returns {string} */
  get name() {
    return this.fact("name") ?? this.member?.state.name ?? "";
  }

  /** A class's stands, since the teacher may have corrected it. @returns {string} */
  get studentId() {
    return this.member?.state.student_id || (this.fact("student ID") ?? "");
  }

  /** A random id for the person, by which their lab book is known in another browser. */
  get owner() {
    return this.#drawnOnce("owner");
  }

  /** What the lab book shows, oldest first. */
  get work() {
    return this.entries("try", "result").filter(isWork);
  }

  /** Whether it holds anything that somebody has written, or a place in a class. */
  get isUsed() {
    const isHeld = (/** @type {string} */ name) => this.fact(name);
    return ["member", "old progress", "old book"].some(isHeld) || this.work.length > 0 ||
      this.entries("draft").some(({ note }) => note);
  }

  /** Whether anybody may take it for their own, since it does not even have a name. */
  get isBlank() {
    return !(this.name || this.studentId || this.isUsed);
  }

  /** Whether this student made it in their present class. @param {Pick<Entry, "member">} entry */
  isForClass({ member }) {
    return Object.hasOwn(this.member?.codes ?? {}, member ?? "");
  }

  /** Whether it was made as another student, or in a class before the present one. @param {Entry} entry */
  isOfAnotherClass(entry) {
    return Boolean(this.member) && entry.made_for === "class" && !this.isForClass(entry);
  }

  /** Oldest first. @param {string[]} kinds @returns {Entry[]} */
  entries(...kinds) {
    const keys = this.#keys().filter((key) => kinds.includes(key.split(" ")[2]));
    const found = keys.flatMap((key) => this.#read(key) ?? []);
    return found.sort((a, b) => Date.parse(a.time ?? "") - Date.parse(b.time ?? "") || 0);
  }

  /** @param {string} kind @param {string} id */
  entry(kind, id) {
    return this.#read(this.#keyOf({ kind, id }));
  }

  /** Add an entry, or fill the gaps of the one with its id. Returns the whole. @param {Entry} entry */
  add(entry) {
    const whole = this.#whole(entry, {});
    this.put(whole);
    return whole;
  }

  /** Add entries from a class, a file or another record. @param {Entry[]} entries */
  takeIn(entries) {
    const changed = entries.filter((entry) =>
      this.#write(this.#keyOf(entry), this.#whole(entry, { inherited: true }))
    );
    for (const kind of new Set(changed.map((entry) => entry.kind))) {
      this.onChange({ kind, isNews: true });
    }
  }

  /** Replace an entry. That is for a setting, and never for work. @param {Entry} entry */
  put(entry) {
    if (this.#write(this.#keyOf(entry), entry)) this.onChange({ kind: entry.kind, isNews: false });
  }

  /** @param {Entry} entry */
  remove(entry) {
    if (this.#write(this.#keyOf(entry), null)) this.onChange({ kind: entry.kind, isNews: false });
  }

  /** Edit the note of an entry, or a draft. @param {string} kind @param {string} id @param {string} note */
  setNote(kind, id, note) {
    const [entry, browser] = [this.entry(kind, id) ?? { kind, id }, this.#drawnOnce("browser")];
    const edits = { ...entry.note_edits, [browser]: 1 + (entry.note_edits?.[browser] ?? 0) };
    this.put({ ...entry, note, note_edits: edits });
  }

  /** A setting that stays in this browser. @param {string} name */
  fact(name) {
    return this.entry("fact", name)?.value;
  }

  /** @param {string} name @param {unknown} value Undefined removes it. */
  setFact(name, value) {
    this[value === undefined ? "remove" : "put"]({ kind: "fact", id: name, value });
  }

  erase() {
    for (const key of this.#keys()) this.#write(key, null);
  }

  /** @param {string} name @returns {string} */
  #drawnOnce(name) {
    if (!this.fact(name)) this.setFact(name, newId());
    return this.fact(name);
  }

  /** @param {Entry} entry @param {Partial<Entry>} ifNew */
  #whole(entry, ifNew) {
    const { kind, id } = entry;
    const time = entry.time ?? new Date().toISOString();
    return merged(this.entry(kind, id) ?? { kind, id, time, ...ifNew }, entry);
  }

  /** @param {Pick<Entry, "kind" | "id">} entry */
  #keyOf({ kind, id }) {
    return `${RECORDS}${this.id} ${kind} ${id}`;
  }

  #keys() {
    const stored = ifPossible(() => this.store.keys(`${RECORDS}${this.id} `)) ?? [];
    return [...new Set([...stored, ...this.#unsaved.keys()])];
  }

  /** @param {string} key @returns {Entry | undefined} */
  #read(key) {
    const text = () => this.#unsaved.has(key) ? this.#unsaved.get(key) : this.store.getItem(key);
    return ifPossible(() => JSON.parse(text() ?? "")) ?? undefined;
  }

  /** Returns whether that changed anything. @param {string} key @param {Entry | null} entry */
  #write(key, entry) {
    if (inOneOrder(entry) === inOneOrder(this.#read(key))) return false;
    this.#unsaved.set(key, entry && JSON.stringify(entry));
    for (const [each, text] of this.#unsaved) {
      ifPossible(() => {
        text === null ? this.store.removeItem(each) : this.store.setItem(each, text);
        this.#unsaved.delete(each);
      });
    }
    return true;
  }
}

/** @param {Entry | null | undefined} entry */
const inOneOrder = (entry) => JSON.stringify(Object.entries(entry ?? {}).sort());
