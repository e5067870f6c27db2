// @ts-check
// The record that is open in this page. Every tab has the same one open.
//
// The event "record" announces each `Change` to it, and "person" that another one has been opened.

import { config } from "../core/dom.js";
import { announce } from "../core/events.js";
import { onStored, OPEN_RECORD, stored, storedInTab } from "../core/storage.js";
import { ifPossible } from "../core/store.js";
import { People } from "./people.js";
import { RECORDS } from "./record.js";

/** @import { StudentRecord } from "./record.js" */

/** The record that is open until somebody presses "Not you?". Older releases' work goes into it. */
export const FIRST = "first";
const PATIENCE_MS = 3000;

export const people = new People(stored, (change) => announce("record", change));

const storedId = () => ifPossible(() => stored.getItem(OPEN_RECORD)) ?? FIRST;
let lastStoredId = storedId();

export let record = people.called(lastStoredId);

/** Open another record, in every tab. This page stays as it is. @param {StudentRecord} next */
export function openRecord(next) {
  if (next === record) return;
  // If a full store forgets this change, the page at least asks before it goes on as before.
  record.setFact("last active", undefined);
  if (next.member) next.setFact("last active", Date.now());
  ifPossible(storedInTab.clear);
  ifPossible(() => stored.setItem(OPEN_RECORD, next.id));
  if (record.isBlank) record.erase(); // It may still hold a place in a lesson.
  show(next);
}

/** Open another person's record, and clear the page of the last one's set-up and results. @param {StudentRecord} next */
export function changePerson(next) {
  openRecord(next);
  reloadIfSafe();
}

/** @param {StudentRecord} next */
function show(next) {
  [record, lastStoredId] = [next, storedId()];
  announce("person");
  announce("record", { kind: "fact", isNews: true });
}

/** Without the server, or without storage, a reload would leave the student with nothing. */
async function reloadIfSafe() {
  const signal = AbortSignal.timeout(PATIENCE_MS);
  const asked = fetch(`${config.prefix}health`, { signal, cache: "no-store" });
  const reply = await asked.catch(() => null);
  if (reply?.ok && lastStoredId === record.id && record.isDurable) location.reload();
}

function followOtherTabs() {
  if (storedId() === lastStoredId) return;
  ifPossible(storedInTab.clear);
  show(people.called(storedId()));
  reloadIfSafe();
}

onStored((key) => {
  followOtherTabs();
  if (!key.startsWith(`${RECORDS}${record.id} `)) return;
  announce("record", { kind: key.split(" ")[2], isNews: true });
});
// A page that comes back from the browser's history has heard nothing meanwhile.
addEventListener("pageshow", followOtherTabs);
