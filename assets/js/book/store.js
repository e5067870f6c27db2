// @ts-check
// The student's own lab book, in IndexedDB, which has room for plots. Each entry is a record of its
// own, so two tabs can write at once.

import { notify } from "../core/notices.js";

/** @import { Entry } from "./format.js" */

const [DATABASE, VERSION, ENTRIES] = ["kuramoto-lab-book", 1, "entries"];
const NAME_KEY = "kuramoto-lab-book-name";
const UNSAVED =
  "This browser would not store your lab book. Download it before you close the page.";

/** @type {Map<string, Entry>} What could not be stored lasts for this visit. */
const unsaved = new Map();
/** @type {Promise<IDBDatabase> | undefined} */
let database;
/** @type {Promise<unknown>} Changes are made one after another. */
let queue = Promise.resolve();

function openDatabase() {
  return database ??= new Promise((resolve, reject) => {
    const request = indexedDB.open(DATABASE, VERSION);
    request.onupgradeneeded = () => request.result.createObjectStore(ENTRIES, { keyPath: "id" });
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** @template T @param {(store: IDBObjectStore) => IDBRequest<T>} ask @returns {Promise<T>} */
async function transact(ask) {
  const transaction = (await openDatabase()).transaction(ENTRIES, "readwrite");
  const request = ask(transaction.objectStore(ENTRIES));
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error);
  });
}

/** @template T @param {() => Promise<T>} change */
function inTurn(change) {
  const done = queue.then(change);
  queue = done.catch(() => {});
  return done;
}

/** Add an entry, or add to the one with its id. @param {Entry} entry */
export const keep = (entry) =>
  inTurn(async () => {
    const before = unsaved.get(entry.id) ??
      await transact((store) => store.get(entry.id)).catch(() => null);
    const whole = { time: new Date().toISOString(), ...before, ...entry };
    try {
      await transact((store) => store.put(whole));
      unsaved.delete(entry.id);
    } catch {
      if (!unsaved.size) notify("lab-book", UNSAVED);
      unsaved.set(entry.id, whole);
    }
  });

/** Oldest first. @returns {Promise<Entry[]>} */
export const entries = () =>
  inTurn(async () => {
    const stored = await transact((store) => store.getAll()).catch(() => []);
    const all = [...stored.filter(({ id }) => !unsaved.has(id)), ...unsaved.values()];
    return all.sort((a, b) => Date.parse(a.time) - Date.parse(b.time));
  });

/** @param {string} id */
export const remove = (id) =>
  inTurn(async () => {
    unsaved.delete(id);
    await transact((store) => store.delete(id)).catch(() => {});
  });

export const erase = () =>
  inTurn(async () => {
    unsaved.clear();
    author.name = "";
    await transact((store) => store.clear()).catch(() => {});
  });

export const author = {
  unsaved: "",
  get name() {
    try {
      return this.unsaved || (localStorage.getItem(NAME_KEY) ?? "");
    } catch {
      return this.unsaved;
    }
  },
  set name(name) {
    try {
      localStorage.setItem(NAME_KEY, name);
    } catch {
      this.unsaved = name;
    }
  },
};
