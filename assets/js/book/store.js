// @ts-check
// The plots and set-ups of a record's entries. They are too large for `localStorage`, so they are
// kept in IndexedDB, whose connection a browser may drop at any time.

import { inTransaction, openDatabase } from "../core/database.js";
import { dismiss, notify } from "../core/notices.js";
import { ownName } from "../core/storage.js";
import { LabBook } from "./contents.js";

/** @import { StudentRecord } from "../record/record.js" */
/** @import { Attachment } from "./entry.js" */

const [NAME, VERSION, STORE] = ["kuramoto-attachments", 1, "attachments"];
const UNSAVED = "This browser could not store the plots of your lab book. " +
  "Download the book before you close the page.";

/** @type {Promise<IDBDatabase> | undefined} */
let connection;
/** @type {WeakMap<StudentRecord, LabBook>} */
const books = new WeakMap();

/** @param {StudentRecord} record */
export function bookOf(record) {
  const book = books.get(record) ?? new LabBook(record, new Attachments(record.id));
  books.set(record, book);
  return book;
}

/** Copy another record's work. That keeps it too, in case the claim is wrong. @param {StudentRecord} record @param {StudentRecord} other */
export const addRecord = async (record, other) => bookOf(record).add(await bookOf(other).read());

class Attachments {
  /** @type {Map<string, Attachment | null>} What the browser has not taken yet. Null removes one. */
  #waiting = new Map();

  /** @param {string} record Its id. */
  constructor(record) {
    this.record = record;
  }

  /** By the entry's id. Those that cannot be read are missing. @returns {Promise<Map<string, Attachment | null>>} */
  async all() {
    await this.put([]);
    const found = await transact((store) => store.getAll(this.#range())).catch(() => []);
    return new Map([...found, ...this.#waiting]);
  }

  /** Returns whether everything is stored. @param {[string, Attachment | null][]} changes */
  async put(changes) {
    for (const [id, attachment] of changes) this.#waiting.set(id, attachment);
    const batch = [...this.#waiting];
    const write = (/** @type {IDBObjectStore} */ store) =>
      batch.forEach(([id, it]) =>
        it ? store.put([id, it], [this.record, id]) : store.delete([this.record, id])
      );
    if (batch.length && !await transact(write).then(() => true, () => false)) {
      notify("lab-book-store", UNSAVED);
      return false;
    }
    for (const [id, it] of batch) if (this.#waiting.get(id) === it) this.#waiting.delete(id);
    dismiss("lab-book-store");
    return true;
  }

  /** It throws if any of these entries' attachments may be left. @param {string[]} ids */
  async erase(ids) {
    await transact((store) => store.delete(this.#range())).catch((error) => {
      if (ids.some((id) => !this.#waiting.has(id))) throw error;
    });
    this.#waiting.clear();
  }

  /** An array sorts after every string, so this holds all of the record's keys. */
  #range() {
    return IDBKeyRange.bound([this.record], [this.record, []]);
  }
}

/**
 * Do something as one transaction, and once more on a new connection if it fails.
 * @param {(store: IDBObjectStore) => IDBRequest | void} act
 */
function transact(act) {
  const attempt = async () => {
    const mine = connection ??= openDatabase(ownName(NAME), VERSION, ({ result }) => {
      result.createObjectStore(STORE);
    });
    try {
      return await inTransaction(await mine, STORE, act);
    } catch (error) {
      connection = undefined;
      mine.then((database) => database.close(), () => {});
      throw error;
    }
  };
  return attempt().catch(attempt);
}
