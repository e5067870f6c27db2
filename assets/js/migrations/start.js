// @ts-check
// Finds out whether an earlier release has left work in this browser. Only then are the scripts
// fetched that move it into the first record.
//
// The earliest releases used bare names, without the dashboard's prefix. What stands under those is
// copied and left, since another dashboard on the same host may need it too.

import { notify } from "../core/notices.js";
import { ownName, stored } from "../core/storage.js";
import { ifPossible } from "../core/store.js";
import { FIRST } from "../record/open.js";

/** @import { StudentRecord } from "../record/record.js" */

const OLD_BOOK = "kuramoto-lab-book";
const BARE_BOOK_COPIED = "kuramoto-bare-book-copied";
const BARE_KEYS = ["kuramoto-class", "kuramoto-lessons", "kuramoto-lab-book-name"];
const NOT_MOVED =
  "Your earlier work could not be opened just now, but it is not lost. Reload the page.";

/** What is still to be moved, by key. An empty value hides a bare one that has been copied. */
function oldItems() {
  const own = stored.keys("kuramoto-").filter((key) => /^\w+-(lessons|class|lab-book)/.test(key));
  const value = (/** @type {string} */ key) => stored.getItem(key) ?? localStorage.getItem(key);
  return new Map([...BARE_KEYS, ...own].flatMap((key) => value(key) ? [[key, value(key)]] : []));
}

/** Fulfilled once the old lab book has been moved, which the page does not wait for. */
export let upgrading = Promise.resolve();

/** Fulfilled once progress and the place in a class have been moved. */
export async function upgradeBrowser() {
  const items = ifPossible(oldItems);
  if (!items) return; // Storage is switched off.
  const sayNotMoved = () => notify("upgrade", NOT_MOVED);
  if (items.size) {
    await import("./keys.js").then(({ moveKeys }) => moveKeys(items)).catch(sayNotMoved);
  }
  upgrading = hasOldBook().then(async (has) => {
    if (!has && !items.size) return;
    const { moveBook } = await import("./lab-book.js");
    const isMoved = await moveBook(OLD_BOOK, Boolean(stored.getItem(BARE_BOOK_COPIED)));
    if (isMoved) stored.setItem(BARE_BOOK_COPIED, "yes");
  }).catch(sayNotMoved);
}

/** The next student could otherwise find the work through another dashboard. @param {StudentRecord} record */
export async function eraseOldStores({ id }) {
  if (id !== FIRST || !ifPossible(() => stored.getItem(BARE_BOOK_COPIED))) return;
  for (const key of BARE_KEYS) localStorage.removeItem(key);
  await (await import("./lab-book.js")).eraseBareBook(OLD_BOOK);
}

async function hasOldBook() {
  const wanted = [ownName(OLD_BOOK), ...stored.getItem(BARE_BOOK_COPIED) ? [] : [OLD_BOOK]];
  const listed = await ifPossible(() => indexedDB.databases())?.catch(() => undefined);
  // Firefox before version 126 cannot list its databases.
  return listed ? listed.some(({ name = "" }) => wanted.includes(name)) : wanted.length > 1;
}
