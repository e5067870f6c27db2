// @ts-check
// What this dashboard keeps in the browser. A browser has one store for a whole host, so each name
// here ends in the dashboard's prefix, or in the name that a static copy was given.

import { config } from "./dom.js";

/** The key that names the record which is open in every tab. */
export const OPEN_RECORD = "kuramoto-open-record";

/** The name of a key or a database in this dashboard. @param {string} name */
export const ownName = (name) => `${name} @${config.storage}`;

/** @param {Storage} storage */
const ownKeysIn = (storage) =>
  Object.keys(storage).filter((key) => key.endsWith(ownName("")))
    .map((key) => key.slice(0, -ownName("").length));

/** This dashboard's `localStorage`. Like that, it throws if storage is switched off or full. */
export const stored = {
  /** @param {string} key */
  getItem: (key) => localStorage.getItem(ownName(key)),
  /** @param {string} key @param {string} value */
  setItem: (key, value) => localStorage.setItem(ownName(key), value),
  /** @param {string} key */
  removeItem: (key) => localStorage.removeItem(ownName(key)),
  /** The keys that begin so. @param {string} start */
  keys: (start) => ownKeysIn(localStorage).filter((key) => key.startsWith(start)),
};

/**
 * It names the open record, so that a closed tab which the next student restores finds nothing.
 * Earlier releases named the last erasure instead.
 * @param {string} key
 */
const nameInTab = (key) =>
  ownName(key + (stored.getItem(OPEN_RECORD) ?? stored.getItem("kuramoto-erased") ?? ""));

/** This dashboard's `sessionStorage`, which is one tab's and outlasts a reload. It throws too. */
export const storedInTab = {
  /** @param {string} key */
  getItem: (key) => sessionStorage.getItem(nameInTab(key)),
  /** @param {string} key @param {string} value */
  setItem: (key, value) => sessionStorage.setItem(nameInTab(key), value),
  clear: () => ownKeysIn(sessionStorage).forEach((key) => sessionStorage.removeItem(ownName(key))),
};

/** Hear of each key that another tab changes. @param {(key: string) => void} listener */
export function onStored(listener) {
  addEventListener("storage", ({ key }) => {
    if (key?.endsWith(ownName(""))) listener(key.slice(0, -ownName("").length));
  });
}
