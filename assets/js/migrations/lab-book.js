// @ts-check
// Move the lab book that versions 1 and 2 kept in IndexedDB into the first record.

import { bookOf } from "../book/store.js";
import { inTransaction, openDatabase } from "../core/database.js";
import { ownName, stored } from "../core/storage.js";
import { FIRST, people } from "../record/open.js";
import { purposeIn, upgradedEntry } from "./entries.js";
import { LISTED } from "./items.js";
import { forget } from "./keys.js";

/**
 * The old book is deleted only once the record has all of it. Returns whether that is so.
 * @param {string} name The bare name of its database.
 * @param {boolean} isBareCopied
 */
export async function moveBook(name, isBareCopied) {
  const record = people.called(FIRST);
  const own = await inOld(ownName(name), 2, (entries) => entries.getAll());
  // Version 2 copied version 1's entries as soon as it had made its database.
  const isCopied = own?.length || isBareCopied;
  const bare = isCopied ? [] : await inOld(name, 1, (entries) => entries.getAll());
  const entries = [...own ?? [], ...bare ?? []].map((old) => upgradedEntry(old, purposeIn(record)));
  if (!await bookOf(record).add({ entries, progress: [] })) return false;
  const listed = stored.keys(LISTED);
  for (const key of listed) {
    const [id, title] = [key.slice(LISTED.length), stored.getItem(key)];
    if (record.entry("try", id) || record.entry("result", id)) continue;
    // The browser has lost it, and the book goes on saying so.
    record.add({ kind: "result", id, title, source: "An earlier visit", attached: true });
  }
  record.setFact("old book", undefined);
  forget(listed);
  indexedDB.deleteDatabase(ownName(name));
  return true;
}

/** @param {string} name */
export const eraseBareBook = (name) => inOld(name, 1, (entries) => entries.clear());

/**
 * Undefined if this browser has no such database.
 * @param {string} name @param {number} version @param {(entries: IDBObjectStore) => IDBRequest} act
 * @returns {Promise<any[] | undefined>}
 */
async function inOld(name, version, act) {
  let isAbsent = false;
  const database = await openDatabase(name, version, ({ transaction }) => {
    isAbsent = true;
    transaction?.abort();
  }).catch((error) => isAbsent ? null : Promise.reject(error));
  if (database) return inTransaction(database, "entries", act).finally(() => database.close());
}
