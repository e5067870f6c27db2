// @ts-check
// Move what earlier releases kept in `localStorage` into the first record.

import { ownName, stored } from "../core/storage.js";
import { FIRST, people } from "../record/open.js";
import { LISTED, takeInItems } from "./items.js";

/** @param {Map<string, string | null>} items The old keys, with their values. */
export function moveKeys(items) {
  const record = people.called(FIRST);
  const drafts = Object.entries(sessionStorage).flatMap(([key, text]) => {
    const erasure = stored.getItem("kuramoto-erased") ?? "";
    const isDraft = key.startsWith("kuramoto-draft ") && key.endsWith(ownName(erasure));
    return isDraft ? [[key.slice(0, -ownName(erasure).length), JSON.stringify(text)]] : [];
  });
  takeInItems(record, new Map(/** @type {[string, string][]} */ ([...items, ...drafts])));
  // The list of the lab book's entries goes with the book.
  if (record.isDurable) forget([...items.keys()].filter((key) => !key.startsWith(LISTED)));
}

/** @param {string[]} keys */
export function forget(keys) {
  for (const key of keys) {
    if (localStorage.getItem(key) === null) stored.removeItem(key);
    else stored.setItem(key, "");
  }
}
