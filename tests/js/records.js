// Records and lab books in memory, in place of a browser's stores.

import { LabBook } from "../../assets/js/book/contents.js";
import { takeInItems } from "../../assets/js/migrations/items.js";
import { takeInOldProgress } from "../../assets/js/migrations/progress.js";
import { StudentRecord } from "../../assets/js/record/record.js";

export function memoryStorage() {
  const items = new Map();
  return {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, text) => items.set(key, text),
    removeItem: (key) => items.delete(key),
    keys: (start) => [...items.keys()].filter((key) => key.startsWith(start)),
  };
}

/** With a seed, every lesson is an assignment, and that is on show. */
export function recordIn(storage, seed = null) {
  const record = new StudentRecord(storage, "first");
  if (seed === null) return record;
  record.add({ kind: "assignment", id: "*", seed });
  record.setFact("showing", "assignment");
  return record;
}

export const bookWith = (record, attachments = new Map()) =>
  new LabBook(record, {
    all: () => Promise.resolve(new Map(attachments)),
    put: (changes) => (changes.forEach(([id, each]) => attachments.set(id, each)), true),
  });

/** The storage of a browser that had this progress of version 1 or 2, and has seen these lessons. */
export function withOldProgress(stored, ...lessons) {
  const storage = memoryStorage();
  takeInItems(recordIn(storage), new Map([["kuramoto-lessons", JSON.stringify(stored)]]));
  takeInOldProgress(recordIn(storage), lessons);
  return storage;
}
