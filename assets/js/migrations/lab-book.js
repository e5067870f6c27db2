// @ts-check
// Move the lab book that versions 1 and 2 kept in IndexedDB into the first record.

import { bookOf } from "../book/store.js";
import { inTransaction, openDatabase } from "../core/database.js";
import { ownName, stored } from "../core/storage.js";
import { FIRST, people } from "../record/open.js";
import { purposeIn, upgradedEntry } from "./entries.js";
import { LISTED } from "./items.js";
import { forget } from "./keys.js";
import { BARE_BOOK_COPIED, OLD_BOOK } from "./start.js";

/** The old book is deleted only once the record has all of it. */
export async function moveBook() {
  const record = people.called(FIRST);
  const own = await inOld(ownName(OLD_BOOK), 2, (entries) => entries.getAll());
  // Version 2 copied version 1's entries as soon as it had made its database.
  const isCopied = own?.length || stored.getItem(BARE_BOOK_COPIED);
  const bare = isCopied ? [] : await inOld(OLD_BOOK, 1, (entries) => entries.getAll());
  const entries = [...own ?? [], ...bare ?? []].map((old) => upgradedEntry(old, purposeIn(record)));
  if (!await bookOf(record).add({ entries, progress: [] })) return;
  const listed = stored.keys(LISTED);
  for (const key of listed) {
    const [id, title] = [key.slice(LISTED.length), stored.getItem(key)];
    if (record.entry("try", id) || record.entry("result", id)) continue;
    // The browser has lost it, and the book goes on saying so.
    record.add({ kind: "result", id, title, source: "An earlier visit", attached: true });
  }
  record.setFact("old book", undefined);
  stored.setItem(BARE_BOOK_COPIED, "yes");
  forget(listed);
  indexedDB.deleteDatabase(ownName(OLD_BOOK));
}

export const eraseBareBook = () => inOld(OLD_BOOK, 1, (entries) => entries.clear());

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
