// @ts-check
// Keep Explore's set-up in the tab, so that it outlasts a reload on another page, and own data
// outlasts any reload. The address wins wherever it holds a set-up.

import { notify } from "../core/notices.js";
import { storedInTab } from "../core/storage.js";
import { idInWords, NO_DATA, OwnData } from "./own-data.js";

/** @import { List } from "./own-data.js" */
/** @import { State, Texts } from "./setup.js" */

const [SETUP, LISTS, VERSION] = ["kuramoto-setup", "kuramoto-own-numbers", 1];

/** Only the latest own data is stored, since it can be large. */
const stored = new OwnData((read(LISTS)?.lists ?? []).filter((/** @type {List} */ l) => l.values));
/** All that this page has used, for Back and Forward. */
const known = new Map([[NO_DATA.id, NO_DATA], [stored.id, stored]]);
let lastStored = stored.id;

/** The set-up that this tab had last, if any. @returns {{ values: Texts, own: OwnData } | null} */
export function keptSetup() {
  const kept = read(SETUP);
  return kept && { values: kept.values, own: known.get(kept.own) ?? NO_DATA };
}

/**
 * The own data that an entry of the browser's history names. A link from outside names none,
 * except in a tab that an earlier release left: that stored its data only while it was in use.
 * @param {string} id
 */
export function ownDataCalled(id = read(SETUP) ? NO_DATA.id : stored.id) {
  if (!known.has(id)) {
    const text = `Your ${idInWords(id)} could not be kept, and are not in use. Load them again.`;
    notify("own-data", text);
  }
  return known.get(id) ?? NO_DATA;
}

/** @param {State} setup */
export function keep({ values, own }) {
  known.set(own.id, own);
  write(SETUP, { values, own: own.id });
  if (!own.size || own.id === lastStored) return;
  lastStored = own.id;
  if (write(LISTS, { lists: own.lists })) return;
  notify("storage", "This browser cannot store your numbers, so a reload will lose them.");
}

/** @param {string} key */
function read(key) {
  try {
    const kept = JSON.parse(storedInTab.getItem(key) ?? "");
    return kept.version === VERSION ? kept : null;
  } catch {
    return null; // There is none, or storage is switched off.
  }
}

/** Returns whether there was room. @param {string} key @param {object} content */
function write(key, content) {
  try {
    storedInTab.setItem(key, JSON.stringify({ version: VERSION, ...content }));
    return true;
  } catch {
    return false;
  }
}
